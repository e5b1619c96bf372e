"""Run a peer on a UTF-8 file, on one thread, and print its speed on standard error, start-up left out.

usage: python benches/peers.py natasha|yargy|hurma TEXT
"""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Job = Callable[[list[str]], None]


def natasha() -> Job:
    """Tags and trees, in batches of sentences of like length, which is its fastest way."""
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(name, None)
    import natasha
    import razdel

    vectors = natasha.NewsEmbedding()
    stages = [natasha.NewsMorphTagger(vectors), natasha.NewsSyntaxParser(vectors)]

    def job(lines: list[str]) -> None:
        texts = (sentence.text for line in lines for sentence in razdel.sentenize(line))
        sentences = sorted(
            ([token.text for token in razdel.tokenize(text)] for text in texts if text), key=len
        )
        for stage in stages:
            stage.batch_size = stage.infer.encoder.batch_size = 64
            list(stage.map(sentences))

    return job


def hurma() -> Job:
    """The Python package with its defaults, reading every token's head."""
    import hurma

    parser = hurma.Parser()

    def job(lines: list[str]) -> None:
        texts = parser.parse_batch(lines, threads=1)
        print(sum(token.head == 0 for text in texts for sentence in text for token in sentence), "roots")

    return job


def yargy() -> Job:
    """The noun-group pattern of the benchmark: unambiguous adjectives that agree with an unambiguous noun."""
    from yargy import Parser, rule
    from yargy.predicates import gram
    from yargy.relations import gnc_relation

    def only(tag: str) -> Any:
        def holds(_: Any, token: Any) -> bool:
            return hasattr(token, "forms") and all(tag in form.grams.values for form in token.forms)

        return type("Only", (type(gram(tag)),), {"__call__": holds})(tag)

    agree = gnc_relation()
    attribute = rule(only("ADVB").optional(), only("ADJF").match(agree))
    parser = Parser(rule(attribute.repeatable(), only("NOUN").match(agree)))

    def job(lines: list[str]) -> None:
        print(sum(len(list(parser.findall(line))) for line in lines), "matches")

    return job


def main() -> None:
    job, lines = (
        {"natasha": natasha, "yargy": yargy, "hurma": hurma}[sys.argv[1]](),
        Path(sys.argv[2]).read_text("utf-8").splitlines(),
    )
    start = time.perf_counter()
    job(lines)
    seconds = time.perf_counter() - start
    import razdel

    print(f"{sum(1 for line in lines for _ in razdel.tokenize(line)) / seconds:.0f} words/s", file=sys.stderr)


if __name__ == "__main__":
    main()
