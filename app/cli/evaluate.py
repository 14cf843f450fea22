"""ozref evaluate"""

from pathlib import Path
from typing import Annotated

from .common import Json, argument, option, output_option, replying

_SUFFIXES = (".csv", ".xlsx", ".json", ".png", ".svg")
_MODEL = """A CSV file or a workbook with the modelled values. If it is the only file it has the observations too, in
    columns such as `O3 model` and `O3 observed`."""
_OBSERVED = "A table of the observations. It is paired with MODEL by compound, and by time or label."
_THRESHOLD = """Use a pair only if both of its values reach this level, which is in the unit of the observations. An
    observation must also be above zero. Default: 0."""


def command(
    model: Annotated[str, argument("MODEL", _MODEL)],
    observed: Annotated[str | None, argument("OBSERVED", _OBSERVED)] = None,
    threshold: Annotated[float, option("LEVEL", _THRESHOLD)] = 0.0,
    output: Annotated[list[Path] | None, output_option(*_SUFFIXES)] = None,
    as_json: Json = False,
) -> None:
    """Score a model's concentrations against observations.

    For each species this gives the mean normalised bias and error (MNB, MNE), and the mean fractional bias and error
    (MFB, MFE).

    \b
    Example:
      ozref evaluate model.csv observed.csv --threshold 40
    """
    from ..api.evaluate import evaluate
    from ..output import performance

    with replying(as_json, output, _SUFFIXES, [model, observed]) as reply:
        result = evaluate(model, observed, threshold=threshold)
        reply.present(result, performance)
