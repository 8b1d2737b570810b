"""Load take-down, defaults and verdicts, through `check_schedule`."""

import numpy as np
import pandas as pd
import pytest

from tests.named_sections import BARE_PROFILE, FULLY_ENCASED, PLAIN_TUBE, REINFORCED_TUBE, THESIS
from tests.second_opinion import column
from xl_composite import check_schedule
from xl_composite.udfs import CHECK_TABLE


def checked(*rows, **options):
    usual = {"column": "C1", "storey": "1", "section": THESIS, "length": 4.2}
    return check_schedule(pd.DataFrame([usual | row for row in rows]), **options)


def one(row, **options):
    return checked(row, **options).iloc[0]


def stack(*storeys, **cells):
    return [{"storey": storey, "G": 100 * n, "Q": 10 * n, **cells} for n, storey in enumerate(storeys, 1)]


@pytest.mark.parametrize(
    "downwards",
    [
        ("Roof", "L10", "L9", "B1"),
        ("R+2", "R+1", "RDC", "SS1"),
        ("10", "2", "0", "-1"),
        ("Terrasse", "2e étage", "Rez-de-chaussée", "R-2"),
        ("Story3", "2nd", "Ground", "Basement"),
    ],
)
def test_loads_are_summed_down_the_stack_whatever_the_row_order(downwards):
    rows = stack(*downwards)
    results = checked(rows[2], rows[0], rows[3], rows[1]).set_index("storey").loc[list(downwards)]
    assert results["N_Ed"].tolist() == pytest.approx([150, 450, 900, 1500])


@pytest.mark.parametrize(
    ("names", "storeys", "status"),
    [
        *((("C1", other), "10", "ERROR") for other in ("C 1", "C-1", "c01", "C_1", "C.1")),
        (("C1", "C-1"), "00", "OK"),
        (("C1", "C10"), "10", "OK"),
        (("C1", "C1'"), "10", "OK"),
        (("1-11", "11-1"), "10", "OK"),
    ],
)
def test_a_name_spelled_two_ways_does_not_lose_the_load_from_above(names, storeys, status):
    rows = [{"column": name, "storey": storey} for name, storey in zip(names, storeys, strict=True)]
    assert checked(*(row | {"G": 100} for row in rows))["status"].tolist() == [status] * 2
    assert checked(*(row | {"N_Ed": 100} for row in rows))["status"].tolist() == ["OK"] * 2


def test_listed_storeys_go_by_their_levels():
    results = checked(*stack("Hall", "Attic"), storeys={"attic": 7, "Hall": 0})
    assert results["N_Ed"].tolist() == pytest.approx([450, 300])


@pytest.mark.parametrize("storeys", [("Hall", "Attic"), ("RDC", "0"), ("L-1", "L-2")])
def test_an_order_that_cannot_be_told_is_an_error_only_where_it_is_needed(storeys):
    assert checked(*stack(*storeys))["status"].tolist() == ["ERROR", "ERROR"]
    assert checked(*({"storey": storey, "N_Ed": 100} for storey in storeys))["status"].tolist() == [
        "OK",
        "OK",
    ]


@pytest.mark.parametrize(
    ("fault", "statuses"),
    [
        ({"G": "heavy"}, ["OK", "ERROR", "ERROR", "OK"]),
        ({"Q": "#REF!"}, ["OK", "ERROR", "ERROR", "OK"]),
        ({"G": -5}, ["OK", "ERROR", "ERROR", "OK"]),
        ({"G": None, "Q": None}, ["OK", "ERROR", "ERROR", "OK"]),
        ({"N_Ed": 500}, ["OK", "ERROR", "ERROR", "OK"]),
        ({"storey": "3"}, ["ERROR", "ERROR", "ERROR", "OK"]),
        ({"section": "PEC HEA365"}, ["OK", "ERROR", "OK", "OK"]),
        ({"length": 4200}, ["OK", "ERROR", "OK", "OK"]),
        ({"fire": "R50"}, ["OK", "ERROR", "OK", "OK"]),
        ({"My_top": "1,250"}, ["OK", "ERROR", "OK", "OK"]),
    ],
)
def test_a_bad_row_spoils_only_the_rows_whose_loads_depend_on_it(fault, statuses):
    top, middle, bottom = stack("3", "2", "1")
    results = checked(top, middle | fault, bottom, {"column": "C2", "G": 100})
    assert results["status"].tolist() == statuses
    assert results["utilisation"].isna().tolist() == [status == "ERROR" for status in statuses]
    assert results["message"].astype(bool).tolist() == [status == "ERROR" for status in statuses]


def test_a_message_names_the_cell_the_value_and_the_remedy():
    assert one({"N_Ed": 100, "length": 4200})["message"] == (
        "D2 (length): 4200 is above 50 m. Lengths are in m, and this looks like mm."
    )


