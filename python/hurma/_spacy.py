"""Conversion to spaCy, which is imported only when it is asked for."""

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from ._chunks import chunker
from ._hurma import Token
from ._results import Sentence

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span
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


def _conllu(words: list[Any]) -> str:
    """Some words of a `Doc` as a tree. Only the first word with no head among them is the root."""
    ids = {word.i: id for id, word in enumerate(words, 1)}
    tops = [word.i for word in words if word.head.i == word.i or word.head.i not in ids]
    lines = []
    for word in words:
        if word.i in tops:
            head, deprel = (0, "root") if word.i == tops[0] else (ids[tops[0]], "dep")
        else:
            head, deprel = ids[word.head.i], word.dep_ or "dep"
        form, upos = " ".join(word.text.split()), word.pos_ if word.pos_ not in ("", "SPACE") else "X"
        lines.append(
            f"{ids[word.i]}\t{form}\t_\t{upos}\t_\t{str(word.morph) or '_'}\t{head}\t{deprel}\t_\t_\n"
        )
    return "".join(lines)


def noun_chunks(doclike: "Doc | Span") -> Iterator[tuple[int, int, int]]:
    """What `doc.noun_chunks` calls. It reads the `Doc`'s own tags and trees, so it follows edits to them."""
    doc = doclike.doc
    if all(word.is_space for word in doclike):
        return
    if not doc.has_annotation("DEP"):
        raise ValueError("noun chunks need trees: run the `hurma` component first")
    label = doc.vocab.strings.add("NP")
    for sentence in doclike.sents:
        words = [word for word in sentence if not word.is_space]
        for *_, first, last in chunker().chunk_conllu(_conllu(words), True):
            yield words[first].i, words[last].i + 1, label


def _blank_heads(size: int, places: list[int], openings: Container[int]) -> list[int]:
    """A head for each place as if it were blank space: the one before, or its sentence's first word."""
    words, heads = set(places), [place - 1 for place in range(size)]
    for start in (place for place in range(size) if place == 0 or place in openings):
        end = start
        while end < size and end not in words and (end == start or end not in openings):
            end += 1
        has_word = end in words and end not in openings
        heads[start:end] = [end if has_word else start] * (end - start)
    return heads


def annotated(
    vocab: "Vocab",
    words: list[str],
    spaces: list[bool],
    places: list[int],
    tokens: list[Token],
    openings: Container[int] = (),
) -> "Doc":
    """A `Doc` whose words at `places` are `tokens`. The rest are blank space, and hang on a neighbour.

    Blank space ends a sentence, unless it stands at one of the `openings` of sentences.
    """
    from spacy.tokens import Doc

    heads = _blank_heads(len(words), places, openings)
    lemmas, pos, morphs = words.copy(), ["SPACE"] * len(words), [""] * len(words)
    deps = ["ROOT" if head == place else "dep" for place, head in enumerate(heads)]
    for index, (place, token) in enumerate(zip(places, tokens, strict=True)):
        lemmas[place], pos[place], morphs[place] = token.lemma, token.upos, token.feats
        heads[place] = places[index + (token.head or token.id) - token.id]
        deps[place] = token.deprel if token.head else "ROOT"
    doc = Doc(vocab, words, spaces, lemmas=lemmas, pos=pos, morphs=morphs, heads=heads, deps=deps)
    doc.noun_chunks_iterator = noun_chunks
    return doc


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
