"""ozref regional"""

import glob
from pathlib import Path
from typing import Annotated

from .common import Json, Scheduler, Texts, argument, given, named_values, option, output_option, replying, switch

_SUFFIXES = (".html", ".nc", ".csv", ".xlsx", ".json", ".png", ".svg")
_HOUR_ENDING = """Take the time stamp of a concentration as the end of its hour, as CMAQ writes it with
    AVG_FILE_ENDTIME. Default: a stamp is the start of its hour, unless the file has time bounds."""
_UTC_OFFSET = """Local standard time minus UTC, in hours, such as -5 or 5.5. It is needed for files whose clock is UTC,
    as that of CMAQ, CAMx and WRF is."""
_UNIT = "The unit of a variable, where the files have none or a wrong one, as in O3=ppb. May be repeated."
HourEnding = Annotated[bool, switch("--hour-ending", _HOUR_ENDING)]
UtcOffset = Annotated[float | None, option("HOURS", _UTC_OFFSET)]
Units = Annotated[Texts, option("VARIABLE=UNIT", _UNIT)]

_FILES = """The files of the base run, in any order: output of CMAQ, CAMx, WRF-Chem or `ozref airshed`, or NetCDF files
    with the dimensions time, y and x."""
_BASE_ROG = """The base ROG mixture that reactivities are relative to: a bundled id such as carter-2002/cb4, or a
    mixture spec. Default: the base mixture of `--mechanism`."""
_MECHANISM = """The mechanism that the model ran: a name such as cb6r5, a bundled id, or a spec. It supplies the base
    ROG, the compounds and the species' molar masses, unless other options give them."""
_SPIN_UP_DAYS = """The number of days to leave out at the start. Default: the files' attribute `spin_up_days`. Without
    it, 2 if there are sensitivities or runs with a species added, and otherwise 0."""
_PERTURBED = """A run in which emissions of this species were added. FILE may be a pattern with `*`. Repeat the option
    for each species."""
_ADDED = """The moles that were added in a `--perturbed` run, or the moles of emissions that a DDM sensitivity refers
    to. A cut is negative. Without SPECIES the amount holds for every species. May be repeated. Default: for DDM, the
    sum of `--emissions`."""
_EMISSIONS = """A file of gridded emissions, or a pattern with `*`. It tells which cells count under `--mask`, and gives
    the moles that DDM sensitivities refer to. May be repeated."""
_NAME = """Which variable of the files, or sum of variables, holds what ozref calls NAME, as in O3=OZONE. A `*` stands
    for the species, as in `'sens_*=O3_*'`. May be repeated."""
_INERT = """A species of the base ROG that has no sensitivity, and is to count as zero. UNR, INERT and NR always do.
    Repeat the option, or use commas."""
_FORMULA = """The molecular formula of a model species, as in ETH=C2H6, for the scales per gram and per carbon. May be
    repeated. Default: what the files, the mechanism or the species' name say."""
_VARIABLES = """A spec of the kind `variables`. It keeps what `--name`, `--unit`, `--added`, `--formula` and `--inert`
    would say, for reuse."""
_EIGHT_HOUR_RULE = """Which 8-hour means belong to a day: those that start from 00:00 to 23:00 (rrwg-2002), from 07:00
    to 23:00 (us-2015), or from 17:00 on the day before to 16:00 (eu). Default: rrwg-2002."""
_THRESHOLD = """The daily maximum of ozone, in ppb, that a cell needs in order to count, as in 8h=70. It is for the
    1-hour scales, the 8-hour scales or the normalised incremental reactivity (nir). May be repeated. Default: 1h=80,
    8h=60 and nir=81.6."""
_MASK = """Which anthropogenic emissions a cell needs in order to count: NOx or VOC (nox-voc), nitric oxide (no), or
    none. Default: nox-voc."""
_MOIR_THRESHOLD = """The regional maximum ozone incremental reactivity (MOIR) is taken in the cell with the most ozone.
    This says whether that cell must reach `--threshold`. Default: it must."""
_SCATTER = """How the scatter of N cells about a least-squares scale follows from their sum of squared errors E: as
    sqrt(E/N) (rms), or as sqrt(E)/N (root-over-n). Default: rms."""
_COMPOUNDS = """Also give scales of real compounds, from this spec of the species that stand for each, such as
    carter-1994/compounds. Default: the compounds of `--mechanism`, if that is given."""
