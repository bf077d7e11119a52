"""Russian and Ukrainian codes, made from the UD features."""

from reqloom.lexicons.codes import Codes

CATEGORIES = {
    "NOUN": "N",
    "PROPN": "N",
    "VERB": "V",
    "AUX": "V",
    "ADJ": "A",
    "PRON": "P",
    "DET": "D",
    "NUM": "M",
    "ADV": "R",
    "ADP": "S",
    "CCONJ": "C",
    "SCONJ": "C",
    "PART": "Q",
    "INTJ": "I",
    "PUNCT": "Z",
    "SYM": "Y",
    "X": "X",
}
TYPES = {"NOUN": "common", "PROPN": "proper", "CCONJ": "coord", "SCONJ": "subord"}
VALUES = {
    "Number": ("num", {"Sing": "sg", "Plur": "pl", "Ptan": "pl"}),
    "VerbForm": ("form", {"Fin": "ind", "Inf": "inf", "Part": "part", "Conv": "conv"}),
    "Tense": ("temp", {"Pres": "pres", "Past": "past", "Fut": "fut"}),
    "Voice": ("mode", {"Pass": "pass"}),
    "Degree": ("degree", {"Cmp": "comp"}),
    "Case": ("case", {"Par": "gen"}),
    "Gender": ("gender", {}),
    "Person": ("ps", {}),
}


def label_of(codes: Codes, row: list[str]) -> str:
    upos, features = row[3], dict(pair.partition("=")[::2] for pair in row[5].split("|"))
    attributes = {
        name: values.get(features[feature], features[feature].lower())
        for feature, (name, values) in VALUES.items()
        if feature in features
    }
    attributes["type"] = {**TYPES, "VERB": "main", "AUX": "aux"}.get(upos, "")
    if features.get("Mood") == "Imp":
        attributes["form"] = "imp"
    if upos != "NOUN" and upos != "PROPN" and attributes.get("num") == "pl":
        # Only some treebanks give a plural adjective its noun's gender.
        attributes.pop("gender", None)
    return f"{upos} {codes.code_of(CATEGORIES[upos], attributes)}"
