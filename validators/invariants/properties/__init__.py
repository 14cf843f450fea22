"""The properties that a spec can name."""

from . import adjoints, apportionment, budgets, equivalences, reactivities, responses

_ALL = (
    adjoints.adjoint_agrees,
    apportionment.tagging_keeps_ozone, apportionment.copies_add_up, apportionment.contributions_add_up,
    apportionment.identical_sources_equal, apportionment.splitting_splits_share,
    budgets.inert_tracer, budgets.atoms_conserved, budgets.non_negative,
    equivalences.solvers_agree, equivalences.order_irrelevant, equivalences.units_irrelevant,
    reactivities.listing_irrelevant, reactivities.later_days_irrelevant, reactivities.routes_agree,
    responses.mixtures_add_up, responses.nox_levels_ordered,
)  # fmt: skip
PROPERTIES = {each.test.__name__.replace("_", "-"): each for each in _ALL}
