"""Compiled loops against the same functions run as plain Python."""

import math
import sys
import threading
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from ozref.engine.solver import driver, lanes
from ozref.engine.solver.jit import entry, helper
from ozref.engine.solver.problem import Accuracy, Network, System, Watch

WEIGHTS = (2, 0.5, -1.0)
TABLE = np.arange(12).reshape(4, 3).T
SCALE = 2.0
EDGES = st.sampled_from([0.0, -0.0, 1.0, -1.5, math.inf, -math.inf, math.nan])
FLOATS, INTEGERS = EDGES | st.floats(), st.integers(-9, 9) | st.integers(-(2**31), 2**31)
SMALL = st.integers(-7, 7)
many = settings(max_examples=200, deadline=None, database=None, derandomize=True)


def agree(function, *arguments, size=24):
    """Both fill an array, and return the same."""
    compiled, plain = np.zeros(size), np.zeros(size)
    results = function(*arguments, compiled), function.__wrapped__(*arguments, plain)
    assert repr([results[0], *compiled.tolist()]) == repr([results[1], *plain.tolist()])  # with NaN, and zero's sign


@entry
def integers(a, b, out) -> int:
    if b:
        out[0], out[1], out[2] = a // b, a % b, a / b
        out[3], out[4] = divmod(a, b)
    out[5], out[6], out[7], out[8] = a - b, -a * b, abs(a), a & b
    out[9], out[10], out[11], out[12] = a | b, min(a, b, 3), max(a, 0.5), a or b
    out[13], out[14], out[15], out[16] = a and b and 7, not a, (a > 0) + (b > 0), -3 < a <= b != 2
    out[17], out[18], out[19] = (a > 0) | (b > 0), (a > 0) & b, a if a < b else 0.25
    return a + b


@many
@given(INTEGERS, INTEGERS)
def test_integers(a, b):
    agree(integers, a, b)


@entry
def floats(a, b, out) -> bool:
    out[0], out[1], out[2], out[3], out[4] = a + b, a - b, a * b, -a, abs(a)
    out[5], out[6], out[7], out[8] = min(a, b), max(a, b), a or b, a and b
    out[9], out[10], out[11], out[12] = a == b, a != b, a >= b, bool(a)
    out[13], out[14], out[15] = math.isnan(a), math.isinf(a), math.isfinite(a)
    if b:
        out[16] = a / b
    if abs(a) < 1e15:
        out[17], out[18], out[19] = int(a), math.ceil(a), math.floor(a)
    if 0 < a < 100 and abs(b) < 1:
        out[20], out[21], out[22], out[23] = math.sqrt(a), math.exp(b), math.log(a), a**b
    return a < b


@many
@given(FLOATS, FLOATS)
@example(2.5, -0.3)
def test_floats(a, b):
    agree(floats, a, b)


@helper
def first_above(values, limit=0):
    for n in range(len(values)):
        if values[n] > limit:
            return n, values[n]
    return -1, 0.5


@entry
def control(a, b, step, out) -> float:
    total = 0  # becomes a float
    for i in range(a, b, step or 1):
        if i == 2:
            continue
        if i == -4:
            break
        total += i / 2
        i = 100  # does not end the loop
    for i in reversed(range(a, b)):
        out[0] = 2 * out[0] + i
    for weight in WEIGHTS:
        out[1] += weight * WEIGHTS[a % 3 - 3]
    while a < b:
        a, b = (a + b) // 2 + 1, b - a % 2
        out[2] -= 1
    out[3], out[4] = first_above(TABLE[a % 3], limit=2 * b)
    out[5], out[6] = first_above(TABLE[-1, 9:])
    return float(total)


@many
@given(SMALL, SMALL, SMALL)
def test_loops_and_helpers(a, b, step):
    agree(control, a, b, step)


class Grid(NamedTuple):
    values: object
    marks: object


@entry
def indexing(grid, i, j, low, high, out) -> None:
    part = grid.values[i, j, low:high]
    out[0], out[1], out[2] = len(part), grid.values[i][j, -1], grid.values[i].flat[j]
    for value in part:
        out[3] = 2 * out[3] + value
    out[4], out[5] = (*grid.values.shape[2:], grid.values.shape[-2])
    out[6], out[7], out[8] = grid.values[low:].size, grid.marks[i], grid.values[:high].shape[0]
    ahead, behind = out[9:], out[8:]  # these overlap, so each round needs the last
    for n in range(len(ahead)):
        ahead[n] = behind[n] + 1


