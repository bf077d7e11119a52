"""The styles of an OpenDocument text: what they hide, and how they number."""

from collections.abc import Hashable

from reqloom.readers.markup import Element, child, children, integer, name_of
from reqloom.readers.word.numbering import BULLET, LEVELS, NUMERALS, Level, NumberedList, Numbering
from reqloom.readers.word.styles import PLAIN, Style, inherit

OUTLINE = 1  # the list that numbers the headings

_FORMATS = {**NUMERALS, "а": "russianLower", "А": "russianUpper", "": "none"}


def attributes(element: Element | None) -> dict[str, str]:
    """By local name, since one element mixes several namespaces."""
    items = [] if element is None else element.items()
    return {str(name).rpartition("}")[2]: str(value) for name, value in items}


class Definitions:
    def __init__(self, *parts: Element) -> None:
        styles: dict[Hashable, Style] = {}
        self._levels: dict[str, dict[int, Level]] = {}
        self._lists = {OUTLINE: NumberedList(OUTLINE, {})}
        self._list_styles: dict[str, str] = {}
        for part in parts:
            for element in (
                *children(child(part, "styles")),
                *children(child(part, "automatic-styles")),
            ):
                given = attributes(element)
                name = given.get("name", "")
                if name_of(element) == "style":
                    styles[given.get("family"), name] = _style(element, given)
                    if "list-style-name" in given:
                        self._list_styles[name] = given["list-style-name"]
                elif name_of(element) == "list-style":
                    self._levels[name] = _levels(element)
                elif name_of(element) == "outline-style":
                    self._lists[OUTLINE].levels = self._levels[name] = _levels(element)
        self._styles = inherit(styles)
        self.numbering = Numbering(self._lists)

    def style(self, family: str, element: Element) -> Style:
        return self._styles.get((family, attributes(element).get("style-name")), PLAIN)

    def is_unnumbered(self, heading: Element) -> bool:
        given = attributes(heading)
        opts_out = self._list_styles.get(given.get("style-name", "")) == ""
        return opts_out or given.get("is-list-header") == "true"

    def new_list(self, style: str, continued: int = 0) -> int:
        """A list that is `continued` may change its style, and still counts on."""
        number, levels = len(self._lists) + 1, self._levels.get(style)
        family = self._lists[continued].family if continued else number
        if levels is self._lists[OUTLINE].levels:
            family = OUTLINE
        bullets = dict.fromkeys(range(LEVELS), Level("bullet", BULLET))
        self._lists[number] = NumberedList(family, levels or bullets)
        return number

    def restart(self, number: int, depth: int, start: str) -> None:
        if (first := integer(start)) is not None:
            self._lists[number].restarts[depth] = first


def _style(element: Element, given: dict[str, str]) -> Style:
    """A paragraph's automatic style ("P7") goes by the name of the style that it varies."""
    parent = element.getparent()
    is_automatic = parent is not None and name_of(parent) == "automatic-styles"
    display = attributes(child(element, "text-properties")).get("display")
    return Style(
        "" if is_automatic else given.get("name", "").replace("_20_", " "),
        (given.get("family"), given.get("parent-style-name")),
        hidden=None if display is None else display == "none",
    )


def _levels(list_style: Element) -> dict[int, Level]:
    levels = {}
    for element in list_style:
        given = attributes(element)
        level = min(max(integer(given.get("level", "")) or 1, 1), LEVELS + 1)
        if name_of(element).endswith(("bullet", "image")):
            levels[level - 1] = Level("bullet", BULLET)
            continue
        format = given.get("num-format", "")
        shown = min(integer(given.get("display-levels", "")) or 1, level)
        numbers = ".".join(f"%{above + 1}" for above in range(level - shown, level) if format)
        levels[level - 1] = Level(
            _FORMATS.get(format[:1], "decimal"),
            given.get("num-prefix", "") + numbers + given.get("num-suffix", ""),
            integer(given.get("start-value", ""), 1) or 0,
        )
    return levels
