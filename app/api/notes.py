"""The notes of the box commands' results."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..engine.compounds.lumping import doubts, inert, unvalued
from ..engine.metrics.caveats import beside_the_totals, scenario_notes
from ..engine.model.errors import listing
from ..engine.model.mechanism import Mechanism
from ..engine.model.scenario import Scenario

UNSCALED = "not scaled with"
_MOST_REASONS = 5


def as_attribute(*groups: Iterable[str]) -> str:
    """One note to a line."""
    return "\n".join(dict.fromkeys(" ".join(note.split()) for notes in groups for note in notes))


def by_scenario(notes: Mapping[str, Iterable[str]]) -> Iterator[str]:
    """Each note once. Of several scenarios, it names those that it holds for, unless that is all of them."""
    holders: dict[str, list[str]] = {}
    for label, own in notes.items():
        for note in dict.fromkeys(own):
            holders.setdefault(note, []).append(label)
    for note, labels in holders.items():
        yield note if len(labels) == len(notes) else f"In {listing(labels, 50)}: {note}"


def of_inputs(scenario: Scenario, condition: str, rog_input: object, nox_input: object) -> Iterator[str]:
    """The scenario's own notes, and what the options that set its totals do not reach."""
    yield from scenario_notes(scenario)
    changed = {"rog": rog_input is not None, "nox": nox_input is not None or condition != "base"}
    yield from beside_the_totals(scenario, [key for key in changed if changed[key]], UNSCALED)


def of_mixture(scenario: Scenario, base_mixture: object) -> Iterator[str]:
    """For a command that uses the base mixture only as the composition of the scenario's ROG."""
    is_aloft = scenario.aloft_rog and not scenario.mechanism.aloft_mixture
    if base_mixture is not None and not (scenario.rog.total or is_aloft):
        yield "The base mixture has no effect, because the ROG input is zero."


def of_compounds(scenario: Scenario, names: Sequence[str], asked_for: bool) -> Iterator[str]:
    """Why compounds have no value, or are zero.

    A whole list needs no note on those that it calls inert: by a name that stands for nothing, and is no pollutant
    of the scenario.
    """
    mechanism = scenario.mechanism
    reasons: dict[str, list[str]] = {}
    lacking = unvalued(mechanism, names)
    for name, reason in lacking.items():
        reasons.setdefault(reason, []).append(name)
    if rare := sorted(reasons, key=lambda reason: -len(reasons[reason]))[_MOST_REASONS:]:
        others = [name for reason in rare for name in reasons.pop(reason)]
        reasons["each one's reason is under 'represented', in the JSON and the tables"] = others
    for reason, own in reasons.items():
        yield f"There is no value for {listing(_labels(mechanism, own), 20)}: {reason}."
    members = mechanism.compounds.members if mechanism.compounds else {}
    if stood_in := [name for name in names if asked_for and members[name].like and name not in lacking]:
        yield f"The value of {listing(_labels(mechanism, stood_in))} is that of other compounds that stand in for it."
    doubtful = doubts(mechanism, names)
    if len(doubtful) > _MOST_REASONS:
        yield (
            f"{len(doubtful):,} of the values are doubtful, as what stands for the compound may be unlike it. "
            "Each one's reason is under 'represented', in the JSON and the tables."
        )
    else:
        for label, why in zip(_labels(mechanism, doubtful), doubtful.values(), strict=True):
            yield f"The value of {label} is doubtful: {why}."
    zeros = inert(mechanism, names)
    if mechanism.compounds and not asked_for and len(zeros) < len(names):
        real = {*mechanism.species, *scenario.initial, *scenario.emissions}
        zeros = [name for name in zeros if real.intersection(members[name].species)]
    if zeros:
        own = _labels(mechanism, zeros)
        yield f"The reactivity of {listing(own, 20)} is zero: nothing that stands for it in the mechanism reacts."


def _labels(mechanism: Mechanism, names: Iterable[str]) -> list[str]:
    """The compounds' ids, but their names where an id is only a CAS number."""
    assert mechanism.compounds is not None
    compounds = {name: mechanism.compounds.members[name].compound for name in names}
    return [own.name if name == own.cas else name for name, own in compounds.items()]


def of_species(mechanism: Mechanism) -> Iterator[str]:
    used = {name for reaction in mechanism.reactions for name in reaction.reactants}
    if idle := [name for name in mechanism.vocs if not used & {name, *_sums_of(mechanism, name)}]:
        yield f"The reactivity of {listing(idle, 20)} is zero: it is a reactant in no reaction."


def _sums_of(mechanism: Mechanism, species: str) -> list[str]:
    return [name for name, members in mechanism.sums.items() if species in members]
