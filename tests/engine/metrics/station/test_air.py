"""What a table must have for its days to be run, and what is said if it falls short."""

import io

import numpy as np
import pandas as pd
import pytest

from ozref import InputError
from ozref.api.inputs.library import open_library
from ozref.api.inputs.specs import mechanism_spec
from ozref.engine.metrics.station.air import clock_warnings, station_days
from ozref.engine.reading.station.table import StationFacts, measurements, read_table
from ozref.engine.reading.tables.sources import open_book

WAVE = np.sin(2 * np.pi * (np.arange(48) - 9) / 24)


def measured(hours=48, **ppb):
    columns = {f"{name} (ppb)": own for name, own in ({"O3": 40 + 25 * WAVE, "Toluene": 1} | ppb).items()}
    table = pd.DataFrame({"time": pd.date_range("2024-07-01", periods=48, freq="h"), **columns})[:hours]
    text, facts = table.to_csv(index=False).replace("jNO2 (ppb)", "jNO2 (1/s)"), StationFacts((35.0, 0.0), 0.0)
    return measurements(read_table(open_book(io.StringIO(text), "table"), facts), None, facts)


def notes(table):
    mechanism, weather = (
        mechanism_spec(open_library(), "carter-1994/mechanism").value,
        {"temperature": 298, "pressure": 1e5},
    )
    return " ".join(station_days(table, mechanism, {"Toluene": 1}, {}, weather | {"humidity": 50}, True).notes)


def test_no_alone_is_refused_and_a_column_that_may_be_no2_is_named():
    with pytest.raises(InputError, match=r"(?s)NO but no NO2 or NOx.*perhaps NO2 or NOx: 'NO2_CAPS"):
        notes(measured(NO=2, NO2_CAPS=10))


def test_no2_alone_is_warned_of_only_where_daylight_has_little_ozone():
    low, warning = 30 + 29 * np.roll(WAVE, 3), "Warning: NO2 is held without NO"
    assert warning in notes(measured(NO2=10, O3=low))
    assert warning not in notes(measured(NO2=10)) + notes(measured(NO2=10, NO=2, O3=low))


def test_a_day_that_is_lost_to_a_fault_says_so():
    ozone, why = 40 + 25 * WAVE, r"Not every gap is an empty cell.*dead instrument.*O3 \(8\).*--fill none"
    ozone[8:16] = 0
    with pytest.raises(InputError, match=why):
        notes(measured(24, NOx=10, O3=ozone))
    assert "Not every gap is an empty cell" in notes(measured(NOx=10, O3=ozone))


def test_light_that_never_changes_is_warned_of():
    assert "jNO2 hardly changes" in " ".join(clock_warnings(measured(NOx=10, jNO2=0.008)))
