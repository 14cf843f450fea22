"""Checks rate formulas, and the named rates that they use."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from ...formulas import numeric, syntax
from ...formulas.numeric import CONDITIONS
from ...formulas.syntax import parse
from ...model import units
from ...model.errors import Place, Problems, listing
from ...model.formula import Term
from ...model.reaction import Expression, Photolysis, RateScope
from .nodes import Node
from .rate_laws import BY_VOLUME, concentration_unit, is_by_volume

# Every formula is tried once, under ordinary conditions.
_TEMPERATURE, _ZENITH, _WATER = 298.0, 30.0, 1e4


@dataclass(frozen=True, eq=False)
class TrialScope:
    """A scope, and the trial value of each of its names."""

    scope: RateScope
    values: Mapping[str, Any]
    laws: dict[tuple[str, int], Expression] = field(default_factory=dict)

    def law(self, node: Node, order: int) -> Expression:
        """Reactions with one formula share one law: the MCM has six to each."""
        if (key := (node.text, order)) not in self.laws:
            self.laws[key] = self._checked(node, order)
        return self.laws[key]

    def _checked(self, node: Node, order: int) -> Expression:
        term = checked_term(node, self.values, self.scope.photolysis)
        with np.errstate(all="ignore"):
            value = numeric.evaluate(term, self.values, lambda name: _trial_rate(self.scope, name))
        if not 0 <= value < np.inf:
            raise node.place.error(
                f"The rate is {value:g} at {_TEMPERATURE:g} K.", "It must be a finite number that is not negative."
            )
        return Expression(term, order, self.scope)


def read_formulas(
    root: Node, defaults: Node, photolysis: Mapping[str, Photolysis], fixed: Mapping[str, float | None], pressure: float
) -> TrialScope:
    """The scope of a mechanism's `rates`, in the units `defaults`."""
    if "concentration" not in defaults or "time" not in defaults:
        fix = "Add them, like 'units: {concentration: molecule/cm^3, time: s}'."
        raise defaults.place.error("Rate formulas need the units of concentration and time.", fix, "dimensions")
    nodes, problems, terms = dict(root.items("rates")), Problems(), {}
    known = {*CONDITIONS, *fixed, *nodes}
    for name, node in nodes.items():
        with problems.caught():
            if name in CONDITIONS or name in fixed:
                raise node.place.error(f"The name '{name}' already has a meaning in rate formulas.", "Choose another.")
            terms[name] = checked_term(node, known, photolysis)
    problems.raise_any()
    unit = concentration_unit(defaults)
    scope = RateScope(
        in_order_of_use(terms, {name: node.place for name, node in nodes.items()}),
        photolysis,
        minutes=units.convert(1.0, defaults["time"].unit("min"), "min"),
        concentration=units.convert(1.0, unit, BY_VOLUME if is_by_volume(unit) else "ppm"),
        by_volume=is_by_volume(unit),
    )
    levels = {name: _WATER if level is None else level for name, level in fixed.items()}
    with np.errstate(all="ignore"):
        values = numeric.rate_names(scope, pressure, _TEMPERATURE, _ZENITH, levels, lambda n: _trial_rate(scope, n))
    return TrialScope(scope, values)


def checked_term(node: Node, names: Collection[str], photolysis: Collection[str] | None = None) -> Term:
    term = parse(node.text, node.place).term
    with node.place.blamed():
        numeric.check(term, names, photolysis)
    return term


def in_order_of_use(
    terms: Mapping[str, Term], places: Mapping[str, Place], shown: Callable[[str], str] = str
) -> dict[str, Term]:
    """Named terms, each after those that it uses. An error has their names as `shown`."""
    uses = {name: [other for other in syntax.names(term) if other in terms] for name, term in terms.items()}
    try:
        return {name: terms[name] for name in TopologicalSorter(uses).static_order()}
    except CycleError as error:
        first, *others = circle = error.args[1][:-1]
        names = listing(map(shown, circle))
        said = f"Rates are defined by each other: {names}." if others else f"{names} is worked out from itself."
        raise places[first].error(said, "Give it a formula that does not need its own value.") from None


def _trial_rate(scope: RateScope, name: str) -> float:
    table = scope.photolysis[name]
    return float(np.interp(_ZENITH, table.zenith, table.rates)) * scope.minutes
