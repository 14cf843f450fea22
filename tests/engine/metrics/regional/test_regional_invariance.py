"""A result does not depend on how its files store the same numbers."""

from itertools import pairwise

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

from ozref.api.regional import regional
from ozref.engine.reading.gridded.opening import Sources, open_runs

HOURS = 31
SIZES = {"time": HOURS, "lev": 3, "y": 2, "x": 3}
SLOW = settings(max_examples=6, deadline=None)


@pytest.fixture(scope="module")
def episode(make):
    """Ozone has few values, so that cells tie for the most."""
    random = np.random.default_rng(5)
    fields = {name: (tuple(SIZES), random.uniform(1, 9, tuple(SIZES.values()))) for name in ("sens_A", "sens_B")}
    fields["O3"] = tuple(SIZES), random.choice([70.0, 95, 125], tuple(SIZES.values())), {"units": "ppb"}
    fields["population"] = ("y", "x"), random.uniform(1, 99, (2, 3)), {"units": "1/km^2"}
    fields["anthropogenic_emissions"] = ("y", "x"), [[0, 1, 1], [1, 1, 1]]
    axes = {"lev": ([990, 800, 500], "hPa"), "y": ([5, 15], "km"), "x": ([5, 15, 25], "km")}
    coordinates = {name: (name, values, {"units": unit}) for name, (values, unit) in axes.items()}
    return xr.Dataset(fields, coordinates | {"time": make.plain(O3=np.zeros((HOURS, 1, 1)))["time"]})


@pytest.fixture(scope="module")
def result_of(two_species):
    def placed(*files):
        """With its maps in one order, and the cells of its scales by their coordinates."""
        result = regional(*files, base_rog=two_species, spin_up_days=0)
        for index, axis in (("row", "y"), ("column", "x")):
            result[index] = result[axis].to_numpy()[result[index].sel(aggregation=["mir", "moir"]).astype(int)].sum()
        return result.sortby(["y", "x"]).sel(species=["A", "B"])

    return placed


@pytest.fixture(scope="module")
def expected(episode, result_of):
    return result_of(episode)


layouts = st.tuples(
    st.fixed_dictionaries({name: st.permutations(range(size)) for name, size in SIZES.items()}),
    st.permutations(list(SIZES)),
)


@SLOW
@given(st.lists(layouts, min_size=5, max_size=5))
def test_each_file_may_have_its_axes_in_any_order(episode, result_of, expected, drawn):
    files = [
        episode.isel(places).transpose(*dimensions)[[name]]
        for name, (places, dimensions) in zip(episode.data_vars, drawn, strict=True)
    ]
    xr.testing.assert_allclose(result_of(*files), expected)


@st.composite
def splits(draw):
    """The first and the last hour of each file, and whether it goes on with the next file's first hour."""
    edges = [0, *sorted(draw(st.sets(st.integers(1, HOURS - 1), max_size=4))), HOURS]
    return [(first, end, end < HOURS and draw(st.booleans())) for first, end in pairwise(edges)]


def pieces(dataset, split):
    """A repeated hour has wrong values in the earlier file."""
    for first, end, is_repeated in split:
        piece = dataset.isel(time=slice(first, end + is_repeated))
        yield piece.where(piece["time"] < dataset["time"][end], 999) if is_repeated else piece


@SLOW
@given(st.lists(splits(), min_size=3, max_size=3), st.randoms())
def test_hours_may_be_split_among_files_in_any_way(episode, result_of, expected, drawn, random):
    files = [episode[["population", "anthropogenic_emissions"]]]
    for name, split in zip(("O3", "sens_A", "sens_B"), drawn, strict=True):
        files += pieces(episode[[name]], split)
    random.shuffle(files)
    xr.testing.assert_allclose(result_of(*files), expected)


@pytest.mark.long
@settings(max_examples=25, deadline=None)
@given(splits(), splits(), st.randoms())
def test_sectors_add_up_however_each_is_split(episode, tmp_path_factory, cars, ships, random):
    folder, paths = tmp_path_factory.mktemp("sectors"), []
    for sector, name, split in (("cars", "sens_A", cars), ("ships", "sens_B", ships)):
        for i, piece in enumerate(pieces(episode[[name]].rename({name: "NO"}), split)):
            paths.append(folder / f"{sector}.{i}.nc")
            piece.to_netcdf(paths[-1])
    random.shuffle(paths)
    (run,), _ = open_runs([Sources(paths, in_sectors=True)], None, {})
    total = (episode["sens_A"] + episode["sens_B"]).sum("lev")
    np.testing.assert_allclose(run.read("NO", episode["time"][0].to_numpy(), HOURS, None), total)
