"""Find what the golden tables pin down."""

import pandas as pd

from ..engine.model.reaction import equation
from ..engine.simulation.workers import Workers
from ..validators.verdicts.mutation import Mutator
from ..validators.verdicts.selecting import select
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.options import Source
from .running import in_pieces, method


@checked
def mutate(*targets: Source, workers: int | None = None, progress: bool = False) -> pd.DataFrame:
    """Find out which rate constants the published tables would notice an error in.

    Each rate constant in turn is raised by 50, 10 and 2 %, until a rise makes no reproduced value fail.

    Parameters
    ----------
    $targets $workers $progress

    Returns
    -------
    pandas.DataFrame
        A row for each reaction, with its `mechanism`, its label as `reaction`, its `equation`, and
        `smallest_noticed_percent`. That is 50, 10 or 2, or NaN if no value notices even 50 %.

    Examples
    --------
    The small study that `new` writes checks Atlanta's peak ozone, which notices 10 % more photolysis of NO2:

    >>> import ozref
    >>> files = ozref.new("study")
    >>> first = ozref.mutate("study").iloc[0]
    >>> print(first.equation, first.smallest_noticed_percent)
    NO2 + hv -> NO + O 10.0
    """
    pool = Workers(workers)
    mutator = Mutator.of(select(open_library(), targets), method())
    changes = in_pieces("Changing rate constants", mutator.smallest_noticed, mutator.reactions, pool, progress)
    rows = [
        (mechanism.id, reaction.label, equation(reaction), 100 * change if change else float("nan"))
        for (mechanism, reaction), change in zip(mutator.reactions, changes, strict=True)
    ]
    return pd.DataFrame(rows, columns=["mechanism", "reaction", "equation", "smallest_noticed_percent"])
