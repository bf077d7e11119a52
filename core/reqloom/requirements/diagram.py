"""Lays out one thing type with its neighbours: what points to it left, the rest right."""

from typing import NamedTuple

from reqloom.requirements.glossary import Term
from reqloom.requirements.model import Model, Relation

WIDTH, LINE = 900, 17
_BOX, _BOX_HEIGHT, _ROW, _MARGIN = 172, 26, 33, 8
_NAME_LETTERS, _LABEL_LETTERS = 25, 27


class Box(NamedTuple):
    term: Term
    x: int
    y: int
    width: int
    height: int
    lines: list[str]


class Arrow(NamedTuple):
    """Runs level from `start` to `end`. A generalisation has a hollow head."""

    start: int
    end: int
    y: int
    label: str
    hollow: bool


class Diagram(NamedTuple):
    """The first box is the chosen thing. `note` says what is left out."""

    boxes: list[Box]
    arrows: list[Arrow]
    note: str
    height: int


def neighbourhood(model: Model, term: Term, rows: int = 12) -> Diagram:
    """At most `rows` neighbours a side. Every arrow has a row of its own, so none crosses."""
    sides = _neighbours(model, term)
    shown = [list(side.items())[:rows] for side in sides]
    attributes = [_attribute(own) for own in model.attributes(term)]
    room = max(rows * _ROW // LINE - 3, 2)
    if len(attributes) > room:
        attributes[room - 1 :] = [f"and {len(attributes) - room + 1} more"]
    inner = max(max(map(len, shown)) * _ROW - 7, _BOX_HEIGHT + (len(attributes) * LINE + 8))
    middle = (WIDTH - _BOX) // 2
    lines = [_cut(text, _NAME_LETTERS) for text in (term.name, *attributes)]
    boxes, arrows = [Box(term, middle, _MARGIN, _BOX, inner, lines)], []
    columns = ((2, 2 + _BOX, middle), (WIDTH - _BOX - 2, middle + _BOX, WIDTH - _BOX - 2))
    for side, (x, start, end) in zip(shown, columns, strict=True):
        for row, ((other, hollow), labels) in enumerate(side):
            y = _MARGIN + row * _ROW
            boxes.append(Box(other, x, y, _BOX, _BOX_HEIGHT, [_cut(other.name, _NAME_LETTERS)]))
            label = _cut(", ".join(labels), _LABEL_LETTERS)
            arrows.append(Arrow(start, end, y + _BOX_HEIGHT // 2 + 4, label, hollow))
    left_out = sum(map(len, sides)) - sum(map(len, shown))
    note = f"The table of relations has {left_out} more." if left_out else ""
    return Diagram(boxes, arrows, note, inner + 2 * _MARGIN + LINE * bool(note))


_Side = dict[tuple[Term, bool], dict[str, None]]


def _neighbours(model: Model, term: Term) -> list[_Side]:
    """Each neighbour with its labels: the broader terms first, then the closest ties."""
    incoming: _Side = {}
    outgoing: _Side = {}
    for own in model.kept_around(term):
        if own.source is None:
            continue
        label, hollow = f"{own.verb} {own.claim.cardinality}".strip(), own.kind == "generalisation"
        if own.source is not term:
            label = label if own.target is term else f"{own.verb} … to"
            incoming.setdefault((own.source, hollow), {})[label] = None
        elif own.target and own.kind != "attribute":
            outgoing.setdefault((own.target, hollow), {})[label] = None
    return [
        dict(sorted(incoming.items(), key=lambda x: (x[0][1], -len(x[1]), -x[0][0].score))),
        dict(sorted(outgoing.items(), key=lambda x: (not x[0][1], -len(x[1]), -x[0][0].score))),
    ]


def _attribute(relation: Relation) -> str:
    many = relation.claim.cardinality
    return relation.claim.target + (f" [{many}]" if many not in ("", "1") else "")


def _cut(text: str, letters: int) -> str:
    """Capitals are wider."""
    letters -= sum(map(str.isupper, text[:letters])) // 3
    return text if len(text) <= letters else f"{text[: letters - 1].rstrip()}…"
