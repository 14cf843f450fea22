"""Finds the values that are computed from themselves: directly, from a copy, or through other checked values."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property

import numpy as np

from ...engine.formulas.evaluation import Evaluation, printed_values
from ...engine.model import units
from ...engine.model.errors import InputError
from ...engine.model.metric import Printed
from ...engine.reading.specs.library import Spec
from .cases import Case, Cell, Check, read_case
from .experiments import Experiment
from .fits import Fits
from .provenance import printed_inputs

MAX_TRIED = 5_000  # cells of one loop; the work grows with the square of this


class WholeCheck:
    """A check with a formula, and all the cells that it covers, selected or not."""

    def __init__(self, case: Case, check: Check, cells: list[Cell], copies: Mapping[str, str]) -> None:
        self.case, self.check, self.cells, self.copies = case, check, cells, copies
        self.ids = [case.table.cell_id(*cell) for cell in cells]

    @cached_property
    def _numbers(self) -> list[tuple[Printed, list[int], list[str]]]:
        """Each binding of printed numbers that the formula is given, where it has numbers, and their originals' ids."""
        assert self.check.formula is not None
        found = []
        for printed in printed_inputs(self.check.formula, self.case.inputs):
            if printed.unit is not None:
                places = np.flatnonzero(~np.isnan(printed_values(printed).values))
                keys = printed.ids.ravel()[places].tolist()
                found.append(
                    (printed, places.tolist(), list(map(self.copies.get, keys, keys)) if self.copies else keys)
                )
        return found

    @property
    def given(self) -> set[str]:
        return set[str]().union(*(keys for _, _, keys in self._numbers))

    @property
    def places(self) -> dict[str, list[tuple[Printed, int]]]:
        """Where each printed number that the formula is given stands in its bindings."""
        found: dict[str, list[tuple[Printed, int]]] = {}
        for printed, places, keys in self._numbers:
            for i, key in zip(places, keys, strict=True):
                found.setdefault(key, []).append((printed, i))
        return found


class Loops:
    """The loops of one study, whose `cases` are by table id. A case is read only once a formula uses its table."""

    def __init__(self, cases: Mapping[str, Spec | None], evaluation: Evaluation) -> None:
        self._unread, self._evaluation = dict(cases), evaluation
        self._steps: dict[str, WholeCheck | None] = {}
        self._used: dict[WholeCheck, set[WholeCheck]] = {}
        self._found: dict[WholeCheck, dict[str, str]] = {}

    def add(self, case: Case) -> None:
        if self._unread.pop(case.table.id, None) is None:
            return
        by_check: dict[Check | None, list[Cell]] = {}
        for cell in case.table.results():
            by_check.setdefault(case.check_of(*cell), []).append(cell)
        copies = dict(_copies(case))
        for check, cells in by_check.items():
            if check and check.formula:
                step = WholeCheck(case, check, cells, copies)
                self._steps |= dict.fromkeys(step.ids, step)

    def through(self, key: str) -> str:
        """How a value comes from itself, or an empty text if it does not."""
        if (step := self._step(key)) is None:
            return ""
        if step not in self._found:
            loop = [other for other in self._behind(step) if step in self._behind(other)]
            self._found |= dict.fromkeys([step, *loop], dict(self._circular(loop)) if loop else {})
        return self._found[step].get(key, "")

    def _step(self, key: str) -> WholeCheck | None:
        if key in self._steps:
            return self._steps[key]
        table = "/".join(key.split("/")[:2])
        if spec := self._unread.get(table):
            with suppress(InputError):  # it is reported where that table is selected
                self.add(read_case(spec))
            self._unread.pop(table, None)
        return self._steps.setdefault(key, None)

    def _behind(self, step: WholeCheck) -> set[WholeCheck]:
        """The checks whose prints this one is given, and those that they are given, and so on."""
        found, pending = set[WholeCheck](), [step]
        for current in pending:
            if current not in self._used:
                given = current.given
                for key in given.difference(self._steps):
                    self._step(key)
                self._used[current] = set(filter(None, map(self._steps.get, given)))
            pending += self._used[current] - found
            found |= self._used[current]
        return found

    def _circular(self, loop: list[WholeCheck]) -> Iterator[tuple[str, str]]:
        """Checks that use each other's prints may still do so for different cells, so each cell is tried."""
        ids = sorted(key for step in loop for key in step.ids)
        if len(ids) > MAX_TRIED:
            cause = f"a formula that is given its own print, with more than {MAX_TRIED:,} cells to try"
            yield from ((key, cause) for key in ids)
            return
        index, copies = {key: i for i, key in enumerate(ids)}, {key: step.copies for step in loop for key in step.ids}
        moves = np.zeros((len(ids), len(ids)), bool)  # [value, print]
        for step in loop:
            with suppress(InputError):
                experiment = Experiment(step.case, step.check, step.cells, Fits({}, {}), self._evaluation)
                rows = np.array([index[key] for key in step.ids])
                for key, moved in experiment.followers({k: own for k, own in step.places.items() if k in index}):
                    moves[rows[moved], index[key]] = True
        groups = None if moves.diagonal().all() else _strongly_connected(moves)
        for i, key in enumerate(ids):
            if moves[i, i]:
                copy = next((other for other, own in copies[key].items() if own == key), None)
                yield key, "its own print" + (f", or its copy {copy}, which cites no other source" if copy else "")
            elif groups is not None and (others := np.flatnonzero(moves[i] & (groups == groups[i]))).size:
                yield key, f"{ids[others[0]]}, which is in turn computed from this value"


def _strongly_connected(moves: np.ndarray) -> np.ndarray:
    from scipy.sparse import csr_matrix  # slow to import, and seldom needed
    from scipy.sparse.csgraph import connected_components

    return np.asarray(connected_components(csr_matrix(moves), connection="strong")[1])


def _copies(case: Case) -> Iterator[tuple[str, str]]:
    """The cells of other tables that are this table's own typed again, and the id of each one's original.

    Such a cell has the same row, column and number, and its table is the same file or cites no other source.
    """
    table, notes = case.table, [spec for spec in case.spec.closure() if spec.kind == "table"]
    (own,) = (note.path.with_suffix(".csv") for note in notes if note.value is table)
    for note in notes:
        other = note.value
        if other is not table and (other.source in ("", table.source) or own.samefile(note.path.with_suffix(".csv"))):
            for row, column in table.results():
                texts = other.cells.get(row, {}).get(column, ""), table.cells[row][column]
                if all(units.is_number(text) for text in texts) and len(set(map(units.number, texts))) == 1:
                    yield other.cell_id(row, column), table.cell_id(row, column)
