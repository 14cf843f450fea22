"""Which tests a run takes, and the fixtures that all tests share. See "Running the tests" in docs/development.md."""

import gc
import json
import os
import shutil
import sys
from collections import Counter
from pathlib import Path

import pytest
from typer.testing import CliRunner

import ozref
from ozref.cli import build

ROOT = Path(__file__).parent.parent
pytest_plugins = ["pytester"]
# No test reaches a real host, nor does a process that one starts.
os.environ["OZREF_OFFLINE"] = "1"
# Named data is found there too. Each name is imported once, into the cache that all the tests share.
PUBLIC = Path(os.environ.get("OZREF_PUBLIC_DATA") or ROOT.parent / "shared" / "public").resolve()
os.environ["OZREF_PUBLIC_DATA"] = str(PUBLIC)
# Thousands of tests and the scientific libraries are lasting objects, which the collector would scan again and again.
gc.set_threshold(50_000)
# Round values in g/g, so that every total can be worked out in the head.
ROUND_SCALE = 'name,MIR (g/g)\nEthene,9\nToluene,4\nm-Xylene,10\np-Xylene,6\n"1,3-Butadiene",12\nMethane,0.01\n'
# What leaves a test to `pytest --long`: a fixture or a marker of one of these names. The first that applies counts.
LEFT_TO_LONG = {
    "public": "read public data. `ozref fetch --into ../shared/public` downloads most of it",
    "browser": "need Chromium. Install your system's package of it",
    "long": 'take long. A few of them need `pip install ".[benchmark,docs]"`',
}
left_out = Counter()


class PartlyFilled(type(Path())):
    """A folder of public data that lacks some files. A test that reaches for one of those is skipped."""

    def __truediv__(self, name):
        path = Path(self, name)
        if not path.exists() and sys._getframe(1).f_code.co_filename.startswith(str(ROOT / "tests")):
            pytest.skip(f"The public data file {path} is absent.")
        return PartlyFilled(path) if path.is_dir() else path

    def glob(self, pattern):
        return iter(list(Path(self).glob(pattern)) or pytest.skip(f"The public data files {pattern} are absent."))


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="Run just the tests that plain `pytest` leaves out.")
    parser.addoption("--slow", action="store_true", help="Run every test, and the benchmarks at their full size.")


def names_files(config):
    return any(Path(config.invocation_params.dir, name.partition("::")[0]).is_file() for name in config.args)


def is_quick(config):
    """Whether long tests are left out. Whoever names a file gets all its tests."""
    return not (config.option.long or config.option.slow or names_files(config))


@pytest.hookimpl(wrapper=True)
def pytest_cmdline_main(config):
    """Use all cores, unless the command has -n, -s or a file. xdist itself gives way to --pdb."""
    option = config.option
    if config.pluginmanager.hasplugin("xdist") and not hasattr(config, "workerinput"):
        if option.numprocesses is None and option.capture != "no" and not names_files(config):
            option.numprocesses = "auto"
        if option.numprocesses:
            # A file's tests share their fixtures, so they stay together. The workers already fill the cores.
            option.dist = "loadfile" if option.dist == "no" else option.dist
            os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if is_quick(config):
        # The quick run is the same on every machine, whatever data it has.
        os.environ["OZREF_PUBLIC_DATA"] = str(ROOT / "tests" / "no-public-data")
    return (yield)


def why_long(item):
    asked = {*getattr(item, "fixturenames", ()), *(mark.name for mark in item.iter_markers())}
    return next((reason for reason in LEFT_TO_LONG if reason in asked), None)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if not (config.option.long or is_quick(config)):
        return
    taken, others = [], []
    for item in items:
        (taken if bool(why_long(item)) == config.option.long else others).append(item)
    items[:] = taken
    config.hook.pytest_deselected(items=others)
    left_out.update(filter(None, map(why_long, others)))
    getattr(config, "workeroutput", {})["left_out"] = dict(left_out)


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    """Each worker collects all the tests, so all report the same counts."""
    for reason, count in getattr(node, "workeroutput", {}).get("left_out", {}).items():
        left_out[reason] = count


