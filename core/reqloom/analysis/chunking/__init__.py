"""The level-by-level chunk engine."""
