"""The record of a run that the backward pass replays.

Each segment has two records, the state before anything held is set and then the inflow, and after them one for each
accepted step, with the state at its start.
"""

from typing import TYPE_CHECKING

from .jit import helper
from .vector_ir import WIDTH

if TYPE_CHECKING:
    from .driver import Task, Work

# The columns of `marks`: a step's start, length and end, and the samples taken up to then. The rest have no length.
START, LENGTH, END, SAMPLES = range(4)
MARKS = 4
# The items of `taped`: the number of records, which may be more than there was room for, and of attempts.
RECORDS, ATTEMPTS = range(2)


@helper
def keep(task: "Task", work: "Work", row: int, t: float, step: float, after: float, sample: int) -> None:
    """Add a row of the state to the tape of a task's only group. After the species comes the peak so far."""
    record, size = task.taped[RECORDS], work.state.shape[2]
    task.taped[RECORDS] = record + 1
    if record < len(task.tape):
        mark = task.marks[record]
        mark[START], mark[LENGTH], mark[END], mark[SAMPLES] = t, step, after, sample
        for lane in range(task.tape.shape[1]):
            kept, values = task.tape[record, lane], work.state[lane // WIDTH, row]
            for species in range(size):
                kept[species] = values[species, lane % WIDTH]
            kept[size] = task.peak[0, lane]
