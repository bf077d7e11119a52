"""A sentence's links, with the questions that all three views ask of them."""

from collections.abc import Iterator
from functools import cached_property

from reqloom.analysis.dependencies import BRACKETS, Dependencies
from reqloom.document.tree import ROOT, Sentence, Word

SUBJECTS = ("nsubj", "nsubj:pass")
_CONDITION_MARKS = {
    "if", "when", "whenever", "while", "where", "unless", "once", "after", "before", "until",
    "as soon as", "as long as", "provided", "provided that", "in case", "upon",
}  # fmt: skip
_CONDITION_PREPOSITIONS = {"upon", "after", "during", "in case of", "in the event of", "before"}
_QUOTES = {"“": "”", '"': '"', "‘": "’"}


class Parse(Dependencies):
    """`text` is the whole document's, and `keys` are the words in lower case."""

    def __init__(self, sentence: Sentence, text: str) -> None:
        super().__init__(sentence.words, [])
        self.text = text
        self.keys = [word.reading.key.lower() for word in sentence.words]

    def key(self, position: int) -> str:
        return self.keys[position] if 0 <= position < len(self.keys) else ""

    def spelling(self, first: int, last: int) -> str:
        return self.text[self.words[first].start : self.words[last].end]

    def under(self, word: Word, *links: str) -> list[Word]:
        return [below for below in self.below[word.head] if below.link in links]

    def joined(self, word: Word) -> list[Word]:
        """The word and the other members of its series."""
        members = [word]
        for member in members:
            members += self.under(member, "conj")
        return members

    def extent(self, word: Word) -> tuple[int, int]:
        """The span under a word, without commas and stops at its edges."""
        first, last = self.span(word)
        while first < last and self.keys[first] in ",;:.":
            first += 1
        while first < last and self.keys[last] in ",;:.":
            last -= 1
        return first, last

    def opener(self, word: Word) -> str:
        """The preposition or conjunction that leads a phrase or clause in."""
        for below in self.below[word.head]:
            if below.link in ("case", "mark") or (below.tag == "WRB" and below.head < word.head):
                return below.value_of("mwu") or self.keys[below.head]
        return ""

    def modal(self, predicate: Word) -> Word | None:
        return next((word for word in self.below[predicate.head] if word.tag == "MD"), None)

    def is_passive(self, predicate: Word) -> bool:
        return predicate.xpos == "VBN" and predicate.value_of("mode") == "pass"

    def is_negated(self, word: Word) -> bool:
        return any(
            below.tag == "XNOT" or self.keys[below.head] in ("never", "no", "neither", "cannot")
            for below in self.below[word.head]
            if self.key(below.head + 1) not in ("only", "more", "less", "later", "fewer")
        )

    def is_glued(self, position: int) -> bool:
        """Whether no space stands between this word and the next."""
        words = self.words
        return 0 <= position < len(words) - 1 and words[position].end == words[position + 1].start

    def conditions(self, predicate: Word) -> Iterator[Word]:
        for below in self.under(predicate, "advcl", "obl"):
            marks = _CONDITION_MARKS if below.link == "advcl" else _CONDITION_PREPOSITIONS
            if self.opener(below) in marks:
                yield below

    @cached_property
    def predicates(self) -> list[Word]:
        """Those of the main clauses. After a label or number, the clause hangs below that."""
        tops = [*self.below[ROOT]]
        for top in tops:
            tops += self.under(top, "conj", "parataxis")
        bound = [w for w in self.words if self.keys[w.head] in ("shall", "must") and w.tag == "MD"]
        if bound and not any(map(self.modal, tops)) and (verb := self.above(bound[0])):
            if verb.link not in ("acl:relcl", "ccomp"):
                return self.joined(verb)
        return sorted((top for top in tops if top.head not in self.bracketed), key=lambda w: w.head)

    @cached_property
    def quoted(self) -> set[int]:
        positions = self._between(_QUOTES)
        # A requirement that is quoted whole is still a requirement.
        return positions if len(positions) < len(self.words) - 4 else set()

    @cached_property
    def bracketed(self) -> set[int]:
        return self._between(BRACKETS)

    def _between(self, pairs: dict[str, str]) -> set[int]:
        positions: set[int] = set()
        opened, closer = 0, ""
        for word in self.words:
            if word.text == closer:
                positions.update(range(opened + 1, word.head))
                closer = ""
            elif not closer and word.text in pairs:
                opened, closer = word.head, pairs[word.text]
        return positions
