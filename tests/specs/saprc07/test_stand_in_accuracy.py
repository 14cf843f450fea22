"""How near a stand-in's reactivity is to the compound's own, where SAPRC-07 has reactions for both."""

from dataclasses import replace

import numpy as np

import ozref
from ozref.engine.compounds.assigning import assign
from ozref.engine.model.lumping import Lumping
from ozref.engine.reading.registry import registry


def test_the_errors_of_stand_ins_do_not_drift_from_the_manual(study, spec, root):
    """This only guards against drift: the errors are measured, and no source says how small they should be."""
    mechanism = spec("mechanism.yaml", "mechanism")
    members, listed = mechanism.compounds.members, registry().families.listed
    per_mole = ozref.scale("carter-1994/AVG", mechanism=study / "mechanism.yaml", nox="mir", by="compound")
    value = per_mole.reactivity.to_series()
    kept = {key: lump for key, lump in members.items() if lump.compound.id in listed and lump.reactions}
    others = [key for key, lump in members.items() if key not in kept and lump.compound.cas and lump.reactions]
    poorer = replace(mechanism, compounds=Lumping("poorer", kept))
    found = zip(others, assign([members[key].compound for key in others], poorer, registry()), strict=True)
    pairs = [
        (sum(n * value[k] for k, n in own.members.items()), value[key]) for key, own in found if own.how == "stand-in"
    ]
    errors = np.array([abs(guess - own) / abs(own) for guess, own in pairs])
    near = np.mean([0.5 < guess / own < 2 for guess, own in pairs])
    page = " ".join((root / "docs/reference/lumping.md").read_text(encoding="utf-8").split())
    for said in (
        f"for {len(errors)} other compounds",
        f"by {100 * np.median(errors):.0f} % in the median, and is within a factor of two for {100 * near:.0f} %",
    ):
        assert said in page, said
