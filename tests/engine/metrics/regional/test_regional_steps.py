"""The vectorised scales against the numbered steps of carter-2002, followed cell by cell in exact fractions."""

from fractions import Fraction
from math import nan, sqrt

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from ozref.api.regional import regional

BASE_ROG = {"A": Fraction(1, 4), "B": Fraction(1, 8)}
METHODS = ["base-for-voc", "voc-for-base", "mir", "moir"]
HOURS = 31
# Tenths of a ppb. Few values, at and beside the thresholds, so that ties are common.
LEVELS = [200, 599, 600, 601, 799, 800, 801, 1203]


@st.composite
def episodes(draw):
    shape = (HOURS, draw(st.integers(1, 2)), draw(st.integers(1, 3)))
    ozone = draw(arrays(int, shape, elements=st.sampled_from(LEVELS)))
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    spread = draw(st.sampled_from([1, 40]))
    a, b = random.integers(-spread, 2 * spread + 1, (2, *shape))
    return ozone, a, b, draw(arrays(int, shape[1:], elements=st.sampled_from([1, 1, 0])))


def cell_impacts(ozone, sensitivities, hours):
    """The steps under "Daily Ozone Impact Metrics for a Grid Cell"."""
    highest = first = None
    for hour in range(24):
        average = sum(Fraction(int(tenths), 10) for tenths in ozone[hour : hour + hours]) / hours
        if highest is None or average > highest:
            highest, first = average, hour
    impacts = {name: Fraction(int(sum(s[first : first + hours])), hours) for name, s in sensitivities.items()}
    impacts["base"] = sum(moles * impacts[name] for name, moles in BASE_ROG.items())
    return highest, impacts


def quotient(above, below):
    return above / below if below else nan


def by_the_steps(episode, hours, moir_threshold):
    """For each species, the four scales and the two substitution errors; and the number of cells."""
    ozone, a, b, emissions = episode
    used, mir, moir, most_ozone = [], {"A": 0, "B": 0, "base": 0}, {"A": 0, "B": 0, "base": 0}, 0
    for y, x in np.ndindex(emissions.shape):
        if not emissions[y, x] > 0:
            continue
        highest, impacts = cell_impacts(ozone[:, y, x], {"A": a[:, y, x], "B": b[:, y, x]}, hours)
        is_high = highest >= {1: 80, 8: 60}[hours]
        if highest > most_ozone and (is_high or not moir_threshold):
            most_ozone, moir = highest, impacts
        if is_high:
            used.append(impacts)
            if impacts["base"] > mir["base"]:
                mir = impacts
    scales, errors = [], []
    for name in BASE_ROG:
        cross = sum(cell[name] * cell["base"] for cell in used)
        second = quotient(cross, sum(cell["base"] ** 2 for cell in used))
        fourth = quotient(sum(cell[name] ** 2 for cell in used), cross)
        scales.append([second, fourth, quotient(mir[name], mir["base"]), quotient(moir[name], moir["base"])])
        first = sum((second * cell["base"] - cell[name]) ** 2 for cell in used)
        errors.append([first, sum((cell["base"] - cell[name] / fourth) ** 2 for cell in used)])
    return np.array(scales, float).T, np.array(errors, float).T, len(used)


def run(make, ozone, a, b, emissions, **options):
    """Ozone is stored as a model stores it: in ppm, in single precision."""
    dataset = make.plain(unit="ppm", O3=(ozone / 1e4).astype("f4"), sens_A=a, sens_B=b)
    dataset["anthropogenic_emissions"] = ("y", "x"), emissions
    return regional(dataset, base_rog="regional-cases/base-rog", spin_up_days=0, workers=1, **options).isel(day=0)


def flat(tenths, sensitivity):
    return np.full((HOURS, 1, 1), tenths), *np.full((2, HOURS, 1, 1), sensitivity), np.ones((1, 1))


