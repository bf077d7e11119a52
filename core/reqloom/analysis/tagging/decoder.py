"""Each candidate's probability in a sentence, by the forward-backward algorithm."""

from collections.abc import Callable, Sequence

BOUNDARY = -1
History = tuple[int, ...]
# States, each with the likelihood of the word in it.
Candidates = Sequence[tuple[int, float]]
_BEAM = 1e-4


def posteriors(
    words: Sequence[Candidates], transition: Callable[[History], float], order: int
) -> list[dict[int, float]]:
    """`transition` gives the probability of a sequence's last state after its `order` others."""
    forward: dict[History, float] = {(BOUNDARY,) * order: 1.0}
    steps = []
    for candidates in words:
        reached: dict[History, float] = {}
        edges = []
        for history, weight in forward.items():
            for state, likelihood in candidates:
                sequence = (*history, state)
                factor = transition(sequence) * likelihood
                reached[sequence[1:]] = reached.get(sequence[1:], 0.0) + weight * factor
                edges.append((history, sequence[1:], factor))
        best = max(reached.values())
        forward = {key: weight / best for key, weight in reached.items() if weight >= best * _BEAM}
        steps.append((forward, edges, best))

    backward = {history: transition((*history, BOUNDARY)) for history in forward}
    result = []
    for forward, edges, scale in reversed(steps):
        shares: dict[int, float] = {}
        for history, weight in forward.items():
            shares[history[-1]] = shares.get(history[-1], 0.0) + weight * backward.get(history, 0.0)
        total = sum(shares.values())
        result.append({state: share / total for state, share in shares.items()})
        earlier: dict[History, float] = {}
        for history, following, factor in edges:
            if following in backward:
                earlier[history] = earlier.get(history, 0.0) + factor * backward[following] / scale
        backward = earlier
    return result[::-1]
