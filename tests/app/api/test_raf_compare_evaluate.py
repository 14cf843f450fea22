import pytest

import ozref
from ozref import InputError

EXHAUSTS = "compound,base (mg/mi),test (mg/mi)\nEthene,30,5\nToluene,10,15\n"


def test_raf_is_the_ratio_of_ozone_per_gram(write, run_json, round_scale, tmp_path):
    path = write("exhausts.csv", EXHAUSTS)
    result = run_json("raf", f"{path}:test", f"{path}:base", "--scale", round_scale, "-o", tmp_path / "raf.csv")
    # (5 * 9 + 15 * 4) / 20 against (30 * 9 + 10 * 4) / 40
    assert (result["test"]["reactivity"], result["base"]["reactivity"]) == pytest.approx((5.25, 7.75))
    assert result["raf"] == pytest.approx(5.25 / 7.75)
    assert "round.csv" in (tmp_path / "raf.csv").read_text()


def test_raf_takes_each_file_in_its_own_unit_and_says_what_it_left_out(write, run, round_scale):
    test = write("test.csv", "name,ppbC\nEthylene,2\nMethane,1\nBlob,1\n")
    base = write("base.csv", "name,wt%\nToluene,100\n")
    expected = (28.054 * 9 + 16.043 * 0.01) / (28.054 + 16.043) / 4
    assert ozref.raf(test, base, scale=round_scale).raf == pytest.approx(expected, rel=1e-4)
    output = run("raf", test, base, "--scale", round_scale).output
    assert "Blob" in output
    assert "Methane is counted" in output


def test_raf_puts_a_scale_per_carbon_on_a_mass_basis(write):
    test, base = write("test.csv", "Formaldehyde\n1\n"), write("base.csv", "Ethane\n1\n")
    expected = (3.13 / 30.026) / (0.05 / 15.035)  # Table 2 of Bergin et al. (1995)
    assert ozref.raf(test, base, scale="bergin-1995/mir").raf == pytest.approx(expected, rel=1e-4)


def test_a_base_that_forms_no_ozone_has_no_factor(write):
    path = write("base.csv", "Toluene\n1\n")
    with pytest.raises(InputError, match="forms no ozone"):
        ozref.raf(path, path, scale="carter-1994/moir")


def test_compare_gives_the_statistics_that_bergin_prints(run_json):
    result = run_json("compare", "bergin-1995/spatial-scale", "bergin-1995/mir")
    assert len(result["pairs"]) == 27
    # Tables 5 and 4. They and their inputs are rounded to 0.01.
    assert [result[key] for key in ("slope", "intercept", "r2")] == pytest.approx([1.02, 0.03, 0.91], abs=0.01)
    # The paper's biases all leave out the two compounds that are negative in its peak scale.
    result = run_json("compare", "bergin-1995/peak-scale", "bergin-1995/mir")
    assert (result["bias"], result["bias_std"]) == pytest.approx((0.30, 0.60), abs=0.01)


def test_compare_by_hand(write, run, tmp_path):
    a = write("a.csv", "name,MIR\nEthene,1\nPropene,3\nToluene,2\nBenzene,5\n")
    b = write("b.json", '{"Ethylene": 1, "115-07-1": 2, "甲苯": 3, "Ethane": 1}')
    result = ozref.compare(a, b)
    assert (result.bias, result.bias_std) == pytest.approx((0, 0.4))  # of 0, 0.4 and -0.4
    assert (result.slope, result.intercept, result.r2, result.rank_correlation) == pytest.approx((0.5, 1, 0.25, 0.5))
    assert (result.only_a, result.only_b) == (("Benzene",), ("Ethane",))
    assert "A = 0.500 B + 1.00" in run("compare", a, b, "-o", tmp_path / "c.svg", "-o", tmp_path / "c.csv").output
    assert "3 compounds" in (tmp_path / "c.svg").read_text()


def test_compare_converts_to_the_basis_of_the_first(write):
    masses = {"Ethene": 28.054, "Propene": 42.081, "Toluene": 92.141}
    a = write("a.csv", "name,MIR (g/g)\n" + "".join(f"{name},{47.997 / mass}\n" for name, mass in masses.items()))
    b = write("b.csv", "name,MIR (mol/mol)\n" + "".join(f"{name},1\n" for name in masses))
    result = ozref.compare(a, b)
    assert (result.bias, result.slope, result.intercept) == pytest.approx((0, 1, 0), abs=1e-4)


