"""A layered Eulerian grid. Every value of every field is looked at, so a run cannot stop on one."""

import math
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from typing import Any

import numpy as np

from ....model.airshed import ROG, SHORTEST_STEP, Airshed, Field, Perturbations, Source, check_step
from ....model.mechanism import Mechanism
from ....model.mixture import Mixture
from ....model.scenario import BACKGROUND
from ....model.types import Floats
from ....model.weather import Weather
from ...gridded.field_units import FLUX, LEVEL, TEMPERATURE, WATER, Kind
from ..airshed_fields import Fields, read_each, read_layers, read_where
from ..library import Spec
from ..mixtures import base_mixture
from ..nodes import Node, require_known

MAX_CELLS, MAX_LAYERS, MAX_HOURS, MAX_VALUES = 5_000_000, 200, 24 * 366, 10**9
_WIND = Kind("m/s", -150, 150, layered=True)
_DIFFUSIVITY = Kind("m^2/s", 0, 1e6, layered=True)
# The rest of a Weather, in its order: the key, its default, its kind, and the factor to minutes.
_WEATHER = (
    ("east_wind", "0 m/s", _WIND, 60),
    ("north_wind", "0 m/s", _WIND, 60),
    ("diffusivity", "100 m^2/s", _DIFFUSIVITY, 60),
    ("diffusivity_aloft", "0.1 m^2/s", _DIFFUSIVITY, 60),
    ("temperature", None, TEMPERATURE, 1),
    ("water", None, WATER, 1),
    ("cloud_factor", "1", Kind("1", 0, 3, layered=True), 1),
)


def read(spec: Spec) -> Airshed:
    root = spec.merged()
    first = _gathered(
        mechanism=lambda: spec.inherited("mechanism", "mechanism") or root["mechanism"],
        base_mixture=lambda: spec.inherited("base_mixture", "mixture"),
        shape=lambda: _shape(root["grid"]),
        cell=lambda: root["grid"]["cell"].quantity("m", None, 10, 1e6, "The side of a cell"),
        start=lambda: _start(root["start"]),
        hours=lambda: _hours(root["duration"]),
        where=lambda: read_where(root),
    )
    fields = Fields(first["shape"], first["cell"], first["start"], first["hours"], first.pop("where"))
    given = [name for key in ("initial", "boundary", "aloft") for name, _ in root.items(key)]
    mechanism = first["mechanism"] = first["mechanism"].following(given)
    base = base_mixture(mechanism, first["base_mixture"])
    plan = _perturbations(spec, mechanism)
    _check_size(root["grid"], first["shape"], mechanism, plan)
    layers = read_layers(root, fields)

    used: list[Mixture] = []

    def of_rog(node: Node, mixture: Mixture | None) -> Mixture | None:
        if mixture and ROG in node:
            if mixture.refusal:
                raise node[ROG].place.error(*mixture.refusal)
            used.append(mixture)
        return mixture

    def air(*keys: str) -> dict[str, Field]:
        key = next((key for key in keys if key in root), keys[0])
        kind = replace(LEVEL, mean=keys[0] != "initial")
        node = root.get(key, {})
        return _by_pollutant(node, fields, mechanism, kind, of_rog(node, mechanism.aloft_mixture or base))

    rest = _gathered(
        step=lambda: root.get("step", "10 min").quantity("min", None, SHORTEST_STEP, 60, "The step"),
        latitude=lambda: root["latitude"].quantity("deg", None, -90, 90, "The latitude"),
        declination=lambda: root["declination"].quantity("deg", None, -24, 24) if "declination" in root else None,
        solar_offset=lambda: root.get("solar_offset", "0 min").quantity("min", None, -1440, 1440),
        molar_volume=lambda: root.get("molar_volume", "24.6268 L/mol").quantity("L/mol", None, 1, 1000),
        weather=lambda: _weather(root, fields, layers),
        deposition=lambda: _deposition(root, fields, mechanism),
        sources=lambda: read_each(
            root.items("sources"),
            lambda name, node: _source(name, node, fields, layers, mechanism, of_rog(node["emissions"], base)),
        ),
        initial=lambda: air("initial"),
        boundary=lambda: air("boundary", "initial"),
        aloft=lambda: air("aloft", "boundary", "initial"),
        population=lambda: _population(root["population"], fields) if "population" in root else None,
    )
    # A mixture that nothing names is kept only if there is ROG to be made of it.
    first["base_mixture"] = None if base and (base.refusal or (base.borrowed and base not in used)) else base
    rest |= {
        "spin_up_days": root.get("spin_up_days").value,
        "digest": fields.digest.hexdigest(),
        "files": tuple(fields.files),
        "notes": tuple(
            dict.fromkeys([*fields.notes, *mechanism.notes, *(note for own in used for note in own.all_notes)])
        ),
    }
    airshed = Airshed(spec.id, spec.title, perturbations=plan, place=spec.root.place, **first, **rest)
    check_step(airshed, root.get("step").place)
    return airshed


def _gathered(**readers: Callable[[], Any]) -> dict[str, Any]:
    return read_each(list(readers.items()), lambda _, reader: reader())


def _shape(grid: Node) -> tuple[int, int, int]:
    shape = len(grid["layers"].value), int(grid["rows"].value), int(grid["columns"].value)
    if math.prod(shape) > MAX_CELLS or shape[0] > MAX_LAYERS:
        message = "The grid has {2:,} × {1:,} × {0} cells.".format(*shape)
        raise grid.place.error(message, f"The limits are {MAX_CELLS:,} cells and {MAX_LAYERS} layers.")
    return shape


