"""The checks by name, and what one of them reports about a sentence."""

from typing import NamedTuple

TITLES = {
    "passive": "Passive without an actor",
    "vague": "Vague wording",
    "loophole": "Loophole",
    "weak-modal": "Weak modal",
    "pronoun": "Unclear pronoun",
    "comparative": "Open comparison",
    "open-list": "Open-ended list",
    "several": "Several in one",
    "and-or": "And/or scope",
    "unit": "Number without a unit",
    "acronym": "Undefined acronym",
    "two-names": "Two names",
    "duplicate": "Near-duplicate",
    "ears": "Departs from EARS",
}
# Runs only where the semantics have been applied.
READINGS = "readings"
ALL_TITLES = {**TITLES, READINGS: "Two readings"}
# Says which pattern a requirement follows. It is a note, and fails no build.
PATTERN = "ears-pattern"


class Fault(NamedTuple):
    """`first` and `last` are positions among the sentence's words."""

    check: str
    first: int
    last: int
    reason: str
    suggestion: str


def title_of(check: str) -> str:
    return ALL_TITLES.get(check, "EARS pattern")
