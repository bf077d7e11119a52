"""The small network that ships. reqloom.analysis.network runs the same layers in NumPy."""

import random
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy, dropout, embedding_bag, pad

from layers import Outputs, fit
from lessons import Lesson
from reqloom.analysis.network.spelling_rows import (
    HASHED_ROWS,
    HASHED_SLOTS,
    Clues,
    hashed_rows,
    meaning_rows,
)

WIDTH, MEMORY, INNER = 128, 112, 64
# Every such treebank sentence is kept out of training, to calibrate the confidence on.
HELD_OUT = 40


def window(layer: nn.Linear, inputs: Tensor) -> Tensor:
    edged = pad(inputs, (0, 0, 1, 1))
    outputs: Tensor = layer(torch.cat([edged[:, :-2], inputs, edged[:, 2:]], dim=-1)).relu()
    return inputs + outputs


class Student(nn.Module):
    """Batches hold sentences of one length, since the backward LSTM must see no padding."""

    def __init__(
        self,
        labels: list[str],
        relations: list[str],
        pieces: list[str],
        source: Tensor | Clues,
        dropped: float,
        batch_words: int,
    ) -> None:
        """`source` is the word pieces' given vectors, or the clues whose vectors are learnt."""
        super().__init__()
        self.labels, self.relations, self.pieces = labels, relations, pieces
        self.dropped, self.batch_words = dropped, batch_words
        vocabulary = {piece: row for row, piece in enumerate(pieces)}
        clues = None if isinstance(source, Tensor) else source
        self.rows_of = cache(lambda w: hashed_rows(w) + meaning_rows(w, vocabulary, clues, 0))
        self.label_parts = label_parts(labels) if clues else None
        if isinstance(source, Tensor):
            self.piece_vectors = source
        else:
            self.piece_vectors = nn.Parameter(torch.randn(len(pieces), WIDTH))
        self.piece = nn.Linear(self.piece_vectors.shape[1], WIDTH, bias=False)
        self.hashed = nn.Parameter(torch.randn(HASHED_ROWS, WIDTH) * 0.03)
        self.spaced = nn.Embedding(2, WIDTH)
        self.hint = nn.Embedding(len(labels) + 1, WIDTH, padding_idx=0)
        self.spaced.weight.data *= 0.1
        self.hint.weight.data *= 0.3
        self.windows = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in range(2))
        self.lower = nn.LSTM(WIDTH, MEMORY, batch_first=True, bidirectional=True)
        self.upper = nn.LSTM(2 * MEMORY, MEMORY, batch_first=True, bidirectional=True)
        self.outputs = Outputs(WIDTH + 2 * MEMORY, INNER, len(labels), len(relations))
        if self.label_parts is not None:
            self.part = nn.Linear(WIDTH + 2 * MEMORY, self.label_parts.shape[1], bias=False)

    def word_rows(self, sentences: Sequence[Sequence[str]]) -> Tensor:
        return torch.from_numpy(np.array([[*map(self.rows_of, words)] for words in sentences]))

    def label_weights(self) -> Tensor:
        if self.label_parts is None:
            return self.outputs.label.weight
        return self.outputs.label.weight + self.label_parts @ self.part.weight

    def label_scores(self, hidden: Tensor) -> Tensor:
        return (hidden @ self.label_weights().T).float() + self.outputs.label.bias

    def embed(self, rows: Tensor, spaced: Tensor) -> Tensor:
        hashed, pieces = rows.flatten(0, 1).tensor_split([HASHED_SLOTS], dim=1)
        kept = torch.ones(hashed.shape)
        if self.training:
            # So that words which training never saw are no surprise.
            kept[:, 0] = torch.rand(len(kept)) > 0.08 + self.dropped
            pieces = pieces * (torch.rand(len(pieces), 1) > 0.03)
        spelling = embedding_bag(hashed, self.hashed, mode="sum", per_sample_weights=kept)
        meaning = self.piece(embedding_bag(pieces, self.piece_vectors, padding_idx=0))
        vectors: Tensor = (spelling + meaning).view(*rows.shape[:2], WIDTH) + self.spaced(spaced)
        return vectors

    def forward(self, rows: Tensor, spaced: Tensor, hints: Tensor) -> Tensor:
        local = self.drop(self.embed(rows, spaced)) + self.hint(hints + 1)
        for layer in self.windows:
            local = window(layer, local)
        local = self.drop(local)
        wide = self.drop(self.lower(local)[0])
        return torch.cat([local, wide + self.upper(wide)[0]], dim=-1)

    def drop(self, vectors: Tensor) -> Tensor:
        """One mask a sentence: it costs less than one a word."""
        return vectors * dropout(torch.ones_like(vectors[:, :1]), self.dropped, self.training)

    def loss(self, batch: list[Lesson]) -> Tensor:
        labels, label_shares, heads, head_shares, relations, spaced = (
            torch.from_numpy(np.array([getattr(lesson, name) for lesson in batch]))
            for name in ("labels", "label_shares", "heads", "head_shares", "relations", "spaced")
        )
        rows = self.word_rows([lesson.words for lesson in batch])
        rows, hints = with_hints(rows, labels[..., 0], label_shares[..., 0])
        with torch.autocast("cpu"):
            hidden = self(rows, spaced.long(), hints)
            arcs, lower, upper = self.outputs.arcs(hidden, torch.ones_like(spaced))
            scored = self.outputs.relations(lower, upper, heads[..., 0])
            label_scores = self.label_scores(hidden)
        relation_loss = cross_entropy(scored.flatten(0, 1), relations.flatten(), reduction="none")
        total: Tensor = (
            -1.5 * (label_scores.log_softmax(-1).gather(2, labels) * label_shares).sum()
            - (arcs.log_softmax(-1).gather(2, heads) * head_shares).sum()
            + (relation_loss * head_shares[..., 0].flatten()).sum()
        )
        return total / self.batch_words


