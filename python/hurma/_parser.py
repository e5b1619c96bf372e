"""The parser."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from . import _hurma
from ._results import Input, Path, Sentence

# The characters that `parse_batch` gathers for each thread before it parses them.
_BATCH = 200_000


@dataclass(frozen=True, repr=False)
class Explanation:
    """Why a tree won: `text` is what `hurma explain` prints, and `data` what `--json` does."""

    text: str
    data: dict[str, Any]

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class _Recipe:
    """What a parser is made of. It holds the files' contents, as another machine may lack the files."""

    grammar: str | None
    model: bytes | None
    lexcomb: bytes | None
    k: tuple[tuple[str, float], ...]
    kbest: int | None
    strict: bool
    # With defaults, which older pickles take.
    exact: bool = False
    confidence: bool = True


# A cluster's worker unpickles the same parser for task after task, and this keeps it warm.
@lru_cache(maxsize=2)
def _build(recipe: _Recipe) -> _hurma.Parser:
    k = list(recipe.k)
    return _hurma.Parser(recipe.grammar, recipe.model, recipe.lexcomb, k, recipe.kbest, recipe)


def _thread_count(threads: int | None) -> int:
    # A job on a cluster may be allowed only some of the machine's cores.
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, threads or cores or 1)


def _gather(texts: Iterator[tuple[int, str]], characters: int) -> tuple[list[str], Exception | None]:
    """The next texts, and the error that ended them, which must wait until they have been yielded."""
    batch, size = [], 0
    try:
        for number, text in texts:
            if not isinstance(text, str):
                raise TypeError(f"the text at index {number} is {text!r:.60}, not a string")
            batch.append(text)
            size += len(text) + 1
            if size >= characters:
                break
    except Exception as error:
        return batch, error
    return batch, None


class Parser:
    """A grammar with its weights. Threads can share it, and it can be pickled.

    `grammar`, `model` and `lexcomb` are files, and by default the built-in Russian ones. `k` overrides
    the grammar's coefficients, `kbest` asks for several trees, and `strict` leaves relaxed rules out.
    `exact` searches until each tree is proved the best. Parsing is faster with `confidence` off.
    """

    def __init__(
        self,
        grammar: Path | None = None,
        *,
        model: Path | None = None,
        lexcomb: Path | None = None,
        k: Mapping[str, float] | None = None,
        kbest: int | None = None,
        strict: bool = False,
        exact: bool = False,
        confidence: bool = True,
    ) -> None:
        self.__setstate__(
            _Recipe(
                None if grammar is None else _hurma.read_grammar(grammar),
                None if model is None else _hurma.read_model(model),
                None if lexcomb is None else _hurma.read_lexcomb(lexcomb),
                tuple((k or {}).items()),
                kbest,
                strict,
                exact,
                confidence,
            )
        )

    def __getstate__(self) -> _Recipe:
        return self._recipe

    def __setstate__(self, recipe: _Recipe) -> None:
        self._recipe, self._native = recipe, _build(recipe)

    @property
    def k(self) -> dict[str, float]:
        """The coefficients in use."""
        return {name: float(f"{value:.7g}") for name, value in self._native.k()}

    def parse(self, text: str, *, input: Input = "text") -> list[Sentence]:
        """Parse a string. For raw text, the tokens' offsets index it."""
        return next(self.parse_batch([text], input=input, threads=1))

    def parse_tokens(self, tokens: Sequence[str]) -> Sentence:
        """Parse one sentence of ready tokens."""
        if isinstance(tokens, str):
            raise TypeError("expected a list of tokens; use parse() for a string")
        return Sentence(self._native.parse_tokens(list(tokens)))

    def parse_batch(
        self, texts: Iterable[str], *, input: Input = "text", threads: int | None = None
    ) -> Iterator[list[Sentence]]:
        """Yield the sentences of each text, in order. It reads ahead a little, and releases the GIL.

        A bad text raises its error after all those before it have been yielded.
        """
        if isinstance(texts, str):
            raise TypeError("expected several texts; use parse() for one")
        threads, numbered = _thread_count(threads), enumerate(texts)
        while True:
            batch, unread = _gather(numbered, _BATCH * threads)
            parsed, error = self._native.parse_texts(batch, input, threads)
            for text, parses in zip(batch, parsed, strict=False):
                yield [Sentence(parse, None if input in ("conllu", "readings") else text) for parse in parses]
            if failure := error or unread:
                raise failure
            if not batch:
                return

    def parse_file(
        self,
        path: Path,
        *,
        input: Input | None = None,
        encoding: str | None = None,
        threads: int | None = None,
    ) -> Iterator[Sentence]:
        """Yield the sentences of a file of any size, which is read as the command reads it."""
        reader = self._native.open(path, input, encoding)
        while True:
            parses, error = self._native.parse_next(reader, _thread_count(threads))
            yield from map(Sentence, parses)
            if error is not None:
                raise error
            if not parses:
                return

    def evaluate(self, *gold: Path) -> dict[str, Any]:
        """Score the parser on CoNLL-U treebanks. The keys are those of `hurma eval --json`."""
        if not gold:
            raise TypeError("expected at least one treebank")
        scores: dict[str, Any] = json.loads(self._native.evaluate(list(gold)))
        return scores

    def explain(self, sentence: str, link: str | None = None) -> Explanation:
        """Explain a sentence's tree. `link` asks about another, as "head:dependent[:relation]"."""
        text, data = self._native.explain(sentence, link)
        return Explanation(text, json.loads(data))


@cache
def _default() -> Parser:
    return Parser()


def parse(text: str, *, input: Input = "text") -> list[Sentence]:
    """`Parser.parse` with the built-in parser."""
    return _default().parse(text, input=input)


def evaluate(*gold: Path) -> dict[str, Any]:
    """`Parser.evaluate` with the built-in parser."""
    return _default().evaluate(*gold)


def explain(sentence: str, link: str | None = None) -> Explanation:
    """`Parser.explain` with the built-in parser."""
    return _default().explain(sentence, link)
