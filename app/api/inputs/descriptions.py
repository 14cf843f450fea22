"""The descriptions of the parameters that several public functions share, each written once.

A line of a docstring that holds only names such as `$rtol $workers` is replaced by their descriptions. Indented lines
after it go on with the last of them, as they must for `$nox`, whose default differs between functions.
"""

import re

_SHARED = """
scenario : str, path, mapping or Scenario
    The conditions of the run: a bundled id such as "carter-1994/ATL", a scenario file, a mapping with the keys of
    one, or a loaded `Scenario`. It may also be an analysis spec, which holds a scenario and options. An option given
    in the call then overrides that of the spec.
*scenarios : str, path, mapping or Scenario
    One or more scenarios, or sets of them: bundled ids such as "carter-1994/ATL" or "carter-1994/cities", files,
    mappings with the keys of a file, or loaded `Scenario` objects. One analysis spec, which holds scenarios and
    options, may take their place. An option given in the call then overrides that of the spec.
mechanism : str, path, mapping or Mechanism, optional
    The chemical mechanism to run: an id, a name that `fetch` lists such as "cb6r5", a file, the folder of an imported
    mechanism, or a loaded `Mechanism`. By default it is the scenario's own.
base_mixture : str, path, mapping or Mixture, optional
    The composition of the reactive organic gases (ROG): an id, a mixture file, a mapping with the keys of one, or a
    loaded `Mixture`. By default it is the scenario's own, or else the mechanism's.
nox : {"base", "mir", "moir", "ebir"}, optional
    The NOx condition. "base" keeps the scenario's NOx input. The others search for the NOx input at which the base
    mixture has its maximum incremental reactivity (MIR), at which peak ozone is highest (maximum ozone incremental
    reactivity, MOIR), or at which equal relative cuts of ROG and of NOx lower peak ozone equally (equal benefit
    incremental reactivity, EBIR).
nox_input : float or str, optional
    The day's total input of NOx, in mmol/m² or with a unit of its own, as "1.2 mmol/m^2". It cannot be combined with a
    NOx condition other than "base". By default it is the scenario's own.
rog_input : float or str, optional
    The day's total input of ROG, in mmol of carbon per m² or with a unit of its own, as "15 mmolC/m^2". By default it
    is the scenario's own. It multiplies the base mixture as that stands, and the bundled one of 1994 has 1.0475 mol of
    carbon for each stated mole.
measure : {"peak", "8h", "integrated", "above", "production"}, default "peak"
    The number that stands for the day's ozone: its peak (ppb), its highest 8-hour mean (ppb), its integral over the
    run (ppb·h), the integral of its excess over `threshold` (ppb·h), or the mean net production of O3 + NO2 in the
    last day's daylight (ppb/h). The NOx conditions always refer to the peak.
threshold : float or str, default "120 ppb"
    The level of ozone for the measure "above", in ppb or with a unit of its own. The other measures refuse any other
    value.
reference : bool, default False
    Integrate with the plain SciPy reference solver instead of ozref's own. It is far slower, and serves as a check.
rtol : float, optional
    The solver's relative tolerance, from 1e-10 to 0.1. Above 0.003 the result has a note that it cannot be trusted.
    By default it is 1e-4.
workers : int, optional
    The number of threads, from 1 to 1024. It changes no result. By default there is one for each available core.
scheduler : str or distributed.Client, optional
    A Dask client, or the address of a Dask scheduler, whose workers take the place of the threads. It needs the extra
    `dask`. By default all runs on this computer.
progress : bool, default False
    Show a progress bar, if standard error is a terminal.
*targets : str or path
    What to take: a value's id such as "carter-1994/table-4/ATL/peak-ozone", any start of one such as "carter-1994",
    the folder of a study, or a case file. Without any, it is all the bundled studies.
scale : str, path, table, Scale or xarray.Dataset, optional
    The reactivities: a bundled id such as "carter-1994/mir", a table of names and values (a file, a DataFrame, a
    Series or a mapping), a loaded `Scale`, or the result of `ozref.scale`. A table that states no unit is taken to be
    in grams of ozone per gram, with a note. By default it is "saprc07/mir": the maximum incremental reactivities (MIR)
    of SAPRC-07 as ozref computes them, which are not the regulatory values.
aliases : mapping, path or table, optional
    What names in the table stand for: another name, a CAS number, several of those joined by "+", or "ignore". An
    example is `{"Tolune": "toluene"}`, and a table has the two in its first columns. By default each name is looked up
    as it is written.
force_unit : bool, default False
    Use `unit` even where the table states another.
layout : {"wide", "long", "profiles", "hours", "icartt", "ebas", "nasa-ames", "aqs", "uk-air"}, optional
    How the table is arranged: with a column for each compound ("wide"), a row for each measurement ("long"), a row for
    each compound and a column for each sample ("profiles"), a column for each hour of the day ("hours"), or as the
    files of one of the archives. By default it is inferred.
samples : str or list of str, optional
    The titles of the columns that tell samples apart, or "none" to make a long table one sample. By default they are
    inferred.
amounts : str or list of str, optional
    The titles of the columns that hold amounts. By default they are inferred.
flags : str, mapping or list of str, optional
    What quality flags mean, as `{"B": "invalid"}` or `["B=invalid"]`. A meaning is "valid", "invalid" or "non-detect".
    "ignore" obeys no column of flags. By default the usual flags are obeyed, and a value with any other is counted,
    with a note.
fill : float, str or list, optional
    The numbers that stand for no value, or "none" to say that a number such as 9999 is a real amount. By default codes
    such as -999 count as missing, and a 9999 that may be either is refused.
dates : {"day-first", "month-first"}, optional
    How to read a date such as 01/07/2024. By default the dates themselves must show it, or the samples have no times.
utc_offset : float, optional
    Local standard time minus UTC, in hours from -12 to 14, such as -5 or 5.5. Files whose times are in UTC need it, as
    those of CMAQ, CAMx and WRF do. By default the files' times must be local already.
hour_ending : bool, default False
    The time of each concentration is the end of its hour, as CMAQ writes it with AVG_FILE_ENDTIME, and not the start.
    The times of emissions are left as they are.
variables : str, path or mapping, optional
    A spec of the kind "variables", which holds `names`, `units` and the like for reuse. The arguments override it. By
    default there is none.
units : mapping, optional
    Units to use in place of those in the files, by the name of the variable, as `{"O3": "ppm"}`. By default the files'
    own are used.
"""
_ENTRIES = {entry.partition(" ")[0].lstrip("*"): entry for entry in re.split(r"\n(?=\S)", _SHARED.strip())}


def spelled_out(docstring: str | None) -> str | None:
    """With the shared descriptions put in. Under `python -OO` there is no docstring."""
    if docstring is None:
        return None
    lines = []
    for line in docstring.split("\n"):
        if line.lstrip().startswith("$"):
            margin = line[: line.index("$")]
            lines += [margin + own for name in line.split() for own in _ENTRIES[name[1:]].split("\n")]
        else:
            lines.append(line)
    return "\n".join(lines)
