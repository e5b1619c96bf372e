"""Learning from gold trees, and parsing around pins."""

import json
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from . import _hurma
from ._parser import Parser, _default
from ._results import Path, Sentence


@dataclass(frozen=True, repr=False)
class Report:
    """What learning or training came to: `text` is what the command prints, and `data` has the figures."""

    text: str
    data: dict[str, Any]

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Pin:
    """What is settled about the token with this `id`. The fields are a `Token`'s; `feats` may be a few."""

    id: int
    head: int | None = None
    deprel: str | None = None
    lemma: str | None = None
    upos: str | None = None
    feats: str | None = None


def _files(gold: Sequence[Path], dev: Path | Iterable[Path]) -> tuple[list[Path], list[Path]]:
    if not gold:
        raise TypeError("expected at least one treebank")
    return list(gold), [dev] if isinstance(dev, str | os.PathLike) else list(dev)


def learn(
    *gold: Path,
    output: Path,
    parser: Parser | None = None,
    dev: Path | Iterable[Path] = (),
    max_rules: int = 30,
    max_words: int = 20,
) -> Report:
    """Write a grammar that mends the parser's differences from these treebanks, as `hurma learn` does.

    The grammar extends the parser's, and holds a copy of it unless that is the built-in one.
    """
    native = (parser or _default())._native
    text, data = _hurma.learn(native, *_files(gold, dev), output, max_rules, max_words)
    return Report(text, json.loads(data))


def train(*gold: Path, output: Path, model: Path | None = None, dev: Path | Iterable[Path] = ()) -> Report:
    """Go on training a model, by default the built-in one, as `hurma train` does, and write the new one."""
    text, data = _hurma.train(model, *_files(gold, dev), output)
    return Report(text, data)


def parse_pinned(
    sentence: str | Sequence[str], pins: Iterable[Pin], *, parser: Parser | None = None
) -> Sentence:
    """Parse one sentence, a string or its tokens, so that all the pins hold."""
    words = sentence if isinstance(sentence, str) else list(sentence)
    native = (parser or _default())._native
    return Sentence(_hurma.parse_pinned(native, words, list(pins)), parser=native)
