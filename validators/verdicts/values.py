"""The verdict on one published value, or on one invariant."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, get_args

Verdict = Literal["reproduced", "erratum", "unexplained", "not-recomputable", "failed"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
Basis = Literal["simulated", "derived", "restated", "fitted"]
BASES: tuple[Basis, ...] = get_args(Basis)
WEAK_ABOVE = 0.1
_SOURCES = {"simulated": "a run of a mechanism", "derived": "arithmetic on other numbers"}


@dataclass(frozen=True)
class Value:
    """A published value and its verdict.

    Attributes
    ----------
    id : str
        Where it is printed, as "report/table/row/column".
    verdict : str
        "reproduced" if the computed value is within the tolerance of the printed one. "erratum" if the print is shown
        to be wrong. "unexplained" if it is known to differ, and no cause is proven. "not-recomputable" if the report
        does not publish the inputs. "failed" for anything else.
    printed : float or None
        The published number, in `unit`, or None if the print is no number.
    computed : float or None
        The recomputed number, in `unit`, or None if there is none.
    tolerance : float or None
        The largest difference that counts as reproduced, in `unit`, or None if nothing was compared.
    unit : str
        The unit of those three.
    digits : str
        The value exactly as it is printed.
    reason : str
        Why the verdict is not "reproduced".
    basis : str or None
        What the computed value comes from: "simulated" for a run of a mechanism, "derived" for arithmetic on other
        printed numbers, "restated" for one input or printed number, and "fitted" for something fitted to the table or
        for the value itself. It is None if nothing was compared.
    resolution : float or None
        The tolerance as a fraction of the printed value. It is None if that is zero, or if nothing was compared.
    rests_on : str
        The input that a restated value repeats, or what a fitted one follows.
    unprinted : bool
        Whether it is a worked example or an identity, which no report prints.

    Examples
    --------
    >>> import ozref
    >>> (value,) = ozref.verify("carter-1994/table-4/ATL/peak-ozone").values
    >>> print(value.verdict, value.basis, value.digits, f"± {value.tolerance:.1f}", value.unit)
    reproduced simulated 158 ± 1.4 ppb
    """

    id: str
    verdict: Verdict
    printed: float | None = None
    computed: float | None = None
    tolerance: float | None = None
    unit: str = ""
    digits: str = ""
    reason: str = ""
    basis: Basis | None = None
    resolution: float | None = None
    rests_on: str = ""
    unprinted: bool = False

    @property
    def weak(self) -> bool:
        """Whether it was compared, but a print that is 10 % off might have passed too, or the print is zero."""
        return self.basis is not None and (self.resolution is None or self.resolution > WEAK_ABOVE)


def amended(value: Value, **fields: object) -> Value:
    """As `dataclasses.replace`, which is too slow for three calls on each of thousands of values."""
    copy = object.__new__(Value)
    vars(copy).update(vars(value), **fields)
    return copy


@dataclass(frozen=True)
class InvariantResult:
    """The outcome of an invariant: a property that must hold in generated variations of a scenario.

    Attributes
    ----------
    id : str
        The invariant's id, which ends in the name of the property.
    held : bool
        Whether it held in all the examples.
    examples : int
        The number of examples that were tried.
    reason : str
        How it failed, if it did.
    counterexample : str or None
        The path of a spec file that shows the failure, or None.

    Examples
    --------
    >>> import ozref
    >>> files = ozref.new("study")
    >>> first = ozref.verify("study", invariants=True).invariants[0]
    >>> first.id, first.held
    ('study/invariants/inert-tracer', True)
    """

    id: str
    held: bool
    examples: int
    reason: str = ""
    counterexample: str | None = None


def relative_error(value: Value) -> float | None:
    """None where nothing was compared, or the printed value is zero."""
    if value.computed is None or not value.printed:
        return None
    return abs(value.computed / value.printed - 1)


def tally(values: Iterable[Value]) -> dict[Verdict, int]:
    counts = Counter(value.verdict for value in values)
    return {verdict: counts[verdict] for verdict in VERDICTS}


def tolerance_used(value: Value) -> float | None:
    """The share of its tolerance by which a reproduced value differs."""
    if value.verdict != "reproduced" or value.computed is None or value.printed is None or not value.tolerance:
        return None
    return abs(value.computed - value.printed) / value.tolerance


def shortcomings(value: Value) -> list[str]:
    """Which of unexplained, weak and fitted a value is, if it has not failed. A strict run allows none."""
    found = {"unexplained": value.verdict == "unexplained", "weak": value.weak, "fitted": value.basis == "fitted"}
    return [word for word, applies in found.items() if applies and value.verdict != "failed"]


def strength(value: Value) -> str:
    """The basis and the resolution in a line, or an empty text if nothing was compared."""
    return f"{basis_words(value)}; {resolution_words(value)}" if value.basis else ""


def basis_words(value: Value) -> str:
    source = value.rests_on.rstrip(".") or _SOURCES.get(value.basis or "")
    return f"{value.basis}: it comes from {source}" if value.basis else ""


def resolution_words(value: Value) -> str:
    if value.resolution is None:
        return f"weak: the print is {'no number' if value.printed is None else 'zero'}"
    return f"{'weak: ' * value.weak}the tolerance is {100 * value.resolution:.3g} % of the print"


def objection(value: Value) -> str:
    """Why a strict run refuses a value, in a line."""
    causes = {
        "unexplained": f"unexplained: {value.reason.rstrip('.')}",
        "weak": resolution_words(value),
        "fitted": basis_words(value),
    }
    return f"{value.id}: {'; '.join(causes[word] for word in shortcomings(value))}."


def describe(value: Value) -> str:
    """A value in a line, as failures are listed."""
    parts = [f"printed {value.digits}"] if value.digits else []
    if value.computed is not None:
        parts.append(f"computed {value.computed:.5g}")
    if value.tolerance is not None:
        parts.append(f"tolerance {value.tolerance:.3g}")
    return f"{value.id}: {', '.join(parts)}{'. ' if parts else ''}{value.reason}"
