"""Looks for a counter-example with hypothesis, and shrinks it."""

import math
import random
from dataclasses import asdict, dataclass, field
from typing import Any

from hypothesis import HealthCheck, Phase, find, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from ...engine.model.errors import SolverError
from .declarations import Invariant
from .trials import Trial, Variation, Violation

_MOST_SHRINKS = 120  # trials, for a property of the usual cost


@dataclass(frozen=True)
class Outcome:
    """`reason` is empty if the property held. Otherwise it is what went wrong on the `counterexample`."""

    invariant: Invariant
    examples: int
    reason: str = ""
    counterexample: Trial | None = field(default=None, repr=False)


def _variations() -> st.SearchStrategy[Variation]:
    """Each choice shrinks towards its first option, which changes nothing."""
    wide = st.sampled_from([1.0, 0.7, 1.5, 0.5, 2.0, 0.25, 4.0])
    narrow = st.sampled_from([1.0, 0.7, 1.5, 0.5, 2.0])
    return st.builds(
        Variation,
        rog=wide,
        nox=wide,
        height=narrow,
        water=st.sampled_from([1.0, 0.5, 1.3, 0.1]),
        aloft=st.sampled_from([1.0, 0.5, 1.5, 0.0]),
        warming=st.sampled_from([0.0, -5.0, 5.0, -15.0]),
        northward=st.sampled_from([0.0, 10.0, -10.0, 25.0]),
        sinking=st.sampled_from([0.0, 0.2, 0.6]),
        mixture=st.lists(narrow, max_size=8).map(tuple),
        shuffle=st.integers(0, 999),
    )


def try_invariant(invariant: Invariant) -> Outcome:
    reasons: dict[Trial, str] = {}
    shrinks_left = _MOST_SHRINKS // invariant.rule.cost

    def violates(trial: Trial) -> bool:
        nonlocal shrinks_left
        if trial not in reasons and shrinks_left > 0:
            shrinks_left -= any(reasons.values())
            reasons[trial] = _reason(invariant, trial)
        return bool(reasons.get(trial))

    def drawn(draw: tuple[int, Variation]) -> Trial:
        return Trial(invariant.scenarios[draw[0]], draw[1])

    if invariant.variation:
        found = next((t for s in invariant.scenarios if violates(t := Trial(s, invariant.variation))), None)
    else:
        options = settings(
            max_examples=max(2, math.ceil(invariant.examples / invariant.rule.cost)),
            phases=[Phase.generate, Phase.shrink],
            database=None,
            deadline=None,
            suppress_health_check=list(HealthCheck),
        )
        # By position, since hypothesis would spell out a whole spec in its reports.
        draws = st.tuples(st.sampled_from(range(len(invariant.scenarios))), _variations())
        try:
            seeded = random.Random(invariant.seed)
            found = drawn(find(draws, lambda draw: violates(drawn(draw)), settings=options, random=seeded))
        except NoSuchExample:
            found = None
    return Outcome(invariant, len(reasons), reasons[found] if found else "", found)


def counterexample_spec(outcome: Outcome, scenario_reference: str) -> dict[str, Any]:
    """A spec that tries the property on the counter-example alone."""
    assert outcome.counterexample is not None
    changes = asdict(outcome.counterexample.variation).items()
    return {
        "format": 1,
        "kind": "invariants",
        "title": f"A counter-example to {outcome.invariant.id}",
        "note": outcome.reason,
        "properties": [outcome.invariant.name],
        "scenarios": scenario_reference,
        "variation": {name: value for name, value in changes if value != getattr(Variation(), name)},
    }


def _reason(invariant: Invariant, trial: Trial) -> str:
    try:
        invariant.rule.test(trial)
    except (Violation, SolverError) as error:
        return str(error)
    return ""
