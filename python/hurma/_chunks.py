"""Noun-phrase chunks."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from . import _hurma
from ._batches import in_batches, thread_count
from ._parser import Parser, _default
from ._results import Input, Path, Sentence, _Stored, restore_fields
from ._sources import Source, runs, sentences_of


@lru_cache(maxsize=4)
def _load(recursive: bool, path: str | None, modified: int | None) -> _hurma.Chunker:
    """`modified` is only part of the cache's key, so that a retrained model is read again."""
    return _hurma.Chunker(recursive, path)


def chunker(recursive: bool = False, crf: Path | None = None) -> _hurma.Chunker:
    path, modified = (None, None) if crf is None else (os.path.abspath(crf), os.stat(crf).st_mtime_ns)
    return _load(recursive, path, modified)


@dataclass(frozen=True, slots=True)
class Chunk:
    """A noun phrase. `term` is its dictionary form, and `doc_id` the id of its text, if that has one."""

    text: str
    term: str
    head: str
    start: int
    end: int
    doc_id: Any = field(default=None, compare=False, repr=False)


Chunk.__setstate__ = restore_fields  # type: ignore[attr-defined]


def _of_sentence(model: _hurma.Chunker, sentence: Sentence, doc_id: Any, from_tree: bool) -> Iterator[Chunk]:
    if isinstance(sentence._parse, _Stored):
        # The offsets of CoNLL-U count from the sentence's start.
        for text, term, head, _, _, first, last in model.chunk_conllu(sentence.to_conllu(), from_tree):
            yield Chunk(text, term, head, sentence[first].start, sentence[last].end, doc_id)
    else:
        yield from (Chunk(*found[:5], doc_id) for found in model.chunk_parse(sentence._parse, from_tree))


def chunk(
    text: Source,
    *,
    recursive: bool = False,
    crf: Path | None = None,
    input: Input = "text",
    parser: Parser | None = None,
    from_parse: bool | None = None,
    threads: int | None = None,
    skip_empty: bool = False,
) -> list[Chunk]:
    """Find noun phrases: base ones, the longer `recursive` ones, or those of your own `crf` model.

    `text` is whatever `find` takes. With `from_parse` the phrases are read off the trees, which is slower and
    more accurate; that is the default for parsed sentences. Without it nothing is parsed, and `parser` only
    lends the lexicon of its grammar.
    """
    if from_parse and crf is not None:
        raise _hurma.HurmaError("`from_parse` reads the phrases off the tree, so it takes no `crf` model")
    model, cores, chunks = chunker(recursive, crf), thread_count(threads), list[Chunk]()
    native = parser._native if parser else None
    for is_parsed, run in runs(text, skip_empty):
        if is_parsed:
            sentences = sentences_of(run)
        elif from_parse:
            parsed = (parser or _default())._parse_rows(run, input, cores)
            sentences = ((one, one.doc_id) for sentences in parsed for one in sentences)
        else:
            for row, found in in_batches(
                run, cores, lambda texts: model.chunk_texts(texts, input, cores, native)
            ):
                chunks += (Chunk(*one[:5], row.doc_id) for one in found)
            continue
        for sentence, doc_id in sentences:
            chunks += _of_sentence(model, sentence, doc_id, crf is None if from_parse is None else from_parse)
    return chunks
