"""The tables at the head of an RTF file: fonts, styles and lists."""

import codecs
from collections.abc import Hashable
from typing import NamedTuple

from reqloom.readers.rtf.groups import Control, Group
from reqloom.readers.word.numbering import LEVELS, NUMBER_FORMATS, Level, NumberedList, Numbering
from reqloom.readers.word.styles import Style, inherit
from reqloom.readers.word.symbols import symbol

_CHARSETS = {77: 10000, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258}
_CHARSETS |= {177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850}
_DOCUMENT_CHARSETS = {"mac": 10000, "pc": 437, "pca": 850}
_CODECS = {10000: "mac_roman", 10007: "mac_cyrillic", 10029: "mac_latin2", 65001: "utf-8"}


class Font(NamedTuple):
    name: str
    encoding: str

    def decode(self, data: bytes) -> str:
        if self.name == "symbol" or "dings" in self.name:
            return "".join(symbol(code, self.name) for code in data)
        return data.decode(self.encoding, "replace")


class Definitions:
    def __init__(self, document: Group) -> None:
        controls = document.controls
        default = next((page for word, page in _DOCUMENT_CHARSETS.items() if word in controls), 0)
        self._encoding = _encoding(controls.get("ansicpg") or default, "cp1252")
        self._fonts = self._read_fonts(document.first("fonttbl"))
        self._default_font = controls.get("deff")
        self.styles = inherit(dict(map(_style, document.first("stylesheet").groups())))
        self.numbering = Numbering(self._read_lists(document))

    def font(self, number: int | None) -> Font:
        found = self._fonts.get(self._default_font if number is None else number)
        return found or Font("", self._encoding)

    def _read_fonts(self, table: Group) -> dict[int | None, Font]:
        """Each font is a group, or in older files a run that ends with its name."""
        fonts, controls = {}, {}
        for entry in table:
            for item in entry if isinstance(entry, Group) else [entry]:
                if isinstance(item, Control):
                    controls[item.word] = item.number
                elif isinstance(item, bytes) and "f" in controls and item.strip():
                    page = controls.get("cpg") or _CHARSETS.get(controls.get("fcharset") or 0, 0)
                    name = item.decode("latin-1").strip("; ").lower()
                    fonts[controls["f"]] = Font(name, _encoding(page, self._encoding))
                    controls = {}
        return fonts

    def _read_lists(self, document: Group) -> dict[int, NumberedList]:
        families = {
            entry.controls.get("listid"): dict(
                zip(range(LEVELS), map(self._level, entry.groups("listlevel")), strict=False)
            )
            for entry in document.first("listtable").groups("list")
        }
        uses = (use.controls for use in document.first("listoverridetable").groups("listoverride"))
        return {
            use.get("ls") or 0: NumberedList(use.get("listid"), families.get(use.get("listid"), {}))
            for use in uses
        }

    def _level(self, level: Group) -> Level:
        controls, format = level.controls, level.controls.get("levelnfc") or 0
        # Its length comes first, and the bytes 0 to 8 stand for the levels' numbers.
        text = level.first("leveltext").text[1:].removesuffix(b";").decode(self._encoding, "ignore")
        template = "".join(f"%{ord(sign) + 1}" if ord(sign) < LEVELS else sign for sign in text)
        start = controls.get("levelstartat")
        return Level(NUMBER_FORMATS.get(format, "decimal"), template, 1 if start is None else start)


def _style(entry: Group) -> tuple[Hashable, Style]:
    controls = entry.controls
    name = entry.text.decode("latin-1").strip("; ")
    key = (
        (entry.name, controls[entry.name])
        if entry.name in ("cs", "ds", "ts")
        else controls.get("s") or 0
    )
    return key, Style(name, controls.get("sbasedon"), controls.get("outlinelevel"))


def _encoding(page: int, fallback: str) -> str:
    try:
        return codecs.lookup(_CODECS.get(page, f"cp{page}")).name
    except LookupError:
        return fallback
