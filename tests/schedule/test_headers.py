import datetime

import pytest

from tests.named_sections import THESIS
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import INPUTS, STOREY_FIELDS
from xl_composite.schedule.grid.finding import find_table
from xl_composite.schedule.loads import Schedule, load
from xl_composite.schedule.storeys import read_storeys

HEAD = ["column", "storey", "section", "length", "N_Ed"]
ROW = ["C1", "RDC", THESIS, 4.2, 3426]


def table(*grid, **options):
    return find_table("S", grid, INPUTS, **options)


def rows(*grid, **options):
    return load(Schedule(table(*grid, **options))).rows


def problem(read, row=0):
    return " ".join(map(str, read.problems.get(row, ())))


@pytest.mark.parametrize(
    "headers",
    [
        ["COLUMN", "Storey ", " SECTION", "Length", "n_ed"],
        ["Poteau", "Niveau", "Section", "Longueur", "NEd"],
        ["Repère", "étage", "section", "L (m)", "N Ed [kN]"],
        ["Member", "Level", "Section (text)", "length\n[m]", "N_Ed, kN"],
    ],
)
def test_headers_in_any_case_and_language(headers):
    assert table(headers, ROW).places == {name: at for at, name in enumerate(HEAD)}


@pytest.mark.parametrize(
    ("header", "value", "name", "expected"),
    [
        ("length [mm]", 4200, "length", 4200),
        ("Longueur en cm", "420", "length", 4200),
        ("length_mm", 4200, "length", 4200),
        ("NEd (MN)", "3,426e0", "N_Ed", 3426e3),
        ("N_Ed [daN]", "342 600", "N_Ed", 3426e3),
        ("N_Ed (t)", 100, "N_Ed", 980_665),
        ("N_Ed [N]", 5, "N_Ed", 5),
        ("My_top [daN.m]", 1000, "My_top", 1e7),
        ("My_top (t·m)", 2, "My_top", 19_613_300),
        ("My_top [Nmm]", 3e6, "My_top", 3e6),
        ("fire [h]", 1.5, "fire", 90),
        ("permanent [%]", 60, "permanent", 0.6),
        ("permanent [-]", "60 %", "permanent", 0.6),
    ],
)
def test_a_unit_in_a_header_is_converted(header, value, name, expected):
    others = {key: cell for key, cell in zip(HEAD, ROW, strict=True) if key != name}
    read = rows([*others, header], [*others.values(), value])
    assert read.numbers[name][0] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("units", [[None, None, None, "mm", "daN"], ["", "-", "Text", "[mm]", "(daN)"]])
def test_a_units_row_is_converted(units):
    read = rows(HEAD, units, ["C1", "RDC", THESIS, 4200, 342600])
    assert (read.table.lines, read.numbers["length"][0], read.numbers["N_Ed"][0]) == ([3], 4200, 3426e3)


@pytest.mark.parametrize(
    ("grid", "said"),
    [
        ([[*HEAD[:4], "N_Ed [tons]"], ROW], r"S!E1 .*'tons' is not a unit of N_Ed"),
        ([[*HEAD[:4], "N_Ed [kN/m]"], ROW], "not a unit"),
        ([[*HEAD[:4], "N_Ed [mm]"], ROW], "not a unit"),
        ([HEAD, ["", "", "", "", "stone"], ROW], r"S!E2 .*'stone' is not a unit"),
        ([[*HEAD[:4], "N_Ed [kN]"], ["", "", "", "m", "MN"], ROW], "both kN and MN"),
        ([HEAD, ROW, ["", "", "", "m", "MN"], ROW], "both kN and MN"),
        ([["Loads in daN"], HEAD, ROW], "S!1:1 speaks of daN"),
        ([["Loads x 1000 kN"], HEAD, ROW], "speaks of MN"),
        ([HEAD, ROW, ["Nota : charges en tonnes"]], "speaks of tonnes"),
        ([[*HEAD, "NEd"], [*ROW, 5000]], "Column E gives N_Ed too"),
        ([[*HEAD, "N_Ed.1"], [*ROW, 5000]], "Column E gives N_Ed too"),
        ([HEAD, ROW, [*HEAD[:3], "N_Ed", "length"], ROW], "S!3:3: a second table"),
        ([HEAD, ROW, [*HEAD[:4], "N_Ed [MN]"], ROW], "a second table"),
        ([HEAD[:3] + HEAD[4:], ROW[:3] + ROW[4:]], "the header length is missing"),
        ([HEAD[:2] + HEAD[3:], ROW[:2] + ROW[3:]], "the header section is missing"),
        ([ROW, ROW], "No header row"),
        ([], "No header row"),
        ([[*HEAD, ""], [*ROW, "R60"]], "has no header. Is it fire"),
        ([[*HEAD, ""], [*ROW, 9000]], r"S!F1 .*numbers but no header"),
        ([[*HEAD, "Unnamed: 5", "My_top"], [*ROW, 9000, 0]], r"S!F1 .*numbers but no header"),
        ([[*HEAD, "status", "utilisation", "section_text"], ROW], "These are results"),
        (
            [["Poteau", "Verdict", "Taux de travail", "Section vérifiée", "Longueur"], ROW],
            "These are results",
        ),
    ],
)
def test_a_doubtful_table_is_refused(grid, said):
    with pytest.raises(BadInput, match=said):
        table(*grid)


