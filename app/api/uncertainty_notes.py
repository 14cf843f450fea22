"""What a reader must know of one scenario's draws."""

from collections.abc import Iterator

import numpy as np

from ..engine.compounds.lumping import inert
from ..engine.metrics.caveats import beside_the_totals, reactivity_notes
from ..engine.metrics.held import precursor_notes
from ..engine.metrics.monte_carlo import Draws
from ..engine.metrics.nox_levels import noted_condition
from ..engine.simulation.box import Box, Runs
from . import notes


def held_draw_notes(draws: Draws, box: Box, failed: int, blank: int) -> Iterator[str]:
    yield from precursor_notes(box.scenario)
    yield from beside_the_totals(box.scenario, ("rog", "nox"), notes.UNSCALED)
    if failed:
        yield f"{failed:,} of the {draws.count:,} draws failed. They are left out of the statistics, and of any mean."
    if blank > failed:
        yield (
            f"In {blank - failed:,} of the {draws.count:,} draws the {draws.measure.title} is not positive. They count "
            "in its statistics, but have no RIR."
        )


def draw_notes(draws: Draws, box: Box, failed: int, flat: float) -> Iterator[str]:
    scenario, count = box.scenario, draws.count
    yield from beside_the_totals(scenario, [key for key in ("rog", "nox") if key in draws.spreads], notes.UNSCALED)
    grows = (np.diff(scenario.mixing_height) > 0).any()
    idle = {
        "aloft-ozone": (not (grows and scenario.aloft.get(scenario.mechanism.ozone)), "no ozone comes in from aloft"),
        "rog": (not (scenario.rog.total and scenario.rog.emitted.any()), "no ROG is emitted after the start"),
        "nox": (
            not (scenario.nox.emitted.any() and (scenario.nox.total or draws.condition != "base")),
            "no NOx is emitted after the start",
        ),
    }
    for name, (is_idle, cause) in idle.items():
        if is_idle and name in draws.spreads:
            yield f"The spread of {name} does not vary the air, because {cause}."
    if failed:
        cause = "" if draws.condition == "base" else f" or had no {draws.condition.upper()} NOx level"
        yield f"{failed:,} of the {count:,} draws failed{cause}. They are left out of the statistics, and of any mean."
    run, of_level = noted_condition(box, Runs.of(scenario), draws.condition, draws.method, strict=False)
    yield from (f"Without the spreads: {note}" for note in of_level)
    all_flat = flat == count - failed
    said = [] if np.isnan(run.nox).any() else list(reactivity_notes(box, run, draws.method, draws.measure, all_flat))
    yield from said
    if flat and not (all_flat and said) and not inert(scenario.mechanism, draws.compounds):
        causes = {"peak": "is highest at the start", "above": "stays below the threshold"}
        cause = f", as when ozone {causes[draws.measure.name]}" if draws.measure.name in causes else ""
        yield f"In {flat:,.0f} of the {count:,} draws every reactivity is zero{cause}. They count in the statistics."
