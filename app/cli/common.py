"""What all commands share: the makers of options, --json, -o, and the handling of bad input."""

import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from ..engine.model.errors import InputError, Place, Problem, SolverError
from ..output import destinations, files
from ..output.text import plain, say
from ..record import Circumstances

VALUE_FAILED, BAD_INPUT = 1, 2
Texts = list[str] | None


def argument(metavar: str, text: str) -> Any:
    return typer.Argument(metavar=metavar, help=" ".join(text.split()), show_default=False)


def option(metavar: str | None, text: str, *flags: str) -> Any:
    """The text states the default in words, since the declared one is mostly None, which leaves it to the API."""
    return typer.Option(*flags, metavar=metavar, help=" ".join(text.split()), show_default=False)


def switch(flag: str, text: str) -> Any:
    return option(None, text, flag)


def output_option(*suffixes: str) -> Any:
    forms = f"The extension chooses its form: {', '.join(suffixes)}." if suffixes[1:] else f"It ends in {suffixes[0]}."
    return option("FILE", f"Write the result to this file. {forms} May be repeated.", "--output", "-o")


_WORKERS = "The number of threads. It changes no result. Default: one for each core."
_SCHEDULER = """Run on the Dask cluster at this address, such as tcp://host:8786. This needs ozref's extra `dask`.
    Default: run on this computer."""
REFERENCE = "Integrate with the SciPy reference solver instead of ozref's own. It is far slower, and is a check."
Json = Annotated[bool, switch("--json", "Print one JSON document instead of text.")]
Workers = Annotated[int | None, option("N", _WORKERS)]
Scheduler = Annotated[str | None, option("ADDRESS", _SCHEDULER)]
Reference = Annotated[bool, switch("--reference", REFERENCE)]


def given(**options: Any) -> dict[str, Any]:
    """The options that the user gave, so that the API's defaults hold for the rest."""
    return {name: value for name, value in options.items() if value is not None and value is not False and value != []}


def named_values(option: str, texts: Sequence[str] | None) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts or ():
        key, _, value = (part.strip() for part in text.partition("="))
        if not (key and value):
            raise Place(option).error(f"'{text}' is not of the form A=B.", "See --help.")
        if pairs.setdefault(key, value) != value:
            raise Place(option).error(f"{key} is given twice.", "Remove one.")
    return pairs


@dataclass(frozen=True)
class Reply:
    """Where a command's result goes."""

    as_json: bool
    outputs: Sequence[Path]

    def present(self, result: object, view: Any) -> None:
        """Deliver a result by a module of `output` that has `document`, `show` and `writers`."""
        self.deliver(lambda: view.document(result), lambda: view.show(result), view.writers(result), of=result)

    def deliver(
        self,
        document: Callable[[], Any],
        show: Callable[[], None],
        writers: Mapping[str, Callable[[Path], None]] | None = None,
        *,
        of: object = None,
    ) -> None:
        """Write each file by the writer for its suffix, then print the JSON document, or `show` the result.

        All forms get the options and the notes `of` a computed result. No file is replaced until all are written.
        """
        record = Circumstances() if of is None else Circumstances.of(of)

        def whole() -> Any:
            return document() if of is None else document() | asdict(record)

        writers = {".json": lambda path: files.write_json(path, whole()), **(writers or {})}
        with record.being_written(), ExitStack() as drafts:
            for output in self.outputs:
                writers[output.suffix.lower()](drafts.enter_context(destinations.whole_or_not_at_all(output)))
        if self.as_json:
            print(files.json_text(whole()))
        else:
            show()
            say(*[f"Options: {record.options_text}"] * bool(record.options))
            say(*(f"Wrote {output}" for output in self.outputs))
        sys.stdout.flush()  # so that a full disk is noticed here


@contextmanager
def replying(
    as_json: bool, outputs: Sequence[Path] | None = None, suffixes: Sequence[str] = (), inputs: Sequence[object] = ()
) -> Iterator[Reply]:
    """Run a command's body. Outputs are checked first, and bad input ends in a message, not a traceback."""
    try:
        for output in outputs or ():
            destinations.check_output(output, suffixes, inputs)
        yield Reply(as_json, outputs or ())
    except BrokenPipeError:
        raise  # the reader has seen enough, and the command ends quietly
    except (InputError, SolverError, OSError) as error:
        problems = _problems(error)
        for problem in problems:
            print(plain(f"error: {problem}"), file=sys.stderr)
        try:
            if as_json:
                print(files.json_text({"problems": [asdict(problem) for problem in problems]}))
            sys.stdout.flush()
        except OSError:  # standard output is what failed, and Python would try it again on its way out
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise typer.Exit(BAD_INPUT) from None


def _problems(error: InputError | SolverError | OSError) -> Sequence[Problem]:
    if isinstance(error, OSError):  # such as a name that is too long, a locked folder or a full disk
        file = None if error.filename is None else str(error.filename)
        return [Problem(f"{error.strerror or error}.", "Check the path and its permissions." if file else "", file)]
    return error.problems if isinstance(error, InputError) else [Problem(str(error), rule="solver")]
