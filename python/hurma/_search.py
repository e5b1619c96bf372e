"""Pattern search and noun-phrase chunks."""

import json
import os
import pathlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from . import _hurma
from ._parser import Parser, _thread_count
from ._results import Input, Path

_search = lru_cache(maxsize=8)(_hurma.Search)


@lru_cache(maxsize=4)
def _chunker(recursive: bool, path: str | None, modified: int | None) -> _hurma.Chunker:
    """`modified` is only part of the cache's key, so that a retrained model is read again."""
    return _hurma.Chunker(recursive, path)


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
    each with all that depends on it.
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


@dataclass(frozen=True, slots=True)
class Chunk:
    """A noun phrase. `term` is its dictionary form."""

    text: str
    term: str
    head: str
    start: int
    end: int


def _tokens(records: list[dict[str, Any]]) -> list[MatchedToken]:
    keys = ("form", "start", "end", "lemma", "upos", "feats", "deprel")
    return [MatchedToken(**{key: record[key] for key in keys if key in record}) for record in records]


def _match(line: str, left: str, right: str) -> Match:
    found = json.loads(line)
    return Match(
        tokens=_tokens(found["tokens"]),
        captures={int(number): _tokens(words) for number, words in found["captures"].items()},
        phrases={int(number): phrase for number, phrase in found.get("phrases", {}).items()},
        left=left,
        right=right,
        **{
            key: found[key]
            for key in ("text", "start", "end", "lemmas", "sentence", "file", "line", "sent_id")
        },
    )


def find(
    pattern: str,
    text: str,
    *,
    input: Input = "text",
    parser: Parser | None = None,
    parse: bool = False,
    trust_tags: bool = False,
    min_confidence: float = 0,
) -> list[Match]:
    """Search a string with a pattern in the notation of `hurma find`, whose options these are.

    For a pattern with links, `parser` or the built-in one parses the sentences that could match.
    The lexicon of its grammar serves any pattern.
    """
    search = _search(pattern, parser._native if parser else None, parse, trust_tags, min_confidence)
    return [_match(*found) for found in search.find(text, input)]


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
    threads: int | None = None,
    parser: Parser | None = None,
    parse: bool = False,
    trust_tags: bool = False,
    min_confidence: float = 0,
) -> Iterator[Match]:
    """Yield the matches in files and folders of any size, as `find` does for a string, on all cores."""
    if not paths:
        raise TypeError("expected at least one file or folder")
    search = _search(pattern, parser._native if parser else None, parse, trust_tags, min_confidence)
    reader = search.open([file for path in paths for file in _files(path)], input, encoding)
    while True:
        matches, error = search.find_next(reader, _thread_count(threads))
        yield from (_match(*found) for found in matches or [])
        if error is not None:
            raise error
        if matches is None:
            return


def chunk(
    text: str,
    *,
    recursive: bool = False,
    crf: Path | None = None,
    input: Input = "text",
    parser: Parser | None = None,
) -> list[Chunk]:
    """Find noun phrases: base ones, the longer `recursive` ones, or those of your own `crf` model.

    Nothing is parsed: `parser` only lends the lexicon of its grammar.
    """
    path, modified = (None, None) if crf is None else (os.path.abspath(crf), os.stat(crf).st_mtime_ns)
    chunks = _chunker(recursive, path, modified).chunk(text, input, parser._native if parser else None)
    return [Chunk(*found) for found in chunks]
