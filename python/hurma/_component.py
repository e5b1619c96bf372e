"""The spaCy pipeline component `hurma`. spaCy imports this module through an entry point."""

import json
import pathlib
import traceback
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

import srsly
from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.util import filter_spans, minibatch, raise_error

from ._hurma import HurmaError, Token
from ._parser import Parser
from ._results import Path, Sentence
from ._spacy import annotated, noun_chunks

_ASSIGNED = ["LEMMA", "POS", "MORPH", "HEAD", "DEP"]
# The settings that name files, whose contents are saved with a pipeline.
_FILES = ("grammar", "model", "lexcomb")
_SAVED, _VERSION = "files.msgpack", 1

ErrorHandler = Callable[[str, Any, list[Doc], Exception], Any]


def _marks(spans: Iterable[Span]) -> list[tuple[int, int, int, int, int]]:
    """Spans by their characters, which stay in place when the words change."""
    return [(span.start_char, span.end_char, span.label, span.kb_id, span.id) for span in spans]


def _spans(doc: Doc, starts: list[int], marks: list[tuple[int, int, int, int, int]]) -> Iterator[Span]:
    """The words that each mark touches. `starts` holds the first character of each word."""
    for start, end, label, kb_id, span_id in marks:
        first = len(doc) if start >= starts[-1] + len(doc[-1]) else bisect_right(starts, start) - 1
        after = bisect_right(starts, end - 1) if end > start else first
        yield Span(doc, first, after, label=label, kb_id=kb_id, span_id=span_id)


def _retokenize(doc: Doc, tokens: list[Token]) -> list[int]:
    """Split and merge the words of `doc` into `tokens`, and return their places. Spans keep their text."""
    entities, groups = _marks(doc.ents), [(group, _marks(group)) for group in doc.spans.values()]
    edges = {edge for token in tokens for edge in (token.start, token.end)}
    with doc.retokenize() as change:
        for word in doc:
            if cuts := [at for at in range(1, len(word)) if word.idx + at in edges]:
                parts = [word.text[start:end] for start, end in pairwise([0, *cuts, len(word)])]
                change.split(word, parts, heads=[(word, 0)] * len(parts))
    with doc.retokenize() as change:
        for token in tokens:
            if len(span := doc.char_span(token.start, token.end, alignment_mode="expand")) > 1:
                change.merge(span)
    starts = [word.idx for word in doc]
    for group, marks in groups:
        for place, span in enumerate(_spans(doc, starts, marks)):
            group[place] = span
    if _marks(doc.ents) != entities:
        doc.set_ents(filter_spans(_spans(doc, starts, entities)), default="outside")
    return [bisect_right(starts, token.start) - 1 for token in tokens]


