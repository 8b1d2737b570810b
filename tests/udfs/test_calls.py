"""How every function takes its arguments: blanks, text, ranges and refused rows."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from tests.named_sections import BARE_PROFILE, CONCRETE_COLUMN, SQUARE_TUBE, THESIS
from xl_composite import BadInput
from xl_composite.cli import main
from xl_composite.udfs import CHI, EXPLAIN, FUNCTIONS, NBRD, NM_CURVE, NPLRD, WHY

# Belkada 3-3 and the steel course, under ENV.
THESIS_LOAD, TUBE_LOAD = pytest.approx(4474, rel=0.002), pytest.approx(1732, rel=0.002)
NUMERIC = [function for function in FUNCTIONS.values() if function.gives == "number"]


def test_blanks_take_defaults_and_numbers_may_be_text():
    assert NBRD(THESIS, " 4,2 ", "", "env", None) == THESIS_LOAD
    assert NBRD(section=THESIS, code="ENV", length=4.2) == THESIS_LOAD


def test_a_refused_row_is_nan_and_spoils_no_other():
    found = NBRD([THESIS, "PEC HEA365", SQUARE_TUBE, THESIS], pd.Series([4.2, 4.2, 3, 16]), "z", "ENV")
    assert np.isnan(found).tolist() == [False, True, False, True]
    assert found[[0, 2]].tolist() == [THESIS_LOAD, TUBE_LOAD]


def test_a_section_range_is_read_row_by_row():
    rows = [
        ["PEC", "HEA360", "S235", "C30/37", "4Ø30", 50],
        [None, "SHS180x10 r=0", "S235", "C25/30", "", None],
    ]
    assert NBRD(rows, [[4.2], [3]], "z", "ENV").tolist() == [[THESIS_LOAD], [TUBE_LOAD]]
    assert NBRD(rows[:1], 4.2, "z", "ENV") == THESIS_LOAD
    assert NBRD([[*rows[0][:4], "4phi30", 50]], 4.2, "z", "ENV") == THESIS_LOAD


def test_a_column_against_a_row_makes_a_grid():
    # Belkada table 3-9.
    assert CHI([[0.5], [1]], [["a", "c"]]) == pytest.approx(
        np.array([[0.9243, 0.843], [0.6656, 0.5399]]), rel=1e-3
    )


@pytest.mark.parametrize("lengths", [[3, 4, 5], [[3, 4], [5]], []])
def test_ranges_that_do_not_line_up_are_refused(lengths):
    with pytest.raises(BadInput, match="range"):
        NBRD([THESIS, SQUARE_TUBE], lengths)


def test_too_many_arguments_are_refused():
    with pytest.raises(BadInput, match="at most 2"):
        NPLRD(THESIS, "EN", 4.2)


def test_why_gives_a_reason_beside_each_row():
    assert [bool(reason) for reason in WHY("nbrd", THESIS, [4.2, 16, 4200])] == [False, True, True]


def test_tables_of_a_range_are_stacked():
    assert [row[-1] for row in NM_CURVE([THESIS, SQUARE_TUBE], "y")] == ["case", 1, 1, 1, 1, 2, 2, 2, 2]


def test_explain_shows_the_steps_of_belkada_3_3():
    header, *steps = EXPLAIN("NBRD", THESIS, 4.2, "z", "ENV")
    assert header == ["step", "symbol", "formula", "value", "unit", "clause"]
    by_symbol = {step[1]: step for step in steps}
    for symbol, printed, unit in [("N_pl,Rd", 5649, "kN"), ("N_cr,z", 19824, "kN"), ("λ̄_z", 0.589, "")]:
        _, _, formula, value, shown_unit, clause = by_symbol[symbol]
        assert (value, shown_unit) == (pytest.approx(printed, rel=0.002), unit)
        assert formula and "Belkada" in clause


@pytest.mark.parametrize("function", NUMERIC, ids=lambda function: function.name)
def test_a_cell_a_range_and_the_working_agree(function):
    single = function(*function.example)
    assert EXPLAIN(function.name, *function.example)[-1][3] == pytest.approx(single, rel=1e-9)
    pairs = zip(function.parameters, function.example, strict=False)
    in_range = function(*(cell if parameter.role == "whole" else [[cell]] * 2 for parameter, cell in pairs))
    assert np.ravel(in_range) == pytest.approx(single, rel=1e-9)


def test_the_functions_import_nothing_heavier_than_numpy():
    code = (
        "import sys, xl_composite.udfs; print({'pandas', 'openpyxl', 'xlwings', 'rich'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_call_prints_a_value_or_a_column(capsys):
    assert main(["call", "nbrd", THESIS, "4,2", "", "ENV"]) == 0
    assert float(capsys.readouterr().out) == THESIS_LOAD
    assert main(["call", "NBRD", THESIS, "[4.2,16]", "z", "ENV"]) == 1
    printed = capsys.readouterr()
    assert printed.out.split()[1] == "#NUM!"
    assert "slenderness" in printed.err


def test_call_names_the_nearest_function(capsys):
    assert main(["call", "NBDR"]) == 2
    assert "Did you mean NBRD" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("section", "code", "standard"),
    [
        (THESIS, "EN", "EN 1994-1-1"),
        (THESIS, "ENV", "ENV 1994-1-1"),
        (BARE_PROFILE, "EN", "EN 1993-1-1"),
        (BARE_PROFILE, "CM66", "CM66"),
        (CONCRETE_COLUMN, "EN", "BAEL 91"),
    ],
)
def test_explains_result_cites_the_standard_that_was_used(section, code, standard):
    clause = EXPLAIN("NBRD", section, 3, "z", code)[-1][-1]
    assert clause.startswith(standard) and ";" not in clause
