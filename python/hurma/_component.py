"""The spaCy pipeline component `hurma`. spaCy imports this module through an entry point."""

import json
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import minibatch

from ._hurma import Token
from ._parser import Parser
from ._results import Sentence
from ._spacy import annotated

_ASSIGNED = ["LEMMA", "POS", "MORPH", "HEAD", "DEP"]


def _retokenize(doc: Doc, tokens: list[Token]) -> list[int]:
    """Split and merge the words of `doc` into `tokens`, and return their places."""
    edges = {edge for token in tokens for edge in (token.start, token.end)}
    with doc.retokenize() as change:
        for word in doc:
            if cuts := [at for at in range(1, len(word)) if word.idx + at in edges]:
                parts = [word.text[start:end] for start, end in pairwise([0, *cuts, len(word)])]
                change.split(word, parts, heads=[(word, 0)] * len(parts))
    with doc.retokenize() as change:
        for token in tokens:
            if len(span := doc.char_span(token.start, token.end, alignment_mode="expand")) > 1:
                change.merge(span)
    starts = [word.idx for word in doc]
    return [bisect_right(starts, token.start) - 1 for token in tokens]


class Component:
    """Gives a `Doc` its sentences, lemmas, parts of speech, features and trees."""

    def __init__(self, parser: Parser, retokenize: bool) -> None:
        self.parser, self.retokenize = parser, retokenize

    def __call__(self, doc: Doc) -> Doc:
        return self._annotate(doc, self.parser.parse(doc.text))

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        for batch in minibatch(docs, size=batch_size):
            yield from map(self._annotate, batch, self.parser.parse_batch([doc.text for doc in batch]))

    def _parse_words(self, doc: Doc, sentences: list[Sentence]) -> list[Sentence]:
        """Parse the document's own words, in its own sentences if it has them and else in hurma's."""
        own = doc.has_annotation("SENT_START")
        starts = [one.start_char for one in doc.sents] if own else [one[0].start for one in sentences]
        words = (word for word in doc if not word.is_space)
        lines = (
            json.dumps(
                {"tokens": [{"form": word.text, "space_after": _is_spaced(doc, word.i)} for word in group]}
            )
            for _, group in groupby(words, lambda word: bisect_right(starts, word.idx))
        )
        return self.parser.parse("\n".join(lines), input="readings")

    def _annotate(self, doc: Doc, sentences: list[Sentence]) -> Doc:
        tokens = [
            token
            for one in (sentences if self.retokenize else self._parse_words(doc, sentences))
            for token in one
        ]
        if not tokens:
            return doc
        places = (
            _retokenize(doc, tokens) if self.retokenize else [word.i for word in doc if not word.is_space]
        )
        words, spaces = [word.text for word in doc], [bool(word.whitespace_) for word in doc]
        return doc.from_array(
            _ASSIGNED, annotated(doc.vocab, words, spaces, places, tokens).to_array(_ASSIGNED)
        )


def _is_spaced(doc: Doc, place: int) -> bool:
    return bool(doc[place].whitespace_) or place + 1 == len(doc) or bool(doc[place + 1].is_space)


def make_component(
    nlp: Language,
    name: str,
    grammar: str | None,
    model: str | None,
    lexcomb: str | None,
    k: dict[str, float] | None,
    strict: bool,
    retokenize: bool,
) -> Component:
    """The settings are those of `Parser`. With `retokenize` off, the document keeps its own words."""
    parser = Parser(grammar, model=model, lexcomb=lexcomb, k=k, strict=strict, confidence=False)
    return Component(parser, retokenize)


Language.factory(
    "hurma",
    default_config=dict(grammar=None, model=None, lexcomb=None, k=None, strict=False, retokenize=True),
    assigns=[
        "token.lemma",
        "token.pos",
        "token.morph",
        "token.head",
        "token.dep",
        "token.is_sent_start",
        "doc.sents",
    ],
    retokenizes=True,
    func=make_component,
)
