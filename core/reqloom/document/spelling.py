"""The form under which a word is looked up, however it was typed."""

import unicodedata

_PLAIN = str.maketrans("’‘ʼ`´“”„‟‐‑", "'''''\"\"\"\"--", "\u00ad\u200b\u200c\u200d\u2060\ufeff")


def plain(word: str) -> str:
    """Straight quotes, composed accents, no ligatures and no invisible marks."""
    if word.isascii():
        return word.replace("`", "'")
    return unicodedata.normalize("NFKC", word.translate(_PLAIN)).replace(" ", "") or word


def lookup_key(word: str) -> str:
    return plain(word).lower()
