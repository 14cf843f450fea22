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
    """The verdicts of one run of `verify`.

    Attributes
    ----------
    values : tuple of Value
        Each selected value, with its verdict.
    invariants : tuple of InvariantResult
        Whether each invariant held, if they were asked for.
    changes : tuple of Change, or None
        What differs from the stored run that was given as `against`, or None without one.
    notes : tuple of str
        What was left out of the judging or of the comparison.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    Another program's peak of 170 ppb is too far from the 158 ppb that is printed:

    >>> import pandas as pd
    >>> import ozref
    >>> peak = "carter-1994/table-4/ATL/peak-ozone"
    >>> ozref.verify(peak, results=pd.DataFrame({"id": [peak], "computed": [170]})).passed
    False
    """

    values: tuple[Value, ...]
    invariants: tuple[InvariantResult, ...]
    _run: Audit = field(repr=False, compare=False)
    changes: tuple[Change, ...] | None = None
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """Whether the run passed.

        It did if no value or invariant failed, something was compared, and each study that was selected whole
        reproduces something. A strict run also has no value that is unexplained, weak or fitted.
        """
        return self._run.passed

    @property
    def counts(self) -> dict[Verdict, int]:
        """The number of values that have each of the five verdicts."""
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

    A value that fails raises nothing, so look at the result's `passed`.

    Parameters
    ----------
    $targets
    results : str, path or DataFrame, optional
        Another program's numbers, to be judged in the place of ozref's: a CSV file or a DataFrame with the columns `id`
        and `computed`, and perhaps `unit`. `results_template` makes one to fill in. A selected value that it lacks
        fails. By default ozref computes the values.
    invariants : bool, default False
        Also try the studies' invariants: properties that must hold in generated variations of their scenarios. A
        scenario in which one fails is written to the folder "ozref-counterexamples".
    $reference
    strict : bool, default False
        Do not pass if a value is unexplained, or if its check is weak or fitted. `Value` defines these words.
    against : str or path, optional
        The JSON file that `ozref verify -o` wrote in an earlier run. The result's `changes` then lists what differs
        from it. A change does not fail the run. By default nothing is compared.
    $workers $progress

    Returns
    -------
    Verification
        Whether the run `passed`, the `counts` of the verdicts, and each of the `values`.

    Notes
    -----
    A value is reproduced if:

        |computed - printed| <= tolerance

    The tolerance is half the last printed digit, plus either the most that the rounding of the printed inputs can move
    the value, or a bound that the case declares for the whole table. None is set for a single value.

    Examples
    --------
    >>> import ozref
    >>> outcome = ozref.verify("carter-1994/table-4/ATL")
    >>> outcome.passed, outcome.counts["reproduced"]
    (True, 9)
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
