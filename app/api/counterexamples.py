"""Tries an invariant, and keeps its counter-example."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from ..engine.cache.entries import cache_root
from ..engine.model.errors import InputError
from ..engine.reading.specs.studies import COUNTEREXAMPLES
from ..output import destinations
from ..validators.invariants.declarations import Invariant
from ..validators.verdicts.values import InvariantResult


def run_invariant(invariant: Invariant, home: Path) -> InvariantResult:
    """A new counter-example is written to a folder under `home`."""
    if "hypothesis" not in sys.modules:  # keep its cache out of the user's folder
        os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", str(cache_root() / "hypothesis"))
    from ..output.specs import reference, write_spec
    from ..validators.invariants.search import counterexample_spec, try_invariant

    outcome = try_invariant(invariant)
    saved = invariant.spec.path if outcome.counterexample and invariant.variation else None
    if outcome.counterexample and not saved:
        origin, path = outcome.counterexample.origin, home / COUNTEREXAMPLES / f"{invariant.id.replace('/', '-')}.yaml"
        with suppress(OSError, InputError):  # the failure is still reported, with its reason
            path.parent.mkdir(exist_ok=True)
            with destinations.whole_or_not_at_all(path) as draft:
                write_spec(draft, counterexample_spec(outcome, reference(origin, path.parent)))
            saved = path
    return InvariantResult(
        invariant.id, not outcome.reason, outcome.examples, outcome.reason, str(saved) if saved else None
    )
