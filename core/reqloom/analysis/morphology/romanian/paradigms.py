"""Stems and endings from the Hunspell dictionary, with the codes that each ending stands for."""

import gzip
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

FILE = "paradigms.json.gz"
# Paradigms of our own, for a form that is listed without one and for a name.
UNINFLECTED, NAME = "0", "^"
_LONGEST_ENDING = 12


class Ending(NamedTuple):
    """In this paradigm, a stem that fits `condition` loses `cut` and gains `added`."""

    paradigm: str
    cut: str
    added: str
    condition: str


class Inflection(NamedTuple):
    stem: str
    paradigm: str
    added: str

    def slots(self, form: str) -> list[str]:
        """Names for this place in the paradigm, the most exact first."""
        exact = f"{self.paradigm} {self.added or '='}"
        endings = [f"{self.paradigm} {bool(self.added):d} {form[-size:]}" for size in (3, 2, 1)]
        return [f"{exact} {form[-3:]}", *([exact] if self.added else []), *endings]


class Paradigms:
    """`stems` gives each stem's paradigms, one letter each, and `codes` each slot's codes."""

    def __init__(
        self,
        stems: Mapping[str, str],
        endings: Sequence[Ending],
        prefixes: Mapping[str, str],
        codes: Mapping[str, Mapping[str, float]],
    ) -> None:
        self._stems, self._prefixes, self._codes = stems, prefixes, codes
        self._endings: dict[str, list[Ending]] = {}
        for ending in endings:
            self._endings.setdefault(ending.added, []).append(ending)
        self.inflections = lru_cache(100_000)(self._inflections)

    @staticmethod
    def from_bytes(content: bytes) -> "Paradigms":
        stored = json.loads(gzip.decompress(content))
        stems: dict[str, str] = {}
        for paradigms, joined in stored["stems"].items():
            stems.update(dict.fromkeys(joined.split(), paradigms))
        endings = [Ending(*row) for row in stored["endings"]]
        return Paradigms(stems, endings, stored["prefixes"], stored["codes"])

    def codes(self, form: str) -> dict[str, float]:
        """The codes that the form can have, each with its share."""
        found: dict[str, float] = {}
        for inflection in self.inflections(form):
            for code, share in self._codes_of(inflection, form).items():
                found[code] = max(found.get(code, 0.0), share)
        total = sum(found.values())
        return {code: found[code] / total for code in sorted(found, key=lambda x: -found[x])}

    def stems(self, form: str, code: str) -> list[str]:
        """The form's stems, first those in whose paradigm it most likely has this code."""
        ranked = sorted(self.inflections(form), key=lambda x: -self._codes_of(x, form).get(code, 0))
        return [own.stem for own in ranked]

    def _codes_of(self, inflection: Inflection, form: str) -> Mapping[str, float]:
        return next((self._codes[x] for x in inflection.slots(form) if x in self._codes), {})

    def _inflections(self, form: str) -> list[Inflection]:
        found = list(self._unprefixed(form))
        for prefix, takers in () if found else self._prefixes.items():
            if form.startswith(prefix):
                found += [
                    own._replace(stem=prefix + own.stem)
                    for own in self._unprefixed(form.removeprefix(prefix))
                    if not set(takers).isdisjoint(self._stems[own.stem])
                ]
        return list(dict.fromkeys(found))

    def _unprefixed(self, form: str) -> Iterator[Inflection]:
        yield from (Inflection(form, paradigm, "") for paradigm in self._stems.get(form, ""))
        for at in range(max(len(form) - _LONGEST_ENDING, 1), len(form) + 1):
            for paradigm, cut, added, condition in self._endings.get(form[at:], ()):
                stem = form[:at] + cut
                if paradigm in self._stems.get(stem, "") and re.search(f"{condition}$", stem):
                    yield Inflection(stem, paradigm, added or f"-{cut}")
