"""A written spec reads back as it was, in ozref and in a YAML library."""

from hypothesis import example, given, settings
from hypothesis import strategies as st
from ruamel.yaml import YAML

from ozref.engine.reading.specs.documents import parse_document
from ozref.output.text import plain
from ozref.output.yaml_text import spec_text

PIECES = [
    *"-?:,[]{}#&*!|>'\"%@`~=.+_ \n\\019edxoaé\xa0\u2028\ufeff😀",
    "true",
    "null",
    "---",
    "<<",
    ".inf",
    "2020-01-01",
]
TEXTS = (st.lists(st.sampled_from(PIECES), max_size=5).map("".join) | st.text(max_size=5)).map(plain)
SCALARS = TEXTS | st.sampled_from([None, True, False, 0, -3, 0.25, 1e-30, 1.5e22])
VALUES = st.recursive(SCALARS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3))


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(st.dictionaries(TEXTS, VALUES, max_size=4))
@example({"k" * 2000: [{"k" * 2000: 1, "b": 2}], "pieces": PIECES, **{piece: piece for piece in PIECES}})
@example({"a": [["x\n  y\n", {"b": "x\n\n"}], " x\ny", "x\n "]})
def test_any_content_reads_back(document):
    text = spec_text(document)
    assert parse_document(text, "file").plain() == document
    assert YAML(typ="safe").load(text) == document


def test_the_layout():
    reactions = [{"equation": "A -> B", "k300": 2.0}, {"rate": "f(a, b)", "loses": {"C": 1}}]
    assert spec_text({"note": "One\ntwo", "vocs": ("NO", "1d5"), "reactions": reactions}) == (
        'note: |-\n  One\n  two\nvocs: [NO, "1d5"]\nreactions:\n'
        "  - {equation: A -> B, k300: 2}\n  - rate: f(a, b)\n    loses: {C: 1}\n"
    )
