"""Files to text, however they were saved."""

import codecs
import io
from pathlib import Path

from ..model.errors import Place

MAX_SPEC_BYTES = 8_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    place = Place(str(path))
    try:
        if path.exists() and not path.is_file():
            raise place.error("This is not a regular file.", "Name a file.")
        with path.open("rb") as file:
            data = file.read(limit + 1) if path.stat().st_size <= limit else None
    except OSError as error:
        raise place.error(f"The file cannot be read: {error.strerror}.", "Check its path.") from None
    if data is None or len(data) > limit:
        raise place.error(f"The file is larger than the limit of {limit / 1e6:g} MB.", "Split it.")
    return data


def unicode_encoding(data: bytes) -> str:
    """The Unicode encoding that a byte-order mark, or the zero bytes of UTF-16, point to; else UTF-8."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def tidy(text: str) -> str:
    """Without byte-order marks and DOS's end-of-file mark, and with one kind of line end."""
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, limit: int = MAX_SPEC_BYTES) -> str:
    """A file in UTF-8, UTF-16 or UTF-32. A legacy code page cannot be told for sure, so it is refused."""
    data = read_bytes(path, limit)
    encoding = unicode_encoding(data)
    try:
        return tidy(data.decode(encoding))
    except UnicodeDecodeError as error:
        raise Place(str(path), data[: error.start].count(b"\n") + 1).error(
            f"The file is not valid {encoding.upper()} text (byte 0x{data[error.start]:02X}).",
            "Save it with the encoding UTF-8.",
        ) from None


def peek(path: Path, limit: int = MAX_SPEC_BYTES) -> str:
    """A file as far as it can be read, to tell what kind it is without failing on it."""
    try:
        with path.open("rb") if path.is_file() else io.BytesIO() as file:
            data = file.read(limit)
    except OSError:
        return ""
    return tidy(data.decode(unicode_encoding(data), "replace"))
