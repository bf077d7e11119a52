"""A zip archive of XML parts, unpacked within the limits."""

import zlib
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from lxml import etree

from reqloom.document.decoding import MEGABYTE
from reqloom.document.errors import ReqLoomError
from reqloom.readers import limits
from reqloom.readers.formats import Source

_ZIP_FAULTS = (BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError)
_ENCRYPTED = 1


class Archive:
    """Names match whatever their case and slashes, as in Office."""

    def __init__(self, source: Source) -> None:
        self._source = source
        # Counted before the directory is parsed, which is the slow part.
        if source.data.count(b"PK\x01\x02") > limits.ARCHIVE_ENTRIES:
            raise source.past_limit(f"{limits.ARCHIVE_ENTRIES:,} packed files")
        try:
            self._zip = ZipFile(BytesIO(source.data))
        except _ZIP_FAULTS as error:
            raise source.damaged("it is cut short or cannot be unpacked") from error
        self._entries = {_key(entry.filename): entry for entry in self._zip.infolist()}
        if any(entry.flag_bits & _ENCRYPTED for entry in self._entries.values()):
            raise source.locked()
        self.names = self._entries.keys()
        self._unpacked = self._elements = 0

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._entries

    def read(self, name: str) -> bytes:
        if (entry := self._entries.get(_key(name))) is None:
            raise self._source.damaged(f"{name} is missing")
        self._unpacked += entry.file_size
        if self._unpacked > limits.UNPACKED_BYTES:
            raise self._source.past_limit(f"{limits.UNPACKED_BYTES // MEGABYTE} MB unpacked")
        try:
            if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
                raise NotImplementedError  # the other methods unpack without a bound
            with self._zip.open(entry) as part:
                return part.read(entry.file_size)
        except _ZIP_FAULTS as error:
            raise self._source.damaged(f"{name} cannot be unpacked") from error

    def xml(self, name: str) -> etree._Element:
        data = self.read(name)
        self._elements += data.count(b"<") - data.count(b"</")
        if self._elements > limits.XML_ELEMENTS:
            raise self._source.past_limit(f"{limits.XML_ELEMENTS:,} XML elements")
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            if "depth" in str(error):
                raise self._source.past_limit(f"{limits.NESTING} levels of nesting") from error
            if b"<!ENTITY" in data:
                raise self._declares_entities(name) from error
            raise self._source.damaged(f"{name} is not well-formed XML") from error
        if root.getroottree().docinfo.internalDTD is not None:
            raise self._declares_entities(name)
        return root

    def _declares_entities(self, name: str) -> ReqLoomError:
        cause = f"{name} has a document type declaration, and XML entities are never expanded"
        return ReqLoomError(cause, self._source.path)


def _key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()
