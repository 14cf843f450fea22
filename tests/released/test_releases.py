"""Holds today's ozref to the record of each release. `record.py` says how a record is made."""

import copy
import json
import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

import ozref

HERE = Path(__file__).parent
record = SimpleNamespace(**runpy.run_path(str(HERE / "record.py")))
RELEASES = {file.parent.name: json.loads(file.read_text("utf-8")) for file in sorted(HERE.glob("*/record.json"))}
FIRST = "018b604"
each_release = pytest.mark.parametrize("release", RELEASES)


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """A copy of each release's files."""
    folder = tmp_path_factory.mktemp("released")
    return {release: shutil.copytree(HERE / release / "stored", folder / release) for release in RELEASES}


@each_release
def test_exported_names_keep_their_parameters_and_members(release):
    then = RELEASES[release]
    ids = {spec for own in then["specs"].values() for spec in own}
    assert record.broken_names(then["names"], record.names(), ids) == []


@each_release
def test_commands_keep_their_arguments_and_flags(release):
    assert record.broken_commands(RELEASES[release]["commands"], record.commands()) == []


@each_release
def test_specs_keep_their_keys_and_choices(release, tmp_path):
    then, now = RELEASES[release]["spec_keys"], record.spec_keys(tmp_path / "study")
    assert [kind + key for kind, keys in then.items() for key in keys if key not in now.get(kind, ())] == []


@each_release
def test_bundled_ids_lead_from_a_users_spec_to_the_same_kind(release, tmp_path):
    assert record.unresolved(RELEASES[release]["specs"], tmp_path / "user") == []


@each_release
def test_a_results_file_can_name_the_same_values(release):
    assert record.spelt_out(RELEASES[release]["value_ids"]) - set(ozref.results_template()["id"]) == set()


@pytest.mark.parametrize(
    ("release", "call"), [(name, call) for name, then in RELEASES.items() for call in then["calls"]]
)
def test_a_call_on_stored_files_gives_the_same_fields_and_numbers(release, call, stored, monkeypatch):
    monkeypatch.chdir(stored[release])
    assert record.broken_call(RELEASES[release]["calls"][call], record.outcome(call)) == []


@pytest.mark.long
@pytest.mark.parametrize("note", sorted({note for then in RELEASES.values() for note in then["specs"]["study"]}))
def test_a_copy_of_a_bundled_study_verifies(note, tmp_path, run):
    study = note.partition("/")[0]
    run("new", tmp_path / "copy", "--from", study)
    if any(table.startswith(f"{study}/") for then in RELEASES.values() for table in then["value_ids"]):
        assert ozref.verify(tmp_path / "copy").passed
    else:
        run("lint", tmp_path / "copy")


@each_release
def test_a_record_calls_every_function_command_and_metric(release):
    then = RELEASES[release]
    calls = "\n".join(then["calls"])
    cases = "".join(file.read_text("utf-8") for file in (HERE / release / "stored" / "metrics").glob("*.yaml"))
    assert [name for name in then["names"] if name.islower() and f"ozref.{name}(" not in calls] == []
    assert [name for name in then["commands"] if name != "ozref" and f"ozref {name} " not in calls] == []
    assert [metric for metric in then["specs"]["metric"] if f"{{spec: {metric}}}" not in cases] == []


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (lambda now: now.pop("raf"), "raf is gone"),
        (lambda now: now["Verification"]["members"].remove("passed"), "Verification has lost passed"),
        (lambda now: now["InputError"]["bases"].remove("ValueError"), "InputError has lost ValueError"),
        (lambda now: now["scale"]["parameters"].pop("per"), "scale has lost the parameter per"),
        (lambda now: now["scale"]["parameters"]["per"].update(default="None"), "scale has another default for per"),
        (lambda now: now["compare"]["parameters"]["a"].update(position=1), "compare takes a in another way or place"),
        (lambda now: now["ofp"]["parameters"].update(x={"kind": "KEYWORD_ONLY"}), "ofp needs the new parameter x"),
        (lambda now: now["ofp"]["parameters"].update(x={"kind": "KEYWORD_ONLY", "default": "0"}), None),
    ],
)
def test_a_change_to_the_api_is_a_fault_unless_it_is_an_addition(damage, fault):
    now = copy.deepcopy(RELEASES[FIRST]["names"])
    damage(now)
    assert record.broken_names(RELEASES[FIRST]["names"], now) == ([fault] if fault else [])


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (lambda now: now.pop("raf"), "raf is gone"),
        (lambda now: now["scale"].pop("-o"), "scale has lost -o"),
        (lambda now: now["scale"]["--per"].append("required"), "scale now needs --per"),
        (lambda now: now["scale"]["--compound"].clear(), "scale takes --compound only once"),
        (lambda now: now["scale"]["--relative"].clear(), "scale has changed whether --relative takes a value"),
        (lambda now: now["scale"].update({"--new": []}), None),
    ],
)
def test_a_change_to_a_command_is_a_fault_unless_it_is_an_addition(damage, fault):
    now = copy.deepcopy(RELEASES[FIRST]["commands"])
    damage(now)
    assert record.broken_commands(RELEASES[FIRST]["commands"], now) == ([fault] if fault else [])


@pytest.mark.parametrize(
    "damage",
    [
        lambda then: then.update(end="exit status 1"),
        lambda then: then["types"].update({".lost": "float"}),
        lambda then: then["types"].update({".raf": "str"}),
        lambda then: then["values"].update({".raf": then["values"][".raf"] * (1 + 1e-8)}),
        lambda then: then["files"]["out.csv"].reverse(),
        lambda then: then["files"].update({"out.xlsx": []}),
    ],
)
def test_a_call_that_differs_from_its_record_is_a_fault(damage, stored, monkeypatch):
    monkeypatch.chdir(stored[FIRST])
    call = "ozref raf tables/exhaust.csv:M85 tables/exhaust.csv:gasoline -o out.csv"
    then = copy.deepcopy(RELEASES[FIRST]["calls"][call])
    damage(then)
    assert len(record.broken_call(then, record.outcome(call))) == 1


@pytest.mark.parametrize("kind", ["metric", "scenario", "table"])
def test_an_id_that_is_lost_or_of_another_kind_is_a_fault(kind, tmp_path):
    assert len(record.unresolved({kind: ["carter-1994/lost", "carter-1994/mechanism"]}, tmp_path / "user")) == 2
