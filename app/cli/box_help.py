"""The help of the six commands that run a box."""

from typing import Annotated, Any

from ..engine.model.analysis import OPTIONS
from .common import REFERENCE, argument, option

ABOUT = {
    "simulate": """Run one scenario through its day in the box model.

        This gives the concentration of each species every two minutes, and the day's ozone by each measure, such as its
        peak and its highest 8-hour mean.

        \b
        Example:
          ozref simulate carter-1994/ATL -o day.png
        """,
    "scale": """Compute a scale of incremental reactivities.

        The incremental reactivity of a volatile organic compound (VOC) is the ozone that a small addition of it makes,
        for the amount added. The scale is the mean over the scenarios.

        \b
        Example:
          ozref scale carter-1994/cities --nox mir --per gram -o mir.csv
        """,
    "isopleth": """Map peak ozone over the inputs of organic gases and NOx.

        This runs the scenario on a grid of daily inputs of reactive organic gases (ROG) and NOx, from zero. It also
        finds the lines of the three NOx conditions: maximum incremental reactivity (MIR), maximum ozone incremental
        reactivity (MOIR) and equal benefit incremental reactivity (EBIR). If the scenario holds volatile organic
        compounds (VOC) or NOx at given levels, the axes are factors on those levels instead.

        \b
        Example:
          ozref isopleth carter-1994/AVG -o isopleth.png
        """,
    "uncertainty": """Put Monte Carlo error bars on incremental reactivities.

        This draws the uncertain inputs at random, and computes the reactivities for each draw. It gives their mean,
        standard deviation and percentiles.

        \b
        Example:
          ozref uncertainty carter-1994/AVG --runs 200 --spread rates=10% -o bars.png
        """,
    "sensitivity": """Find which reactions and inputs matter most.

        This gives the percent change of ozone, and of each model species' incremental reactivity, for a 1 % change of
        each rate constant and each input.

        \b
        Example:
          ozref sensitivity carter-1994/AVG --nox mir -o controls.png
        """,
    "apportion": """Attribute a scenario's ozone to its sources.

        The scenario's key `sources` names them. Tagged species follow each source's NOx and volatile organic compounds
        (VOC). A source gets the ozone that its NOx formed while the air was NOx-limited, and that its VOC formed while
        the air was VOC-limited.

        \b
        Example:
          ozref apportion carter-1994/ATL --compare
        """,
}

_ONE = """The scenario: a bundled id such as carter-1994/AVG, the average city, or a scenario spec. An analysis spec,
    which keeps a scenario with this command's options, may take its place."""
_MANY = """One or more scenarios, or sets of them: bundled ids such as carter-1994/AVG (the average city) or
    carter-1994/cities (all 39), or specs. An analysis spec, which keeps scenarios with this command's options, may take
    their place."""
ONE = Annotated[str, argument("SCENARIO", _ONE)]
MANY = Annotated[list[str], argument("SCENARIO", _MANY)]

_POINTS = "The number of points along each axis, from 2 to 2000. Default: 41."
_ROG_MAX = """The end of the ROG axis, in mmol of carbon per m² or with a unit. If the scenario holds VOC or NOx at
    given levels, it is a factor on the VOC. Default: twice the scenario's ROG input, or a factor of 2."""
_NOX_MAX = """The end of the NOx axis, in mmol/m² or with a unit. If the scenario holds VOC or NOx at given levels, it
    is a factor on the NOx. Default: twice the scenario's NOx input or twice that of the MIR condition, whichever is
    larger, or a factor of 2."""
_RUNS = "The number of random draws, from 2 to 10,000,000. Default: 1000."
_SEED = "The seed of the random numbers. The same seed gives the same result. Default: 0."
_SPREADS = """The relative standard deviation of an input, up to 200%, as in rates=10% for each rate constant. May be
    repeated. Default: aloft-ozone=50%, mixing-height=20%, rog=30%, nox=30% and rates=0%. A scenario with dilution or
    deposition also has dilution=50% or deposition=50%. One that holds species at given levels has held=10% and
    light=20%."""
_SINGLY = "Also vary each input alone, to show how much of the uncertainty it causes."
_INDICATOR = """The indicator that decides whether ozone formation counts as NOx-limited or VOC-limited. i1 is the share
    of HO2 in the NO2 that peroxy radicals make from NO. i2 is the production of peroxides over that of HNO3. Default:
    i2."""
_COMPARE = """Also attribute the ozone in two other ways: by weights like those of CAMx's Ozone Source Apportionment
    Technology (OSAT), and by a run without each source."""
_NOX = """The NOx condition. base keeps the scenario's NOx input. The others search for the NOx input at which the base
    mixture of organic gases has its maximum incremental reactivity (mir), at which peak ozone is highest (moir, maximum
    ozone incremental reactivity), or at which equal relative cuts of organic gases and of NOx lower it equally (ebir,
    equal benefit incremental reactivity)."""
_NOX_INPUT = "The day's total input of NOx, in mmol/m² or with a unit. Default: the scenario's own."
_ROG_INPUT = """The day's total input of reactive organic gases (ROG), in mmol of carbon per m² or with a unit. Default:
    the scenario's own."""
