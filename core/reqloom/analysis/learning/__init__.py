"""Retraining from corrections, and measuring against them."""
