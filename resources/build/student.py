"""Train the small network that ships. reqloom.analysis.network runs the same layers in NumPy.

student.py CORPORA WORK [EPOCHS]
"""

import random
import sys
from collections import defaultdict
from functools import cache
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn.functional import cross_entropy, dropout, embedding_bag, pad

from layers import Outputs, fit, seed_everything
from lessons import SOURCES, Lesson, load_lessons
from reqloom.analysis.network.spelling_rows import (
    HASHED_ROWS,
    HASHED_SLOTS,
    PIECE_SLOTS,
    hashed_rows,
    piece_rows,
)
from teacher import minilm_folder
from treebanks import english_treebanks, label_set, relation_set
from variations import Variations

EPOCHS = 20
WIDTH, MEMORY, INNER = 128, 112, 64
BATCH_WORDS = 1200
# The share of each source that one epoch sees.
SHARES = {"treebanks": 1.0, "requirements": 1.0, "masc": 0.5, "wordnet": 0.3}
# Every such treebank sentence is kept out of training, to calibrate the confidence on.
HELD_OUT = 40


@cache
def vocabulary() -> dict[str, int]:
    pieces = (minilm_folder() / "vocab.txt").read_text(encoding="utf-8").split("\n")[:-1]
    return {piece: row for row, piece in enumerate(pieces)}


@cache
def rows_of(word: str) -> list[int]:
    pieces = piece_rows(word, vocabulary())
    return hashed_rows(word) + pieces + [0] * (PIECE_SLOTS - len(pieces))


def word_rows(sentences: list[list[str]]) -> Tensor:
    return torch.from_numpy(np.array([[rows_of(word) for word in words] for words in sentences]))


def window(layer: nn.Linear, inputs: Tensor) -> Tensor:
    edged = pad(inputs, (0, 0, 1, 1))
    outputs: Tensor = layer(torch.cat([edged[:, :-2], inputs, edged[:, 2:]], dim=-1)).relu()
    return inputs + outputs


class Student(nn.Module):
    """Batches hold sentences of one length, since the backward LSTM must see no padding."""

    def __init__(self, labels: int, relations: int) -> None:
        super().__init__()
        pieces = load_file(minilm_folder() / "model.safetensors")
        vectors = pieces["embeddings.word_embeddings.weight"]
        self.piece_vectors = (vectors - vectors.mean(0)) / vectors.std()
        self.piece = nn.Linear(vectors.shape[1], WIDTH, bias=False)
        self.hashed = nn.Parameter(torch.randn(HASHED_ROWS, WIDTH) * 0.03)
        self.spaced = nn.Embedding(2, WIDTH)
        self.hint = nn.Embedding(labels + 1, WIDTH, padding_idx=0)
        self.spaced.weight.data *= 0.1
        self.hint.weight.data *= 0.3
        self.windows = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in range(2))
        self.lower = nn.LSTM(WIDTH, MEMORY, batch_first=True, bidirectional=True)
        self.upper = nn.LSTM(2 * MEMORY, MEMORY, batch_first=True, bidirectional=True)
        self.outputs = Outputs(WIDTH + 2 * MEMORY, INNER, labels, relations)

    def embed(self, rows: Tensor, spaced: Tensor) -> Tensor:
        hashed, pieces = rows.flatten(0, 1).split([HASHED_SLOTS, PIECE_SLOTS], dim=1)
        kept = torch.ones(hashed.shape)
        if self.training:
            # So that words which training never saw are no surprise.
            kept[:, 0] = torch.rand(len(kept)) > 0.2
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
        return vectors * dropout(torch.ones_like(vectors[:, :1]), 0.12, self.training)

    def loss(self, batch: list[Lesson]) -> Tensor:
        labels, label_shares, heads, head_shares, relations, spaced = (
            torch.from_numpy(np.array([getattr(lesson, name) for lesson in batch]))
            for name in ("labels", "label_shares", "heads", "head_shares", "relations", "spaced")
        )
        rows = word_rows([lesson.words for lesson in batch])
        rows, hints = with_hints(rows, labels[..., 0], label_shares[..., 0])
        with torch.autocast("cpu"):
            hidden = self(rows, spaced.long(), hints)
            arcs, lower, upper = self.outputs.arcs(hidden, torch.ones_like(spaced))
            scored = self.outputs.relations(lower, upper, heads[..., 0])
            label_scores = self.outputs.label(hidden).float()
        relation_loss = cross_entropy(scored.flatten(0, 1), relations.flatten(), reduction="none")
        total: Tensor = (
            -1.5 * (label_scores.log_softmax(-1).gather(2, labels) * label_shares).sum()
            - (arcs.log_softmax(-1).gather(2, heads) * head_shares).sum()
            + (relation_loss * head_shares[..., 0].flatten()).sum()
        )
        return total / BATCH_WORDS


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


def equal_length_batches(lessons: list[Lesson]) -> list[list[Lesson]]:
    by_length = defaultdict(list)
    for lesson in lessons:
        by_length[len(lesson.words)].append(lesson)
    result = []
    for length, group in by_length.items():
        random.shuffle(group)
        count = -(-len(group) * length // BATCH_WORDS)
        result += [group[i::count] for i in range(min(count, len(group)))]
    random.shuffle(result)
    return result


def main(corpora: Path, work: Path, epochs: int) -> None:
    seed_everything()
    gold = english_treebanks(corpora)
    labels, relations = label_set(gold), relation_set(gold)
    sources = {name: load_lessons(work / f"{name}.npz") for name in SOURCES}
    del sources["treebanks"][::HELD_OUT]
    variations = Variations(labels, relations)

    def next_epoch() -> list[list[Lesson]]:
        return equal_length_batches(
            [
                variations.vary(lesson, name == "requirements")
                for name, lessons in sources.items()
                for lesson in lessons
                if random.random() < SHARES[name] and len(lesson.words) <= 100
            ]
        )

    student = Student(len(labels), len(relations))
    optimiser = torch.optim.AdamW(student.parameters(), 3e-3, (0.9, 0.98), fused=True)
    fit(student, optimiser, epochs, next_epoch, student.loss)
    torch.save(student.state_dict(), work / "student.pt")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]) if sys.argv[3:] else EPOCHS)
