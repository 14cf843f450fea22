"""ozref sensitivity"""

from . import box_options as box
from .common import Json, Reference, Scheduler, Workers


def command(
    scenario: box.Scenario,
    nox: box.Nox = None,
    nox_input: box.NoxInput = None,
    rog_input: box.RogInput = None,
    mechanism: box.Mechanism = None,
    base_mixture: box.BaseMixture = None,
    measure: box.Measure = None,
    threshold: box.Threshold = None,
    reference: Reference = False,
    rtol: box.Rtol = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output: box.Output = None,
    as_json: Json = False,
) -> None:
    """Find which reactions and inputs control ozone and the reactivities."""
    options = dict(locals())
    box.run("sensitivity", [options.pop("scenario")], progress=True, **options)
