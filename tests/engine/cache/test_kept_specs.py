"""Whatever the cache holds, specs mean what their files say now."""

import dataclasses
import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import ozref
from ozref.api.inputs.library import open_library
from ozref.engine.model.errors import Problems
from ozref.engine.reading import registry, store
from ozref.engine.reading.specs import keeping, library, parsing, schemas
from ozref.engine.reading.specs.library import Library
from ozref.engine.reading.specs.studies import Study

FILES = {
    "study": "kind: study\nid: own\ntitle: Own",
    "parent": """kind: mechanism
units: {concentration: ppm, time: min}
species: {O3: {O: 3}, NO: {N: 1, O: 1}, NO2: {N: 1, O: 2}, ETH: {C: 2}}
photolysis: light
compounds: lumps
base_mixture: blend
reactions:
  - {label: a, equation: NO + O3 -> NO2, rate: 26 * T / 298}
  - {label: b, equation: NO2 + hv -> NO + O3, photolysis: J}""",
    "mechanism": "kind: mechanism\nextends: parent\nreactions:\n  - {label: c, equation: ETH + O3 ->, k300: 0.25}",
    "twice": "kind: mechanism\nextends: mechanism\nreactions:\n  - {label: d, equation: ETH + O3 ->, k300: 0.25}",
    "light": "kind: photolysis\nzenith: {unit: deg, values: [0, 80]}\nunit: 1/min\nrates: {J: [0.5, 0.125]}",
    "lumps": "kind: compounds\nmechanism: parent\ncompounds:\n  E: {name: Ethene, formula: C2H4, species: {ETH: 1}}",
    "blend": "kind: mixture\ncompounds: lumps\nunit: mol/molC\namounts: {E: 0.5}",
    "printed": "kind: table\ntitle: Printed\nsource: {report: none}\nunit: g/g",
    "scale": "kind: scale\ntitle: Scale\nunit: g/g\ntable: printed\ncolumn: MIR\ncompounds: lumps",
}


@pytest.fixture
def study(write, cache):
    for name, text in FILES.items():
        write(f"own/{name}.yaml", f"format: 1\n{text}\n")
    return write("own/printed.csv", "id,MIR\nE,9.0\n").parent


def value(folder, name="mechanism"):
    return open_library().find(folder / f"{name}.yaml").value


def written_out(value, seen):
    """All of a value, with its types and its order, and with which of its parts are one and the same."""
    if isinstance(value, np.ndarray):
        return str(value.dtype), value.shape, value.tobytes()
    if dataclasses.is_dataclass(value):
        if type(value).__eq__ is object.__eq__:
            if id(value) in seen:
                return seen[id(value)]
            seen[id(value)] = len(seen)
        return type(value), [written_out(getattr(value, field.name), seen) for field in dataclasses.fields(value)]
    if isinstance(value, dict | list | tuple):
        return type(value), [written_out(i, seen) for i in (value.items() if isinstance(value, dict) else value)]
    return type(value), sorted(value) if isinstance(value, frozenset) else repr(value)


def forbid_reading(monkeypatch):
    read = library._read
    monkeypatch.setattr(parsing, "parse_yaml", lambda _, file: pytest.fail(f"{file} is parsed again."))
    monkeypatch.setattr(library, "_read", lambda s: pytest.fail(s.id) if s.kind in keeping.KINDS else read(s))


@pytest.mark.long
def test_every_bundled_spec_is_the_same_read_or_restored(cache, monkeypatch):
    def everything():
        own, problems, seen = open_library(), Problems(), {}
        specs = [spec for study in own.bundled.values() for spec in own.specs_of(study, schemas.kinds(), problems)]
        assert not problems.found
        values = {spec: written_out(spec.value, seen) for spec in specs if spec.kind in keeping.KINDS}
        assert {spec.kind for spec in values} == set(keeping.KINDS)
        return [(s.id, s.kind, s.root, values.get(s), [(k, other.id) for k, other in s.needs.items()]) for s in specs]

    read = everything()
    forbid_reading(monkeypatch)
    for one, other in zip(read, everything(), strict=True):
        assert one == other
        assert repr(one[2].plain()) == repr(other[2].plain())  # 1 is not 1.0


