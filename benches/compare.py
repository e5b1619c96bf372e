"""Measure hurma beside its peers, in one run. Use an idle machine.

usage: python benches/compare.py parse|find|chunk|limits|analyses|search TEXT [OPTIONS]
`parse` and `find` need `pip install natasha`; `parse` also times the hurma package if it is installed;
`search` takes CoNLL-U.
hurma's times are of the whole process. The peers' leave their start-up out.
"""

import argparse
import gzip
import hashlib
import importlib.util
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from random import Random
from statistics import median

HERE = Path(__file__).parent
NOUN_GROUP = "([;!adv;]?[;!adj; gender+, number+, case+])+[;!noun; gender+, number+, case+]"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    digest: str


@dataclass(frozen=True)
class Bench:
    hurma: str
    text: Path
    scratch: Path
    repeats: int

    def run(self, *arguments: str | Path, threads: int = 1, repeats: int | None = None) -> Run:
        """The median of several runs."""
        command = [self.hurma, *map(str, arguments), "--threads", str(threads)]
        runs = [self.once(command) for _ in range(repeats or self.repeats)]
        return Run(median(run.seconds for run in runs), median(run.megabytes for run in runs), runs[0].digest)

    def output(self) -> str:
        """That of the last run."""
        return (self.scratch / "output").read_text("utf-8")

    def once(self, command: list[str]) -> Run:
        with open(self.scratch / "output", "w+b") as output:
            start = time.perf_counter()
            child = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            if status:
                sys.exit(f"failed: {' '.join(command)}")
            output.seek(0)
            return Run(seconds, usage.ru_maxrss / 1024, hashlib.file_digest(output, "md5").hexdigest())

    def file(self, name: str, text: str, times: int = 1) -> Path:
        # Written in parts: a child's peak memory starts from this process's.
        with open(self.scratch / name, "w", encoding="utf-8") as file:
            file.writelines(text for _ in range(times))
        return self.scratch / name

    def head(self, characters: int) -> Path:
        with open(self.text, encoding="utf-8") as file:
            return self.file("head.txt", "".join(file.readlines(characters)))

    def tokens(self, path: Path) -> int:
        return int(subprocess.check_output([self.hurma, "find", "--count", "[]", path]))


