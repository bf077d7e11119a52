"""Reading analyses back: exported XML and CoNLL-U, treebanks and tagged corpora."""
