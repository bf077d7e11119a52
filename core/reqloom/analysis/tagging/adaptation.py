"""A correction on top of the network, fitted to a user's examples without PyTorch.

It is a kernel logistic regression on the last hidden layer. Each example that the network
got wrong pulls words towards its label, the more the closer their contexts are, and most of
all if they are the same word.
"""

import io
import json
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reqloom.analysis.network.layers import Floats, softmax
from reqloom.analysis.tagging.lbfgs import minimise
from reqloom.analysis.tagging.tagger import Allowed

MOST_SUPPORTS = 700
SHARPNESS, ANY_WORD, SAME_WORD = 4.0, 8.0, 25.0
# Unlabelled words beside a fix hold their labels in place, but vouch for less.
ANCHOR_WEIGHT = 0.3
STEPS = 40


@dataclass(frozen=True)
class Adaptation:
    directions: Floats
    words: Sequence[str]
    pulls: Floats

    def scores(self, hidden: Floats, words: Sequence[str]) -> Floats:
        return _kernel(_directions(hidden), words, self.directions, self.words) @ self.pulls

    def to_bytes(self, digest: str) -> bytes:
        about = np.frombuffer(json.dumps([digest, list(self.words)]).encode(), np.uint8)
        np.savez(file := io.BytesIO(), about=about, directions=self.directions, pulls=self.pulls)
        return file.getvalue()

    @staticmethod
    def from_bytes(content: bytes, digest: str) -> "Adaptation | None":
        """None if the file is missing, damaged, or was fitted to other examples or models."""
        try:
            with np.load(io.BytesIO(content), allow_pickle=False) as stored:
                stated, words = json.loads(stored["about"].tobytes())
                adaptation = Adaptation(stored["directions"], words, stored["pulls"])
        except Exception:  # NumPy and zipfile raise many kinds, and the file can be made again.
            return None
        return adaptation if stated == digest else None


def _directions(hidden: Floats) -> Floats:
    scaled: Floats = hidden / np.linalg.norm(hidden, axis=1, keepdims=True)
    return scaled


def _kernel(
    directions: Floats, words: Sequence[str], supports: Floats, support_words: Sequence[str]
) -> Floats:
    numbers = {word: n for n, word in enumerate(support_words)}
    same = np.equal.outer([numbers.get(w, -1) for w in words], [numbers[w] for w in support_words])
    closeness: Floats = np.exp(SHARPNESS * (directions @ supports.T - 1))
    closeness *= np.where(same, np.float32(ANY_WORD + SAME_WORD), np.float32(ANY_WORD))
    return closeness


def fit(hidden: Floats, scores: Floats, words: Sequence[str], allowed: Allowed) -> Adaptation:
    """`scores` are the network's. Words that are not in `allowed` keep what it says of them."""
    fits = np.zeros(scores.shape, bool)
    for place, labels in allowed.items():
        fits[place, labels] = True
    known, before = fits.sum(axis=1) > 0, softmax(scores)
    doubt = np.where(known, 1 - (before * fits).sum(axis=1), 0)
    chosen = np.argsort(-doubt, kind="stable")[:MOST_SUPPORTS]
    chosen = chosen[: max(int((doubt[chosen] > 0.02).sum()), 1)]

    directions, support_words = _directions(hidden), [words[i] for i in chosen]
    kernel = _kernel(directions, words, directions[chosen], support_words)
    # In these coordinates the penalty is the plain sum of squares.
    spread = kernel[chosen].astype(np.float64) + 0.01 * np.eye(len(chosen))
    whitening = np.linalg.inv(np.linalg.cholesky(spread)).T.astype(np.float32)
    features = kernel @ whitening
    weight = np.where(known, 1, ANCHOR_WEIGHT).astype(np.float32)[:, None]
    excluded = np.where(fits | ~known[:, None], 0, -1e4).astype(np.float32)

    def loss_and_slope(weights: Floats) -> tuple[float, Floats]:
        shifted = scores + features @ weights
        now, wanted = (
            softmax(shifted),
            np.where(known[:, None], softmax(shifted + excluded), before),
        )
        agreement = (wanted * np.log((now + 1e-30) / (wanted + 1e-30))).sum(axis=1, keepdims=True)
        loss = float((weights**2).sum(dtype=float) / 2 - (weight * agreement).sum(dtype=float))
        return loss, features.T @ (weight * (now - wanted)) + weights

    start = np.zeros((len(chosen), scores.shape[1]), np.float32)
    return Adaptation(
        directions[chosen], support_words, whitening @ minimise(loss_and_slope, start, STEPS)
    )
