"""L-BFGS in thirty lines, which saves depending on SciPy."""

from collections import deque
from collections.abc import Callable

import numpy as np

from reqloom.analysis.network.layers import Floats


def minimise(
    function: Callable[[Floats], tuple[float, Floats]], start: Floats, calls: int
) -> Floats:
    """`function` gives a value and its gradient, and is called at most `calls` times."""
    point, (value, slope) = start, function(start)
    history: deque[tuple[Floats, Floats, float]] = deque(maxlen=8)
    length = 1 / max(float(np.linalg.norm(slope)), 1)
    for _ in range(calls - 1):
        direction, shares = -slope, []
        for step, change, product in reversed(history):
            shares.append(float(np.vdot(step, direction)) / product)
            direction = direction - shares[-1] * change
        if history:
            direction = direction * (
                history[-1][2] / float(np.vdot(history[-1][1], history[-1][1]))
            )
        for (step, change, product), share in zip(history, reversed(shares), strict=True):
            direction = direction + (share - float(np.vdot(change, direction)) / product) * step
        step = length * direction
        new_value, new_slope = function(point + step)
        if new_value >= value:
            length /= 3
            continue
        if (product := float(np.vdot(step, new_slope - slope))) > 1e-8:
            history.append((step, new_slope - slope, product))
        gain, point, value, slope, length = value - new_value, point + step, new_value, new_slope, 1
        if gain < 1e-5 * value:
            break
    return point
