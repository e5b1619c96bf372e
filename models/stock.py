"""The clauses and phrases of parsed text, as material from which new sentences are put together."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

from inflection import NOUNS, can_be_subject
from phrases import detached, top
from trees import Tree, Word, dependents, is_projective, phrase

LONGEST_CLAUSE = 9
LONGEST_SENTENCE = 16
KEPT = {"nsubj", "obj", "iobj", "obl", "advmod", "aux", "cop", "xcomp", "csubj"}
KEPT |= {"amod", "det", "nmod", "case", "nummod", "flat", "fixed", "compound", "appos"}
"""The relations inside a simple clause."""
SHED = {"punct", "cc", "mark", "conj", "parataxis", "advcl", "discourse", "vocative"}
"""What a clause can lose and still be whole."""
LINKING = {"который", "кто", "что", "где", "куда", "когда", "как", "какой", "чей", "почему", "зачем"}
LINKING |= {"сколько", "откуда", "ли", "бы", "тот", "то", "ни", "же", "и"}
"""Lemmas that tie a clause to another, or make it a question."""
Role = tuple[str, str, str]


def role(tree: Tree, word: Word) -> Role:
    """What a phrase must share with another to stand in its place: relation, preposition and case."""
    prepositions = " ".join(each.form.lower() for each in dependents(tree, word, "case"))
    return word.base, prepositions, word.feats.get("Case", "")


def is_finite(word: Word) -> bool:
    return word.upos == "VERB" and word.feats.get("VerbForm") == "Fin"


def _bare_phrase(tree: Tree, head: Word) -> Tree | None:
    """A phrase without what it can shed, if the rest is one short run of plain words."""
    members = [word for word in dependents(tree, head) if word.base not in SHED]
    words = {head, *(word for member in members for word in phrase(tree, member))}
    places = sorted(map(tree.index, words))
    run = tree[places[0] : places[-1] + 1]
    plain = all(
        (word is head or word.base in KEPT)
        and word.form.replace("-", "").isalnum()
        and word.upos not in ("X", "SYM")
        and word.lemma not in LINKING
        for word in run
    )
    return detached(run) if plain and len(run) == len(words) and 1 < len(run) <= LONGEST_CLAUSE else None


def _is_clause(words: Tree) -> bool:
    """Whether it has an agreeing subject, or a verb that needs none."""
    head = top(words)
    subjects = dependents(words, head, "nsubj")
    if not subjects:
        return is_finite(head) and head.feats.get("Person") in ("1", "2")
    return subjects[0].upos in NOUNS and can_be_subject(subjects[0], head)


def _between_commas(tree: Tree) -> Iterator[Tree]:
    """Short runs of words that end in a comma, and follow one or open the sentence."""
    start = 0
    for at, word in enumerate(tree):
        if word.upos == "PUNCT":
            if word.form == "," and 0 < at - start <= 4:
                yield tree[start:at]
            start = at + 1


def _text(words: Tree) -> str:
    return " ".join(word.form.lower() for word in words)


class Stock:
    """What parsed text holds. Nothing here may be changed: take copies."""

    def __init__(self, trees: Iterable[Tree]) -> None:
        self.sentences: list[Tree] = []
        self.clauses: list[Tree] = []
        """Simple clauses with no punctuation."""
        self.infinitives: list[Tree] = []
        self.authors: list[Tree] = []
        """The author's words after speech: `сказал капитан`."""
        self.groups: list[Tree] = []
        """Common nouns with their attributes."""
        self.qualities: set[str] = set()
        """Lemmas of adjectives met in a short or comparative form. One that names a kind has neither."""
        self.fillers: defaultdict[tuple[str, Role], list[Tree]] = defaultdict(list)
        """The dependents of verbs, by the verb's lemma and their role."""
        sound = [tree for tree in trees if not any(word.is_fault for word in tree)]
        for tree in filter(is_projective, sound):
            self._add(tree)
        self.nouns = list({group[-1].lemma: group[-1:] for group in self.groups}.values())
        """Each common noun once."""
        self.parentheticals = _parentheticals(sound)
        self._chosen: dict[str, list[Tree]] = {}

    def _add(self, tree: Tree) -> None:
        if 2 < len(tree) <= LONGEST_SENTENCE and tree[-1].form in ".!?" and top(tree).upos == "VERB":
            if all(word.upos != "PUNCT" or word.form == "," for word in tree[:-1]):
                self.sentences.append(detached(tree[:-1]))
        for word in tree:
            if word.upos == "ADJ" and (
                word.feats.get("Variant") == "Short" or word.feats.get("Degree") == "Cmp"
            ):
                self.qualities.add(word.lemma)
            if word.upos == "NOUN":
                group = [each for each in tree if each is word or each.head is word and each.base == "amod"]
                if "Case" in word.feats and all(each.form.isalpha() and len(each.form) > 2 for each in group):
                    if group[-1] is word and len(group) <= 2 and "Abbr" not in word.feats:
                        self.groups.append(detached(group))
            elif word.upos in ("VERB", "ADJ") and (words := _bare_phrase(tree, word)):
                self._add_predicate(tree, word, words)

    def _add_predicate(self, tree: Tree, word: Word, words: Tree) -> None:
        head = top(words)
        if word.feats.get("VerbForm") == "Inf":
            if words[0] is head and dependents(words, head, "obj") and len(words) <= 4:
                self.infinitives.append(words)
        elif (is_finite(word) or word.feats.get("Variant") == "Short") and _is_clause(words):
            subjects = dependents(words, head, "nsubj")
            if word.base == "parataxis" and phrase(tree, word)[0].form in (",", "—", "–") and subjects:
                signs = {each.form for each in phrase(tree, word)[:2]}
                if signs & {"—", "–"} and words.index(subjects[0]) > words.index(head) and len(words) <= 5:
                    self.authors += [words] * (word.feats.get("Tense") == "Past")
                return
            self.clauses.append(words)
            for member in dependents(words, head, "nsubj", "obj", "iobj", "obl"):
                if member.upos in NOUNS and len(filler := phrase(words, member)) <= 3:
                    self.fillers[head.lemma, role(words, member)].append(filler)

    def where(self, name: str, trees: list[Tree], test: Callable[[Tree], object]) -> list[Tree]:
        """The trees that pass a test, which is run only the first time that its name is given."""
        if name not in self._chosen:
            self._chosen[name] = list(filter(test, trees))
        return self._chosen[name]


def _parentheticals(trees: list[Tree]) -> list[Tree]:
    """Phrases that are `parataxis` between commas in most of the places where they occur at all."""
    found: defaultdict[str, list[Tree]] = defaultdict(list)
    for tree in trees:
        for run in _between_commas(tree):
            heads = [word for word in run if word.head not in run]
            if len(heads) == 1 and heads[0].base == "parataxis" and not dependents(run, heads[0], "nsubj"):
                found[_text(run)].append(run)
    grams = (_text(tree[at : at + size]) for tree in trees for at in range(len(tree)) for size in range(1, 5))
    counts = Counter(gram for gram in grams if gram in found)
    # Sources of news are many, and each is rare: по данным полиции.
    common = (
        runs
        for text, runs in found.items()
        if len(runs) >= max(2 if text.startswith("по ") else 5, 0.45 * counts[text])
    )
    return [detached(run) for runs in common for run in runs[: round(len(runs) ** 0.5)]]
