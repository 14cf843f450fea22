"""The species of the Master Chemical Mechanism as compounds, by their InChIKeys."""

import re
from collections import Counter
from dataclasses import replace

from ...compounds.database import exactly
from ...compounds.registry import Registry, compound
from ...compounds.spelling import tidy_name
from ...compounds.structure import chemical_group
from ...model.compound import Compound
from ...model.errors import listing
from ...model.lumping import Lump
from ...model.molecules import parse_molecule
from ...model.pollutants import SpeciesRoles
from ...reading.registry import registry
from ..draft import Document, Draft, InputFile
from .assigned import Assigned
from .tables import MCM_SPECIES, Shelf

NEEDS = (MCM_SPECIES,)
Row = dict[str, str]
_LEAST_SHARE = 0.75  # of a mechanism's species that the table must have: users add some, and others borrow names
_SHORT_LIVED = re.compile(r"\[(?:[OCSN]|CH2?|O\+)\]")  # radicals and Criegee intermediates
_INCHIKEY = re.compile(r"[A-Z]{14}-[A-Z]{10}-[A-Z]")
_SKELETON = slice(14)  # of an InChIKey: which atoms are bonded, whatever their places


def is_claimed(mechanism: Document, draft: Draft) -> bool:
    """Whether the files say that they are from the MCM, or use its generic rates."""
    said = re.compile(r"\bMCM(?![A-Za-uw-z])|Master Chemical Mechanism")
    files = (InputFile(path) for path in draft.read.values() if path.suffix.lower() in (".fac", ".eqn", ".kpp"))
    return "KRO2NO" in mechanism.get("rates", {}) or any(said.search(source.text) for source in files)


def assign(mechanism: Document, roles: SpeciesRoles, shelf: Shelf) -> Assigned | str:
    """Or why the table does not fit the mechanism."""
    table = {row["Name"]: (place, row) for place, row in shelf.records(MCM_SPECIES)}
    spelling = {name.upper(): name for name in mechanism["species"]}
    if "METHANE" in spelling:  # its name without background methane
        spelling.setdefault("CH4", spelling.pop("METHANE"))
    strangers = [own for name, own in spelling.items() if name not in table and own in roles.partners]
    if len(strangers) > (1 - _LEAST_SHARE) * len(roles.partners):
        return f"The mechanism is not the MCM, which has no {listing(strangers)}."
    result, stable = Assigned(), {}
    for name, (place, row) in table.items():
        if name in spelling and row["Formula"]:
            with place.blamed():
                result.atoms[spelling[name]] = parse_molecule(row["Formula"])
        if _is_stable(row):
            stable[name] = row
    present = {name: row for name, row in stable.items() if spelling.get(name) in roles.partners}
    twins = {key for key, count in Counter(row["InchiKey"] for row in stable.values()).items() if count > 1}
    for name, own in _identified(present, twins, registry()).items():
        result.members[name] = Lump(own, {spelling[name]: 1})
        if spelling[name] not in roles.made or own.id in registry().known or tidy_name(name) in registry().mcm:
            result.listed.append(name)
    result.said = [
        f"Each of the {len(present):,} stable organic species that react is a compound, identified by its InChIKey in "
        f"{shelf.name(MCM_SPECIES)}. A scale lists the {len(result.listed):,} that no reaction makes or that are "
        "common in air. --compound asks for any other, and '--compound all' for them all."
    ]
    if ends := [spelling[name] for name in stable if name in spelling and name not in present]:
        result.said.append(f"These do not react here, and so stand for no compound: {listing(ends, 40)}.")
    if strangers:
        result.said.append(f"These species are not the MCM's, and stand for no compound: {listing(strangers, 40)}.")
    return result


def _is_stable(row: Row) -> bool:
    """Of carbon, and no radical. Carbon monoxide has the charged oxygen of a Criegee intermediate."""
    lasting = row["Formula"] == "CO" or not _SHORT_LIVED.search(row["Smiles"])
    organic = re.match("C(?![a-z])", row["Formula"]) and _INCHIKEY.fullmatch(row["InchiKey"])
    return bool(organic) and lasting and row["Excited"].lower() != "true"


def _identified(rows: dict[str, Row], twins: set[str], known: Registry) -> dict[str, Compound]:
    """The table gives cis- and trans-2-butene one key. Such `twins` are told apart by the registry, or not at all."""
    by_key = {each.inchikey: each for each in known.known.values()}
    on_record = exactly({row["InchiKey"] for row in rows.values()} - by_key.keys())
    skeletons = Counter(row["InchiKey"][_SKELETON] for row in rows.values())
    mirrored = {key[_SKELETON]: each for key, each in by_key.items() if not re.search("cis|trans", each.name)}
    coded = {each.id for each in known.codes.values()}
    found = {}
    for name, row in rows.items():
        key, usual = row["InchiKey"], known.mcm.get(tidy_name(name))
        own = compound(name, name, "", row["Formula"], chemical_group(row["Smiles"]), inchikey=key)
        if usual and usual.formula == own.formula and usual.inchikey[_SKELETON] in ("", key[_SKELETON]):
            own = replace(usual, inchikey=usual.inchikey or key)
        elif key in twins:
            own = replace(own, inchikey="")
        elif key in by_key:
            own = by_key[key]
        elif key[_SKELETON] in mirrored and skeletons[key[_SKELETON]] == 1:
            own = mirrored[key[_SKELETON]]
        elif same := [other for other in on_record.get(key, []) if other.molar_mass == own.molar_mass]:
            own = min(same, key=lambda other: other.id not in coded)
        found[name] = replace(own, smiles=row["Smiles"])
    return found
