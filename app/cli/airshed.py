"""ozref airshed"""

import sys
from pathlib import Path
from typing import Annotated, Any

from ..output.text import plain, say, table
from .common import Json, Workers, argument, given, option, replying, switch

_SIZES = {"columns": "x", "rows": "y", "layers": "z", "hours": "time"}
_SPEC = "The grid with its weather and emissions: an airshed spec, or a bundled id such as idealised/basin."
_OUTPUT = "The NetCDF file to write, which ends in .nc."
_TAGS = "Also attribute the base case's ozone to the spec's sources, by tagged species."
_INDICATOR = """The indicator that decides whether ozone formation counts as NOx-limited or VOC-limited. i1 is the share
    of HO2 in the NO2 that peroxy radicals make from NO. i2 is the production of peroxides over that of HNO3. It needs
    `--tags`. Default: i2."""
_STEP = """The time step at which transport and chemistry alternate, in minutes. It must divide the hour. Default: the
    spec's `step`, or 10 if it has none."""
_RTOL = "The solver's relative tolerance, from 1e-8 to 0.1. Default: 1e-3."


def command(
    spec: Annotated[str, argument("SPEC", _SPEC)],
    output: Annotated[Path, option("FILE", _OUTPUT, "--output", "-o")],
    tags: Annotated[bool, switch("--tags", _TAGS)] = False,
    indicator: Annotated[str | None, option("i1|i2", _INDICATOR)] = None,
    step: Annotated[str | None, option("MINUTES", _STEP)] = None,
    rtol: Annotated[float | None, option("X", _RTOL)] = None,
    workers: Workers = None,
    as_json: Json = False,
) -> None:
    """Simulate ozone on a layered grid, for `ozref regional`.

    This runs the base case and, beside it, a case with more emissions of each volatile organic compound (VOC). If a run
    is interrupted, the same command goes on from its last whole hour.

    \b
    Example:
      ozref airshed idealised/basin -o basin.nc
    """
    from ..api.airshed import airshed

    with replying(as_json) as reply:
        options = given(tags=tags, indicator=indicator, step=step, rtol=rtol, workers=workers)
        try:
            with airshed(spec, output=output, progress=True, **options) as result:
                summary = {"output": str(output), **_summary(result)}
        except KeyboardInterrupt:
            print(plain("Interrupted. The same command goes on from the last whole hour."), file=sys.stderr)
            raise
        reply.deliver(lambda: summary, lambda: _show(summary), of=result)


def _summary(result: Any) -> dict[str, Any]:
    def named(prefix: str) -> list[str]:
        return [name.removeprefix(prefix) for name in result.data_vars if name.startswith(prefix)]

    days = result["O3"].groupby("time.date")
    return {
        **{key: result.attrs[key] for key in ("title", "step_minutes", "resumed_hours")},
        **{key: result.sizes[axis] for key, axis in _SIZES.items()},
        "moles_added": {name: result[f"sens_{name}"].attrs["moles_added"] for name in named("sens_")},
        "notes": result.attrs["notes"].splitlines(),
        "tags": named("contribution_"),
        "days": [{"day": str(day), "hours": len(o3), "peak_ozone_ppb": float(o3.max())} for day, o3 in days],
    }


def _show(summary: dict[str, Any]) -> None:
    say("{title}\n{columns} × {rows} × {layers} cells, {hours} h in steps of {step_minutes:g} min".format(**summary))
    if summary["resumed_hours"]:
        say(f"Resumed after {summary['resumed_hours']} h")
    say(f"Perturbed: {', '.join(summary['moles_added']) or 'nothing'}")
    if summary["tags"]:
        say(f"Tagged: {', '.join(summary['tags'])}")
    table(("day", "hours", "peak ozone (ppb)"), (list(day.values()) for day in summary["days"]))
    say(*(f"Note: {note}" for note in summary["notes"]))
    say(f"Wrote {summary['output']}")
