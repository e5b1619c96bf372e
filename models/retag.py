"""Correct the cases in a parse by a corpus that has gold tags and no trees.

The corpus's parts of speech follow other conventions, so only case and number are taken from it.
"""

import argparse
import sys
from pathlib import Path

from trees import Tree, Word, conllu, read

ROLES = {("nsubj", "Nom", "Acc"): "obj", ("obj", "Acc", "Nom"): "nsubj"}


def correct(word: Word, gold: Word) -> None:
    """A link that rested on a wrong case is mended if the case tells how, and else left blank."""
    found, right = word.feats.get("Case"), gold.feats.get("Case")
    # The corpus tags the second locative, as in `в связи`, as a dative.
    if found is None or right in (None, found) or (found, right) == ("Loc", "Dat"):
        return
    word.feats["Case"] = gold.feats["Case"]
    if gold.feats.get("Number") in ("Sing", "Plur"):
        word.feats["Number"] = gold.feats["Number"]
    if word.base not in ("amod", "det", "nummod", "flat"):
        word.relation = ROLES.get((word.relation, found, gold.feats["Case"]), "_")
        word.heads, word.relations = {}, {}


def forms(tree: Tree) -> tuple[str, ...]:
    return tuple(word.form for word in tree)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tagged", type=Path)
    parser.add_argument("parsed", type=Path, help="a parse of some or all of its sentences")
    options = parser.parse_args()
    corpus = {forms(tree): tree for tree in read(options.tagged)}
    for gold, tree in ((corpus[forms(tree)], tree) for tree in read(options.parsed)):
        if not any(word.is_fault for word in tree):
            for word, tagged in zip(tree, gold, strict=True):
                correct(word, tagged)
            sys.stdout.write(conllu(tree))


if __name__ == "__main__":
    main()
