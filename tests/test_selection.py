"""Which tests `pytest`, `pytest --long` and `pytest FILE` take, tried with our conftest.py on a few made-up tests."""

import re

import pytest

TESTS = """
import os, pytest

def test_quick(): assert not os.path.exists(os.environ["OZREF_PUBLIC_DATA"]), "data is here"
def test_with_data(public): pass
@pytest.mark.long
def test_long(): pass
"""


@pytest.fixture
def pytest_in_a_checkout(pytester, root, monkeypatch):
    (pytester.mkdir("tests") / "conftest.py").write_bytes((root / "tests/conftest.py").read_bytes())
    pytester.makepyfile(**{"tests/test_few": TESTS})
    pytester.makeini("[pytest]\ntestpaths = tests\nmarkers = long")
    monkeypatch.setenv("OZREF_PUBLIC_DATA", str(pytester.mkdir("data")))
    monkeypatch.setenv("PYTEST_XDIST_AUTO_NUM_WORKERS", "2")
    return lambda *arguments: pytester.runpytest_subprocess("-v", "-p", "no:hypothesispytest", *arguments).stdout.str()


def test_plain_pytest_uses_all_cores_and_no_data_and_says_once_what_it_left_out(pytest_in_a_checkout):
    said = pytest_in_a_checkout()
    assert "2 workers [1 item]" in said and " 1 passed in " in said
    assert said.count("`pytest --long` runs 2 more tests") == 1
    assert "1 read public data. `ozref fetch" in said and "1 take long" in said


@pytest.mark.long
@pytest.mark.parametrize(
    ("arguments", "taken"),
    [
        ("--pdb", "quick"),
        ("--long -n 0", "with_data long"),
        ("--slow -s", "quick with_data long"),
        ("tests/test_few.py", "quick with_data long"),
    ],
)
def test_the_other_ways_to_run_take_their_tests_in_one_process(pytest_in_a_checkout, arguments, taken):
    said = pytest_in_a_checkout(*arguments.split())
    assert re.findall(r"^tests/test_few.py::test_(\w+) [A-Z]", said, re.MULTILINE) == taken.split()
    assert "workers" not in said
