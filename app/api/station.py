"""Ozone production, and what limits it, in the air that a station measured."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from ..engine.compounds.assigning import lump_compounds
from ..engine.compounds.relumping import MOST_UNMAPPED, account
from ..engine.metrics.caveats import fast_equilibria
from ..engine.metrics.fast_cycles import blurred
from ..engine.metrics.held import held_species
from ..engine.metrics.inventory import NonDetects
from ..engine.metrics.isopleths import IsoplethGrid
from ..engine.metrics.ozone import PRODUCTION
from ..engine.metrics.roles import roles_of
from ..engine.metrics.sample_groups import sites
from ..engine.metrics.station.air import clock_warnings, station_days
from ..engine.metrics.station.runs import DayResult, StationBox, StationDay
from ..engine.metrics.station.turnover import turnover
from ..engine.metrics.station.vocs import HeldVocs, group_of, held_vocs, made_species, named_species, twin_keys
from ..engine.model import measurements as m
from ..engine.model.constants import PPB
from ..engine.model.errors import Place, Problems, SolverError, listing
from ..engine.model.lumping import Assignment
from ..engine.model.scenario import Scenario
from ..engine.model.series import DAY
from ..engine.reading.registry import registry
from ..engine.reading.specs.library import Library, Spec
from ..engine.reading.specs.mappings import adopt, node_of
from ..engine.reading.specs.methods import defaults
from ..engine.reading.station.clock import STAMPS
from ..engine.reading.station.table import StationFacts, measurements, read_table
from ..engine.reading.station.units import is_mass
from ..engine.reading.tables.aliases import read_aliases
from ..engine.reading.tables.choices import Columns, FillValues, FlagRules, choose
from ..engine.reading.tables.sources import TableLike, open_book
from ..engine.simulation.box import Box
from ..output.station import specs
from .inputs import station as options
from .inputs.checking import DaskClient, checked
from .inputs.gridded import offset_of
from .inputs.library import open_library
from .inputs.options import Amount, choice
from .inputs.specs import mechanism_spec, spec_of
from .inputs.station import DEPOSITION, DILUTION, LIGHT, MASS_AT, N2O5_LOSS, SPIN_UP, Assumed, Units
from .objects import MechanismLike
from .running import in_pieces, method, working
from .station_result import Station, station_result

_PRODUCT_GASES = ("PAN", "HONO", "H2O2", "HNO3")
# The isopleth's grid. Production bends far more with NOx than with VOC.
_VOC_FACTORS = np.array([0.1, 0.3, 0.5, 0.75, 1, 1.5, 2, 2.5])
_NOX_FACTORS = np.array([0.1, 0.15, 0.2, 0.26, 0.33, 0.4, 0.5, 0.6, 0.72, 0.85, 1, 1.2, 1.45, 1.75, 2.1, 2.5])


@checked
def station(
    table: TableLike,
    *,
    at: str | Sequence[Amount] | None = None,
    utc_offset: float | None = None,
    mechanism: MechanismLike | None = None,
    unit: Units | None = None,
    hold_ozone: bool = True,
    by: str = "compound",
    cut: Amount | None = None,
    assume: Mapping[str, Amount] | None = None,
    site: str | None = None,
    stamps: str | None = None,
    aliases: TableLike | None = None,
    non_detects: str = "half",
    layout: str | None = None,
    samples: Columns | None = None,
    amounts: Columns | None = None,
    flags: FlagRules | None = None,
    fill: FillValues | None = None,
    dates: str | None = None,
    workers: int | None = None,
    scheduler: str | DaskClient | None = None,
    progress: bool = False,
) -> Station:
    """Find how fast the air at a station makes ozone, and whether volatile organic compounds (VOC) or NOx limit that.

    A box is run for each day of the table, and for the mean day. The VOCs, CO and the total of NO and NO2 are held at
    their measured levels, so the mechanism supplies only the radicals and the products.

    Parameters
    ----------
    table : str, path, open file, DataFrame, mapping or xarray object
        The measurements, in any form that `ofp` reads. They need times, at least one VOC, ozone and NOx. They may also
        have other gases, the weather and the photolysis rate of NO2 (jNO2).
    at : pair of float, or str, optional
        The station's latitude and longitude, in degrees north and east, as `(32.1, 118.8)` or "32.1,118.8". By default
        the table must state them.
    utc_offset : float, optional
        The table's clock minus UTC, in hours, such as 8 or -5. For a table in summer time, give the summer offset. If
        the table states its own zone, this only sets the clock of the result. By default the table must state it.
    mechanism : str, path, mapping or Mechanism, optional
        The chemical mechanism: an id, a name that `fetch` lists such as "cb6r5", a file, the folder of an imported
        mechanism, or a loaded `Mechanism`. By default it is "carter-1994/mechanism", the bundled Carbon Bond IV.
    unit : str, mapping or list of str, optional
        A text such as "ppb" is the unit of the VOCs that have none. In a mapping such as
        `{"VOCs": "ppb", "gases": "ug/m3", "CO": "mg/m3"}`, "gases" are the inorganic gases and methane that have none,
        and any other key is one column, whatever its header says. A list has texts such as "CO=mg/m3". By default the
        table must state the units.
    hold_ozone : bool, default True
        Hold ozone at its measured level. If it is False, ozone is computed and set against the measurements.
    by : {"compound", "group"}, default "compound"
        Give relative incremental reactivities (RIR) down to each compound, or only to each group, which is quicker.
    cut : float or str, optional
        Give each RIR for a cut of this fraction, as 0.2 or "20 %". By default each is a derivative.
    assume : mapping, optional
        Values for what the table does not say, as `{"CO": "200 ppb", "light": 0.5}`. All but "light", "spin-up" and
        "humidity" need a unit, and a gas that the mechanism lacks is refused. By default they are:

        - "CO", "CH4" and "H2": 100 ppb, 1900 ppb and 550 ppb. "HONO", "SO2", "O3" and "NOx" have no default.
        - "temperature", "pressure" and "humidity": 25 degC, 1 atm and 50 %.
        - "light", a factor on the photolysis under a clear sky: 1.
        - "dilution", the exchange with air that has no products: 1/day.
        - "n2o5-loss", the loss of N2O5 on particles: 6.0e-4 1/s.
        - "spin-up", for how long each day is repeated beforehand: 2 days.
        - "mass-at", the temperature to which µg/m³ refer, or "ambient": 25 degC.
        - "deposition" and "mixing-height", for ozone that is not held: 0.4 cm/s and 1000 m.
    site : str, optional
        The site to take from a table that has several. By default the table must have only one.
    stamps : {"start", "middle", "end"}, optional
        Which moment of a sample its time is. By default it is the start, unless the table shows that it is the end.
    $aliases
    non_detects : {"half", "zero", "missing"}, default "half"
        What a value below a detection limit counts as. With "half" it is half of the limit, or zero if none is stated.
    $layout $samples $amounts $flags $fill
        "none" also keeps the values that look like the faults of an instrument.
    $dates $workers $scheduler $progress

    Returns
    -------
    Station
        Net ozone production in ppb/h, the radicals, the RIRs and the regime, for each day and for the mean day.

    Notes
    -----
    With P the mean net chemical production of O3 + NO2 in daylight, the RIR of a precursor X is:

        RIR = d ln(P) / d ln(X)                 as a derivative
        RIR = (P - P after the cut) / P / cut   for a finite cut

    The regime is "NOx-limited" if the RIR of NOx is positive and above that of all VOC, and "transition" if it is
    positive but not above. Otherwise it is "VOC-limited" if the RIR of VOC is positive, and else "neither".

    Examples
    --------
    A day of constant air, in which a cut of NOx would raise ozone production:

    >>> import pandas as pd
    >>> import ozref
    >>> hours = pd.date_range("2024-07-01", periods=24, freq="h", name="time")
    >>> air = pd.DataFrame({"O3": 60, "NO": 2, "NO2": 15, "Propene": 3, "Toluene": 2}, index=hours)
    >>> result = ozref.station(air, at=(32.1, 118.8), utc_offset=8, unit={"VOCs": "ppb", "gases": "ppb"})
    >>> result.regime, result.rir[["NOx", "VOC"]].round(1).to_dict()
    ('VOC-limited', {'NOx': -1.7, 'VOC': 2.0})
    """
    assumed, library = options.assumed(assume), open_library()
    hold_ozone = hold_ozone is None or bool(hold_ozone)
    by, fraction = choice(by, "by", ("compound", "group")), options.cut_of(cut)
    chemistry = mechanism_spec(library, mechanism or defaults()["station"]["mechanism"].text)
    facts = StationFacts(
        options.place_of(at),
        offset_of(utc_offset),
        options.given_units(unit),
        read_aliases(aliases),
        site,
        None if stamps is None else choice(stamps, "stamps", list(STAMPS)),
        choice(non_detects, "non_detects", get_args(NonDetects)),
        assumed[MASS_AT] or None,
        choose(False, layout, samples, amounts, flags, fill, dates),
        named_species(chemistry.value),
    )
    readings = read_table(open_book(table, "table"), facts)
    measured = measurements(readings, sites(readings), facts)
    n2o5 = roles_of(chemistry.value).one.get("N2O5")
    _refuse_unused(assumed, measured, hold_ozone, bool(n2o5))
    moles = [(measured.identities[name], float(np.nanmean(ppb))) for name, ppb in measured.vocs.items()]
    mixture = lump_compounds("the station's air", moles, chemistry.value, registry())
    assigned = {name: own for name, (own, _) in zip(measured.vocs, mixture.assigned, strict=True)}
    vocs = held_vocs(assigned, chemistry.value)
    if not any(vocs.species.values()):
        raise Place(measured.file).error(f"Mechanism {chemistry.id} has no species for {listing(assigned)}.")
    constants = assumed.constants(with_height=not hold_ozone)
    days = station_days(measured, chemistry.value, vocs.rates, *constants, hold_ozone)
    if not any(ppb.any() for ppb in days.mean.vocs.values()):
        raise Place(measured.file).error("All the VOCs are zero on the days that can be run.", "Check the table.")
    twinned, groups = _with_twins(library, chemistry, vocs), _groups(assigned, measured)
    compounds = {name: [name] for members in groups.values() for name in members if by == "compound"}
    box = StationBox(
        twinned.value, measured.site, measured.minutes, round(assumed[SPIN_UP]), assumed[DILUTION] / DAY,
        assumed[LIGHT], None if hold_ozone else assumed[DEPOSITION] * 60 / 100, vocs.species, groups,
        groups | compounds, fraction, method(), {n2o5: 60 * assumed[N2O5_LOSS]} if n2o5 and assumed[N2O5_LOSS] else {},
        vocs.chains,
    )  # fmt: skip
    notes = [
        *clock_warnings(measured),
        *_lost_carbon(mixture.shares["unmapped"]),
        *measured.notes,
        *days.notes,
        *account(mixture, f"The VOCs that are used are lumped for {chemistry.id}."),
        *_assumptions(box, vocs, measured, assumed),
    ]
    document = specs.scenario_document(box, days.mean, measured, twinned)
    scenario: Scenario = spec_of(library, document, "scenario").value
    mean = box.run(days.mean, scenario)
    grid = IsoplethGrid(Box.of(scenario), _VOC_FACTORS, _NOX_FACTORS, box.method, PRODUCTION, by_factor=True)
    with working(workers, scheduler) as pool:
        results = [mean] if len(days.days) == 1 else list(in_pieces("Days", box.attempt, days.days, pool, progress))
        isopleth = PPB * np.concatenate(list(pool.map(grid.solve, grid.pieces)))
    done, failed = _sorted_out(days.days, results)
    notes += [*scenario.mechanism.notes, *fast_equilibria(scenario), *blurred(scenario, "The RIRs")]
    if failed:
        notes.append(f"The solver failed on {listing(failed)}. Those days are skipped, but are part of the mean day.")
    return station_result(
        measured, box, assigned, mixture.shares, replace(days, skipped=days.skipped | failed), done, mean,
        (grid, isopleth), chemistry.id, [*notes, *_replaced(box, vocs, days.mean, scenario), *mean.budget.notes],
        (spec_of(library, document | {"note": " ".join(notes)}, "scenario"),
         spec_of(library, specs.mixture_document(days.mean, measured), "mixture")),
    )  # fmt: skip


def _sorted_out(
    days: Sequence[StationDay], results: Sequence[DayResult | str]
) -> tuple[list[tuple[StationDay, DayResult]], dict[Any, str]]:
    pairs = list(zip(days, results, strict=True))
    done = [(day, result) for day, result in pairs if not isinstance(result, str)]
    if not done:
        raise SolverError(results[0])
    return done, {day.day: result for day, result in pairs if isinstance(result, str)}


def _groups(assigned: Mapping[str, Assignment], measured: m.Measurements) -> dict[str, list[str]]:
    """A compound that the mechanism lacks has no effect that could be known, and is in none."""
    groups: dict[str, list[str]] = {}
    for name, own in assigned.items():
        if own.how != "unmapped":
            groups.setdefault(group_of(measured.identities[name]), []).append(name)
    return dict(sorted(groups.items()))


def _lost_carbon(share: float) -> Iterator[str]:
    if share > MOST_UNMAPPED:
        yield f"Warning: the mechanism has nothing for {100 * share:.0f} % of the VOCs' carbon."


def _with_twins(library: Library, chemistry: Spec, vocs: HeldVocs) -> Spec:
    if not vocs.twins:
        return chemistry
    title = f"{chemistry.id}, with twins for the measured part of {listing(vocs.twins, 20)}"
    document = {"format": 1, "kind": "mechanism", "title": title, "extends": chemistry}
    node = node_of(document | twin_keys(vocs.twins, chemistry.value), Place("<mechanism>"), library)
    return library.find(adopt(node, library), "mechanism")


def _refuse_unused(assumed: Assumed, measured: m.Measurements, hold_ozone: bool, has_n2o5: bool) -> None:
    reasons = {
        N2O5_LOSS: "the mechanism has no N2O5" * (not has_n2o5),
        LIGHT: "the light follows the measured jNO2" * (m.JNO2 in measured.air),
        DEPOSITION: "it is that of ozone, which is held" * hold_ozone,
        m.MIXING_HEIGHT: "a constant one matters only to the deposition of ozone, which is held" * hold_ozone,
        MASS_AT: "no amount is a mass" * (not any(is_mass(column.unit) for column in measured.columns)),
    }
    problems = Problems()
    for name in assumed.given:
        if reasons.get(name):
            problems.add(Place("assume"), f"'{name}' would change nothing: {reasons[name]}.", "Leave it out.")
    problems.raise_any()


def _assumptions(box: StationBox, vocs: HeldVocs, measured: m.Measurements, assumed: Assumed) -> Iterator[str]:
    yield (
        f"The measured VOCs and gases are held, and {'so is ozone' if box.deposition is None else 'ozone is free'}. "
        f"Each day is repeated {box.spin_up} times beforehand (spin-up), and its air is diluted at "
        f"{assumed[DILUTION]:g} per day with air that has none of the products. VOCs that were not measured are "
        "absent unless the chemistry makes them."
    )
    if box.losses:
        usual = ", as with an uptake coefficient of 0.02 on 500 µm²/cm³" * (N2O5_LOSS not in assumed.given)
        yield (
            f"N2O5 is lost on particles at {assumed[N2O5_LOSS]:g} per second{usual} (--assume {N2O5_LOSS}). That makes "
            "no ClNO2, and nothing else reacts on particles."
        )
    else:
        yield "Nothing reacts on particles."
    if box.deposition is not None:
        yield (
            f"Ozone starts as measured, mixes with air that has the day's measured mean, and is deposited at "
            f"{assumed[DEPOSITION]:g} cm/s."
        )
    if m.MIXING_HEIGHT in measured.air:
        yield "As the measured mixing height grows, it dilutes the products further."
    if m.JNO2 in measured.air:
        yield "All photolysis is scaled to the measured jNO2."
    else:
        scaled = f", times {box.light:g}" * (box.light != 1)
        unused = " Measured radiation only checks the clock." * (m.RADIATION in measured.air)
        yield f"There is no jNO2, so the light is the mechanism's for a clear sky{scaled}. Clouds lower it.{unused}"
    if box.cut:
        yield f"The regime is that of cuts of {100 * box.cut:g} %. That of small cuts may differ."
    if idle := [name for own in box.groups.values() for name in own if not vocs.species[name]]:
        yield f"The mechanism's lumping counts these as unreactive, so they are not used: {listing(idle, 20)}."
    if vocs.twins:
        yield (
            f"Measured compounds count as {listing(vocs.twins, 12)}, which stand for other compounds too. The measured "
            "part is held, and what the chemistry makes of these species comes on top of it. So a measured compound "
            "that the chemistry also makes is in part counted twice."
        )


def _replaced(box: StationBox, vocs: HeldVocs, day: StationDay, scenario: Scenario) -> Iterator[str]:
    """Ozone and NOx are what the run is about, and CO lives for weeks."""
    made, levels = made_species(box.mechanism), box.held(day)
    gases = {name: own[0] for name, own in held_species(scenario).items() if name in _PRODUCT_GASES and own[0] in made}
    if held := {name: name for name in vocs.replaced} | gases:
        found = turnover(scenario, list(held.values()), box.method)
        amounts = (
            f"{name} {found[held[name]][0]:.2g} and {found[held[name]][1]:.2g} (held at {levels[name].mean():.2g} ppb)"
            for name in sorted(held, key=lambda name: -found[held[name]][0])
        )
        yield (
            "The chemistry makes some held species too, but the measurements take the place of that. So the RIR of a "
            "VOC leaves out what it does by making them. On the mean day the reactions make and use up, in ppb: "
            f"{listing(amounts, 20)}."
        )
