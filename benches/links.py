"""Compare `hurma find` on patterns with links with spaCy's DependencyMatcher. Needs `pip install spacy`.

usage: python benches/links.py matches|speed CONLLU... [--hurma PATH]
       python benches/links.py raw TEXT [--pattern PATTERN]

matches  Every query must give the same words as spaCy or, where spaCy cannot say it, a plain script.
speed    Words a second of CPU time on one thread, reading included, and memory for ten times the input.
raw      One query over raw text against parsing all of it, which must give the same matches.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from link_queries import PLAIN, SPACY, Word

# The first line of a sentence, and the places of a match's words in the order of the pattern.
Found = Counter[tuple[int, tuple[int, ...]]]


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def run(command: list[str | Path], output: Path) -> Usage:
    with open(output, "wb") as file:
        child = subprocess.Popen([*command, "--threads", "1"], stdout=file)
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    return Usage(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def sentences(path: Path) -> Iterator[tuple[int, list[list[str]]]]:
    first = 0
    rows: list[list[str]] = []
    with open(path, encoding="utf-8") as file:
        for number, line in enumerate(file, 1):
            if line == "\n":
                yield first, rows
                first, rows = 0, []
                continue
            first = first or number
            row = line.split("\t")
            if row[0].isdigit():
                rows.append(row)


def by_spacy(path: Path, patterns: Iterable[list[dict[str, Any]]]) -> tuple[list[Found], float]:
    """The matches of each pattern, and the time that reading and matching took, start-up left out."""
    from spacy.matcher import DependencyMatcher
    from spacy.tokens import Doc
    from spacy.vocab import Vocab

    vocab = Vocab()
    matcher, found = DependencyMatcher(vocab), {}
    for number, pattern in enumerate(patterns):
        matcher.add(str(number), [pattern])
        found[vocab.strings[str(number)]] = Found()
    start = time.process_time()
    for line, rows in sentences(path):
        doc = Doc(
            vocab,
            words=[row[1] for row in rows],
            lemmas=[row[2].lower().replace("ё", "е") for row in rows],
            pos=[row[3] for row in rows],
            morphs=[row[5] for row in rows],
            heads=[int(row[6]) - 1 if row[6] != "0" else place for place, row in enumerate(rows)],
            deps=[row[7] for row in rows],
        )
        for key, places in matcher(doc):
            # spaCy lets two nodes take one word, and hurma does not.
            if len(set(places)) == len(places):
                found[key][line, tuple(places)] += 1
    return list(found.values()), time.process_time() - start


def by_hurma(hurma: str, pattern: str, path: Path, output: Path) -> Found:
    run([hurma, "find", "--trust-tags", "--format", "json", pattern, path], output)
    records = map(json.loads, output.read_text("utf-8").splitlines())
    return Found((one["line"], tuple(token["id"] - 1 for token in one["tokens"])) for one in records)


def matches(hurma: str, path: Path, output: Path) -> None:
    expected = dict(zip(SPACY, by_spacy(path, SPACY.values())[0], strict=True))
    trees = [(line, Word.of_rows(rows)) for line, rows in sentences(path)]
    for pattern, script in PLAIN.items():
        found = ((line, words) for line, tree in trees for word in tree for words in script(word))
        expected[pattern] = Found((line, tuple(word.place for word in words)) for line, words in found)
    same = 0
    for pattern, wanted in expected.items():
        agrees = by_hurma(hurma, pattern, path, output) == wanted and bool(wanted)
        same += agrees
        peer = "spaCy" if pattern in SPACY else "script"
        print(f"{'same' if agrees else 'DIFFERENT':9} {wanted.total():6} {peer:6} {pattern}")
    print(f"{same} of {len(expected)} queries agree, on {sum(map(Found.total, expected.values()))} matches")
    sys.exit(same != len(expected))


def speed(hurma: str, path: Path, output: Path) -> None:
    # Before spaCy is loaded: a child's peak memory starts from this process's.
    patterns, words = list(SPACY)[:3], sum(len(rows) for _, rows in sentences(path))
    command: list[str | Path] = [hurma, "find", "--trust-tags", "--format", "tsv"]
    for times in (1, 10):
        print(
            f"{times * words} words: {run([*command, patterns[0], *[path] * times], output).megabytes:.0f} MB"
        )
    for pattern in patterns:
        own = min(run([*command, pattern, path], output).seconds for _ in range(3))
        [found], other = by_spacy(path, [SPACY[pattern]])
        if len(output.read_bytes().splitlines()) - 1 != found.total():
            sys.exit(f"the numbers of matches differ for {pattern}")
        print(
            f"hurma {words / own:.0f} words/s, spaCy {words / other:.0f}, ratio {other / own:.1f}: {pattern}"
        )


def raw(hurma: str, path: Path, pattern: str, output: Path) -> None:
    def rows(*arguments: str | Path) -> tuple[list[list[str]], float]:
        usage = run([hurma, "find", "--format", "tsv", pattern, *arguments], output)
        # From the column `match` on; places are counted otherwise in CoNLL-U.
        return [row.split("\t")[6:9] for row in output.read_text("utf-8").splitlines()[1:]], usage.seconds

    parsed = output.with_suffix(".conllu")
    (found, own), whole = rows(path), run([hurma, "parse", path], parsed).seconds
    same = found == rows("--trust-tags", parsed)[0]
    print(f"find {own:.1f} s, parse {whole:.1f} s, ratio {whole / own:.1f}")
    print(f"{len(found)} matches, the same: {same}")
    sys.exit(not same)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=["matches", "speed", "raw"])
    parser.add_argument("files", type=Path, nargs="+", help="in UTF-8; raw text may be gzipped")
    parser.add_argument("--hurma", default=str(Path(__file__).parents[1] / "target/release/hurma"))
    parser.add_argument("--pattern", default="[принять;verb;] >obj [1:]")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        joined, output = Path(folder, "input"), Path(folder, "output")
        with open(joined, "wb") as whole:
            for path in arguments.files:
                with open(path, "rb") as part:
                    whole.writelines(part)
        if arguments.what == "raw":
            raw(arguments.hurma, joined, arguments.pattern, output)
        else:
            {"matches": matches, "speed": speed}[arguments.what](arguments.hurma, joined, output)


if __name__ == "__main__":
    main()
