"""The teacher: the encoder, a BiLSTM, a biaffine score for heads, and classifiers for relations and tags."""

import zlib
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

import torch
from torch import Tensor, nn
from torch.nn.functional import embedding_bag, leaky_relu
from torch.nn.utils.rnn import pad_sequence

from encoder import END, MOST_PIECES, PAD, START, UNKNOWN, WIDTH, Dropout, Encoder, Pretrained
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
        # By word, with the sentences end to end: how many pieces it has, and the place of its last one.
        self.sizes = torch.tensor([len(word) for words in splits for word in words])
        self.ends = self.sizes.cumsum(0) + 2 * torch.arange(len(trees)).repeat_interleave(self.lengths)
        own = [_grammeme_rows(word.form) for tree in trees for word in tree]
        self.grammemes = torch.tensor([row for rows in own for row in rows], dtype=torch.long)
        self.grammeme_starts = torch.tensor([0, *accumulate(map(len, own[:-1]))])
        self.grammeme_shares = torch.tensor([share for rows in own for share in rows.values()])
        self.is_word = torch.arange(int(self.lengths.max())) < self.lengths[:, None]

    def means(self, pieces: Tensor) -> Tensor:
        """From `[piece, unit]` to `[word, unit]`."""
        in_word = self.pieces[self.pieces != PAD]
        inner = ((in_word != START) & (in_word != END)).nonzero()[:, 0]
        means: Tensor = embedding_bag(inner, pieces, self.sizes.cumsum(0) - self.sizes, mode="mean")
        return means


class _BothWays(nn.Module):  # type: ignore[misc]
    """A BiLSTM layer. PyTorch's own is many times slower on sentences of unequal length."""

    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.onward, self.back = (nn.LSTM(inputs, HIDDEN, batch_first=True) for _ in range(2))

    def forward(self, words: Tensor, lengths: Tensor) -> Tensor:
        mirror = ((lengths[:, None] - 1 - torch.arange(words.shape[1])) % words.shape[1])[..., None]
        back = self.back(words.gather(1, mirror.expand_as(words)))[0]
        return torch.cat([self.onward(words)[0], back.gather(1, mirror.expand_as(back))], dim=2)


class Teacher(nn.Module):  # type: ignore[misc]
    def __init__(self, source: Pretrained, outline: Outline) -> None:
        super().__init__()
        self.outline = outline
        self.encoder = Encoder(source, outline.layers)
        self.mix = nn.Parameter(torch.zeros(2, outline.layers))
        self.grammemes = nn.EmbeddingBag(GRAMMEME_ROWS, GRAMMEME_WIDTH, mode="sum")
        nn.init.normal_(self.grammemes.weight, std=0.3)
        self.treebanks = nn.Embedding(len(outline.treebanks), GRAMMEME_WIDTH)
        nn.init.zeros_(self.treebanks.weight)
        self.dropout = Dropout(DROPOUT)
        self.words = nn.Linear(2 * WIDTH, WIDTH)
        self.lstm = nn.ModuleList(map(_BothWays, (WIDTH + GRAMMEME_WIDTH, 2 * HIDDEN)))
        self.as_head, self.as_dependent, self.label_head, self.label_dependent = (
            nn.Linear(2 * HIDDEN, LINK) for _ in range(4)
        )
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
        for_mean, for_last = torch.einsum("kl,lpu->kpu", self.mix.softmax(dim=1), self.encoder(pieces))
        read = self.words(self.dropout(torch.cat([batch.means(for_mean), for_last[batch.ends]], dim=1)))
        known = self.grammemes(batch.grammemes, batch.grammeme_starts, batch.grammeme_shares)
        known = self.dropout(known) + self.treebanks(batch.treebanks.repeat_interleave(batch.lengths))
        states = read.new_zeros(*batch.is_word.shape, WIDTH + GRAMMEME_WIDTH)
        states[batch.is_word] = torch.cat([read, known], dim=1)
        for layer in self.lstm:
            states = self.dropout(layer(states, batch.lengths))
        return states

    def _through(self, layer: nn.Module, states: Tensor) -> Tensor:
        hidden: Tensor = self.dropout(leaky_relu(layer(states), 0.1))
        return hidden

    def heads(self, batch: Batch, states: Tensor) -> Tensor:
        """Scores by `[sentence, dependent, head]`. The root is its own head."""
        query = self.query(self._through(self.as_dependent, states))
        scores: Tensor = query @ self._through(self.as_head, states).transpose(1, 2)
        scores = scores + torch.diag_embed(self.root(states)[..., 0])
        return scores.masked_fill(~batch.is_word[:, None], -1e4)

    def relations(self, states: Tensor, heads: Tensor) -> Tensor:
        """Scores by `[sentence, dependent, relation]` for these heads."""
        head = self._through(self.label_head, states).gather(1, heads[..., None].expand(-1, -1, LINK))
        dependent = self._through(self.label_dependent, states)
        scores: Tensor = self.relation(torch.cat([head, dependent, head * dependent], dim=2))
        return scores


def is_projective_tree(heads: list[int]) -> bool:
    spans = [sorted((word, head if head != word else -1)) for word, head in enumerate(heads)]
    roots = heads
    for _ in range(len(heads).bit_length()):
        roots = [roots[above] for above in roots]
    is_tree = len(set(roots)) == 1 and heads[roots[0]] == roots[0]
    return is_tree and not any(start < inner < end < outer for start, end in spans for inner, outer in spans)


def best_projective_tree(scores: Tensor) -> list[int]:
    """Eisner's decoder over `[dependent, head]`. The one root is its own head."""
    weights, words = scores.tolist(), len(scores)
    if is_projective_tree(likeliest := scores.argmax(1).tolist()):
        return list(likeliest)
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
