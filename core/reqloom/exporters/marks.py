"""What the formats that open again have in common."""

from reqloom.document.corrections import WORD_VALUES, Correction
from reqloom.document.features import USER
from reqloom.document.text import Paragraph
from reqloom.document.tree import Analysis, Word


def fixed_values(word: Word) -> list[str]:
    return [name for name in WORD_VALUES if word.origin_of(name) == USER]


def paragraph_fields(paragraph: Paragraph) -> dict[str, str]:
    fields = {
        "kind": "" if paragraph.kind == "body" else paragraph.kind,
        "level": str(paragraph.level or ""),
        "identifier": paragraph.identifier,
        "cell": " ".join(map(str, paragraph.cell or ())),
    }
    return {name: value for name, value in fields.items() if value}


def unmarked_corrections(analysis: Analysis) -> list[Correction]:
    """Those that no mark on a word or sentence would restore."""
    others = [c for c in analysis.corrections if c.kind != "confirmed"]
    words = analysis.words() if others else ()
    marked = {(name, word.start) for word in words for name in fixed_values(word)}
    return sorted((c for c in others if (c.kind, c.start) not in marked), key=lambda c: c.start)
