"""Runs the README and the manual: each page's blocks in order, in an empty folder.

A block with title="path" is a file to write. `sh` and `python` blocks are run, and `text` blocks are not. Blocks
marked `slow` need --slow, and those marked `install` are run by .ci/run. Without --slow, plain ozref commands and
Python blocks run in this process, which spares each its start-up.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import ozref
from ozref.cli import build
from ozref.named.registry import catalogue

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
PROGRAMS = {"sh": ["bash", "-e", "-o", "pipefail"], "python": [sys.executable]}
FENCE = re.compile(r"^```(\w*)([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page):
    return FENCE.findall(page.read_text(encoding="utf-8"))


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def output_of(language, code):
    done = subprocess.run([*PROGRAMS[language], "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, f"{code}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}"
    return done.stdout


@each_page
def test_page_runs(page, tmp_path, request, monkeypatch, run):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.delenv("PYTEST_ADDOPTS", raising=False)
    every_block = "\n".join(code for language, _, code in blocks(page) if language != "text")
    if re.search(rf"OZREF_PUBLIC_DATA|\b({'|'.join(catalogue().names)})\b", every_block):
        public = request.getfixturevalue("public")
        assert all((public / path).exists() for path in re.findall(r"OZREF_PUBLIC_DATA/([\w/-]+)/", every_block))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "benchmarks").symlink_to(ROOT / "benchmarks")
    for language, marks, code in blocks(page):
        assert language, f"This block names no language:\n{code}"
        if title := re.search(r'title="([^"]+)"', marks):
            (tmp_path / title[1]).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / title[1]).write_text(code, encoding="utf-8")
        elif "install" in marks:
            script = (ROOT / ".ci/run").read_text(encoding="utf-8")
            assert all(f"\n{line}" in script for line in code.splitlines())
        elif language in PROGRAMS and request.config.getoption("slow"):
            output_of(language, code)
        elif language == "python" and "slow" not in marks:
            exec(code, {"__name__": "__main__"})
        elif language == "sh" and "slow" not in marks:
            for line in code.replace("\\\n", "").splitlines():
                if plain := re.fullmatch(r"ozref ([^|&;<>]*)(?:> /dev/null)?", line):
                    run(*output_of("sh", f"printf '%s\\n' {plain[1]}").splitlines())
                else:
                    output_of("sh", line)


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", prose(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(linked), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT)})" not in prose(PAGES[0])] == []


def test_every_command_is_shown_in_a_block_that_always_runs():
    shown = "".join(code for page in PAGES for kind, marks, code in blocks(page) if kind == "sh" and not marks)
    assert [c.name for c in build().registered_commands if f"ozref {c.name}" not in shown] == []


def test_manual_lists_the_public_api():
    page = prose(ROOT / "docs/reference/api.md")
    assert [name for name in ozref.__all__ if not re.search(rf"`{name}[(`]", page)] == []
