"""The OLE compound file, which holds a .doc and any encrypted Office document."""

import struct
from io import BytesIO

from olefile import OleFileIO

from reqloom.readers.formats import Source

# olefile checks little of what it reads, so damage surfaces as any of these.
_FAULTS = (
    OSError,
    TypeError,
    ValueError,
    LookupError,
    ArithmeticError,
    RecursionError,
    struct.error,
)


class CompoundFile:
    def __init__(self, source: Source) -> None:
        self._source = source
        try:
            self._check_header()
            self._file = OleFileIO(BytesIO(source.data))
        except _FAULTS as error:
            raise source.damaged("it is cut short or its directory is unreadable") from error

    def __contains__(self, name: str) -> bool:
        return self._file.exists(name)

    def read(self, name: str) -> bytes:
        try:
            # olefile would follow a looping chain of sectors for as long as the size says.
            size = self._file.get_size(name)
            small_streams = getattr(self._file.root, "size", 0)
            if max(size, small_streams) <= len(self._source.data):
                data = self._file.openstream(name).read()
                if len(data) == size:
                    return data
        except _FAULTS as error:
            raise self._source.damaged(f"its {name} stream is unreadable") from error
        raise self._source.damaged("it is cut short")

    def _check_header(self) -> None:
        """olefile trusts these counts, and wrong ones would take it minutes."""
        shift, small_shift, *counts = struct.unpack_from("<HH10xI16xI4xI", self._source.data, 30)
        if shift not in (9, 12) or small_shift != 6:
            raise ValueError("impossible sector size")
        sectors = len(self._source.data) >> shift
        if max(counts) > sectors // 8 + 8:
            raise ValueError("more allocation tables than the file could need")
