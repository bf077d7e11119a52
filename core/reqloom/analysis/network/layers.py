"""Layers over many sequences at once, laid end to end without padding."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Ints = NDArray[np.intp]


class Layout:
    """Where sequences begin and end, and the order in which a recurrent layer visits them."""

    def __init__(self, lengths: Sequence[int]) -> None:
        self.lengths = np.array(lengths, dtype=np.intp)
        self.stops = np.cumsum(self.lengths)
        self.starts = self.stops - self.lengths
        longest_first = np.argsort(-self.lengths, kind="stable")
        running = np.arange(self.lengths.max())[:, None] < self.lengths[longest_first]
        step, rank = np.nonzero(running)
        self.running: list[int] = running.sum(axis=1).tolist()
        self.forward = self.starts[longest_first][rank] + step
        self.backward = self.stops[longest_first][rank] - 1 - step


def softmax(scores: Floats) -> Floats:
    raised: Floats = np.exp(scores - scores.max(axis=-1, keepdims=True))
    raised /= raised.sum(axis=-1, keepdims=True)
    return raised


class Dense:
    def __init__(self, weights: Mapping[str, Floats], name: str) -> None:
        self.weight = np.ascontiguousarray(weights[f"{name}.weight"].T)
        self.bias = weights[f"{name}.bias"]

    def __call__(self, inputs: Floats) -> Floats:
        outputs: Floats = inputs @ self.weight
        outputs += self.bias
        return outputs


class Window(Dense):
    """A residual layer over each word and its two neighbours."""

    def over(self, inputs: Floats, layout: Layout) -> Floats:
        width = inputs.shape[1]
        joined = np.empty((len(inputs), 3 * width), np.float32)
        joined[1:, :width] = inputs[:-1]
        joined[:, width:-width] = inputs
        joined[:-1, -width:] = inputs[1:]
        joined[layout.starts, :width] = 0
        joined[layout.stops - 1, -width:] = 0
        outputs = self(joined)
        np.maximum(outputs, 0, out=outputs)
        outputs += inputs
        return outputs


class Recurrent:
    """A two-way LSTM with PyTorch's weights."""

    def __init__(self, weights: Mapping[str, Floats], name: str) -> None:
        def by_gate(part: str) -> Floats:
            """[gate, direction, input, output], so that each gate's numbers lie together."""
            stacked = np.stack([weights[f"{name}.{part}_l0{way}"] for way in ("", "_reverse")])
            entry, forget, cell, leave = np.split(np.atleast_3d(stacked).swapaxes(1, 2), 4, axis=2)
            # sigmoid(x) = 1 / (1 + exp(-x)) and tanh(x) = 2 sigmoid(2 x) - 1, so one exp, which
            # costs half a tanh, serves all four gates.
            return np.ascontiguousarray(np.stack([-entry, -forget, -leave, -2 * cell]))

        self.input, self.state = by_gate("weight_ih"), by_gate("weight_hh")
        self.bias = by_gate("bias_ih") + by_gate("bias_hh")

    # A gate that overflows is closed, as it should be.
    @np.errstate(over="ignore")
    def over(self, inputs: Floats, layout: Layout) -> Floats:
        width = self.state.shape[-1]
        from_inputs = inputs[np.stack([layout.forward, layout.backward])] @ self.input
        states = np.empty((2, len(inputs), width), np.float32)
        state = np.zeros((2, layout.running[0], width), np.float32)
        memory, done = state.copy(), 0
        for count in layout.running:
            gates = state[:, :count] @ self.state
            gates += from_inputs[:, :, done : done + count]
            gates += self.bias
            np.exp(gates, out=gates)
            gates += 1
            entry, forget, leave, cell = gates
            # The memory is kept times -2, ready for the exp of its own tanh.
            memory = memory[:, :count] / forget
            memory += (2 - 4 / cell) / entry
            state = states[:, done : done + count]
            np.divide(2 / (np.exp(memory) + 1) - 1, leave, out=state)
            done += count
        outputs = np.empty((len(inputs), 2 * width), np.float32)
        outputs[layout.forward, :width] = states[0]
        outputs[layout.backward, width:] = states[1]
        return outputs
