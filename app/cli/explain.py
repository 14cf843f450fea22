"""ozref explain"""

import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..output.text import plain, say
from .common import VALUE_FAILED, Json, argument, option, output_option, replying

if TYPE_CHECKING:
    from ..api.explain import Explanation

_VALUE_ID = "The value's id, which is study/table/row/column, such as carter-1994/table-10/ATL/CO."
_STUDY = "The folder of your own study, if the value is there. Default: the bundled studies."


def command(
    value_id: Annotated[str, argument("ID", _VALUE_ID)],
    study: Annotated[Path | None, option("FOLDER", _STUDY)] = None,
    output: Annotated[list[Path] | None, output_option(".json")] = None,
    as_json: Json = False,
) -> None:
    """Show how one published value is recomputed and judged.

    This prints the value's verdict, its source in the report, the formula and its inputs, and the parts of its
    tolerance.

    \b
    Example:
      ozref explain carter-1994/table-10/ATL/CO
    """
    from ..api.explain import explain

    with replying(as_json, output, [".json"]) as reply:
        story = explain(value_id, study=study)
        fields = asdict(story)
        document = (
            {"tolerance_parts": fields.pop("tolerance")} | fields.pop("value") | fields | {"weak": story.value.weak}
        )
        reply.deliver(lambda: dict(sorted(document.items())), lambda: _show(story), of=story)
    if story.value.verdict == "failed":
        raise typer.Exit(VALUE_FAILED)


def _show(story: "Explanation") -> None:
    from ..validators.verdicts.values import basis_words, resolution_words

    value = story.value
    unit = "" if value.unit == "1" else f" {value.unit}"
    sections = {
        "Verdict": [value.verdict, value.reason],
        "Evidence": [story.evidence],
        "Printed": [value.digits + unit],
        "Computed": [] if value.computed is None else [f"{value.computed:.6g}{unit}"],
        "Tolerance": [] if value.tolerance is None else [f"{value.tolerance:.3g}{unit}, the sum of", *story.tolerance],
        "Basis": [basis_words(value)],
        "Resolution": [resolution_words(value)] if value.basis else [],
        "Source": [story.source, "No report prints it: it is a worked example or an identity." * value.unprinted],
        "Formula": list(story.formula),
        "Inputs": list(story.inputs),
    }
    say(value.id)
    for title, lines in sections.items():
        for i, line in enumerate(filter(None, lines)):
            first = f"  {'' if i else title:11}"
            say(
                textwrap.fill(
                    plain(line), 120, initial_indent=first, subsequent_indent=" " * 21, break_on_hyphens=False
                )
            )
