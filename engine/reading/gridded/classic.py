"""How long a classic NetCDF file must be. The library reads what is missing from a truncated one as zeros."""

import math
import os
from dataclasses import dataclass
from typing import BinaryIO

from ...model.errors import refuse
from .contents import truncated

_TYPE_BYTES = {1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 6: 8, 7: 1, 8: 2, 9: 4, 10: 8, 11: 8}


@dataclass(frozen=True)
class _Header:
    """A cursor in the header. Counts take `width` bytes."""

    file: BinaryIO
    size: int
    width: int

    def number(self, width: int | None = None) -> int:
        data = self.file.read(width or self.width)
        if len(data) < (width or self.width):
            raise truncated(self.size)
        return int.from_bytes(data)

    def skip(self, length: int) -> None:
        self.file.seek(min(_padded(length), self.size), os.SEEK_CUR)

    def entries(self) -> range:
        self.number(4)  # the list's tag
        count = self.number()
        if count > self.size:
            raise truncated(self.size)
        return range(count)

    def skip_attributes(self) -> None:
        for _ in self.entries():
            self.skip(self.number())
            self.skip(_TYPE_BYTES[self.number(4)] * self.number())


def check_length(file: BinaryIO, size: int) -> None:
    """Follows the grammar of the CDF-1, CDF-2 and CDF-5 headers in the NetCDF file format specification."""
    file.seek(3)
    version = int.from_bytes(file.read(1))
    try:
        needed = _length(_Header(file, size, 8 if version == 5 else 4), offset_width=4 if version == 1 else 8)
    except LookupError:
        raise refuse("The NetCDF header is damaged.", "Copy or write the file again.") from None
    if size < needed:
        raise truncated(size, needed)


def _length(header: _Header, offset_width: int) -> int:
    records, lengths = header.number(), []
    for _ in header.entries():
        header.skip(header.number())
        lengths.append(header.number())
    header.skip_attributes()
    fixed, recorded = list[tuple[int, int]](), list[tuple[int, int]]()
    for _ in header.entries():
        header.skip(header.number())
        shape = [lengths[header.number()] for _ in range(header.number())]
        header.skip_attributes()
        size = _TYPE_BYTES[header.number(4)] * math.prod(length or 1 for length in shape)
        header.number()  # the stated size, which overflows for large variables
        (recorded if shape[:1] == [0] else fixed).append((header.number(offset_width), size))
    ends = [begin + size for begin, size in fixed]
    if 0 < records < 256**header.width - 1:  # all ones means that the count is not stored
        stride = sum(_padded(size) if len(recorded) > 1 else size for _, size in recorded)
        ends += [begin + (records - 1) * stride + size for begin, size in recorded]
    return max(ends, default=0)


def _padded(length: int) -> int:
    return length + -length % 4
