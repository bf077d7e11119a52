"""The core counts code points and Qt counts UTF-16 units. Only this module converts."""


def to_qt(text: str, offset: int) -> int:
    if text.isascii():
        return offset
    return len(text[:offset].encode("utf-16-le", "surrogatepass")) // 2


def from_qt(text: str, units: int) -> int:
    if text.isascii():
        return min(units, len(text))
    encoded = text.encode("utf-16-le", "surrogatepass")[: 2 * units]
    return len(encoded.decode("utf-16-le", "ignore"))
