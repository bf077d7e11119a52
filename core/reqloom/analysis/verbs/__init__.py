"""Auxiliaries, voice, subclasses and arguments."""
