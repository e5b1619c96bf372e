"""Write trees again as hurried writers and speech recognisers would, to fit the grammar's weights on.

Each is written with no commas, if it has any, and with no punctuation and no capitals.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from trees import Tree, conllu, copy, read

LONGEST = 29


def unpunctuated(tree: Tree) -> Iterator[Tree]:
    commaless = [word for word in copy(tree) if word.form != ","]
    spoken = [word for word in copy(tree) if word.upos != "PUNCT"]
    for word in spoken:
        word.form = word.form.lower()
    for words in (commaless, spoken) if len(commaless) < len(tree) else (spoken,):
        # A few gold trees hang a word on a sign.
        if words and all(word.head is None or word.head in words for word in words):
            for word in words:
                word.space_after = True
            yield words


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="gold CoNLL-U")
    trees = (tree for path in parser.parse_args().files for tree in read(path) if len(tree) <= LONGEST)
    sys.stdout.writelines(conllu(words) for tree in trees for words in unpunctuated(tree))


if __name__ == "__main__":
    main()
