"""Verdicts as text, JSON, a table and JUnit XML."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, astuple, fields
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from ..validators.verdicts import VERDICTS, Value, describe, passes, tally
from ..validators.verification import CheckedTable
from .text import plain, say, table

_MOST_LISTED = 20  # failures of one table


def all_values(tables: Sequence[CheckedTable]) -> list[Value]:
    return [value for checked in tables for value in checked.values]


def percent(error: float | None) -> str:
    return "-" if error is None else f"{100 * error:.{2 if error < 0.1 else 0}f} %"


def conclusion(values: Sequence[Value]) -> str:
    counts = tally(values)
    if passes(values):
        return f"Passed: {counts['reproduced']} of {len(values)} values reproduced, and none failed."
    if counts["failed"]:
        return f"FAILED: {counts['failed']} of {len(values)} values failed."
    return "FAILED: nothing was compared."


def show(tables: Sequence[CheckedTable]) -> None:
    values = all_values(tables)
    rows: list[list[object]] = [[t.id, *t.counts.values(), *map(percent, t.errors)] for t in tables]
    if len(tables) > 1:
        rows.append(["total", *tally(values).values(), "", ""])
    table(["table", *VERDICTS, "median error", "worst error"], rows)
    for checked in tables:
        if failed := [value for value in checked.values if value.verdict == "failed"]:
            say("", f"Failed in {checked.id}:", *(f"  {describe(value)}" for value in failed[:_MOST_LISTED]))
            if len(failed) > _MOST_LISTED:
                say(f"  and {len(failed) - _MOST_LISTED} more; --json and -o list them all")
    say("", conclusion(values))


def document(tables: Sequence[CheckedTable]) -> dict[str, Any]:
    values = all_values(tables)
    return {
        "passed": passes(values),
        "counts": tally(values),
        "tables": [
            {"id": t.id, "counts": t.counts, "median_error": t.errors[0], "worst_error": t.errors[1]} for t in tables
        ],
        "values": [asdict(value) for value in values],
    }


def rows(tables: Sequence[CheckedTable]) -> Iterator[Sequence[Any]]:
    yield [field.name for field in fields(Value)]
    yield from map(astuple, all_values(tables))


def write_junit(path: Path, suites: dict[str, list[tuple[str, str, str]]]) -> None:
    """Suites by name, each a list of (test, outcome, message). The outcome is '', 'failure' or 'skipped'."""
    root = ElementTree.Element("testsuites", name="ozref")
    for name, tests in suites.items():
        suite = ElementTree.SubElement(root, "testsuite", name=plain(name))
        for test, outcome, message in tests:
            case = ElementTree.SubElement(suite, "testcase", classname=plain(name), name=plain(test))
            if outcome:
                ElementTree.SubElement(case, outcome, message=plain(message))
    for element in (root, *root):
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("skipped", "skipped")):
            element.set(attribute, str(len(element.findall(f".//{tag}"))))
        element.set("errors", "0")
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def junit_suites(tables: Sequence[CheckedTable]) -> dict[str, list[tuple[str, str, str]]]:
    """A test for each value. Only a reproduced one counts as passed."""
    outcomes = {"reproduced": "", "failed": "failure"}
    suites = {
        t.id: [(v.id, outcomes.get(v.verdict, "skipped"), f"{v.verdict}: {describe(v)}") for v in t.values]
        for t in tables
    }
    values = all_values(tables)
    if not passes(values) and not tally(values)["failed"]:
        suites["ozref"] = [("selection", "failure", conclusion(values))]
    return suites
