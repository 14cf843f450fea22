"""ozref scenario"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from ..output.text import figure, say
from .common import Json, Texts, argument, given, named_values, option, replying
from .regional import HourEnding, Units, UtcOffset

_FILES = "The concentrations: a file that `ozref airshed` wrote, CMAQ's ACONC files, or WRF-Chem's wrfout."
_OUTPUT = "Where to write the scenario and its mixture. The folder must be new or empty."
_CELL = """The city's cell in the file of ozone, counted from 1. Give this or `--at`, or both if the files have no
    latitudes."""
_AT = "The city's latitude and longitude, in degrees north and east, such as 32.1,118.8."
_MECHANISM = """The mechanism that the model ran: a name such as cb6r5, a bundled id, a spec, or the folder of an
    imported one. Default: the one that a file of `ozref airshed` names."""
_WEATHER = """CMAQ's files of weather and of the grid: METCRO2D, METCRO3D and GRIDCRO2D. Repeat the option, or give a
    pattern with `*`."""
_EMISSIONS = "A file of gridded anthropogenic emissions, in moles. Repeat the option, or give a pattern with `*`."
_BIOGENIC = "A file of gridded biogenic emissions, in moles. Repeat the option, or give a pattern with `*`."
_SPIN_UP_DAYS = """The number of days to leave out at the start. Default: the files' attribute `spin_up_days`, which
    `ozref airshed` takes from its spec, or else 0."""
_ALOFT_OZONE = """The ozone above the mixed layer, in ppb. Default: that of the files in the first hour, in the lowest
    layer above the mixing height."""
_NAME = "Which variable of the files holds what ozref calls NAME, as in mixing_height=PBL2. May be repeated."
_INERT = "A species to leave out of the scenario. Repeat the option, or use commas."
_VARIABLES = "A spec of the kind `variables`. It keeps what `--name`, `--unit` and `--inert` would say, for reuse."


def command(
    files: Annotated[list[str], argument("FILE", _FILES)],
    output: Annotated[Path, option("FOLDER", _OUTPUT, "--output", "-o")],
    cell: Annotated[str | None, option("COLUMN,ROW", _CELL)] = None,
    at: Annotated[str | None, option("LAT,LON", _AT)] = None,
    mechanism: Annotated[str | None, option("MECHANISM", _MECHANISM)] = None,
    weather: Annotated[Texts, option("FILE", _WEATHER)] = None,
    emissions: Annotated[Texts, option("FILE", _EMISSIONS)] = None,
    biogenic: Annotated[Texts, option("FILE", _BIOGENIC)] = None,
    utc_offset: UtcOffset = None,
    hour_ending: HourEnding = False,
    spin_up_days: Annotated[int | None, option("N", _SPIN_UP_DAYS)] = None,
    aloft_ozone: Annotated[str | None, option("PPB", _ALOFT_OZONE)] = None,
    name: Annotated[Texts, option("NAME=VARIABLE", _NAME)] = None,
    unit: Units = None,
    inert: Annotated[Texts, option("SPECIES", _INERT)] = None,
    variables: Annotated[str | None, option("SPEC", _VARIABLES)] = None,
    as_json: Json = False,
) -> None:
    """Build a city's box scenario from a regional model's output.

    This takes the mean day of one grid cell, from 08:00 to 18:00. It writes that as a scenario, with the cell's own
    mixture of reactive organic gases (ROG). `ozref scale` on that scenario then gives a local reactivity scale.

    \b
    Example:
      ozref scenario town.nc --cell 2,2 -o centre
    """
    from ..api.scenario import scenario

    with replying(as_json) as reply:
        pairs = {key: text.replace(",", " ").split() for key, text in given(cell=cell, at=at).items()}
        options = given(mechanism=mechanism, weather=weather, emissions=emissions, biogenic=biogenic, **pairs)
        options |= given(utc_offset=utc_offset, spin_up_days=spin_up_days, aloft_ozone=aloft_ozone, variables=variables)
        options |= {"names": named_values("--name", name), "units": named_values("--unit", unit)}
        left_out = [species.strip() for text in inert or () for species in text.split(",")]
        city = scenario(*files, output=output, inert=left_out, hour_ending=hour_ending, **options)

        def show() -> None:
            say(
                f"Column {city.column}, row {city.row}: the mean of {len(city.days)} day(s) from {city.days[0]}",
                f"ROG {figure(city.rog_input)} mmolC/m², NOx {figure(city.nox_input)} mmol/m², "
                f"ozone aloft {figure(city.aloft_ozone_ppb)} ppb",
                *(f"Note: {note}" for note in city.notes),
                f"Wrote {city.file}",
            )

        reply.deliver(lambda: asdict(city) | {"file": str(city.file)}, show, of=city)
