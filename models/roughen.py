"""Write trees again, some of them with the signs of social media: plain dashes and quotes, smileys, no ё.

The texts are edited prose, and social media are not. Capitals and punctuation are left in, since
`hurma train` takes them out by itself, after its teachers have seen them.
"""

import argparse
import sys
from pathlib import Path
from random import Random

from trees import Tree, conllu, read

LONGEST = 30
ENDINGS = ["!", "!!!", "...", "..", ")", "))", ")))", "(", "😊", "👍", "😍", "❤"]


def roughen(tree: Tree, random: Random) -> None:
    for word in tree:
        word.form = {"—": "-", "–": "-", "«": '"', "»": '"'}.get(word.form, word.form.replace("ё", "е"))
    if (last := tree[-1]).form == "." and random.random() < 0.3:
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
