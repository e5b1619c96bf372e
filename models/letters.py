"""Count which letters follow which two in Russian words, to tell a typo from a new word.

Each distinct word counts once, since a new word looks more like a rare word than like a common one.
"""

import argparse
import gzip
import math
import re
from collections import Counter
from itertools import product
from pathlib import Path

LETTERS = "абвгдежзийклмнопрстуфхцчшщъыьэюя#"
DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
HEADER = """\
# Letter trigrams, version 1. A row is two letters, and a digit in base 36 for each letter that may follow,
# in the order of the alphabet: three times its surprisal in nats. The last letter is the edge of the word."""
BACKOFF = 3


def words(paths: list[Path]) -> set[str]:
    found: set[str] = set()
    for path in paths:
        with gzip.open(path, "rt", encoding="utf-8") as file:
            tokens = set(file.read().replace("ё", "е").split())
        found.update(match[1] for token in tokens if (match := re.fullmatch(r"([а-я]{3,})[.,!?:;]?", token)))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", nargs="+", type=Path, help="gzipped text")
    padded = (f"##{word}#" for word in words(parser.parse_args().texts))
    triples = Counter(word[at : at + 3] for word in padded for at in range(len(word) - 2))
    pairs = Counter[str]()
    for triple, count in triples.items():
        pairs[triple[1:]] += count
    print(HEADER)
    for first, second in product(LETTERS, repeat=2):
        prior = [pairs[second + letter] + 0.1 for letter in LETTERS]
        counts = [
            triples[first + second + letter] + BACKOFF * share / sum(prior)
            for letter, share in zip(LETTERS, prior, strict=True)
        ]
        row = "".join(DIGITS[min(round(-3 * math.log(count / sum(counts))), 35)] for count in counts)
        print(f"{first}{second}\t{row}".replace("#", "_"))


if __name__ == "__main__":
    main()
