"""Whole columns in a formula, and files that are mostly white space."""

import zipfile

import numpy as np
import pytest

from tests.named_sections import THESIS
from tests.schedule.files import checked, rewrite, write_book, write_text
from xl_composite import BadInput
from xl_composite.tables.files import padding
from xl_composite.udfs import CHECK_TABLE, CHI, FUNCTIONS, NBRD, SIZE_COLUMN, WHY

ROWS, COLUMNS = 2**20, 2**14
SCHEDULE = [["column", "section", "length", "N_Ed", "remark"], ["C1", THESIS, 4.2, 1500, "PAD"]]
ODS = (
    '<document-content xmlns="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
    'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
    'xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><table:table table:name="Columns">{}'
    "</table:table></document-content>"
)


def whole_column(*values):
    return [[value] for value in values] + [[None]] * (ROWS - len(values))


def whole_row(*values):
    return [[*values, *[""] * (COLUMNS - len(values))]]


def test_a_whole_column_against_a_whole_row_gives_the_grid_of_their_filled_cells():
    column, row = whole_column(0.2, None, 1.0), whole_row("a", "c")
    # EN 1993-1-1 figure 6.4
    expected = [[1, 1], [np.nan, np.nan], [0.6656, 0.5399]]
    assert CHI(column, row) == pytest.approx(np.array(expected), abs=1e-4, nan_ok=True)
    assert [list(map(bool, line)) for line in WHY.cells("CHI", column, row)] == [[0, 0], [1, 1], [0, 0]]


def test_every_function_refuses_them_at_once_if_they_are_filled():
    column, row = np.ones((ROWS, 1)), np.ones((1, COLUMNS))
    tried = 0
    for function in FUNCTIONS.values():
        places = [at for at, p in enumerate(function.parameters) if p.role in ("number", "setting")][:2]
        if len(places) == 2:
            arguments = [
                column if at == places[0] else row if at == places[1] else 1 for at in range(places[1] + 1)
            ]
            for answer in (function.cells(*arguments), WHY.cells(function.name, *arguments)):
                assert "gives at most" in str(answer[0][0])
            tried += 1
    assert tried > 50


def test_size_column_takes_whole_columns_as_far_as_they_are_filled():
    family = "PEC HEB S355 C30/37"
    sized = SIZE_COLUMN.cells(whole_column(family, family), 3, whole_column(900, 4000))
    assert sized == [[SIZE_COLUMN(family, 3, load)] for load in (900, 4000)]
    with pytest.raises(BadInput, match="at most 5000"):
        SIZE_COLUMN(family, 3, np.linspace(100, 900, 5001))


def test_a_schedule_may_be_given_as_whole_columns():
    assert CHECK_TABLE(SCHEDULE + [[None] * 5] * (ROWS - 2)) == CHECK_TABLE(SCHEDULE)


def test_an_ordinary_range_keeps_its_blank_end():
    assert NBRD(THESIS, [[3], [None], [None]]).shape == (3, 1)


def with_shared_text(path, text):
    """Each remark then refers to one shared string, as in a file that Excel saves."""
    schemas = "http://schemas.openxmlformats.org"
    link = f'<Relationship Id="s" Type="{schemas}/officeDocument/2006/relationships/sharedStrings" '
    link += 'Target="sharedStrings.xml"/></Relationships>'
    rewrite(path, lambda xml: xml.replace("</Relationships>", link), "xl/_rels/workbook.xml.rels")
    rewrite(path, lambda xml: xml.replace('t="inlineStr"><is><t>PAD</t></is>', 't="s"><v>0</v>'))
    with zipfile.ZipFile(path, "a") as archive:
        strings = f'<sst xmlns="{schemas}/spreadsheetml/2006/main"><si><t xml:space="preserve">{text}</t></si></sst>'
        archive.writestr("xl/sharedStrings.xml", strings)
    return path


def padded(folder, place, pad):
    if place == "csv cell":
        return write_text(folder / "a.csv", [SCHEDULE[0], [*SCHEDULE[1][:-1], pad + "x"]])
    if place == "csv lines":
        return write_text(folder / "a.csv", [*SCHEDULE, *[[pad[:100]]] * (len(pad) // 100)])
    if place.startswith("ods"):
        cells = (
            "".join(f"<table:table-cell><text:p>{cell}</text:p></table:table-cell>" for cell in row)
            for row in SCHEDULE
        )
        xml = ODS.format("".join(f"<table:table-row>{row}</table:table-row>" for row in cells))
        old, new = {
            "ods cell": ("PAD", pad),
            "ods marks": ("PAD", "<text:s/>" * (len(pad) // 9)),
            "ods tags": ("</table:table>", pad + "</table:table>"),
        }[place]
        with zipfile.ZipFile(folder / "a.ods", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("content.xml", xml.replace(old, new))
        return folder / "a.ods"
    if place == "xlsx shared":
        return with_shared_text(write_book(folder / "a.xlsx", Columns=SCHEDULE), pad + "x")
    part, old = {
        "xlsx text": ("xl/worksheets/sheet1.xml", "PAD"),
        "xlsx tags": ("xl/worksheets/sheet1.xml", '<row r="2"'),
        "xlsx tag": ("xl/worksheets/sheet1.xml", 'r="C2"'),
        "xlsx styles": ("xl/styles.xml", "</styleSheet>"),
    }[place]
    path = write_book(folder / "a.xlsx", Columns=SCHEDULE)
    return rewrite(path, lambda xml: xml.replace(old, pad + old), part)


PLACES = ["csv cell", "csv lines", "ods cell", "ods marks", "ods tags"]
PLACES += ["xlsx shared", "xlsx text", "xlsx tags", "xlsx tag", "xlsx styles"]


@pytest.mark.parametrize("place", PLACES)
def test_padding_is_read_through_up_to_the_limit_and_refused_beyond(place, tmp_path, monkeypatch):
    monkeypatch.setattr(padding, "MOST_PADDING", 1 << 20)
    assert checked(padded(tmp_path, place, " " * 600_000)).all_ok()
    for pad in (" " * 2_000_000, " \t\n " * 500_000):
        with pytest.raises(BadInput, match="padded with more than 1 MB"):
            checked(padded(tmp_path, place, pad))


def test_a_vast_cell_of_text_is_not_blamed_on_a_quotation_mark(tmp_path):
    with pytest.raises(BadInput, match="line 2: a cell has over"):
        checked(padded(tmp_path, "csv cell", "x" + " " * 200_000))


def test_a_padded_shared_string_is_small_in_each_cell_that_repeats_it(tmp_path):
    path = with_shared_text(write_book(tmp_path / "a.xlsx", Columns=SCHEDULE), "a" + " " * 32_000 + "b")
    assert checked(path).loaded.rows.table.columns[-1] == ["a b"]