@pytest.mark.parametrize(
    ("header", "cell", "meant"),
    [
        ("My_tpo", 50, "My_top"),
        ("Mz_botom [kNm]", 50, "Mz_bot"),
        ("My top ULS", 50, "My_top"),
        ("M_y,Ed top", 50, "My_top"),
        ("Mx_top", 50, "My_top"),
        ("My", 50, "My_top, My_bot"),
        ("M_Ed kNm", 50, "My_top"),
        ("Excentricité", 50, "My_top"),
        ("fier", "1h", "fire"),
        ("Required fire period", 60, "fire"),
        ("Exigence", "R90", "fire"),
        ("Lcr", 8.4, "k_y"),
        ("k", 2, "k_y"),
        ("k_zz", 2, "k_z"),
        ("Head value [kNm]", 20, "My_top"),
        ("V_Ed", 300, "Vy"),
        ("Nfi,Sd", 300, "N_fi"),
        ("permanant", 1, "permanent"),
        ("concret", "C30/37", "concrete"),
        ("fy", 225, "extra"),
    ],
)
def test_a_header_that_nearly_matches_is_refused(header, cell, meant):
    with pytest.raises(BadInput, match=f"S!F1 .*Did you mean {meant}"):
        table([*HEAD, header], [*ROW, cell])


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Notes", "see 3"), ("File", "B"), ("Grid", "A/1"), ("Fire zone", "North"), ("Cost code", 4410), ("N°", 1),
        ("Steel [t]", 0.47), ("Type", "corner"), ("Level", 3.5), ("Rev", 2), ("X", 6), ("Y", 12), ("Area [m²]", 36),
        ("Sector", 2), ("ID", 7), ("Zone", 1), ("Qty", 4), ("Date", "2020"), ("status", "issued"), ("lenght", 4.2),
        ("Height", 12.6), ("G total", 900), ("M_Rd [kNm]", 400),
    ],
)  # fmt: skip
def test_a_column_of_the_users_own_is_carried(header, cell):
    assert table([*HEAD, header], [*ROW, cell]).unknown() == [5]


def test_titles_totals_notes_and_repeated_headers_are_left_out_and_listed():
    found = table(
        ["Tower A: column schedule"],
        [],
        HEAD,
        ROW,
        [None] * 5,
        ["Niveau 2"],
        HEAD,
        ["C2", *ROW[1:]],
        ["Total", None, None, 8.4, 6852],
        [None, None, None, None, 6852],
        ["Note: all loads in kN", " lengths in m"],
        ["Checked by the site office"],
    )
    assert found.lines == [4, 8]
    assert all(f"{line} (" in str(found.notices[0]) for line in (1, 6, 9, 10, 11, 12))


@pytest.mark.parametrize(
    "row",
    [
        ["C7"],
        ["Corner"],
        ["C7", "RDC"],
        [None, None, THESIS],
        [None, None, None, None, 900],
        ["North east corner", "RDC", None, 4.2, 900],
        ["Total", "RDC", THESIS, None, 900],
        ["C7", "RDC", "to be sized", "tbc", "tbc"],
    ],
)
def test_a_line_that_might_be_a_column_is_an_error_row(row):
    read = rows(HEAD, ROW, ["C2", *ROW[1:]], row)
    assert (len(read), list(read.problems)) == (3, [2])


def test_rows_sorted_above_the_header_are_kept():
    assert table(ROW, HEAD, ["D1", *ROW[1:]]).lines == [1, 3]


@pytest.mark.parametrize(
    "cell", ["tbc", "-", "#REF!", True, datetime.date(2020, 4, 2), "70%", "12 kN", "nan"]
)
def test_anything_but_a_number_in_a_number_cell_spoils_its_row(cell):
    read = rows([*HEAD, "My_top"], [*ROW, cell], ["C2", *ROW[1:], 5])
    assert list(read.problems) == [0]
    assert problem(read).startswith("S!F2 (My_top)")


