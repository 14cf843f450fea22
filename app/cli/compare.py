"""ozref compare"""

from pathlib import Path
from typing import Annotated

from .common import Json, argument, option, output_option, replying

_SUFFIXES = (".csv", ".xlsx", ".json", ".png", ".svg")
_A = """The first scale: a bundled id such as saprc07/mir, a name that `ozref fetch` lists, a table of compounds and
    reactivities, or a file that `ozref scale` wrote."""
_B = "The second scale, given like A. Its values are converted to the basis of A, such as grams per gram."
_MORE = "Further scales, given like A."
_COMPOUNDS = "Compare only this compound, given by id, name or CAS number. May be repeated. Default: all compounds."


def command(
    a: Annotated[str, argument("A", _A)],
    b: Annotated[str, argument("B", _B)],
    more: Annotated[list[str] | None, argument("MORE", _MORE)] = None,
    compounds: Annotated[list[str] | None, option("COMPOUND", _COMPOUNDS, "--compound")] = None,
    output: Annotated[list[Path] | None, output_option(*_SUFFIXES)] = None,
    as_json: Json = False,
) -> None:
    """Compare reactivity scales, compound by compound.

    For two scales this gives the bias of A against B, the regression of A on B and their rank correlation, over the
    compounds that both list. Three or more scales are set side by side.

    \b
    Example:
      ozref compare saprc07/mir carter-1994/mir -o scales.png
    """
    from ..api.compare import compare
    from ..output import comparison, side_by_side

    others = more or []
    with replying(as_json, output, _SUFFIXES, [a, b, *others]) as reply:
        reply.present(compare(a, b, *others, compounds=compounds or ()), side_by_side if others else comparison)
