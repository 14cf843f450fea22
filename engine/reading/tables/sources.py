"""A table from wherever a user has it: a path, an open file, or a pandas or xarray object."""

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from ...model.errors import Place, listing
from ...model.libraries import class_of
from ..text import read_bytes
from .sheets import MAX_BYTES, Row, Sheet, cell_text, limited, open_sheets, split_source

if TYPE_CHECKING:
    from pandas import DataFrame, Series
    from xarray import DataArray, Dataset
else:  # `verify` takes a table, and seldom needs either library
    DataFrame, Series = class_of("pandas", "DataFrame"), class_of("pandas", "Series")
    DataArray, Dataset = class_of("xarray", "DataArray"), class_of("xarray", "Dataset")

TableLike: TypeAlias = str | PathLike[str] | DataFrame | Series | Mapping[Any, Any] | IO[Any] | DataArray | Dataset
"""FILE, FILE:SHEET, FILE:COLUMN or both; an open file; or the table itself."""


@dataclass(frozen=True)
class Book:
    """The sheets that may hold a table, and the column chosen. `frame` is the table, if it came as an object."""

    sheets: list[Sheet]
    column: str = ""
    frame: DataFrame | None = None


def open_book(source: TableLike, label: str, index_title: str = "") -> Book:
    """`label` stands for the file's name where there is none. An index without a name is headed `index_title`."""
    if isinstance(source, str | PathLike):
        path, choices = split_source(str(source))
        return Book(*open_sheets(read_bytes(path, MAX_BYTES), Place(str(path)), choices))
    if is_open_file(source):
        return Book(*open_sheets(*contents(source, label), []))
    place = Place(f"<{label}>")
    frame, unit = _frame(source, place)
    if frame.empty:
        raise place.error("The table is empty.", "It needs names and numbers.")
    if frame.columns.nlevels > 1 and (names := frame.columns.get_level_values(0)).has_duplicates:
        fix = "Choose one with .xs(label, axis=1, level=1), or make rows of them with .stack()."
        raise place.error(f"There are several columns under '{names[names.duplicated()][0]}'.", fix)
    return Book([Sheet(str(place.file), lambda: limited(_rows(frame, unit, index_title), place))], frame=frame)


def is_open_file(source: object) -> bool:
    return not isinstance(source, DataFrame | Series | Dataset) and callable(getattr(source, "read", None))


def contents(file: Any, label: str) -> tuple[bytes, Place]:
    """What is left to read of an open file."""
    place = Place(name if isinstance(name := getattr(file, "name", None), str) else f"<{label}>")
    try:
        data = file.read(MAX_BYTES + 1)
    except UnicodeDecodeError as error:
        raise place.error(f"This is not {error.encoding} text.", "Open the file in binary mode, 'rb'.") from None
    except (ValueError, io.UnsupportedOperation):
        raise place.error("The file is closed, or not open for reading.", "Open it with the mode 'rb'.") from None
    if len(data) > MAX_BYTES:
        raise place.error(f"The file is larger than the limit of {MAX_BYTES / 1e6:g} MB.", "Split it.")
    if not data:
        raise place.error("The file is empty, or has been read to its end.", "Open it again, or seek(0).")
    return data.encode("utf-8", "replace") if isinstance(data, str) else data, place


def _frame(source: Any, place: Place) -> tuple[DataFrame, str]:
    """The table, and the unit that it states for all its numbers."""
    import pandas as pd

    if isinstance(source, Dataset):
        if "concentration" in source:
            return _frame(source["concentration"], place)
        source = source.squeeze()
        if len({data.dims for data in source.values()}) != 1 or len(source.dims) > 1:
            raise place.error("This Dataset is not one table.", f"Give one of its variables: {listing(source)}.")
        columns = {_titled(name, data.attrs.get("units")): data for name, data in source.items()}
        return _frame({name: data.to_pandas() if data.ndim else data.item() for name, data in columns.items()}, place)
    unit = str(getattr(source, "attrs", {}).get("units", ""))
    if isinstance(source, DataArray):
        if (data := source if source.ndim < 3 else source.squeeze()).ndim not in (1, 2):
            fix = f"Select until one or two dimensions are left. It has: {listing(source.dims) or 'none'}."
            raise place.error("This array is not a table.", fix)
        source = data.to_pandas()
    elif isinstance(source, Mapping):
        items = dict(source)
        for name, item in source.items():
            if hasattr(item, "magnitude") or isinstance(item, DataArray):  # a column with a unit of its own
                own = f"{item.units:~C}" if hasattr(item, "magnitude") else item.attrs.get("units")
                items[_titled(name, own)] = _bare(items.pop(name))
        try:
            has_lists = any(map(pd.api.types.is_list_like, items.values()))
            source = pd.DataFrame(items) if has_lists else pd.Series(items).rename_axis("name")
        except (ValueError, TypeError) as error:
            fix = "Give a number for each name, or lists of one length."
            raise place.error(f"This mapping is not a table: {error}.", fix) from None
    if isinstance(source, Series):
        source = source.to_frame(source.name if isinstance(source.name, str) and source.name else "value")
    return source, unit


def _titled(name: object, unit: str | None) -> str:
    return f"{name} [{unit}]" if unit else str(name)


def _bare(item: Any) -> Any:
    if isinstance(item, DataArray):
        return item.to_pandas() if item.ndim else item.item()
    return item.magnitude


def has_labels(frame: DataFrame) -> bool:
    """Whether the index says something. Row numbers do not, beside columns that tell the rows apart."""
    import pandas as pd

    numbered = frame.index.name is None and pd.api.types.is_integer_dtype(frame.index)
    return not numbered or all(map(pd.api.types.is_numeric_dtype, frame.dtypes))


def _rows(frame: DataFrame, unit: str, index_title: str) -> Iterator[Row]:
    """The header is line 0, so that a line's number is that of its row."""
    unnamed = frame.index.set_names([None] * frame.index.nlevels)
    index = unnamed.to_frame() if has_labels(frame) else frame.iloc[:, :0]
    untitled = [index_title] if frame.index.nlevels == 1 else [f"level {n}" for n in range(frame.index.nlevels)]
    titles = [untitled[n] if name is None else str(name) for n, name in enumerate(frame.index.names)][: index.shape[1]]
    if unit:
        yield 0, [f"({unit})"]
    for level in range(frame.columns.nlevels):
        yield 0, [*([""] * len(titles) if level else titles), *_texts(frame.columns.get_level_values(level))]
    for start in range(0, len(frame), 500):
        columns = [_texts(column) for part in (index, frame) for _, column in part.iloc[start : start + 500].items()]
        yield from enumerate(map(list, zip(*columns, strict=True)), start + 1)


def _texts(values: Any) -> list[str]:
    import pandas as pd

    cells = (cell.item() if hasattr(cell, "dtype") and not cell.shape else cell for cell in values.tolist())
    return ["" if blank else cell_text(cell) for cell, blank in zip(cells, pd.isna(values).tolist(), strict=True)]
