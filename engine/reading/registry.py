"""The bundled registry of compounds."""

from functools import cache
from typing import Any

from ..compounds.families import Families, Family
from ..compounds.identify import may_be_compound
from ..compounds.registry import IsomerMixture, Registry, compound
from ..model.compound import Compound
from .specs.schemas import SPECS
from .store import remembered


@cache
def registry() -> Registry:
    own, held = Registry((), {}), remembered("registry", (), _as_plain_values)
    vars(own).update(held, families=Families(map(Family._make, held["families"])), remembered=remembered)
    return own


def _as_plain_values() -> dict[str, Any]:
    own = read_registry()
    return vars(own) | {"families": [tuple(family) for family in own.families.by_name.values()]}


def read_registry() -> Registry:
    common = (
        compound("", name, cas, formula, group, inchikey=key, names=filter(None, also.split(";")))
        for cas, key, name, formula, group, also in _rows("registry")
    )
    mixtures = (
        IsomerMixture(cas, name, parts.split(";"), also.split(";")) for cas, name, parts, also in _rows("mixtures")
    )
    return Registry(common, _codes("codes"), _codes("mcm"), mixtures, _families(), [cas for cas, _ in _rows("pams")])


def _families() -> Families:
    listed: dict[str, list[Compound]] = {}
    for family, cas, key, name, formula in _rows("stand-ins"):
        listed.setdefault(family, []).append(compound("", name, cas, formula, inchikey=key))
    rows = _rows("families")
    return Families(Family(name, formula, like, wider, (*listed.get(name, ()),)) for name, formula, like, wider in rows)


def _codes(file: str) -> dict[str, Compound]:
    return {code: compound(code, name, cas, formula, group) for code, cas, name, formula, group in _rows(file)}


def _rows(file: str) -> list[list[str]]:
    from .tables.csv_rows import read_rows

    return [list(row) for _, row in read_rows(SPECS / "compounds" / f"{file}.csv")[1:]]


def looks_like_compound(name: str) -> bool:
    return may_be_compound(name, registry())
