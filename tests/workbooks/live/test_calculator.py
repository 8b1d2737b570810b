"""The Calculator, edited and recalculated in LibreOffice, against the same columns checked as a schedule."""

import re
import zipfile

import pytest
from openpyxl import load_workbook

from tests import office
from tests.hosts.support import as_from_the_desktop
from tests.named_sections import THESIS
from xl_composite import udfs
from xl_composite.hosts import vba
from xl_composite.workbooks.live import Macros, write_live_template
from xl_composite.workbooks.live.calculator import grid
from xl_composite.workbooks.live.calculator.charts import DOT_SIZES, MARGIN, SQUARE
from xl_composite.workbooks.live.calculator.form import ENTRIES, KINDS

STATUS, USED, SECTION, CODE, MESSAGE = "E3", "G3", "F5", "F6", "E8"
# name: what is typed on the Calculator, and on Settings
EDITS = {
    "thesis": ({"section": THESIS, "length": 4.2, "N_Ed": 3426, "My_top": 0, "fire": None}, {"code": "ENV"}),
    "encased": ({"kind": KINDS["FEC"], "profile": "HEB300", "size": "600x450", "N_Ed": 12000}, {}),
    "bare": ({"kind": "steel", "profile": "HEB300", "fire": "R15"}, {}),
    "error": ({"kind": KINDS["RC"], "N_fi": "=1/0", "length": "long"}, {}),
    "setting": ({}, {"code": "BS"}),
}


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    path = tmp_path_factory.mktemp("calculator") / "live.xlsx"
    write_live_template(path, Macros(vba.add_in, vba.SHEET_CODE_NAME), example=False)
    return path


@pytest.fixture(scope="module")
def sheets(template, profile):
    workbook = load_workbook(template)
    for name, (inputs, settings) in EDITS.items():
        typed = [(beside(workbook["Calculator"], ENTRIES[key].label), value) for key, value in inputs.items()]
        typed += [(beside(workbook["Settings"], key), value) for key, value in settings.items()]
        before = [(cell, cell.value) for cell, _ in typed]
        for cell, value in typed:
            cell.value = value
        workbook.save(template.with_stem(name))
        for cell, value in before:
            cell.value = value
    with as_from_the_desktop():
        paths = office.convert([*map(template.with_stem, EDITS)], "xlsx", template.parent / "out", profile)
    return {path.stem: load_workbook(path, data_only=True)["Calculator"] for path in paths}


def beside(sheet, label):
    return next(cell for name, cell in sheet.iter_rows(max_col=2) if name.value == label)


def plotted(template, sheet, chart):
    """The points of each series, from the cells that the chart names."""
    with zipfile.ZipFile(template) as package:
        ranges = re.findall(r"!([$A-Z0-9:]+)<", package.read(f"xl/charts/chart{chart}.xml").decode())
    columns = [[cell.value for (cell,) in sheet[where]] for where in ranges]
    assert all(value == "#N/A" or not isinstance(value, str) for column in columns for value in column)
    pairs = (zip(x, y, strict=True) for x, y in zip(columns[::2], columns[1::2], strict=True))
    return [[point for point in points if "#N/A" not in point] for points in pairs]


def captions(sheet):
    return [sheet.cell(grid.CAPTIONS, column).value for column in grid.PANELS]


def test_a_whole_section_is_checked_to_the_code_of_settings(template, sheets):
    sheet = sheets["thesis"]
    assert [sheet[cell].value for cell in (STATUS, SECTION)] == ["OK", THESIS]
    assert sheet[CODE].value.startswith("ENV")
    # Belkada 3-3: N_pl,Rd, and N_b,Rd about z.
    about_y, _, (load,), _, buckling = plotted(template, sheet, 2)
    assert about_y[0] == (0, pytest.approx(5649, rel=0.002))
    assert (load[1], buckling[0][1]) == (3426, pytest.approx(4474, rel=0.002))
    assert sheet.cell(grid.RESISTANCES + 3, grid.PANELS[0] + 1).value == pytest.approx(4474, rel=0.002)
    assert not any(plotted(template, sheet, 3))
    assert "not checked in fire" in captions(sheet)[2]


def test_the_sketch_is_to_scale_and_a_failure_shows_on_the_curve(template, sheets):
    sheet = sheets["encased"]
    assert [sheet[cell].value for cell in (STATUS, SECTION)] == [
        "FAIL",
        "FEC HEB300 600x450 S355 C30/37 4Ø25 u=50",
    ]
    concrete, steel, *others = plotted(template, sheet, 1)
    side = MARGIN * 600
    assert max(concrete) == pytest.approx((225 / side, 300 / side))
    assert max(steel) == pytest.approx((150 / side, 150 / side))
    ((dot, bars),) = ((dot, bars) for dot, bars in zip(DOT_SIZES, others[3:], strict=True) if bars)
    assert (len(bars), max(bars)) == (4, pytest.approx((175 / side, 250 / side)))
    assert dot == round(25 / side * SQUARE)
    _, _, (load,), _, buckling = plotted(template, sheet, 2)
    assert load[1] == 12000 > buckling[0][1]


def test_bare_steel_leaves_out_the_concrete_and_the_bars(template, sheets):
    sheet = sheets["bare"]
    row = [["section", "length", "N_Ed", "My_top", "fire"], ["HEB300 S355", 3.5, 2000, 60, "R15"]]
    ((status, used, Nfi_Rd),) = udfs.CHECK_ROWS(row, [["status", "utilisation", "Nfi_Rd"]])
    assert [sheet[cell].value for cell in (STATUS, USED, SECTION)] == [status, pytest.approx(used), row[1][0]]
    resistance, _, required = plotted(template, sheet, 3)
    assert (dict(resistance)[15], required) == (pytest.approx(Nfi_Rd), [(15, 1400)])
    assert [bool(points) for points in plotted(template, sheet, 1)].count(True) == 1


def test_bad_inputs_are_named_by_their_labels_and_leave_only_the_sketch(template, sheets):
    sheet = sheets["error"]
    assert (sheet[STATUS].value, sheet[SECTION].value) == ("ERROR", "RC 500x500 C30/37 4Ø25 u=50")
    assert all(f"{label}: " in sheet[MESSAGE].value for label in ("Length", "Compression in fire"))
    assert [any(plotted(template, sheet, chart)) for chart in (1, 2, 3)] == [True, False, False]
    assert all("refused" in caption for caption in captions(sheet)[1:])


def test_a_bad_setting_leaves_no_result_and_no_chart(template, sheets):
    sheet = sheets["setting"]
    assert sheet[STATUS].value == "NO RESULT"
    assert re.match(r"Settings, B\d+ \(code\)", sheet[MESSAGE].value)
    assert not any(points for chart in (1, 2, 3) for points in plotted(template, sheet, chart))
    shown = sheet.iter_rows(1, grid.LAST_ROW, grid.PANELS[0], grid.RIGHT, values_only=True)
    assert not any(isinstance(value, int | float) for row in shown for value in row)


def test_the_section_is_chosen_from_lists_and_the_sheet_is_one_page(template):
    sheet = load_workbook(template)["Calculator"]
    lists = {str(rule.sqref) for rule in sheet.data_validations.dataValidation if rule.type == "list"}
    chosen = ("kind", "profile", "steel", "concrete", "bars", "code", "fire")
    assert lists == {beside(sheet, ENTRIES[name].label).coordinate for name in chosen}
    assert (sheet.page_setup.fitToHeight, sheet.sheet_properties.pageSetUpPr.fitToPage) == (1, True)