def pytest_terminal_summary(terminalreporter):
    if left_out:
        terminalreporter.section("left out")
        terminalreporter.line(f"`pytest --long` runs {left_out.total()} more tests (see docs/development.md):")
        for reason, words in LEFT_TO_LONG.items():
            if left_out[reason]:
                terminalreporter.line(f"{left_out[reason]:5} {words}.")
        if cells := sum("/not-recomputable-" in each.nodeid for each in terminalreporter.stats.get("skipped", [])):
            terminalreporter.line(
                f"{cells} skips need nothing: they stand for printed values that cannot be recomputed."
            )


@pytest.fixture(scope="session")
def root():
    """The checkout."""
    return ROOT


@pytest.fixture(scope="session")
def unsaid(root):
    """Those of some texts that a page of the manual lacks. Line breaks and the kind of minus sign do not count."""

    def of(page, *texts):
        words = " ".join((root / "docs" / page).read_text(encoding="utf-8").replace("−", "-").split())
        return [text for text in texts if text.replace("−", "-") not in words]

    return of


@pytest.fixture(scope="session")
def public(pytestconfig):
    """The folder of other people's data files, which are not part of this project."""
    assert not is_quick(pytestconfig), "A test that asks for `public` as it runs needs @pytest.mark.public."
    required = os.environ.get("OZREF_REQUIRE_ALL")
    if not PUBLIC.is_dir():
        stop = pytest.fail if required else pytest.skip
        stop(f"The public data files are not in {PUBLIC}. See 'Other people's data' in docs/development.md.")
    # `ozref fetch --into` does not supply the measured tables, so a folder without them is one that it has filled.
    return PUBLIC if required or (PUBLIC / "voc").is_dir() else PartlyFilled(PUBLIC)


@pytest.fixture(scope="session")
def run():
    """Run a command in this process, and hold it to an exit status. A traceback fails the test."""

    def invoke(*arguments, status=0):
        words = [str(argument) for argument in arguments]
        result = CliRunner().invoke(build(*words[:1]), words, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return invoke


@pytest.fixture(scope="session")
def run_json(run):
    return lambda *arguments, status=0: json.loads(run(*arguments, "--json", status=status).stdout)


@pytest.fixture
def write(tmp_path):
    """Write a text file in the test's folder."""

    def to(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return to


@pytest.fixture(scope="session")
def edit():
    """Replace a text that occurs once in a file."""

    def replace(path, old, new):
        text = path.read_text(encoding="utf-8")
        assert text.count(old) == 1
        path.write_text(text.replace(old, new), encoding="utf-8")
        return text[: text.index(old)].count("\n") + 1

    return replace


@pytest.fixture
def starter(tmp_path):
    """The small study that `new` writes, whose id is `study`."""
    ozref.new(tmp_path / "study")
    return tmp_path / "study"


@pytest.fixture
def copy_1994(tmp_path):
    ozref.new(tmp_path / "copy", study="carter-1994")
    return tmp_path / "copy"


@pytest.fixture(scope="session")
def browser():
    """Headless Chromium, from the system's own package."""
    from playwright.sync_api import sync_playwright

    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not program:
        (pytest.fail if os.environ.get("OZREF_REQUIRE_ALL") else pytest.skip)("Chromium is not installed.")
    with sync_playwright() as playwright:
        instance = playwright.chromium.launch(executable_path=program)
        yield instance
        instance.close()


@pytest.fixture
def round_scale(write):
    return write("round.csv", ROUND_SCALE)


@pytest.fixture
def potential(write, round_scale):
    """`ofp` of a text, on the round scale and in µg/m³ unless told otherwise."""

    def of(text, encoding="utf-8", **options):
        return ozref.ofp(write("voc.csv", text, encoding), **{"scale": round_scale, "unit": "ug/m3", **options})

    return of
