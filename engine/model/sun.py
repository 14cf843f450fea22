"""The sun's course through the year, by Spencer's (1971) series."""

import math
from datetime import datetime


def declination_on(day: datetime) -> float:
    """In degrees."""
    terms = ((-0.399912, 0.070257), (-0.006758, 0.000907), (-0.002697, 0.00148))
    return math.degrees(0.006918 + _harmonics(day, terms))


def equation_of_time(day: datetime) -> float:
    """Solar time minus mean solar time, in minutes."""
    return 229.18 * (0.0000075 + _harmonics(day, ((0.001868, -0.032077), (-0.014615, -0.040849))))


def _harmonics(day: datetime, terms: tuple[tuple[float, float], ...]) -> float:
    angle = 2 * math.pi * (day - datetime(day.year, 1, 1, 12)).total_seconds() / (365 * 86400)
    return sum(a * math.cos(n * angle) + b * math.sin(n * angle) for n, (a, b) in enumerate(terms, 1))
