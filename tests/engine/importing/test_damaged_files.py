"""Every parser of `import`, fed damaged copies of the made-up samples. `pytest --slow` tries many more."""

import re
import shutil
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

import ozref
from ozref.engine.importing.draft import InputFile
from ozref.engine.importing.formats import FORMATS, convert

SAMPLES = Path(__file__).with_name("samples")
FILES = sorted(path.relative_to(SAMPLES).as_posix() for path in SAMPLES.glob("*/*"))
QUICK = {Path(name).parent: name for name in FILES}.values()  # one file of each format
TOKEN = re.compile(r"[0-9.]+(?:[eEdD][-+]?[0-9]+)?|\w+|\s+|.")
NUMBERS = ["0", "-1", "0.5", "1e308", "1e999", "1e-320", "-1e30", "1e29", "9" * 400, "nan", "inf", "1,5", "1.2.3", "٣"]
WORDS = [*"\x00\x1a\x0c\n\t;:=#%&@^*/+-?~!'\"(){}[]<>,._\\é²", "", "null", "true", "[]", "{}", "T", "M", "hv", "END"]
LUMPING = [["Model ID", "Compound", "Lumped Species"], ["ETHANE", "ethane", "ALK1"], ["FORMALD", "methanal", "HCHO"]]

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@st.composite
def damaged(draw, text):
    """The text after a few of the accidents that befall its lines, words and numbers."""
    random = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.integers(1, 3))):
        by_line = random.random() < 0.3
        parts = (text.splitlines(keepends=True) if by_line else TOKEN.findall(text)) or [""]
        at, accident = random.randrange(len(parts)), random.randrange(8)
        numbers = [i for i, part in enumerate(parts) if part[:1].isdigit()] or [at]
        if accident == 0:
            del parts[at:]
        elif accident == 1:
            del parts[at]
        elif accident == 2:
            parts.insert(at, random.choice(parts))
        elif accident == 3:
            parts[at] = random.choice(parts)
        elif accident == 4:
            parts[at] = random.choice(WORDS)
        elif accident == 5:
            parts.insert(at, draw(st.text(max_size=4)))
        else:
            parts[random.choice(numbers)] = random.choice(NUMBERS)
        text = "".join(parts)
    return text


def imports_or_is_refused_clearly(folder):
    output = folder.with_name("study")
    try:
        result = ozref.import_files(folder, output=output)
    except ozref.InputError as error:
        assert not output.exists()
        for problem in error.problems:
            assert len(problem.message) > 10
            assert Path(problem.file).is_relative_to(folder), problem
    else:
        assert all((output / name).is_file() for name in result.files)


def many_times(request, strategy, check):
    slow = request.config.getoption("slow")
    rules = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}

    @settings(max_examples=300 if slow else 10, derandomize=not slow, **rules)
    @given(strategy)
    def one(value):
        with tempfile.TemporaryDirectory() as scratch:
            check(Path(scratch, "files"), value)

    one()


@pytest.mark.parametrize("name", [pytest.param(n, marks=[pytest.mark.long] * (n not in QUICK)) for n in FILES])
def test_a_damaged_file_imports_or_gets_a_clear_error(request, name):
    original = SAMPLES / name

    def check(folder, text):
        shutil.copytree(original.parent, folder)
        (folder / original.name).write_bytes(text.encode())
        imports_or_is_refused_clearly(folder)

    many_times(request, damaged(original.read_text()), check)


def test_a_damaged_workbook_imports_or_gets_a_clear_error(request):
    def check(folder, damage):
        row, column, value, cut = damage
        shutil.copytree(SAMPLES / "saprc", folder)
        book, path = Workbook(), folder / "lumping.xlsx"
        for cells in LUMPING:
            book.active.append(cells)
        book.active.cell(row, column).value = value
        book.save(path)
        path.write_bytes(path.read_bytes()[:cut])
        imports_or_is_refused_clearly(folder)

    values = st.sampled_from([None, 0, 1e300, True, "ETHANE", "ALK9", "INERT", "=A1", "a\nb", "Compound"])
    many_times(
        request, st.tuples(st.integers(1, 4), st.integers(1, 3), values, st.sampled_from([None, None, 900])), check
    )


def test_the_samples_are_whole_and_reach_every_format():
    sources = [InputFile(SAMPLES / name) for name in FILES]
    # That one is a workbook, which the samples are not.
    assert [each.name for each in FORMATS if not any(map(each.recognises, sources))] == ["TRACI smog factors"]
    read = {path for folder in SAMPLES.iterdir() for path in convert([folder]).read}
    assert read == {source.path.resolve() for source in sources}


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.eqn", "#EQUATIONS\nA = B : " + "(" * 300 + "1" + ")" * 300 + ";", "nest"),
        ("a.eqn", "#EQUATIONS\nA = B : " + "k_3rd(" * 40 + "1." + ",1.,1.,1.,1.,1.,1.)" * 40 + ";", "limit of 2,000"),
        ("a.eqn", "#EQUATIONS\nA = " + "B + " * 60_000 + "B : 1;", "longer than the limit"),
        (
            "a.mec",
            "SPECIAL=\nA0=1+1;" + "".join(f"A{n + 1}=A{n}*A{n};" for n in range(9)) + "\nREAC[CM]=\nEND",
            "limit",
        ),
        ("X", "X\nPoints\n" + "\n" * 5000 + "FAX=1", "no format"),
        ("a.fac", "*" * 8_000_001, "larger than the limit"),
    ],
    ids=["brackets", "functions", "statement", "operators", "heading", "size"],
)
def test_a_file_past_a_limit_is_refused(write, refusal, name, text, said):
    assert said in refusal(write(name, text)).message
