"""Pattern search."""

import json
import os
import pathlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from . import _hurma
from ._batches import Texts, in_batches, thread_count
from ._chunks import Chunk as Chunk  # The first pickles look for it here.
from ._parser import Parser
from ._results import Input, Path, Sentence, _Stored, restore_fields
from ._sources import Source, runs, sentences_of

_search = lru_cache(maxsize=16)(_hurma.Search)

# A match as JSON, the text to its left and to its right, and the id of its document.
_Found = tuple[str, str, str, str | None]


@dataclass(frozen=True, slots=True)
class MatchedToken:
    """A word of a match, with the reading that fitted. It has a `deprel` if the search had a tree."""

    form: str
    start: int
    end: int
    lemma: str
    upos: str
    feats: str
    deprel: str | None = None


@dataclass(frozen=True, slots=True)
class Match:
    """The words that a pattern matches, with the text to their `left` and `right` in the sentence.

    `captures` holds the words of terminals such as `[2:...]`. If the search had a tree, `phrases` holds
    each with all that depends on it. `doc_id` is the id of its text, if that has one.
    """

    text: str
    start: int
    end: int
    lemmas: str
    tokens: list[MatchedToken]
    captures: dict[int, list[MatchedToken]]
    sentence: str
    phrases: dict[int, str] = field(default_factory=dict, compare=False)
    left: str = field(default="", compare=False)
    right: str = field(default="", compare=False)
    file: str = field(default="", compare=False)
    line: int = field(default=0, compare=False)
    sent_id: str = field(default="", compare=False)
    doc_id: Any = field(default=None, compare=False, repr=False)


Match.__setstate__ = restore_fields  # type: ignore[attr-defined]


def _tokens(records: list[dict[str, Any]]) -> list[MatchedToken]:
    keys = ("form", "start", "end", "lemma", "upos", "feats", "deprel")
    return [MatchedToken(**{key: record[key] for key in keys if key in record}) for record in records]


def _match(found: dict[str, Any], left: str, right: str, doc_id: Any) -> Match:
    return Match(
        tokens=_tokens(found["tokens"]),
        captures={int(number): _tokens(words) for number, words in found["captures"].items()},
        phrases={int(number): phrase for number, phrase in found.get("phrases", {}).items()},
        left=left,
        right=right,
        doc_id=doc_id,
        **{
            key: found[key]
            for key in ("text", "start", "end", "lemmas", "sentence", "file", "line", "sent_id")
        },
    )


def _matches(found: Iterable[_Found], doc_id: Any = None) -> Iterator[Match]:
    for line, left, right, document in found:
        yield _match(json.loads(line), left, right, document if doc_id is None else doc_id)


def _find_in_stored(search: _hurma.Search, sentence: Sentence, doc_id: Any) -> Iterator[Match]:
    """An unpickled sentence is searched as CoNLL-U, whose offsets count from the sentence's start."""
    made, error = search.find_in_texts([(sentence._best_conllu(), "")], "conllu", 1)
    if error is not None:
        raise error
    for line, left, right, _ in made[0]:
        found = json.loads(line)
        for word in (word for words in (found["tokens"], *found["captures"].values()) for word in words):
            word.update(start=sentence[word["id"] - 1].start, end=sentence[word["id"] - 1].end)
        starts, ends = ([word[edge] for word in found["tokens"]] for edge in ("start", "end"))
        yield _match(found | {"start": min(starts), "end": max(ends)}, left, right, doc_id)


def find(
    pattern: str,
    text: Source,
    *,
    input: Input = "text",
    parser: Parser | None = None,
    parse: bool = False,
    trust_tags: bool = False,
    min_confidence: float = 0,
    enhanced: bool = False,
    threads: int | None = None,
    skip_empty: bool = False,
) -> list[Match]:
    """Search with a pattern in the notation of `hurma find`, whose options these are.

    `text` is a string, many texts as `Parser.parse_batch` takes them, or parsed sentences, which are not
    parsed again. For a pattern with links, `parser` or the built-in one parses the sentences that could
    match. The lexicon of its grammar serves any pattern.
    """

    def search(native: _hurma.Parser | None) -> _hurma.Search:
        return _search(
            pattern, parser._native if parser else native, parse, trust_tags, min_confidence, enhanced
        )

    def in_texts(texts: Texts) -> tuple[list[list[_Found]], Exception | None]:
        return search(None).find_in_texts(texts, input, cores)

    cores, matches = thread_count(threads), list[Match]()
    for is_parsed, run in runs(text, skip_empty):
        if not is_parsed:
            for row, found in in_batches(run, cores, in_texts):
                matches += _matches(found, row.doc_id)
            continue
        for sentence, doc_id in sentences_of(run):
            if isinstance(sentence._parse, _Stored):
                trusting = _search(pattern, None, False, True, min_confidence, enhanced)
                matches += _find_in_stored(trusting, sentence, doc_id)
            else:
                matches += _matches(search(sentence._parser).find_in_parse(sentence._parse), doc_id)
    return matches


def _files(path: Path) -> list[Path]:
    """A file, or those in a folder but for the hidden ones."""
    if not os.path.isdir(path):
        return [path]
    inside = (entry for entry in sorted(pathlib.Path(path).iterdir()) if not entry.name.startswith("."))
    return [file for entry in inside if not (entry.is_symlink() and entry.is_dir()) for file in _files(entry)]


def find_in_files(
    pattern: str,
    *paths: Path,
    input: Input | None = None,
    encoding: str | None = None,
    column: str | None = None,
    id_column: str | None = None,
    threads: int | None = None,
    parser: Parser | None = None,
    parse: bool = False,
    trust_tags: bool = False,
    min_confidence: float = 0,
    enhanced: bool = False,
) -> Iterator[Match]:
    """Yield the matches in files and folders of any size, as `find` does for a string, on all cores."""
    if not paths:
        raise TypeError("expected at least one file or folder")
    search = _search(pattern, parser._native if parser else None, parse, trust_tags, min_confidence, enhanced)
    reader = search.open(
        [file for path in paths for file in _files(path)], (input, encoding, column, id_column)
    )
    while True:
        matches, error = search.find_next(reader, thread_count(threads))
        yield from _matches(matches or [])
        if error is not None:
            raise error
        if matches is None:
            return
