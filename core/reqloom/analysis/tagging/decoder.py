"""Decoding a sentence: the best path by Viterbi, and probabilities by forward-backward."""

from collections.abc import Callable, Sequence

BOUNDARY = -1
History = tuple[int, ...]
# The probability of a sequence's last state after its others.
Transition = Callable[[History], float]
# States, each with the likelihood of the word in it.
Candidates = Sequence[tuple[int, float]]
_BEAM = 1e-4


class Lattice:
    """The likely paths through a sentence.

    `remembered` cuts a sequence down to the history that the next transition depends on.
    """

    def __init__(
        self,
        words: Sequence[Candidates],
        transition: Transition,
        start: History,
        remembered: Callable[[History], History],
        beam: float = _BEAM,
    ) -> None:
        self._start = start
        self._steps: list[tuple[dict[History, float], list[tuple[History, History, float]], float]]
        self._steps = []
        forward = {start: 1.0}
        for candidates in words:
            reached: dict[History, float] = {}
            edges = []
            for history, weight in forward.items():
                for state, likelihood in candidates:
                    sequence = (*history, state)
                    factor, following = transition(sequence) * likelihood, remembered(sequence)
                    reached[following] = reached.get(following, 0.0) + weight * factor
                    edges.append((history, following, factor))
            best = max(reached.values())
            forward = {key: x / best for key, x in reached.items() if x >= best * beam}
            self._steps.append((forward, edges, best))
        self._endings = {history: transition((*history, BOUNDARY)) for history in forward}

    def best_path(self) -> list[int]:
        scores, pointers = {self._start: 1.0}, []
        for forward, edges, scale in self._steps:
            reached: dict[History, float] = {}
            came_from: dict[History, History] = {}
            for history, following, factor in edges:
                score = scores[history] * factor / scale
                if following in forward and score > reached.get(following, -1.0):
                    reached[following], came_from[following] = score, history
            scores = reached
            pointers.append(came_from)
        history, path = max(scores, key=lambda last: scores[last] * self._endings[last]), []
        for came_from in reversed(pointers):
            path.append(history[-1])
            history = came_from[history]
        return path[::-1]

    def posteriors(self) -> list[dict[int, float]]:
        backward, result = self._endings, []
        for forward, edges, scale in reversed(self._steps):
            shares: dict[int, float] = {}
            for history, weight in forward.items():
                state = history[-1]
                shares[state] = shares.get(state, 0.0) + weight * backward.get(history, 0.0)
            total = sum(shares.values())
            result.append({state: share / total for state, share in shares.items()})
            earlier: dict[History, float] = {}
            for history, following, factor in edges:
                if following in backward:
                    share = factor * backward[following] / scale
                    earlier[history] = earlier.get(history, 0.0) + share
            backward = earlier
        return result[::-1]


def posteriors(
    words: Sequence[Candidates], transition: Transition, order: int
) -> list[dict[int, float]]:
    """For a model that always looks at `order` states."""
    return Lattice(words, transition, (BOUNDARY,) * order, lambda run: run[1:]).posteriors()
