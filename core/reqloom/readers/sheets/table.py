"""Finding the table in a sheet: its row of headings, and the columns below."""

from dataclasses import dataclass, field
from string import ascii_uppercase
from typing import NamedTuple

from reqloom.readers.characters import one_line
from reqloom.readers.identifiers import is_identifier
from reqloom.readers.sheets.columns import SAMPLE, Column, index_of, is_known_heading, is_statement

_TITLE_ROWS = 30
_MOST_COLUMNS = 1000  # that are offered for choice


class Row(NamedTuple):
    """`number` counts from 1 as a spreadsheet shows it; `cells` go from 0 and are not empty."""

    number: int
    cells: dict[int, str]


@dataclass
class Sheet:
    """`merged_until` has the last row of each merged (row, column). Only CSV has a `separator`."""

    name: str
    rows: list[Row]
    merged_until: dict[tuple[int, int], int] = field(default_factory=dict)
    separator: str = ""


class Table:
    """`places` holds the sheet's column for each of `columns`."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        header = header_index(sheet.rows)
        self.title_rows = header or 0
        self.headings = {} if header is None else sheet.rows[header].cells
        below = sheet.rows if header is None else sheet.rows[header + 1 :]
        # Headings are repeated in sheets that were laid out for printing.
        self.rows = [row for row in below if row.cells != self.headings]
        filled = {place for row in self.rows for place in row.cells}
        self.places = sorted(filled | self.headings.keys())[:_MOST_COLUMNS]
        sample = self.rows[:: len(self.rows) // SAMPLE + 1]
        self.columns: list[Column] = []
        names: set[str] = set()
        for place in self.places:
            name = " ".join(one_line(self.headings.get(place, "")).split()) or letters_of(place)
            name = f"{name} ({letters_of(place)})" if name.casefold() in names else name
            names.add(name.casefold())
            self.columns.append(Column(name, [row.cells.get(place, "") for row in sample]))

    def by_heading(self, wanted: str) -> int | None:
        return index_of(wanted, (column.name for column in self.columns))

    def by_position(self, wanted: str) -> int | None:
        names = ((letters_of(place), str(place + 1)) for place in self.places)
        return next((at for at, both in enumerate(names) if wanted.strip().upper() in both), None)


def letters_of(place: int) -> str:
    rest, last = divmod(place, len(ascii_uppercase))
    return (letters_of(rest - 1) if rest else "") + ascii_uppercase[last]


def header_index(rows: list[Row]) -> int | None:
    """Titles, and pairs such as "Project: Pump", may stand above the headings."""
    top = [list(row.cells.values()) for row in rows[:_TITLE_ROWS]]
    width = max(map(len, top), default=0)
    candidates = []
    for index, cells in enumerate(top):
        known = sum(map(is_known_heading, cells))
        is_record = known < 2 and any(is_statement(cell) or is_identifier(cell) for cell in cells)
        if is_record and (len(cells) > 1 or width == 1):
            break
        if width == 1:
            if known and index < 3 and len(cells[0].split()) < 3:
                candidates.append((1, 1, index))
        elif len(cells) > 1 and not is_record and _may_be_headings(cells, known, top[index + 1 :]):
            candidates.append((min(known, 2), len(cells), -index))
    return abs(max(candidates)[2]) if candidates else None


def _may_be_headings(cells: list[str], known: int, below: list[list[str]]) -> bool:
    if known > 1:
        return True
    longest = max(len(cell.split()) for cell in cells)
    is_worded = all(any(map(str.isalpha, cell)) or cell in "#№" for cell in cells)
    longer_below = any(len(cell.split()) > longest + 1 for row in below for cell in row)
    return is_worded and longest <= 5 and not cells[0].endswith(":") and bool(known or longer_below)
