"""Measure hurma beside its peers, in one run. Use an idle machine.

usage: python benches/compare.py parse|find|chunk|limits|python TEXT [--hurma PATH] [--natasha SCRIPT]
`parse` and `find` need `pip install natasha`; `python` needs the hurma package.
hurma's times are of the whole process. The peers' leave their start-up out.
"""

import argparse
import gzip
import hashlib
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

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
        """The fastest of several runs."""
        command = [self.hurma, *map(str, arguments), "--threads", str(threads)]
        return min((self.once(command) for _ in range(repeats or self.repeats)), key=lambda run: run.seconds)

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
    tokens, one = bench.tokens(bench.text), bench.run("parse", bench.text)
    two, other = bench.run("parse", bench.text, threads=2), peer(*natasha, bench.text)
    print(f"hurma, 1 thread   {tokens / one.seconds:8.0f} words/s  {one.megabytes:.0f} MB")
    print(f"Natasha, 1 thread {other:8.0f} words/s  ratio {tokens / one.seconds / other:.1f}")
    print(f"hurma, 2 threads  {tokens / two.seconds:8.0f} words/s  {two.megabytes:.0f} MB", end="  ")
    print(f"{one.seconds / two.seconds:.2f} times one thread, same bytes: {one.digest == two.digest}")
    fixed = bench.run("parse", "--fix-links", bench.text)
    print(f"with --fix-links  {tokens / fixed.seconds:8.0f} words/s")
    head = bench.head(200_000)
    for flags in ([], ["--fix-links"]):
        paper = bench.run("parse", "--k", "context=0", *flags, head, repeats=1)
        print(f"context=0 {' '.join(flags):11} {bench.tokens(head) / paper.seconds:6.0f} words/s")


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
    for words in (2000, 20_000):
        run = bench.run("parse", bench.file("ambiguous.txt", "стали мыла печь три ", words // 4), repeats=1)
        print(f"{words} ambiguous words: {run.seconds:.2f} s, {run.megabytes:.0f} MB")


def python(bench: Bench) -> None:
    import hurma

    command, lines = bench.run("parse", bench.text), bench.text.read_text("utf-8").splitlines()
    uses: dict[str, Callable[[hurma.Sentence], int]] = {
        "sentences": len,
        "every token's head": lambda sentence: len([token.head for token in sentence]),
    }
    for name, use in uses.items():
        start = time.perf_counter()
        # Parsers with equal settings share their caches, and each run should start cold as the command does.
        parser = hurma.Parser(k={} if use is len else hurma.Parser().k, confidence=False)
        words = sum(use(one) for text in parser.parse_batch(lines, threads=1) for one in text)
        seconds = time.perf_counter() - start
        share = 100 * command.seconds / seconds
        print(f"Python, {name}: {words / seconds:.0f} words/s, {share:.0f}% of the command's speed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=["parse", "find", "chunk", "limits", "python"])
    parser.add_argument("text", type=Path, help="UTF-8 text, which may be gzipped")
    parser.add_argument("--hurma", default=str(HERE.parent / "target/release/hurma"))
    parser.add_argument("--natasha", type=Path, help="another script that runs Natasha on a file")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.hurma, Path(folder, "text.txt"), Path(folder), arguments.repeats)
        opener = gzip.open if arguments.text.suffix == ".gz" else open
        with opener(arguments.text, "rb") as source, open(bench.text, "wb") as copy:
            copy.writelines(source)
        if arguments.what == "parse":
            parse(bench, [arguments.natasha] if arguments.natasha else [HERE / "peers.py", "natasha"])
        else:
            {"find": find, "chunk": chunk, "limits": limits, "python": python}[arguments.what](bench)


if __name__ == "__main__":
    main()
