"""Reading a requirements document, whatever its format, into paragraphs."""

from importlib import import_module
from pathlib import Path

from reqloom.document.decoding import read_bytes
from reqloom.document.errors import ReqLoomError
from reqloom.document.text import Document
from reqloom.readers.formats import READABLE, Source, recognise
from reqloom.readers.plain import document_from_text

__all__ = ["FORMATS", "document_from_text", "read_document"]

FORMATS: dict[str, tuple[str, ...]] = {format.name: format.extensions for format in READABLE}


def read_document(
    path: Path,
    *,
    encoding: str | None = None,
    id_column: str | None = None,
    text_column: str | None = None,
) -> Document:
    """Goes by the file's content, not its extension. A format ignores choices it has no use for.

    A column is named by its heading or, in a sheet, by its letter or number. None leaves the
    choice to the reader, and an `id_column` of "" means that there are no identifiers.
    """
    source = Source(path, read_bytes(path), encoding, id_column, text_column)
    if not source.data:
        raise ReqLoomError("the file is empty", path)
    format = recognise(source)
    if not format.reader:
        cause = f"{format.name} files cannot be read: save the text as .docx or .txt"
        raise ReqLoomError(cause, path)
    document: Document = import_module(f"{__name__}.{format.reader}").read(source)
    if not document.paragraphs:
        raise ReqLoomError(" ".join(["the file has no text.", *document.notices]).rstrip("."), path)
    return document
