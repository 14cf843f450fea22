"""From the arguments of the box commands to scenarios and conditions."""

import functools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar, cast

from ...engine.compounds.assigning import lumping_of
from ...engine.compounds.carrying_over import under
from ...engine.compounds.lumping import rog_mixture
from ...engine.compounds.rows import with_compounds
from ...engine.metrics import nox_levels
from ...engine.metrics.operations.lookups import mechanism_of
from ...engine.metrics.ozone import Measure
from ...engine.model.analysis import Analysis
from ...engine.model.constants import PPB
from ...engine.model.errors import InputError, Place, Problems, refuse, suggest
from ...engine.model.mechanism import Mechanism
from ...engine.model.scenario import Scenario, Scenarios
from ...engine.reading.registry import registry
from ...engine.reading.specs.kinds.scenarios import collect
from ...engine.reading.specs.library import Spec
from ...engine.reading.specs.mappings import fingerprint
from ...engine.reading.specs.mixtures import with_mixtures
from ..recording import recorded
from .checking import checked
from .library import open_library
from .options import Amount, amount, choice
from .specs import find_mechanism, spec_of

F = TypeVar("F", bound=Callable[..., Any])


def declarable(function: F) -> F:
    """Let an analysis spec stand for a function's scenarios and options. Options given in the call win."""

    @functools.wraps(function)
    def call(*sources: object, **options: Any) -> Any:
        spec = spec_of(open_library(), sources[0], "scenario", "scenarios", "analysis") if len(sources) == 1 else None
        if spec is None or spec.kind != "analysis":
            return function(*([spec] if spec else sources), **options)
        analysis: Analysis = spec.value
        if analysis.command != function.__name__:
            raise analysis.places["command"].error(
                f"This analysis is for the command {analysis.command}.",
                f"Run: ozref {analysis.command} {sources[0] if spec.file else 'SPEC'}",
            )
        if function.__name__ not in ("scale", "uncertainty") and len(analysis.scenarios) > 1:
            raise analysis.places["scenarios"].error(f"{analysis.command} takes one scenario.")
        try:
            return recorded(function)(*analysis.scenarios, **_overridden(analysis.options, options))
        except InputError as error:  # a problem with an argument has the argument's name in the place of a file
            own = {name: place for name, place in analysis.places.items() if name not in options}
            placed = (
                replace(p, file=own[p.file].name, line=own[p.file].line) if p.file in own else p for p in error.problems
            )
            raise InputError(*placed) from None

    return checked(cast(F, call))


