"""Many texts: their ids, and feeding them to the native half a batch at a time."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from ._hurma import HurmaError

# The characters that are gathered for each thread before it gets to work.
_BATCH = 200_000

Made = TypeVar("Made")
# Each text, and the name of its document in output.
Texts = list[tuple[str, str]]


class Row(NamedTuple):
    """One of a user's texts, with its place among them. Unless it `is_named`, its id is that or `None`."""

    content: Any
    doc_id: Any
    place: int
    is_named: bool = False


def thread_count(threads: int | None) -> int:
    if threads:
        return max(1, threads)
    # A job on a cluster may be allowed only some of the machine's cores.
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _is_empty(cell: object) -> bool:
    if isinstance(cell, str):
        return not cell or cell.isspace()
    pandas = sys.modules.get("pandas")
    if pandas and pandas.api.types.is_scalar(cell):
        return bool(pandas.isna(cell))
    return cell is None or isinstance(cell, float) and cell != cell


def rows(texts: Iterable[Any], *, skip_empty: bool, numbered: bool) -> Iterator[Row]:
    """The rows of a `Series`, of `(text, id)` pairs, or of bare texts, which may be `numbered`."""
    # Whoever has a `Series` has imported pandas.
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(texts, pandas.DataFrame):
        raise TypeError('expected texts, found a DataFrame; name its column, as in table["text"]')
    labels = iter(texts.index) if pandas and isinstance(texts, pandas.Series) else None
    for place, content in enumerate(texts):
        doc_id, is_named = (next(labels), True) if labels else (place if numbered else None, False)
        if isinstance(content, tuple) and len(content) == 2:
            (content, doc_id), is_named = content, True
        if not (skip_empty and _is_empty(content)):
            yield Row(content, doc_id, place, is_named)


def _name(row: Row) -> str:
    return f"with the id {row.doc_id!r:.60}" if row.is_named else f"at index {row.place}"


def _gather(source: Iterator[Row], characters: int) -> tuple[list[Row], Exception | None]:
    """The next rows, and the error that ended them, which must wait until they have been yielded."""
    batch, size = [], 0
    try:
        for row in source:
            if not isinstance(row.content, str):
                advice = "; skip_empty=True leaves empty cells out" if _is_empty(row.content) else ""
                raise TypeError(f"the text {_name(row)} is {row.content!r:.60}, not a string{advice}")
            batch.append(row)
            size += len(row.content) + 1
            if size >= characters:
                break
    except Exception as error:
        return batch, error
    return batch, None


def in_batches(
    source: Iterator[Row], threads: int, work: Callable[[Texts], tuple[list[Made], Exception | None]]
) -> Iterator[tuple[Row, Made]]:
    """Each row with what `work` made of its text. A bad one raises its error after all those before it."""
    while True:
        batch, unread = _gather(source, _BATCH * threads)
        texts = [(row.content, str(row.doc_id) if row.is_named else "") for row in batch]
        made, error = work(texts) if batch else ([], None)
        yield from zip(batch, made, strict=False)
        if isinstance(error, HurmaError) and batch[len(made)].doc_id is not None:
            error = HurmaError(f"the text {_name(batch[len(made)])}: {error}")
        if failure := error or unread:
            raise failure
        if not batch:
            return