def test_the_registry_is_the_same_read_or_restored(cache):
    registry.registry.__wrapped__()
    read, restored = vars(registry.read_registry()), vars(registry.registry.__wrapped__())
    assert vars(read.pop("families")) == vars(restored.pop("families"))
    del restored["remembered"]  # the way to the cache, and no data
    assert written_out(read, {}) == written_out(restored, {})


@pytest.mark.parametrize(
    ("file", "old", "new", "name", "part", "before", "after"),
    [
        ("mechanism.yaml", "0.25", "0.75", "mechanism", lambda m: m.reactions[2].rate.k300, 0.25, 0.75),
        ("parent.yaml", "{C: 2}", "{C: 3}", "mechanism", lambda m: m.carbons("ETH"), 2, 3),
        ("light.yaml", "0.5,", "0.7,", "mechanism", lambda m: m.reactions[1].rate.rates[0], 0.5, 0.7),
        ("lumps.yaml", "ETH: 1", "ETH: 4", "mechanism", lambda m: m.base_mixture.species["ETH"], 0.5, 2),
        ("blend.yaml", "0.5", "0.4", "mechanism", lambda m: m.base_mixture.species["ETH"], 0.5, 0.4),
        ("printed.csv", "9.0", "8.0", "scale", lambda s: s.values["E"], 9, 8),
        ("study.yaml", "own", "our", "mechanism", lambda m: m.compounds.id, "own/lumps", "our/lumps"),
    ],
)
def test_a_change_behind_a_spec_counts_even_with_the_same_size_and_date(
    study, edit, file, old, new, name, part, before, after
):
    assert [part(value(study, name)) for _ in range(2)] == [before] * 2
    was = (study / file).stat()
    edit(study / file, old, new)
    os.utime(study / file, ns=(was.st_atime_ns, was.st_mtime_ns))
    assert [part(value(study, name)) for _ in range(2)] == [after] * 2
    edit(study / file, new, old)
    assert part(value(study, name)) == before


def test_a_file_that_goes_or_appears_counts(study, write):
    value(study)
    twin = write("own/more/light.yaml", (study / "light.yaml").read_text().replace("0.5,", "0.7,"))
    with pytest.raises(ozref.InputError, match="The name 'light' is also that of"):
        value(study)
    (study / "light.yaml").unlink()
    assert value(study).reactions[1].rate.rates[0] == 0.7
    twin.unlink()
    with pytest.raises(ozref.InputError, match="Unknown photolysis 'light'"):
        value(study)


def test_named_data_counts_with_its_credit_until_a_folder_takes_its_place(study, write, tmp_path, edit):
    class Named:
        kinds = {"other": "mechanism"}  # noqa: RUF012

        def __init__(self, credit):
            self.study = lambda name: Study(name, (study,), credit=credit)

    path = write("elsewhere/mine.yaml", "format: 1\nkind: mechanism\nextends: other\n")
    for credit in ("By A", "By A", "By B"):
        assert Library(resolver=Named(credit)).open(path).value.credits == (credit,)
    edit(shutil.copytree(study, tmp_path / "elsewhere/other") / "mechanism.yaml", "0.25", "0.75")
    mine = Library(resolver=Named("By B")).open(path).value
    assert (mine.credits, mine.reactions[2].rate.k300) == ((), 0.75)


def test_a_copy_has_its_own_paths_and_is_not_parsed_again(study, tmp_path, monkeypatch):
    ozref.lint(study)
    copy = shutil.copytree(study, tmp_path / "copy")
    monkeypatch.setattr(parsing, "parse_yaml", None)
    assert str(value(copy).reactions[0].place) == f"{copy / 'parent.yaml'}:9"
    assert value(copy).lineage[0] == str(copy / "mechanism.yaml")
    monkeypatch.chdir(copy)
    assert str(value(Path()).reactions[0].place) == "parent.yaml:9"
    assert [(p.file, p.line, p.rule) for p in ozref.lint(".")] == [("twice.yaml", 5, "duplicate-reaction")]


