"""Readings of a sentence after Davydov et al.: a weighted affix grammar with an ontology."""
