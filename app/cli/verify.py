"""ozref verify"""

import csv
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from ..engine.model.errors import refuse
from ..engine.reading.specs.studies import STUDY_FILE
from ..output import files
from ..output.text import plain, say
from .common import (
    VALUE_FAILED,
    Json,
    Reference,
    Reply,
    Workers,
    argument,
    given,
    option,
    output_option,
    replying,
    switch,
)

_TABLES = (".csv", ".xlsx", ".json")
_SUFFIXES = (".html", ".xml", *_TABLES)
_TARGETS = """What to check: the starts of ids, such as carter-1994 or carter-1994/table-7, or the folders of your own
    studies. Default: all the bundled studies."""
_RESULTS = """Judge another program's numbers, and simulate nothing. The file has the columns id, computed and unit, as
    `--template` writes them."""
_TEMPLATE = """Give no verdicts, but write the table to fill in for `--results`, with a row for each value. It goes to
    the terminal, or with `-o` to a .csv or .json file."""
_INVARIANTS = """Also test the studies' invariants: properties that must hold in any scenario, such as the conservation
    of atoms."""
_MUTATE = """Give no verdicts, but raise each rate constant in turn by 50, 10 and 2 %, and report the smallest rise that
    makes a reproduced value fail. With it, `-o` writes .csv, .xlsx or .json."""
_STRICT = """Also fail if a value is unexplained, if its check is weak (its tolerance is over 10 % of the printed
    value), or if it rests on a number that was fitted to the table."""
_AGAINST = """List the values and input files that have changed since an earlier run, which was stored with `-o
    OLD.json`. A change does not make the run fail."""


def command(
    targets: Annotated[list[str] | None, argument("ID-PREFIX|FOLDER", _TARGETS)] = None,
    results: Annotated[Path | None, option("FILE.csv", _RESULTS)] = None,
    template: Annotated[bool, switch("--template", _TEMPLATE)] = False,
    invariants: Annotated[bool, switch("--invariants", _INVARIANTS)] = False,
    mutate: Annotated[bool, switch("--mutate", _MUTATE)] = False,
    strict: Annotated[bool, switch("--strict", _STRICT)] = False,
    against: Annotated[Path | None, option("OLD.json", _AGAINST)] = None,
    reference: Reference = False,
    workers: Workers = None,
    output: Annotated[list[Path] | None, output_option(*_SUFFIXES)] = None,
    as_json: Json = False,
) -> None:
    """Recompute published values, and give each a verdict.

    Each printed value is reproduced, an erratum, unexplained, not-recomputable or failed. The exit status is 1 if a
    value failed, or if nothing was compared.

    \b
    Examples:
      ozref verify carter-1994/table-7
      ozref verify carter-2002 -o audit.html
    """
    suffixes = (".csv", ".json") if template else _TABLES if mutate else _SUFFIXES
    with replying(as_json, output, suffixes, [results, against]) as reply:
        modes = given(results=results, template=template, mutate=mutate, invariants=invariants, reference=reference)
        if len(modes) > 1 and modes.keys() != {"invariants", "reference"}:
            raise refuse(f"{' and '.join(f'--{mode}' for mode in modes)} do not go together.", "Choose one.")
        judging = given(strict=strict, against=against)
        if judging and (template or mutate):
            raise refuse(f"--{next(iter(modes))} gives no verdicts, so --{next(iter(judging))} does not go with it.")
        if not targets and Path(STUDY_FILE).is_file():
            print("note: This takes the bundled studies. For the one in this folder: ozref verify .", file=sys.stderr)
        if template:
            _template(targets or [], reply)
        elif mutate:
            _mutate(targets or [], workers, reply)
        else:
            _verify(targets or [], modes | judging, workers, reply)


def _verify(targets: list[str], options: dict[str, Any], workers: int | None, reply: Reply) -> None:
    from ..api.verify import verify
    from ..output import verdicts

    outcome = verify(*targets, **options, workers=workers, progress=True)
    run, changes, notes = outcome._run, outcome.changes, outcome.notes

    def audit(path: Path) -> None:
        from ..output.audit import write_audit

        write_audit(path, run, changes, notes, "reference" in options)

    writers = files.table_writers(lambda: verdicts.rows(run), "values")
    writers |= {".xml": lambda path: verdicts.write_junit(path, run), ".html": audit}
    reply.deliver(
        lambda: verdicts.document(run, changes), lambda: verdicts.show(run, changes, notes), writers, of=outcome
    )
    if not outcome.passed:
        raise typer.Exit(VALUE_FAILED)


def _template(targets: list[str], reply: Reply) -> None:
    from ..api.results_template import results_template

    frame = results_template(*targets)
    rows = [list(frame.columns), *frame.to_numpy().tolist()]

    def show() -> None:
        if not reply.outputs:
            csv.writer(sys.stdout, lineterminator="\n").writerows(map(files.csv_row, rows))

    reply.deliver(lambda: {"values": frame.to_dict("records")}, show, files.table_writers(lambda: rows, "values"))


def _mutate(targets: list[str], workers: int | None, reply: Reply) -> None:
    import textwrap

    from ..api.mutate import mutate

    frame = mutate(*targets, workers=workers, progress=True)

    def show() -> None:
        for mechanism, own in frame.groupby("mechanism"):
            say(f"{mechanism}: the smallest rise of each rate constant that a table notices")
            for change, group in own.groupby("smallest_noticed_percent", dropna=False):
                name = f"{change:g} %" if change == change else "never"
                line = plain(f"{name:>7} ({len(group)} reactions): {', '.join(group.reaction)}")
                say(textwrap.fill(line, 110, subsequent_indent=" " * 8))

    writers = files.table_writers(lambda: [list(frame.columns), *frame.to_numpy().tolist()], "reactions")
    reply.deliver(lambda: {"reactions": frame.to_dict("records")}, show, writers)