def test_parts_are_shared_when_one_spec_is_restored_and_another_read(study, edit):
    value(study)
    edit(study / "mechanism.yaml", "0.25", "0.75")
    for _ in range(2):
        own = open_library()
        child, parent, light = (own.find(study / f"{name}.yaml").value for name in ("mechanism", "parent", "light"))
        assert child.reactions[1].rate is light["J"]
        assert child.reactions[0].rate.scope is parent.reactions[0].rate.scope
        assert child.base_mixture.lumping is child.compounds is parent.compounds


def damage(change):
    def to(cache, monkeypatch):
        for file in (cache / "checked").iterdir():
            file.write_bytes(change(file.read_bytes()))

    return to


def swapped(cache, monkeypatch):
    files = sorted((cache / "checked").iterdir())
    for file, content in zip(files, [file.read_bytes() for file in [*files[1:], files[0]]], strict=True):
        file.write_bytes(content)


def failing(code, share):
    def to(cache, monkeypatch):
        def write_bytes(path, data):
            if share:
                real(path, data[: int(share * len(data))])
            raise OSError(code, os.strerror(code))

        for file in sorted((cache / "checked").iterdir())[::2]:
            file.unlink()
        real = Path.write_bytes
        monkeypatch.setattr(Path, "write_bytes", write_bytes)

    return to


def in_the_way(cache, monkeypatch):
    shutil.rmtree(cache)
    cache.write_text("A file.")


STATES = {
    "warm": lambda cache, monkeypatch: None,
    "a digit changed": damage(lambda data: data.replace(b"0.25", b"0.75").replace(b"0.5", b"0.9")),
    "truncated": damage(lambda data: data[:-4]),
    "emptied": damage(lambda data: b""),
    "swapped": swapped,
    "read-only": failing(errno.EROFS, 0),
    "full": failing(errno.ENOSPC, 0.5),
    "not a folder": in_the_way,
}


@pytest.mark.parametrize("state", STATES)
def test_values_errors_and_warnings_are_the_same_with_any_cache(study, write, cache, monkeypatch, state):
    write("own/misspelt.yaml", "format: 1\nkind: mixture\nunit: mol/molC\namonts: {}\n")
    write("own/unknown.yaml", "format: 1\nkind: mechanism\nextends: parent\nvocs: [ETHH]\n")

    def outcome():
        return ozref.lint(study), written_out([value(study), value(study, "scale")], {})

    cold = outcome()
    assert {problem.severity for problem in cold[0]} == {"error", "warning"}
    STATES[state](cache, monkeypatch)
    assert [outcome(), outcome()] == [cold] * 2
    assert not list(cache.glob("checked/*draft*"))


def test_another_version_uses_no_entry(study, monkeypatch):
    value(study)
    monkeypatch.setattr(store, "VERSION", ("the next release",))
    monkeypatch.setattr(store, "_checked_at", None)
    forbid_reading(monkeypatch)
    with pytest.raises(pytest.fail.Exception, match="is parsed again"):
        value(study)


def test_nothing_is_kept_once_the_code_has_changed_under_the_process(study, cache, monkeypatch):
    monkeypatch.setattr(store, "_version", lambda: ("the next release",))
    monkeypatch.setattr(store, "_checked_at", -np.inf)
    assert len(value(study).reactions) == 3
    assert not cache.exists()


@pytest.mark.long
def test_two_processes_fill_one_cache_and_a_third_needs_no_parser(study):
    script = (
        "import sys; from ozref.api.inputs.library import open_library;"
        "print(open_library().find(sys.argv[1]).value.reactions[2].rate.k300,"
        " sorted({'ruamel.yaml', 'jsonschema'} & sys.modules.keys()))"
    )
    command = [sys.executable, "-c", script, study / "mechanism.yaml"]
    both = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    assert [process.communicate()[0].split()[0] for process in both] == ["0.25"] * 2
    assert subprocess.run(command, capture_output=True, text=True).stdout == "0.25 []\n"
