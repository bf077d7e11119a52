"""Training treebanks, as the plain lists that the build scripts work on."""

import gzip
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

# Subtypes that rules need. The others are folded into their base relation.
KEPT_SUBTYPES = {
    "acl:relcl",
    "aux:pass",
    "cc:preconj",
    "compound:prt",
    "nmod:poss",
    "nsubj:pass",
    "obl:agent",
}
RAREST_LABEL = 25
# From a word's ten columns to its label.
LabelOf = Callable[[list[str]], str]


@dataclass
class Example:
    """One sentence. Heads count from 1, and 0 is the root."""

    words: list[str]
    spaced: list[bool]
    labels: list[str] = field(default_factory=list)
    heads: list[int] = field(default_factory=list)
    relations: list[str] = field(default_factory=list)
    baseforms: list[str] = field(default_factory=list)
    starts_paragraph: bool = False


def training_text(path: Path) -> str:
    if "-dev" in path.name:
        raise SystemExit(f"{path}: development files are for measuring only")
    return gzip.decompress(path.read_bytes()).decode()


def _treebank_label(row: list[str]) -> str:
    return f"{row[3]} {row[4]}"


def read_treebank(path: Path, label_of: LabelOf = _treebank_label) -> Iterator[Example]:
    for block in training_text(path).strip().split("\n\n"):
        example = Example([], [], starts_paragraph="# newdoc" in block or "# newpar" in block)
        last_of_token, token_spaced = 0, True
        for row in (line.split("\t") for line in block.split("\n") if line[0] != "#"):
            spaced = "SpaceAfter=No" not in row[9]
            if "-" in row[0]:
                last_of_token, token_spaced = int(row[0].split("-")[1]), spaced
            elif "." not in row[0]:
                if int(row[0]) <= last_of_token:
                    spaced = token_spaced and int(row[0]) == last_of_token
                example.words.append(row[1].replace(" ", ""))
                example.spaced.append(spaced)
                example.baseforms.append(row[2])
                example.labels.append(label_of(row))
                example.heads.append(int(row[6]))
                relation = row[7] if row[7] in KEPT_SUBTYPES else row[7].split(":")[0]
                example.relations.append(relation)
        yield example


def english_treebanks(corpora: Path) -> list[Example]:
    names = ("ewt-train", "gum-train")
    return [e for name in names for e in read_treebank(corpora / "en" / f"{name}.conllu.gz")]


def label_set(examples: list[Example], rarest: int = RAREST_LABEL) -> list[str]:
    """Joint UD and Penn labels. GW marks the pieces of a mistyped word, and is no word class."""
    counts = Counter(label for example in examples for label in example.labels)
    return sorted(x for x, n in counts.items() if n >= rarest and not x.endswith(" GW"))


def relation_set(examples: list[Example]) -> list[str]:
    return sorted({relation for example in examples for relation in example.relations})
