"""What the workbook holds, as a reader with no calculation finds it."""

import datetime
import re

import pandas as pd
import pytest
from openpyxl import load_workbook
from openpyxl.utils.cell import coordinate_to_tuple

from tests.named_sections import BARE_PROFILE, CONCRETE_COLUMN, FULLY_ENCASED, REINFORCED_TUBE, THESIS
from tests.workbooks.audit.sheets import Book, Values
from xl_composite import __version__
from xl_composite.text import french, speaking
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.book import sheet_title
from xl_composite.workbooks.parts.style import INPUT_FILL

ROWS = [
    {
        "column": "=1+1",
        "section": THESIS,
        "length": 4.2,
        "N_Ed": 2000,
        "My_top": 60,
        "fire": "R60",
        "k_fi": 0.5,
    },
    {"section": FULLY_ENCASED, "length": 4, "G": 2000, "Q": 800, "fire": "R90"},
    {"section": REINFORCED_TUBE, "length": 4, "N_Ed": 9000},
    {"section": BARE_PROFILE, "length": 4, "N_Ed": 1500, "My_top": 50},
    {"section": CONCRETE_COLUMN, "length": 3.15, "N_Ed": 1200},
    {"section": THESIS, "length": "tall", "N_Ed": 1},
]
# All are in Excel 2007, so in Excel 2016 and LibreOffice 7.4 too.
FUNCTIONS = (
    "ABS AND ATAN CEILING CHOOSE COS COUNTIF EXP IF IFERROR INDEX INT ISNUMBER LN LOG10 MATCH MAX MIN MOD NA NOT OR "
    "PI ROUND SIN SQRT SUM SUMPRODUCT TAN VLOOKUP"
)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return Book(tmp_path_factory.mktemp("audit") / "book.xlsx", ROWS, project="=Tower", by="AB", checked="CD")


@pytest.fixture(scope="module")
def opened(book):
    return load_workbook(book.path)


