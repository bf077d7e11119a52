"""Compute each noun's CoreLex types from WordNet.

corelex.py WORDNET
"""

import sys
from pathlib import Path

from reqloom.lexicons.kinds import CORELEX
from reqloom.lexicons.lexicons import Lexicons
from reqloom.lexicons.semantic.senses import read_senses
from shipped_files import write_lexicon
from wordnet import Part

# The 39 basic types of CoreLex (Buitelaar 1998), as the WordNet 3.0 subtrees that they name.
SUBTREES = {
    "abs": "abstraction.6",
    "act": "act.2",
    "agt": "causal_agent.1",
    "anm": "animal.1",
    "art": "artifact.1",
    "atr": "attribute.2",
    "cel": "cell.2",
    "chm": "compound.2 chemical_element.1",
    "com": "communication.2",
    "con": "consequence.1",
    "ent": "entity.1",
    "evt": "event.1",
    "fod": "food.1 food.2",
    "frm": "shape.2",
    "grb": "biological_group.1",
    "grp": "group.1",
    "grs": "social_group.1 people.1",
    "hum": "person.1",
    "lfr": "living_thing.1",
    "lme": "linear_measure.1",
    "loc": "location.1",
    "log": "region.3",
    "mea": "measure.2",
    "mic": "microorganism.1",
    "nat": "natural_object.1 body_of_water.1 land.4 geological_formation.1",
    "phm": "phenomenon.1",
    "pho": "object.1",
    "plt": "plant.2",
    "pos": "possession.2",
    "pro": "process.6",
    "prt": "part.1 part.3",
    "psy": "psychological_feature.1",
    "qud": "definite_quantity.1",
    "qui": "indefinite_quantity.1",
    "rel": "relation.1",
    "spc": "space.1",
    "sta": "state.2",
    "sub": "substance.1 matter.3",
    "tme": "time_period.1 time_unit.1 time.5 time_interval.1",
}
MOST_TYPES = 3
ABOUT = """
CoreLex types of nouns, the likeliest sense first: noun=type type ...
Computed from WordNet 3.0 by resources/build/corelex.py. glosses.txt spells the types out.
"""


def main(wordnet: Path) -> None:
    nouns = Part(wordnet, "noun")
    type_at = {nouns.named(name): code for code, tops in SUBTREES.items() for name in tops.split()}
    entries, preferred = {}, read_senses([Lexicons("en").shipped])
    for lemma, senses in nouns.senses.items():
        if not lemma.replace("-", "").isalpha():
            continue
        # Names are left out: WordNet's Bush and Gates say nothing of a user's terms.
        common = [(n, sense) for n, sense in enumerate(senses, 1) if lemma in sense.words]
        attested = [(n, sense) for n, sense in common if nouns.counts[lemma, n]]
        # In a specification a printer is a machine, whatever general English says.
        by_name = {nouns.name_of(sense.offset): sense.offset for sense in senses}
        offsets = [
            *(by_name[name] for name in preferred.get(lemma, ()) if name in by_name),
            *(sense.offset for _, sense in (attested if len(attested) > 1 else common)),
        ]
        types = dict.fromkeys(
            next(type_at[above] for above in nouns.ancestors(offset) if above in type_at)
            for offset in offsets
        )
        if types:
            entries[lemma] = list(types)[:MOST_TYPES]
    write_lexicon(CORELEX, ABOUT, entries)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