def _overridden(declared: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """Spreads are overridden one by one. An option also takes the place of those that it cannot go with."""
    dropped = {"nox"} if given.get("nox_input") is not None else set()
    dropped |= {"nox_input"} if str(given.get("nox") or "base").lower() != "base" else set()
    dropped |= {"threshold"} if given.get("measure", "above").lower() != "above" else set()
    options = {**{name: value for name, value in declared.items() if name not in dropped}, **given}
    if declared.get("spreads") and given.get("spreads"):
        options["spreads"] = {**declared["spreads"], **given["spreads"]}
    return options


def load_scenarios(
    sources: Sequence[object],
    mechanism: object = None,
    base_mixture: object = None,
    rog_input: Amount | None = None,
    nox_input: Amount | None = None,
) -> Scenarios:
    """Scenarios and sets of them, with the changes that the arguments ask for."""
    library, problems = open_library(), Problems()
    scenarios: list[Scenario] = []
    specs = []
    changes: dict[str, Any] = {}
    totals, mixture, other = {}, None, None
    for source in sources:
        with problems.caught():
            specs.append(spec_of(library, source, "scenario", "scenarios"))
            found = specs[-1].value
            scenarios += found.members.values() if isinstance(found, Scenarios) else [found]
    with problems.caught():
        if mechanism is not None:
            other = find_mechanism(library, mechanism)
    with problems.caught():
        if base_mixture is not None:
            mixture = spec_of(library, base_mixture, "mixture")
            changes["base_mixture"] = mixture.value
    for name, value, unit in (("rog", rog_input, "mmolC/m^2"), ("nox", nox_input, "mmol/m^2")):
        with problems.caught():
            if value is not None:
                totals[name] = amount(value, f"{name}_input", unit)
    if not sources:
        problems.add(Place(), "No scenario is named.", "Name one, such as carter-1994/AVG.")
    problems.raise_any()
    if len({scenario.mechanism for scenario in scenarios}) > 1:
        scenarios = _sharing_mechanisms(scenarios, specs)
    formers = [scenario.mechanism for scenario in scenarios]
    scenarios = [
        with_mixtures(
            replace(s, **changes, **{name: replace(getattr(s, name), total=total) for name, total in totals.items()}),
            former,
        )
        for s, former in zip(under(other, scenarios, registry()) if other else scenarios, formers, strict=True)
    ]
    for scenario in scenarios:
        if scenario.base_mixture and (mixture or scenario.rog.total):
            _check_mixture(scenario, mixture)
    listing_vocs = {
        own: own.with_vocs_of(rog_mixture(s) for s in scenarios if s.mechanism is own)
        for own in {scenario.mechanism for scenario in scenarios}
    }
    return collect(replace(s, mechanism=listing_vocs[s.mechanism]) for s in scenarios)


def _check_mixture(scenario: Scenario, given: Spec | None) -> None:
    """A species that the mechanism cannot take is a fault of the mixture that is `given`, or else of the scenario."""
    mechanism, mixture, problems = scenario.mechanism, rog_mixture(scenario), Problems()
    if mixture is None:
        assert scenario.base_mixture and scenario.base_mixture.refusal
        raise refuse(*scenario.base_mixture.refusal)
    places = {name: node.place for name, node in given.root.items("amounts")} if given else {}
    for name in mixture.species:
        if name not in mechanism.species and name not in mechanism.represents:
            with problems.caught(places.get(name, given.root["amounts"].place if given else scenario.place)):
                mechanism.refuse_fixed(name)
                raise refuse(
                    f"Mechanism {mechanism.id} has no species '{name}', which the base mixture {mixture.id} has.",
                    f"{suggest(name, mechanism.pollutants)} Its 'represents' can map '{name}' to species it has.",
                )
    problems.raise_any()


def _sharing_mechanisms(scenarios: list[Scenario], specs: list[Spec]) -> list[Scenario]:
    """Scenarios that were loaded apart each have a copy of what may be one mechanism."""
    used, first, same = {scenario.mechanism.id for scenario in scenarios}, dict[str, Mechanism](), {}
    found = dict.fromkeys(s for top in specs for s in top.closure() if s.kind == "mechanism" and s.id in used)
    for spec in found if len(found) > len({spec.id for spec in found}) else ():
        same[spec.value] = first.setdefault(fingerprint(spec), spec.value)
    return [replace(scenario, mechanism=same.get(scenario.mechanism, scenario.mechanism)) for scenario in scenarios]


def load_scenario(source: object, *changes: Any) -> Scenario:
    first, *others = load_scenarios([source], *changes).members.values()
    if others:
        raise refuse(f"This is a set of {len(others) + 1} scenarios.", f"Name one, such as {first.id}.")
    return first


def listing_compounds(scenarios: Scenarios, wanted: Sequence[str] | None) -> tuple[Scenarios, tuple[str, ...]]:
    """The ids of the compounds that are `wanted` by id, name or CAS number, or else of the default ones.

    The scenarios' mechanism gains those that it lacks, each with a stand-in or with the reason why it has none.
    """
    own = mechanism_of(scenarios)
    lumping_of(own)
    with Place("compounds").blamed():
        mechanism, names = with_compounds(own, [wanted] if isinstance(wanted, str) else wanted, registry())
    if mechanism is not own:
        scenarios = Scenarios({label: replace(s, mechanism=mechanism) for label, s in scenarios.members.items()})
    return scenarios, names


def nox_condition(nox: str | None, nox_input: Amount | None, default: str = "base") -> str:
    """Without a condition named, a NOx input is taken as it is."""
    condition = choice(nox or ("base" if nox_input is not None else default), "nox", ("base", *nox_levels.CONDITIONS))
    if condition != "base" and nox_input is not None:
        raise refuse(f"The {condition.upper()} condition sets the NOx input itself.", "Give only one of the two.")
    return condition


def ozone_measure(measure: str, threshold: Amount) -> Measure:
    limit = amount(threshold, "threshold", "ppb", most=1e6) / PPB
    if 0 < limit * PPB < 1 and not any(map(str.isalpha, str(threshold).replace("e-", ""))):
        fix = f"Did you mean '{threshold} ppm'? If not, write '{threshold} ppb'."
        raise Place("threshold").error(f"A plain number is in ppb, and {threshold} ppb is very low for ozone.", fix)
    with Place("measure").blamed():
        chosen = Measure(measure.lower(), limit)
    if chosen.name != "above" and not math.isclose(limit, Measure(chosen.name).threshold):
        raise Place("threshold").error(f"The measure '{chosen.name}' has no threshold.", "Use the measure 'above'.")
    return chosen