def with_hints(rows: Tensor, labels: Tensor, shares: Tensor) -> tuple[Tensor, Tensor]:
    """Reveals some labels, as a user's fixes or another tagger will.

    Some of those words are swapped for others, so that a hint counts for more than the word.
    """
    draw = torch.rand(len(rows), 1)
    rate = torch.where(draw < 0.03, 1.0, torch.where(draw < 0.2, 0.1 + (1 - shares), 0.0))
    hinted = (torch.rand(labels.shape) < rate) & (shares > 0)
    swapped = hinted & (torch.rand(labels.shape) < 0.3) & (draw >= 0.03)
    others = rows.flatten(0, 1)[torch.randperm(labels.numel())].view_as(rows)
    return torch.where(swapped[..., None], others, rows), torch.where(hinted, labels, -1)


def equal_length_batches(lessons: list[Lesson], words: int) -> list[list[Lesson]]:
    by_length = defaultdict(list)
    for lesson in lessons:
        by_length[len(lesson.words)].append(lesson)
    result = []
    for length, group in by_length.items():
        random.shuffle(group)
        count = -(-len(group) * length // words)
        result += [group[i::count] for i in range(min(count, len(group)))]
    random.shuffle(result)
    return result


def label_parts(labels: list[str]) -> Tensor:
    """Which features each positional code has, so that rare codes learn from common ones."""
    rows = [
        {upos, *(f"{c}{n}{x}" for n, x in enumerate(code) for c in (code[0], "")), *code[1:]}
        for upos, code in map(str.split, labels)
    ]
    parts = sorted(set().union(*rows))
    return torch.tensor([[0.5 * (part in row) for part in parts] for row in rows])


def train_student(student: Student, epochs: int, next_lessons: Callable[[], list[Lesson]]) -> None:
    def next_epoch() -> list[list[Lesson]]:
        return equal_length_batches(next_lessons(), student.batch_words)

    optimiser = torch.optim.AdamW(student.parameters(), 3e-3, (0.9, 0.98), fused=True)
    fit(student, optimiser, epochs, next_epoch, student.loss)
    student.requires_grad_(False)
