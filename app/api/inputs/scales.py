"""A scale from an id, a spec, a table or a result."""

import difflib
import json
from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import xarray as xr

from ...engine.metrics.regional.labels import RELATIVE_PER
from ...engine.model.errors import InputError, Place, listing, refuse, suggest
from ...engine.model.scale import RELATIVE, Scale
from ...engine.reading.specs.mappings import node_of
from ...engine.reading.specs.methods import defaults
from ...engine.reading.specs.studies import stated_kind
from ...engine.reading.tables.scales import NO_UNIT, read_scale, scale_of
from ...engine.reading.tables.sheets import split_source
from ...engine.reading.tables.sources import TableLike, is_open_file
from ...results import ScaleUsed
from .. import objects
from .library import open_library
from .specs import spec_of

ScaleLike: TypeAlias = TableLike | objects.Scale


def bundled_scales() -> list[str]:
    studies = open_library().bundled.values()
    return [f"{s.id}/{file.stem}" for s in studies for file in s.files if file.parent.name == "scales"]


def open_scale(source: ScaleLike | None, label: str = "scale") -> Scale:
    """None is the default. `label` stands for the name of a scale that has no file."""
    if isinstance(source, objects.Scale):
        scale: Scale = source._value
        return scale
    if is_open_file(source) and (is_spec_file(file := Path(str(getattr(source, "name", "")))) or _is_netcdf(file)):
        source = source.name  # type: ignore[union-attr]
    if source is None or isinstance(source, str | PathLike):
        scale = _named(defaults()["scale"].text if source is None else str(source), label)
    elif isinstance(source, Mapping) and not isinstance(source, xr.Dataset) and "kind" in source:
        scale = spec_of(open_library(), source, "scale").value
    else:
        place = Place(f"<{label}>")
        given = _document(source, place) if isinstance(source, xr.Dataset | xr.DataArray) else source
        is_mapping = isinstance(given, Mapping)
        scale = scale_of(node_of(given, place, open_library())) if is_mapping else read_scale(given, label)
        if scale.basis.endswith(NO_UNIT):
            scale = replace(scale, notes=(*scale.notes, f"{scale.id} states no unit, and is taken to be in g/g."))
    return with_basis(scale)


def with_basis(scale: Scale) -> Scale:
    if scale.unit == RELATIVE and not scale.per:
        note = f"{scale.id} does not say what it compares, and is taken to be per gram."
        return replace(scale, notes=(*scale.notes, note))
    return scale


def is_spec_file(path: Path) -> bool:
    suffix = path.suffix.lower()
    return suffix in (".yaml", ".yml") or (suffix == ".json" and bool(stated_kind(path)))


def _is_netcdf(path: Path) -> bool:
    return path.suffix.lower() == ".nc"


def _saved(path: Path, chosen: str) -> Scale:
    """A result that was saved as NetCDF, or the variable of it that is `chosen`."""
    place = Place(str(path))
    from ...engine.reading.gridded.netcdf_values import LOCK

    try:
        with LOCK, xr.open_dataset(path.resolve(), engine="netcdf4") as result:
            if chosen and chosen not in result:
                raise place.error(f"This file has no variable '{chosen}'.", suggest(chosen, map(str, result)))
            document = _document(result[chosen] if chosen not in ("", "reactivity") else result, place)
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError):
        raise place.error("This cannot be read as NetCDF.", "Save the scale again with 'ozref scale -o'.") from None
    return scale_of(node_of(document, place, open_library()))


def _named(text: str, label: str) -> Scale:
    path, choices = split_source(text)
    if path.is_file() and _is_netcdf(path):
        return _saved(path, ":".join(choices))
    if path.is_file() and not is_spec_file(path):
        return read_scale(text, label)
    library = open_library()
    known = [*bundled_scales(), *(name for name, kind in library.names.items() if kind == "scale")]
    if not path.is_file() and text.casefold() not in known:
        near = [] if Path(text).suffix else difflib.get_close_matches(text.casefold()[:200], known, n=1, cutoff=0.8)
        fix = f"Did you mean '{near[0]}'? " if near else ""
        raise refuse(f"'{text[:200]}' is neither a file nor a bundled scale.", f"{fix}Known: {', '.join(known)}.")
    scale: Scale = library.find(path if path.is_file() else text.casefold(), "scale").value
    return scale


def _document(result: xr.Dataset | xr.DataArray, place: Place) -> dict[str, Any]:
    """A result, or one of its variables, as `scale --json` would write it."""
    if isinstance(result, xr.Dataset) and "reactivity" not in result:
        raise place.error("This Dataset has no 'reactivity'.", f"Give one of its variables: {listing(result)}.")
    if isinstance(result, xr.Dataset) and "by_scenario" in result:
        result = _as_selected(result, place)
    values = result["reactivity"] if isinstance(result, xr.Dataset) else result
    listed = [name for name in values.dims if name in ("compound", "species")]
    values = values.squeeze([name for name in values.dims if name not in listed and values.sizes[name] == 1])
    if values.ndim != 1:
        fix = f"Select with .sel() until only they are left. It has: {listing(values.dims) or 'no dimension'}."
        raise place.error("A scale has one value for each compound or species.", fix)
    unit, per = values.attrs.get("units"), result.attrs.get("per") or values.attrs.get("per", "")
    if kind := RELATIVE_PER.get(str(values.name)) or RELATIVE_PER.get(values.attrs.get("long_name", "")):
        unit, per = RELATIVE, kind
    if not unit:
        raise place.error("This array has no unit.", "Give it one, as with .assign_attrs(units='g/g').")
    ids = [str(key) for key in values[values.dims[0]].values]
    texts = {
        key: values[key].values.tolist() for key in ("name", "cas", "formula", "represented") if key in values.coords
    }
    return {
        **{key: text for key, text in result.attrs.items() if isinstance(text, str)},
        "options": _options(result),
        "unit": unit,
        "per": per,
        "reactivity": [
            {"id": key, "name": key, "reactivity": value} | {field: own[i] for field, own in texts.items()}
            for i, (key, value) in enumerate(zip(ids, values.values.tolist(), strict=True))
        ],
    }


def _options(result: xr.Dataset | xr.DataArray) -> Any:
    try:
        return json.loads(result.attrs.get("options", "{}"))
    except (TypeError, ValueError):  # another program's attribute of that name
        return {}


def _as_selected(result: xr.Dataset, place: Place) -> xr.Dataset:
    """Selecting scenarios from a result leaves its `reactivity`, which is the mean of all, as it was."""
    left = result["scenario"]
    if left.size == len(result.attrs.get("scenario", "").split(", ")):
        return result
    if left.size > 1:
        raise place.error("Its 'reactivity' is the mean of more scenarios than it has.", "Compute a scale of these.")
    return result.assign(reactivity=result["by_scenario"]).assign_attrs(scenario=left.item())


def scale_used(scale: Scale) -> ScaleUsed:
    return ScaleUsed(scale.id, scale.title, scale.unit_text, scale.basis or "The scale does not state its basis.")
