"""The MIR of common compounds by mechanism, against the published list, for docs/how-to/side-by-side.md.

Each mechanism's scale is a process of its own, and is kept in the folder as JSON. The table is printed as Markdown.
"""

import argparse
from functools import partial
from pathlib import Path

from processes import OZREF, measure

import ozref
from ozref.output import figures, side_by_side

PUBLISHED = "carter-2010/mir"
MECHANISMS = ("saprc07b", "cb6r5", "cracmm2", "mcm")
COMPOUNDS = (
    *("ethane", "propane", "n-butane", "isopentane", "n-hexane", "cyclohexane", "acetylene"),
    *("ethene", "propene", "trans-2-butene", "1,3-butadiene", "isoprene", "alpha-pinene"),
    *("benzene", "toluene", "m-xylene", "1,2,4-trimethylbenzene"),
    *("formaldehyde", "acetaldehyde", "acetone", "methanol", "ethanol"),
)
BRIGHTER = 1.36  # the list's photolysis of NO2 over the MCM's, at a zenith angle of 30°


def in_light(mechanism, factor):
    """The MIR in the averaged city by compound, with all photolysis multiplied by a factor."""
    day = ozref.load("carter-1994/AVG").replace(light=factor)
    scale = ozref.scale(day, mechanism=mechanism, nox="mir", per="gram", compounds=COMPOUNDS)
    return dict(zip(COMPOUNDS, scale.reactivity.values.tolist(), strict=True))


def compute(mechanism, scenarios, folder):
    path = folder / f"{mechanism}.json"
    options = ["--mechanism", mechanism, "--nox", "mir", "--per", "gram", "-o", path]
    cost = measure(*OZREF, "scale", scenarios, *options, *(f"--compound={name}" for name in COMPOUNDS))
    print(f"{mechanism}: {cost.wall:.0f} s, {cost.megabytes:.0f} MB", flush=True)
    return path


def markdown(result):
    def cell(value, mark):
        return "–" if value != value else f"{value:#.3g}" + "\\*" * bool(mark)

    rows = [
        ["Compound", *(f"`{label}`" for label in result.scales), "Spread"],
        ["---", *["---:"] * (len(result.scales) + 1)],
    ]
    for name, spread in result.spread["relative"].items():
        rows.append([name, *map(cell, result.values.loc[name], result.marks.loc[name]), f"{100 * spread:.0f} %"])
    for key, title in (("bias", "Bias of the list against it"), ("rank_correlation", "Rank correlation")):
        rows.append([title, "", *(f"{value:.2f}" for value in result.statistics[key]), ""])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def report(paths, figure):
    result = ozref.compare(PUBLISHED, *paths, compounds=COMPOUNDS)
    figures.save(partial(side_by_side.draw, result), figure)
    print(markdown(result))


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the scales and side-by-side.png")
    parser.add_argument("--scenarios", default="carter-1994/cities")
    parser.add_argument("--mechanisms", nargs="+", default=MECHANISMS, help="two or more")
    arguments = parser.parse_args(argv)
    if len(arguments.mechanisms) < 2:
        parser.error("Give two or more mechanisms.")
    arguments.folder.mkdir(exist_ok=True)
    paths = [compute(mechanism, arguments.scenarios, arguments.folder) for mechanism in arguments.mechanisms]
    report(paths, arguments.folder / "side-by-side.png")


if __name__ == "__main__":
    main()
