"""Problems with users' input, and failures of a computation."""

import difflib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Place:
    """Where something is written. Lines count from 1. What is in no file has the `key` that leads to it.

    The header of a DataFrame comes before its row 1. It has the line 0, which is never shown.
    """

    file: str | None = None
    line: int | None = None
    key: str = ""

    @property
    def name(self) -> str | None:
        return f"{self.file} {self.key}" if self.key else self.file

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.name, self.line or None) if part is not None)

    def problem(self, message: str, fix: str = "", rule: str = "input") -> "Problem":
        return Problem(message, fix, self.name, self.line or None, rule)

    def error(self, message: str, fix: str = "", rule: str = "input") -> "InputError":
        return InputError(self.problem(message, fix, rule))

    def blamed(self) -> "_Blame":
        """Give this place to the problems raised inside that have none."""
        return _Blame(self)


@dataclass(slots=True)
class _Blame:
    """Every formula and every binding is inside one, and a generator would be slow."""

    place: Place

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if isinstance(error, InputError):
            file, line = self.place.name, self.place.line or None
            placed = (p if p.file else replace(p, file=file, line=line) for p in error.problems)
            raise InputError(*placed) from None


NOWHERE = Place()


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with an input. As text, it is its place, its message and its fix in a line.

    Attributes
    ----------
    message : str
        What is wrong.
    fix : str
        What would probably mend it, or an empty text.
    file : str or None
        The file that has it. For what is in no file, it is the name of the argument, or the key of the mapping.
    line : int or None
        The line of the file, or the row of the table, counted from 1.
    rule : str
        The kind of problem, such as "schema", "dimensions", "reference" or "input".
    severity : {"error", "warning"}
        An error makes the input unusable, and a warning does not.

    Examples
    --------
    >>> import ozref
    >>> (problem,) = ozref.lint({"format": 1, "kind": "scenario", "extends": "carter-1994/ATL", "latitude": "34 m"})
    >>> problem.rule, problem.fix
    ('dimensions', 'Use a unit like deg.')
    """

    message: str
    fix: str = ""
    file: str | None = None
    line: int | None = None
    rule: str = "input"
    severity: Literal["error", "warning"] = "error"

    def __str__(self) -> str:
        place = str(Place(self.file, self.line))
        return f"{place + ': ' if place else ''}{self.message}{' ' + self.fix if self.fix else ''}"


class InputError(ValueError):
    """The input cannot be used, or an argument has the wrong type. It is a `ValueError`.

    Attributes
    ----------
    problems : tuple of Problem
        All that was found wrong, each with its place, its cause and a likely fix.

    Examples
    --------
    >>> import ozref
    >>> try:
    ...     ozref.simulate("carter-1994/ATL", nox_input=-1)
    ... except ozref.InputError as error:
    ...     print(error.problems[0])
    nox_input: -1 is negative. Give 0 to 100000 mmol/m^2.
    """

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class SolverError(RuntimeError):
    """A run could not be finished, or the NOx level that was searched for does not exist. It is a `RuntimeError`.

    The message names the scenario and, for a run that failed, the time and the species.

    Examples
    --------
    In the dark no NOx input gives the most ozone, so there is no maximum ozone incremental reactivity (MOIR):

    >>> import ozref
    >>> try:
    ...     ozref.simulate(ozref.load("carter-1994/ATL").replace(light=0), nox="moir")
    ... except ozref.SolverError as error:
    ...     print(error)
    Scenario carter-1994/ATL-... has no MOIR NOx level: peak ozone has no maximum between ...
    """


class Problems:
    """Collects problems, so that a user sees them all at once."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, place: Place, message: str, fix: str = "", rule: str = "input") -> None:
        self.found.append(place.problem(message, fix, rule))

    @contextmanager
    def caught(self, place: Place = NOWHERE) -> Iterator[None]:
        try:
            with place.blamed():
                yield
        except InputError as error:
            self.found.extend(error.problems)

    def raise_any(self) -> None:
        if self.found:
            raise InputError(*self.found)


def gather(read: Callable[..., T], *arguments: Iterable[Any]) -> list[T]:
    """As `map`, but the problems of all the calls are raised together."""
    problems, values = Problems(), []
    for each in zip(*arguments, strict=True):
        with problems.caught():
            values.append(read(*each))
    problems.raise_any()
    return values


def refuse(message: str, fix: str = "", rule: str = "input") -> InputError:
    """An error that a caller may place with `Place.blamed`."""
    return NOWHERE.error(message, fix, rule)


def listing(names: Iterable[object], most: int = 8) -> str:
    shown = [str(name) for name in names]
    return ", ".join(shown[:most]) + (f" and {len(shown) - most} more" if len(shown) > most else "")


def suggest(name: str, known: Iterable[str]) -> str:
    """The fix for an unknown name: the nearest known one, or else what there is."""
    folded = {candidate.casefold(): candidate for candidate in known}
    near = difflib.get_close_matches(name.casefold()[:200], folded, n=1)
    if near:
        return f"Did you mean '{folded[near[0]]}'?"
    return f"Known: {listing(folded.values(), 12)}." if folded else ""
