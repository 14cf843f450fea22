"""The audit page in a browser, and users' text in everything that verify writes."""

import csv
import hashlib
import json
import re
from xml.etree import ElementTree

import openpyxl
import pytest

import ozref

VERDICTS = ("reproduced", "erratum", "unexplained", "not-recomputable", "failed")
ERRATUM = "carter-1994/table-8/OLE/base"


@pytest.fixture(scope="module")
def audit(run, tmp_path_factory):
    path = tmp_path_factory.mktemp("audit") / "audit.html"
    run("verify", "carter-1994/table-7/ATL", "carter-1994/table-8", "carter-1994/table-9", "-o", path)
    return path


@pytest.fixture
def open_page(browser):
    """Opens a file offline. A script error, or a request for anything else, fails the test."""
    context, faults = browser.new_context(offline=True), []

    def at(path):
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
        page.goto(path.as_uri())
        return page

    yield at
    context.close()
    assert faults == []


def test_page_has_totals_plot_errata_repairs_and_hashes(audit, open_page, root):
    page = open_page(audit)
    totals = [int(text) for text in page.locator("#totals tbody tr").last.locator("td").all_inner_texts()]
    marked = [page.locator(f"td[data-id].{verdict}").count() for verdict in VERDICTS]
    assert [totals[0], *totals[6:10]] == marked and sum(marked) == 119 and sum(totals[1:5]) == totals[0]
    assert page.locator(".study svg").first.is_visible()
    text = page.inner_text("body")
    for part in ("must hold the reactive carbon", "reaction 21", "does not print the SAPRC-90 mechanism", "numpy"):
        assert part in text
    assert hashlib.sha256((root / "golden/carter-1994/table-8.csv").read_bytes()).hexdigest() in text


def test_verdicts_are_marked_by_more_than_colour(audit, open_page):
    marks = open_page(audit).eval_on_selector_all(
        "#controls .key", "keys => keys.map(key => getComputedStyle(key, '::after').content)"
    )
    assert len(set(marks) - {"none"}) == 5


def test_cell_shows_its_computed_value_on_demand(audit, open_page):
    page = open_page(audit)
    assert page.locator("#detail").is_hidden()
    cell = page.locator(f"[data-id='{ERRATUM}']")
    cell.evaluate("cell => cell.scrollIntoView({block: 'end'})")  # where the panel opens under the pointer
    page.mouse.click(cell.bounding_box()["x"] + 5, cell.bounding_box()["y"] + 5)
    assert page.locator("#detail").is_visible()
    assert all(part in page.inner_text("#detail") for part in (f"{ERRATUM}: erratum", "computed 0.0139", "tolerance"))


def test_filter_and_search(audit, open_page):
    page = open_page(audit)
    for verdict in ("reproduced", "unexplained", "not-recomputable"):
        page.uncheck(f"input[value={verdict}]")
    assert page.inner_text("#found") == "8 values match"
    page.fill("#search", "hcho")
    assert page.locator("td[data-id]:not(.dim):visible").count() == 2
    assert page.locator(".printed tbody tr:visible").count() == 1


def test_print_leaves_out_the_controls_and_cuts_no_table(audit, open_page):
    page = open_page(audit)
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 720, "height": 1000})
    assert page.locator("#controls").is_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") <= 720


@pytest.fixture(scope="module")
def crowded(run, tmp_path_factory):
    """A page with fits, repairs, both kinds of difference, identities and a stored run."""
    folder = tmp_path_factory.mktemp("crowded")
    run("verify", "carter-2002", "-o", folder / "old.json")
    targets = ("bergin-1995", "carter-1989/table-3", "carter-1994/table-8", "carter-2002", "chen-2017")
    run("verify", *targets, "--against", folder / "old.json", "-o", folder / "a.html", "-o", folder / "a.json")
    return folder


def test_first_sheet_tells_all_and_prints_on_one_page(crowded, open_page):
    page, document = open_page(crowded / "a.html"), json.loads((crowded / "a.json").read_text())
    text = page.inner_text("#sheet")
    parts = ("98.0 ppbC", "ALK4", "carter-1994/table-8 (7)", "Repairs", "scans", "identities", "Since the stored run")
    assert [part for part in (*parts, document["inputs_sha256"], ozref.__version__) if part not in text] == []
    assert re.search(r"Run on \d{4}-\d\d-\d\d", text)
    page.evaluate("document.querySelectorAll('#sheet ~ *').forEach(part => part.remove())")
    for paper in ("A4", "Letter"):
        pdf = page.pdf(format=paper, margin=dict.fromkeys(("top", "bottom", "left", "right"), "1.5cm"))
        assert len(re.findall(rb"/Type /Page\b", pdf)) == 1


@pytest.mark.long
def test_one_hash_is_that_of_the_list_of_hashes(crowded):
    document = json.loads((crowded / "a.json").read_text())
    lines = "".join(f"{entry['sha256']}  {entry['file']}\n" for entry in document["inputs"])
    assert hashlib.sha256(lines.encode()).hexdigest() == document["inputs_sha256"]
    assert "chen-2017/study.yaml" in lines and "chen-2017/tables/table-G-1.csv" in lines


def test_table_shows_its_formulas_notes_fits_and_given_cells(crowded, open_page):
    page = open_page(crowded / "a.html")
    potentials, split = (page.locator(f".golden:has([id='chen-2017/table-{name}'])") for name in ("3-4", "G-2"))
    assert "concentration * carbons / total_concentration" in potentials.inner_text()
    assert "Fitted to the 16 COFP" in potentials.inner_text() and "how a lump is shared out" in split.inner_text()
    assert (potentials.locator("td.fitted").count(), potentials.locator("td.given").count()) == (32, 48)
    page.select_option("#grade", "fitted")
    page.fill("#search", "table-3-4")
    assert page.inner_text("#found") == "32 values match"


MARKUP = "<img src=x onerror=alert(1)></script>[red]\x1b[2J"


def test_users_text_stays_text(starter, edit, run, tmp_path, open_page):
    (starter / "study.yaml").write_text('format: 1\nkind: study\nid: study\ntitle: "</title><b>$\\\\frac{$"\n')
    edit(starter / "golden/table-1.csv", "158\n", f"158\n{MARKUP},1,1,=2+3,\n")
    outputs = [tmp_path / f"out.{suffix}" for suffix in ("html", "xml", "csv", "xlsx")]
    shown = run("verify", starter, *(f"--output={path}" for path in outputs), status=1).stdout
    assert MARKUP.replace("\x1b", "\\x1b") in shown and "\x1b" not in shown
    page = open_page(outputs[0])
    assert page.locator("img").count() == 0 and "<img src=x" in page.inner_text(".printed")
    assert "</title><b>" in page.inner_text(".study h2")
    assert any("<img" in case.get("name") for case in ElementTree.parse(outputs[1]).iter("testcase"))
    assert "'=2+3" in [row["digits"] for row in csv.DictReader(outputs[2].read_text().splitlines())]
    cells = [cell for row in openpyxl.load_workbook(outputs[3]).active for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=2+3"] == ["s"]
