"""Writes the generated pages of docs/reference/: `python tools/reference`. It needs the `docs` extra.

With --check it writes nothing, and fails if a page is out of date.
"""

import argparse
import sys
from pathlib import Path

import commands
import functions
import spec_keys

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "reference"
PAGES = {"commands.md": commands.blocks, "python.md": functions.blocks, "spec-keys.md": spec_keys.blocks}
REMEDY = "python tools/reference"


def main() -> None:
    parser = argparse.ArgumentParser(REMEDY, description=__doc__)
    parser.add_argument("--check", action="store_true", help="Only say whether the pages are up to date.")
    parser.add_argument("--folder", type=Path, default=FOLDER, help="Where the pages are.")
    options = parser.parse_args()
    stale = []
    for name, blocks in PAGES.items():
        page = options.folder / name
        title, *rest = filter(None, blocks())
        text = "\n\n".join([title, f"<!-- Do not edit: `{REMEDY}` writes this page. -->", *rest]) + "\n"
        if not page.exists() or page.read_text(encoding="utf-8") != text:
            stale.append(name)
            if not options.check:
                page.write_text(text, encoding="utf-8", newline="\n")
                print(f"Wrote {page}")
    if options.check and stale:
        sys.exit(f"Out of date in {options.folder}: {', '.join(stale)}. Run: {REMEDY}")


if __name__ == "__main__":
    main()
