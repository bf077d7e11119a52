"""The review queue, and how far a document's review has come."""

from collections.abc import Container
from typing import NamedTuple

from reqloom.document.tree import Word
from reqloom.project.open_document import OpenDocument

DOUBTFUL = 0.9


class ReviewProgress(NamedTuple):
    """The counts cover as much as has been analysed."""

    sentences: int = 0
    confirmed: int = 0
    doubtful: int = 0


def least_certain(own: OpenDocument, passed: Container[int] = ()) -> Word | None:
    """The word that most needs a look, except those that start at a `passed` offset.

    Marks come last: their tags change no analysis that an engineer cares about.
    """
    sentences = [sentence for sentence in own.sentences() if not sentence.confirmed]
    for limit in (DOUBTFUL, 1.0):
        words = [
            word for sentence in sentences for word in sentence.words if word.confidence < limit
        ]
        if waiting := [word for word in words if word.start not in passed]:
            return min(waiting, key=lambda word: (not _matters(word), word.confidence))
    return None


def _matters(word: Word) -> bool:
    return word.reading.text[0].isalnum()


def progress_of(own: OpenDocument) -> ReviewProgress:
    sentences = list(own.sentences())
    still_open = [sentence for sentence in sentences if not sentence.confirmed]
    doubtful = [
        word for sentence in still_open for word in sentence.words if word.confidence < DOUBTFUL
    ]
    return ReviewProgress(len(sentences), len(sentences) - len(still_open), len(doubtful))