@settings(max_examples=25, deadline=None, derandomize=True)
@given(episodes(), st.booleans(), st.sampled_from(["rms", "root-over-n"]))
@example(flat(599, 1), False, "rms")
@example(flat(800, 0), True, "rms")
def test_the_scales_follow_the_notes_numbered_steps(make, episode, moir_threshold, scatter):
    result = run(make, *episode, moir_threshold=moir_threshold, scatter=scatter)
    for average, hours in (("1h", 1), ("8h", 8)):
        scales, errors, cells = by_the_steps(episode, hours, moir_threshold)
        part = result.sel(average=average, aggregation=METHODS)
        assert part["eligible_cells"] == cells
        np.testing.assert_allclose(part["relative_reactivity"], scales, rtol=1e-9, atol=1e-12)
        divisor = (sqrt(cells) if scatter == "rms" else cells) or nan
        np.testing.assert_allclose(part["scatter"][:2], np.sqrt(errors) / divisor, rtol=1e-9, atol=1e-9)
        assert [bool(reason) for reason in part["reason"].to_numpy()] == np.isnan(scales).any(axis=1).tolist()


@st.composite
def untied(draw):
    """Without ties, which the order of the cells decides."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    ozone = random.uniform(300, 1100, (HOURS, 3, 4))
    ozone[:, 0, 0] += 500
    emissions = random.integers(0, 2, (3, 4))
    emissions[0, 0] = 1
    return ozone, *random.uniform(0.1, 2, (2, *ozone.shape)), emissions


few = settings(max_examples=4, deadline=None, derandomize=True)


def assert_same_scales(one, other):
    for name in ("relative_reactivity", "exposure_reactivity"):
        assert one[name].notnull().all()
        np.testing.assert_allclose(one[name], other[name], rtol=1e-9)


@few
@given(untied(), st.floats(-25, 25))
def test_scaling_all_sensitivities_changes_nothing(make, episode, exponent):
    ozone, a, b, emissions = episode
    assert_same_scales(run(make, *episode), run(make, ozone, a * 10**exponent, b * 10**exponent, emissions))


@few
@given(untied(), st.permutations(range(12)))
def test_the_order_of_the_cells_changes_nothing(make, episode, order):
    shuffled = [
        values.reshape(*values.shape[:-2], 12)[..., order].reshape(*values.shape[:-2], 6, 2) for values in episode
    ]
    assert_same_scales(run(make, *episode), run(make, *shuffled))


@few
@given(untied())
def test_the_base_mixtures_own_relative_reactivity_is_one(make, two_species, episode):
    ozone, a, b, _ = episode
    dataset = make.plain(O3=ozone / 10, sens_A=a, sens_B=b, sens_ROG=a / 4 + b / 8)
    own = regional(dataset, base_rog=two_species, spin_up_days=0).sel(species="ROG")
    np.testing.assert_allclose(own["relative_reactivity"], np.ones((1, 2, 4)))
    np.testing.assert_allclose(own["exposure_reactivity"], np.ones((1, 2)))


@few
@given(untied(), st.floats(0.1, 10))
def test_proportional_sensitivities_give_one_answer_by_all_four_methods(make, episode, ratio):
    ozone, a, _, emissions = episode
    result = run(make, ozone, a, ratio * a, emissions)
    expected = np.array([1, ratio]) / (1 / 4 + ratio / 8)
    np.testing.assert_allclose(result["relative_reactivity"], np.broadcast_to(expected, (2, 4, 2)))
    assert result["scatter"].max() < 1e-12


@few
@given(untied(), st.sets(st.integers(1, HOURS - 1), min_size=1, max_size=4), st.integers(1, 9))
def test_chunking_by_file_and_by_dask_changes_nothing(make, two_species, episode, cuts, size):
    pytest.importorskip("dask")
    ozone, a, b, emissions = episode
    whole = make.plain(O3=ozone / 10, sens_A=a, sens_B=b, anthropogenic_emissions=emissions)
    edges = [0, *sorted(cuts), HOURS]
    pieces = [whole.isel(time=slice(*edges[i : i + 2])).chunk(time=size, x=3) for i in range(len(edges) - 1)]
    assert_same_scales(*(regional(*p, base_rog=two_species, spin_up_days=0) for p in ([whole], pieces[::-1])))
