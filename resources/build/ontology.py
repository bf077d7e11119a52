"""Compile WordNet's senses, hypernyms and glosses for the semantic readings.

ontology.py WORDNET
"""

import sys
import zipfile
from pathlib import Path

from reqloom.lexicons.semantic.wordnet import GLOSSES, HYPERNYMS, PATH, WORDS
from wordnet import Part

LETTERS = {"noun": "n", "verb": "v", "adj": "a", "adv": "r"}


def main(folder: Path) -> None:
    members: dict[str, list[str]] = {WORDS: [], HYPERNYMS: [], GLOSSES: []}
    for kind, letter in LETTERS.items():
        part = Part(folder, kind)
        names = {offset: part.name_of(offset) for offset in part.synsets}
        for lemma, synsets in part.senses.items():
            cells = (f"{names[s.offset]} {part.counts[lemma, n]}" for n, s in enumerate(synsets, 1))
            members[WORDS].append(f"{lemma}.{letter}\t{' '.join(cells)}")
        for offset, synset in part.synsets.items():
            above = (names[to] for sign, to in synset.pointers if sign in ("@", "@i"))
            members[HYPERNYMS].append(f"{names[offset]}\t{' '.join(above)}")
            members[GLOSSES].append(f"{names[offset]}\t{part.glosses[offset]}")
    with zipfile.ZipFile(PATH, "w") as archive:
        for name, lines in members.items():
            # A ZipInfo has a fixed date, so a rebuild gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), "\n".join(sorted(lines)), zipfile.ZIP_DEFLATED)
    print(PATH.name, PATH.stat().st_size, "bytes")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
