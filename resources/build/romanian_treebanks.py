"""The Romanian treebanks, in one set of conventions: those of SiMoNERo, the newer one."""

import re
from pathlib import Path

from treebanks import KEPT_SUBTYPES, Example, read_treebank, training_text

SOURCE = "UD Romanian RRT and SiMoNERo"
VERSION_2 = {
    "dobj": "obj",
    "nsubjpass": "nsubj:pass",
    "csubjpass": "csubj",
    "auxpass": "aux:pass",
    "mwe": "fixed",
    "name": "flat",
    "foreign": "flat",
    "neg": "advmod",
    "remnant": "orphan",
    "nmod:agent": "obl:agent",
}
_CLOSING = {"COMMA", "PERIOD", "COLON", "SCOLON", "EXCL", "QUEST", "RPAR", "RSQR", "HELLIP"}
_CLOSING |= {"PERCENT", "SLASH"}
_OPENING = {"LPAR", "LSQR", "SLASH"}


def label_of(row: list[str]) -> str:
    form, lemma, upos, code, relation = *row[1:5], row[7]
    if lemma == "fi" and relation in ("cop", "aux", "auxpass") and code.startswith("Vm"):
        upos, code = "AUX", f"Va{code[2:]}"
    if code == "Mc-p-d" and re.fullmatch(r"\d+([.,]\d+)*", form):
        code = "Mc-s-d"
    return f"{({'CONJ': 'CCONJ', 'SYM': 'PUNCT'}).get(upos, upos)} {code}"


def inferred_spacing(example: Example) -> list[bool]:
    spaced, in_quotes = [True] * len(example.words), False
    for place, (word, label) in enumerate(zip(example.words, example.labels, strict=True)):
        code, is_word = label.split()[1], len(word) > 1
        opens = word in "„«‚" or (word == '"' and not in_quotes)
        closes = code in ("DBLQ", "QUOT") and not opens
        in_quotes = opens or (in_quotes and not closes)
        if opens or code in _OPENING or (is_word and word.endswith("-")):
            spaced[place] = False
        if place and (closes or code in _CLOSING or (is_word and word.startswith("-"))):
            spaced[place - 1] = False
    return spaced


def to_version_2(example: Example, stated: list[str]) -> None:
    """`stated` are the version 1 relations with their subtypes."""
    heads, relations = example.heads, example.relations
    for place, relation in enumerate(stated):
        relation = VERSION_2.get(relation, relation)
        relations[place] = relation if relation in KEPT_SUBTYPES else relation.split(":")[0]
        above = example.labels[heads[place] - 1].split()[0]
        if relations[place] == "nmod" and above in ("VERB", "AUX", "ADJ", "ADV"):
            relations[place] = "obl"
    # Version 1 hangs conjunctions and commas on the first member, version 2 on the next one.
    for place, relation in enumerate(relations):
        if relation in ("cc", "punct") and heads[place] <= place:
            later = (n for n in range(place + 1, len(heads)) if heads[n] == heads[place])
            following = next((n for n in later if relations[n] not in ("cc", "punct")), None)
            separates = relation == "cc" or example.words[place] in ",;/-–"
            if separates and following and relations[following] in ("conj", "appos", "parataxis"):
                heads[place] = following + 1


def _below(example: Example, place: int) -> set[str]:
    pairs = zip(example.heads, example.relations, strict=True)
    return {relation for head, relation in pairs if head == place + 1}


def restore_present_tense(example: Example) -> None:
    """The older release calls a present a past or an infinitive wherever they look alike."""
    pairs = list(zip(example.words, example.labels, strict=True))
    pasts = ("VERB Vmis", "VERB Vmii", "VERB Vmil")
    narrates = any(label.startswith(pasts) and word[-1] != "ă" for word, label in pairs)
    for place, (word, label) in enumerate(pairs):
        if label == "VERB Vmis3s" and word[-1] == "ă" and not narrates:
            example.labels[place] = "VERB Vmip3"
        elif label == "VERB Vmnp" and word[-1] == "e":
            is_clause = example.relations[place] in ("root", "acl", "parataxis")
            if is_clause and not _below(example, place) & {"aux", "mark", "case"}:
                example.labels[place] = "VERB Vmip3s"


def mark_modal_complements(example: Example) -> None:
    """In "sistemul trebuie să trimită", xcomp tells the rules that the subject is shared."""
    for place, (head, relation) in enumerate(zip(example.heads, example.relations, strict=True)):
        if relation in ("csubj", "ccomp") and example.baseforms[head - 1] in ("trebui", "putea"):
            if not _below(example, place) & {"nsubj", "nsubj:pass"}:
                example.relations[place] = "xcomp"


def mark_relative_clauses(example: Example) -> None:
    for place, label in enumerate(example.labels):
        if label.split()[1].startswith(("Pw", "Dw", "Rw")):
            clause = example.heads[place] - 1
            if clause > place and example.relations[clause] == "acl":
                example.relations[clause] = "acl:relcl"


def romanian_treebanks(corpora: Path) -> list[Example]:
    path = corpora / "ro" / "rrt-train.conllu.gz"
    older = list(read_treebank(path, label_of))
    for example, block in zip(older, training_text(path).strip().split("\n\n"), strict=True):
        rows = (line.split("\t") for line in block.split("\n") if line[0] != "#")
        to_version_2(example, [row[7] for row in rows])
        restore_present_tense(example)
        example.spaced = inferred_spacing(example)
        example.words[0] = example.words[0][0].upper() + example.words[0][1:]
    examples = [*older, *read_treebank(corpora / "ro" / "simonero-train.conllu.gz", label_of)]
    for example in examples:
        mark_relative_clauses(example)
        mark_modal_complements(example)
    return examples