@pytest.mark.parametrize(
    ("separator", "length", "loads", "expected"),
    [
        (",", "4.2", ["1,250"], None),
        (";", "4,2", ["1,250"], None),
        (";", "4,2", ["1,250", "980,5"], 1.25),
        (";", "4,2", ["1.250"], None),
        (";", "4", ["1.250"], None),
        (";", "4.2", ["1.250"], 1.25),
        (",", "4", ["1.250"], 1.25),
        (",", "4.2", ["1,250.5"], 1250.5),
        (";", "4,2", ["1.250,5"], 1250.5),
        (";", "4,200", ["1\u202f250,5"], 1250.5),
    ],
)
def test_three_digits_after_a_mark_are_decimals_only_where_the_table_shows_it(
    separator, length, loads, expected
):
    read = rows(HEAD, *([f"C{n}", "1", THESIS, length, N] for n, N in enumerate(loads)), separator=separator)
    if expected is None:
        assert "can be read two ways: write 1250 or" in problem(read)
    else:
        assert (problem(read), read.numbers["N_Ed"][0]) == ("", expected * 1000)


def test_a_fraction_under_a_percent_header_is_doubtful():
    assert "doubtful" in problem(rows([*HEAD, "permanent [%]"], [*ROW, 0.7]))


def test_results_beside_a_schedule_are_not_read():
    found = table(
        [*HEAD, "status", "utilisation", "N_Ed", "N_fi", "section_text"], [*ROW, "OK", 0.1, 5, 5, "x"]
    )
    assert (found.cells("N_Ed"), found.cells("N_fi"), found.unknown()) == ([3426], [None], [])


@pytest.mark.parametrize("headers", [["Niveau", "Cote [m]"], ["Level", "Elevation"], ["Name", "Level"]])
def test_storeys(headers):
    found = find_table("", [["Storeys"], headers, ["Podium", "4,5"], ["Garden", 0]], STOREY_FIELDS)
    assert read_storeys(found).listed == {"podium": 4.5, "garden": 0}


@pytest.mark.parametrize(
    "title", ["All loads MN", "Efforts : daN", "Charges en T", "Unités : m, MN", "Units: m / t"]
)
def test_a_title_may_give_its_unit_in_many_ways(title):
    with pytest.raises(BadInput, match="would be read in kN"):
        table([title], HEAD, ROW)


@pytest.mark.parametrize(
    "title", ["Checked by MN", "Loads from Dan", "Units: kN, m, N/mm2", "Loads for slab t = 200", "Rev R60"]
)
def test_a_title_that_only_looks_like_a_unit_or_a_class_is_left_out(title):
    assert table([title], HEAD, ROW).lines == [3]


def test_a_unit_across_two_loads_is_not_given_to_the_first_alone():
    with pytest.raises(BadInput, match=r"S!D2 \(Q\).* beside it is t"):
        table(["section", "length", "G", "Q"], [None, "m", "t", None], [THESIS, 4, 100, 50])


def test_a_fire_class_in_a_title_needs_the_header():
    with pytest.raises(BadInput, match="speaks of R90"):
        table(["Fire rating: R90"], HEAD, ROW)
    assert table(["Fire rating: R90"], [*HEAD, "fire"], [*ROW, "R90"]).lines == [3]


@pytest.mark.parametrize(
    ("header", "typed", "meant"),
    [
        ("Exigence", ("R60", "-"), "fire"),
        ("Exigence", ("SF 1h", "SF 1h30"), "fire"),
        ("FRR", (60, 90), "fire"),
        ("Excentrement", (20, 0), "My_top"),
        ("Surcharge", (500, 500), "Q"),
    ],
)
def test_other_words_for_what_we_check_are_not_passed_over(header, typed, meant):
    with pytest.raises(BadInput, match=f"Did you mean {meant}"):
        table([*HEAD[:4], "G", header], *([*ROW, cell] for cell in typed))


@pytest.mark.parametrize(("typed", "minutes"), [("SF 1/2 h", 30), ("SF 1h", 60), ("1h30", 90), ("2 h", 120)])
def test_a_fire_class_in_hours(typed, minutes):
    assert rows([*HEAD, "fire"], [*ROW, typed]).numbers["fire"][0] == minutes


@pytest.mark.parametrize("mark", ['"', "Idem"])
def test_a_ditto_mark_starts_no_stack_of_its_own(mark):
    read = rows(
        [*HEAD[:4], "G"], *([name, 3 - at, THESIS, 4, 900] for at, name in enumerate(("C1", mark, "C1")))
    )
    assert not problem(read)
    assert "write the name in full" in problem(read, 1)
    assert "may be above this one" in problem(read, 2)
