"""The audit page: every value with its verdict, and all that the verdicts rest on."""

import platform
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..engine.model.errors import listing
from ..engine.reading.specs.library import Spec
from ..engine.reading.specs.studies import STUDY_FILE
from ..validators.verdicts import provenance
from ..validators.verdicts.changes import Change
from ..validators.verdicts.fits import is_fitted, repaired_part
from ..validators.verdicts.values import BASES, VERDICTS, Value, strength
from ..validators.verdicts.verification import Audit, CheckedTable
from . import audit_sheet, figures, pages, verdicts

MARKS = dict(zip(VERDICTS, "✓E?–✗", strict=True))
_MARKERS = {"reproduced": (".", "C0"), "unexplained": ("^", "C4"), "erratum": ("s", "C3"), "failed": ("X", "C1")}
_LIBRARIES = ("numpy", "scipy", "llvmlite", "pint", "xarray")
_REACH = 3  # tolerances, on the plot of differences


def write_audit(
    path: Path, run: Audit, changes: Sequence[Change] | None, notes: Sequence[str], reference: bool
) -> None:
    specs = provenance.specs_behind(checked.golden for checked in run.tables)
    solver = f"from the {'SciPy reference' if reference else 'default'} solver"
    pages.write_page(
        path,
        "audit.html",
        run=run,
        sheet=audit_sheet.contents(run, specs),
        conclusion=verdicts.conclusion(run),
        origin=f"taken from {run.results.name}" if run.results else solver,
        marks=MARKS,
        bases=BASES,
        percent=verdicts.percent,
        strength=strength,
        studies=[_study(tables) for tables in run.studies.values()],
        repairs=[repair for spec in specs for repair in _repairs(spec)],
        changes=None if changes is None else verdicts.change_lines(changes),
        notes=notes,
        date=datetime.now().astimezone().strftime("%Y-%m-%d %H:%M %Z"),
        versions={"Python": platform.python_version(), **{name: version(name) for name in _LIBRARIES}},
        one_hash=provenance.one_hash(run.hashes),
    )


def _study(tables: list[CheckedTable]) -> dict[str, Any]:
    study = tables[0].golden.study
    note = study.folders[0] / STUDY_FILE
    root = tables[0].golden.specs[0].library.open(note, study).root if note.is_file() else None
    compared = [checked for checked in tables if any(value.tolerance is not None for value in checked.values)]
    return {
        "id": study.id,
        "title": root.get("title").text if root else "",
        "citation": root.get("citation").text if root else "",
        "plot": figures.inline_svg(partial(_draw, compared)) if compared else "",
        "tables": [_table(checked) for checked in tables],
    }


def _table(checked: CheckedTable) -> dict[str, Any]:
    golden, by_id = checked.golden, {value.id: value for value in checked.values}
    table, shown = golden.table, {row for row, _ in golden.cells}
    given = set(table.given())
    shown |= {row for row, column in given if golden.wanted(table.cell_id(row, column))}
    rows = {
        row: [(digits, by_id.get(table.cell_id(row, c)), (row, c) in given) for c, digits in cells.items()]
        for row, cells in table.cells.items()
        if row in shown or row in table.given_rows
    }
    groups: dict[tuple[str, str, Any], list[Value]] = {}
    for value in checked.values:
        if value.verdict != "reproduced":
            known = golden.known.get(value.id) if value.verdict == "erratum" else None
            groups.setdefault((value.verdict, value.reason, known and known.evidence), []).append(value)
    bounded = golden.case and any(a.bound for plan in checked.plans for a in plan.cells.values())
    return {
        "checked": checked,
        "table": table,
        "note": golden.specs[0].root.get("note").text,
        "case_note": golden.case.spec.root.get("note").text if golden.case else "",
        "rows": rows,
        **_formulas(checked),
        "fitted": Counter(value.rests_on for value in checked.values if value.basis == "fitted"),
        "bounds": _bounds(checked) if bounded else "",
        "groups": sorted(groups.items(), key=lambda item: item[0][0] != "failed"),
    }


def _formulas(checked: CheckedTable) -> dict[str, Any]:
    """Each check's formula with the cells that it covers, and the names that the formulas use."""
    case, checks = checked.golden.case, []
    for plan in checked.plans:
        assert plan.check.formula is not None
        rows, columns = (list(dict.fromkeys(names)) for names in zip(*plan.cells, strict=True))
        named = f"{listing(rows, 4)}: " if plan.check.rows else ""
        checks.append((f"{named}{listing(columns, 4)}", len(plan.cells), plan.check.formula))
    names = provenance.definitions([formula for _, _, formula in checks], case.inputs) if case else []
    return {"checks": checks, "definitions": names}


def _bounds(checked: CheckedTable) -> str:
    assert checked.golden.case is not None
    columns: dict[str, dict[str, None]] = {}
    for plan in checked.plans:
        for (_, column), allowance in plan.cells.items():
            if bound := allowance.bound:
                text = f"{100 * bound.relative:g} %" + (f" plus {bound.floor:g}" if bound.floor else "")
                columns.setdefault(text, {})[column] = None
    parts = [f"{text} ({', '.join(names)})" if len(columns) > 1 else text for text, names in columns.items()]
    return f"{'; '.join(parts)}. {checked.golden.case.bound_reason}"


def _repairs(spec: Spec) -> Iterator[list[str]]:
    for node in spec.root.get("repairs", []):
        used = node["used"].text + " (fitted)" * is_fitted(node)
        yield [spec.id, repaired_part(node), node["printed"].text, used, node["evidence"].text]


def _draw(tables: list[CheckedTable], canvas: Figure) -> None:
    canvas.set_size_inches(11, max(4.2, 1.2 + 0.2 * len(tables)))
    scatter, strips = canvas.subplots(1, 2)
    for verdict, (marker, colour) in _MARKERS.items():
        points = [
            (value.printed, value.computed, value.tolerance, row)
            for row, checked in enumerate(tables)
            for value in checked.values
            if value.verdict == verdict and None not in (value.printed, value.computed, value.tolerance)
        ]
        if points:
            printed, computed, tolerance, rows = np.array(points, float).T
            style: Any = {"color": colour, "markersize": 3 if marker == "." else 5, "alpha": 0.7, "linestyle": ""}
            style["rasterized"] = len(points) > 500
            nonzero = (printed != 0) & (computed != 0)
            scatter.plot(abs(printed[nonzero]), abs(computed[nonzero]), marker=marker, label=verdict, **style)
            gaps = np.clip((computed - printed) / np.maximum(tolerance, 1e-300), -_REACH, _REACH)
            strips.plot(gaps, rows + 0.6 * (np.arange(len(rows)) * 0.618 % 1 - 0.5), marker=marker, **style)
    if any(len(line.get_xydata()) for line in scatter.lines):
        scatter.set(xscale="log", yscale="log")
        scatter.axline((1, 1), (10, 10), color="0.6", linewidth=0.7, zorder=0)
        figures.plain_log_ticks(scatter.xaxis, scatter.yaxis)
    scatter.set(xlabel="Printed (magnitude, in its own unit)", ylabel="Computed")
    if scatter.get_legend_handles_labels()[0]:
        scatter.legend(loc="upper left")
    strips.axvspan(-1, 1, color="0.93", zorder=0)
    strips.set_yticks(range(len(tables)), [checked.id.rpartition("/")[2] for checked in tables])
    strips.set(xlim=(-_REACH - 0.2, _REACH + 0.2), ylim=(len(tables) - 0.4, -0.6))
    strips.set_xlabel(f"Computed − printed, in tolerances (cut off at ±{_REACH})")
