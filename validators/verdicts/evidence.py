"""The evidence of an erratum, and the experiments that tell whether it proves anything."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, product

import numpy as np
from numpy.typing import NDArray

from ...engine.formulas.evaluation import Evaluation, Scope
from ...engine.formulas.labels import ROUNDING
from ...engine.metrics.operations import OPERATIONS
from ...engine.model import units
from ...engine.model.errors import InputError, listing
from ...engine.model.formula import Call, Formula
from ...engine.model.metric import Binding, Printed
from ...engine.model.types import Floats
from ...engine.reading.specs.library import Spec
from .blanks import BLANK_FIX, MOST_TRIED, blank_words, blanks_in, stand_ins
from .rounding import AS_PRINTED, MAX_ROUNDED, with_rounding

# A value without a correction, and each witness, is changed by this share of itself.
CHANGE = 0.5
# The changes of its witnesses must together weigh more than this share of a value.
LEAST_WEIGHT = 0.01
_CELLS_AT_ONCE = 200_000
_NUDGE = 1e-4
_MARGIN = 1 + 1e-9

Change = Mapping[str, float]


@dataclass(frozen=True)
class Claim:
    """That a printed value is wrong. It has either `corrected` digits or a `pinned` value of ours.

    `repaired` has the digits that the table's note gives to formulas in its place, if there are any.
    """

    printed: str
    corrected: str | None
    pinned: float | None
    repaired: str | None = None

    @property
    def right(self) -> str:
        """The digits that should have been printed."""
        return self.corrected or repr(self.pinned)

    @property
    def backs_repair(self) -> bool:
        """Whether the repair puts the very number that this claims in the place of a readable print."""
        if not (self.repaired and _is_number(self.repaired) and _is_number(self.printed)):
            return False
        leeway = 0.0 if self.corrected else units.half_last_digit(self.repaired) * _MARGIN
        return abs(units.number(self.repaired) - units.number(self.right)) <= leeway

    @property
    def assumed(self) -> str:
        """The digits with which the equation has to hold."""
        return self.corrected or self.printed

    @property
    def step(self) -> float:
        """The way from the assumed number to a rival, with which the equation has to fail."""
        number, step = units.number(self.assumed), _change(self.assumed)
        # The vaguest equation refutes a rival that is far enough off, so none is further than a change of sign.
        if self.corrected and _is_number(self.printed):
            reach = max(step, 2 * abs(number))
            return float(np.clip(units.number(self.printed) - number, -reach, reach))
        return step if self.pinned is None or self.pinned > number else -step


@dataclass(frozen=True, eq=False)
class Equation:
    """Left minus right with some corrections, and the most that rounding can move that, both as flat arrays."""

    difference: Formula
    inputs: Mapping[str, Binding]
    corrections: Mapping[str, str]
    labels: Mapping[str, Sequence[str]]
    gap: Floats
    allowed: Floats
    used: list[Printed]

    @property
    def holds(self) -> bool:
        return self.gap.size > 0 and bool(np.all(abs(self.gap) <= self.allowed * _MARGIN))

    def broken_by(self, gap: Floats) -> NDArray[np.bool_]:
        return abs(gap) > self.allowed * _MARGIN

    def gaps_after(self, changes: Sequence[Change]) -> Iterator[Floats]:
        """The gap after each change, which adds to some printed numbers, by origin, in every input that has them."""
        places: dict[str, list[tuple[Printed, int]]] = {}
        for printed in self.used:
            for i, cell in enumerate(printed.origins.flat):
                places.setdefault(cell, []).append((printed, i))
        at_once = max(1, _CELLS_AT_ONCE // max(self.gap.size, *(printed.ids.size for printed in self.used)))
        for start in range(0, len(changes), at_once):
            batch = changes[start : start + at_once]
            shifts: dict[Printed, Floats] = {}
            for row, change in enumerate(batch):
                for cell, step in change.items():
                    for printed, i in places.get(cell, ()):
                        if printed not in shifts:
                            shifts[printed] = np.zeros((len(batch), *printed.ids.shape))
                        shifts[printed].reshape(len(batch), -1)[row, i] = step * printed.factors.flat[i]
            evaluation = Evaluation(OPERATIONS, corrections=self.corrections, shifts=shifts)
            moved = evaluation.array(self.difference, Scope(self.inputs)).data
            if moved is None or ROUNDING not in moved.dims:
                yield from [self.gap] * len(batch)
                continue
            gaps = moved.laid_out((ROUNDING, *self.labels)).reshape(len(batch), -1)
            # A division by zero is no sign that the number matters.
            yield from np.where(np.isfinite(gaps), gaps, self.gap)


@dataclass(frozen=True, eq=False)
class Evidence:
    """An equation on printed numbers, about the values in `claims`, by id.

    A witness is a printed number that the equation ties a value to. Values in `disputed` cannot be witnesses.
    """

    says: str
    left: Formula
    right: Formula
    inputs: Mapping[str, Binding]
    claims: Mapping[str, Claim]
    disputed: frozenset[str]
    spec: Spec

    @property
    def corrections(self) -> dict[str, str]:
        return {cell: claim.corrected for cell, claim in self.claims.items() if claim.corrected}

    @cached_property
    def flaw(self) -> str:
        """Why the evidence proves nothing, or an empty text if it stands."""
        equation = self._equation({})
        used = {cell for printed in equation.used for cell in printed.ids.flat}
        if len(used) > MAX_ROUNDED:  # exact numbers are changed too, so they count here
            raise self.left.place.error(
                f"The evidence uses {len(used):,} printed numbers, and the limit is {MAX_ROUNDED:,}.",
                "Bind only the rows and columns that it needs.",
            )
        if unused := [cell for cell in self.claims if cell not in used]:
            return f"it does not use {listing(unused, 3)}"
        for cell, claim in self.claims.items():
            if claim.repaired and _is_number(claim.printed) and not claim.backs_repair:
                repair = f"the table's note repairs {cell} to {claim.repaired}, and the erratum has {claim.right}"
                return f"{repair}. Give both the same number"
        if corrections := self.corrections:
            if equation.holds:
                return "its equation holds without the correction too"
            equation = self._equation(corrections)
        if not equation.holds:
            return self._why_broken(equation)
        if unreadable := [cell for cell, claim in self.claims.items() if not _is_number(claim.assumed)]:
            return f"{listing(unreadable, 3)} is no number, and needs a 'corrected' one"
        return self._missing_tie(equation) or self._only_a_side(equation) or self._indifference(equation)

    def _why_broken(self, equation: Equation) -> str:
        if blanks := self._needed_blanks(equation):
            return f"its equation needs {blank_words(self.spec, blanks)}. {BLANK_FIX.removesuffix('.')}"
        words = "its equation does not hold" + " with the correction" * bool(self.corrections)
        broken = equation.broken_by(equation.gap) | np.isnan(equation.gap)
        if equation.labels and broken.any():
            words += f", at {listing(map('/'.join, compress(product(*equation.labels.values()), broken)), 3)}"
        return words

    def _needed_blanks(self, equation: Equation) -> list[str]:
        """The blank cells for want of which a part of the equation has no number."""

        def missing(filled: Mapping[str, str]) -> int:
            evaluation = Evaluation(OPERATIONS, corrections={**filled, **equation.corrections})
            with suppress(InputError):
                if (gap := evaluation.array(equation.difference, Scope(self.inputs)).data) is not None:
                    return int(np.isnan(gap.values).sum())
            return equation.gap.size

        filled = stand_ins(blanks_in(equation.used))
        if (least := missing(filled)) >= np.isnan(equation.gap).sum():
            return []
        tried = list(filled)[:MOST_TRIED]
        needed = [blank for blank in tried if missing({k: v for k, v in filled.items() if k != blank}) > least]
        return list(dict.fromkeys(blank.removesuffix(AS_PRINTED) for blank in needed or filled))

    def _only_a_side(self, equation: Equation) -> str:
        """A comparison such as `p > 7` tells on which side a value lies, and not what it is."""
        nudges = [{cell: _NUDGE * claim.step} for cell, claim in self.claims.items()]
        gaps = zip(self.claims, equation.gaps_after(nudges), strict=True)
        if unmoved := [cell for cell, gap in gaps if np.array_equal(gap, equation.gap)]:
            return f"its equation is the same for any number near {listing(unmoved, 3)}"
        return ""

    def _indifference(self, equation: Equation) -> str:
        """An equation that our own values satisfy as well as the print says nothing about the print."""
        ours = {
            cell: claim.pinned - units.number(claim.printed)
            for cell, claim in self.claims.items()
            if claim.pinned is not None
        }
        if ours and not equation.broken_by(next(equation.gaps_after([ours]))).any():
            return "its equation holds for the computed values too"
        return ""

    def _equation(self, corrections: Mapping[str, str]) -> Equation:
        # A repair that only carries a claim into other checks is undone, since the claim is about the print.
        backed = {cell: claim.printed for cell, claim in self.claims.items() if claim.backs_repair}
        corrections = {**backed, **{cell + AS_PRINTED: digits for cell, digits in backed.items()}, **corrections}
        difference = Formula("", Call("-", (self.left.term, self.right.term)), self.left.place)
        gap, allowed, used = with_rounding(difference, self.inputs, corrections)
        if gap.data is None or allowed.data is None:
            raise self.left.place.error("Evidence cannot rest on a simulation.", "Argue from printed numbers.")
        gaps, slack = (np.asarray(data.values, float).ravel() for data in (gap.data, allowed.data))
        labels = {dimension: gap.data.labels[dimension].tolist() for dimension in gap.data.dims}
        return Equation(difference, self.inputs, corrections, labels, gaps, slack, used)

    def _missing_tie(self, equation: Equation) -> str:
        """Each value needs one part of the equation that fails both if it changes and if its witnesses do."""
        in_tables, in_text = (self._weight(equation, from_text) for from_text in (False, True))
        # Only a correction may part a value from its own print.
        gaps = equation.gaps_after(
            [{cell: c.step} if c.corrected else _everywhere(cell, c.step) for cell, c in self.claims.items()]
        )
        loose, alone = [], []
        for (cell, claim), gap in zip(self.claims.items(), gaps, strict=True):
            broken = equation.broken_by(gap)
            if not claim.step or not broken.any():
                loose.append(cell)
                continue
            # A number of the text can contradict a print. One that merely agrees with it shows no fault.
            weight = in_tables + in_text if claim.corrected else in_tables
            slight = max(LEAST_WEIGHT * abs(units.number(claim.assumed)), units.half_last_digit(claim.assumed))
            needed = np.maximum(equation.allowed, abs((gap - equation.gap) * slight / claim.step))
            if not (broken & (weight > needed * _MARGIN)).any():
                alone.append(cell)
        if loose:
            return f"its equation still holds, within rounding, with another number for {listing(loose, 3)}"
        return f"it does not tie {listing(alone, 3)} to other printed numbers" if alone else ""

    def _weight(self, equation: Equation, from_text: bool) -> Floats:
        """How far the witnesses of the text, or all the others, move each part of the equation."""
        witnesses = {
            cell.removesuffix(AS_PRINTED): _change(digits)
            for printed in equation.used
            if printed.unit is not None and not printed.fitted and _is_from_text(printed) == from_text
            for cell, digits in zip(printed.origins.flat, printed.digits.flat, strict=True)
            if cell.removesuffix(AS_PRINTED) not in self.disputed and _is_number(digits)
        }
        changes = [_everywhere(cell, sign * step) for cell, step in witnesses.items() for sign in (1, -1)]
        gaps, weight = equation.gaps_after(changes), np.zeros(equation.gap.shape)
        for up, down in zip(gaps, gaps, strict=True):
            weight += np.maximum(abs(up - equation.gap), abs(down - equation.gap))
        return weight


def _everywhere(cell: str, step: float) -> Change:
    return {cell: step, cell + AS_PRINTED: step}


def _is_number(digits: str) -> bool:
    return units.is_number(digits) is not None


def _is_from_text(printed: Printed) -> bool:
    """Such a number has no id but the place where it was typed."""
    return printed.ids.size == 1 and bool(printed.ids.item().startswith(f"{printed.place}"))


def _change(digits: str) -> float:
    """No less than the last digit, so that a zero changes too."""
    return max(CHANGE * abs(units.number(digits)), 2 * units.half_last_digit(digits))
