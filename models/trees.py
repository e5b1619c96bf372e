"""CoNLL-U sentences as lists of linked words, for the scripts that prepare training data."""

from __future__ import annotations

import gzip
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path


@dataclass(eq=False, slots=True)
class Word:
    form: str
    lemma: str
    upos: str
    feats: dict[str, str]
    relation: str
    """`_` where the link is not known."""
    space_after: bool
    is_fault: bool
    """Whether the parser marked its link as a breach of the grammar or a fragment, or the word as wrong."""
    head: Word | None = field(default=None, repr=False)
    heads: dict[Word | None, float] = field(default_factory=dict, repr=False)
    """A teacher's probabilities of the likeliest heads, with `None` for the root."""
    relations: dict[str, float] = field(default_factory=dict)

    @property
    def base(self) -> str:
        """The relation without its subtype."""
        return self.relation.partition(":")[0]


Tree = list[Word]


def _word(row: list[str]) -> Word:
    feats = dict(pair.split("=", 1) for pair in row[5].split("|") if "=" in pair)
    is_fault = any(key in row[9] for key in ("Fault=", "Fragment=", "CorrectForm="))
    return Word(row[1], row[2], row[3], feats, row[7], "SpaceAfter=No" not in row[9], is_fault)


def _shares(misc: str, key: str) -> dict[str, float]:
    items = (item for part in misc.split("|") if part.startswith(key) for item in part[len(key) :].split(","))
    return {name: float(share) for name, _, share in (item.rpartition(":") for item in items)}


def _tree(rows: list[list[str]]) -> Tree:
    tree = [_word(row) for row in rows]
    for word, row in zip(tree, rows, strict=True):
        word.head = None if row[6] in ("0", "_") else tree[int(row[6]) - 1]
        heads, word.relations = _shares(row[9], "Heads="), _shares(row[9], "Relations=")
        word.heads = {tree[int(head) - 1] if head != "0" else None: share for head, share in heads.items()}
    return tree


def read(path: Path) -> Iterator[Tree]:
    """The sentences of a file, which may be gzipped, without multiword tokens and empty nodes."""
    rows: list[list[str]] = []
    with (
        gzip.open(path, "rt", encoding="utf-8")
        if path.suffix == ".gz"
        else path.open(encoding="utf-8") as file
    ):
        for line in file:
            row = line.rstrip("\n").split("\t")
            if row[0].isdigit():
                rows.append(row)
            elif rows and not line.strip():
                yield _tree(rows)
                rows = []
    if rows:
        yield _tree(rows)


def conllu(tree: Tree) -> str:
    numbers = {word: number for number, word in enumerate(tree, 1)}
    lines = []
    for word, number in numbers.items():
        feats = "|".join(f"{name}={value}" for name, value in word.feats.items()) or "_"
        head = "_" if word.relation == "_" else numbers[word.head] if word.head else 0
        heads = {
            str(numbers[other]) if other else "0": share
            for other, share in word.heads.items()
            if other is None or other in numbers
        }
        items = [
            key + ",".join(f"{name}:{share:.3f}" for name, share in shares.items())
            for key, shares in (("Heads=", heads), ("Relations=", word.relations))
            if shares
        ]
        misc = "|".join(items if word.space_after else [*items, "SpaceAfter=No"]) or "_"
        lines.append(
            f"{number}\t{word.form}\t{word.lemma}\t{word.upos}\t_\t{feats}\t{head}\t{word.relation}\t_\t{misc}\n"
        )
    return "".join(lines) + "\n"


def copy(tree: Tree) -> Tree:
    """A teacher's doubts are left behind, since a copy is made to be changed."""
    twins = {word: replace(word, feats=dict(word.feats), heads={}, relations={}) for word in tree}
    for twin in twins.values():
        twin.head = twin.head and twins[twin.head]
    return list(twins.values())


def dependents(tree: Tree, head: Word, *relations: str) -> list[Word]:
    """Those with one of these base relations, or all."""
    return [word for word in tree if word.head is head and (not relations or word.base in relations)]


def governs(head: Word, word: Word | None) -> bool:
    """Whether `word` is `head` or under it."""
    while word and word is not head:
        word = word.head
    return word is head


def phrase(tree: Tree, head: Word) -> list[Word]:
    return [word for word in tree if governs(head, word)]


def is_projective(tree: Tree) -> bool:
    places = {word: place for place, word in enumerate(tree)}
    spans = [sorted((places[word], places[word.head] if word.head else -1)) for word in tree]
    return not any(start < inner < end < outer for start, end in spans for inner, outer in spans)
