"""The table that another program fills in."""

import pandas as pd

from ..engine.model.errors import refuse
from ..validators.verdicts.results import template_rows
from ..validators.verdicts.selecting import select
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.options import Source


@checked
def results_template(*targets: Source) -> pd.DataFrame:
    """Make the table that another program fills in, so that `verify` can judge its numbers.

    Parameters
    ----------
    $targets

    Returns
    -------
    pandas.DataFrame
        A row for each value that can be recomputed, with its `id`, an empty column `computed`, and its `unit`. Fill in
        `computed`, change `unit` where yours differs, and give the table to `verify` as `results`.

    Examples
    --------
    >>> import ozref
    >>> peak = "carter-1994/table-4/ATL/peak-ozone"
    >>> table = ozref.results_template(peak)
    >>> table["unit"].tolist()
    ['ppb']
    >>> ozref.verify(peak, results=table.assign(computed=0.158, unit="ppm")).passed
    True
    """
    header, *rows = template_rows(select(open_library(), targets))
    if not rows:
        raise refuse("No value selected can be recomputed.")
    return pd.DataFrame(rows, columns=header).astype({"computed": object})
