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
    """Whether the parser marked its link as a breach of the grammar, or as the root of a fragment."""
    head: Word | None = field(default=None, repr=False)
    doubts: list[str] = field(default_factory=list)
    """A teacher's probabilities, as items of MISC."""

    @property
    def base(self) -> str:
        """The relation without its subtype."""
        return self.relation.partition(":")[0]


Tree = list[Word]


def _word(row: list[str]) -> Word:
    feats = dict(pair.split("=", 1) for pair in row[5].split("|") if "=" in pair)
    is_fault = "Fault=" in row[9] or "Fragment=" in row[9]
    return Word(row[1], row[2], row[3], feats, row[7], "SpaceAfter=No" not in row[9], is_fault)


def _tree(rows: list[list[str]]) -> Tree:
    tree = [_word(row) for row in rows]
    for word, row in zip(tree, rows, strict=True):
        word.head = None if row[6] in ("0", "_") else tree[int(row[6]) - 1]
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
        misc = "|".join(word.doubts if word.space_after else [*word.doubts, "SpaceAfter=No"]) or "_"
        lines.append(
            f"{number}\t{word.form}\t{word.lemma}\t{word.upos}\t_\t{feats}\t{head}\t{word.relation}\t_\t{misc}\n"
        )
    return "".join(lines) + "\n"


def copy(tree: Tree) -> Tree:
    twins = {word: replace(word, feats=dict(word.feats)) for word in tree}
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
