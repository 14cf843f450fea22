"""Compares ozref's SAPRC-07 MIR with Carter's published list of 2010, and tests the causes of the differences.

Compounds are matched by CAS number. Nothing is fitted, and there are no verdicts.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from saprc_products import PRODUCTS, with_real_products

import ozref
from ozref.api.inputs.box import load_scenarios
from ozref.api.inputs.library import open_library
from ozref.engine.metrics.ozone import PEAK
from ozref.engine.metrics.running import Methods
from ozref.engine.metrics.scales import reactivities
from ozref.engine.reading.specs.methods import metrics_in
from ozref.engine.simulation.box import Method

AMOUNT = "0.5 ppb"  # MOLRCT in the author's SCENARIO.PRM
NEAR = 3.0  # %
# The species that stand for many larger products, with the forms that become them.
LUMPS = {"PRD2", "xPROD2", "RCHO", "xRCHO", "RNO3", "xRNO3", "zRNO3", "MGLY", "xMGLY", "BACL", "xBACL"}


def bundled_and_published():
    """By SAPRC id, in g/g."""
    ours, theirs = (open_library().find(name, "scale").value for name in ("saprc07/mir", "carter-2010/mir"))
    published = {theirs.compounds[key].cas: value for key, value in theirs.values.items()}
    rows = {
        key: (entry.name, published[entry.cas], ours.values[key])
        for key, entry in ours.compounds.items()
        if entry.cas and published.get(entry.cas, 0) > 0
    }
    return pd.DataFrame.from_dict(rows, orient="index", columns=["name", "published", "derivative"])


def gaps(table, column):
    return 100 * (table[column] / table["published"] - 1)


def summary(table, column):
    gap = gaps(table, column)
    return (
        f"{len(gap)} compounds, {(gap.abs() <= NEAR).sum()} within {NEAR:g} %, {(gap.abs() <= 10).sum()} within 10 %, "
        f"median {gap.median():+.1f} %, from {gap.min():+.1f} to {gap.max():+.1f} %"
    )


def makes_lumps(mechanism, name):
    """Whether a compound's own reactions, or those of what it is like, have a lumped product."""
    members = mechanism.compounds.members
    return any(LUMPS & r.products.keys() for part in members[name].like or [name] for r in members[part].reactions)


def real_product_factors(scenarios, nox_inputs, products=PRODUCTS):
    """What the mean derivative is multiplied by when the real product replaces the lump."""
    run, means = Methods(metrics_in("box")), []
    for mechanism in (scenarios[0].mechanism, with_real_products(scenarios[0].mechanism, products)):
        days = (
            replace(day, mechanism=mechanism, nox=replace(day.nox, total=nox))
            for day, nox in zip(scenarios, nox_inputs, strict=True)
        )
        means.append(np.mean([reactivities(day, "base", PEAK, Method(), run, [*products]).items for day in days], 0))
    return pd.Series(means[1] / means[0], list(products))


def show(title, table, *columns):
    shown = table.assign(**{f"{column} %": gaps(table, column).round(1) for column in columns})
    wanted = ["name", *["lump"] * ("real" in columns), "published", *columns, *(f"{column} %" for column in columns)]
    print(f"\n{title}\n{shown[wanted].to_string(float_format='{:.4g}'.format)}")


def compared(source):
    """By SAPRC id, in g/g: the list, ozref's derivative and finite addition, the author's run, and the real product."""
    scenarios = list(load_scenarios([source], None, None, None, None).members.values())
    table = bundled_and_published()
    finite = ozref.scale(source, nox="mir", per="gram", compounds=list(table.index), amount_reacted=AMOUNT)
    printed = Path(open_library().find("saprc07b/scales", "table").file).with_suffix(".csv")
    table["finite"] = finite.reactivity.to_series()
    table["author"] = pd.read_csv(printed, index_col=0)["MIR"]
    table["real"] = table.finite * real_product_factors(scenarios, finite.nox_input.values)
    table["lump"] = pd.Series({name: lump.removeprefix("x") for name, (lump, _) in PRODUCTS.items()})
    table["lumped"] = [makes_lumps(scenarios[0].mechanism, name) for name in table.index]
    return table


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenarios", default="saprc07b/cities")
    table = compared(parser.parse_args(argv).scenarios)

    print(f"The bundled derivatives: {summary(table, 'derivative')}")
    print(f"Finite additions: {summary(table, 'finite')}")
    print(f"  with no lumped product: {summary(table[~table.lumped], 'finite')}")
    print(f"  with a lumped product: {summary(table[table.lumped], 'finite')}")
    moved = (table.derivative / table.finite - 1).abs() > 0.035
    show("Where the size of the addition matters most", table[moved], "derivative", "finite")
    show(f"What finite additions leave beyond {NEAR:g} %", table[gaps(table, "finite").abs() > NEAR], "finite")
    show("The author's own results with these files (.RCT)", table.dropna(subset="author"), "author", "finite")
    swapped = table.dropna(subset="real").replace({"lump": {"PRD2": "PROD2"}}).sort_values("lump", kind="stable")
    show("With the real product in the place of the lump", swapped, "finite", "real")


if __name__ == "__main__":
    main()