def formulas(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


def texts(grid_of_cells):
    return [cell for row in grid_of_cells for cell in row if isinstance(cell, str)]


def test_the_index_links_to_each_sheet_and_says_why_a_row_has_none(book, opened):
    assert opened.sheetnames == ["Index", "1+1 L1", "C2 L1", "C3 L1", "C4 L1", "C5 L1", "Tables"]
    links = [cell.hyperlink.location for cell in opened["Index"]["A"] if cell.hyperlink]
    assert links == [f"'{title}'!A1" for title in opened.sheetnames[1:-1]]
    index = pd.read_excel(book.path, engine="openpyxl", header=4, nrows=len(ROWS))
    assert list(index["Verdict"]) == ["OK", "OK", "FAIL", "OK", "OK", "ERROR"]
    assert list(index["Utilisation"][:5]) == pytest.approx(book.results.columns["utilisation"][:5], rel=1e-9)
    assert "tall" in index["Message, as issued"][5]


def test_a_users_text_stays_text(opened):
    typed = [
        cell
        for sheet in opened
        for row in sheet.iter_rows()
        for cell in row
        if cell.value in ("=1+1", "=Tower")
    ]
    assert len(typed) == 7
    assert {cell.data_type for cell in typed} == {"s"}


def test_every_formula_is_plain_and_has_its_value(book, opened):
    stored = load_workbook(book.path, data_only=True, read_only=True)
    for sheet in opened:
        cells = formulas(sheet)
        used = {
            name for cell in cells for name in re.findall(r"([\w.]+)\(", re.sub('"[^"]*"', "", cell.value))
        }
        assert used <= set(FUNCTIONS.split())
        values = {
            (c.row, c.column): c for row in stored[sheet.title].iter_rows() for c in row if hasattr(c, "row")
        }
        # openpyxl reads a stored empty text as no value, of type str.
        kinds = {values[c.row, c.column].data_type for c in cells if values[c.row, c.column].value is None}
        assert kinds <= {"str"}
        assert "e" not in {cell.data_type for cell in values.values()}
        assert all(len(text) <= 255 for cell in cells for text in re.findall('"([^"]*)"', cell.value))


def test_a_step_is_short_and_refers_only_to_those_before_it(book, opened):
    lengths = []
    for row, written in book.sheets.items():
        sheet = opened[written.page.sheet.title]
        for place in written.formulas.places.values():
            cell = sheet[place.address()]
            if cell.data_type == "f":
                lengths.append(len(cell.value))
                own = re.findall(
                    r"(?<![!$\w])\$?([A-L])\$?(\d+)", re.sub(r"Tables!\$[A-Z]\$\d+", "", cell.value)
                )
                assert all(coordinate_to_tuple("".join(at)) < (place.row, place.column) for at in own), (
                    row,
                    cell.value,
                )
    assert sorted(lengths)[len(lengths) // 2] < 30


def test_inputs_are_marked_and_stand_above_the_working(book, opened):
    written, steps = book.sheets[0], book.calculations[0].steps()
    sheet, places = opened[written.page.sheet.title], written.formulas.places
    inputs = {places[step].row for step in steps if step.label.role == "input"}
    marked = {cell.row for cell in sheet["I"] if cell.fill.start_color.rgb.endswith(INPUT_FILL)}
    assert marked == inputs
    assert max(inputs) < min(places[step].row for step in steps if step.label.role == "step")


def test_a_solved_value_is_a_constant_beside_its_residual(book, opened):
    sheet = opened[book.sheets[0].page.sheet.title]
    solved = sheet[book.address(0, "N_e")]
    assert solved.data_type == "n"
    assert sheet.cell(solved.row, solved.column - 1).value == "=" + book.address(0, "Δu")


def test_only_steps_with_no_part_in_the_verdict_are_folded(book, opened):
    def folded(row, symbol):
        sheet = opened[book.sheets[row].page.sheet.title]
        return sheet.row_dimensions[sheet[book.address(row, symbol)].row].hidden

    assert not any(folded(0, symbol) for symbol in ("A_a", "χ_z", "M_y,Ed", "h_n,y", "θ_f,t", "N_e", "χ_e"))
    assert all(folded(0, symbol) for symbol in ("U_t", "θ_c,R120", "R_d,η"))
    assert not folded(1, "R_d,η")
    assert folded(1, "M_y,Ed")


def test_each_kind_has_the_charts_that_suit_it(opened):
    titles = [
        [chart.title.tx.rich.p[0].r[0].t for chart in opened[name]._charts]
        for name in opened.sheetnames[1:-1]
    ]
    every = ["Cross-section", "N-M curve and design point", "Resistance in fire"]
    assert titles == [every, every, every[:2], every[:2], every[:1]]


def points(book, opened, row, chart, series):
    sheet = opened[book.sheets[row].page.sheet.title]
    drawn, values = sheet._charts[chart].series[series], Values(book.path)
    x, y = (sheet[source.numRef.f.partition("!")[2].replace("$", "")] for source in (drawn.xVal, drawn.yVal))
    pairs = zip(x, y, strict=True) if isinstance(x, tuple) else [((x,), (y,))]
    return [tuple(values.at(book.sheets[row], cell.coordinate) for (cell,) in pair) for pair in pairs]


def test_the_section_is_drawn_to_scale_with_its_bars(book, opened):
    chart = opened[book.sheets[0].page.sheet.title]._charts[0]
    plot, size = chart.layout.manualLayout, chart.anchor.ext
    assert plot.w * size.width == pytest.approx(plot.h * size.height, rel=1e-6)
    assert chart.x_axis.scaling.max == chart.y_axis.scaling.max == -chart.x_axis.scaling.min
    # HEA360 is 350 × 300 with flanges of 17.5, and u = 50.
    assert max(points(book, opened, 0, 0, 2)) == (150, 175)
    assert points(book, opened, 0, 0, 3) == [(-100, -107.5), (-100, 107.5), (100, -107.5), (100, 107.5)]


def test_the_charts_pass_through_the_results(book, opened):
    results = {name: values[0] for name, values in book.results.columns.items()}
    assert points(book, opened, 0, 1, 0)[0] == pytest.approx((0, results["Npl_Rd"]))
    ((moment, load),) = points(book, opened, 0, 1, 2)
    assert load == 2000
    assert moment == Values(book.path).at(book.sheets[0], book.address(0, "M_y,Ed,imp")) > 60
    assert dict(points(book, opened, 0, 2, 0))[60] == pytest.approx(results["Nfi_Rd"])
    assert points(book, opened, 0, 2, 1) == [(0, 1400), (120, 1400)]


@pytest.mark.parametrize(("chart", "series"), [(0, 2), (1, 0), (1, 2), (2, 0)])
def test_a_chart_stores_the_points_of_its_cells(book, opened, chart, series):
    drawn = opened[book.sheets[0].page.sheet.title]._charts[chart].series[series]
    cells = zip(*points(book, opened, 0, chart, series), strict=True)
    for source, values in zip((drawn.xVal, drawn.yVal), cells, strict=True):
        assert [float(point.v) for point in source.numRef.numCache.pt] == pytest.approx(values, abs=5e-4)


def test_a_concrete_columns_factors_are_credited_to_bael(book, opened):
    said = {cell for row in opened[book.sheets[4].page.sheet.title].values for cell in row}
    assert said & {"code BAEL 91", "code EN"} == {"code BAEL 91"}


def test_a_default_is_not_credited_to_a_combination(tmp_path):
    (forces := tmp_path / "forces.csv").write_text("column,storey,combination,N_Ed\nC1,L1,ULS1,2000\n")
    book = Book(tmp_path / "book.xlsx", [{"section": THESIS, "length": 4}], forces)
    sheet = load_workbook(book.path)["C1 L1"]
    sources = [
        sheet.cell(sheet[book.address(0, symbol)].row, grid.FORMULA[0]).value for symbol in ("N_Ed", "p_G")
    ]
    assert sources == ["combination ULS1", "default"]


def test_a_sheet_prints_on_a4_under_its_title_block(book, opened):
    sheet = opened["C2 L1"]
    assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight, sheet.print_title_rows) == (
        9,
        0,
        "$1:$5",
    )
    assert sheet.print_area == f"'C2 L1'!$A$1:$L${sheet.max_row}"
    assert sheet.max_column == len(grid.WIDTHS)
    block = [cell for row in Values(book.path).grids["C2 L1"][:5] for cell in row]
    expected = [
        "Calculation sheet: C2 L1",
        "=Tower",
        "AB",
        "CD",
        FULLY_ENCASED,
        "EN",
        f"xl-composite {__version__}",
        "Clause",
    ]
    assert [text for text in expected if text not in block] == []
    assert any(isinstance(cell, datetime.date) for cell in block)


def test_french_leaves_no_english_text(tmp_path):
    with speaking("fr"):
        book = Book(tmp_path / "book.xlsx", ROWS)
    grids = Values(book.path).grids
    assert [*grids][:: len(grids) - 1] == ["Sommaire", "Tableaux"]
    shown = {text for cells in grids.values() for text in texts(cells)}
    assert {"Note de calcul : C2 L1", "concordant"} <= shown
    assert {text for text in shown if french().get(text, text) != text} <= set(french().values())


@pytest.mark.parametrize(
    ("name", "taken", "title"),
    [
        ("A/1 [R+2]", [], "A 1 R+2"),
        ("l'aile", [], "l aile"),
        ("index", ["Index"], "index (2)"),
        ("x" * 40, ["x" * 31], "x" * 27 + " (2)"),
        ("?", [], "_"),
    ],
)
def test_a_sheets_title_is_one_that_a_spreadsheet_accepts(name, taken, title):
    assert sheet_title(name, taken) == title
