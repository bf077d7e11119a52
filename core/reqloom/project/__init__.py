"""A project: documents, corrections, lexicons and settings in one file, with undo."""
