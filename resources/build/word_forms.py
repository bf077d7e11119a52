"""Build the dictionaries of forms: only what the regular paradigm would get wrong.

word_forms.py CORPORA WORDNET
"""

import sys
from collections import Counter, defaultdict
from pathlib import Path

from reqloom.analysis.morphology import paradigms
from reqloom.lexicons.kinds import ADJECTIVE_FORMS, NOUN_FORMS, VERB_FORMS
from shipped_files import seeds, write_lexicon
from treebanks import english_treebanks
from wordnet import Part

PREFIXES = (
    "re un mis over under out up with fore for be in inter off pre broad multi sub super type"
)
# Made from nouns or adjectives, or only spelt like a prefixed verb.
REGULAR_LOOKALIKES = {"relay", "belay", "belie", "behave", "refit", "outfit", "reprove", "inhere"}
AUXILIARIES = {
    "be": ["is/'s/s", "was/were", "been", "being", "am", "are", "'m", "m", "'re", "re"],
    "have": ["has", "had/'d", "had", "having", "'ve", "ve"],
}
SOURCE = "Built by resources/build/word_forms.py from WordNet 3.0 and the training treebanks."
VERBS = f"""
Verbs that the regular paradigm gets wrong: base=third-person past participle -ing-form
A slash parts variants, and any further forms are recognised too.
{SOURCE}
"""
NOUNS = f"Nouns with an irregular plural: base=plural ...\n{SOURCE}"
ADJECTIVES = f"""
Adjectives and adverbs: base=comparative superlative. An entry without forms is regular.
{SOURCE}
"""


def verb_entries(verbs: Part, nouns: Part) -> dict[str, list[str]]:
    listed = defaultdict(list)
    for form, base in verbs.exceptions:
        if form.isalpha():
            listed[base].append(form)

    def use(word: str) -> int:
        return 3 * verbs.frequency(word) + nouns.frequency(word)

    entries = {}
    for base in filter(str.isalpha, verbs.senses):
        third, past, _, ing = regular = paradigms.verb_forms(base)
        past = next((form for form in listed[base] if form.endswith("ed")), past)
        ing = next((form for form in listed[base] if form.endswith("ing")), ing)
        # "installed" belongs to "install", not to the rarer "instal".
        rivals = paradigms.stem_candidates(past, "ed")
        taken = any(verbs.frequency(rival) > verbs.frequency(base) for rival in rivals)
        # "routed" belongs to "route", though the paradigm would try "rout" first.
        first = next((rival for rival in rivals if rival in verbs.senses), base)
        is_passed_over = base in rivals and use(base) > use(first)
        if is_passed_over or ((third, past, past, ing) != regular and not taken):
            entries[base] = [third, past, past, ing]
    for root, past, participle in seeds("irregular-verbs.txt"):
        third, _, _, ing = entries.get(root) or paradigms.verb_forms(root)
        for prefix in ["", *PREFIXES.split()]:
            base = prefix + root
            is_verb = base in verbs.senses or (prefix == "re" and verbs.frequency(root) > 50)
            if is_verb and base not in REGULAR_LOOKALIKES:
                forms = (third, past, participle, ing)
                entries[base] = ["/".join(prefix + v for v in form.split("/")) for form in forms]
    return entries | AUXILIARIES


def noun_entries(nouns: Part, corpora: Path) -> dict[str, list[str]]:
    base_of = {}
    for form, base in nouns.exceptions:
        # "bases" belongs to the commoner "base", not to "basis".
        rivals = (nouns.frequency(rival) for rival in paradigms.singular_candidates(form))
        if (
            form.isalpha()
            and base in nouns.senses
            and nouns.frequency(base) >= max(rivals, default=0)
        ):
            base_of[form] = base
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for example in english_treebanks(corpora):
        for word, label, base in zip(example.words, example.labels, example.baseforms, strict=True):
            if label == "NOUN NNS" and word.isalpha():
                seen[word.lower()][base.lower()] += 1
    for form, bases in seen.items():
        [(base, count)] = bases.most_common(1)
        if count >= 3 and base in nouns.senses and base[0] == form[0]:
            base_of[form] = base
    entries = defaultdict(list)
    for form, base in sorted(base_of.items()):
        if form != paradigms.plural(base):
            entries[base].append(form)
    return entries


def adjective_entries(adjectives: Part, adverbs: Part) -> dict[str, list[str]]:
    def is_graded(word: str) -> bool:
        return word.isalpha() and 2 < len(word) <= 7 and adjectives.frequency(word) > 0

    entries: dict[str, list[str]] = {word: [] for word in adjectives.senses if is_graded(word)}
    entries |= {word: [] for word in ("soon", "often") if word in adverbs.senses}
    irregular = {
        "good": "better best",
        "bad": "worse worst",
        "far": "farther/further farthest/furthest",
    }
    unchanged = {word: word for word in ("more", "most", "less", "least")}
    return entries | {base: forms.split() for base, forms in (irregular | unchanged).items()}


def main(corpora: Path, wordnet: Path) -> None:
    write_lexicon(VERB_FORMS, VERBS, verb_entries(Part(wordnet, "verb"), Part(wordnet, "noun")))
    write_lexicon(NOUN_FORMS, NOUNS, noun_entries(Part(wordnet, "noun"), corpora))
    entries = adjective_entries(Part(wordnet, "adj"), Part(wordnet, "adv"))
    write_lexicon(ADJECTIVE_FORMS, ADJECTIVES, entries)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
