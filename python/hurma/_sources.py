"""What searching and chunking take: a string, many texts, or sentences that are already parsed."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from ._batches import Row, rows
from ._results import Sentence

_Item = str | Sentence | list[Sentence] | None
Source = str | Sentence | Iterable[_Item | tuple[_Item, Any]]


def _is_parsed(row: Row) -> bool:
    sentences = row.content if isinstance(row.content, list) else [row.content]
    return all(isinstance(one, Sentence) for one in sentences)


def runs(source: Source, skip_empty: bool) -> Iterator[tuple[bool, Iterator[Row]]]:
    """The rows of a source, in runs that are parsed or are not."""
    if isinstance(source, str | Sentence) or not isinstance(source, Iterable):
        return groupby(rows([source], skip_empty=skip_empty, numbered=False), _is_parsed)
    return groupby(rows(source, skip_empty=skip_empty, numbered=True), _is_parsed)


def sentences_of(run: Iterator[Row]) -> Iterator[tuple[Sentence, Any]]:
    """Each sentence of parsed rows with its text's id. An id that is given wins over the sentence's own."""
    for row in run:
        is_list = isinstance(row.content, list)
        for sentence in row.content if is_list else [row.content]:
            # The place of a list is that of its text, but the place of a lone sentence is not.
            is_own = not row.is_named and (sentence.doc_id is not None or not is_list)
            yield sentence, sentence.doc_id if is_own else row.doc_id
