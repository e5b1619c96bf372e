"""Conversion to spaCy, which is imported only when it is asked for."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from ._hurma import Token
from ._results import Sentence

if TYPE_CHECKING:
    from spacy.tokens import Doc
    from spacy.vocab import Vocab


@cache
def _russian() -> "Vocab":
    """A bare `Vocab` knows no `lower_`, `is_punct`, `is_stop` and the like."""
    import spacy

    vocab: Vocab = spacy.blank("ru").vocab
    return vocab


def _pieces(sentences: Sequence[Sentence]) -> Iterator[tuple[str, bool]]:
    """The text in turn: what stands between tokens, and with `True` each token."""
    source: str | None = None
    end: int | None = None
    for sentence in sentences:
        start = sentence[0].start
        if end is None:
            # Blank space at the start of a text is kept, and the text before a later sentence is not.
            end = 0 if sentence.to_dict()["sent_id"] == "1" else start
        elif sentence._source is not source or start < end:
            yield " ", False
            end = start
        source = sentence._source
        for token in sentence:
            gap = " " * (token.start - end) if source is None else source[end : token.start]
            # Letters there belong to sentences that were left out.
            yield " " * len(gap) if any(map(str.isalnum, gap)) else gap, False
            form = token.form if source is None else source[token.start : token.end]
            yield form, True
            end = token.start + len(form)
    if source is not None and source[end:].isspace():
        yield source[end:], False


def annotated(
    vocab: "Vocab", words: list[str], spaces: list[bool], places: list[int], tokens: list[Token]
) -> "Doc":
    """A `Doc` whose words at `places` are `tokens`. The rest are blank space, and hang on a neighbour."""
    from spacy.tokens import Doc

    lemmas, pos, morphs, deps = words.copy(), *([blank] * len(words) for blank in ("SPACE", "", "dep"))
    first = places[0] if places else 0
    heads = [first if place <= first else place - 1 for place in range(len(words))]
    for index, (place, token) in enumerate(zip(places, tokens, strict=True)):
        lemmas[place], pos[place], morphs[place] = token.lemma, token.upos, token.feats
        heads[place] = places[index + (token.head or token.id) - token.id]
        deps[place] = token.deprel if token.head else "ROOT"
    return Doc(vocab, words, spaces, lemmas=lemmas, pos=pos, morphs=morphs, heads=heads, deps=deps)


def to_spacy(sentences: Sentence | Iterable[Sentence], vocab: "Vocab | None" = None) -> "Doc":
    """One `Doc` with the lemmas, tags, features and trees. Pass `nlp.vocab` to use it with `nlp`.

    For the sentences of one string, `doc.text` is that string, so the tokens' offsets index it. As in
    spaCy, blank space other than one space after a word is a token.
    """
    sentences = [sentences] if isinstance(sentences, Sentence) else list(sentences)
    words: list[str] = []
    spaces: list[bool] = []
    places = []
    for piece, is_token in _pieces(sentences):
        if is_token:
            places.append(len(words))
        elif words and piece.startswith(" "):
            piece, spaces[-1] = piece[1:], True
        if piece:
            words.append(piece)
            spaces.append(False)
    tokens = [token for sentence in sentences for token in sentence]
    return annotated(_russian() if vocab is None else vocab, words, spaces, places, tokens)