def test_the_column_of_belkada_3_3():
    row = one({"N_Ed": 3426, "fire": "R60", "N_fi": 2500, "k_fi": 0.5}, code="ENV")
    printed = [5649, 4474, 3426 / 4474, 2730.8, 2500 / 2730.8]
    assert row[["Npl_Rd", "Nb_Rd", "util_cold", "Nfi_Rd", "utilisation"]].tolist() == pytest.approx(
        printed, rel=0.002
    )
    assert row[["status", "governing", "fire_method", "fire_class"]].tolist() == [
        "OK",
        "fire",
        "Annex G",
        "R60",
    ]
    assert 60 < row["fire_time"] < 90


def test_the_permanent_share_comes_from_g_and_q():
    assert one({"G": 1000, "Q": 600})["Nb_Rd"] == pytest.approx(
        column(THESIS, "EN").Nb(4200, 0.6) / 1e3, rel=1e-3
    )


@pytest.mark.parametrize(
    ("loads", "settings", "N_fi", "said"),
    [
        ({"G": 1000, "Q": 600}, {}, 1300, "N_fi = G + 0.5 Q"),
        ({"G": 1000, "Q": 600}, {"psi_fi": 0.3}, 1180, "N_fi = G + 0.3 Q"),
        ({"N_Ed": 2000}, {}, 1400, "N_fi = 0.7 N_Ed"),
    ],
)
def test_the_default_load_in_fire_is_reported(loads, settings, N_fi, said):
    row = one(loads | {"fire": "R30", "length": 3}, settings=settings)
    assert row["N_fi"] == pytest.approx(N_fi)
    assert said in row["defaults"] and "k_fi = k_z" in row["defaults"]


@pytest.mark.parametrize(
    ("continuous", "k_z", "factors"),
    [("no", 1, [1, 1, 1]), ("yes", 1, [0.7, 0.5, 0.7]), ("oui", 0.6, [0.6, 0.5, 0.6])],
)
def test_the_fire_length_is_reduced_only_when_the_setting_confirms_it(continuous, k_z, factors):
    rows = stack("3", "2", "1", fire="R90", length=3.5, k_y=k_z, k_z=k_z)
    expected = [column(THESIS, "EN").annex_g(3500 * k, 90) / 1e3 for k in factors]
    assert checked(*rows, settings={"continuous": continuous})["Nfi_Rd"].tolist() == pytest.approx(
        expected, rel=1e-3
    )


def test_a_stack_of_one_keeps_its_fire_length():
    row = one({"N_Ed": 100, "fire": "R60", "length": 3.5}, settings={"continuous": "yes"})
    assert row["Nfi_Rd"] == pytest.approx(column(THESIS, "EN").annex_g(3500, 60) / 1e3, rel=1e-3)


def test_moments_about_both_axes_scale_with_the_load_in_fire():
    other = column(THESIS, "EN")
    moments = {"My_top": 60, "My_bot": 60, "Mz_top": 20, "Mz_bot": 20}
    ratio = other.eccentric_load(4200, 30, 10, 0.7) / other.Nb(4200, 0.7)
    row = one({"N_Ed": 2000, "fire": "R60", "k_fi": 0.5, **moments})
    assert row["Nfi_Rd"] == pytest.approx(other.annex_g(2100, 60) * ratio / 1e3, rel=1e-3)


def test_a_tubes_load_level_is_on_s235_and_three_percent_of_bars():
    # 8Ø20 is 3.46 %. R60 allows 0.47 at that amount, and with u = 40 and d = 323.9 a little more.
    level = 0.47 + 0.19 * (100 * 8 * 100 / 151.95**2 - 3) / 3
    counted = column(
        f"CHS323.9x10 S235 C30/37 8Ø{20 * (0.0299 * (151.95**2 - 800) / 800) ** 0.5:.3f} u=40", "EN"
    )
    row = one({"section": REINFORCED_TUBE, "N_Ed": 1500, "fire": "R60", "k_fi": 0.7})
    assert row["fire_method"] == "tabulated data"
    assert row["util_fire"] == pytest.approx(1050e3 / counted.Nb(2 * 0.7 * 4200, 0.7) / level, rel=0.003)