class Component:
    """Gives a `Doc` its sentences, lemmas, parts of speech, features and trees."""

    def __init__(self, name: str, settings: dict[str, Any], retokenize: bool) -> None:
        self.name, self.retokenize, self._settings = name, retokenize, settings
        self._parser: Parser | None = None
        self._error_handler: ErrorHandler = raise_error

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The first pickles hold only `parser` and `retokenize`.
        Component.__init__(self, "hurma", dict.fromkeys(_FILES), True)
        for key, value in state.items():
            setattr(self, key, value)

    @property
    def parser(self) -> Parser:
        return self._parser or self._start()

    @parser.setter
    def parser(self, parser: Parser) -> None:
        self._parser = parser

    def _start(self, saved: dict[str, Any] | None = None) -> Parser:
        """Make the parser, with the `saved` contents in place of those files."""
        settings: dict[str, Any] = self._settings | dict.fromkeys(saved or ())
        parser = Parser(**settings, confidence=False)
        if saved:
            parser.__setstate__(replace(parser._recipe, **saved))
        self._parser = parser
        return parser

    def set_error_handler(self, error_handler: ErrorHandler) -> None:
        self._error_handler = error_handler

    def get_error_handler(self) -> ErrorHandler:
        return self._error_handler

    def __call__(self, doc: Doc) -> Doc:
        return self._annotate(doc, self.parser.parse(doc.text))

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        """A document that fails goes to the error handler, and is left out if that returns."""
        parser = self.parser
        for batch in minibatch(docs, size=batch_size):
            parsed = None
            for place, doc in enumerate(batch):
                try:
                    parsed = parsed or parser.parse_batch([doc.text for doc in batch[place:]])
                    self._annotate(doc, next(parsed))
                except Exception as error:
                    parsed = None
                    self._error_handler(self.name, self, [doc], error)
                else:
                    yield doc

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """The contents of the grammar, the model and the table, each with the setting that named it."""
        recipe = self.parser._recipe
        files = {key: {"path": self._settings[key], "content": getattr(recipe, key)} for key in _FILES}
        return bytes(srsly.msgpack_dumps({"version": _VERSION} | files))

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Component":
        """Take what `to_bytes` gave, except where the settings now name another file."""
        try:
            saved = srsly.msgpack_loads(data, use_list=False)
            version = saved["version"]
            same = [
                key for key in _FILES if version == _VERSION and saved[key]["path"] == self._settings[key]
            ]
            contents = {key: saved[key]["content"] for key in same}
        except (ValueError, KeyError, TypeError) as error:
            raise HurmaError(f"the saved files of the component `{self.name}` are damaged") from error
        if version != _VERSION:
            raise HurmaError(
                f"the saved component has format version {version}, from a newer hurma; "
                f"this one reads up to {_VERSION}"
            )
        self._start(contents)
        return self

    def to_disk(self, path: Path, *, exclude: Iterable[str] = ()) -> None:
        pathlib.Path(path).mkdir(parents=True, exist_ok=True)
        draft = pathlib.Path(path, f".{_SAVED}")
        draft.write_bytes(self.to_bytes())
        draft.replace(draft.with_name(_SAVED))

    def from_disk(self, path: Path, *, exclude: Iterable[str] = ()) -> "Component":
        # A pipeline that an earlier hurma saved has only the names of its files.
        if (file := pathlib.Path(path, _SAVED)).exists():
            return self.from_bytes(file.read_bytes())
        self._start()
        return self

    def _parse_words(self, doc: Doc, sentences: list[Sentence]) -> list[Sentence]:
        """Parse the document's own words, in its own sentences if it has them and else in hurma's."""
        own = doc.has_annotation("SENT_START")
        starts = [one.start_char for one in doc.sents] if own else [one[0].start for one in sentences]
        words = (word for word in doc if not word.is_space)
        lines = (
            json.dumps(
                {"tokens": [{"form": word.text, "space_after": _is_spaced(doc, word.i)} for word in group]}
            )
            for _, group in groupby(words, lambda word: bisect_right(starts, word.idx))
        )
        return self.parser.parse("\n".join(lines), input="readings")

    def _annotate(self, doc: Doc, sentences: list[Sentence]) -> Doc:
        tokens = [
            token
            for one in (sentences if self.retokenize else self._parse_words(doc, sentences))
            for token in one
        ]
        doc.noun_chunks_iterator = noun_chunks
        if not tokens:
            return doc
        places = (
            _retokenize(doc, tokens) if self.retokenize else [word.i for word in doc if not word.is_space]
        )
        words, spaces = [word.text for word in doc], [bool(word.whitespace_) for word in doc]
        openings = {word.i for word in doc if word.is_sent_start and not self.retokenize}
        parsed = annotated(doc.vocab, words, spaces, places, tokens, openings)
        return doc.from_array(_ASSIGNED, parsed.to_array(_ASSIGNED))


def _is_spaced(doc: Doc, place: int) -> bool:
    return bool(doc[place].whitespace_) or place + 1 == len(doc) or bool(doc[place + 1].is_space)


def make_component(
    nlp: Language,
    name: str,
    grammar: str | None,
    model: str | None,
    lexcomb: str | None,
    k: dict[str, float] | None,
    strict: bool,
    retokenize: bool,
) -> Component:
    """The settings are those of `Parser`. With `retokenize` off, the document keeps its own words."""
    component = Component(
        name, dict(grammar=grammar, model=model, lexcomb=lexcomb, k=k, strict=strict), retokenize
    )
    # A pipeline that is being loaded gets its saved files next, and those that its settings name may be gone.
    if all(frame.f_code is not Language.from_config.__code__ for frame, _ in traceback.walk_stack(None)):
        component._start()
    # A `Doc` takes this from its vocabulary, as when it comes back from a file or from another process.
    nlp.vocab.get_noun_chunks = nlp.vocab.get_noun_chunks or noun_chunks
    return component


Language.factory(
    "hurma",
    default_config=dict(grammar=None, model=None, lexcomb=None, k=None, strict=False, retokenize=True),
    assigns=[
        "token.lemma",
        "token.pos",
        "token.morph",
        "token.head",
        "token.dep",
        "token.is_sent_start",
        "doc.sents",
    ],
    retokenizes=True,
    func=make_component,
)
