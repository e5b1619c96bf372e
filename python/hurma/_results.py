"""What parsing gives."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from os import PathLike
from typing import Any, Literal, NamedTuple, TypeVar, overload

from . import _hurma
from ._hurma import Token

Output = TypeVar("Output")
Path = str | PathLike[str]
_Plain = Literal["text", "lines", "tokens", "conllu", "readings"]
_Document = Literal["html", "markdown", "fb2", "tei", "xml", "epub", "docx", "odt", "srt", "vtt"]
Input = _Plain | _Document | Literal["csv", "tsv", "xlsx", "jsonl"]


def restore_fields(record: Any, state: list[Any]) -> None:
    """Unpickles a frozen dataclass with slots. Fields that are newer than the pickle get their defaults."""
    for place, field in enumerate(fields(record)):
        object.__setattr__(record, field.name, state[place] if place < len(state) else field.default)


class Collocation(NamedTuple):
    """Two lemmas and how they are linked."""

    head: str
    relation: str
    preposition: str | None
    dependent: str


@dataclass(frozen=True)
class Analysis:
    """One way to read a sentence. `differences` says, by token id, how it departs from the first."""

    weight: float
    tokens: list[Token]
    differences: dict[int, str]


class _Stored:
    """Stands in for a native parse in a sentence that was pickled."""

    # The first pickles lack these.
    _tikz: str | None = None
    _findings: list[tuple[str, str]] | None = None
    _differences: list[list[tuple[int, str]]] | None = None

    def __init__(self, parse: "_hurma.Parse | _Stored") -> None:
        self._trees, self._collocations = parse.trees(), parse.collocations()
        self._text, self._drawing, self._json = parse.text(), parse.draw(), parse.to_json()
        self._conllu, self._svg, self._dot = parse.to_conllu(), parse.to_svg(), parse.to_dot()
        self._tikz, self._differences = parse.to_tikz(), parse.differences()
        self._findings = parse.findings()

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The first pickles hold tokens that know nothing of one another.
        trees = state["_trees"]
        self.__dict__ = state | {"_trees": [(weight, _hurma.Tree.join(tokens)) for weight, tokens in trees]}

    def __len__(self) -> int:
        return len(self._trees[0][1])

    def trees(self) -> list[tuple[float, list[Token]]]:
        return self._trees

    def differences(self) -> list[list[tuple[int, str]]] | None:
        return self._differences if len(self._trees) > 1 else []

    def findings(self) -> list[tuple[str, str]] | None:
        return self._findings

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

    def to_tikz(self) -> str | None:
        return self._tikz

    def document(self) -> None:
        return None

    def collocations(self) -> list[tuple[str, str, str | None, str]]:
        return self._collocations


def _kept(output: Output | None) -> Output:
    if output is None:
        raise _hurma.HurmaError("an earlier hurma pickled this sentence without that; parse it again")
    return output


class Sentence:
    """A parsed sentence: a sequence of tokens. `print` draws its tree, and so does Jupyter.

    `doc_id` is the id of the text that it came from, or `None` if that had none.
    """

    def __init__(
        self,
        parse: _hurma.Parse | _Stored,
        source: str | None = None,
        doc_id: Any = None,
        parser: _hurma.Parser | None = None,
    ) -> None:
        # `source` is the string that the tokens' offsets index, and `parser` made the parse.
        self._parse, self._source, self._parser = parse, source, parser
        self.doc_id = parse.document() if doc_id is None else doc_id
        self._trees: list[tuple[float, list[Token]]] | None = None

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

    @property
    def trees(self) -> list[tuple[float, list[Token]]]:
        """The weight and the tokens of each tree that `kbest` or `analyses` asked for, best first."""
        # Before Python 3.12, `cached_property` takes a lock, which a forked child could find held.
        if self._trees is None:
            self._trees = self._parse.trees()
        return self._trees

    @property
    def analyses(self) -> list[Analysis]:
        """The same trees, each with how it differs from the first."""
        trees = zip(self.trees, [[], *_kept(self._parse.differences())], strict=True)
        return [Analysis(weight, tokens, dict(differences)) for (weight, tokens), differences in trees]

    def collocations(self) -> list[Collocation]:
        """The tree's links, as `hurma lexcomb build --parse` counts them."""
        return [Collocation(*one) for one in self._parse.collocations()]

    def to_conllu(self) -> str:
        return self._parse.to_conllu()

    def _best_conllu(self) -> str:
        return self.to_conllu().split("\n\n")[0] + "\n\n"

    def to_svg(self) -> str:
        return self._parse.to_svg()

    def to_dot(self) -> str:
        return self._parse.to_dot()

    def to_tikz(self) -> str:
        """The tree for LaTeX's `tikz-dependency`."""
        return _kept(self._parse.to_tikz())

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

    def __reduce__(self) -> tuple[type["Sentence"], tuple[_Stored, None, Any]]:
        return Sentence, (_Stored(self._parse), None, self.doc_id)


def save_counts(counts: Mapping[Collocation, int], path: Path) -> None:
    """Write collocation counts as the TSV that `lexcomb=` and `hurma lexcomb` read."""
    _hurma.write_counts(list(counts.items()), path)
