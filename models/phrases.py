"""Making words and phrases, and putting them into trees."""

from dataclasses import replace
from functools import cache

import rumorph

from inflection import Unfit, agree, reinflect
from trees import Tree, Word, dependents, phrase

_DICTIONARY = rumorph.Analyzer()


def top(words: Tree) -> Word:
    """The head of a phrase."""
    return next(word for word in words if word.head not in words)


def detached(words: Tree) -> Tree:
    """A copy of a phrase that hangs on nothing, with spaces between its words and no opening capital."""
    twins = {word: replace(word, feats=dict(word.feats), heads={}, relations={}) for word in words}
    for twin in twins.values():
        twin.head, twin.space_after = twins.get(twin.head) if twin.head else None, True
        if twin.upos not in ("PROPN", "X") and twin.form[1:] == twin.form[1:].lower():
            twin.form = twin.form.lower()
    return list(twins.values())


def need(condition: object) -> None:
    if not condition:
        raise Unfit


def new(form: str, upos: str, **feats: str) -> Word:
    return Word(form, form, upos, feats, "root", True, False)


@cache
def entries(form: str, upos: str, kind: str | None) -> list[tuple[str, dict[str, str]]]:
    """The lemmas and features of a nominative or an infinitive. `kind` is the NameType of a name."""
    return [
        (each.lemma, each.feats)
        for each in _DICTIONARY.analyze(form)
        if each.pos == upos
        and agree(each.feats, {"Case": "Nom", "VerbForm": "Inf"}, "Case", "VerbForm")
        and each.feats.get("NameType") == kind
        and "Abbr" not in each.feats
    ]


def looked_up(form: str, upos: str, kind: str | None = None, **changes: str | None) -> Word:
    """A word given in the nominative or the infinitive, in the form with these features."""
    found = entries(form, upos, kind)
    need(found)
    word = new(form, upos, **found[0][1])
    word.lemma = found[0][0]
    reinflect(word, **changes)
    return word


def spelled_out(items: list[str]) -> Tree:
    """A phrase of the lists, such as `к/ADP/case счастью/NOUN`."""
    words = [new(*item.split("/")[:2]) for item in items]
    head = next(word for word, item in zip(words, items, strict=True) if item.count("/") == 1)
    for word, item in zip(words, items, strict=True):
        if word is not head:
            word.relation = item.split("/")[2]
            word.head = words[0] if word.relation == "fixed" else head
    return words


def hang(words: Tree, head: Word | None, relation: str) -> Tree:
    root = top(words)
    root.head, root.relation = head, relation
    return words


def signs(forms: str, head: Word) -> Tree:
    return [hang([new(form, "PUNCT")], head, "punct")[0] for form in forms.split()]


def insert_after(tree: Tree, word: Word, words: Tree) -> None:
    at = tree.index(word) + 1
    tree[at:at] = words


def remove(tree: Tree, head: Word) -> Tree:
    words = phrase(tree, head)
    tree[:] = [word for word in tree if word not in words]
    return words


def substitute(tree: Tree, old: Word, words: Tree) -> Word:
    """Puts a phrase in the place of another, whose preposition stays."""
    head, prepositions = top(words), [word for word in dependents(tree, old, "case")]
    kept = [word for each in prepositions for word in phrase(tree, each)]
    for word in prepositions:
        word.head = None
    at = tree.index(phrase(tree, old)[0])
    need(all(tree.index(word) < at for word in kept))
    remove(tree, old)
    tree[at:at] = hang(words, old.head, old.relation)
    for word in prepositions:
        word.head = head
    return head
