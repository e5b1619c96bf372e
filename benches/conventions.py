"""How much of the LAS that another annotation convention costs does `hurma learn` win back, or `hurma train`?

The treebank is rewritten into each convention. Its first sentences teach, and the rest are scored.
"""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Word:
    columns: list[str]
    id: int
    head: int
    relation: str

    @property
    def base(self) -> str:
        return self.relation.split(":")[0]

    @property
    def upos(self) -> str:
        return self.columns[3]


Tree = list[Word]


def children(tree: Tree, head: int) -> list[Word]:
    return [word for word in tree if word.head == head]


def promote(tree: Tree, relation: str, demoted: str, goes_along: Callable[[Word, Word], bool]) -> None:
    """Put each head's first dependent of this relation in its place."""
    firsts = {word.head: word for word in reversed(tree) if word.base == relation}
    for word in firsts.values():
        head = tree[word.head - 1]
        for other in children(tree, head.id):
            if other is not word and goes_along(other, word):
                other.head = word.id
        word.head, word.relation, head.head, head.relation = head.head, head.relation, word.id, demoted


def older_relations(tree: Tree) -> None:
    """As in UD 1: no `obl`, `dobj` for `obj`, and `neg`, `name` and `mwe`."""
    for word in tree:
        renamed = {"obl": "nmod", "obj": "dobj", "flat": "name", "fixed": "mwe"}.get(word.base, word.relation)
        word.relation = "neg" if word.base == "advmod" and word.columns[2] in ("не", "ни") else renamed


def older_relations_and_heads(tree: Tree) -> None:
    """The same, and as in UD 1, the conjunction or comma before a conjunct hangs on the first one."""
    for word in tree:
        head = tree[word.head - 1]
        is_joint = word.base == "cc" or word.columns[1] == ","
        if is_joint and head.base == "conj" and head.head < word.id < head.id:
            word.head = head.head
    older_relations(tree)


def finer_relations(tree: Tree) -> None:
    """Relations that depend on case, on the preposition and on the kind of determiner."""
    for word in tree:
        markers = [other.columns[2] for other in children(tree, word.id) if other.base == "case"]
        if word.base == "nmod" and not markers and "Case=Gen" in word.columns[5]:
            word.relation = "gen"
        elif word.base == "obl" and {"в", "на"} & set(markers):
            word.relation = "loc"
        elif word.base == "det" and word.columns[1].lower() in ("его", "ее", "её", "их"):
            word.relation = "poss"
        elif word.base == "nsubj" and word.id > word.head:
            word.relation = "postsubj"


def prepositions_as_heads(tree: Tree) -> None:
    promote(tree, "case", "pobj", lambda other, preposition: other.id < preposition.id)


def copulas_and_auxiliaries_as_heads(tree: Tree) -> None:
    clausal = {"nsubj", "csubj", "punct", "mark", "cc", "advcl", "parataxis", "conj"}
    for relation in ("cop", "aux"):
        promote(tree, relation, "xcomp", lambda other, _: other.base in clausal)


def conjuncts_in_a_chain(tree: Tree) -> None:
    """Each conjunct hangs on the one before it, and so does its conjunction."""
    groups = [[head, *(word for word in children(tree, head.id) if word.base == "conj")] for head in tree]
    moves = []
    for group in groups:
        for before, conjunct in zip(group, group[1:], strict=False):
            conjunctions = [word for word in children(tree, conjunct.id) if word.base == "cc"]
            moves += [(word, before.id) for word in [conjunct, *conjunctions]]
    for word, head in moves:
        word.head = head


def numerals_as_heads(tree: Tree) -> None:
    promote(tree, "nummod", "nmod", lambda other, numeral: other.id < numeral.id < other.head)


def punctuation_on_the_word_before(tree: Tree) -> None:
    for word in tree:
        earlier = [other.id for other in tree[: word.id - 1] if other.base != "punct"]
        if word.base == "punct" and earlier and not children(tree, word.id):
            word.head = earlier[-1]


