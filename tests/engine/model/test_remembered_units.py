"""Units mean what they mean to pint, whether it is asked or the cache is."""

import pint
import pytest

from ozref.engine.model import unit_facts, units
from ozref.engine.model.errors import InputError

QUESTIONS = (unit_facts.parsed, unit_facts.formatted, unit_facts.dimensions, unit_facts.conversion, unit_facts.parts)


def forget():
    for function in (*QUESTIONS, units.unit, units._conversion, units._ratio):
        function.cache_clear()


@pytest.fixture
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("OZREF_CACHE_DIR", str(tmp_path))
    forget()
    return tmp_path


def answers():
    with pytest.raises(InputError, match="not a known unit"):
        units.unit("smoot")
    with pytest.raises(InputError, match="cannot be converted"):
        units.convert(1, "ppbC", "ppb")
    speed = units.unit("km") / units.unit("h")
    return units.quantity("68 degF", "K"), units.convert(36, speed, "m/s"), units.unit_text(speed**2), str(speed)


EXPECTED = pytest.approx(293.15), pytest.approx(10), "km^2/h^2", "kilometer / hour"


def test_pint_is_asked_once(empty_cache, monkeypatch):
    assert (first := answers()) == EXPECTED
    forget()
    monkeypatch.setattr(unit_facts, "_registry", lambda: pytest.fail("pint was asked again."))
    assert answers() == first


def test_damaged_answers_are_asked_again(empty_cache):
    answers()
    files = list(empty_cache.rglob("unit-*"))
    assert files
    for file in files:
        file.write_bytes(file.read_bytes().replace(b"1", b"7"))
    forget()
    assert answers() == EXPECTED


def test_a_second_prefix_is_refused_whatever_came_before(empty_cache):
    assert units.convert(1, "kft", "m") == pytest.approx(304.8)
    with pytest.raises(InputError, match="not a known unit"):
        units.unit("mkilofoot")


def test_products_are_those_of_pint(empty_cache):
    theirs = pint.get_application_registry()
    for a, b in [("mmol/m^2", "m"), ("µg/m^3", "m^3/µg"), ("lb/acre", "1/day"), ("hPa", "cm^3/K"), ("1", "%")]:
        own = units.unit(a) * units.unit(b) ** 2 / units.unit("min") ** 0.5
        peer = theirs.Unit(a) * theirs.Unit(b) ** 2 / theirs.Unit("min") ** 0.5
        assert (str(own), own.dimensionality) == (str(peer), dict(peer.dimensionality))
    assert units.unit("m*s") / units.unit("s*m") == units.unit("1") != units.unit("%")
    assert units.unit("%").dimensionless and units.unit("ft").is_compatible_with(units.unit("km"))
    assert not units.unit("ppbC").dimensionless and not units.unit("ft").is_compatible_with(units.unit("h"))
