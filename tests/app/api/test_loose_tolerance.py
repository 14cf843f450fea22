"""A tolerance at which the solver can go astray is accepted, with a note."""

import pytest

import ozref

CALLS = {
    "simulate": {},
    "scale": {},
    "isopleth": {"points": 3},
    "apportion": {},
    "sensitivity": {"species": ["ETH"]},
    "uncertainty": {"runs": 4, "seed": 1, "spreads": {"rates": "20%"}},
}


@pytest.mark.parametrize("name", CALLS)
def test_a_loose_tolerance_is_the_first_note(name):
    first, *others = getattr(ozref, name)("carter-1994/AVG", rtol=0.01, **CALLS[name]).notes.splitlines()
    assert first.startswith("An 'rtol' of 0.01 is too loose") and first not in others


@pytest.mark.parametrize(("rtol", "is_noted"), [(None, False), (3e-3, False), ("4e-3", True), ("10 %", True)])
def test_the_note_starts_above_3e_3(rtol, is_noted):
    assert ("too loose" in ozref.simulate("carter-1994/AVG", rtol=rtol).notes) == is_noted
