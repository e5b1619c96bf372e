"""The teacher: the encoder, a BiLSTM, a biaffine score for heads, and classifiers for relations and tags."""

import zlib
from dataclasses import dataclass
from functools import cache

import torch
from torch import Tensor, nn
from torch.nn.utils.rnn import pack_padded_sequence, pad_packed_sequence, pad_sequence

from encoder import END, MOST_PIECES, PAD, START, UNKNOWN, WIDTH, Encoder, Pretrained
from inflection import grammemes
from trees import Tree, Word

GRAMMEME_ROWS, GRAMMEME_WIDTH, HIDDEN, LINK = 2048, 128, 192, 192
DROPOUT, MASKED_PIECES = 0.2, 0.06


@dataclass
class Outline:
    """What a network is built from, saved with its weights."""

    layers: int
    relations: list[str]
    tags: list[str]
    treebanks: list[str]
    """Their conventions differ, so the network is told which one it is to follow."""


def tag(word: Word) -> str:
    return f"{word.upos} {word.feats.get('Case', '_')}"


@cache
def _grammeme_rows(form: str) -> dict[int, float]:
    shares = grammemes(form).items()
    return {zlib.crc32(name.encode()) % GRAMMEME_ROWS: 0.5 + 0.5 * share for name, share in shares}


class Batch:
    def __init__(self, source: Pretrained, trees: list[Tree], treebanks: list[int]) -> None:
        self.treebanks = torch.tensor(treebanks)
        self.lengths = torch.tensor([len(tree) for tree in trees])
        # A word of very many pieces keeps its last ones, which hold the ending.
        splits = [[source.split(word.form)[-(MOST_PIECES // len(tree)) :] for word in tree] for tree in trees]
        rows = [torch.tensor([START, *(piece for word in words for piece in word), END]) for words in splits]
        self.pieces = pad_sequence(rows, batch_first=True, padding_value=PAD)
        # `[mean or last, sentence, word, piece]`: each piece's share in each word.
        self.shares = torch.zeros(2, len(trees), int(self.lengths.max()), self.pieces.shape[1])
        for sentence, words in enumerate(splits):
            end = 1
            for word, pieces in enumerate(words):
                end += len(pieces)
                self.shares[0, sentence, word, end - len(pieces) : end] = 1 / len(pieces)
                self.shares[1, sentence, word, end - 1] = 1
        self.grammemes = torch.zeros(*self.shares.shape[1:3], GRAMMEME_ROWS)
        for sentence, tree in enumerate(trees):
            for word, own in enumerate(_grammeme_rows(word.form) for word in tree):
                self.grammemes[sentence, word, list(own)] = torch.tensor(list(own.values()))
        self.is_word = torch.arange(self.shares.shape[2]) < self.lengths[:, None]


def _hidden_layer() -> nn.Module:
    return nn.Sequential(nn.Linear(2 * HIDDEN, LINK), nn.LeakyReLU(0.1), nn.Dropout(DROPOUT))


class Teacher(nn.Module):  # type: ignore[misc]
    def __init__(self, source: Pretrained, outline: Outline) -> None:
        super().__init__()
        self.outline = outline
        self.encoder = Encoder(source, outline.layers)
        self.mix = nn.Parameter(torch.zeros(2, outline.layers))
        self.grammemes = nn.Linear(GRAMMEME_ROWS, GRAMMEME_WIDTH)
        nn.init.normal_(self.grammemes.weight, std=0.3)
        self.treebanks = nn.Embedding(len(outline.treebanks), GRAMMEME_WIDTH)
        nn.init.zeros_(self.treebanks.weight)
        self.dropout = nn.Dropout(DROPOUT)
        inputs = 2 * WIDTH + GRAMMEME_WIDTH
        self.lstm = nn.LSTM(inputs, HIDDEN, 2, batch_first=True, dropout=DROPOUT, bidirectional=True)
        self.as_head, self.as_dependent = _hidden_layer(), _hidden_layer()
        self.label_head, self.label_dependent = _hidden_layer(), _hidden_layer()
        self.query = nn.Linear(LINK, LINK)
        self.root = nn.Linear(2 * HIDDEN, 1)
        self.relation = nn.Linear(3 * LINK, len(outline.relations))
        self.tags = nn.Linear(2 * HIDDEN, len(outline.tags))

    def states(self, batch: Batch) -> Tensor:
        pieces = batch.pieces
        if self.training:
            pieces = pieces.masked_fill(
                (torch.rand(pieces.shape) < MASKED_PIECES) & (pieces > UNKNOWN), UNKNOWN
            )
        mixed = torch.einsum("kl,lspu->kspu", self.mix.softmax(dim=1), self.encoder(pieces))
        known = self.grammemes(batch.grammemes) + self.treebanks(batch.treebanks)[:, None]
        words = self.dropout(torch.cat([*(batch.shares @ mixed), known], dim=2))
        packed = pack_padded_sequence(words, batch.lengths, batch_first=True, enforce_sorted=False)
        states: Tensor = self.dropout(pad_packed_sequence(self.lstm(packed)[0], batch_first=True)[0])
        return states

    def heads(self, batch: Batch, states: Tensor) -> Tensor:
        """Scores by `[sentence, dependent, head]`. The root is its own head."""
        scores: Tensor = self.query(self.as_dependent(states)) @ self.as_head(states).transpose(1, 2)
        scores = scores + torch.diag_embed(self.root(states)[..., 0])
        return scores.masked_fill(~batch.is_word[:, None], -1e4)

    def relations(self, states: Tensor, heads: Tensor) -> Tensor:
        """Scores by `[sentence, dependent, relation]` for these heads."""
        head = self.label_head(states).gather(1, heads[..., None].expand(-1, -1, LINK))
        dependent = self.label_dependent(states)
        scores: Tensor = self.relation(torch.cat([head, dependent, head * dependent], dim=2))
        return scores


def best_projective_tree(scores: Tensor) -> list[int]:
    """Eisner's decoder over `[dependent, head]`. The one root is its own head."""
    weights, words = scores.tolist(), len(scores)
    # By the head and the other end of a span: its best weight, and where it is split.
    complete = {(word, word): (0.0, word) for word in range(words)}
    linked: dict[tuple[int, int], tuple[float, int]] = {}
    for length in range(1, words):
        for start, end in ((start, start + length) for start in range(words - length)):
            inside, split = max(
                (complete[start, at][0] + complete[end, at + 1][0], at) for at in range(start, end)
            )
            linked[start, end] = inside + weights[end][start], split
            linked[end, start] = inside + weights[start][end], split
            for head, edge, children in (
                (start, end, range(start + 1, end + 1)),
                (end, start, range(start, end)),
            ):
                complete[head, edge] = max(
                    (linked[head, at][0] + complete[at, edge][0], at) for at in children
                )
    root = max(range(words), key=lambda at: complete[at, 0][0] + complete[at, words - 1][0] + weights[at][at])
    heads, pending = [root] * words, [(root, 0), (root, words - 1)]
    while pending:
        head, edge = pending.pop()
        if head != edge:
            child = complete[head, edge][1]
            heads[child], split = head, linked[head, child][1]
            pending += [(child, edge), (min(head, child), split), (max(head, child), split + 1)]
    return heads