@many
@given(st.integers(-2, 1), st.integers(-3, 2), SMALL, SMALL)
def test_indices_and_views(i, j, low, high):
    agree(indexing, Grid(np.arange(30.0).reshape(2, 3, 5), np.array([True, False])), i, j, low, high, size=99)


def test_the_driver_gives_what_it_gives_as_plain_python():
    chain = Network(3, ((0,), (1, 1)), (((0, -1.0), (1, 1.0)), ((1, -2.0), (2, 1.0))))
    system = System(chain, np.arange(2.0), np.array([1.0, 2.0]), np.full((1, 4, 2), 30.0), np.eye(3)[None])
    solutions = []
    for run in (driver.integrate_groups, driver.integrate_groups.__wrapped__):
        watch = Watch(1, (0, 2), np.array([0.3, 1.0]))
        task, work, solution = lanes.prepare(system, np.ones((1, 1, 1)), watch, Accuracy(1e-4, 1e-8), None, 0.0)
        run(task, work)
        solutions.append(np.concatenate([solution.steps, solution.peak[0], solution.samples.ravel()]))
    assert solutions[0][0] > 10
    assert solutions[0] == pytest.approx(solutions[1], rel=1e-10)


@entry
def copy(source, target) -> None:
    chosen = source
    if len(source) == len(target):
        chosen = target
    for n in range(len(source)):
        chosen[n] = SCALE * source[n]


@entry
def first(values) -> float:
    return SCALE * values[0]


def frozen():
    return np.frombuffer(np.ones(2).tobytes())


@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [
        (np.ones(4)[::2], np.ones(2), "C-contiguous"),
        (np.ones(2, np.float32), np.ones(2), "float64"),
        (np.ones(2, ">f8"), np.ones(2), "float64"),
        ([1.0, 2.0], np.ones(2), "takes no list"),
        (np.ma.ones(2), np.ones(2), "takes no MaskedArray"),
        (np.ones(2), np.ones(2, int), "different types"),
        (np.ones(2), np.ones((2, 1)), "different types"),
        (np.ones(2, int), np.ones(2, int), "as an integer"),
        (np.ones(2), frozen(), "read-only"),
    ],
)
def test_bad_arguments_are_stopped_after_good_ones_too(source, target, cause):
    copy(np.ones(2), np.ones(2))
    with pytest.raises(TypeError, match=cause):
        copy(source, target)


def test_other_types_get_code_of_their_own():
    assert [first(frozen()), first(np.array([3])), first(np.array([True]))] == [2, 6, 2]


def test_cached_code_follows_a_constant(monkeypatch):
    assert first(np.ones(1)) == 2
    monkeypatch.setattr(sys.modules[first.__module__], "SCALE", 5.0)
    assert entry(first.__wrapped__)(np.ones(1)) == 5


@pytest.mark.parametrize(
    "line",
    [
        "a = a + 1",
        "a[:] = 0",
        "x = a[::2]",
        "x = a[0.0]",
        "x = a[True]",
        "x = a[0, 0]",
        "x = 1; x = a",
        "x = 1; y = a[x]; x = 0.5",
        "x = 2 ** len(a)",
        "x = a[0] % 2",
        "x = (1, 2) < (1, 3)",
        "x = 99999999999999999999",
        "x = 'text'",
        "x = np.sum(a)",
        "x = min(a)",
        "x = y; y = 1",
        "x, y = a",
        "x = (*a, 1)",
        "TABLE[0] = 1",
        "if a: pass",
        "assert a[0]",
        "f(a)",
    ],
)
def test_what_would_differ_from_python_is_refused_with_its_line(tmp_path, line):
    file, names = tmp_path / "loop.py", {"np": np, "TABLE": np.ones(1), "helper": helper}
    file.write_text(f"@helper\ndef f(a) -> None:\n    {line}\n")
    exec(compile(file.read_text(), file, "exec"), names)
    with pytest.raises(TypeError, match=r"loop\.py:3: Compiled code cannot"):
        entry(names["f"])(np.ones(2))


@entry
def wait(flags) -> None:
    flags[0] = 1.0
    for _ in range(1_000_000_000):  # a few seconds, if nothing else can run
        flags[2 + int(flags[3])] += 1
        if flags[1]:
            return


def test_other_threads_run_meanwhile():
    flags = np.zeros(4)
    thread = threading.Thread(target=wait, args=(flags,))
    thread.start()
    while thread.is_alive() and not flags[0]:
        thread.join(0.001)
    flags[1] = 1
    thread.join()
    assert flags[0] and flags[2] < 10**9
