"""The words of a page and where they stand, as PDFium gives them."""

import math
import re
import unicodedata
from collections import Counter
from ctypes import c_double, create_string_buffer
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from reqloom.readers.pdf.layout import Word
from reqloom.readers.word.symbols import symbol, with_symbols

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
RAISED = str.maketrans("0123456789", SUPERSCRIPTS)

# PDFium puts one of these for a hyphen at a line's end, and then no line end.
_HYPHENS = "\x02\ufffe"
_WORD = re.compile(rf"[^\s{_HYPHENS}]+[{_HYPHENS}]?|[{_HYPHENS}]")
_RESOLVED = str.maketrans(
    {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
    | dict.fromkeys(_HYPHENS + "\u2010", "-")
)
_ACCENTS = {
    "´": "\u0301",
    "¨": "\u0308",
    "ˆ": "\u0302",
    "˘": "\u0306",
    "ˇ": "\u030c",
    "˜": "\u0303",
}
_LOOSE_ACCENT = re.compile(rf"([{''.join(_ACCENTS)}])([aeiouAEIOUı])")
_UNMAPPED = re.compile("[\0\x01\x03-\x08\x0e-\x1f\ue000-\uefff\ufffd]")
_BOLD = re.compile(rb"bold|black|demi|heavy|-medi\b|cmbx|sfbx", re.IGNORECASE)


class Turn(NamedTuple):
    """The direction of writing, which is not always that of the paper."""

    cosine: int = 1
    sine: int = 0

    def upright(self, x: float, y: float) -> tuple[float, float]:
        return x * self.cosine + y * self.sine, x * self.sine - y * self.cosine


class Glyphs:
    """Only the ends of each word are measured, since every call into PDFium takes time."""

    def __init__(self, text_page: Any, count: int) -> None:
        self._page = text_page
        codes = (pdfium.FPDFText_GetUnicode(text_page, index) for index in range(count))
        self._text = "".join(chr(code) if code < 0x110000 else "\ufffd" for code in codes)
        self._matrix, self._name = pdfium.FS_MATRIX(), create_string_buffer(128)
        self._x, self._y, self._other_x, self._other_y = (c_double() for _ in range(4))
        turns = Counter(
            self._measure(index)[0]
            for index in range(0, count, count // 40 + 1)
            if not self._text[index].isspace()
        )
        self.turn = next((turn for turn, _ in turns.most_common() if turn), Turn())
        self.has_slanted = False

    @property
    def is_garbled(self) -> bool:
        """A font need not say which letters it draws."""
        return len(_UNMAPPED.findall(self._text)) > 0.15 * len(self._text)

    def words(self) -> list[Word]:
        words = []
        for match in _WORD.finditer(self._text):
            first, last = match.start(), match.end() - 1
            turn, size = self._measure(first)
            if turn is None:
                self.has_slanted = True
                continue
            left, baseline = self._origin(first)
            pdfium.FPDFText_GetFontInfo(self._page, first, self._name, len(self._name), None)
            font = self._name.value
            if text := _resolved(self._with_superscripts(match, baseline, size), font):
                right = max(self._right(last), left)
                words.append(Word(text, left, right, baseline, size, bool(_BOLD.search(font))))
        return words

    def _measure(self, index: int) -> tuple[Turn | None, float]:
        matrix = self._matrix
        pdfium.FPDFText_GetMatrix(self._page, index, matrix)
        size = pdfium.FPDFText_GetFontSize(self._page, index)
        along = math.hypot(matrix.a, matrix.b) * (-1 if size < 0 else 1)
        if not along or not math.isfinite(along):
            return None, 1
        cosine, sine = matrix.a / along, matrix.b / along
        turn = Turn(round(cosine), round(sine)) if abs(cosine * sine) < 0.15 else None
        return turn, max(abs(size * (matrix.d * cosine - matrix.c * sine)), 1)

    def _origin(self, index: int) -> tuple[float, float]:
        pdfium.FPDFText_GetCharOrigin(self._page, index, self._x, self._y)
        return self.turn.upright(self._x.value, self._y.value)

    def _right(self, index: int) -> float:
        sides = (self._x, self._other_x, self._y, self._other_y)
        pdfium.FPDFText_GetCharBox(self._page, index, *sides)
        left, right, bottom, top = (side.value for side in sides)
        return max(self.turn.upright(left, bottom)[0], self.turn.upright(right, top)[0])

    def _with_superscripts(self, match: re.Match[str], baseline: float, size: float) -> str:
        """Otherwise 10³ would become 103, and a note's mark part of its word."""
        text = match[0].rstrip(".,;:)")
        raised = len(text)
        while raised > 1 and text[raised - 1].isdigit():
            rise = baseline - self._origin(match.start() + raised - 1)[1]
            if not size / 5 < rise < size:
                break
            raised -= 1
        return text[:raised] + match[0][raised:].translate(RAISED)


def _resolved(text: str, font: bytes) -> str:
    if text.isascii() and text.isprintable() and b"dings" not in font:
        return text
    if b"dings" in font and len(text) == 1:
        return symbol(ord(text), "wingdings")
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore").translate(_RESOLVED)
    text = _LOOSE_ACCENT.sub(lambda pair: pair[2].replace("ı", "i") + _ACCENTS[pair[1]], text)
    return unicodedata.normalize("NFC", with_symbols(_UNMAPPED.sub("", text), ""))
