"""Any moment brings in a composite member's imperfection, unless the setting negligible_e drops it."""

import pandas as pd
import pytest
from pytest import approx

from tests.faults.test_cold_rules import one
from tests.named_sections import PARTLY_ENCASED
from tests.schedule.files import checked, write_book
from xl_composite import check_schedule, cli
from xl_composite.calculation import calculate
from xl_composite.trace import plain
from xl_composite.workbooks.results.remarks import assumptions

COLUMN = {"section": PARTLY_ENCASED, "length": 4, "N_Ed": 4750}
ONE_MM = {"negligible_e": 1}


def test_a_row_that_fails_only_for_a_tiny_moment_says_so():
    centred, bent = one(**COLUMN), one(**COLUMN, My_top=0.095)
    assert (centred["status"], bent["status"]) == ("OK", "FAIL")
    assert all(word in bent["message"] for word in ("imperfection", "negligible_e", "0.02 mm"))
    french = check_schedule(pd.DataFrame([{"column": "A", **COLUMN, "My_top": 0.1}]), lang="fr")
    assert "moment infime" in french["message"].iloc[0]


@pytest.mark.parametrize(
    "cells",
    [
        {"N_Ed": 5600, "My_top": 0.1},
        {"My_top": 40},
        {"My_top": 0.1, "Mz_top": 40},
        {"My_top": 0.1, "fire": "R90"},
    ],
)
def test_one_that_would_fail_anyway_is_not_told_so(cells):
    row = one(**COLUMN | cells)
    assert row["status"] == "FAIL"
    assert "negligible_e" not in row["message"]


def test_a_moment_under_the_setting_counts_as_none_and_the_row_says_so():
    row = one(ONE_MM, **COLUMN, My_top=4.7, Mz_bot=-4.7)
    assert (row["status"], row["utilisation"]) == ("OK", one(**COLUMN)["utilisation"])
    assert "negligible_e = 1 mm" in row["defaults"]
    over = one(ONE_MM, **COLUMN, My_top=4.8)
    assert over["status"] == "FAIL"
    assert "negligible_e" not in over["defaults"]


def test_the_setting_stops_at_a_two_hundredth_of_the_side():
    under, over = (one({"negligible_e": 20}, **COLUMN, Mz_top=4.75 * e) for e in (1.49, 1.51))
    assert (under["status"], over["status"]) == ("OK", "FAIL")
    assert "1/200" in over["message"]
    with pytest.raises(ValueError, match="negligible_e"):
        one({"negligible_e": -1}, **COLUMN)


def test_a_moment_dropped_when_cold_is_dropped_in_fire_where_the_load_is_less():
    heated = COLUMN | {"N_Ed": 4000, "N_fi": 1500, "fire": "R60", "k_fi": 0.5}
    centred = one(**heated)["util_fire"]
    assert one(ONE_MM, **heated, My_top=3.9)["util_fire"] == centred
    assert one(ONE_MM, **heated, My_top=4.1)["util_fire"] > 1.1 * centred


def test_a_combination_for_fire_is_judged_by_its_own_forces():
    def in_fire(M):
        forces = pd.DataFrame(
            {
                "column": "A",
                "combination": ["ULS", "FIRE"],
                "situation": ["cold", "fire"],
                "N_Ed": [3000, 2000],
            }
        ).assign(My_top=[0, M])
        row = pd.DataFrame(
            [{"column": "A", "section": PARTLY_ENCASED, "length": 4, "fire": "R60", "k_fi": 0.5}]
        )
        return check_schedule(row, settings=ONE_MM, forces=forces)["util_fire"].iloc[0]

    assert in_fire(0) == in_fire(1.9) < in_fire(2.1)


def book(tmp_path, section):
    columns = [
        ["column", "section", "length", "N_Ed", "My_top", "fire", "k_fi"],
        ["A", section, 4, 4750, 1, "R30", 0.5],
    ]
    return write_book(tmp_path / "in.xlsx", Columns=columns, Settings=[["negligible_e", 1]])


def test_the_summary_and_the_calculation_sheet_show_it(tmp_path):
    results = checked(book(tmp_path, PARTLY_ENCASED))
    assert any("eccentricity of 1 mm" in str(said) for said in assumptions(results))
    calculation = calculate(results, 0)
    assert {"e_neg", "M_y,top,c"} <= {step.label.symbol for step in calculation.steps()}
    for check, name in zip(calculation.checks, ("util_cold", "util_fire"), strict=True):
        assert plain(check.utilisation) == approx(results.columns[name][0])


def test_sizing_takes_it_and_does_not_lose_it_to_csv(tmp_path):
    path = book(tmp_path, "PEC HEB S355 C30/37 4Ø20 u=50")
    assert cli.main(["size", str(path), "-o", str(tmp_path / "out.xlsx")]) == 0
    assert checked(tmp_path / "out.xlsx").columns["section_text"][0] == PARTLY_ENCASED
    assert cli.main(["size", str(path), "-o", str(tmp_path / "out.csv")]) == 2