_BASE_MASS = """The mass of the base ROG, in grams per mole of carbon, for the scales per gram. Default: that of the
    mixture's compounds, or 18.21 for the mixtures of carter-2002."""
_WORKERS = "The number of days to work on at once. Default: one for each core, up to 3."


def command(
    files: Annotated[list[str], argument("FILE", _FILES)],
    base_rog: Annotated[str | None, option("MIXTURE", _BASE_ROG)] = None,
    mechanism: Annotated[str | None, option("MECHANISM", _MECHANISM)] = None,
    spin_up_days: Annotated[int | None, option("N", _SPIN_UP_DAYS)] = None,
    utc_offset: UtcOffset = None,
    hour_ending: HourEnding = False,
    perturbed: Annotated[Texts, option("SPECIES=FILE", _PERTURBED)] = None,
    added: Annotated[Texts, option("[SPECIES=]MOLES", _ADDED)] = None,
    emissions: Annotated[Texts, option("FILE", _EMISSIONS)] = None,
    name: Annotated[Texts, option("NAME=VARIABLE", _NAME)] = None,
    unit: Units = None,
    inert: Annotated[Texts, option("SPECIES", _INERT)] = None,
    formula: Annotated[Texts, option("SPECIES=FORMULA", _FORMULA)] = None,
    variables: Annotated[str | None, option("SPEC", _VARIABLES)] = None,
    eight_hour_rule: Annotated[str | None, option("RULE", _EIGHT_HOUR_RULE)] = None,
    threshold: Annotated[Texts, option("1h|8h|nir=PPB", _THRESHOLD)] = None,
    mask: Annotated[str | None, option("nox-voc|no|none", _MASK)] = None,
    moir_threshold: Annotated[bool, switch("--moir-threshold/--no-moir-threshold", _MOIR_THRESHOLD)] = True,
    scatter: Annotated[str | None, option("rms|root-over-n", _SCATTER)] = None,
    compounds: Annotated[str | None, option("SPEC", _COMPOUNDS)] = None,
    base_mass: Annotated[str | None, option("GRAMS", _BASE_MASS)] = None,
    workers: Annotated[int | None, option("N", _WORKERS)] = None,
    scheduler: Scheduler = None,
    output: Annotated[list[Path] | None, output_option(*_SUFFIXES)] = None,
    as_json: Json = False,
) -> None:
    """Compute reactivity scales from a regional model's output.

    This reads hourly gridded files, and computes for each local day whatever they allow. Ozone alone gives the daily
    maxima and the exposure. Sensitivities by the decoupled direct method (DDM), or runs with a species added, give
    reactivity scales relative to the base mixture of reactive organic gases (ROG). Indicator species tell where ozone
    is limited by NOx, and where by volatile organic compounds (VOC).

    \b
    Example:
      ozref regional basin.nc --base-rog carter-1994/base-rog -o scales.html
    """
    from ..api.regional import regional
    from ..output import regional as results

    patterns = [*files, *(emissions or ()), *(text.partition("=")[2].strip() for text in perturbed or ())]
    matches = [match for pattern in patterns for match in glob.glob(pattern)]  # noqa: PTH207
    with replying(
        as_json, output, _SUFFIXES, [*patterns, *matches, base_rog, variables, compounds, mechanism]
    ) as reply:
        runs: dict[str, list[str]] = {}
        for text in perturbed or ():
            ((species, file),) = named_values("--perturbed", [text]).items()
            runs.setdefault(species, []).append(file)
        result = regional(
            *files,
            perturbed=runs,
            added=named_values("--added", [text if "=" in text else f"*={text}" for text in added or ()]),
            names=named_values("--name", name),
            units=named_values("--unit", unit),
            formulas=named_values("--formula", formula),
            hour_ending=hour_ending,
            thresholds=named_values("--threshold", threshold),
            inert=[species.strip() for text in inert or () for species in text.split(",")],
            moir_threshold=moir_threshold,
            progress=True,
            **given(base_rog=base_rog, spin_up_days=spin_up_days, utc_offset=utc_offset, emissions=emissions),
            **given(variables=variables, mask=mask, scatter=scatter, compounds=compounds, base_mass=base_mass),
            **given(eight_hour_rule=eight_hour_rule, workers=workers, scheduler=scheduler, mechanism=mechanism),
        )
        reply.present(result, results)
