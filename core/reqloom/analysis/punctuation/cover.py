"""The cover: the compatible set that explains the most separators and, of those, scores best.

The paper tries every subset. This is branch and bound, which is exact for any ordinary
sentence and, past its budget, keeps the best set that it has found.
"""

from collections.abc import Sequence
from typing import NamedTuple

from reqloom.analysis.punctuation.relations import are_compatible
from reqloom.document.constructions import Construction

BUDGET = 600


class Candidate(NamedTuple):
    """`marks` are the positions of the separators that it explains.

    `words` are the positions of a series link's head and two members, or of the word that an
    isolation hangs on, its head, and its first and last word. `link` is for that head.
    """

    construction: Construction
    score: float
    marks: tuple[int, ...]
    words: tuple[int, ...]
    link: str = ""


def best_cover(candidates: Sequence[Candidate]) -> list[Candidate]:
    ranked = sorted(candidates, key=lambda candidate: -candidate.score)
    explains = [sum(1 << mark for mark in set(candidate.marks)) for candidate in ranked]
    clashes, related = [0] * len(ranked), [0] * len(ranked)
    for i, f in enumerate(ranked):
        for j in range(i):
            clash = not are_compatible(f.construction, ranked[j].construction)
            if clash:
                clashes[i] |= 1 << j
                clashes[j] |= 1 << i
            if clash or explains[i] & explains[j]:
                related[i] |= 1 << j
                related[j] |= 1 << i
    chosen, waiting = 0, (1 << len(ranked)) - 1
    scores = [candidate.score for candidate in ranked]
    while waiting:
        group = _connected(waiting & -waiting, related)
        waiting &= ~group
        chosen |= _search(group, scores, explains, clashes) if group & (group - 1) else group
    return [ranked[i] for i in _members(chosen) if explains[i] or scores[i] > 0]


def _members(group: int) -> list[int]:
    members = []
    while group:
        members.append((group & -group).bit_length() - 1)
        group &= group - 1
    return members


def _connected(group: int, related: Sequence[int]) -> int:
    """Candidates that neither clash nor share a separator can be chosen apart."""
    new = group
    while new:
        reached = 0
        for i in _members(new):
            reached |= related[i]
        new, group = reached & ~group, group | reached
    return group


def _search(
    group: int, scores: Sequence[float], explains: Sequence[int], clashes: Sequence[int]
) -> int:
    best, best_value = 0, (-1, 0.0)
    pending = [(group, 0, 0, 0.0)]
    # Large groups get fewer steps, since each step looks at every open candidate.
    steps = BUDGET * 12 // max(group.bit_count(), 12)
    while pending and (steps > 0 or best_value[0] < 0):
        steps -= 1
        still_open, chosen, explained, score = pending.pop()
        reachable, gain, useful = explained, 0.0, 0
        for i in _members(still_open):
            if scores[i] > 0 or explains[i] & ~explained:
                reachable, gain = reachable | explains[i], gain + max(scores[i], 0)
                useful |= 1 << i
        if (reachable.bit_count(), score + gain) <= best_value:
            continue
        if not useful:
            best, best_value = chosen, (explained.bit_count(), score)
            continue
        bit = useful & -useful
        i = bit.bit_length() - 1
        pending.append((useful & ~bit, chosen, explained, score))
        taken = (chosen | bit, explained | explains[i], score + scores[i])
        pending.append((useful & ~bit & ~clashes[i], *taken))
    return best
