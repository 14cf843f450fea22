"""Runs the README and the manual: each page's blocks in order, in an empty folder.

`sh` and `python` blocks are run, and the Python blocks of a page share their names. `text` blocks are not run. After
its language, a block may have these marks:

    title="path"   The block is a file to write.
    output         The lines of this `text` block occur, in order, in what the block before it printed. Spacing is
                   free, and `...` stands for anything, such as the last digits of 157.8...
    exit=2         The last command of this `sh` block ends with that status.
    slow           The block needs --slow. So does the check of its output.
    install        .ci/run runs these lines.

Without --slow, plain ozref commands run in this process, which spares each its start-up.
"""

import io
import os
import re
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest

import ozref
from ozref.cli import build
from ozref.named.registry import catalogue

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
# The pages whose blocks take more than a few seconds.
LONG = {"airshed", "apportionment", "carter-1994", "ofp", "production", "verifying"}
FENCE = re.compile(r"^```(\w*)([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page):
    return FENCE.findall(page.read_text(encoding="utf-8"))


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def code_of(page):
    return "\n".join(code for language, _, code in blocks(page) if language != "text")


def with_marks(page):
    named = re.search(rf"OZREF_PUBLIC_DATA|\b({'|'.join(catalogue().names)})\b", code_of(page))
    marks = [pytest.mark.public] if named else [pytest.mark.long] if page.stem in LONG else []
    return pytest.param(page, marks=marks, id=page.stem)


def shell(code, status=0):
    command = ["bash", "-e", "-o", "pipefail", "-c", code]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert done.returncode == status, f"{code}\n{done.stdout[-4000:]}"
    return done.stdout


def line_by_line(code, last_status, run):
    lines = code.replace("\\\n", "").splitlines()
    for number, line in enumerate(lines, 1):
        status = last_status if number == len(lines) else 0
        if plain := re.fullmatch(r"ozref ([^|&;<>]*)(?:> /dev/null)?", line):
            yield run(*shell(f"printf '%s\\n' {plain[1]}").splitlines(), status=status).output
        else:
            yield shell(line, status)


def first_missing(shown, printed):
    """The first piece of a block of output that was not printed in its turn."""
    rest = f" {' '.join(printed.split())} "
    for piece, after in re.findall(r"(\S.*?)(\.\.\.|$)", re.sub(r"(?m)^ *\.\.\.", "", shown), re.MULTILINE):
        # A piece may not begin or end inside a word or a number, unless it is cut short: 13.1... is in 13.14.
        end = "" if after and not piece.endswith(" ") else r"(?!\.?\w)"
        if not (found := re.search(rf"(?<![\w.-]){re.escape(' '.join(piece.split()))}{end}", rest)):
            return piece.strip()
        rest = rest[found.end() :]
    return None


@pytest.mark.parametrize("page", [with_marks(page) for page in PAGES])
def test_page_runs(page, tmp_path, request, monkeypatch, run):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.delenv("PYTEST_ADDOPTS", raising=False)
    if request.node.get_closest_marker("public"):
        public = request.getfixturevalue("public")
        assert all((public / path).exists() for path in re.findall(r"OZREF_PUBLIC_DATA/([\w/-]+)/", code_of(page)))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "benchmarks").symlink_to(ROOT / "benchmarks")
    slow, names, printed = request.config.getoption("slow"), {"__name__": "__main__"}, ""
    for language, marks, code in blocks(page):
        assert language, f"This block names no language:\n{code}"
        status = int(stated[1]) if (stated := re.search(r"exit=\"?(\d)", marks)) else 0
        if title := re.search(r'title="([^"]+)"', marks):
            (tmp_path / title[1]).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / title[1]).write_text(code, encoding="utf-8")
        elif "install" in marks:
            script = (ROOT / ".ci/run").read_text(encoding="utf-8")
            assert all(f"\n{line}" in script for line in code.splitlines())
        elif "output" in marks:
            assert printed is None or first_missing(code, printed) is None, f"The block printed:\n{printed}"
        elif "slow" in marks and not slow:
            printed = None
        elif language == "python":
            with redirect_stdout(io.StringIO()) as stream:
                exec(code, names)
            printed = stream.getvalue()
        elif language == "sh":
            printed = shell(code, status) if slow else "".join(line_by_line(code, status, run))


@pytest.mark.parametrize(
    ("shown", "missing"),
    [
        ("Ethene 13.14\n...\nTotal ... ppb", None),
        ("Total\nEthene", "Ethene"),
        ("Ethene 13.1", "Ethene 13.1"),
        ("Ethene 13.1... Toluene", None),
        ("Ethene 13.1 ...", "Ethene 13.1"),
        ("Ethene 13", "Ethene 13"),
        ("3.14", "3.14"),
        ("2.5", "2.5"),
    ],
)
def test_shown_output_must_be_printed_whole_and_in_order(shown, missing):
    assert first_missing(shown, "Ethene    13.14\nToluene  -2.5\nTotal 10.64 ppb.\n") == missing


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", prose(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(linked), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_index_lists_every_page():
    index = ROOT / "docs/index.md"
    listed = prose(index) if index.exists() else prose(PAGES[0]).replace("(docs/", "(")
    others = [page.relative_to(index.parent).as_posix() for page in PAGES[1:] if page != index]
    assert [page for page in others if f"({page})" not in listed] == []


def test_every_command_is_shown_in_a_block_that_always_runs():
    shown = "".join(code for page in PAGES for kind, marks, code in blocks(page) if kind == "sh" and not marks)
    assert [c.name for c in build().registered_commands if f"ozref {c.name}" not in shown] == []


def test_manual_lists_the_public_api():
    page = prose(ROOT / "docs/reference/python.md")
    assert [name for name in ozref.__all__ if not re.search(rf"(?m)^#+ .*\b{re.escape(name)}\b", page)] == []
