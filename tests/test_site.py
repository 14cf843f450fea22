"""The tools that generate the reference and build the site. .ci/run uses them on the manual itself."""

import os
import re
import subprocess
import sys
from importlib.util import find_spec

import pytest

pytestmark = pytest.mark.long

PAGE = """# Title

## µg/m³ & `--nox`

## Twice

## Twice

[One](#µgm³----nox) and [two](#twice-1).

| Option |
| --- |
| `a\\|b` |

```sh slow exit=2
ozref verify
```

```csv title="air.csv"
time,Ethene
```
"""


@pytest.fixture(autouse=True)
def extra():
    if not all(map(find_spec, ("mkdocs", "pymdownx", "docstring_parser"))):
        stop = pytest.fail if os.environ.get("OZREF_REQUIRE_ALL") else pytest.skip
        stop('The extra `docs` is not installed: pip install ".[docs]"')


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True)


@pytest.fixture
def build(root, tmp_path, write):
    """Builds the pages in tmp_path/docs with the manual's own settings."""
    settings = (root / "mkdocs.yml").read_text(encoding="utf-8").partition("\nnav:")[0]
    write("mkdocs.yml", settings.replace("tools/", f"{root.as_posix()}/tools/") + "\nnav: [index.md]\n")
    return lambda: python("-m", "mkdocs", "build", "-f", tmp_path / "mkdocs.yml")


def test_a_page_is_read_as_on_github_and_loads_nothing_from_another_host(build, write, tmp_path):
    write("docs/index.md", PAGE)
    done = build()
    assert done.returncode == 0, done.stderr
    html = (tmp_path / "build/site/index.html").read_text(encoding="utf-8")
    assert "<code>a|b</code>" in html and '<span class="filename">air.csv</span>' in html
    assert html.count("<pre>") == 2 and "slow" not in html
    loaded = re.findall(r'<(?:script|link|img)\b[^>]*\b(?:src|href)="([^"]*)"', html)
    assert loaded and [address for address in loaded if "//" in address] == []


@pytest.mark.parametrize(
    ("name", "text", "named"),
    [("index", "[a](#nowhere)", "#nowhere"), ("index", "[a](gone.md)", "gone.md"), ("stray", "# Stray", "stray.md")],
)
def test_the_build_fails_on_a_broken_link_or_a_page_outside_the_menu(build, write, name, text, named):
    write("docs/index.md", "# Title")
    write(f"docs/{name}.md", text)
    done = build()
    assert done.returncode and named in done.stderr


def test_the_check_names_a_stale_page_and_the_remedy(root, tmp_path):
    command = root / "tools/reference", "--folder", tmp_path
    assert python(*command).returncode == 0
    page = tmp_path / "commands.md"
    page.write_text(page.read_text(encoding="utf-8").replace("Default: 41", "Default: 40"), encoding="utf-8")
    done = python(*command, "--check")
    assert done.returncode == 1 and ": commands.md. Run: python tools/reference" in done.stderr