def peer(*command: str | Path) -> float:
    """The speed that a peer's script prints last on standard error."""
    result = subprocess.run([sys.executable, *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    speeds = re.findall(rb"(\d+) \w+/s", result.stderr)
    return float(speeds[-1]) if speeds else sys.exit(result.stderr.decode())


def parse(bench: Bench, natasha: list[str | Path]) -> None:
    tokens, head = bench.tokens(bench.text), bench.head(200_000)
    # The machine's speed drifts, so the runs take turns, and each ratio is within one turn.
    turns: list[dict[str, float]] = []
    for _ in range(bench.repeats):
        runs = {
            "1 thread": bench.run("parse", bench.text, repeats=1),
            "2 threads": bench.run("parse", bench.text, threads=2, repeats=1),
            "JSON": bench.run("parse", "--format", "json", bench.text, repeats=1),
            "AVX2 alone": bench.once(
                ["env", "HURMA_KERNEL=avx2", bench.hurma, "parse", "--threads=1", str(bench.text)]
            ),
        }
        if len({runs[name].digest for name in ("1 thread", "2 threads", "AVX2 alone")}) > 1:
            sys.exit("two threads or another kernel gave other bytes")
        turn = {name: tokens / run.seconds for name, run in runs.items()}
        turn["context=0"] = (
            bench.tokens(head) / bench.run("parse", "--k", "context=0", head, repeats=1).seconds
        )
        if importlib.util.find_spec("hurma"):
            turn["Python"] = peer(HERE / "peers.py", "hurma", bench.text)
        turns.append(turn | {"Natasha": peer(*natasha, bench.text)})
    for name in turns[0]:
        base = "1 thread" if name == "2 threads" else "Natasha"
        ratios = sorted(turn[name] / turn[base] for turn in turns)
        spread = f"{median(ratios):.2f} times {base} ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        print(
            f"{name:10} {median(turn[name] for turn in turns):6.0f} words/s  {spread if name != base else ''}"
        )
    print("two threads and AVX2 gave the same bytes")


def search(bench: Bench) -> None:
    """How often the usual search finds the tree that `--exact` does, on sentences of up to 45 words."""
    blocks = bench.text.read_text("utf-8").strip().split("\n\n")
    short = bench.file(
        "short.conllu", "".join(f"{one}\n\n" for one in blocks if len(re.findall(r"(?m)^\d+\t", one)) <= 45)
    )

    def trees(*flags: str) -> list[tuple[list[tuple[int, str]], bool]]:
        run = bench.run("parse", "--format", "json", *flags, short, repeats=1)
        found = [
            ([(one["head"], one["deprel"]) for one in tree["tokens"]], tree["search"] == "exact")
            for tree in map(json.loads, bench.output().splitlines())
        ]
        proved = sum(is_exact for _, is_exact in found) / len(found)
        name = " ".join(flags) or "by default"
        print(f"{name}: {run.seconds:.1f} s, {run.megabytes:.0f} MB, proved {proved:.1%}")
        return found

    usual, exact = trees(), trees("--exact")
    same = sum(one[0] == other[0] for one, other in zip(usual, exact, strict=True))
    print(f"the same tree: {same / len(usual):.1%}")
    trees("--k", "context=0")


def analyses(bench: Bench) -> None:
    plain = bench.run("parse", bench.text).seconds
    for flags in (["--analyses", "5"], ["--keep-readings"]):
        print(
            f"{' '.join(flags)}: {bench.run('parse', *flags, bench.text).seconds / plain:.1f} times as long"
        )


def find(bench: Bench) -> None:
    whole, head = bench.run("find", NOUN_GROUP, bench.text), bench.head(500_000)
    print(f"whole file: {bench.tokens(bench.text) / whole.seconds:8.0f} tokens/s  {whole.megabytes:.0f} MB")
    own, other = (
        bench.tokens(head) / bench.run("find", NOUN_GROUP, head).seconds,
        peer(HERE / "peers.py", "yargy", head),
    )
    print(f"on its start: hurma {own:.0f} tokens/s, yargy {other:.0f} tokens/s, ratio {own / other:.0f}")
    thrice = bench.run("find", "--count", NOUN_GROUP, *[bench.text] * 3, repeats=1)
    print(f"three times the text: {thrice.megabytes:.0f} MB")


def chunk(bench: Bench) -> None:
    tokens, chunks, trees = (
        bench.tokens(bench.text),
        bench.run("chunk", bench.text),
        bench.run("parse", bench.text),
    )
    print(
        f"chunk {tokens / chunks.seconds:.0f} words/s, parse {tokens / trees.seconds:.0f} words/s", end=", "
    )
    print(f"ratio {trees.seconds / chunks.seconds:.1f}")


def limits(bench: Bench) -> None:
    sentence = bench.run("parse", bench.file("one.txt", "Эти типы стали есть в нашем цехе.\n"), repeats=9)
    print(f"one sentence from process start: {1000 * sentence.seconds:.0f} ms")
    for times in (1, 10):
        run = bench.run("parse", *[bench.text] * times, threads=2, repeats=1)
        print(f"{times:2} times the text: {run.megabytes:.0f} MB")
    for words in (300, 2000):
        run = bench.run("parse", bench.file("ambiguous.txt", "стали мыла печь три ", words // 4), repeats=1)
        print(f"{words} ambiguous words: {run.seconds:.2f} s, {run.megabytes:.0f} MB")
    tokens, seconds = re.findall(r"\w+|\S", bench.head(1_000_000).read_text("utf-8")), []
    for seed in range(40):
        draw = Random(seed)
        pool = tokens if seed % 2 else [token.lower() for token in tokens if token.isalpha()]
        salad = bench.file("salad.txt", " ".join(draw.sample(pool, draw.choice([60, 80, 150, 240, 300]))))
        seconds.append(bench.run("parse", "--input", "tokens", "--format", "json", salad, repeats=1).seconds)
    print(f"the slowest of {len(seconds)} sentences of random tokens: {max(seconds):.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=["parse", "find", "chunk", "limits", "analyses", "search"])
    parser.add_argument("text", type=Path, help="UTF-8 text, which may be gzipped")
    parser.add_argument("--hurma", default=str(HERE.parent / "target/release/hurma"))
    parser.add_argument("--natasha", type=Path, help="another script that runs Natasha on a file")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.hurma, Path(folder, "text.txt"), Path(folder), arguments.repeats)
        opener = gzip.open if arguments.text.suffix == ".gz" else open
        with opener(arguments.text, "rb") as source, open(bench.text, "wb") as copy:
            copy.writelines(source)
        if arguments.what == "parse":
            parse(bench, [arguments.natasha] if arguments.natasha else [HERE / "peers.py", "natasha"])
        else:
            others = {"find": find, "chunk": chunk, "limits": limits, "analyses": analyses, "search": search}
            others[arguments.what](bench)


if __name__ == "__main__":
    main()
