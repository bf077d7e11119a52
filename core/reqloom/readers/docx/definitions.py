"""The styles and the list definitions of a .docx."""

from collections.abc import Hashable

from reqloom.readers.markup import (
    Element,
    attribute,
    child,
    children,
    integer,
    is_on,
    switch,
    value,
)
from reqloom.readers.word.numbering import LEVELS, Level, NumberedList, Numbering
from reqloom.readers.word.styles import PLAIN, Style, inherit


class Definitions:
    def __init__(self, styles: Element | None, numbering: Element | None) -> None:
        self._default_style = ""
        self._styles = self._read_styles(styles)
        self._depths_of_styles: dict[tuple[int | None, str], int] = {}
        self.numbering = Numbering(self._read_lists(numbering))

    def paragraph_style(self, properties: Element | None) -> Style:
        name = value(properties, "pStyle") or self._default_style
        own = _paragraph_formatting(properties)
        # A style may leave its depth to the list level that names it.
        style = own.over(self._styles.get(name, PLAIN))
        if own.list_depth is None and (style.list_id, name) in self._depths_of_styles:
            return style._replace(list_depth=self._depths_of_styles[style.list_id, name])
        return style

    def is_hidden(self, run_properties: Element | None, paragraph: Style) -> bool:
        if (own := switch(run_properties, "vanish")) is not None:
            return own
        # A character style toggles what the paragraph's style says.
        character = self._styles.get(value(run_properties, "rStyle"), PLAIN)
        return bool(paragraph.hidden) != bool(character.hidden)

    def _read_styles(self, root: Element | None) -> dict[Hashable, Style]:
        styles: dict[Hashable, Style] = {}
        for element in children(root, "style"):
            key = attribute(element, "styleId")
            styles[key] = _paragraph_formatting(child(element, "pPr"))._replace(
                name=value(element, "name"),
                base=value(element, "basedOn") or None,
                hidden=switch(child(element, "rPr"), "vanish"),
            )
            if attribute(element, "type") == "paragraph" and is_on(attribute(element, "default")):
                self._default_style = key
        return inherit(styles)

    def _read_lists(self, root: Element | None) -> dict[int, NumberedList]:
        abstracts = {attribute(e, "abstractNumId"): e for e in children(root, "abstractNum")}
        instances = {integer(attribute(e, "numId")): e for e in children(root, "num")}
        levels = {key: _by_depth(children(abstract, "lvl")) for key, abstract in abstracts.items()}
        links = {key: value(abstract, "numStyleLink") for key, abstract in abstracts.items()}
        lists = {}
        for list_id, instance in instances.items():
            family = value(instance, "abstractNumId")
            if link := links.get(family):  # a list style holds the levels
                linked = instances.get(self._styles.get(link, PLAIN).list_id)
                family = value(linked, "abstractNumId") or family
            if list_id is not None:
                lists[list_id] = self._read_list(list_id, instance, family, levels.get(family, {}))
        return lists

    def _read_list(
        self, list_id: int, instance: Element, family: str, shared: dict[int, Element]
    ) -> NumberedList:
        numbered = NumberedList(family, {})
        elements = dict(shared)
        for depth, override in _by_depth(children(instance, "lvlOverride")).items():
            if (replacement := child(override, "lvl")) is not None:
                elements[depth] = replacement
            if (start := integer(value(override, "startOverride"))) is not None:
                numbered.restarts[depth] = start
        for depth, element in elements.items():
            numbered.levels[depth] = _level(element, numbered.restarts.get(depth))
            if style := value(element, "pStyle"):
                self._depths_of_styles[list_id, style] = depth
        return numbered


def _paragraph_formatting(properties: Element | None) -> Style:
    numbering = child(properties, "numPr")
    return Style(
        outline=integer(value(properties, "outlineLvl")),
        list_id=integer(value(numbering, "numId")),
        list_depth=integer(value(numbering, "ilvl")),
    )


def _by_depth(elements: list[Element]) -> dict[int, Element]:
    depths = ((integer(attribute(element, "ilvl")), element) for element in elements)
    return {depth: e for depth, e in depths if depth is not None and 0 <= depth < LEVELS}


def _level(element: Element, start: int | None) -> Level:
    # A custom format ("001, 002, 003, ...") lies inside alternate content.
    format = next(element.iter("{*}numFmt"), None)
    restarted_by = integer(value(element, "lvlRestart"))
    return Level(
        format=attribute(format, "format").partition(",")[0] or attribute(format, "val"),
        template="" if switch(child(element, "rPr"), "vanish") else value(element, "lvlText"),
        start=(integer(value(element, "start")) or 0) if start is None else start,
        restarted_by=LEVELS if restarted_by is None else restarted_by,
        legal=bool(switch(element, "isLgl")),
    )
