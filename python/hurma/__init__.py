"""Parses Russian into Universal Dependencies trees, with a grammar that people can edit.

>>> import hurma
>>> [token.deprel for token in hurma.parse("Мальчик читает книгу.")[0]]
['nsubj', 'root', 'obj', 'punct']
"""

from . import _hurma, _parser
from ._chunks import Chunk, chunk
from ._findings import Finding
from ._hurma import HurmaError, Token, __version__
from ._learn import Pin, Report, learn, parse_pinned, train
from ._pandas import to_pandas
from ._parser import Explanation, Parser, evaluate, explain, parse, proofread
from ._results import Analysis, Collocation, Sentence, save_counts
from ._search import Match, MatchedToken, find, find_in_files
from ._spacy import to_spacy

_hurma.rehearse(_parser._Recipe(None, None, None, (), None, False), Pin(1), [("", "")])

__all__ = [
    "Analysis",
    "Chunk",
    "Collocation",
    "Explanation",
    "Finding",
    "HurmaError",
    "Match",
    "MatchedToken",
    "Parser",
    "Pin",
    "Report",
    "Sentence",
    "Token",
    "__version__",
    "chunk",
    "evaluate",
    "explain",
    "find",
    "find_in_files",
    "learn",
    "parse",
    "parse_pinned",
    "proofread",
    "save_counts",
    "to_pandas",
    "to_spacy",
    "train",
]
