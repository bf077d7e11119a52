"""Everything that the shipped files say of a Romanian word."""

import re
from functools import cache

import reqloom_resources
from reqloom.analysis.morphology.romanian import paradigms
from reqloom.analysis.morphology.romanian.paradigms import Paradigms
from reqloom.analysis.morphology.romanian.spelling import standard
from reqloom.lexicons.dictionary import Dictionary, shipped_dictionary
from reqloom.lexicons.layers import DICTIONARY, SHIPPED

ROMAN_CODE, DIGITS_CODE = "Mo-s-r", "Mc-s-d"
# XIV, and the ordinal "al XIV-lea". A lone C, D, L or M is more often a letter.
_ROMAN = re.compile(
    r"(?![CDLM]$)(?=[IVXLCDM])M{0,3}(C[MD]|D?C{0,3})(X[CL]|L?X{0,3})(I[XV]|V?I{0,3})(-lea|-a)?"
)
_ABBREVIATION = re.compile("[CDLM][A-Z]{1,2}|XL|XXL")
_DIGITS = re.compile(r"\d+([.,]\d+)*")
_LONGEST = 40
# With a smaller share, a code is more likely a tagging error in the corpus.
_LIKELY = 0.2


class WordList:
    def __init__(self, dictionary: Dictionary, inflected: Paradigms) -> None:
        self.dictionary, self.paradigms = dictionary, inflected
        self.key_of = standard

    def respelt(self, text: str) -> str:
        """In today's spelling, with its capitals."""
        key = standard(text)
        if key == text.lower():
            return text
        return key.upper() if text.isupper() else key.capitalize() if text[0].isupper() else key

    def codes(self, text: str) -> list[str]:
        """Bobicev's marking: one code, several for an ambiguous word, or none for an unknown."""
        listed = self.listed_codes(text)
        if listed and not all(code.startswith(("Nc", "Af", "Vm")) for code in listed):
            return listed
        likely = (code for code, share in self.paradigm_codes(text).items() if share >= _LIKELY)
        return list(dict.fromkeys([*listed, *likely]))

    def expected_codes(self, text: str) -> dict[str, float]:
        """What is known of the word beyond the training corpus."""
        if _ROMAN.fullmatch(text):
            return {ROMAN_CODE: 1.0}
        return {DIGITS_CODE: 1.0} if _DIGITS.fullmatch(text) else self.paradigm_codes(text)

    def certain_codes(self, text: str) -> list[str]:
        """No tagger need doubt "IX". "CD" and "MD" are as often abbreviations, and "VI" a word."""
        is_numeral = len(text) > 1 and _ROMAN.fullmatch(text) and not _ABBREVIATION.fullmatch(text)
        return [ROMAN_CODE] if is_numeral and self.listed_codes(text) == [ROMAN_CODE] else []

    def listed_codes(self, text: str) -> list[str]:
        listed = [listing.code for listing in self.dictionary.get(standard(text), ())]
        if _DIGITS.fullmatch(text):
            return [DIGITS_CODE]
        return list(dict.fromkeys([ROMAN_CODE] * bool(_ROMAN.fullmatch(text)) + listed))

    def inflected_part(self, key: str) -> str:
        """A compound that is not listed whole inflects at its end: tehnico-economice."""
        last = key.rpartition("-")[2]
        return last if len(last) > 3 and not self.paradigms.inflections(key) else key

    def paradigm_codes(self, text: str) -> dict[str, float]:
        return self.paradigms.codes(self.inflected_part(standard(text[:_LONGEST])))

    def clues(self, text: str) -> list[str]:
        key = self.inflected_part(standard(text[:_LONGEST]))
        listed, inflections = self.listed_codes(text), self.paradigms.inflections(key)
        derived = list(self.paradigm_codes(text))
        kinds = sorted({own.paradigm for own in inflections})
        return [
            f"first {listed[0] if listed else ''}",
            f"likeliest {derived[0] if derived else ''}",
            f"parts {''.join(sorted({code[0] for code in (*listed, *derived)}))}",
            *(f"listed {code}" for code in listed[:4]),
            *(f"derived {code}" for code in derived[:5]),
            *(f"paradigm {kind} {key[-1:]}" for kind in kinds),
        ]


@cache
def shipped_word_list() -> WordList:
    folder = reqloom_resources.FOLDER / "ro"
    return WordList(
        shipped_dictionary((folder / DICTIONARY).read_text("utf-8"), SHIPPED),
        Paradigms.from_bytes((folder / paradigms.FILE).read_bytes()),
    )
