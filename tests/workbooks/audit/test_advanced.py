"""The sheet of a row that rests on the advanced model, or that it gives a second opinion on."""

import math

import numpy as np
import pytest
from openpyxl import load_workbook

from tests.named_sections import THESIS, TUBE_WITH_PROFILE
from tests.workbooks.audit.sheets import Book, Values, differences, recalculated, same
from xl_composite import udfs
from xl_composite.rules.fire.advanced import cases

TUBE = "CHS323.9x6.3 S355 C40/50 8Ø20 u=45"
ON = "EN advanced=on"
ROWS = [
    {"section": TUBE, "length": 4, "N_Ed": 1500, "My_top": 25, "fire": "R60", "code": ON},
    {"section": TUBE_WITH_PROFILE, "length": 5, "N_Ed": 6000, "fire": "R30", "code": ON},
    {
        "section": "PEC HEB300 S355 C30/37 4Ø25 u=50",
        "length": 5.6,
        "N_Ed": 1440,
        "fire": "R90",
        "k_fi": 0.7,
        "code": ON,
    },
    {"section": THESIS, "length": 4.2, "N_Ed": 2000, "fire": "R60", "k_fi": 0.5, "code": ON},
]
RESTS, FAILS, DOUBTED, SIMPLE = range(4)
# Some of these act on the cold check alone.
CHANGES = {"L": 3.9, "N_Ed": 100, "t_req": 30, "γ_s": 1.2, "u_c": 2}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return Book(tmp_path_factory.mktemp("advanced") / "book.xlsx", ROWS)


@pytest.fixture(scope="module")
def runs(book):
    """Recalculated as issued, then with each of `CHANGES`. In the last, the simple row has more load too."""
    paths = [book.edited("bare")]
    for symbol, value in CHANGES.items():
        book.type(RESTS, symbol, value)
        book.type(SIMPLE, "N_Ed", 4500 if symbol == "u_c" else 2100)
        paths.append(book.edited(f"changed{len(paths)}"))
    return recalculated(paths)


@pytest.fixture(scope="module")
def opened(book):
    return load_workbook(book.path)


def lines(values, book, row):
    return values.grids[book.sheets[row].page.sheet.title]


def text(values, book, row):
    return " ".join(cell for line in lines(values, book, row) for cell in line if isinstance(cell, str))


def value_of(values, book, row, about):
    return [line[8] for line in lines(values, book, row) if line[0] == about]


def zones(values, book, row):
    """By line: name, θ, A, I_y, I_z, f, E, N."""
    grid = lines(values, book, row)
    first, last = (
        next(at for at, line in enumerate(grid) if line[0] == name) for name in ("Zone", "Whole section")
    )
    return [(line[0], *line[2:9]) for line in grid[first + 1 : last]]


def series(sheet, title):
    (chart,) = (chart for chart in sheet._charts if chart.title.tx.rich.p[0].r[0].t == title)
    return {
        drawn.tx.v: np.array(
            [[float(p.v) for p in axis.numRef.numCache.pt] for axis in (drawn.xVal, drawn.yVal)]
        ).T
        for drawn in chart.series
    }


def test_the_formulas_give_the_engines_verdict_and_the_stored_values(book, runs):
    assert list(book.results.columns["fire_method"]) == ["advanced model"] * 2 + ["Annex G"] * 2
    assert [runs[0].verdict(written) for written in book.sheets.values()] == ["OK", "FAIL", "OK", "OK"]
    for row, written in book.sheets.items():
        assert differences(runs[0], book, row, book.calculations[row]) == []
        assert runs[0].at(written, written.verdict.agreement.address) == "agrees"
        assert [
            at for at, stored in written.page.stored.items() if not same(runs[0].at(written, at), stored)
        ] == []


def test_any_changed_input_says_solve_again(book, runs):
    written = book.sheets[RESTS]
    for values in runs[1:]:
        assert (values.verdict(written), values.utilisation(written)) == ("solve again", "–")
        assert "isn't live" in values.at(written, written.verdict.advice.address)


def test_a_simple_method_stays_live_until_the_model_is_needed(book, runs):
    assert [values.verdict(book.sheets[SIMPLE]) for values in runs[-2:]] == ["OK", "solve again"]


