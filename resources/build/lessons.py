"""What the small network learns from: treebanks, and text that the teacher has labelled.

lessons.py CORPORA WORDNET WORK
"""

import random
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import torch

from layers import IGNORED, batches, own_heads, seed_everything
from reqloom.analysis.tokens import Tokeniser
from reqloom.lexicons.kinds import ABBREVIATIONS
from reqloom.lexicons.lexicons import Lexicons
from teacher import Teacher, piece_count
from treebanks import Example, english_treebanks, label_set, relation_set, training_text

CHOICES = 3
LONGEST = 90
SOURCES = ("treebanks", "requirements", "masc", "wordnet")
_PARTS = ("labels", "label_shares", "heads", "head_shares", "relations")


@dataclass
class Lesson:
    """A sentence with each word's likeliest labels and heads, and its relation to the first."""

    words: list[str]
    spaced: list[bool]
    labels: np.ndarray
    label_shares: np.ndarray
    heads: np.ndarray
    head_shares: np.ndarray
    relations: np.ndarray

    def part(self, first: int, stop: int) -> "Lesson":
        heads = self.heads[first:stop] - first
        inside = (heads >= 0) & (heads < stop - first)
        return replace(
            self,
            words=self.words[first:stop],
            spaced=self.spaced[first:stop],
            labels=self.labels[first:stop],
            label_shares=self.label_shares[first:stop],
            heads=heads.clip(0, stop - first - 1),
            head_shares=self.head_shares[first:stop] * inside,
            relations=self.relations[first:stop],
        )


def certain(values: list[int]) -> tuple[np.ndarray, np.ndarray]:
    choices = np.zeros((len(values), CHOICES), np.int64)
    shares = np.zeros(choices.shape, np.float32)
    choices[:, 0] = np.maximum(values, 0)
    shares[:, 0] = np.array(values) >= 0
    return choices, shares


def gold_lesson(example: Example, labels: list[str], relations: list[str]) -> Lesson:
    return Lesson(
        example.words,
        example.spaced,
        *certain([labels.index(x) if x in labels else IGNORED for x in example.labels]),
        *certain(own_heads(example.heads)),
        np.array([relations.index(x) for x in example.relations]),
    )


@torch.no_grad()
def taught_lessons(teacher: Teacher, examples: list[Example]) -> list[Lesson]:
    lessons = {}
    for batch in batches(examples, piece_count, 2000):
        with torch.autocast("cpu"):
            hidden, mask = teacher(batch)
            arcs, lower, upper = teacher.outputs.arcs(hidden, mask)
            arcs = torch.nn.functional.pad(arcs, (0, CHOICES), value=-1e4)
            head_shares, heads = arcs.softmax(-1).topk(CHOICES)
            label_shares, labels = teacher.outputs.label(hidden).float().softmax(-1).topk(CHOICES)
            relations = teacher.outputs.relations(lower, upper, heads[..., 0]).argmax(-1)
        for row, example in enumerate(batch):
            size = len(example.words)
            parts = (labels, label_shares, heads, head_shares, relations)
            arrays = (part[row, :size].numpy() for part in parts)
            lessons[id(example)] = Lesson(example.words, example.spaced, *arrays).part(0, size)
    return [lessons[id(example)] for example in examples]


def masc_sentences(corpora: Path) -> Iterator[str]:
    """MASC's tags follow older conventions, so only its text is used."""
    for line in training_text(corpora / "en" / "masc-written-train.txt.gz").splitlines():
        text = " ".join(token.rpartition("_")[0] for token in line.split())
        text = re.sub(r" (?=[,.;:!?%)\]]|n['’]t\b|['’](?:s|m|d|re|ve|ll)\b)|(?<=[(\[$]) ", "", text)
        yield re.sub(r'" ([^"]*) "', r'"\1"', text)


def wordnet_sentences(wordnet: Path) -> Iterator[str]:
    """The usage examples, which show many rare words in short sentences."""
    for part in ("verb", "noun", "adj", "adv"):
        for text in re.findall(r'"([^"\n]+)"', (wordnet / f"data.{part}").read_text("latin-1")):
            if text.count(" ") >= 4:
                yield (
                    text[0].upper() + text[1:] + random.choice([".", ".", ""]) * text[-1].isalpha()
                )


def save_lessons(lessons: list[Lesson], path: Path) -> None:
    text = "\n".join(" ".join(lesson.words) for lesson in lessons)
    np.savez(
        path,
        allow_pickle=False,
        text=np.frombuffer(text.encode(), np.uint8),
        spaced=np.concatenate([lesson.spaced for lesson in lessons]),
        **{name: np.concatenate([getattr(x, name) for x in lessons]) for name in _PARTS},
    )


def load_lessons(path: Path) -> list[Lesson]:
    with np.load(path) as stored:
        sentences = [line.split(" ") for line in stored["text"].tobytes().decode().split("\n")]
        cuts = np.cumsum([len(words) for words in sentences])[:-1]
        parts = [np.split(stored[name], cuts) for name in ("spaced", *_PARTS)]
    rows = zip(sentences, *parts, strict=True)
    return [Lesson(words, spaced.tolist(), *arrays) for words, spaced, *arrays in rows]


def main(corpora: Path, wordnet: Path, work: Path) -> None:
    seed_everything()
    gold = english_treebanks(corpora)
    labels, relations = label_set(gold), relation_set(gold)
    save_lessons([gold_lesson(x, labels, relations) for x in gold], work / "treebanks.npz")

    teacher = Teacher(labels, relations).eval()
    teacher.load_state_dict(torch.load(work / "teacher.pt", weights_only=True))
    lexicons = Lexicons("en")
    tokeniser = Tokeniser(lexicons.token_pattern, lexicons[ABBREVIATIONS])
    requirements = training_text(corpora / "en" / "requirements-unlabelled.txt.gz").splitlines()
    texts = (requirements, masc_sentences(corpora), wordnet_sentences(wordnet))
    for name, sentences in zip(SOURCES[1:], texts, strict=True):
        cut = map(tokeniser.tokenise, dict.fromkeys(sentences))
        examples = [Example(t.texts, t.spaced()) for t in cut if 0 < len(t.texts) <= LONGEST]
        save_lessons(taught_lessons(teacher, examples), work / f"{name}.npz")
        print(name, sum(len(example.words) for example in examples), "words", flush=True)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
