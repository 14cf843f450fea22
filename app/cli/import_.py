"""ozref import"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from ..engine.model.errors import listing
from ..output.text import say
from .common import Json, argument, option, replying, switch

_PATHS = "The files of one mechanism or scenario, or folders of them."
_OUTPUT = "Where to write the study. The folder must be new or empty."
_METHANE = """Insist that background methane reacts, or keep it from reacting. A choice that the files cannot meet is
    refused. Default: as the files have it."""
_ALTITUDE = """The height of the ground above sea level, in m or with a unit. It chooses the sunlight for absorption
    cross sections that come without an actinic flux. Default: 0 m."""
_OZONE_COLUMN = """The ozone column above the ground, in Dobson units. Like `--altitude`, it chooses the sunlight for
    cross sections that come without an actinic flux. Default: 300."""
_LUMPING = """A CSV file or a workbook that says which model species stand for each real compound, in the columns
    compound, species and moles. It adds to or overrules the published tables, which ozref knows for CB6, CRACMM2,
    SAPRC-07T and the MCM."""


def command(
    paths: Annotated[list[Path], argument("FILE", _PATHS)],
    output: Annotated[Path, option("FOLDER", _OUTPUT, "--output", "-o")],
    methane: Annotated[bool | None, switch("--methane/--no-methane", _METHANE)] = None,
    altitude: Annotated[str | None, option("HEIGHT", _ALTITUDE)] = None,
    ozone_column: Annotated[float | None, option("DU", _OZONE_COLUMN)] = None,
    lumping: Annotated[str | None, option("TABLE", _LUMPING)] = None,
    as_json: Json = False,
) -> None:
    """Convert another program's mechanism or scenario into specs.

    This reads the files of CMAQ, SAPRC, KPP, the Master Chemical Mechanism (MCM), AtChem2, MusicBox and OZIPM4. It
    writes a study, and says what it left out. `--mechanism FOLDER` then runs the mechanism in other commands.

    \b
    Example:
      ozref import smog.def -o smog
    """
    from ..api.import_files import import_files

    with replying(as_json) as reply:
        result = import_files(
            *paths, output=output, methane=methane, altitude=altitude, ozone_column=ozone_column, lumping=lumping
        )

        def show() -> None:
            say(*(f"Left out: {what}" for what in result.left_out), *(f"Note: {note}" for note in result.notes))
            say(f"Wrote {result.folder}: {listing(sorted(result.files, key=lambda name: name.count('/')))}")

        reply.deliver(lambda: asdict(result) | {"folder": str(result.folder)}, show, of=result)
