"""Check published values."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from ..engine.formulas.evaluation import Evaluation
from ..engine.metrics.operations import OPERATIONS
from ..engine.model.errors import gather, refuse
from ..engine.reading.tables.sources import TableLike
from ..output.text import progress_bar
from ..record import Recorded
from ..validators.verdicts.changes import Change, changes_since, read_run
from ..validators.verdicts.engines import engine_for
from ..validators.verdicts.grading import Grader
from ..validators.verdicts.plans import plan_checks, recompute
from ..validators.verdicts.results import as_first_released, judge_results, read_results
from ..validators.verdicts.selecting import select
from ..validators.verdicts.values import InvariantResult, Value, Verdict, tally
from ..validators.verdicts.verification import Audit, CheckedTable
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.options import Source
from .running import method


@dataclass(frozen=True)
class Verification(Recorded):
    """The verdicts of one run. `changes` lists what differs from the run that it was held `against`, if any."""

    values: tuple[Value, ...]
    invariants: tuple[InvariantResult, ...]
    _run: Audit = field(repr=False, compare=False)
    changes: tuple[Change, ...] | None = None
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Whether nothing failed, something was compared, and each whole study reproduces something."""
        return self._run.passed

    @property
    def counts(self) -> dict[Verdict, int]:
        """How many values have each verdict."""
        return tally(self.values)

    def __repr__(self) -> str:
        return f"Verification(passed={self.passed}, counts={self.counts})"


@checked
def verify(
    *targets: Source,
    results: TableLike | None = None,
    invariants: bool = False,
    reference: bool = False,
    strict: bool = False,
    against: str | PathLike[str] | None = None,
    workers: int | None = None,
    progress: bool = False,
) -> Verification:
    """Recompute published values, and give each a verdict.

    `targets` are id prefixes (`carter-1994/table-10`), study folders or case files; without any, all the
    bundled studies are checked. `results` is a CSV file or a DataFrame of another program's numbers, to judge in
    the place of ours. `invariants` also tries the studies' invariants. `reference` uses the SciPy solver.
    A `strict` run does not pass if a value is unexplained, weak or fitted. `against` is the JSON file of an
    earlier run of the command, to list what has changed since.
    """
    engine = engine_for(method(reference), workers)
    if reference and results is not None and not invariants:
        raise refuse("'results' are judged with no solver, so 'reference' would do nothing.", "Leave one out.")
    stored = None if against is None else read_run(Path(against))
    library = open_library()
    declared = []
    if invariants:  # their properties import most of the engine
        from ..validators.invariants.declarations import select_invariants
        from .counterexamples import run_invariant

        if not (declared := select_invariants(library, targets)):
            raise refuse("The studies selected name no invariants.", "Add a spec of kind 'invariants'.")
    goldens = select(library, targets, [invariant.id for invariant in declared])
    planned = gather(lambda golden: (golden, plan_checks(golden)), goldens)

    entries = None if results is None else read_results(results, goldens, complete=not targets)
    notes: list[str] = []
    if entries is not None:
        goldens, notes = as_first_released(goldens, entries)
        planned = [(golden, plan_checks(golden)) for golden in goldens] if notes else planned
    shared = Evaluation(OPERATIONS, engine).results
    grader = Grader(Evaluation(OPERATIONS, engine if entries is None else None, shared))
    tables = []
    with progress_bar("Verifying", len(planned) + len(declared), progress) as advance:
        for golden, plans in planned:
            if entries is None:
                values = recompute(golden, plans, Evaluation(OPERATIONS, engine, shared))
            else:
                values = judge_results(golden, plans, entries)
            tables.append(CheckedTable(golden, plans, grader.graded(golden, plans, values)))
            advance(1)
        tried = []
        for invariant in declared:
            tried.append(run_invariant(invariant, Path()))
            advance(1)
    file = Path(results) if isinstance(results, str | PathLike) else None
    run = Audit(tuple(tables), tuple(tried), bool(strict), file)
    if stored is None:
        return Verification(run.values, run.invariants, run, notes=tuple(notes))
    changes, more = changes_since(stored, run, everything=not targets)
    return Verification(run.values, run.invariants, run, tuple(changes), (*notes, *more))
