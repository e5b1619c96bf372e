"""Conversion to spaCy, which is imported only when it is asked for."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._results import Sentence

if TYPE_CHECKING:
    from spacy.tokens import Doc
    from spacy.vocab import Vocab


def to_spacy(sentences: Sentence | Iterable[Sentence], vocab: "Vocab | None" = None) -> "Doc":
    """One `Doc` with the lemmas, tags, features and trees. Pass `nlp.vocab` to use it with `nlp`."""
    from spacy.tokens import Doc
    from spacy.vocab import Vocab

    tokens = [
        token for one in ([sentences] if isinstance(sentences, Sentence) else sentences) for token in one
    ]
    return Doc(
        Vocab() if vocab is None else vocab,
        words=[token.form for token in tokens],
        spaces=[token.space_after and place + 1 < len(tokens) for place, token in enumerate(tokens)],
        lemmas=[token.lemma for token in tokens],
        pos=[token.upos for token in tokens],
        morphs=[token.feats for token in tokens],
        heads=[place + (token.head or token.id) - token.id for place, token in enumerate(tokens)],
        deps=[token.deprel if token.head else "ROOT" for token in tokens],
    )
