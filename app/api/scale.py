"""Compute a reactivity scale."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from ..engine.compounds.lumping import grams_per_carbon
from ..engine.compounds.rows import asks_for_all, represented
from ..engine.formulas.arrays import labelled
from ..engine.metrics.derivatives import methods_text
from ..engine.metrics.operations.lookups import mechanism_of
from ..engine.metrics.running import Methods
from ..engine.metrics.scales import UNITS, Reactivities, reactivities
from ..engine.model.errors import Place, listing
from ..engine.model.mechanism import Mechanism
from ..engine.model.scenario import Scenarios
from ..engine.model.types import Floats
from ..engine.reading.specs.methods import metrics_in
from . import additions, notes
from .datasets import provenance, variable
from .inputs.box import declarable, listing_compounds, load_scenarios, nox_condition, ozone_measure
from .inputs.checking import DaskClient
from .inputs.options import Amount, choice
from .objects import MechanismLike, MixtureLike, ScenarioLike
from .running import in_pieces, method, working

_MASSLESS = "The base mixture has no reactivity per gram: it is given by species, so its mass is not known."


@declarable
def scale(
    *scenarios: ScenarioLike,
    mechanism: MechanismLike | None = None,
    base_mixture: MixtureLike | None = None,
    nox: str | None = None,
    nox_input: Amount | None = None,
    rog_input: Amount | None = None,
    measure: str = "peak",
    threshold: Amount = "120 ppb",
    by: str | None = None,
    compounds: Sequence[str] | None = None,
    per: str = "mole",
    relative: bool = False,
    amount_reacted: Amount | None = None,
    reference: bool = False,
    rtol: float | None = None,
    workers: int | None = None,
    scheduler: str | DaskClient | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """Compute a reactivity scale: the incremental reactivity of each volatile organic compound (VOC).

    A VOC's incremental reactivity is the ozone that a small addition of it makes, for the amount added. The addition
    is emitted like the scenario's reactive organic gases (ROG). The scale is the mean over the scenarios.

    Parameters
    ----------
    $scenarios $mechanism $base_mixture $nox
        By default it is "base".
    $nox_input $rog_input $measure $threshold
    by : {"species", "compound"}, optional
        Whether the scale lists the mechanism's model species or real compounds. By default it lists compounds if `per`
        is "gram" or `compounds` is given, and else species.
    compounds : list of str, optional
        The only compounds to list, each by id, name or CAS number. "all" asks for every one that the mechanism has. By
        default they are those of the mechanism's own list, which for a large mechanism has only the common ones.
    per : {"mole", "carbon", "gram"}, default "mole"
        The basis of the scale: moles of ozone per mole of the VOC (mol/mol) or per mole of its carbon (mol/molC), or
        grams of ozone per gram (g/g). "gram" needs a scale by compound.
    relative : bool, default False
        Divide by the reactivity of the base mixture. If `per` is "mole", that is the mixture's per mole of carbon.
    amount_reacted : float or str, optional
        Add a finite amount of each VOC, so much that this amount of it has reacted by the end of the day (carter-1994,
        equation III). It is 0.0001 to 1000, as "0.5 ppb" or "0.5 ppbC", and a bare number is in ppb. By default the
        reactivities are true derivatives.
    $reference $rtol $workers $scheduler $progress

    Returns
    -------
    xarray.Dataset
        Its dimensions are `scenario`, and `species` or `compound`. The reactivities have the unit that `per` chooses,
        times hours for the measures "integrated" and "above", and per hour for "production". With `relative`, their
        unit is "relative".

        - `reactivity` (species or compound): the mean over the scenarios.
        - `std` (species or compound): the sample standard deviation between the scenarios, or NaN for one scenario.
        - `by_scenario` (scenario, species or compound): the reactivity in each scenario.
        - `base_mixture`: the mean reactivity of the base mixture, per mole of its carbon or per gram. It is never
          relative.
        - `nox_input` (scenario): the NOx input that was used, in mmol/m².
        - `amount_added` (scenario, addition): with `amount_reacted`, what was added, in mmol/m².

        Compounds have the coordinates `name`, `cas`, `formula`, `molar_mass` (g/mol) and `represented`. The last says
        when a value is that of lumped species or of another compound, or why it is NaN. The attribute `method` says
        how the derivatives were found: by one backward pass ("adjoint"), by a run for each ("lanes") or by the
        "reference" solver. The attribute `notes` has the assumptions that change a number, one to a line.

    Notes
    -----
    The method is that of carter-1994, section "Reactivity Calculation Methods", in the limit of a small addition:

        reactivity = d(ozone) / d(VOC added)

    Both are mixing ratios. That of the VOC is what the addition would leave in the box if it did not react, at the end
    of the day of the ozone peak.

    Examples
    --------
    Maximum incremental reactivities in the average city of carter-1994, in grams of ozone per gram:

    >>> import ozref
    >>> mir = ozref.scale("carter-1994/AVG", nox="mir", per="gram", compounds=["ethene", "toluene"])
    >>> mir.reactivity.round(1).to_series().to_dict()
    {'ETHENE': 8.1, 'TOLUENE': 1.9}
    """
    condition, chosen, per = (
        nox_condition(nox, nox_input),
        ozone_measure(measure, threshold),
        choice(per, "per", [*UNITS]),
    )
    by = choice(by or ("compound" if per == "gram" or compounds else "species"), "by", ("species", "compound"))
    if by == "species" and per == "gram":
        raise Place("per").error("Model species have no molar mass.", "Scale by compound, or per mole or carbon.")
    if by == "species" and compounds:
        raise Place("compounds").error("A scale by species lists no compounds.", "Give only one of the two.")
    run, reacted = Methods(metrics_in("box")), additions.to_react(amount_reacted)
    members = load_scenarios(scenarios, mechanism, base_mixture, rog_input, nox_input)
    members, names = listing_compounds(members, compounds) if by == "compound" else (members, ())
    is_whole = not compounds or asks_for_all(mechanism_of(members), compounds)
    solver = method(reference, rtol)
    solve = partial(
        reactivities, condition=condition, measure=chosen, method=solver, run=run, names=names, reacted=reacted
    )
    with working(workers, scheduler) as pool:
        rows = list(in_pieces("Scenarios", solve, list(members.members.values()), pool, progress))

    said = _notes(members, rows, names, condition, rog_input, nox_input, asked_for=not is_whole)
    said += additions.notes_of(reacted, by_compound=bool(names))
    each, base, items = _on_basis(run, members, rows, names, per, said)
    mean = run("scale", reactivity=labelled(each, {"scenario": members.members, "item": items["id"]})).to_numpy()
    unit = chosen.reactivity_unit(UNITS[per])
    base_unit = unit.replace("mol/mol", "mol/molC") if per == "mole" else unit
    counted = np.full(len(base), True)
    if relative:
        _require_reactive(base, base_unit, said)
        counted = base > 0
        each, mean, unit = each / np.where(counted, base, np.nan)[:, None], mean / base.mean(), "relative"
        if not counted.all():
            said.append(
                f"The base mixture makes no ozone in {listing(np.array(list(members.members))[~counted], 50)}. There, "
                "reactivities have no relative value, and none enters 'std'. The scale is the ratio of the means "
                "over all the scenarios."
            )
    title = f"{'Base case' if condition == 'base' else condition.upper()} scale, computed by ozref"
    spread = each[counted].std(axis=0, ddof=1) if counted.sum() > 1 else np.full(len(mean), np.nan)
    result = xr.Dataset(
        {
            "reactivity": variable(by, mean, unit, "incremental reactivity, mean over the scenarios"),
            "std": variable(by, spread, unit, "standard deviation between the scenarios"),
            "by_scenario": variable(("scenario", by), each, unit, "incremental reactivity"),
            "base_mixture": variable("", base.mean(), base_unit, "reactivity of the base mixture"),
            "nox_input": variable("scenario", [row.nox_input for row in rows], "mmol/m^2", "NOx input"),
        },
        {"scenario": list(members.members), by: items.pop("id"), **{key: (by, texts) for key, texts in items.items()}},
        provenance(members.members.values(), title=title, nox=condition, measure=chosen.name, per=per),
    )
    if names:
        result.molar_mass.attrs["units"] = "g/mol"
    for name in ("reactivity", "by_scenario") if relative else ():  # so that each is a scale by itself
        result[name].attrs["per"] = per
    result.attrs["method"] = methods_text(row.method for row in rows)
    return additions.with_amounts(result, reacted, rows).assign_attrs(notes=notes.as_attribute(said))


def _notes(
    scenarios: Scenarios,
    rows: list[Reactivities],
    names: Sequence[str],
    condition: str,
    rog_input: Amount | None,
    nox_input: Amount | None,
    asked_for: bool,
) -> list[str]:
    first = next(iter(scenarios.members.values()))
    own = {
        label: [*notes.of_inputs(scenario, condition, rog_input, nox_input), *row.notes]
        for (label, scenario), row in zip(scenarios.members.items(), rows, strict=True)
    }
    said = list(notes.by_scenario(own))
    flat = [
        label for label, row in zip(own, rows, strict=True) if not row.base_mixture and not (abs(row.items) > 0).any()
    ]
    if 0 < len(flat) < len(rows):
        said.append(f"The zeros of {listing(flat, 50)} count in the mean. Leave out what should not.")
    said += notes.of_compounds(first, names, asked_for) if names else notes.of_species(first.mechanism)
    if len(flat) == len(rows) and not any(row.notes for row in rows):
        said.append("Every reactivity is zero: no reaction that runs in the scenario links an addition to ozone.")
    return said


def _require_reactive(base: Floats, unit: str, said: list[str]) -> None:
    if np.isnan(base).any():
        raise Place("relative").error(_MASSLESS, "Give the mixture by compound, or scale per mole or per carbon.")
    if base.mean() <= 0:
        message = f"The base mixture makes no ozone here: its reactivity is {base.mean():.3g} {unit}."
        causes = [note for note in said if not base.any() and "is zero" in note]
        raise Place("relative").error(" ".join([message, *causes[:1]]), "Ask for the absolute scale.")


def _on_basis(
    run: Methods, scenarios: Scenarios, rows: list[Reactivities], names: Sequence[str], per: str, said: list[str]
) -> tuple[Floats, Floats, dict[str, list[Any]]]:
    """Reactivity[scenario, item], the base mixture's [scenario], and the items' ids and descriptions."""
    mechanism: Mechanism = mechanism_of(scenarios)
    each, base = np.array([row.items for row in rows]), np.array([row.base_mixture for row in rows])
    items: dict[str, list[Any]]
    if not names:
        items, sizes = {"id": list(mechanism.vocs)}, [mechanism.carbons(name) or np.nan for name in mechanism.vocs]
        fix = "Give the species their atoms in the mechanism, like {C: 2}"
    else:
        assert mechanism.compounds is not None
        compounds = [mechanism.compounds.members[name].compound for name in names]
        items = {"id": list(names)} | {key: [getattr(c, key) for c in compounds] for key in ("name", "cas", "formula")}
        items["represented"] = list(represented(mechanism, names).values())
        items["molar_mass"] = [c.molar_mass or np.nan for c in compounds]
        items |= {"smiles": [c.smiles for c in compounds]} if any(c.smiles for c in compounds) else {}
        sizes = [(c.molar_mass if per == "gram" else c.carbons) or np.nan for c in compounds]
        fix = "Give the compounds their 'formula'"
    if per == "mole":
        return each, base, items
    if unsized := [name for name, size in zip(items["id"], sizes, strict=True) if np.isnan(size)]:
        lack = "molar mass" if per == "gram" else "carbon"
        cause = f"There is no value per {per} for {listing(unsized, 20)}: no {lack} is declared."
        if len(unsized) == len(sizes):
            raise Place("per").error(cause, f"{fix}, or scale per mole.")
        said.append(cause)
    if per == "carbon":
        return each / sizes, base, items
    per_carbon = list(map(grams_per_carbon, scenarios.members.values()))
    said += [_MASSLESS] * bool(np.isnan(per_carbon).any())
    return _per_gram(run, each, sizes), _per_gram(run, base[None], per_carbon)[0], items


def _per_gram(run: Methods, per_mole: Floats, molar_masses: list[float]) -> Floats:
    row, item = map(range, per_mole.shape)
    masses = labelled(molar_masses, {"item": item})
    return run("per-gram", reactivity=labelled(per_mole, {"row": row, "item": item}), molar_mass=masses).to_numpy()
