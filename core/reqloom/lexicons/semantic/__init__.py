"""What the semantic readings read: affix grammars, expressions, senses and WordNet."""
