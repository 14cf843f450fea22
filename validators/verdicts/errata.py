"""Known differences: errata, whose evidence each run checks, and unexplained values, which are pinned."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from ...engine.formulas.syntax import parse
from ...engine.model import units
from ...engine.model.errors import Place, Problems
from ...engine.model.metric import Printed
from ...engine.reading.specs.bindings import read_bindings
from ...engine.reading.specs.library import Spec
from ...engine.reading.specs.nodes import Node, require_known
from .evidence import Claim, Evidence
from .rounding import AS_PRINTED


@dataclass(frozen=True, eq=False)
class Known:
    """One known difference. It has either `corrected` digits or a `pinned` value of ours."""

    table: str
    printed: str
    corrected: str | None
    pinned: float | None
    reason: str
    evidence: Evidence | None
    place: Place


def read_errata(spec: Spec) -> dict[str, Known]:
    """The known differences, by value id."""
    problems = Problems()
    entries = []
    for entry in (*spec.root.get("errata", []), *spec.root.get("unexplained", [])):
        with problems.caught():
            note = spec.follow(entry["table"], "table")
            entries.append((entry, note, {f"{note.id}/{key}": node for key, node in entry.items("values")}))
    disputed = frozenset(cell for entry, _, values in entries if "evidence" in entry for cell in values)
    known: dict[str, Known] = {}
    for entry, note, values in entries:
        with problems.caught():
            repairs = _repairs(note) if "evidence" in entry else {}
            claims = {cell: _claim(node, repairs.get(cell)) for cell, node in values.items()}
            evidence = _evidence(spec, entry["evidence"], claims, disputed) if "evidence" in entry else None
            reason = entry["cause" if evidence else "reason"].text
            for cell, claim in claims.items():
                place = values[cell].place
                if cell in known:
                    problems.add(place, f"{cell} is already on line {known[cell].place.line}.", "Remove one.")
                known[cell] = Known(note.id, claim.printed, claim.corrected, claim.pinned, reason, evidence, place)
    problems.raise_any()
    return known


def _repairs(note: Spec) -> dict[str, str]:
    """The digits that a table's note gives to formulas, by value id."""
    return {f"{note.id}/{r['row'].text}/{r['column'].text}": r["used"].text for r in note.root.get("repairs", [])}


def _claim(node: Node, repaired: str | None) -> Claim:
    printed, corrected = node["printed"].text, node.get("corrected").text
    return Claim(printed, _as_fine_as(printed, corrected) if corrected else None, node.get("computed").value, repaired)


def _as_fine_as(printed: str, corrected: str) -> str:
    """A correction with the zeros that give it the print's places or its digits. Fewer would widen the tolerance."""
    if not all(re.fullmatch(units.NUMBER, digits) for digits in (printed, corrected)):
        return corrected
    old, new = (Decimal(re.sub("[dD]", "e", digits)).as_tuple() for digits in (printed, corrected))
    zeros = int(new.exponent) - int(old.exponent)
    if any(new.digits):
        zeros = min(zeros, len(old.digits) - len(new.digits))
    if zeros <= 0:
        return corrected
    return str(Decimal((new.sign, new.digits + (0,) * zeros, int(new.exponent) - zeros)))


def _evidence(spec: Spec, node: Node, claims: Mapping[str, Claim], disputed: frozenset[str]) -> Evidence:
    left, right = (parse(node[side].text, node[side].place) for side in ("left", "right"))
    inputs = read_bindings(spec, node.items("inputs"), [left, right])
    numbers = {name: binding for name, binding in inputs.items() if isinstance(binding, Printed)}
    for name in node.get("as_printed", []):
        printed = numbers[require_known(name.text, numbers, "input of printed numbers", name.place)]
        ids, origins = (np.asarray(names + AS_PRINTED, object) for names in (printed.ids, printed.origins))
        inputs[name.text] = replace(printed, ids=ids, origins=origins)
    return Evidence(node["says"].text, left, right, inputs, claims, disputed, spec)
