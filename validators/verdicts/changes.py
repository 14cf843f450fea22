"""What has changed since a stored run."""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...engine.model.errors import Place
from ...engine.reading.text import read_text
from .values import VERDICTS, Value
from .verification import Audit

MAX_BYTES = 200_000_000
# A number has changed once it has moved by this share of its tolerance. Less is the noise between two machines.
NOTICED = 0.01
_TEXTS, _NUMBERS = ("verdict", "digits", "unit", "basis"), ("computed", "tolerance")
_FIX = "Store a run with: ozref verify -o OLD.json"


@dataclass(frozen=True)
class Change:
    """One difference between a run of `verify` and a stored one.

    Attributes
    ----------
    id : str
        The value, the invariant or the input file that differs.
    field : str
        What differs: an attribute of the `Value` such as "verdict" or "computed", or else "invariant" or "sha256".
    old : str, float or None
        What the stored run has, or None for something new.
    new : str, float or None
        What this run has, or None for something that is gone.
    """

    id: str
    field: str
    old: str | float | None
    new: str | float | None


@dataclass(frozen=True)
class StoredRun:
    """The values by id, whether each invariant held, and the inputs' hashes. Early releases stored no hashes."""

    values: Mapping[str, Mapping[str, Any]]
    invariants: Mapping[str, str]
    hashes: Mapping[str, str] | None


def read_run(path: Path) -> StoredRun:
    try:
        document = json.loads(read_text(path, MAX_BYTES))
    except json.JSONDecodeError as error:
        raise Place(str(path), error.lineno).error(f"This is not JSON: {error.msg}.", _FIX) from None
    except RecursionError:
        document = None
    try:
        values = {entry["id"]: entry for entry in document["values"]}
        invariants = {entry["id"]: _outcome(entry["held"]) for entry in document["invariants"]}
        hashes = {entry["file"]: entry["sha256"] for entry in document["inputs"]} if "inputs" in document else None
        names = [*values, *invariants, *(hashes or {}), *(hashes or {}).values()]
        if all(isinstance(name, str) for name in names) and all(map(_is_value, values.values())):
            return StoredRun(values, invariants, hashes)
    except (TypeError, KeyError):
        pass
    raise Place(str(path)).error("This is not the JSON of a run of verify.", _FIX)


def _is_value(entry: Mapping[str, Any]) -> bool:
    numbers = all(isinstance(entry[name], int | float | None) for name in _NUMBERS)
    return numbers and entry["verdict"] in VERDICTS and all(isinstance(entry.get(n), str | None) for n in _TEXTS)


def changes_since(old: StoredRun, run: Audit, everything: bool) -> tuple[list[Change], list[str]]:
    """The changes, and notes on what could not be compared. `everything` says that the run had no selection."""
    tables = {checked.id: checked.golden for checked in run.tables}

    def selected(key: str) -> bool:
        golden = tables.get("/".join(key.split("/")[:2]))
        return everything or key.partition("/")[0] in run.whole_studies or bool(golden and golden.wanted(key))

    changes = [change for value in run.values for change in _of_value(old.values.get(value.id), value)]
    present = {value.id for value in run.values}
    absent = [key for key in old.values if key not in present]
    changes += [Change(key, "verdict", old.values[key]["verdict"], None) for key in absent if selected(key)]
    for result in run.invariants:
        if (before := old.invariants.get(result.id)) != _outcome(result.held):
            changes.append(Change(result.id, "invariant", before, _outcome(result.held)))
    outside = sum(not selected(key) for key in absent) + len(old.invariants.keys() - {r.id for r in run.invariants})
    notes = [f"This run leaves out {outside} of the stored run's values and invariants."] * bool(outside)
    if old.values and not present & old.values.keys():
        notes.append("The two runs have no value in common. A value's id starts with its study's id.")
    if old.hashes is None:
        notes.append("The stored run has no hashes and no bases, so changes of those are not listed.")
    else:
        now = dict(run.hashes)
        names = [*now, *(name for name in old.hashes if name not in now and not outside)]
        changes += [
            Change(n, "sha256", old.hashes.get(n), now.get(n)) for n in names if old.hashes.get(n) != now.get(n)
        ]
    return changes, notes


def _of_value(old: Mapping[str, Any] | None, value: Value) -> Iterator[Change]:
    if old is None:
        yield Change(value.id, "verdict", None, value.verdict)
        return
    for name in _TEXTS:
        if name in old and old[name] != getattr(value, name):
            yield Change(value.id, name, old[name], getattr(value, name))
    least = NOTICED * min(filter(None, (old["tolerance"], value.tolerance)), default=0.0)
    for name in _NUMBERS:
        before, now = old[name], getattr(value, name)
        if before != now and (None in (before, now) or not math.isclose(before, now, abs_tol=abs(least))):
            yield Change(value.id, name, before, now)


def _outcome(held: bool) -> str:
    return "held" if held else "failed"
