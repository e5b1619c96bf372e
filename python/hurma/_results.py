"""What parsing gives."""

import json
from collections.abc import Iterator, Mapping
from functools import cached_property
from os import PathLike
from typing import Any, Literal, NamedTuple, overload

from . import _hurma
from ._hurma import Token

Path = str | PathLike[str]
Input = Literal["text", "lines", "tokens", "conllu", "readings"]


class Collocation(NamedTuple):
    """Two lemmas and how they are linked."""

    head: str
    relation: str
    preposition: str | None
    dependent: str


class _Stored:
    """Stands in for a native parse in a sentence that was pickled."""

    def __init__(self, parse: "_hurma.Parse | _Stored") -> None:
        self._trees, self._collocations = parse.trees(), parse.collocations()
        self._text, self._drawing, self._json = parse.text(), parse.draw(), parse.to_json()
        self._conllu, self._svg, self._dot = parse.to_conllu(), parse.to_svg(), parse.to_dot()

    def __len__(self) -> int:
        return len(self._trees[0][1])

    def trees(self) -> list[tuple[float, list[Token]]]:
        return self._trees

    def text(self) -> str:
        return self._text

    def draw(self) -> str:
        return self._drawing

    def to_json(self) -> str:
        return self._json

    def to_conllu(self) -> str:
        return self._conllu

    def to_svg(self) -> str:
        return self._svg

    def to_dot(self) -> str:
        return self._dot

    def collocations(self) -> list[tuple[str, str, str | None, str]]:
        return self._collocations


class Sentence:
    """A parsed sentence: a sequence of tokens. `print` draws its tree, and so does Jupyter."""

    def __init__(self, parse: _hurma.Parse | _Stored, source: str | None = None) -> None:
        # `source` is the string that the tokens' offsets index, if it is at hand.
        self._parse, self._source = parse, source

    def to_dict(self) -> dict[str, Any]:
        """Everything that `hurma parse --format json` writes."""
        record: dict[str, Any] = json.loads(self._parse.to_json())
        return record

    @property
    def text(self) -> str:
        return self._parse.text()

    @property
    def tokens(self) -> list[Token]:
        """The tokens with their links in the best tree."""
        return self.trees[0][1]

    @cached_property
    def trees(self) -> list[tuple[float, list[Token]]]:
        """The weight and the tokens of each of the `kbest` trees, heaviest first."""
        return self._parse.trees()

    def collocations(self) -> list[Collocation]:
        """The tree's links, as `hurma lexcomb build --parse` counts them."""
        return [Collocation(*one) for one in self._parse.collocations()]

    def to_conllu(self) -> str:
        return self._parse.to_conllu()

    def to_svg(self) -> str:
        return self._parse.to_svg()

    def to_dot(self) -> str:
        return self._parse.to_dot()

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __len__(self) -> int:
        return len(self._parse)

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    @overload
    def __getitem__(self, index: int) -> Token: ...
    @overload
    def __getitem__(self, index: slice) -> list[Token]: ...
    def __getitem__(self, index: int | slice) -> Token | list[Token]:
        return self.tokens[index]

    def __str__(self) -> str:
        return self._parse.draw()

    def __repr__(self) -> str:
        return f"Sentence({self.text!r})"

    def __reduce__(self) -> tuple[type["Sentence"], tuple[_Stored]]:
        return Sentence, (_Stored(self._parse),)


def save_counts(counts: Mapping[Collocation, int], path: Path) -> None:
    """Write collocation counts as the TSV that `lexcomb=` and `hurma lexcomb` read."""
    _hurma.write_counts(list(counts.items()), path)
