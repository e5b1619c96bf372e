"""Correct the cases in a parse by a corpus that has gold tags and no trees.

The corpus's parts of speech follow other conventions, so only case and number are taken from it.
"""

import argparse
import sys
from pathlib import Path

from trees import Word, conllu, read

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tagged", type=Path)
    parser.add_argument("parsed", type=Path, help="hurma's parse of the same tokens")
    options = parser.parse_args()
    for gold, tree in zip(read(options.tagged), read(options.parsed), strict=True):
        if not any(word.is_fault for word in tree):
            for word, tagged in zip(tree, gold, strict=True):
                correct(word, tagged)
            sys.stdout.write(conllu(tree))


if __name__ == "__main__":
    main()
