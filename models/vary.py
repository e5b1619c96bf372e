"""Write trees again, each followed by variants in which inflection decides against the usual order.

Text nearly always puts the subject first and a modifier by its noun, so a network learns the order
and not the endings. A variant is kept only if its endings leave one analysis. Sentences in which
the parser marked a fault are left out.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from random import Random

from inflection import (
    NOUNS,
    Unfit,
    can_be,
    can_be_subject,
    concord,
    reinflect,
    reinflect_group,
    reinflect_predicate,
)
from trees import Tree, Word, conllu, copy, dependents, is_projective, phrase, read

LONGEST = 26
"""Longer sentences cost more to learn from and teach no more about one link."""
QUOTES = '«»"“”„'
Change = Callable[[Tree, Word, Random], None]


def rearrange(tree: Tree, blocks: list[list[Word]]) -> None:
    """Puts blocks that together make one run of the sentence into the order given."""
    words = [word for block in blocks for word in block]
    start = min(map(tree.index, words))
    run = tree[start : start + len(words)]
    if set(run) != set(words) or not all(block[-1].space_after or block[-1] is run[-1] for block in blocks):
        raise Unfit
    space_at_end = run[-1].space_after
    run[-1].space_after, words[-1].space_after = True, space_at_end
    if (
        run[0] is not words[0]
        and run[0].form.istitle()
        and not any(word.form.isalnum() for word in tree[:start])
    ):
        if run[0].upos not in ("PROPN", "X"):
            run[0].form = run[0].form.lower()
        words[0].form = words[0].form[0].upper() + words[0].form[1:]
    tree[start : start + len(words)] = words


def is_movable(block: list[Word]) -> bool:
    """Commas, question words and relative pronouns tie a phrase to its place."""
    return not any(
        word.upos == "PUNCT"
        and word.form not in QUOTES
        or word.feats.get("PronType", "")[:3] in ("Int", "Rel")
        for word in block
    )


def clause_blocks(tree: Tree, verb: Word) -> dict[Word, list[Word]]:
    """The verb with its particles, and the phrases next to it that may stand anywhere, by their heads."""
    core = [verb]
    while (at := tree.index(core[0])) and tree[at - 1].head is verb and tree[at - 1].upos in ("PART", "AUX"):
        core.insert(0, tree[at - 1])
    free = dependents(tree, verb, "nsubj", "obj", "iobj", "obl", "advmod")
    phrases = {word: phrase(tree, word) for word in free if word.upos != "PART" and word not in core}
    blocks = {verb: core}
    for step in (-1, 1):
        at = tree.index(core[0 if step < 0 else -1]) + step
        while 0 <= at < len(tree):
            head = next((head for head, block in phrases.items() if tree[at] in block), None)
            if head is None or not is_movable(phrases[head]):
                break
            blocks[head] = phrases[head]
            at += step * len(phrases[head])
    return dict(sorted(blocks.items(), key=lambda item: tree.index(item[0])))


def arguments(tree: Tree, verb: Word) -> tuple[Word, Word] | None:
    """The subject and the direct object of a finite verb, if both are plain nouns in their cases."""
    subjects, objects = dependents(tree, verb, "nsubj"), dependents(tree, verb, "obj")
    if verb.feats.get("VerbForm") != "Fin" or len(subjects) != 1 or len(objects) != 1:
        return None
    pair = subjects[0], objects[0]
    plain = all(word.upos in NOUNS and not dependents(tree, word, "nummod", "case") for word in pair)
    return pair if plain and [word.feats.get("Case") for word in pair] == ["Nom", "Acc"] else None


def shows_no_case(subject: Word, direct: Word) -> bool:
    return can_be(subject, {"Case": "Acc"}, "Case") and can_be(direct, {"Case": "Nom"}, "Case")


def reorder_clause(
    tree: Tree, verb: Word, random: Random, reinflected: bool = False, verb_first: bool = False
) -> None:
    """Moves the subject and the object: `Бурю предсказал шаман`, `Окно разбил мяч`."""
    pair = arguments(tree, verb)
    if pair is None:
        raise Unfit
    subject, direct = pair
    if reinflected:
        if random.random() < 0.2:
            # Even sense must give way to agreement.
            subject.relation, direct.relation, subject, direct = "obj", "nsubj", direct, subject
            reinflect_group(tree, subject, Case="Nom")
            reinflect_group(tree, direct, Case="Acc")
        for noun in pair:
            if random.random() < 0.3:
                reinflect_group(tree, noun, Number="Sing" if noun.feats.get("Number") == "Plur" else "Plur")
        reinflect_predicate(tree, verb, subject, past=random.random() < 0.4)
        if not shows_no_case(subject, direct):
            raise Unfit
    either_way = can_be(subject, {"Case": "Acc"}, "Case") and (
        can_be_subject(direct, verb)
        or verb.feats.get("Number") == "Plur" and bool(dependents(tree, direct, "conj"))
    )  # fmt: skip
    blocks = clause_blocks(tree, verb)
    if either_way or not can_be_subject(subject, verb) or subject not in blocks or direct not in blocks:
        raise Unfit
    order, chance = list(blocks), random.random()
    if verb_first:
        rest = [head for head in order if head not in (verb, *pair)]
        order = [verb, *(pair if chance < 0.3 else pair[::-1]), *rest]
    elif chance < 0.5:
        order = [direct if head is subject else subject if head is direct else head for head in order]
    elif chance < 0.85 or not reinflected:
        for head in pair:
            order.remove(head)
            order.insert(random.randint(0, len(order)), head)
    rearrange(tree, [blocks[head] for head in order])


def rivals(tree: Tree, word: Word) -> list[Word]:
    """The chain of nouns before a phrase, each a modifier of the next, that it could hang on."""
    start = tree.index(phrase(tree, word)[0])
    noun: Word | None = tree[start - 1] if start else None
    chain = []
    while noun and noun.upos == "NOUN" and "Case" in noun.feats and tree.index(noun) < start:
        chain.append(noun)
        noun = noun.head if noun.base == "nmod" else None
    return chain if word.head in chain else []


def relative_pronoun(tree: Tree, clause: Word) -> Word | None:
    found = [word for word in phrase(tree, clause) if word.lemma == "который"]
    return found[0] if len(found) == 1 else None


def reattach(tree: Tree, word: Word, random: Random) -> None:
    """Hangs a participle, a relative clause or a conjunct on any noun before it, and makes it agree."""
    chain = rivals(tree, word)
    if len(chain) < 2 or any(
        other is not word for noun in chain for other in dependents(tree, noun, "conj", "nummod")
    ):
        raise Unfit
    word.head = noun = random.choice(chain)
    if word.base == "conj":
        if dependents(tree, word, "case"):
            raise Unfit
        reinflect_group(tree, word, Case=noun.feats["Case"])
        witness, names = word, ["Case"]
    elif pronoun := relative_pronoun(tree, word):
        pronoun.upos, upos = "DET", pronoun.upos
        reinflect(pronoun, **concord(noun))
        pronoun.upos = upos
        if pronoun.base == "nsubj":
            reinflect_predicate(tree, word, noun)
        witness, names = pronoun, ["Number", "Gender"]
    elif (
        "Case" in word.feats and word.upos in ("VERB", "ADJ") and not dependents(tree, word, "conj", "nsubj")
    ):
        reinflect(word, Case=noun.feats["Case"], **concord(noun))
        witness, names = word, ["Case", "Number", "Gender"]
    else:
        raise Unfit
    if any(can_be(witness, other.feats, *names) for other in chain if other is not noun):
        raise Unfit


def versify(tree: Tree, root: Word, random: Random) -> None:
    """The liberties of verse: attributes after nouns, genitives before them, a capital on each line."""
    for word in list(tree):
        noun = word.head
        genitive = (
            word.base == "nmod" and word.feats.get("Case") == "Gen" and not dependents(tree, word, "case")
        )
        if (
            noun
            and noun.upos == "NOUN"
            and (genitive or word.base in ("amod", "det"))
            and random.random() < 0.4
        ):
            with suppress(Unfit):
                if is_movable(block := phrase(tree, word)):
                    rearrange(tree, [block, [noun]] if genitive else [[noun], block])
    for verb in [word for word in tree if word.upos == "VERB"]:
        pair = arguments(tree, verb)
        if not (pair and shows_no_case(*pair)) and random.random() < 0.7:
            with suppress(Unfit):
                blocks = list(clause_blocks(tree, verb).values())
                rearrange(tree, random.sample(blocks, len(blocks)))
    length = 0
    for before, word in zip(tree, tree[1:], strict=False):
        length += len(before.form) + 1
        if word.form.isalpha() and before.upos not in ("ADP", "PART", "CCONJ", "SCONJ"):
            opens_phrase = before.head is not word and (before.head is not word.head or before.base != "amod")
            if length > (16 if before.upos == "PUNCT" else 24 if opens_phrase else 34):
                word.form, length = word.form[0].upper() + word.form[1:], 0


def attempts(tree: Tree, options: argparse.Namespace, random: Random) -> Iterator[tuple[str, Change, Word]]:
    """The changes to try, each with its name and the word that it starts from."""
    for word in tree:
        if word.upos == "VERB" and (pair := arguments(tree, word)):
            if shows_no_case(*pair) or random.random() < 0.3:
                yield "reordered", reorder_clause, word
            for _ in range(4):
                yield "reinflected", partial(reorder_clause, reinflected=True), word
            for attempt in range(4 if options.verb_first else 0):
                yield "verb first", partial(reorder_clause, reinflected=attempt > 0, verb_first=True), word
        if (word.base == "acl" or word.base == "conj" and word.upos == "NOUN") and len(
            rivals(tree, word)
        ) > 1:
            for _ in range(1 if word.base == "conj" else 2):
                yield word.relation, reattach, word
    if len(tree) > 5 and random.random() < options.verse:
        yield "verse", versify, tree[0]


def variants(tree: Tree, options: argparse.Namespace, random: Random) -> Iterator[tuple[str, Tree]]:
    if len(tree) > LONGEST or any(word.relation == "_" for word in tree):
        return
    seen = {tuple(word.form for word in tree)}
    for name, change, word in attempts(tree, options, random):
        variant = copy(tree)
        with suppress(Unfit):
            change(variant, variant[tree.index(word)], random)
            forms = tuple(word.form for word in variant)
            if forms not in seen and is_projective(variant):
                seen.add(forms)
                yield name, variant


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="gold or parsed CoNLL-U")
    parser.add_argument("--only-variants", action="store_true", help="leave the trees themselves out")
    parser.add_argument("--verse", type=float, default=0.0, help="the share of sentences to recast as verse")
    parser.add_argument("--verb-first", action="store_true", help="add clauses that open with their verb")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    random, counts = Random(options.seed), Counter[str]()
    for tree in (tree for path in options.files for tree in read(path)):
        if any(word.is_fault for word in tree):
            counts["left out"] += 1
            continue
        kept = [] if options.only_variants else [("kept", tree)]
        for name, each in [*kept, *variants(tree, options, random)]:
            counts[name] += 1
            sys.stdout.write(f"# variant = {name}\n{conllu(each)}")
    print(", ".join(f"{name} {count}" for name, count in counts.most_common()), file=sys.stderr)


if __name__ == "__main__":
    main()
