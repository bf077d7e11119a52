"""Docks, which stay closed until they are asked for."""
