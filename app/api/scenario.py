"""Build a city's box scenario from gridded output."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..engine.model.city import CityDay
from ..engine.model.constants import PPB
from ..engine.model.episode import Naming
from ..engine.model.errors import Place, listing, refuse
from ..engine.model.mechanism import Mechanism
from ..engine.model.scenario import Scenario
from ..engine.reading.gridded.areas import NOMINAL, cell_areas
from ..engine.reading.gridded.city_cell import CityCell, CityFiles, check_names, days_of, read_city, unused_names
from ..engine.reading.gridded.city_site import locate, stated, states_sun, sun_of
from ..engine.reading.gridded.field_units import is_per_cell
from ..engine.reading.gridded.netcdf_values import kept_open
from ..engine.reading.gridded.opening import Sources, open_runs, reading_notes
from ..engine.reading.gridded.runs import ModelRun
from ..engine.reading.specs.library import Library, Spec
from ..engine.reading.specs.mappings import node_of
from ..engine.reading.specs.methods import defaults, method_spec
from ..output.city_specs import MIXTURE_FILE, SCENARIO_FILE, mixture_spec, scenario_spec
from ..output.destinations import check_new_folder, whole_or_not_at_all
from ..output.specs import save_spec
from ..record import Recorded
from .inputs.checking import checked
from .inputs.gridded import Gridded, naming_of, offset_of, refuse_unused, several, with_spec
from .inputs.library import open_library
from .inputs.options import Amount, Source, amount, whole_number
from .inputs.specs import SpecLike, mechanism_spec, spec_of
from .objects import MechanismLike

Files = Gridded | Sequence[Gridded]


@dataclass(frozen=True)
class CityScenario(Recorded):
    """The box scenario that `scenario` wrote.

    Attributes
    ----------
    file : pathlib.Path
        The scenario's spec, which `simulate`, `scale` and the other box functions take.
    column : int
        The column of the cell, counted from 1.
    row : int
        Its row, counted from 1.
    days : tuple of str
        The local dates that the scenario is the mean of.
    rog_input : float
        The day's total input of reactive organic gases (ROG), in mmol of carbon per m².
    nox_input : float
        The day's total input of NOx, in mmol/m².
    aloft_ozone_ppb : float
        The ozone above the mixed layer, in ppb.
    notes : tuple of str
        What was assumed, and which emissions were left out.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> spec = {"format": 1, "kind": "airshed", "extends": "idealised/basin", "duration": "24 h", "spin_up_days": 0}
    >>> spec |= {"grid": {"columns": 6, "rows": 4, "cell": "40 km"}, "step": "30 min"}
    >>> spec |= {"perturbations": {"method": "none"}}
    >>> ozref.airshed(spec, output="basin.nc").close()
    >>> city = ozref.scenario("basin.nc", cell=(2, 2), output="city", aloft_ozone="0.06 ppm")
    >>> city.file.name, city.days, round(city.aloft_ozone_ppb)
    ('scenario.yaml', ('2002-07-10',), 60)
    """

    file: Path
    column: int
    row: int
    days: tuple[str, ...]
    rog_input: float
    nox_input: float
    aloft_ozone_ppb: float
    notes: tuple[str, ...]


@checked
def scenario(
    *files: Gridded,
    output: Source,
    cell: Sequence[int] | None = None,
    at: Sequence[float] | None = None,
    mechanism: MechanismLike | None = None,
    weather: Files = (),
    emissions: Files = (),
    biogenic: Files = (),
    utc_offset: float | None = None,
    hour_ending: bool = False,
    spin_up_days: int | None = None,
    aloft_ozone: Amount | None = None,
    variables: SpecLike | None = None,
    names: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    inert: str | Iterable[str] = (),
) -> CityScenario:
    """Build a city's box scenario from the output of a gridded model, for a local reactivity scale.

    It takes the mean day of one cell from 08:00 to 18:00, and writes it as a scenario and as the mixture of its
    reactive organic gases (ROG).

    Parameters
    ----------
    *files : str, path or xarray.Dataset
        The concentrations: the file or the result of `airshed`, which holds the weather and the emissions too, CMAQ's
        ACONC files, or WRF-Chem's wrfout. A path may hold a `*`.
    output : str or path
        A new or empty folder for the two specs.
    cell : pair of int, optional
        The city's cell, as its column and its row, counted from 1. By default it is the cell nearest to `at`.
    at : pair of float, optional
        The city's latitude and longitude, in degrees north and east. Give it as well as `cell` if the files do not say
        where their cells lie. By default it is the place of the `cell`.
    mechanism : str, path, mapping or Mechanism, optional
        The mechanism that the model ran: an id, a name that `fetch` lists, a file, a folder or a loaded `Mechanism`. By
        default it is the bundled or named one that an airshed's file states.
    weather : str, path, xarray.Dataset or a list of them, optional
        The files with the mixing height, temperature, water and the like: CMAQ's METCRO2D, METCRO3D and GRIDCRO2D. By
        default the weather is looked for in `files`.
    emissions : str, path, xarray.Dataset or a list of them, optional
        The anthropogenic emissions, in moles. The files of several sectors add up. By default they are looked for in
        `files`.
    biogenic : str, path, xarray.Dataset or a list of them, optional
        The same for the biogenic emissions. By default they are looked for in `files`.
    $utc_offset $hour_ending
    spin_up_days : int, optional
        The number of first days to leave out. By default it is what an airshed's file states, or else 0.
    aloft_ozone : float or str, optional
        The ozone above the mixed layer, in ppb or with a unit of its own. By default it is that of the first hour in
        the lowest layer that is wholly above the mixing height.
    $variables
    names : mapping, optional
        The files' variables for the mechanism's species and for the weather, as `{"mixing_height": "PBL2"}`. A value
        may be a sum, as "A + B". By default the usual names of CMAQ and WRF are tried.
    $units
    inert : str or list of str, optional
        Species to leave out. By default none is named.

    Returns
    -------
    CityScenario
        The scenario's file, the cell and the days that it stands for, its inputs, and what was assumed.

    Notes
    -----
    The method is that of chen-2017, Table 3-2 and Appendix C. For ROG and for NOx (equations C-3 to C-6, C-11, C-12):

        input = the day's emissions into all layers + the first hour's concentration × its mixing height

    Examples
    --------
    The city of the bundled basin, from one day on a coarse grid:

    >>> import ozref
    >>> spec = {"format": 1, "kind": "airshed", "extends": "idealised/basin", "duration": "24 h", "spin_up_days": 0}
    >>> spec |= {"grid": {"columns": 6, "rows": 4, "cell": "40 km"}, "step": "30 min"}
    >>> spec |= {"perturbations": {"method": "none"}}
    >>> ozref.airshed(spec, output="basin.nc").close()
    >>> city = ozref.scenario("basin.nc", cell=(2, 2), output="city")
    >>> print(f"{city.rog_input / city.nox_input:.0f} moles of ROG carbon for each mole of NOx")
    8 moles of ROG carbon for each mole of NOx
    """
    folder, library = Path(output), open_library()
    check_new_folder(folder)
    where, place = _city(cell, at)
    ozone = None if aloft_ozone is None else amount(aloft_ozone, "aloft_ozone", "ppb", 0, 1000) / PPB
    options, offset = naming_of(names, units, inert), offset_of(utc_offset)
    given, emitted = with_spec(options, variables), {"anthropogenic": emissions, "biogenic": biogenic}
    runs, notes = _runs(
        Sources([f for some in files for f in several(some)], hour_ending), weather, emitted, offset, given
    )
    chemistry, usual = _mechanism(library, mechanism, runs.base), method_spec("city-names", "variables")
    check_names(runs, given, usual, chemistry.value)
    naming = _with_own_names(given, chemistry.value.pollutants).over(usual)
    skipped = (stated(runs.base, "spin_up_days") or 0) if spin_up_days is None else spin_up_days
    days = days_of(runs.base, naming, whole_number(skipped, "spin-up days", 0, 10_000))
    with kept_open():
        site, areas = locate(runs.base, runs.weather, naming, where, place), cell_areas(runs.all, naming)
        sun = sun_of(runs.base, site, days)
        area = None if areas is None else 1e6 * float(areas.km2.reshape(runs.base.grid.shape)[site.row, site.column])
        city = CityCell(runs, naming, site.row, site.column, days, area)
        day = read_city(city, chemistry.value, ozone)
    unused = unused_names(runs, options, day.inert)
    if states_sun(runs.base) and where and place:
        unused["at"] = "the file says where its sun stands"
    if states_sun(runs.base) and offset and all(file.zone is None for run in runs.all for file in run.files):
        unused["utc_offset"] = "the times are local already, and the file says where its sun stands"
    refuse_unused(unused)
    day = replace(day, molar_volume=day.molar_volume or stated(runs.base, "molar_volume_litres"))
    average: Scenario = library.find(defaults()["city"]["scenario"].text).value
    notes = [*day.notes, *notes, *reading_notes(runs.all), *site.notes, *_assumed(day, average, chemistry.value)]
    if areas and areas.nominal and any(_is_per_cell(run, name) for run in runs.all for name in run.used):
        notes.append(NOMINAL.format(areas.km2[0]))
    period = " to ".join(dict.fromkeys(map(str, (days[0], days[-1]))))
    title = "Column {}, row {}, {}".format(*city.numbers, period)
    head = {"format": 1, "kind": "", "title": title, "mechanism": chemistry}
    mixture = head | {"kind": "mixture"} | mixture_spec(day, chemistry.value)
    document = head | {"kind": "scenario"} | ({"note": " ".join(notes)} if notes else {})
    document |= scenario_spec(day, chemistry.value, sun, average)
    built: Scenario = spec_of(library, document | {"base_mixture": mixture}, "scenario").value
    with whole_or_not_at_all(folder.resolve()) as draft:
        draft.mkdir()
        for name, content in ((MIXTURE_FILE, mixture), (SCENARIO_FILE, document)):
            save_spec(draft / name, node_of(content, Place(name), library), folder)
    totals = built.rog.total, built.nox.total, PPB * built.aloft[built.mechanism.ozone]
    return CityScenario(folder / SCENARIO_FILE, *city.numbers, tuple(map(str, days)), *totals, tuple(notes))


def _city(cell: Sequence[int] | None, at: Sequence[float] | None) -> tuple[Any, Any]:
    for name, pair, form in (("cell", cell, "a column and a row"), ("at", at, "a latitude and a longitude")):
        if pair is not None and (isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2):
            raise Place(name).error("This needs two numbers.", f"Give {form}.")
    return (
        None if cell is None else tuple(whole_number(index, "cell", 1, 10**7) for index in cell),
        None
        if at is None
        else (amount(at[0], "latitude", "deg", -90, 90), amount(at[1], "longitude", "deg", -360, 360)),
    )


def _runs(
    base: Sources, weather: Files, emissions: Mapping[str, Files], offset: float | None, naming: Naming
) -> tuple[CityFiles, list[str]]:
    others = {kind: Sources(several(some), in_sectors=True) for kind, some in emissions.items()}
    others = {kind: one for kind, one in (others | {"weather": Sources(several(weather))}).items() if one.sources}
    (first, *rest), notes = open_runs([base, *others.values()], offset, naming.units)
    runs = dict(zip(others, rest, strict=True))
    return CityFiles(first, runs.pop("weather", first), runs), notes


def _with_own_names(given: Naming, species: Sequence[str]) -> Naming:
    """A species may have another name among the emissions only, or among the concentrations only."""
    return replace(given, names={role: (*texts, *[role] * (role in species)) for role, texts in given.names.items()})


def _is_per_cell(run: ModelRun, name: str) -> bool:
    return "mol" in (unit := run.variables[name].unit).lower() and is_per_cell(unit)


def _mechanism(library: Library, given: MechanismLike | None, run: ModelRun) -> Spec:
    own = str(run.attribute("mechanism") or "")
    if given is None and own.partition("/")[0] not in library.study_ids:
        fix = "Name it with --mechanism. `ozref import` reads CMAQ's."
        raise refuse(f"The mechanism {own} is not bundled." if own else "The files do not name their mechanism.", fix)
    return mechanism_spec(library, given or own)


def _assumed(day: CityDay, average: Scenario, mechanism: Mechanism) -> list[str]:
    lacking = [name for name in day.groups.apart if name in average.initial and name not in day.levels]
    notes = [f"The files have no {listing(lacking)}, so the initial level is that of {average.id}."] if lacking else []
    borrowed = dict.fromkeys([*average.initial, *average.aloft, *average.nox_initial_split, *average.nox_emitted_split])
    if unknown := [
        name for name in borrowed if name not in (*mechanism.pollutants, *mechanism.fixed, average.mechanism.ozone)
    ]:
        notes.append(f"The mechanism has no {listing(unknown)}, so what {average.id} has of that is left out.")
    if not day.molar_volume:
        notes.append(f"There is no air density, so a mole of air is taken to fill {average.molar_volume:g} L.")
    if not day.biogenic:
        notes.append("There are no biogenic emissions apart from the others.")
    return notes
