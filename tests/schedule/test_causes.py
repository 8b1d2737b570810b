import pytest

from tests.workbooks.awkward import HEADERS, TOWER, row, rows
from xl_composite.schedule.causes import StackNames, causes, warnings
from xl_composite.schedule.intake import Page, take_in
from xl_composite.schedule.results import check_all
from xl_composite.text import speaking


def checked(lines):
    return check_all(take_in(Page("Columns", [HEADERS, *lines]), None, None, None))


@pytest.fixture(scope="module")
def awkward():
    return checked(rows())


def the(found, words):
    (cause,) = [cause for cause in found if words in cause.what]
    return cause


def names(results, cause):
    return [results.loaded.rows.column[at] for at in cause.rows]


def test_every_row_with_work_left_is_under_a_cause_of_its_status_with_a_remedy(awkward):
    found = causes(awkward)
    for status in ("FAIL", "ERROR", "SCOPE"):
        listed = {at for cause in found if cause.status == status for at in cause.rows}
        assert listed == {at for at, its in enumerate(awkward.columns["status"]) if its == status}
    assert all(cause.remedy for cause in found)
    assert [*dict.fromkeys(cause.status for cause in found)] == ["FAIL", "ERROR", "SCOPE"]


def test_rows_that_break_one_limit_by_different_amounts_share_a_cause(awkward):
    thin = the(causes(awkward), "d/t")
    assert thin.what == "The wall's slenderness d/t is above its limit (EN 1994-1-1 table 6.3)."
    assert thin.remedy == "It needs thicker steel, or a lower grade."
    assert names(awkward, thin) == ["P1", "P2", "P3"]


def test_faults_of_one_header_are_parted_by_their_kind(awkward):
    of_length = [names(awkward, cause) for cause in causes(awkward) if cause.what.startswith("Under length")]
    assert of_length == [["P4", "P5"], ["P6"], ["P7"]]


def test_one_fault_under_two_headers_is_two_causes():
    found = causes(checked([row("A", "L1", length="x"), row("B", "L1", N_Ed="y"), row("C", "L1", N_Ed="z")]))
    assert [(cause.what.split(":")[0], len(cause.rows)) for cause in found] == [
        ("Under N_Ed", 2),
        ("Under length", 1),
    ]


def test_in_fire_each_methods_limits_are_counted_and_the_option_is_the_remedy(awkward):
    encased = the(causes(awkward), "Partially encased")
    too_long = "Annex G: The buckling length in fire is above its limit (EN 1994-1-2 G.8: 13.5 b)."
    assert (too_long, len(TOWER)) in encased.details
    assert any(said.startswith("Tabulated data:") for said, _ in encased.details)
    assert "advanced model" in encased.remedy


def test_a_row_that_fails_cold_and_in_fire_is_under_both():
    found = causes(checked([row("A", "L1", N_Ed=9000, fire="R60", k_fi=0.5)]))
    assert [(cause.status, cause.rows) for cause in found] == [("FAIL", [0])] * 2


def test_the_groups_are_the_same_in_french(awkward):
    with speaking("fr"):
        in_french = causes(checked(rows()))
    assert [cause.rows for cause in in_french] == [cause.rows for cause in causes(awkward)]
    assert "dépasse sa limite" in the(in_french, "d/t").what


def test_warnings_are_grouped_whatever_the_status():
    results = checked([row("A", "L1", N_Ed=10, k_z=1.2), row("B", "L1", N_Ed=9000, k_z=1.3), row("C", "L1")])
    assert the(warnings(results), "sway frame").rows == [0, 1]


def test_a_run_of_storeys_is_named_by_its_ends():
    results = checked([row(name, storey) for name in "AB" for storey in TOWER])
    named = StackNames(results.loaded).of([20, 0, 2, 3, 4, 5])
    assert [stack[:2] for stack in named] == [("B", "L8"), ("A", "L14, L12 to L9")]


def test_a_figure_is_stated_for_a_group_only_if_every_row_has_it():
    def of(*diameters):
        lines = [row(f"C{at}", "L1", f"CHS{d}x4 S355 C30/37") for at, d in enumerate(diameters)]
        return the(causes(checked(lines)), "d/t")

    assert "is 100, above" in of(400, 400, 400).what
    assert "is above its limit" in of(400, 400, 400, 500, 400).what
    assert of(400, 400, 500, 600, 400).rows == [0, 1, 2, 3, 4]
