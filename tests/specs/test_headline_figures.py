"""The figures in the README and in docs/reference/reports.md. A failure shows the text that the page should have."""

from fnmatch import fnmatch
from math import ceil
from statistics import median

import pytest

REPORTS = ("carter-1994", "carter-1989", "bergin-1995", "carter-2002", "chen-2017")
BASES = ("simulated", "derived", "restated", "fitted")
OTHERS = ("erratum", "unexplained", "not-recomputable")


@pytest.fixture(scope="module")
def figures(verified):
    """Counted from the values themselves, by the definitions in docs/how-to/verifying.md."""

    def of(*reports):
        values = [value for report in reports for value in verified(report).values if not value.unprinted]
        good = [value for value in values if value.verdict == "reproduced"]
        sharp = [value for value in good if value.printed and value.tolerance <= 0.1000000001 * abs(value.printed)]
        return {
            "printed": len(values),
            "reproduced": len(good),
            **{basis: sum(value.basis == basis for value in good) for basis in BASES},
            "weak": len(good) - len(sharp),
            "independent": sum(value.basis in ("simulated", "derived") for value in sharp),
            **{verdict: sum(value.verdict == verdict for value in values) for verdict in OTHERS},
        }

    return of


def test_every_report_passes(verified):
    assert [report for report in REPORTS if not verified(report).passed] == []


def test_readme_has_the_counts_and_their_strength(figures, root):
    row = (
        "Of {printed:,} printed values, {reproduced:,} are reproduced, {erratum:,} are errata, {unexplained:,} differ "
        "for no proven reason and {not-recomputable:,} cannot be recomputed. Of those reproduced, {independent:,} are "
        "[confirmed independently]"
    ).format_map(figures(*REPORTS))
    assert row in (root / "README.md").read_text(encoding="utf-8"), row


def test_readme_has_the_agreement_with_the_1994_study(verified, root):
    def errors(pattern):
        values = (value for value in verified("carter-1994").values if fnmatch(value.id, f"carter-1994/{pattern}"))
        return [100 * abs(v.computed / v.printed - 1) for v in values if v.printed and v.verdict != "erratum"]

    peaks = errors("table-4/*/peak-ozone")
    medians = [median(errors(f"table-{number}/*")) for number in (10, 11, 12)]
    row = (
        f"Peak ozone is within {ceil(10 * max(peaks)) / 10} % in all {len(peaks)} scenarios. "
        f"The median error of the reactivities is {min(medians):.1f} to {max(medians):.1f} %"
    )
    assert row in (root / "README.md").read_text(encoding="utf-8"), row


def test_manual_has_each_reports_counts(figures, root):
    lines = (" | ".join([f"`{report}`", *map(str, figures(report).values())]) for report in REPORTS)
    table = "".join(f"| {line} |\n" for line in lines)
    assert table in (root / "docs/reference/reports.md").read_text(encoding="utf-8"), table
