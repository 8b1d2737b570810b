"""A storey's name never sends a load the wrong way, or leaves one out in silence."""

import pandas as pd
import pytest

from tests.named_sections import PARTLY_ENCASED
from tests.schedule.files import checked, write_text
from xl_composite import check_schedule

# EN 1993-1-1 6.3.1.2, curve c, for HEB200 S355 over 3.5 m: λ̄ = 0.9035, χ = 0.5977.
NB_RD = 0.5977 * 7808 * 355 / 1e3


def stack(*storeys, **options):
    rows = {"column": "C1", "storey": storeys, "section": "HEB200 S355", "length": 3.5, "G": 260, "Q": 120}
    return check_schedule(pd.DataFrame(rows), **options)


def test_r_above_numbered_storeys_has_no_order_until_it_is_listed():
    assert set(stack("R", 3, 2, 1)["status"]) == {"ERROR"}
    foot = stack("R", 3, 2, 1, storeys={"R": 12, 3: 9, 2: 6, 1: 3}).iloc[-1]
    assert (foot["status"], foot["utilisation"]) == ("FAIL", pytest.approx(4 * 531 / NB_RD, rel=0.003))


@pytest.mark.parametrize(
    "downwards",
    [
        ("R+2", "R+1", "R"), ("R", "R-1"), ("2", "1", "RDC", "SS1"),
        ("Roof", "+6.40", "+3.20", "±0.00", "-2.80"), (7, 3.5, 0), (9, 6, 3, 0), ("3", "R+2", "R+1"),
    ],
)  # fmt: skip
def test_names_of_one_system_are_ordered_with_no_warning(downwards):
    results = stack(*downwards)
    assert list(results["N_Ed"]) == pytest.approx([531 * n for n in range(1, len(downwards) + 1)])
    assert not results["message"].str.contains("storey").any()


@pytest.mark.parametrize(
    "names",
    [
        ("+3.20", "R+3"),
        ("3,20", "Level 2"),
        ("7 m", "L2"),
        ("+35.20", "RDC"),
        ("+3.20", "2"),
        ("7", "R+3"),
        ("R", "R-1", "2"),
    ],
)
def test_names_from_two_systems_have_no_order(names):
    results = stack(*names)
    assert set(results["status"]) == {"ERROR"}
    assert "list the storeys" in results["message"][0]


@pytest.mark.parametrize(
    ("names", "options", "missing"),
    [
        ((3, 2, 0), {}, "1"),
        (("R+3", "R+2", "RDC"), {}, "1"),
        (("Roof", "L4", "L1"), {}, "3"),
        (("a", "b", "d"), {"storeys": {"a": 9, "b": 6, "c": 3, "d": 0}}, "c"),
    ],
)
def test_a_gap_is_a_warning_though_no_other_stack_has_that_storey(names, options, missing):
    said = [f"no row in storey '{missing}'" in message for message in stack(*names, **options)["message"]]
    assert said == [False, False, True]


@pytest.mark.parametrize(
    "levels", [("Base Level", "Top Level"), ("Niveau de base", "Niveau supérieur"), ("Grid", "Top Level")]
)
def test_a_models_schedule_gives_the_storey_by_its_levels(tmp_path, levels):
    rows = [
        ["Structural Column Schedule", *[None] * 7],
        ["Mark", *levels, "Profile", "Steel", "Length", "G", "Q"],
    ]
    rows += [["C1", f"Level {n}", f"Level {n + 1}", "HEB200", "S355", 3.5, 500, 250] for n in (1, 0)]
    results = checked(write_text(tmp_path / "a.csv", rows)).columns
    assert list(results["status"]) == ["OK", "FAIL"]
    assert results["utilisation"][1] == pytest.approx(2100 / NB_RD, rel=0.003)


def test_rows_with_no_storeys_are_not_called_duplicates():
    rows = pd.DataFrame({"column": "C1", "Deck": [1, 0], "section": "HEB200 S355", "length": 3.5, "G": 260})
    assert "add the header storey" in check_schedule(rows)["message"][0]


@pytest.mark.parametrize(("typed", "shown"), [("Rf 1h", "R60"), ("RF 1/2 h", "R30"), ("Rf 1h30", "R90")])
def test_the_belgian_name_of_a_fire_class(tmp_path, typed, shown):
    rows = [["section", "length", "N_Ed", "Feu"], [PARTLY_ENCASED, 3, 900, typed]]
    assert checked(write_text(tmp_path / "a.csv", rows)).inputs()["fire"] == [shown]
