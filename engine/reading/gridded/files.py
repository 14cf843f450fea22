"""Opens one gridded file. Its first bytes tell its format, for the names of model output follow no rule."""

from pathlib import Path

from ...model.errors import Place, refuse
from .classic import check_length
from .contents import GridFile
from .netcdf import read_netcdf
from .uamiv import byte_order, read_uamiv

_ARCHIVES = (b"\x1f\x8b", b"BZh", b"PK\x03\x04", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd")


def open_file(path: Path) -> GridFile:
    with Place(str(path)).blamed():
        try:
            if path.exists() and not path.is_file():
                raise refuse("This is not a regular file.", "Name a file.")
            with path.open("rb") as file:
                start, size = file.read(8), path.stat().st_size
                if order := byte_order(start):
                    return read_uamiv(path, file, size, order)
                if start.startswith(b"CDF"):
                    check_length(file, size)
        except OSError as error:
            raise refuse(f"The file cannot be read: {error.strerror}.", "Check its path.") from None
        if start.startswith((b"CDF", b"\x89HDF")):
            return read_netcdf(path)
        if start.startswith(_ARCHIVES):
            raise refuse("The file is a compressed archive.", "Unpack it first.")
        cause = "The file is neither NetCDF nor CAMx binary." if size >= 8 else "The file is empty or truncated."
        raise refuse(cause, "Give gridded model output.")
