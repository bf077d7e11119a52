"""The paper's addProductions: what one sentence's words and senses add to the grammar."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from reqloom.analysis.semantics.chart import LinkWeights
from reqloom.analysis.semantics.forest import Leaf
from reqloom.analysis.semantics.forms import Form
from reqloom.analysis.semantics.ontology import Sense
from reqloom.lexicons.semantic.expressions import Expression, Part
from reqloom.lexicons.semantic.knowledge import Knowledge
from reqloom.lexicons.semantic.productions import Production, Term


class Interpretation(NamedTuple):
    form: Form
    sense: Sense


class Additions:
    """`leaves` give each word one production a sense, and `productions` are the others.

    Only the concepts that this sentence's expressions ask for become affixes. So senses that no
    expression tells apart meet in one phrase, and the likeliest stands for them all.
    """

    def __init__(
        self, knowledge: Knowledge, words: Sequence[Sequence[Interpretation]], links: LinkWeights
    ) -> None:
        self._grammar, self._words = knowledge.grammar, words
        self._bits: dict[object, int] = {}
        self._asked: list[set[frozenset[str]]] = [set() for _ in words]
        self._concepts = [frozenset[str]().union(*(x.sense.concepts for x in own)) for own in words]
        self._below = [[n for n, own in enumerate(links) if h in own] for h in range(len(words))]
        affixes_of = self._grammar.lattice.affixes_of
        self._affixes = [[affixes_of(x.form.attributes) for x in own] for own in words]
        usable: dict[Expression, set[int]] = {}
        for head, concepts in enumerate(self._concepts):
            for expression in knowledge.expressions.headed_by(concepts):
                if parts := self._ask_for(expression, head):
                    usable.setdefault(expression, set()).update(parts)
        self.productions = [p for own in usable.items() for p in self._of_expression(*own)]
        self.leaves = [list(self._of_word(position)) for position in range(len(words))]

    def _bit(self, key: object) -> int:
        return self._bits.setdefault(key, 1 << self._grammar.lattice.width + len(self._bits))

    def _of_word(self, position: int) -> Iterator[Leaf]:
        for number, (form, sense) in enumerate(self._words[position]):
            symbol, weight = f"{position} {number}", form.weight * sense.weight
            hypernyms = sum(self._bit(own) for own in self._asked[position] if own & sense.concepts)
            rise = Production("hypernyms", form.category, (Term(symbol),), added=hypernyms)
            self.productions.append(rise)
            yield Leaf(symbol, self._affixes[position][number], weight, number)

    def _ask_for(self, expression: Expression, head: int) -> frozenset[int]:
        """The parts that this word's possible dependents could fill, if those are enough."""
        fillers = [
            [word for word in self._below[head] if self._could_fill(word, part)]
            for part in expression.parts
        ]
        present = frozenset(number for number, own in enumerate(fillers) if own)
        if expression.earned(present) == 1:
            return frozenset()
        self._asked[head].add(expression.head)
        for part, own in zip(expression.parts, fillers, strict=True):
            for word in own if part.concepts else ():
                self._asked[word].add(part.concepts)
        return present

    def _could_fill(self, word: int, part: Part) -> bool:
        if part.concepts and part.concepts.isdisjoint(self._concepts[word]):
            return False
        nearby = [affixes for at in (word, *self._below[word]) for affixes in self._affixes[at]]
        choices = self._grammar.lattice.requiring(Term(""), part.affixes).choices
        return all(any(affixes & choice for affixes in nearby) for choice in choices)

    def _of_expression(self, expression: Expression, present: set[int]) -> Iterator[Production]:
        """In normal form: each part narrows the grammar's own productions for its role.

        So the parts keep the language's word order and agreement, and other words may stand
        between them. An affix for each part records which ones the head has taken.
        """
        several = len(expression.parts) > 1
        taken = {n: self._bit((expression.name, n)) * several for n in sorted(present)}
        for number in taken:
            part, others = expression.parts[number], [n for n in taken if n != number]
            for size in range(len(others) + 1):
                for before in map(frozenset, combinations(others, size)):
                    had = [taken[n] for n in before]
                    gain = expression.earned(before | {number}) / expression.earned(before)
                    wanted, barred = [self._bit(expression.head), *had], sum(taken.values())
                    for own in self._for_part(part, wanted, barred - sum(had)):
                        yield own._replace(
                            weight=own.weight * gain,
                            added=own.added | taken[number],
                            expression=expression.name if gain > 1 else "",
                            gain=gain,
                        )

    def _for_part(self, part: Part, wanted: list[int], barred: int) -> Iterator[Production]:
        concept = [self._bit(part.concepts)] if part.concepts else []
        for own in self._grammar.productions:
            if len(own.right) == 2 and own.right[1 - own.head].link in part.links:
                head = own.right[own.head].narrowed(wanted, barred=barred)
                term = self._grammar.lattice.requiring(own.right[1 - own.head], part.affixes)
                term = term.narrowed(concept)
                yield own._replace(right=(term, head) if own.head else (head, term))
