import pytest

import ozref

# Round values in g/g, so that every total can be worked out in the head.
ROUND_SCALE = 'name,MIR (g/g)\nEthene,9\nToluene,4\nm-Xylene,10\np-Xylene,6\n"1,3-Butadiene",12\nMethane,0.01\n'


@pytest.fixture
def round_scale(write):
    return write("round.csv", ROUND_SCALE)


@pytest.fixture
def potential(write, round_scale):
    """`ofp` of a text, on the round scale and in µg/m³ unless told otherwise."""

    def of(text, encoding="utf-8", **options):
        return ozref.ofp(write("voc.csv", text, encoding), **{"scale": round_scale, "unit": "ug/m3", **options})

    return of
