import itertools

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from reqloom.analysis.network.model import shipped_network
from reqloom.analysis.network.trees import are_trees, best_trees
from reqloom.analysis.tokens import Tokens


@given(st.integers(1, 5), st.integers(0, 10_000))
def test_the_best_tree_is_the_best_of_all_trees(size, seed):
    scores = np.random.default_rng(seed).normal(size=(1, size + 2, size + 2)).astype(np.float32)
    choices = np.array(list(itertools.product(range(size), repeat=size)))
    trees = choices[are_trees(choices, np.ones(choices.shape, bool))]
    assert len(trees) == (1, 2, 7, 30, 143)[size - 1]
    best = trees[scores[0, np.arange(size), trees].sum(axis=1).argmax()]
    assert best_trees(scores, [size]) == [best.tolist()]


def test_a_sentence_does_not_depend_on_its_batch():
    network = shipped_network("en")
    short, long = Tokens(["Doors", "close"], [0, 6]), Tokens(list("abcdefg"), list(range(0, 14, 2)))
    together = network.encode([long, short, long])[7:9]
    assert np.allclose(network.encode([short]), together, atol=1e-4)
