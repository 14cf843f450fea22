"""Compares the Nanjing scenario under SAPRC-07 with Tables E-1, 3-4 and 3-3 of chen-2017.

The study is one that `ozref import` made of Carter's files. Part of the scenario is estimated, so this reports how
near the values come, and gives no verdicts.
"""

import argparse
from importlib.resources import files

import pandas as pd

import ozref

SCENARIO = "chen-2017/Nanjing"
# The thesis's ids, where they are not those of the SAPRC files.
IDS = {
    "ACET": "ACETONE", "ACRO": "ACROLEIN", "ACYL": "ACETYLEN", "BUTDE13": "13-BUTDE", "BUTENE1": "1-BUTENE",
    "C2BENZ": "C2-BENZ", "C2BUTE": "C-2-BUTE", "C2PENT": "C-2-PENT", "C4RCHO1": "1C4RCHO", "C5RCHO1": "1C5RCHO",
    "C6RCHO1": "1C6RCHO", "CCHO": "ACETALD", "CYCC7": "CYC-C7", "ETHE": "ETHENE", "HCHO": "FORMALD",
    "HEXENE1": "1-HEXENE", "IC3BEN": "I-C3-BEN", "ISOP": "ISOPRENE", "M224C5": "224TM-C5", "M22C4": "22-DM-C4",
    "M234C5": "234TM-C5", "M23C4": "23-DM-C4", "M23C5": "23-DM-C5", "M24C5": "24-DM-C5", "M2C3": "2-ME-C3",
    "M2C4": "2-ME-C4", "M2C5": "2-ME-C5", "M2C6": "2-ME-C6", "M2C7": "2-ME-C7", "M3C5": "3-ME-C5", "M3C6": "3-ME-C6",
    "M3C7": "3-ME-C7", "MACR": "METHACRO", "MECYCC5": "ME-CYCC5", "METTOL": "M-ET-TOL", "MXYLENE": "M-XYLENE",
    "NC3BEN": "N-C3-BEN", "OETTOL": "O-ET-TOL", "OXYLENE": "O-XYLENE", "PENTEN1": "1-PENTEN", "PETTOL": "P-ET-TOL",
    "RCHO": "PROPALD", "T2BUTE": "T-2-BUTE", "T2PENT": "T-2-PENT", "TMB123": "123-TMB", "TMB124": "124-TMB",
    "TMB135": "135-TMB", **{f"NC{n}": f"N-C{n}" for n in range(4, 13)},
}  # fmt: skip
VARIED = {"aloft-ozone": "aloft-ozone", "HC": "rog", "NOx": "nox", "mixing-height": "mixing-height"}
# Other choices for what the thesis does not print. The sun is that of carter-1994/AVG, at Nanjing's latitude.
OTHER_CHOICES = {
    "the US mixture": {"base_mixture": "carter-1994/base-compounds"},
    "the averaged scenario's sun": {"declination": "16.5 deg", "solar_offset": "-75.81 min"},
}


def printed(table):
    with files("ozref.golden").joinpath(f"chen-2017/{table}.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file, index_col=0).rename(index=IDS)


def reactivities(study, scenario):
    """The base mixture's MIR in g/g, and Table 3-4 with ours beside it."""
    table = printed("table-3-4")[["MIR"]].rename(columns={"MIR": "printed"})
    for per in ("mole", "gram"):
        scale = ozref.scale(scenario, mechanism=study, nox="mir", per=per, compounds=list(table.index))
        table[scale.reactivity.units] = scale.reactivity.values
    return scale.base_mixture.item(), table


def uncertainties(study, scenario, runs):
    """Table 3-3 and ours, in % of the mean."""
    table = printed("table-3-3").rename(columns=VARIED)
    result = ozref.uncertainty(scenario, mechanism=study, runs=runs, singly=True, compounds=list(table.index))
    share = 100 * result.reactivity.sel(statistic="std") / abs(result.reactivity.sel(statistic="mean"))
    return table, share.to_pandas().T[table.columns]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study")
    parser.add_argument("--scenario", default=SCENARIO, help="a variant of the scenario")
    parser.add_argument("--runs", type=int, default=100, help="draws for Table 3-3, as in the thesis; 0 leaves it out")
    arguments = parser.parse_args()

    base, table = reactivities(arguments.study, arguments.scenario)
    print(f"Table E-1, base mixture: printed {printed('table-E-1').MIR['Nanjing']:.2f} g/g, computed {base:.2f} g/g")
    print(f"\nTable 3-4\n{table.round(2).to_string()}")
    for unit in ("g/g", "mol/mol"):
        ratio = table[unit] / table["printed"]
        print(f"Computed {unit} over printed: {ratio.min():.2f} to {ratio.max():.2f}, median {ratio.median():.2f}")
    for choice, keys in OTHER_CHOICES.items():
        base, table = reactivities(arguments.study, ozref.load(arguments.scenario).replace(**keys))
        ratio = table["mol/mol"] / table["printed"]
        print(f"With {choice}: base mixture {base:.2f} g/g, mol/mol {ratio.min():.2f} to {ratio.max():.2f}")
    if arguments.runs:
        theirs, ours = uncertainties(arguments.study, arguments.scenario, arguments.runs)
        summary = {"median printed": theirs.median(), "median computed": ours.median(), "r": ours.corrwith(theirs)}
        print(f"\nTable 3-3, % of the mean, {len(ours)} compounds\n{pd.DataFrame(summary).round(2).to_string()}")


if __name__ == "__main__":
    main()
