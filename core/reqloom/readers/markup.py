"""Reading XML elements by name, whichever version of a format's namespace they are in."""

from lxml import etree

Element = etree._Element


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def child(element: Element | None, name: str) -> Element | None:
    return None if element is None else next(element.iterchildren("{*}" + name), None)


def children(element: Element | None, name: str = "*") -> list[Element]:
    return [] if element is None else list(element.iterchildren("{*}" + name))


def attribute(element: Element | None, name: str) -> str:
    """An attribute in the element's own namespace."""
    if element is None:
        return ""
    return element.get(element.tag[: element.tag.find("}") + 1] + name, "")


def value(element: Element | None, name: str) -> str:
    """The `val` of a child, which is how properties are written."""
    return attribute(child(element, name), "val")


def integer(text: str, default: int | None = None) -> int | None:
    return int(text) if text.removeprefix("-").isdecimal() and len(text) < 11 else default


def is_on(text: str) -> bool:
    return text in ("1", "true", "on")


def switch(element: Element | None, name: str) -> bool | None:
    """A property that is on if present, unless it says otherwise."""
    found = child(element, name)
    return None if found is None else is_on(attribute(found, "val") or "on")
