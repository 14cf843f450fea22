"""A piecewise cubic that rises and falls only where its points do."""

from dataclasses import dataclass

import numpy as np

from ..model.types import Floats


@dataclass(frozen=True, eq=False)
class MonotoneCubic:
    """Each piece is a polynomial in the distance from its first point, with coefficients[power, piece]."""

    x: Floats
    coefficients: Floats

    @classmethod
    def through(cls, x: Floats, y: Floats) -> "MonotoneCubic":
        """The curve that is known as PCHIP. There are two points or more, and `x` ascends."""
        widths = np.diff(x)
        chords = np.diff(y) / widths
        slopes = _slopes(widths, chords) if len(x) > 2 else np.repeat(chords, 2)
        excess = (slopes[:-1] + slopes[1:] - 2 * chords) / widths
        return cls(x, np.array([y[:-1], slopes[:-1], (chords - slopes[:-1]) / widths - excess, excess / widths]))

    def __call__(self, at: Floats) -> Floats:
        piece = np.searchsorted(self.x[1:-1], at, "right")
        distance, (a, b, c, d) = at - self.x[piece], self.coefficients[:, piece]
        return np.asarray(a + distance * (b + distance * (c + distance * d)))


def _slopes(widths: Floats, chords: Floats) -> Floats:
    """At each point, a harmonic mean of the chords beside it, or zero where the points turn or level off."""
    before, after = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    with np.errstate(all="ignore"):
        means = (before + after) / (before / chords[:-1] + after / chords[1:])
    inner = np.where(np.sign(chords[:-1]) * np.sign(chords[1:]) > 0, means, 0)
    return np.array([_end_slope(widths, chords), *inner, _end_slope(widths[::-1], chords[::-1])])


def _end_slope(widths: Floats, chords: Floats) -> float:
    """That of the parabola through the first three points, limited so that the first piece does not turn."""
    slope = ((2 * widths[0] + widths[1]) * chords[0] - widths[0] * chords[1]) / (widths[0] + widths[1])
    return float(sorted([0, slope, 3 * chords[0]])[1])
