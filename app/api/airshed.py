"""Run an airshed."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

import xarray as xr

from ..engine.model.airshed import SHORTEST_STEP, Airshed, check_step
from ..engine.model.errors import Place
from ..engine.simulation.airshed.run import RTOL, Run
from ..engine.simulation.attribution import INDICATORS
from ..engine.simulation.workers import Workers
from ..output.airshed_file import streaming
from ..output.destinations import check_output
from ..output.text import progress_bar
from ..version import __version__
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.options import Amount, amount, choice
from .inputs.specs import SpecLike, spec_of


@checked
def airshed(
    spec: SpecLike,
    /,
    *,
    output: str | PathLike[str],
    tags: bool = False,
    indicator: str | None = None,
    step: Amount | None = None,
    rtol: float = RTOL,
    workers: int | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """Run a mechanism on a layered grid: a base case, and a case with more of each volatile organic compound (VOC).

    The result is a NetCDF file for `regional` and `scenario`. If a run is interrupted, the same call goes on from its
    last whole hour.

    Parameters
    ----------
    spec : str, path or mapping
        The airshed: a bundled id such as "idealised/basin", a file, or a mapping with the keys of one.
    output : str or path
        The file to write, which ends in .nc.
    tags : bool, default False
        Also attribute the base case's ozone to the spec's sources, as `apportion` does in a box.
    indicator : {"i1", "i2"}, optional
        With `tags`, the indicator that decides whether ozone formation counts as NOx-limited or VOC-limited.
        `apportion` defines both. By default it is "i2".
    step : float or str, optional
        The step at which transport and chemistry alternate, in minutes or with a unit of its own. It must divide the
        hour. By default it is the spec's own, or 10 minutes if that has none.
    rtol : float, default 0.001
        The relative tolerance of the chemistry's solver, from 1e-8 to 0.1.
    $workers $progress

    Returns
    -------
    xarray.Dataset
        The file, opened lazily, so close it when you are done. Its dimensions are `time`, the local start of each hour;
        `y` and `x`, in km from the south-west corner; and the layer `z`. Most variables are over (time, y, x).

        - Each species, under its name: the hourly mean at the ground, in ppb. `O3_profile` has ozone in every layer.
        - `sens_<SPECIES>` and `vocsens_<SPECIES>`: for each perturbed case, the change in ozone and in the species
          itself, in ppb for each mole added. `sens_mixture` is for all anthropogenic VOC together.
        - `P_H2O2`, `P_ROOH`, `P_HNO3`, `P_NO2_HO2` and `P_NO2_RO2`: the production rates for the indicators, in ppb/h.
        - `contribution_<SOURCE>`: with `tags`, each source's part of the ozone, in ppb.
        - `anthropogenic_<SPECIES>` and `biogenic_<SPECIES>`: the emissions into the column, in mmol/m²/h.
        - `layer_top` and `mixing_height` (m), `temperature` (K) and `water` (ppm), at the start of the hour.

        The attribute `notes` says what was assumed, and `resumed_hours` how much of the run was there already.

    Notes
    -----
    The perturbed cases follow bergin-1995, equation 2, or else chen-2017, as the spec's `perturbations` say:

        sens = (ozone of the perturbed case - ozone of the base case) / moles added

    Examples
    --------
    The base case of the bundled basin, for one day on a coarse grid, with its highest hourly ozone in ppb:

    >>> import ozref
    >>> spec = {"format": 1, "kind": "airshed", "extends": "idealised/basin", "duration": "24 h", "spin_up_days": 0}
    >>> spec |= {"grid": {"columns": 6, "rows": 4, "cell": "40 km"}, "step": "30 min"}
    >>> spec |= {"perturbations": {"method": "none"}}
    >>> with ozref.airshed(spec, output="basin.nc") as result:
    ...     print(result.O3.shape, round(result.O3.max().item(), -1))
    (24, 4, 6) 130.0
    """
    path, threads, tolerance = Path(output), Workers(workers), amount(rtol, "rtol", "1", 1e-8, 1e-1)
    if indicator is not None and not tags:
        raise Place("indicator").error("Only tagged ozone needs an indicator.", "Ask for tags too.")
    regime = choice(indicator or "i2", "indicator", INDICATORS) if tags else None
    chosen: Airshed = spec_of(open_library(), spec, "airshed").value
    check_output(path, (".nc",), chosen.files)
    if step is not None:
        chosen = replace(chosen, step=amount(step, "step", "min", SHORTEST_STEP, 60))
        check_step(chosen, Place("step"))
    run = Run(chosen, regime, tolerance)
    with streaming(run, path, __version__) as stream, progress_bar("Hours", chosen.hours, progress) as advance:
        advance(resumed := run.hour)
        while run.hour < chosen.hours:
            stream.append(run.advance(threads))
            advance(1)
    result = xr.open_dataset(path.resolve(), engine="netcdf4", cache=False)
    result.attrs["resumed_hours"] = resumed
    return result
