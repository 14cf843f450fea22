"""The plugin as another project meets it: through its entry point."""

import pytest

import ozref

RATIO_AS_ERRATUM = """
format: 1
kind: errata
errata:
  - table: table-1
    cause: Two digits changed places.
    values: {atlanta/ratio: {printed: "7.52", corrected: "7.25"}}
    evidence:
      says: It is the ratio of its neighbours.
      inputs:
        row: {table: table-1, columns: ratio}
        rog: {table: table-1, columns: ROG}
        nox: {table: table-1, columns: NOx}
      left: row
      right: rog / nox
"""


@pytest.fixture
def study(pytester):
    ozref.new(pytester.path / "study")
    (pytester.path / "study/invariants.yaml").unlink()
    return pytester.path / "study"


def test_cases_and_invariants_have_stable_ids_that_k_selects(pytester):
    ozref.new(pytester.path / "study")
    result = pytester.runpytest_inprocess("-v", "-k", "atlanta or tracer")
    result.assert_outcomes(passed=2, deselected=3)
    result.stdout.fnmatch_lines(["*table-1.yaml::study/table-1/atlanta PASSED*", "*::study/invariants/inert-tracer*"])


def test_failure_prints_the_differing_values_under_xdist(pytester, study, edit):
    edit(study / "golden/table-1.csv", "7.25", "7.52")
    result = pytester.runpytest_subprocess("-n", "2")
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(["study/table-1/atlanta/ratio: printed 7.52, computed 7.259*"])


def test_erratum_is_a_strict_expected_failure(pytester, study, edit):
    (study / "golden/errata.yaml").write_text(RATIO_AS_ERRATUM)
    pytester.runpytest_inprocess().assert_outcomes(passed=2, failed=1)  # stale: the table has 7.25
    edit(study / "golden/table-1.csv", "7.25", "7.52")
    pytester.runpytest_inprocess().assert_outcomes(passed=2, xfailed=1)


def test_dropped_row_fails(pytester, study):
    (study / "golden/table-1.csv").write_text("scenario,ROG,NOx,ratio,ozone\n")
    assert pytester.runpytest_inprocess().ret != 0


def test_table_that_has_lost_its_case_fails(pytester, study):
    (study / "cases/table-1.yaml").unlink()
    pytester.runpytest_inprocess().assert_outcomes(failed=1)


def test_broken_case_is_an_error_with_its_line(pytester, study, edit):
    line = edit(study / "cases/table-1.yaml", "checks:", "chekcs:")
    result = pytester.runpytest_inprocess()
    result.assert_outcomes(errors=2)  # the case's, and its study's
    result.stdout.fnmatch_lines([f"*table-1.yaml:{line}: Unknown key 'chekcs'*"])


def test_project_without_cases_loads_nothing_heavy(pytester):
    pytester.makefile(".yaml", deploy="kind: case\napiVersion: v1", broken="{{ not yaml")
    pytester.makepyfile(
        """
        import sys

        def test_quiet():
            assert "ozref.pytest_plugin" in sys.modules
            assert not {"numba", "pint", "xarray", "pandas", "ruamel.yaml", "jsonschema"} & sys.modules.keys()
        """
    )
    pytester.runpytest_subprocess().assert_outcomes(passed=1)
