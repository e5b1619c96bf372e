"""What proofreading gives."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import Any

from ._results import Sentence, _kept


@dataclass(frozen=True)
class Finding:
    """A word whose ending breaks agreement or government. `print` shows it as `hurma proofread` does.

    `suggestions` are the forms that would be right, likeliest first, and `confidence` is the probability
    that the word is wrong. `doc_id` is the id of its text, if that has one.
    """

    form: str
    suggestions: list[str]
    message: str
    rule: str
    confidence: float
    start: int
    end: int
    file: str
    line: int
    column: int
    doc_id: Any = field(default=None, compare=False, repr=False)
    _printed: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        return self._printed


# Those that the command's JSON has.
KEYS = [one.name for one in fields(Finding) if one.compare]


def findings_of(sentence: Sentence, doc_id: Any) -> Iterator[Finding]:
    for line, printed in _kept(sentence._parse.findings()):
        record = json.loads(line)
        yield Finding(**{key: record[key] for key in KEYS}, doc_id=doc_id, _printed=printed)