def test_concrete_as_insulation_needs_the_bare_profile_to_pass_cold():
    thin = {"section": "FEC HEB300 400x400 S355 C30/37 4Ø20 u=30", "fire": "R180", "length": 3}
    assert one(thin | {"N_Ed": 2000})[["status", "fire_method"]].tolist() == ["OK", "insulation only"]
    assert one(thin | {"N_Ed": 6000})["status"] == "SCOPE"
    assert one(thin | {"N_Ed": 2000, "N_fi": 9000})[["status", "fire_class"]].tolist() == ["FAIL", "none"]


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"length": 16}, "slenderness"),
        ({"section": "CHS508x5 S355 C30/37"}, "d/t"),
        ({"fire": "R180", "k_fi": 0.5}, "No method shows R180"),
        ({"fire": "R60", "k_y": 1.2, "k_fi": 0.5}, "braced frames"),
        ({"fire": "R120", "length": 3, "k_z": 0.4}, "strong axis governs"),
        ({"fire": "R120", "k_fi": 0.5, "Mz_top": 20}, "half the side"),
        ({"fire": "R60", "section": PLAIN_TUBE}, "at no load level"),
        ({"fire": "R30", "section": "SHS180x10 S355 C30/37", "length": 5.5, "k_fi": 0.5}, "30 b"),
        ({"fire": "R30", "section": BARE_PROFILE, "code": "CM66"}, "CM66"),
        ({"fire": "R30", "section": FULLY_ENCASED, "N_Ed": -100}, "tension"),
    ],
)
def test_a_required_check_with_no_valid_method_is_scope(cells, said):
    row = one({"N_Ed": 100} | cells, settings={"tension": "yes"})
    assert row["status"] == "SCOPE"
    assert np.isnan(row["utilisation"])
    assert said in row["message"]


@pytest.mark.parametrize(
    "cells", [{"N_Ed": 4500}, {"N_Ed": 4500, "fire": "R240"}, {"N_Ed": 3000, "fire": "R120", "k_fi": 0.5}]
)
def test_a_failure_has_a_utilisation_above_one_and_outranks_scope(cells):
    row = one(cells)
    assert row["status"] == "FAIL"
    assert 1 < row["utilisation"] < 10


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"N_Ed": -100}, "negative"),
        ({}, "no load"),
        ({"Q": 100}, "without G"),
        ({"N_Ed": 100, "length": None}, "blank"),
        ({"N_Ed": 100, "profile": "HEB300"}, "differ"),
        ({"N_Ed": 100, "N_fi": 0, "fire": "R60"}, "doubtful"),
    ],
)
def test_doubtful_input_is_an_error(cells, said):
    row = checked(cells, {"column": "C2", "N_Ed": 1}).iloc[0]
    assert row["status"] == "ERROR"
    assert said in row["message"]


def test_the_frame_is_not_changed_and_its_own_columns_are_kept():
    frame = pd.DataFrame(
        [{"column": "C1", "storey": 1, "section": THESIS, "length": 4, "N_Ed": 9, "remark": "=x"}], ["a"]
    )
    before = frame.copy()
    results = check_schedule(frame)
    assert frame.equals(before)
    assert results.loc["a", "remark"] == "=x"
    assert "remark" in " ".join(results.attrs["notices"])


def test_check_table_keeps_step_with_its_range_and_refuses_with_error_values():
    header, good, blank, bad = CHECK_TABLE.cells(
        [
            ["column", "storey", "section", "length", "N_Ed"],
            ["C1", "RDC", THESIS, 4.2, 3426],
            [None] * 5,
            ["C2", "RDC", THESIS, 16, 100],
        ],
        "ENV",
    )
    at = header.index("utilisation")
    assert good[at] == pytest.approx(3426 / 4474, rel=0.002)
    assert set(blank) == {""}
    assert (bad[header.index("status")], bad[at].cell_error) == ("SCOPE", "#NUM!")


@pytest.mark.parametrize(
    ("fault", "cited"),
    [
        ({"kind": "PEK"}, "D2 (kind)"),
        ({"profile": "323.9x"}, "E2 (profile)"),
        ({"steel": "S353"}, "F2 (steel)"),
        ({"bars": "6O16"}, "H2 (bars)"),
        ({"cover": "#REF!"}, "I2 (cover)"),
        ({"cover": 2}, "E2 (profile)"),
    ],
)
def test_a_bad_section_cites_the_cell_at_fault(fault, cited):
    row = {"column": "C1", "length": 3, "N_Ed": 100, "kind": "CHS", "profile": "323.9x10", "steel": "S355"}
    frame = pd.DataFrame([row | {"concrete": "C30", "bars": "6Ø16", "cover": 40} | fault])
    assert check_schedule(frame)["message"][0].startswith(cited)


def test_a_moment_with_no_compression_is_not_passed_in_fire():
    row = one({"N_Ed": 0, "My_top": 400, "My_bot": 400, "fire": "R60"})
    assert row["status"] == "SCOPE" and "bending with no compression" in row["message"]
    assert one({"N_Ed": 0, "fire": "R60"})["status"] == "OK"


def test_a_thick_tube_counts_in_fire_as_one_with_the_same_outline_and_a_wall_of_a_25th():
    # EN 10219 rounds a 20 mm wall to 60 mm.
    thick, thin = (
        one({"section": f"{tube} C30/37", "N_Ed": 1000, "fire": "R30"})["Nfi_Rd"]
        for tube in ("SHS300x20 CF S355", "SHS300x12 r=60 S235")
    )
    assert thick == pytest.approx(thin)
