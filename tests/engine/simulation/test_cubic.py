"""The monotone cubic of photolysis tables is SciPy's PCHIP."""

import numpy as np
import pytest
from scipy.interpolate import PchipInterpolator

from ozref.engine.simulation.cubic import MonotoneCubic


@pytest.mark.parametrize("points", [2, 3, 4, 11])
@pytest.mark.parametrize("kind", ["falling", "turning", "with level stretches"])
def test_the_curve_is_scipys(points, kind):
    random = np.random.default_rng(points)
    for _ in range(40):
        x, y = np.cumsum(random.uniform(0.1, 20, points)), random.exponential(size=points)
        y = {"falling": -np.sort(-y), "turning": y, "with level stretches": y.round()}[kind]
        at = np.append(x, np.linspace(x[0], x[-1], 99))
        assert MonotoneCubic.through(x, y)(at) == pytest.approx(PchipInterpolator(x, y)(at), rel=0, abs=1e-13)
