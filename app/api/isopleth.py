"""Peak ozone, or net production, over ROG and NOx."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import xarray as xr

from ..engine.compounds.lumping import rog_mixture
from ..engine.metrics.caveats import beside_the_totals, scenario_notes, why_unmoved
from ..engine.metrics.held import held_precursors, precursor_notes, precursors
from ..engine.metrics.isopleths import IsoplethGrid, condition_line
from ..engine.metrics.nox_levels import CONDITIONS, why_no_conditions
from ..engine.metrics.ozone import PEAK, Measure
from ..engine.model.constants import PPB
from ..engine.model.errors import Place
from ..engine.model.scenario import Scenario
from ..engine.model.types import Floats
from ..engine.simulation.box import Box, Method, Runs
from ..engine.simulation.workers import Workers
from . import notes
from .datasets import provenance, variable
from .inputs.box import declarable, load_scenario
from .inputs.checking import DaskClient
from .inputs.measures import UNNAMED, usual_measure
from .inputs.options import Amount, amount, choice, whole_number
from .night import night_notes
from .objects import MechanismLike, MixtureLike, ScenarioLike
from .running import in_pieces, method, working

MAX_POINTS = 2000
_LINE_POINTS, _MOST_FACTOR = 40, 1000
_NAMES = {"peak": "peak_ozone", "production": "net_production"}
_Ends = tuple[Box, float, float]


@declarable
def isopleth(
    scenario: ScenarioLike,
    /,
    *,
    points: int = 41,
    rog_max: Amount | None = None,
    nox_max: Amount | None = None,
    mechanism: MechanismLike | None = None,
    base_mixture: MixtureLike | None = None,
    nox_input: Amount | None = None,
    rog_input: Amount | None = None,
    measure: str = UNNAMED,
    reference: bool = False,
    rtol: float | None = None,
    workers: int | None = None,
    scheduler: str | DaskClient | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """Compute an isopleth diagram: peak ozone on a grid of the inputs of reactive organic gases (ROG) and NOx.

    With it come the lines of the three NOx conditions: maximum incremental reactivity (MIR), maximum ozone
    incremental reactivity (MOIR) and equal benefit incremental reactivity (EBIR). If the scenario holds volatile
    organic compounds (VOC) or NOx at given levels, the axes are factors on all VOC and all NOx, and there are no lines.

    Parameters
    ----------
    $scenario
    points : int, default 41
        The number of points along each axis, from 2 to 2000. Both axes start at zero.
    rog_max : float or str, optional
        The end of the ROG axis, in mmol of carbon per m² or with a unit of its own. By default it is twice the ROG
        input. With held VOC or NOx it is a factor, by default 2.
    nox_max : float or str, optional
        The end of the NOx axis, in mmol/m² or with a unit of its own. By default it is twice the NOx input, or twice
        the MIR level at the middle of the ROG axis if that is more. With held VOC or NOx it is a factor, by default 2.
    $mechanism $base_mixture
    nox_input : float or str, optional
        The base case's total input of NOx for the day, in mmol/m² or with a unit of its own. By default it is the
        scenario's own.
    $rog_input
    measure : {"peak", "production"}, default "peak"
        What the grid shows: peak ozone (ppb), or the mean net production of O3 + NO2 in the last day's daylight
        (ppb/h). If the scenario holds ozone, the default is "production".
    $reference $rtol $workers $scheduler $progress

    Returns
    -------
    xarray.Dataset
        The grid's dimensions are `nox_input` (mmol/m²) and `rog_input` (mmol of carbon per m²). With held VOC or NOx
        they are `nox_factor` and `voc_factor`.

        - `peak_ozone` on the grid, in ppb, or else `net_production`, in ppb/h. A run that failed is NaN, and `failed`
          counts those runs.
        - `base_peak_ozone` or `base_net_production`: the same for the scenario as it is.
        - `base_rog_input` and `base_nox_input`: the scenario's place on the axes, unless those are factors.
        - `line_nox_input` (condition, line_rog_input): the NOx input of "mir", "moir" and "ebir" at up to 40 ROG
          inputs, in mmol/m². It is NaN where no NOx input meets the condition.

        The attribute `notes` has the assumptions that change a number, one to a line.

    Notes
    -----
    The conditions are defined in carter-1994, section "Adjusted NOx Scenarios". Along the NOx axis, with O3 the peak:

        MIR:   d(O3) / d(ROG) is highest
        MOIR:  O3 is highest
        EBIR:  d(O3) / d ln(ROG) = d(O3) / d ln(NOx)

    Examples
    --------
    The NOx inputs of the three conditions, in mmol/m², at the average city's own ROG input:

    >>> import ozref
    >>> grid = ozref.isopleth("carter-1994/AVG", points=5)
    >>> levels = grid.line_nox_input.sel(line_rog_input=grid.base_rog_input, method="nearest")
    >>> levels.round(1).to_series().to_dict()
    {'mir': 3.8, 'moir': 2.7, 'ebir': 2.1}
    """
    points, how = whole_number(points, "points", 2, MAX_POINTS), method(reference, rtol)
    chosen = load_scenario(scenario, mechanism, base_mixture, rog_input, nox_input)
    measure, of_default = usual_measure(measure, [chosen])
    gauge = Measure(choice(measure, "measure", [*_NAMES]))
    gauge.check(chosen)
    by_factor = bool(held_precursors(chosen).keys() & {"VOC", "NOx"})
    with working(workers, scheduler) as pool:
        box, *ends = (_factor_ends if by_factor else _input_ends)(chosen, rog_max, nox_max, how)
        base = gauge.run(box, Runs.of(chosen), how).item()
        rog, nox = (np.linspace(0, end, points) for end in ends)
        grid = IsoplethGrid(box, rog, nox, how, gauge, by_factor)
        frame, of_frame = _factor_frame(grid, base_mixture) if by_factor else _input_frame(grid, pool)
        values = PPB * np.concatenate(list(in_pieces("Isopleth", grid.solve, grid.pieces, pool, progress)))
    name, axes = _NAMES[gauge.name], "nox_factor voc_factor" if by_factor else "nox_input rog_input"
    said = scenario_notes(chosen), beside_the_totals(chosen, ("rog", "nox"), notes.UNSCALED), _notes(grid, values)
    of_measure = {} if gauge == PEAK else {"measure": gauge.name}
    return xr.Dataset(
        {
            name: variable(axes, values.reshape(points, points), gauge.unit, gauge.title),
            f"base_{name}": variable("", PPB * base, gauge.unit, f"{gauge.title} of the base case"),
            **frame.data_vars,
            "failed": variable("", int(np.isnan(values).sum()), "1", "runs that failed"),
        },
        frame.coords,
        provenance([chosen], title=chosen.title, **of_measure, notes=notes.as_attribute(of_default, *said, of_frame)),
    )


def _input_ends(scenario: Scenario, rog_max: Amount | None, nox_max: Amount | None, how: Method) -> _Ends:
    if rog_max is None and not scenario.rog.total:
        raise Place("rog_max").error("The scenario has no ROG input to size the grid by.", "Give the end of the axis.")
    top_rog = amount(2 * scenario.rog.total if rog_max is None else rog_max, "rog_max", "mmolC/m^2", least=1e-6)
    box = Box.of(scenario)
    if rog_mixture(scenario) is None:
        raise scenario.place.error(
            f"Mechanism {scenario.mechanism.id} has no base mixture, so the ROG cannot be varied.",
            "Name a 'base_mixture'.",
        )
    if nox_max is None:
        mir = np.nan if why_no_conditions(scenario) else condition_line(box, np.array([top_rog / 2]), how, "mir")[0][0]
        nox_max = 2 * np.nanmax([scenario.nox.total, mir])
    return box, top_rog, amount(nox_max, "nox_max", "mmol/m^2", least=1e-6)


def _factor_ends(scenario: Scenario, rog_max: Amount | None, nox_max: Amount | None, _: Method) -> _Ends:
    for name, key in (("VOC", "rog"), ("NOx", "nox")):
        if name not in precursors(scenario):
            raise scenario.place.error(
                f"The scenario holds no {name} and has no daily total of it, so that axis would change nothing.",
                f"Give its {name} under 'held', or under '{key}'.",
            )
    top_voc, top_nox = (
        amount(2 if end is None else end, name, "1", least=1e-6, most=_MOST_FACTOR)
        for name, end in (("rog_max", rog_max), ("nox_max", nox_max))
    )
    return Box.of(scenario), top_voc, top_nox


def _input_frame(grid: IsoplethGrid, pool: Workers) -> tuple[xr.Dataset, list[str]]:
    """The axes, the base case's place on them and the lines of the NOx conditions, with their notes."""
    scenario, line_rog = grid.box.scenario, np.linspace(0, grid.rog[-1], min(grid.rog.size, _LINE_POINTS + 1))[1:]
    said = ["The MIR, MOIR and EBIR lines are those of peak ozone."] * (grid.measure != PEAK)
    if held := why_no_conditions(scenario):
        lines = [np.full(len(line_rog), np.nan) for _ in CONDITIONS]
        said = [f"There are no MIR, MOIR and EBIR lines, because the scenario holds {held}."]
    else:
        found = list(pool.map(partial(condition_line, grid.box, line_rog, grid.method), CONDITIONS))
        lines = [line for line, _ in found]
        said += [
            f"At {count} of the {len(line_rog)} ROG inputs of the {name.upper()} line, the level is one of several, or "
            f"at a jump. The line follows the {'lowest level' if name == 'ebir' else 'highest maximum'}."
            for name, (_, count) in zip(CONDITIONS, found, strict=True)
            if count
        ]
        if absent := [name.upper() for name, line in zip(CONDITIONS, lines, strict=True) if np.isnan(line).all()]:
            cause = "no NOx input meets the condition at any of these ROG inputs"
            said.append(f"There is no line for {', '.join(absent)}: {cause}.")
    return xr.Dataset(
        {
            "line_nox_input": variable("condition line_rog_input", lines, "mmol/m^2", "NOx input of the condition"),
            "base_rog_input": variable("", scenario.rog.total, "mmolC/m^2", "ROG input of the base case"),
            "base_nox_input": variable("", scenario.nox.total, "mmol/m^2", "NOx input of the base case"),
        },
        {
            "rog_input": variable("rog_input", grid.rog, "mmolC/m^2", "ROG input"),
            "nox_input": variable("nox_input", grid.nox, "mmol/m^2", "NOx input"),
            "line_rog_input": variable("line_rog_input", line_rog, "mmolC/m^2", "ROG input"),
            "condition": list(CONDITIONS),
        },
    ), said


def _factor_frame(grid: IsoplethGrid, base_mixture: object) -> tuple[xr.Dataset, list[str]]:
    axes = {
        "voc_factor": variable("voc_factor", grid.rog, "1", "factor on VOC"),
        "nox_factor": variable("nox_factor", grid.nox, "1", "factor on NOx"),
    }
    scenario = grid.box.scenario
    return xr.Dataset(coords=axes), [*precursor_notes(scenario), *notes.of_mixture(scenario, base_mixture)]


def _notes(grid: IsoplethGrid, values: Floats) -> Iterator[str]:
    yield from night_notes(grid.box.scenario, grid.measure, grid.method)
    yield from grid.measure.notes(grid.box.scenario)
    if failed := np.isnan(values).sum():
        yield f"The solver failed in {failed:,} of the {values.size:,} runs, which are left blank."
    if np.ptp(values) <= 1e-9 * abs(values).max():
        cause = why_unmoved(grid.box, Runs.of(grid.box.scenario), grid.method, grid.measure)
        title = grid.measure.title.capitalize()
        yield f"{title} is the same all over the grid, because {cause or 'no reaction links it to the inputs'}."
