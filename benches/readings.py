"""How often `--keep-readings` keeps the gold part of speech and case, and how many such pairs it keeps.

usage: python benches/readings.py HURMA GOLD.conllu...
"""

import json
import re
import subprocess
import sys
from pathlib import Path

Pair = tuple[str, str]


def pair(upos: str, feats: str) -> Pair:
    case = re.search(r"Case=(\w+)", feats)
    return upos, case[1] if case else ""


def report(name: str, kept: list[set[Pair]], gold: list[Pair]) -> None:
    # A gold word with no case is matched by its part of speech alone.
    held = sum(
        any(own == right or (own[0], "") == right for own in pairs)
        for pairs, right in zip(kept, gold, strict=True)
    )
    size = sum(map(len, kept)) / len(gold)
    print(f"{name:12} gold kept {100 * held / len(gold):.2f}%, {size:.2f} pairs a word")


def main(hurma: str, *files: str) -> None:
    rows = [line.split("\t") for file in files for line in Path(file).read_text("utf-8").splitlines()]
    gold = [pair(row[3], row[5]) for row in rows if row[0].isdigit()]
    # With a grammar that rules nothing out and weighs nothing, every reading of the dictionary stays.
    dictionary = ["--grammar", str(Path(__file__).with_name("anything.yaml")), "--keep-readings=0"]
    runs = {least: [f"--keep-readings={least}"] for least in ("1", "0.2", "0.1", "0.05", "0.02", "0.01")}
    for name, flags in (runs | {"dictionary": dictionary}).items():
        lines = subprocess.check_output(
            [hurma, "parse", "--format", "json", *flags, *files], text=True
        ).splitlines()
        tokens = [token for line in lines for token in json.loads(line)["tokens"]]
        report(
            name, [{pair(own["upos"], own["feats"]) for own in token["readings"]} for token in tokens], gold
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
