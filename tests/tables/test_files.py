import re
import shutil
import zipfile

import pytest

from tests.named_sections import THESIS
from tests.schedule.files import checked, notices, rewrite, write_book, write_text
from tests.tables.samples import HEAD, ODD_CELLS, ROWS
from xl_composite.errors import BadInput
from xl_composite.schedule.reading import read_schedule
from xl_composite.tables.files import books, xlsx


def numbers(path):
    results = checked(path)
    rows = results.loaded.rows
    assert results.all_ok()
    return (
        rows.column,
        rows.storey,
        *(rows.numbers[name].tolist()[-1] for name in ("length", "N_Ed", "My_top")),
    )


EXPECTED = (["C1", "C2"], ["RDC", "Étage 1"], 3500, 1_200_500, -20_250_000)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("separator", "decimal"), [",.", ";,", "\t,", "\t."])
def test_text_in_any_encoding_and_separator(tmp_path, encoding, separator, decimal):
    rows = [["Tour A, poteaux; indice B"], [], *ROWS]
    assert numbers(write_text(tmp_path / "a.txt", rows, separator, encoding, decimal)) == EXPECTED


def test_a_declared_separator(tmp_path):
    assert numbers(write_text(tmp_path / "a.csv", [["sep=;"], *ROWS], ";")) == EXPECTED


each_format = pytest.mark.parametrize("kind", ["xlsx", "xlsm", "xls", "ods"])


@each_format
def test_workbooks_give_what_text_gives(saved, kind):
    assert numbers(saved / f"plain.{kind}") == EXPECTED


@each_format
def test_an_error_a_date_or_a_boolean_is_never_a_blank(saved, kind):
    results = checked(saved / f"odd.{kind}")
    assert results.counts()["ERROR"] == len(ODD_CELLS)
    for line, (message, said) in enumerate(
        zip(results.columns["message"], ODD_CELLS.values(), strict=True), 2
    ):
        assert message.startswith(f"Feuil1!F{line} ")
        assert said in message


@each_format
def test_merged_cells_hidden_rows_units_and_french_sheets(saved, kind):
    results = checked(saved / f"dressed.{kind}")
    assert results.loaded.rows.column == ["C1", "C1", "C2"]
    assert results.loaded.schedule.settings.code.is_env
    assert list(results.columns["status"]) == ["OK", "OK", "ERROR"]
    assert results.columns["N_Ed"][:2] == pytest.approx([1.35 * 700, 1.35 * 200])
    assert "Poteaux!G7 (My_bot): The cell is merged" in results.columns["message"][2]
    assert "Hidden rows are checked like the others: lines 6." in notices(results)


@each_format
def test_a_file_is_read_by_its_content_not_its_name(saved, tmp_path, kind):
    assert numbers(shutil.copy(saved / f"plain.{kind}", tmp_path / "a.csv")) == EXPECTED
    assert numbers(write_text(tmp_path / f"b.{kind}", ROWS)) == EXPECTED


@each_format
@pytest.mark.parametrize("kept", [0.1, 0.5, 0.9])
def test_a_truncated_workbook_is_refused(saved, tmp_path, kind, kept):
    data = (saved / f"plain.{kind}").read_bytes()
    (path := tmp_path / f"a.{kind}").write_bytes(data[: int(len(data) * kept)])
    with pytest.raises(BadInput, match="damaged or incomplete"):
        read_schedule(path)


def test_an_ods_formula_with_no_stored_value(saved, tmp_path):
    path = shutil.copy(saved / "plain.ods", tmp_path / "a.ods")
    moment = r'<table:table-cell [^>]*office:value="-20.25".*?</table:table-cell>'
    rewrite(
        path, lambda xml: re.sub(moment, '<table:table-cell table:formula="of:=1+1"/>', xml), "content.xml"
    )
    assert "no stored value" in checked(path).columns["message"][1]


def test_protected_workbooks_are_refused(saved, tmp_path):
    ods = shutil.copy(saved / "plain.ods", tmp_path / "a.ods")
    rewrite(ods, lambda xml: xml + "<manifest:encryption-data/>", "META-INF/manifest.xml")
    # The record that follows the first, renumbered as FilePass.
    (xls := tmp_path / "a.xls").write_bytes(
        (saved / "plain.xls").read_bytes().replace(b"\xe1\0\2\0\xb0\4", b"\x2f\0\2\0\1\0")
    )
    for path in (ods, xls):
        with pytest.raises(BadInput, match="protected by a password"):
            read_schedule(path)


