"""The parser."""

import json
import pathlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

from . import _hurma
from ._batches import Row, in_batches, rows, thread_count
from ._findings import Finding, findings_of
from ._results import Input, Path, Sentence
from ._sources import Source, runs, sentences_of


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

    # The name and the text of each file. The first pickles have one text.
    grammar: tuple[tuple[str, str], ...] | str | None
    model: bytes | None
    lexcomb: bytes | None
    k: tuple[tuple[str, float], ...]
    kbest: int | None
    strict: bool
    # With defaults, which older pickles take.
    exact: bool = False
    confidence: bool = True
    enhanced: bool = False
    analyses: int | None = None
    keep_readings: float | None = None
    as_written: bool = False


def _compile(recipe: _Recipe, grammar: pathlib.Path | None = None) -> _hurma.Parser:
    return _hurma.Parser(grammar or recipe.grammar, recipe.model, recipe.lexcomb, list(recipe.k), recipe)


# A cluster's worker unpickles the same parser for task after task, and this keeps it warm.
_build = lru_cache(maxsize=2)(_compile)


class Parser:
    """A grammar with its weights. Threads can share it, and it can be pickled.

    `grammar`, `model` and `lexcomb` are files, and by default the built-in Russian ones. `k` overrides
    the grammar's coefficients, `kbest` asks for several trees, and `strict` leaves relaxed rules out.
    `exact` searches until each tree is proved the best. Parsing is faster with `confidence` off.
    `enhanced` adds the enhanced graph to tokens, as `deps`, and to CoNLL-U. `analyses` asks for several
    trees that a linguist would call different. `keep_readings` gives tokens the `readings` that syntax
    leaves possible; a number is the least probability of one. `as_written` takes no word for a typo or
    a slip.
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
        enhanced: bool = False,
        analyses: int | None = None,
        keep_readings: bool | float = False,
        as_written: bool = False,
    ) -> None:
        least = _hurma.LEAST_PROBABILITY if keep_readings is True else keep_readings
        recipe = _Recipe(
            None,
            None if model is None else _hurma.read_model(model),
            None if lexcomb is None else _hurma.read_lexcomb(lexcomb),
            tuple((k or {}).items()),
            kbest,
            strict,
            exact,
            confidence,
            enhanced,
            analyses,
            None if least is False else least,
            as_written,
        )
        if grammar is None:
            self.__setstate__(recipe)
        else:
            self._native = _compile(recipe, pathlib.Path(grammar))
            self._recipe = replace(recipe, grammar=tuple(self._native.grammar_texts()))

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
        return next(self._parse_rows(iter([Row(text, None, 0)]), input, 1))

    def parse_tokens(self, tokens: Sequence[str]) -> Sentence:
        """Parse one sentence of ready tokens."""
        if isinstance(tokens, str):
            raise TypeError("expected a list of tokens; use parse() for a string")
        return Sentence(self._native.parse_tokens(list(tokens)), parser=self._native)

    def parse_batch(
        self,
        texts: Iterable[str | None | tuple[str | None, Any]],
        *,
        input: Input = "text",
        threads: int | None = None,
        skip_empty: bool = False,
    ) -> Iterator[list[Sentence]]:
        """Yield the sentences of each text, in order. It reads ahead a little, and releases the GIL.

        `texts` holds strings or `(text, id)` pairs, or is a pandas `Series`, whose index holds the ids.
        Each sentence has its text's id as `doc_id`. `skip_empty` leaves out `None`, NaN and blank strings,
        and then a text with no id gets its place as one. A bad text raises its error after all those before
        it have been yielded.
        """
        if isinstance(texts, str):
            raise TypeError("expected several texts; use parse() for one")
        source = rows(texts, skip_empty=skip_empty, numbered=skip_empty)
        yield from self._parse_rows(source, input, thread_count(threads))

    def _parse_rows(self, source: Iterator[Row], input: Input, threads: int) -> Iterator[list[Sentence]]:
        native, is_indexed = self._native, input in ("text", "lines", "tokens")
        for row, parses in in_batches(
            source, threads, lambda texts: native.parse_texts(texts, input, threads)
        ):
            yield [
                Sentence(parse, row.content if is_indexed else None, row.doc_id, native) for parse in parses
            ]

    def parse_file(
        self,
        path: Path,
        *,
        input: Input | None = None,
        encoding: str | None = None,
        column: str | None = None,
        id_column: str | None = None,
        threads: int | None = None,
    ) -> Iterator[Sentence]:
        """Yield the sentences of a file of any size, which is read as the command reads it.

        In a table, `column` holds the texts, and `id_column` what becomes each sentence's `doc_id`.
        """
        reader = self._native.open(path, (input, encoding, column, id_column))
        while True:
            parses, error = self._native.parse_next(reader, thread_count(threads))
            yield from (Sentence(parse, parser=self._native) for parse in parses)
            if error is not None:
                raise error
            if not parses:
                return

    def proofread(
        self,
        text: Source,
        min_confidence: float = _hurma.MIN_CONFIDENCE,
        *,
        input: Input = "text",
        threads: int | None = None,
        skip_empty: bool = False,
    ) -> list[Finding]:
        """List the slips of agreement and government that are at least this likely.

        `text` is a string, many texts as `parse_batch` takes them, or parsed sentences, such as those of
        `parse_file`.
        """
        if not 0 <= min_confidence <= 1:
            raise _hurma.HurmaError("the least confidence must be from 0 to 1")
        self._native.check_proofreading()
        found = list[Finding]()
        for is_parsed, run in runs(text, skip_empty):
            if is_parsed:
                sentences = sentences_of(run)
            else:
                parsed = self._parse_rows(run, input, thread_count(threads))
                sentences = ((one, one.doc_id) for of_text in parsed for one in of_text)
            for sentence, doc_id in sentences:
                # Another parser's sentence may have no findings only because it could find none.
                (sentence._parser or self._native).check_proofreading()
                found += (one for one in findings_of(sentence, doc_id) if one.confidence >= min_confidence)
        return found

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


def proofread(
    text: Source,
    min_confidence: float = _hurma.MIN_CONFIDENCE,
    *,
    input: Input = "text",
    threads: int | None = None,
    skip_empty: bool = False,
) -> list[Finding]:
    """`Parser.proofread` with the built-in parser."""
    return _default().proofread(text, min_confidence, input=input, threads=threads, skip_empty=skip_empty)


def evaluate(*gold: Path) -> dict[str, Any]:
    """`Parser.evaluate` with the built-in parser."""
    return _default().evaluate(*gold)


def explain(sentence: str, link: str | None = None) -> Explanation:
    """`Parser.explain` with the built-in parser."""
    return _default().explain(sentence, link)
