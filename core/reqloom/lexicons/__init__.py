"""The text files that linguists edit, in layers: project, user, shipped."""
