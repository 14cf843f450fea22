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

    `id` is `report/table/row/column`, and `digits` the value as printed. `printed`, `computed` and
    `tolerance` are in `unit`, or None where there is none. `reason` explains any verdict but `reproduced`.

    A compared value has a `basis`, which says what the computed value comes from, and a `resolution`, which is its
    tolerance as a fraction of the printed value, or None if that is zero. `rests_on` names the input that a
    restated value repeats, or what a fitted one follows. An `unprinted` value is a worked example or an identity.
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
        """Whether it was compared, and a print that is 10 % off might have passed too."""
        return self.basis is not None and (self.resolution is None or self.resolution > WEAK_ABOVE)


def amended(value: Value, **fields: object) -> Value:
    """As `dataclasses.replace`, which is too slow for three calls on each of thousands of values."""
    copy = object.__new__(Value)
    vars(copy).update(vars(value), **fields)
    return copy


@dataclass(frozen=True)
class InvariantResult:
    """Whether a property held on the `examples` tried. If not, `counterexample` is the spec file that shows it."""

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
        parts.append(f"tolerance {value.tolerance:.2g}")
    return f"{value.id}: {', '.join(parts)}{'. ' if parts else ''}{value.reason}"
