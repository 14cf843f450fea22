"""ozref verify"""

from pathlib import Path
from typing import Annotated

import typer

from .common import VALUE_FAILED, Json, Reference, Workers, output_option, replying

_SUFFIXES = (".html", ".xml", ".csv", ".xlsx", ".json")


def command(
    targets: Annotated[list[str] | None, typer.Argument(metavar="[ID-PREFIX|FOLDER]...", show_default=False)] = None,
    results: Annotated[Path | None, typer.Option(metavar="FILE.csv", help="Judge another program's numbers.")] = None,
    reference: Reference = False,
    workers: Workers = None,
    output: Annotated[list[Path] | None, output_option(*_SUFFIXES)] = None,
    as_json: Json = False,
) -> None:
    """Recompute published values, and give each a verdict."""
    from ..api.verify import verify
    from ..output import files, verdicts

    with replying(as_json, output, _SUFFIXES) as reply:
        outcome = verify(*targets or (), results=results, reference=reference, workers=workers, progress=True)
        tables = outcome._tables
        writers = files.table_writers(lambda: verdicts.rows(tables), "values")
        writers[".xml"] = lambda path: verdicts.write_junit(path, verdicts.junit_suites(tables))
        reply.deliver(lambda: verdicts.document(tables), lambda: verdicts.show(tables), writers)
    if not outcome.passed:
        raise typer.Exit(VALUE_FAILED)
