"""From scores for single links to a tree without crossings.

`scores[sentence, dependent, governor]` are log probabilities, and the diagonal is the root's.
"""

import numpy as np

from reqloom.analysis.network.layers import Floats, Ints

IMPOSSIBLE = -1e9


def are_trees(governors: Ints, real: np.ndarray) -> np.ndarray:
    """Which rows have one root, no cycle and no crossing links."""
    count, width = governors.shape
    place = np.arange(width)
    is_root = (governors == place) & real
    ancestors, rows = governors, np.arange(count)[:, None]
    for _ in range(width.bit_length()):
        ancestors = ancestors[rows, ancestors]
    rooted = (is_root[rows, ancestors] | ~real).all(axis=1)
    far_end = np.where(is_root, -1, governors)
    left = np.minimum(far_end, place).astype(np.int16)
    right = np.maximum(far_end, place).astype(np.int16)
    crossing = (
        (left[:, :, None] < left[:, None, :])
        & (left[:, None, :] < right[:, :, None])
        & (right[:, :, None] < right[:, None, :])
    )
    valid: np.ndarray = rooted & (is_root.sum(axis=1) == 1) & ~crossing.any(axis=(1, 2))
    return valid


def best_trees(scores: Floats, lengths: list[int]) -> list[list[int]]:
    """Eisner's algorithm, for all the sentences at once.

    A span is complete when its head, at one end, has all its dependents on that side, and
    linked when its two ends are linked. Charts are [size, first or last word, sentence].
    """
    count, width, _ = scores.shape
    shape = (6, width, width, count)
    charts = np.full(shape, IMPOSSIBLE, np.float32)
    right_from, right_to, left_from, left_to, linked_right, linked_left = charts
    charts[:4, 0] = 0
    for size in range(1, width):
        spans = width - size
        inner = (right_from[:size, :spans] + left_to[size - 1 :: -1, size:]).max(axis=0)
        linked_right[size, :spans] = inner + scores.diagonal(-size, 1, 2).T
        linked_left[size, size:] = inner + scores.diagonal(size, 1, 2).T
        right = linked_right[1 : size + 1, :spans] + right_to[size - 1 :: -1, size:]
        right_from[size, :spans] = right_to[size, size:] = right.max(axis=0)
        left = left_from[:size, :spans] + linked_left[size:0:-1, size:]
        left_from[size, :spans] = left_to[size, size:] = left.max(axis=0)
    return [
        _read_tree(charts[..., row], scores[row].diagonal(), length)
        for row, length in enumerate(lengths)
    ]


def _read_tree(charts: Floats, root_scores: Floats, length: int) -> list[int]:
    right_from, right_to, left_from, left_to, linked_right, linked_left = charts
    sides = left_from[:length, 0] + right_to[length - 1 :: -1, length - 1]
    root = int((sides + root_scores[:length]).argmax())
    governors = list(range(length))
    pending = [(root, 0), (root, length - 1)]
    while pending:
        head, edge = pending.pop()
        size = abs(edge - head)
        if size <= 1:
            if size:
                governors[edge] = head
            continue
        if head < edge:
            choices = linked_right[1 : size + 1, head] + right_to[size - 1 :: -1, edge]
            dependent = head + 1 + int(choices.argmax())
        else:
            choices = left_from[:size, edge] + linked_left[size:0:-1, head]
            dependent = edge + int(choices.argmax())
        governors[dependent] = head
        first, last = sorted((head, dependent))
        halves = right_from[: last - first, first] + left_to[last - first - 1 :: -1, last]
        middle = first + int(halves.argmax())
        pending += [(dependent, edge), (first, middle), (last, middle + 1)]
    return governors
