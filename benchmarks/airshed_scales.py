"""Sets a Carbon Bond IV airshed's normalised reactivities beside the box model's and those of bergin-1995, Table 2.

Given a second run, with half the step, it prints how far each scale moves instead.
"""

import argparse

import numpy as np
import pandas as pd

import ozref
from ozref.api.inputs.library import open_library

# The compounds of carter-1994 for the rows of Table 2 that have another name there.
OTHER_NAMES = {
    "butane": "N-C4",
    "3-methylcyclopentane": "CYC-HEXE",
    "mp-xylene": "M-XYLENE",
    "propionaldehyde": "PROPALD",
}
# Those that are one Carbon Bond species, or nearly.
SHOWN = ["carbon-monoxide", "butane", "methanol", "ethanol", "methyl-tert-butyl-ether", "toluene", "mp-xylene"]
SHOWN += ["ethene", "propene", "isoprene", "acetaldehyde", "formaldehyde"]


def last_day(path):
    return ozref.regional(path, base_rog="carter-1994/base-rog").isel(day=-1)


def compare(path):
    library = open_library()
    printed = pd.DataFrame(library.find("bergin-1995/table-2", "table").value.cells).T
    compounds = library.find("carter-1994/compounds").value.members
    by_name = {lump.compound.name.casefold(): key for key, lump in compounds.items()}
    own = {row: compounds[OTHER_NAMES.get(row) or by_name[name]].species for row, name in printed["name"].items()}
    printed = printed.drop(columns="name").astype(float)
    scales = last_day(path)["exposure_reactivity"].to_pandas().T
    for nox in ("MIR", "MOIR"):
        scales[nox] = ozref.scale("carter-1994/cities", nox=nox)["reactivity"].to_series()
    moles = pd.DataFrame(own).T.reindex(columns=scales.index).fillna(0)
    per_carbon = (moles @ scales).div(printed["carbons"], axis=0)
    ours = per_carbon / (printed["fraction"] @ per_carbon)  # equation 6, with the paper's composite
    table = ours.loc[SHOWN].map("{:.2f}".format) + printed.loc[SHOWN, ours.columns].map(" ({:.2f})".format)
    print(f"Ours, and in brackets the paper's:\n{table.to_string()}\n")
    against = {"the paper's": ours.corrwith(printed[ours.columns])}
    against |= {f"our {nox}": ours.corrwith(ours[nox]) for nox in ("MIR", "MOIR")}
    squares = pd.DataFrame(against).T[ours.columns] ** 2
    print(f"r² over all {len(ours)} compounds, with:\n{squares.to_string(float_format='{:.2f}'.format)}")


def halve(path, other):
    first, second = last_day(path), last_day(other)
    print("Changes in % of the value, and the values where that is 2 % or more:")
    for name in ("normalised_reactivity", "relative_reactivity"):
        before, after = (result[name].to_series().dropna() for result in (first, second))
        change = 100 * abs(after / before - 1)
        small = change[change < 2]
        print(f"{name}: median {np.median(change):.2f}; {len(small)} of {len(change)} by {small.max():.1f} or less")
        for key in change.index[change >= 2]:
            print(f"  {' '.join(key)}: {before[key]:.3f} to {after[key]:.3f} ({change[key]:.1f})")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", help="The output of ozref airshed.")
    parser.add_argument("halved", nargs="?", help="That of the same run with half the step.")
    options = parser.parse_args()
    if options.halved:
        halve(options.file, options.halved)
    else:
        compare(options.file)


if __name__ == "__main__":
    main()
