"""The regular English endings, put on and taken off."""

import re
from typing import NamedTuple

_SIBILANT = re.compile(r"(s|x|z|ch|sh)$")
_CONSONANT_Y = re.compile(r"([^aeiou]|qu)y$")
# One syllable that ends in a single vowel and consonant, perhaps after a prefix: log, remap.
_DOUBLES = re.compile(r"(re|un|de|pre|geo|auto)?([^aeiou]*|s?qu)[aeiou][bdglmnprtv]$")


class VerbForms(NamedTuple):
    third_person: str
    past: str
    participle: str
    ing_form: str


def plural(base: str) -> str:
    if _CONSONANT_Y.search(base):
        return base[:-1] + "ies"
    return base + ("es" if _SIBILANT.search(base) else "s")


def verb_forms(base: str) -> VerbForms:
    third = base + "es" if re.search(r"[^aeiou]o$", base) else plural(base)
    stem = base + base[-1] if _DOUBLES.match(base) else base
    past = base[:-1] + "ied" if _CONSONANT_Y.search(base) else stem.removesuffix("e") + "ed"
    ing = base[:-2] + "y" if base.endswith("ie") else re.sub(r"(?<=.[^eoy])e$", "", stem)
    return VerbForms(third, past, past, ing + "ing")


def singular_candidates(form: str) -> list[str]:
    """Bases that could give this form in -s, the likelier first."""
    if len(form) < 3 or not form.endswith("s") or form.endswith("ss"):
        return []
    if form.endswith("'s"):
        return [form[:-2]]
    if form.endswith("ies") and len(form) > 4:
        return [form[:-3] + "y", form[:-1]]
    if form.endswith(("sses", "xes", "ches", "shes", "zzes")):
        return [form[:-2], form[:-1]]
    return [form[:-1], form[:-2]] if form.endswith(("ses", "zes", "oes")) else [form[:-1]]


def stem_candidates(form: str, ending: str) -> list[str]:
    """Bases that could give this form in -ed, -ing, -er or -est, the likelier first."""
    stem = form.removesuffix(ending)
    if stem == form or len(stem) < 2:
        return []
    if stem.endswith("i") and ending != "ing":
        return [stem[:-1] + "y", stem + "e", stem]
    if stem[-1] == stem[-2] and stem[-1] not in "aeiou":
        return [stem, stem[:-1], stem + "e"]
    # "hoped" is not from "hop", which would double its consonant.
    if _DOUBLES.match(stem):
        return [stem + "e", stem]
    if ending == "ing" and re.fullmatch(r".y", stem):
        return [stem[0] + "ie"]
    return [stem + "e", stem] if stem.endswith(("th", "ast")) else [stem, stem + "e"]