def test_only_a_row_that_rests_on_the_model_has_its_assumptions(book, runs):
    for said in (
        "No furnace test is behind it",
        "ISO 834 fire on every face",
        "a bow of L/1000",
        "Whole section",
    ):
        assert [said in text(runs[0], book, row) for row in range(4)] == [True, True, False, False]


def test_the_zones_make_up_the_section_and_bound_the_model(book, runs):
    found = zones(runs[0], book, RESTS)
    area = {name: sum(zone[2] for zone in found if zone[0] == name) for name in ("wall", "bars", "concrete")}
    bars, inside = 8 * math.pi * 10**2, math.pi * (323.9 / 2 - 6.3) ** 2
    assert area == pytest.approx(
        {"wall": math.pi * 317.6 * 6.3, "bars": bars, "concrete": inside - bars}, rel=0.01
    )
    assert sum(zone[3] for zone in found) == pytest.approx(math.pi * 32.39**4 / 64, rel=0.01)
    # EN 1994-1-2 tables 3.2 and 3.3.
    steel = 1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04
    concrete = 1, 1, 0.95, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15, 0.08, 0.04
    laws = {"wall": (355, steel), "bars": (500, steel), "concrete": (40, concrete)}
    squash = sum(
        A * laws[name][0] * np.interp(theta, range(0, 1100, 100), laws[name][1])
        for name, theta, A, *_ in found
    )
    assert value_of(runs[0], book, RESTS, "Squash load of the hot section") == [pytest.approx(squash / 1e3)]
    euler = math.pi**2 * sum(zone[6] * zone[4] * 1e4 for zone in found) / 4000**2
    assert value_of(runs[0], book, RESTS, "Euler's load of the hot column")[1] == pytest.approx(euler / 1e3)
    for row in (RESTS, FAILS):
        (bound,) = value_of(runs[0], book, row, "Upper bound to the resistance in fire")
        assert book.results.columns["Nfi_Rd"][row] < bound


def test_the_zones_are_constants_and_the_bound_is_live(book, runs, opened):
    (wall,) = (row for row in opened["C1 L1"].iter_rows() if row[0].value == "wall")
    assert [cell.data_type for cell in wall[2:10]] == ["n"] * 4 + ["f"] * 4
    before, after = (
        value_of(values, book, RESTS, "Euler's load of the hot column")[0] for values in runs[:2]
    )
    assert after == pytest.approx(before * (4 / CHANGES["L"]) ** 2)


def test_the_isotherms_lie_where_the_model_has_their_temperature(opened):
    points = series(opened["C1 L1"], "Isotherms at 60 min, in °C")["400"][::7]
    assert len(points) > 4
    assert [udfs.FIRE_TEMP(TUBE, 60, y, z) for y, z in points] == pytest.approx([400] * len(points), abs=10)


def test_the_curve_passes_through_the_result_and_meets_the_load_at_the_fire_time(book, opened):
    drawn, results = series(opened["C1 L1"], "Resistance in fire"), book.results.columns
    t, N = drawn["advanced model"].T
    assert np.interp(60, t, N) == pytest.approx(results["Nfi_Rd"][RESTS], rel=1e-3)
    assert np.interp(results["fire_time"][RESTS], t, N) == pytest.approx(drawn["load"][0, 1], rel=0.01)


def test_a_second_opinion_is_shown_with_the_models_figure(book, runs, opened):
    assert "Second opinion" in text(runs[0], book, DOUBTED)
    for row, is_doubted in ((DOUBTED, True), (SIMPLE, False)):
        sheet = opened[book.sheets[row].page.sheet.title]
        assert sheet.row_dimensions[sheet[book.address(row, "N_adv")].row].hidden != is_doubted
        assert ("advanced model" in series(sheet, "Resistance in fire")) == is_doubted


def test_a_model_with_no_answer_is_out_of_scope_on_the_sheet_too(tmp_path, monkeypatch):
    monkeypatch.setattr(cases, "resistances", lambda columns, N, *_: (np.full(len(N), np.nan), N < 0))
    book = Book(tmp_path / "book.xlsx", [ROWS[FAILS]])
    values, written = Values(book.path), book.sheets[0]
    assert values.verdict(written) == book.results.columns["status"][0] == "SCOPE"
    assert "The analysis converges" in text(values, book, 0)
