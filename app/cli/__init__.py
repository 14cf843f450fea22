"""The command line. Each module here with a function `command` is a command, named after the module.

Modules import only what their options need, and the rest inside the command, so that --help is quick.
"""

import gc
import importlib
import os
import pkgutil
import sys
from typing import Annotated

import typer

from .. import __version__

_INTERRUPTED = 130


def _version(wanted: bool) -> None:
    if wanted:
        print(f"ozref {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version and exit.")] = False,
) -> None:
    """Recompute published ozone reactivities, and compute new ones.

    Exit status: 0 fine, 1 a value failed, 2 bad input.
    """


def build() -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    for found in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{found.name}")
        if hasattr(module, "command"):
            app.command(found.name.rstrip("_"))(module.command)
    return app


def main() -> None:
    # Our own threads fill the cores, and the matrices that reach BLAS are tiny.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    # Importing the scientific libraries makes many lasting objects, which the collector would scan again and again.
    gc.set_threshold(200_000)
    try:
        build()(prog_name="ozref")
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            os._exit(_INTERRUPTED)  # drafts are gone by now; do not wait for threads that are still solving
        raise
