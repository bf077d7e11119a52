"""The checks on requirements."""
