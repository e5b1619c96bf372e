"""Conversion to pandas, which is imported only when it is asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import count
from typing import TYPE_CHECKING, Any

from ._chunks import Chunk
from ._findings import KEYS, Finding
from ._hurma import Token
from ._results import Sentence
from ._search import Match, MatchedToken

if TYPE_CHECKING:
    from pandas import DataFrame

Items = Sentence | Token | Match | MatchedToken | Chunk | Finding | Iterable["Items"]


def _match_row(match: Match) -> dict[str, Any]:
    row: dict[str, Any] = {"left": match.left, "match": match.text, "right": match.right}
    for number, words in sorted(match.captures.items()):
        row[str(number)] = " ".join(word.form for word in words)
        row[f"{number}:lemma"] = " ".join(word.lemma for word in words)
        if number in match.phrases:
            row[f"{number}:phrase"] = match.phrases[number]
    return row | {key: getattr(match, key) for key in ("lemmas", "file", "line", "sent_id", "start", "end")}


def _with_id(doc_id: Any, row: dict[str, Any]) -> dict[str, Any]:
    return row if doc_id is None else {"doc_id": doc_id} | row


def _rows(items: Items, numbers: Iterator[int]) -> Iterator[dict[str, Any]]:
    if isinstance(items, Sentence):
        number = next(numbers)
        yield from (_with_id(items.doc_id, {"sentence": number} | token.to_dict()) for token in items)
    elif isinstance(items, Token):
        yield items.to_dict()
    elif isinstance(items, Match):
        yield _with_id(items.doc_id, _match_row(items))
    elif isinstance(items, Chunk):
        yield _with_id(
            items.doc_id, {key: getattr(items, key) for key in ("text", "term", "head", "start", "end")}
        )
    elif isinstance(items, Finding):
        yield _with_id(items.doc_id, {key: getattr(items, key) for key in KEYS})
    elif isinstance(items, MatchedToken):
        yield asdict(items)
    elif isinstance(items, Iterable) and not isinstance(items, str):
        for item in items:
            yield from _rows(item, numbers)
    else:
        raise TypeError(
            f"expected sentences, tokens, matches, chunks or findings, found {type(items).__name__}"
        )


def to_pandas(items: Items) -> "DataFrame":
    """A row for each token, match, chunk or finding. Lists of lists, as `parse_batch` gives, are flattened.

    The tokens of sentences have the column `sentence`, which counts those from 1. Matches have `left`,
    `match` and `right`, and for a capture such as 2 the columns `2`, `2:lemma` and `2:phrase`. If the texts
    had ids, the first column is `doc_id`.
    """
    from pandas import DataFrame

    return DataFrame(list(_rows(items, count(1))))