def test_too_few_shared_compounds_are_refused(write, round_scale):
    with pytest.raises(InputError, match="share 1 compounds"):
        ozref.compare(round_scale, write("b.csv", "name,MIR\nEthene,1\nEthane,2\n"))


# The pairs are 60 against 40 and 30 against 50.
BY_HAND = {"n": 2, "mnb": (0.5 - 0.4) / 2, "mne": (0.5 + 0.4) / 2, "mfb": (0.4 - 0.5) / 2, "mfe": (0.4 + 0.5) / 2}


def test_evaluate_pairs_two_files_by_time_name_and_unit(write, run_json, tmp_path):
    model = write("m.csv", "time,O3 (ppm)\n2024-07-01T01:00,0.06\n2024-07-01T02:00,0.03\n2024-07-01T03:00,0.05\n")
    observed = write("o.csv", "date;Ozone (ppb);NO2\n2024/7/1 3:00;-999;1\n2024/7/1 2:00;50;1\n2024/7/1 1:00;40;1\n")
    result = run_json("evaluate", model, observed, "-o", tmp_path / "e.svg")
    assert result["statistics"] == {"Ozone": pytest.approx(BY_HAND)}
    assert "left out 1 pairs for a missing value" in " ".join(result["notes"])
    assert "MFB -5.0 %" in (tmp_path / "e.svg").read_text()


def test_evaluate_rounds_a_statistic_just_below_100_percent_like_any_other(write, run):
    path = write("both.csv", "site,O3 model,O3 obs\nA,199.97,100\n")  # MNB and MNE are 99.97 %
    assert run("evaluate", path).output.count("100.0 %") == 2


def test_evaluate_takes_one_file_and_a_threshold(write, run):
    path = write("both.csv", "site,O3 model,O3 obs\nA,60,40\nB,30,50\nC,10,90\nD,90,10\n")
    assert ozref.evaluate(path, threshold=20).statistics.loc["O3"].to_dict() == pytest.approx(BY_HAND)
    assert "45.0 %" in run("evaluate", path, "--threshold", 20).output


@pytest.mark.parametrize(
    ("observed", "cause"),
    [
        ("time,O3 (ppb)\n01/07/2024,40\n02/07/2024,50\n", "No sample is in both files"),
        ("time,O3 (ug/m3)\n2024-07-01,40\n2024-07-02,50\n", "Convert one of them"),
        ("time,O3 (ppb)\n2024-07-01,40\n2024-07-01,50\n", "there twice"),
        ("time,O3 (ppb)\n2024-07-01,0\n2024-07-02,N.D.\n", "No pair of values is left"),
    ],
)
def test_evaluate_refuses_what_cannot_be_paired(write, observed, cause):
    with pytest.raises(InputError, match=cause):
        ozref.evaluate(write("m.csv", "time,O3 (ppb)\n2024-07-01,60\n2024-07-02,30\n"), write("o.csv", observed))


@pytest.mark.parametrize("others", [["NO2"], ["NO2", "Toluene", "Ethene"]])
def test_evaluate_keeps_the_species_of_a_long_table_apart(write, others):
    rows = "".join(f"{time},{name},3,2\n" for name in others for time in ("08:00", "09:00"))
    path = write("long.csv", f"time,species,model,obs\n08:00,O3,60,40\n09:00,O3,30,50\n{rows}")
    for sources in ([path], [f"{path}:model", f"{path}:obs"]):
        statistics = ozref.evaluate(*sources).statistics
        assert statistics.loc["O3"].to_dict() == pytest.approx(BY_HAND)
        assert statistics["mnb"].drop("O3").to_dict() == dict.fromkeys(others, 0.5)


def test_evaluate_says_when_it_takes_the_partners_unit(write):
    result = ozref.evaluate(write("both.csv", "site,O3 model,O3 obs (ug/m3)\nA,60,40\nB,30,50\n"))
    assert result.notes == ("O3: only one side states a unit, so both are taken to be in ug/m3.",)