@pytest.mark.parametrize("stored", ["<v />", "<v></v>", "", "<v>0</v>"])
def test_an_xlsx_formula_with_no_stored_value(tmp_path, stored):
    path = write_book(tmp_path / "a.xlsx", S=[HEAD, [*ROWS[1][:5], "=50+50"], ROWS[2]])
    results = checked(rewrite(path, lambda xml: re.sub("<v ?/>|<v></v>", stored, xml)))
    assert list(results.columns["status"]) == ["ERROR", "OK"]
    assert results.columns["message"][0].startswith("S!F2 (My_top): The formula has no stored value")


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: xml.replace("><", ">\n  <"),
    ],
    ids=["prefixed", "no addresses", "indented"],
)
def test_xlsx_from_other_writers_in_many_slices(tmp_path, monkeypatch, change):
    monkeypatch.setattr(xlsx, "_FIRST_SLICE", 2000)
    moments = [*range(1, 299), "#N/A", "=1+1"]
    path = write_book(
        tmp_path / "a.xlsx", S=[HEAD, *([f"C{n}", 1, THESIS, 4, 900, M] for n, M in enumerate(moments))]
    )
    table = read_schedule(rewrite(path, change)).columns
    assert table.lines == list(range(2, 302))
    assert table.cells("My_top")[:-1] == moments[:-1]
    assert isinstance(table.cells("My_top")[-1], BadInput)


def test_a_stray_cell_in_the_far_corner_is_only_a_note(tmp_path):
    def stray(book):
        book["S"]["XFD1048576"] = "x"

    assert numbers(write_book(tmp_path / "a.xlsx", stray, S=ROWS)) == EXPECTED


def test_a_decimal_comma_in_a_comma_separated_file_spoils_its_row(tmp_path):
    results = checked(
        write_text(tmp_path / "a.csv", [HEAD, ROWS[1], ["C2", 1, THESIS, 4, 3426, 0]], decimal=",")
    )
    assert list(results.columns["status"]) == ["ERROR", "OK"]
    assert "This line has 7 cells and the header 6" in results.columns["message"][0]


def test_text_cut_in_its_last_line(tmp_path):
    path = write_text(tmp_path / "a.csv", ROWS)
    path.write_bytes(path.read_bytes()[: -len("0.5,-20.25\r\n")])
    assert "cut short" in checked(path).columns["message"][1]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7\n", "not in a format"),
        (b"<html><table>", "not in a format"),
        (bytes(range(256)), "not in a format|damaged"),
        (b"column,section,length\n", "no rows"),
        (b'column,section,length\nC1,"HEB300,4\nC2,HEB300,4\n', "line 2: a quotation mark"),
        (b'column,section,length\n"C1,HEB300,4\nC2",HEB300,4\n', "line 2: a quotation mark"),
    ],
)
def test_what_is_no_schedule_is_refused(tmp_path, content, said):
    (path := tmp_path / "a.xls").write_bytes(content)
    with pytest.raises(BadInput, match=said):
        read_schedule(path)


def test_a_missing_file_a_folder_and_another_archive_are_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("word/document.xml", "")
    for name, said in {"none.csv": "There is no file", "": "is a folder", "a.zip": "not in a format"}.items():
        with pytest.raises(BadInput, match=said):
            read_schedule(tmp_path / name)


def test_the_limit_on_unpacked_size(tmp_path):
    path = write_book(tmp_path / "a.xlsx", S=ROWS)
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("padding", "")
        archive.getinfo("padding").file_size = books.MOST_BYTES
    with pytest.raises(BadInput, match="more than 1 GiB"):
        read_schedule(path)


def test_a_stray_byte_leaves_the_rest_of_a_utf_8_file_readable(tmp_path):
    path = write_text(tmp_path / "a.csv", ROWS)
    path.write_bytes(path.read_bytes() + b"Note : fa\xe7ade nord\r\n")
    assert numbers(path) == EXPECTED
