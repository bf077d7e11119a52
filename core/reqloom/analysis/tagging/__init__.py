"""The taggers. Each takes corrections as constraints and gives every label a probability."""
