"""One language's grammar, expressions and senses, through its layers."""

from collections.abc import Sequence

from reqloom.lexicons.layers import Layer
from reqloom.lexicons.semantic.expressions import Expressions
from reqloom.lexicons.semantic.grammar_file import read_grammar
from reqloom.lexicons.semantic.senses import read_senses


class Knowledge:
    def __init__(self, layers: Sequence[Layer]) -> None:
        self.grammar = read_grammar(layers)
        self.expressions = Expressions(layers, self.grammar)
        self.senses = read_senses(layers)
