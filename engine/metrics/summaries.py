"""Statistics of many draws, with their sampling errors, in memory that does not grow with the draws' width."""

import math
import tempfile
from collections.abc import Iterable

import numpy as np

from ..model.types import Floats

PERCENTILES = (2.5, 16.0, 50.0, 84.0, 97.5)
STATISTICS = ("mean", "std", *(f"p{p:g}" for p in PERCENTILES))
_VALUES_AT_ONCE = 500_000


def summarise(pieces: Iterable[Floats]) -> tuple[Floats, Floats, Floats]:
    """For pieces[draw, ...]: the statistics[statistic, ...], their standard errors, and the counts of NaN.

    Percentiles need every draw, so the draws wait in a temporary file and come back a few columns at a time.
    """
    with tempfile.TemporaryFile() as spool:
        draws, shape = 0, ()
        for piece in pieces:
            spool.write(np.ascontiguousarray(piece, float).data)
            draws, shape = draws + len(piece), piece.shape[1:]
        width = math.prod(shape)
        columns_at_once, rows_at_once = max(1, _VALUES_AT_ONCE // draws), max(1, _VALUES_AT_ONCE // width)
        summaries = []
        for first in range(0, width, columns_at_once):
            spool.seek(0)
            columns = np.empty((draws, min(columns_at_once, width - first)))
            for row in range(0, draws, rows_at_once):
                block = np.frombuffer(spool.read(8 * width * rows_at_once)).reshape(-1, width)
                columns[row : row + rows_at_once] = block[:, first : first + columns_at_once]
            summaries += [(*describe(column[~np.isnan(column)]), np.isnan(column).sum()) for column in columns.T]
    values, errors, failed = (np.array(part) for part in zip(*summaries, strict=True))
    return values.T.reshape(-1, *shape), errors.T.reshape(-1, *shape), failed.reshape(shape)


def describe(sample: Floats) -> tuple[Floats, Floats]:
    """The STATISTICS of a sample and their standard errors, assuming no particular distribution."""
    n = len(sample)
    if n < 2:
        unknown = np.full(len(STATISTICS), np.nan)
        return np.array([*(sample if n else [np.nan]), *unknown[1:]]), unknown
    mean, std = sample.mean(), sample.std(ddof=1)
    variance_of_variance = max(np.mean((sample - mean) ** 4) - std**4 * (n - 3) / (n - 1), 0) / n
    # The share of draws below a percentile is binomial, which puts its error between two order statistics.
    share = np.array(PERCENTILES) / 100
    wobble = np.sqrt(share * (1 - share) / n)
    low, middle, high = np.quantile(sample, np.clip([share - wobble, share, share + wobble], 0, 1))
    std_error = math.sqrt(variance_of_variance) / (2 * std) if std else 0.0
    return np.array([mean, std, *middle]), np.array([std / math.sqrt(n), std_error, *(high - low) / 2])
