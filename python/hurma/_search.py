"""Pattern search and noun-phrase chunks."""

import json
import os
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from . import _hurma
from ._results import Input, Path

_patterns = lru_cache(maxsize=8)(_hurma.Patterns)


@lru_cache(maxsize=4)
def _chunker(recursive: bool, path: str | None, modified: int | None) -> _hurma.Chunker:
    """`modified` is only part of the cache's key, so that a retrained model is read again."""
    return _hurma.Chunker(recursive, path)


@dataclass(frozen=True, slots=True)
class MatchedToken:
    """A word of a match, with the reading that fitted."""

    form: str
    start: int
    end: int
    lemma: str
    upos: str
    feats: str


@dataclass(frozen=True, slots=True)
class Match:
    """A run of words that a pattern matches. `captures` holds the words of terminals such as `[2:...]`."""

    text: str
    start: int
    end: int
    lemmas: str
    tokens: list[MatchedToken]
    captures: dict[int, list[MatchedToken]]
    sentence: str


@dataclass(frozen=True, slots=True)
class Chunk:
    """A noun phrase. `term` is its dictionary form."""

    text: str
    term: str
    head: str
    start: int
    end: int


def _tokens(records: list[dict[str, Any]]) -> list[MatchedToken]:
    keys = ("form", "start", "end", "lemma", "upos", "feats")
    return [MatchedToken(*(record[key] for key in keys)) for record in records]


def _match(found: dict[str, Any]) -> Match:
    tokens = _tokens(found["tokens"])
    captures = {int(number): _tokens(words) for number, words in found["captures"].items()}
    text, start, end, lemmas = found["text"], found["start"], found["end"], found["lemmas"]
    return Match(text, start, end, lemmas, tokens, captures, found["sentence"])


def find(pattern: str, text: str, *, input: Input = "text") -> list[Match]:
    """Search a string with a pattern in the notation of `hurma find`."""
    return [_match(json.loads(found)) for found in _patterns(pattern).find(text, input)]


def chunk(
    text: str, *, recursive: bool = False, crf: Path | None = None, input: Input = "text"
) -> list[Chunk]:
    """Find noun phrases: base ones, the longer `recursive` ones, or those of your own `crf` model."""
    path, modified = (None, None) if crf is None else (os.path.abspath(crf), os.stat(crf).st_mtime_ns)
    return [Chunk(*found) for found in _chunker(recursive, path, modified).chunk(text, input)]
