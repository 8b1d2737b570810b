"""Whatever is typed, the answer is a finite result or a refusal."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.named_sections import THESIS
from tests.properties import strategies as any_
from xl_composite import Refusal
from xl_composite.udfs import COLCHECK, FIRE_TABLE, FUNCTIONS, NPLRD, NFIRD_AnnexG

numbers = st.sampled_from(["0", "1", "0.5", "4", "20", "50", "300", "1e9", "9" * 400, "-3", "1,5", "٣"])
FORMS = [
    *(
        "PEC",
        "FEC",
        "RC",
        "CF",
        "PROP",
        "HEB{}",
        "HD{}x{}",
        "I{}x{}x{}x{}",
        "CHS{}x{}",
        "RHS{}x{}x{}",
        "{}x{}",
        "D{}",
    ),
    *(
        "S{}",
        "C{}",
        "B{}",
        "{}Ø{}",
        "{}Ø{}({};{})",
        "u={}",
        "u1={}",
        "r={}",
        "fy={}",
        "fck={}",
        "Ecm={}",
        "A={}",
        "Iy={}",
    ),
]
word = st.builds(str.format, st.sampled_from(FORMS), numbers, numbers, numbers, numbers)
words = st.lists(word | st.text(max_size=4), max_size=6).map(" ".join)
section_text = words | st.builds("{} {}".format, any_.sections, word) | st.text()
option = st.builds(
    "{}={}".format, st.sampled_from(["gamma_a", "phi_t", "interaction", "x", ""]), numbers | st.text()
)
code_text = st.lists(st.sampled_from(["EN", "ENV", "CM66"]) | option | st.text(), max_size=3).map(" ".join)


def sound(table):
    return all(isinstance(cell, Refusal | str) or math.isfinite(cell) for row in table for cell in row)


@given(st.lists(section_text, min_size=8, max_size=8))
def test_any_section_text(texts):
    for text in texts:
        for function, *rest in [(NPLRD,), (COLCHECK, 3, 500, 10), (NFIRD_AnnexG, 2, 60), (FIRE_TABLE, 0.3)]:
            ((cell,),) = function.cells(text, *rest)
            assert isinstance(cell, Refusal) or 0 <= cell < math.inf


@given(code_text)
def test_any_code_text(text):
    ((cell,),) = COLCHECK.cells(THESIS, 3, 500, 10, 0, 0, 0, text)
    assert isinstance(cell, Refusal) or 0 < cell < math.inf


ODD_CELLS = [
    None,
    True,
    0,
    -1,
    1e-300,
    1e9,
    -1e9,
    1e308,
    10**400,
    math.inf,
    math.nan,
    "x",
    "#N/A",
    [],
    [[1, "x"]],
]


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_an_odd_cell_in_any_argument_of_any_function(function):
    example = [*function.example, *[None] * (len(function.parameters) - len(function.example))]
    for at in range(len(example)):
        for cell in ODD_CELLS:
            assert sound(function.cells(*example[:at], cell, *example[at + 1 :])), (at, cell)