def _check_size(grid: Node, shape: tuple[int, ...], mechanism: Mechanism, plan: Perturbations) -> None:
    cases = 1 if plan.method == "none" else 2 + len(plan.species or mechanism.vocs)
    if math.prod(shape) * len(mechanism.species) * cases > MAX_VALUES:
        raise grid.place.error(
            f"{math.prod(shape):,} cells, {len(mechanism.species)} species and {cases} cases are too many.",
            f"Their product may be {MAX_VALUES:,}. Use fewer cells, or perturb fewer species in each run.",
        )


def _start(node: Node) -> datetime:
    try:
        start = datetime.fromisoformat(node.text)
        if not (start.tzinfo or start.minute or start.second) and 1700 <= start.year <= 2250:
            return start
    except ValueError:
        pass
    raise node.place.error(
        f"'{node.text[:60]}' is not a whole hour of local time, in the years 1700 to 2250.",
        "Write it like 2002-07-10 00:00.",
    )


def _hours(node: Node) -> int:
    hours = node.quantity("h", None, 1, MAX_HOURS, "The duration")
    if abs(hours - round(hours)) > 1e-9:
        raise node.place.error(f"The duration {node.text} is not a whole number of hours.", "The output is hourly.")
    return round(hours)


def _weather(root: Node, fields: Fields, tops: Field) -> Callable[[int], Weather]:
    found = read_each(
        [(key, (default, kind)) for key, default, kind, _ in _WEATHER],
        lambda key, how: fields.read(root.get(key, how[0]) if how[0] else root[key], key, how[1]),
    )
    height = fields.known["mixing_height"]
    return lambda hour: Weather(tops(hour), height(hour), *(found[key](hour) * scale for key, _, _, scale in _WEATHER))


def _by_pollutant(node: Node, fields: Fields, mechanism: Mechanism, kind: Kind, mixture: object) -> dict[str, Field]:
    def one(name: str, item: Node) -> Field:
        require_known(name, [*mechanism.pollutants, ROG], "species", item.place)
        if name != ROG:
            return fields.read(item, name, kind)
        if not mixture:
            raise item.place.error(f"Mechanism {mechanism.id} does not say what ROG is.", "Give a 'base_mixture'.")
        unit, per_cell = (u.replace("mmol", "mmolC").replace("ppm", "ppmC") for u in (kind.unit, kind.per_cell))
        return fields.read(item, name, replace(kind, unit=unit, per_cell=per_cell))

    return read_each(list(node.value.items()), one)


def _deposition(root: Node, fields: Fields, mechanism: Mechanism) -> dict[str, Field]:
    def one(name: str, node: Node) -> Field:
        require_known(name, [s for s in mechanism.species if s not in mechanism.sums], "species", node.place)
        speed = fields.read(node, name, Kind("cm/s", 0, 100, mean=True))
        return lambda hour: 0.6 * speed(hour)

    return read_each(root.items("deposition"), one)


def _population(node: Node, fields: Fields) -> Floats:
    density = fields.read(node, "population", Kind("1/m^2", 0, 10, mean=True, per_cell="1"))
    if any((density(hour) != density(0)).any() for hour in range(1, fields.hours)):
        raise node.place.error("'population' changes with time.", "Give one map: exposure weights all hours alike.")
    return np.broadcast_to(density(0)[0] * fields.cell**2, fields.shape[1:])


def _source(name: str, node: Node, fields: Fields, tops: Field, mechanism: Mechanism, mixture: object) -> Source:
    if name == BACKGROUND:
        raise node.place.error(f"'{name}' is the name for what comes from no source.", "Choose another.")
    emissions = _by_pollutant(node["emissions"], fields, mechanism, FLUX, mixture)
    height = fields.read(node.get("height", "0 m"), "height", Kind("m", 0, 3e4, mean=True))
    if "height" in node and any((height(hour) > tops(hour)[-1]).any() for hour in range(fields.hours)):
        raise node["height"].place.error(f"Source {name} is above the top of the grid.", "Lower it, or add a layer.")
    if "at" in node:
        mask = _point(node, fields)
        emissions = {key: _masked(flux, mask) for key, flux in emissions.items()}
    return Source(emissions, height, bool(node.get("biogenic").value))


def _point(node: Node, fields: Fields) -> Floats:
    mask, index = np.zeros((1, *fields.shape[1:])), [0]
    for axis, count in zip("yx", fields.shape[1:], strict=True):
        km = node["at"][axis].quantity("km", None, 0, count * fields.cell / 1000, f"The source's {axis}")
        index.append(min(int(1000 * km / fields.cell), count - 1))
    mask[tuple(index)] = 1
    fields.digest.update(repr(index).encode())
    return mask


def _masked(flux: Field, mask: Floats) -> Field:
    return lambda hour: flux(hour) * mask


def _perturbations(spec: Spec, mechanism: Mechanism) -> Perturbations:
    """They are inherited whole or not at all, since one method's fractions are wrong for another."""
    owner = next((owner for owner in spec.lineage() if "perturbations" in owner.root), spec)
    node, sources = owner.root.get("perturbations", {}), [name for name, _ in spec.merged().items("sources")]

    def species(name: str, item: Node) -> str:
        return require_known(name, mechanism.pollutants, "species", item.place)

    def share(item: Node) -> float:
        return item.quantity("1", "1", 1e-6, 10, "The fraction")

    return Perturbations(
        node.get("method", "added").text,
        **_gathered(
            species=lambda: tuple(read_each([(item.text, item) for item in node.get("species", [])], species)),
            fraction=lambda: share(node["fraction"]) if "fraction" in node else None,
            fractions=lambda: {species(name, item): share(item) for name, item in node.items("fractions")},
            sources=lambda: tuple(require_known(n.text, sources, "source", n.place) for n in node.get("sources", [])),
        ),
    )