def conjunctions_as_heads(tree: Tree) -> None:
    """Subordinating and coordinating conjunctions head what they introduce."""
    for relation in ("mark", "cc"):
        promote(tree, relation, "comp", lambda other, conjunction: other.id < conjunction.id)


def all_function_words_as_heads(tree: Tree) -> None:
    """Near to SynTagRus: five of the others at once."""
    conjuncts_in_a_chain(tree)
    prepositions_as_heads(tree)
    copulas_and_auxiliaries_as_heads(tree)
    promote(tree, "mark", "comp", lambda other, conjunction: other.id < conjunction.id)
    punctuation_on_the_word_before(tree)


CONVENTIONS = [
    older_relations,
    older_relations_and_heads,
    finer_relations,
    prepositions_as_heads,
    copulas_and_auxiliaries_as_heads,
    conjuncts_in_a_chain,
    numerals_as_heads,
    punctuation_on_the_word_before,
    conjunctions_as_heads,
    all_function_words_as_heads,
]


def read(path: Path) -> Iterator[Tree]:
    for block in path.read_text("utf-8").strip().split("\n\n"):
        rows = [line.split("\t") for line in block.splitlines() if line.split("\t")[0].isdigit()]
        yield [Word(row, int(row[0]), int(row[6]), row[7]) for row in rows]


def write(path: Path, trees: list[Tree]) -> Path:
    def line(word: Word) -> str:
        return "\t".join([*word.columns[:6], str(word.head), word.relation, "_", word.columns[9]]) + "\n"

    path.write_text("".join("".join(map(line, tree)) + "\n" for tree in trees), "utf-8")
    return path


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("treebank", type=Path)
    arguments.add_argument("--sentences", type=int, default=200, help="how many teach")
    arguments.add_argument("--hurma", default="target/release/hurma")
    arguments.add_argument(
        "--keep", type=Path, help="a folder for the rewritten treebanks and what was learned"
    )
    arguments.add_argument("--train", action="store_true", help="measure `train` in place of `learn`")
    arguments.add_argument("--only", nargs="+", choices=[convention.__name__ for convention in CONVENTIONS])
    options, passed_on = arguments.parse_known_args()

    def hurma(*words: str | Path) -> bytes:
        return subprocess.check_output([options.hurma, *words])

    def learn(taught: Path, scored: Path) -> tuple[float, float, str]:
        grammar = taught.with_suffix(".yaml")
        report = json.loads(hurma("learn", taught, "--dev", scored, "--json", "-o", grammar, *passed_on))
        return report["held_out"]["las_before"], report["held_out"]["las_after"], str(len(report["rules"]))

    def train(taught: Path, scored: Path) -> tuple[float, float, str]:
        def las(*words: str | Path) -> float:
            return float(json.loads(hurma("eval", scored, "--json", *words))["las"])

        model = taught.with_suffix(".model")
        hurma("train", taught, "-o", model, *passed_on)
        return las(), las("--model", model), f"{las('--model', model, '--no-grammar'):.1f}"

    def measure(folder: Path, name: str, convert: Callable[[Tree], None]) -> tuple[float, float, str]:
        """LAS before and after, and the table's last cell."""
        trees = list(read(options.treebank))
        for tree in trees:
            convert(tree)
        taught = write(folder / f"{name}.conllu", trees[: options.sentences])
        scored = write(folder / f"{name}-scored.conllu", trees[options.sentences :])
        return train(taught, scored) if options.train else learn(taught, scored)

    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        usual, after, last = measure(folder, "unchanged", lambda _: None)
        title = "LAS of the network alone" if options.train else "Rules"
        print(f"| Convention | LAS before | LAS after | Won back, % | {title} |\n|---|---|---|---|---|")
        print(f"| unchanged | {usual:.1f} | {after:.1f} | | {last} |")
        for convention in CONVENTIONS:
            if options.only is None or convention.__name__ in options.only:
                before, after, last = measure(folder, convention.__name__, convention)
                name, won = convention.__name__.replace("_", " "), 100 * (after - before) / (usual - before)
                print(f"| {name} | {before:.1f} | {after:.1f} | {won:.0f} | {last} |", flush=True)


if __name__ == "__main__":
    main()
