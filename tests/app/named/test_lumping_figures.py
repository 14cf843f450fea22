"""The manual's figures on compounds in the named mechanisms. A failure shows the text that the page should have."""

import re
import shutil

import pytest

import ozref
from ozref.api.inputs.library import open_library
from ozref.api.inputs.specs import find_mechanism
from ozref.engine.compounds.relumping import fitted
from ozref.engine.reading.registry import registry


@pytest.fixture
def named(public, request):
    def mechanism(name):
        if name == "mcm" and not request.config.getoption("slow"):
            pytest.skip("The whole MCM needs --slow.")
        return find_mechanism(open_library(), name)

    return mechanism


@pytest.fixture(scope="module")
def base():
    return open_library().find("carter-1994/base-compounds", "mixture").value


def test_a_quarter_of_the_base_mixtures_carbon_is_in_classes(base):
    carbon = [(own.identified, moles * own.carbons) for own, moles in base.parts]
    assert sum(n for known, n in carbon if not known) / sum(n for _, n in carbon) == pytest.approx(0.25, abs=0.025)


@pytest.mark.parametrize("name", ["cb6r5", "cracmm2", "mcm"])
def test_the_manual_has_the_mapped_shares_of_the_base_mixture(named, base, unsaid, name):
    direct, stand_in, unmapped = fitted(base, named(name), registry()).shares.values()
    assert not unsaid(
        "reference/lumping.md", f"| `{name}` | {100 * direct:.1f} % | {100 * stand_in:.1f} % | {100 * unmapped:g} |"
    )


def test_the_manual_counts_the_compounds_of_the_mcm(named, unsaid):
    lumping = named("mcm").compounds
    assert not unsaid("how-to/importing.md", f"{len(lumping.listed)} of the whole MCM's {len(lumping.members):,}")


def test_the_jump_of_cracmms_alkanes_does_not_drift_from_the_manual(public, unsaid, tmp_path):
    """This only guards against drift: the jump comes from the bins of volatility, and is no property of dodecane."""

    def mir(mechanism):
        alkanes = ["n-undecane", "n-dodecane"]
        scale = ozref.scale("carter-1994/AVG", mechanism=mechanism, nox="mir", per="gram", compounds=alkanes)
        return scale.reactivity.values

    folder = shutil.copytree(public / "cmaq/cracmm2", tmp_path / "files", copy_function=shutil.copyfile)
    path = next(folder.glob("mech*.def"))
    text, count = re.subn(r"(<ROCOXY\w+>[^=]*=) *HO \+", r"\1", path.read_text())
    path.write_text(text)
    edited = ozref.import_files(folder, output=tmp_path / "edited").folder
    assert not unsaid(
        "how-to/importing.md", "is {:.1f} g of ozone per gram, and that of n-dodecane {:.1f}.".format(*mir("cracmm2"))
    )
    assert not unsaid("how-to/importing.md", f"the {count} reactions labelled `ROCOXY`")
    assert not unsaid("how-to/importing.md", "the two MIRs become {:.2f} and {:.1f}.".format(*mir(edited)))


def test_the_general_invariants_hold_for_cb6r5(public, write, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # for any counter-example
    write("city.yaml", "format: 1\nkind: scenario\nextends: carter-1994/AVG\nmechanism: cb6r5\n")
    properties = (
        "inert-tracer, non-negative, units-irrelevant, order-irrelevant, mixtures-add-up, listing-irrelevant, "
        "later-days-irrelevant, routes-agree, nox-levels-ordered, solvers-agree, adjoint-agrees"
    )
    spec = f"format: 1\nkind: invariants\nscenarios: [city.yaml]\nproperties: [{properties}]\nexamples: 1\n"
    assert "all 11 invariants held" in run("verify", "--invariants", write("checks.yaml", spec)).output
