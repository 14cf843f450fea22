"""What can be packed comes back exactly, and nothing else can be made."""

import dataclasses
import json
import pickle
from pathlib import Path

import numpy as np
import pytest

from ozref.engine.cache.versions import digest_of, installed
from ozref.engine.model.errors import Place
from ozref.engine.reading import packing, store
from ozref.engine.reading.packing import Unpackable, pack, unpack


def test_values_that_are_equal_but_not_alike_stay_apart():
    values = [1, 1.0, True, "1", 0.0, -0.0, False, None, np.float64(1), float("inf"), float("nan"), 5e-324, 10**30]
    values += ["a\nb", "\ud83d\ude00", "😀", b"\n\0", (), [], {1: (2,), "1": [2]}, frozenset("a"), Place("f", 1)]
    values += [np.array([[0.1, -0.0]]).T, np.array([], "i4"), np.array(True)]
    assert repr(unpack(pack(values)[0])[0]) == repr(values)


@pytest.mark.parametrize(
    "value", [print, Path("a"), {1}, np.array([print]), np.array(["a"]), type("P", (Place,), {})()]
)
def test_what_is_not_listed_is_refused(value):
    with pytest.raises(Unpackable):
        pack([value])


def test_the_listed_classes_only_hold_their_fields():
    for own in packing.CLASSES:
        assert own.__dataclass_params__.frozen and not hasattr(own, "__post_init__")
        assert all(field.init and not field.kw_only for field in dataclasses.fields(own))


def test_bytes_that_are_no_packed_value_make_nothing():
    array = pack(np.zeros(1))[0]
    beyond = json.dumps([0, 0, 1, []]).encode() + b"\n" + np.array([len(packing._MAKERS), 0], "<i4").tobytes()
    for data in (pickle.dumps(Place()), array.replace(b"<f8", b"O"), beyond, array[:-3], b"", b"[" * 100_000 + b"\n"):
        with pytest.raises(Unpackable):
            unpack(data)


def test_a_value_is_made_once_for_each_key(cache):
    made = []
    for key in (1, 2, 1, "1"):
        assert store.remembered("trial", key, lambda key=key: made.append(key) or [key]) == [key]
    assert made == [1, 2, "1"]


def test_the_version_follows_content_and_names_but_not_place_or_bytecode(write, tmp_path):
    def version(folder, files):
        for name, text in files.items():
            write(f"{folder}/{name}", text)
        return digest_of(tmp_path / folder)

    usual = {"a.py": "1", "in/b.json": "2"}
    assert version("one", usual) == version("two", usual | {"__pycache__/a.py": "3"})
    others = [usual | {"in/b.json": "3"}, usual | {"c.csv": ""}, {"a.py": "1", "b.json": "2"}, usual]
    assert len({version(str(number), files) for number, files in enumerate(others)}) == 4


def test_the_version_has_the_libraries_that_parse(write, tmp_path, monkeypatch):
    assert f"numpy-{np.__version__}.dist-info" in store.VERSION
    assert all(any(part.lower().startswith(name) for part in store.VERSION) for name in store._LIBRARIES)
    monkeypatch.syspath_prepend(tmp_path)
    versions = {write("Some.egg-info/PKG-INFO", f"Version: {number}") and installed("some") for number in (1, 2)}
    assert len(versions) == 2