_MECHANISM = """The chemical mechanism to run: a name that `ozref fetch` lists, such as cb6r5, a bundled id, a spec, or
    the folder of an imported mechanism. Default: the scenario's own."""
_BASE_MIXTURE = """The composition of the input of reactive organic gases (ROG): a bundled id such as
    carter-1994/base-rog, or a mixture spec. Default: the scenario's own, or else the mechanism's."""
_MEASURE = """The number that stands for the day's ozone: its peak (peak), its highest 8-hour mean (8h), its integral
    over the run (integrated), the integral of its excess over `--threshold` (above), or the mean net production of O3 +
    NO2 in daylight (production)."""
_USUAL_MEASURE = "Default: peak, or production if the scenario holds ozone at given levels."
_THRESHOLD = """The level of ozone for the measure `above`, which integrates the excess of ozone over it. It is in ppb,
    or has a unit. Default: 120 ppb."""
_BY = """Whether the scale lists the mechanism's model species or real compounds. Default: compound with `--per gram` or
    `--compound`, and otherwise species."""
_COMPOUNDS = """List only this real compound, given by id, name or CAS number. `all` lists every compound that the
    mechanism has. May be repeated."""
_LISTED = "Default: a scale by compound has the mechanism's own list, which for a large mechanism is the common ones."
_PER = """The basis of the scale: moles of ozone per mole of the VOC (mole) or per mole of its carbon (carbon), or grams
    of ozone per gram (gram). Default: mole."""
_RELATIVE = "Divide each reactivity by that of the base mixture of organic gases."
_AMOUNT_REACTED = """Add a finite amount of each VOC: so much that this amount has reacted by the end of the day, such
    as 0.5ppb or 0.5ppbC. A bare number is in ppb. Default: the reactivities are derivatives, which is the limit of a
    small addition."""
_SPECIES = "Report only this model species, such as O3. Repeat the option, or use commas."
_RATES = "Also give the rate of each reaction through the day."
_RTOL = "The solver's relative tolerance, from 1e-10 to 0.1. Default: 1e-4."

# The type, the placeholder and the help, by the argument of the API and in the order of --help.
_OPTIONS: dict[str, tuple[Any, str | None, str]] = {
    "points": (int, "N", _POINTS),
    "rog_max": (str, "AMOUNT", _ROG_MAX),
    "nox_max": (str, "AMOUNT", _NOX_MAX),
    "runs": (int, "N", _RUNS),
    "seed": (int, "N", _SEED),
    "spreads": (list[str], "INPUT=SHARE", _SPREADS),
    "singly": (bool, None, _SINGLY),
    "indicator": (str, "i1|i2", _INDICATOR),
    "compare": (bool, None, _COMPARE),
    "nox": (str, "base|mir|moir|ebir", f"{_NOX} Default: base."),
    "nox_input": (str, "AMOUNT", _NOX_INPUT),
    "rog_input": (str, "AMOUNT", _ROG_INPUT),
    "mechanism": (str, "MECHANISM", _MECHANISM),
    "base_mixture": (str, "MIXTURE", _BASE_MIXTURE),
    "measure": (str, "MEASURE", f"{_MEASURE} {_USUAL_MEASURE}"),
    "threshold": (str, "PPB", _THRESHOLD),
    "by": (str, "species|compound", _BY),
    "compounds": (list[str], "COMPOUND", f"{_COMPOUNDS} {_LISTED}"),
    "per": (str, "mole|carbon|gram", _PER),
    "relative": (bool, None, _RELATIVE),
    "amount_reacted": (str, "AMOUNT", _AMOUNT_REACTED),
    "species": (list[str], "NAME", f"{_SPECIES} Default: all."),
    "rates": (bool, None, _RATES),
    "reference": (bool, None, REFERENCE),
    "rtol": (float, "X", _RTOL),
}
_FLAGS = {"spreads": "--spread", "compounds": "--compound"}
# Where a command's choices or default are its own.
_OWN_HELP = {
    ("scale", "measure"): f"{_MEASURE} Default: peak.",
    ("isopleth", "measure"): f"""What to map: peak ozone (peak), or the mean net production of O3 + NO2 in daylight
        (production). {_USUAL_MEASURE}""",
    ("uncertainty", "nox"): f"""{_NOX} Default: mir, or base if `--nox-input` is given or a scenario holds ozone, NOx or
        organic gases at given levels.""",
    ("uncertainty", "compounds"): f"{_COMPOUNDS} Default: list the model species instead.",
    ("sensitivity", "species"): """Give the sensitivities of only this model species' reactivity. Those of ozone are
        always given, so `--species O3` asks for nothing else, which is far quicker. Repeat the option, or use commas.
        Default: all the species that a scale lists.""",
}


def options_of(command: str) -> dict[str, Any]:
    """The annotation of each option that changes the command's result."""
    hints = {}
    for key, (kind, metavar, text) in _OPTIONS.items():
        if key in OPTIONS[command]:
            declared = option(
                metavar, _OWN_HELP.get((command, key), text), _FLAGS.get(key, f"--{key}".replace("_", "-"))
            )
            hints[key] = Annotated[kind if kind is bool else kind | None, declared]
    return hints
