"""Everything that one language's analysis reads, through its layers."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from reqloom.lexicons import kinds, rule_files, tagset
from reqloom.lexicons.entries import Lexicon
from reqloom.lexicons.layers import SEMANTIC_FILES, Layer, shipped_layer
from reqloom.lexicons.notation import Rule
from reqloom.lexicons.token_rules import token_pattern

if TYPE_CHECKING:
    from reqloom.lexicons.semantic.knowledge import Knowledge


class Lexicons:
    """`layers` lie above the shipped one. Files are read when they are first needed."""

    def __init__(self, language: str, layers: Sequence[Layer] = ()) -> None:
        self.language = language
        self.shipped = shipped_layer(language)
        self.layers = (*layers, self.shipped)
        self.tagset = self.shipped.parsed(tagset.FILE, tagset.Tagset)
        self.kinds = kinds.lexicon_kinds(self.tagset.glosses)
        self._opened: dict[str, Lexicon] = {}

    def __getitem__(self, file: str) -> Lexicon:
        if file not in self._opened:
            self._opened[file] = Lexicon(self.kinds[file], self.layers)
        return self._opened[file]

    def with_files(self, files: Mapping[str, bytes]) -> "Lexicons":
        """As it would be with these files in the top layer."""
        return Lexicons(self.language, [self.layers[0].with_files(files), *self.layers[1:-1]])

    def validate(self) -> None:
        """Raises for the first fault in any file, rather than when a text happens to need it."""
        for layer in self.layers[:-1]:
            for file in self.kinds.keys() & layer.files.keys():
                self[file]
            if not layer.files.keys().isdisjoint(SEMANTIC_FILES):
                _ = self.knowledge
        _ = self.token_pattern, self.tag_map, self.conversions, self.punctuation, self.chunk_levels

    @cached_property
    def token_pattern(self) -> re.Pattern[str]:
        return token_pattern(self.layers)

    @cached_property
    def tag_map(self) -> list[Rule]:
        return rule_files.tag_map(self.layers, self.tagset.glosses)

    @cached_property
    def conversions(self) -> list[Rule]:
        return rule_files.conversions(self.layers, self.tagset.glosses)

    @cached_property
    def punctuation(self) -> list[Rule]:
        return rule_files.punctuation(self.layers, self.tagset.glosses)

    @cached_property
    def chunk_levels(self) -> list[rule_files.Level]:
        return rule_files.chunk_levels(self.layers, self.tagset.glosses)

    @cached_property
    def knowledge(self) -> "Knowledge":
        # Imported here, so that an analysis without semantics does not pay for it.
        from reqloom.lexicons.semantic.knowledge import Knowledge

        return Knowledge(self.layers)

    def gloss(self, name: str, value: str) -> str:
        """Plain words for a "tag", a "class" or an attribute's value; "" if there are none."""
        if name == "tag":
            return self.tagset.glosses.get(value, "")
        glosses = self.shipped.parsed(tagset.GLOSSES, tagset.read_glosses)
        if name in ("corelex", "function"):
            return ", ".join(glosses.get(f"{name} {code}", code) for code in value.split())
        return glosses.get(f"{name} {value}", "")
