"""How Word lays text out, whichever file format holds it."""
