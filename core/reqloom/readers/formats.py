"""The known formats, and telling them apart by content."""

import re
from pathlib import Path
from typing import NamedTuple

from reqloom.document.errors import ReqLoomError


class Source(NamedTuple):
    """What a reader is given: the file and the user's choices."""

    path: Path
    data: bytes
    encoding: str | None = None
    id_column: str | None = None
    text_column: str | None = None

    def damaged(self, detail: str) -> ReqLoomError:
        return ReqLoomError(f"the file is damaged ({detail})", self.path)

    def locked(self) -> ReqLoomError:
        cause = "the file is password-protected: save a copy without the password"
        return ReqLoomError(cause, self.path)

    def past_limit(self, limit: str) -> ReqLoomError:
        return ReqLoomError(f"the file exceeds the limit of {limit}", self.path)


class Format(NamedTuple):
    """`reader` names a module of this package that has `read(source: Source) -> Document`."""

    name: str
    extensions: tuple[str, ...] = ()
    reader: str = ""


TEXT = Format("Plain text", (".txt",), "plain")
DOCX = Format("Word document", (".docx", ".docm"), "docx.reader")
DOC = Format("Word 97-2003 document", (".doc",), "doc.reader")
MARKDOWN = Format("Markdown", (".md", ".markdown"))
CSV = Format("CSV", (".csv", ".tsv"))
RTF = Format("RTF", (".rtf",))
PDF = Format("PDF", (".pdf",))
HTML = Format("HTML", (".html", ".htm"))
WEB_ARCHIVE = Format("Web archive (MHTML)")
XML = Format("XML")
REQIF = Format("ReqIF", (".reqif", ".reqifz"))
OPEN_DOCUMENT = Format("OpenDocument", (".odt",))
WORKBOOK = Format("Excel", (".xlsx",))
OLD_WORKBOOK = Format("Excel 97-2003")
SLIDES = Format("PowerPoint")
OLD_WORD_PROCESSOR = Format("Word 2 and WordPerfect")
PICTURE = Format("Picture")
ARCHIVE = Format("Archive")

READABLE = (TEXT, DOCX, DOC)

_SIGNATURES = (
    (b"%PDF-", PDF),
    ((b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"), PICTURE),
    ((b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"PK\x05\x06"), ARCHIVE),
    ((b"\xdb\xa5-\0", b"\xffWPC"), OLD_WORD_PROCESSOR),
)
_OPENINGS = (
    (rb"\{\\rtf", RTF),
    (rb"(?=<[?!]|<(\w+:)?req-if).*<(\w+:)?req-if[\s>]", REQIF),
    (rb"(<[?!][^>]*>\s*)*<(!doctype\s+html|html[\s>]|head>|body[\s>]|meta\s)", HTML),
    (rb"<\?xml\s", XML),
    (rb"mime-version:.*multipart/related", WEB_ARCHIVE),
)


def recognise(source: Source) -> Format:
    if source.data.startswith(b"PK\x03\x04"):
        return _archive_format(source)
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        return _compound_format(source)
    for signatures, format in _SIGNATURES:
        if source.data.startswith(signatures):
            return format
    # Without its zero bytes and mark, markup in UTF-16 looks like any other.
    opening = source.data[:2048].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    if opening.startswith((b"<", b"{", b"mime-")):
        for pattern, format in _OPENINGS:
            if re.match(pattern, opening, re.DOTALL):
                return format
    extension = source.path.suffix.lower()
    # Programs do save text as .doc, but never under these names.
    if any(extension in format.extensions for format in (DOCX, PDF, WORKBOOK, OPEN_DOCUMENT)):
        cause = f"the file is damaged, or is not a {extension} file (name plain text .txt)"
        raise ReqLoomError(cause, source.path)
    # These are text too, and only their names tell them apart.
    return next((f for f in (MARKDOWN, CSV, HTML) if extension in f.extensions), TEXT)


def _archive_format(source: Source) -> Format:
    from reqloom.readers.archive import Archive

    archive = Archive(source)
    if "META-INF/manifest.xml" in archive:
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise source.locked()
        return OPEN_DOCUMENT
    for folder, format in (("word/", DOCX), ("xl/", WORKBOOK), ("ppt/", SLIDES)):
        if any(name.startswith(folder) for name in archive.names):
            return format
    if any(name.endswith(".reqif") for name in archive.names):
        return REQIF
    return DOCX if "_rels/.rels" in archive else ARCHIVE


def _compound_format(source: Source) -> Format:
    from reqloom.readers.compound import CompoundFile

    streams = CompoundFile(source)
    if "EncryptedPackage" in streams:
        raise source.locked()
    if "WordDocument" in streams:
        return DOC
    if "Workbook" in streams or "Book" in streams:
        return OLD_WORKBOOK
    if "PowerPoint Document" in streams:
        return SLIDES
    raise ReqLoomError("the file is damaged, or is not a Word document", source.path)
