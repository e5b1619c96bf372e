"""Write trees again, some of them as people write in haste: with no capitals, commas or full stop.

The texts are edited prose, and social media are not. A tree that was found with the help of punctuation
teaches the network to do without it.
"""

import argparse
import sys
from pathlib import Path
from random import Random

from trees import Tree, Word, conllu, dependents, read

LONGEST = 30
ENDINGS = ["!", "!!!", "...", "..", ")", "))", ")))", "(", "😊", "👍", "😍", "❤"]


def drop(tree: Tree, sign: Word) -> None:
    if len(tree) > 1 and sign.head and not dependents(tree, sign):
        if at := tree.index(sign):
            tree[at - 1].space_after = True
        tree.remove(sign)


def roughen(tree: Tree, random: Random) -> None:
    if random.random() < 0.5:
        for word in tree if random.random() < 0.5 else tree[:1]:
            word.form = word.form.lower()
    if random.random() < 0.6:
        share = random.choice([0.5, 1.0])
        for sign in [word for word in tree if word.form in (",", "—") and random.random() < share]:
            drop(tree, sign)
    for word in tree:
        word.form = {"—": "-", "–": "-", "«": '"', "»": '"'}.get(word.form, word.form.replace("ё", "е"))
    if (last := tree[-1]).form == "." and random.random() < 0.5:
        drop(tree, last)
    elif last.form == "." and random.random() < 0.5:
        last.form = random.choice(ENDINGS)
        if last.form[0] not in "!.":
            last.upos, last.relation, last.relations = "SYM", "discourse", {}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="parsed CoNLL-U")
    parser.add_argument("--share", type=float, default=0.2, help="of the short sentences")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    random = Random(options.seed)
    for tree in (tree for path in options.files for tree in read(path)):
        if len(tree) <= LONGEST and random.random() < options.share:
            roughen(tree, random)
        sys.stdout.write(conllu(tree))


if __name__ == "__main__":
    main()
