"""One row a word, as CSV for spreadsheets."""

import csv
import io
from collections.abc import Iterable, Iterator
from itertools import count

from reqloom.document.tree import Analysis
from reqloom.exporters.marks import fixed_values

COLUMNS = (
    "requirement", "paragraph", "sentence", "start", "end", "word", "tag", "upos", "xpos",
    "class", "baseform", "verbclass", "attributes", "confidence", "fixed",
)  # fmt: skip
# Without it, Excel takes UTF-8 for a Windows code page.
BYTE_ORDER_MARK = "\ufeff"


def as_text(cell: object) -> object:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@")) else cell


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    csv.writer(text := io.StringIO()).writerows(map(as_text, row) for row in rows)
    return text.getvalue()


def csv_pieces(analysis: Analysis) -> Iterator[str]:
    yield BYTE_ORDER_MARK + csv_text([COLUMNS])
    numbers = count(1)
    for paragraph, sentences in enumerate(analysis.paragraphs):
        for sentence in sentences:
            place = (analysis.document.references[paragraph], paragraph + 1, next(numbers))
            yield csv_text(
                (
                    *(*place, w.start, w.end, w.text, w.tag, w.upos, w.xpos, w.category),
                    *(w.baseform, w.value_of("verbclass")),
                    "; ".join(f"{k}={v}" for k, v in w.attributes.items() if k != "verbclass"),
                    *(round(w.confidence, 3), " ".join(fixed_values(w))),
                )
                for w in sentence.words
            )
