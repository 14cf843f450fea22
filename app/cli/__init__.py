"""The command line.

Modules import only what their options need, and the rest inside the command, so that --help is quick.
"""

import gc
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ..engine.model.libraries import hide
from ..version import __version__
from . import (
    airshed,
    box,
    compare,
    evaluate,
    explain,
    export,
    fetch,
    import_,
    lint,
    new,
    ofp,
    raf,
    regional,
    scenario,
    station,
    verify,
)

COMMANDS: dict[str, Callable[..., None]] = {
    "verify": verify.command,
    "explain": explain.command,
    "lint": lint.command,
    "new": new.command,
    "simulate": box.command("simulate", parallel=False),
    "scale": box.command("scale", many=True),
    "isopleth": box.command("isopleth"),
    "uncertainty": box.command("uncertainty", many=True),
    "sensitivity": box.command("sensitivity"),
    "apportion": box.command("apportion", parallel=False),
    "station": station.command,
    "ofp": ofp.command,
    "raf": raf.command,
    "compare": compare.command,
    "evaluate": evaluate.command,
    "fetch": fetch.command,
    "import": import_.command,
    "export": export.command,
    "regional": regional.command,
    "airshed": airshed.command,
    "scenario": scenario.command,
}
_INTERRUPTED = 130


def _version(wanted: bool) -> None:
    if wanted:
        print(f"ozref {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version and exit.")] = False,
) -> None:
    """Recompute published ozone reactivities, and compute new ones.

    The exit status is 0 if all is well, 1 if a recomputed value failed its check, and 2 if the input is bad.
    """


def build(wanted: str = "") -> typer.Typer:
    """With only the command that is `wanted`, if there is such a one: each takes time to set up."""
    app = typer.Typer(
        callback=_root,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    for name, command in COMMANDS.items():
        if name == wanted or wanted not in COMMANDS:
            app.command(name)(command)
    return app


def main() -> None:
    # Our own threads fill the cores, and the matrices that reach BLAS are tiny.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # Importing the scientific libraries makes many lasting objects, which the collector would scan again and again.
    gc.set_threshold(500_000)
    # xarray imports both, and Dask imports SciPy, to see whether an array is one of theirs. In a command none is.
    if "xarray" not in sys.modules:  # or it has already seen them
        hide("dask", "pint")
    try:
        build("".join(sys.argv[1:2]))(prog_name="ozref")
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            os._exit(_INTERRUPTED)  # drafts are gone by now; do not wait for threads that are still solving
        raise
    finally:
        gc.freeze()  # or Python would search all those objects for garbage on its way out
