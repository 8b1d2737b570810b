"""Which sheet is which, and the limits of a schedule."""

import pytest

from tests.named_sections import THESIS
from tests.schedule.files import checked, notices, write_book, write_text
from xl_composite.cli import main
from xl_composite.errors import BadInput
from xl_composite.schedule import reading
from xl_composite.schedule.grid import finding
from xl_composite.schedule.reading import read_schedule

HEAD = ["Poteau", "Niveau", "Section", "Longueur", "NEd"]
ROWS = [HEAD, ["C1", "RDC", THESIS, 4.2, 3426]]


def test_which_sheet_is_the_schedule(tmp_path):
    path = tmp_path / "a.xlsx"
    assert read_schedule(write_book(path, Cover=[["Tower A"]], Design=ROWS)).columns.sheet == "Design"
    assert "not read: Old" in notices(checked(write_book(path, Old=ROWS, Columns=ROWS)))
    with pytest.raises(BadInput, match="Several sheets hold a schedule: A, B"):
        read_schedule(write_book(path, A=ROWS, B=ROWS))


def test_code_takes_the_place_of_the_setting(tmp_path):
    path = write_book(tmp_path / "a.xlsx", Columns=ROWS, Settings=[["code: ENV"], ["psi_fi", "0,8"]])
    assert read_schedule(path).settings.code.is_env
    settings = read_schedule(path, code="EN").settings
    assert (settings.code.is_env, settings.psi_fi) == (False, 0.8)


def test_the_limit_on_rows(tmp_path):
    assert reading.MOST_ROWS == finding.MOST_ROWS == 100_000
    head, row = b"section,length\n", b"HEB300,4\n"
    (path := tmp_path / "a.csv").write_bytes(head + row * 100_000)
    assert len(read_schedule(path).columns) == 100_000
    for count in (100_001, 500_000):
        path.write_bytes(head + row * count)
        with pytest.raises(BadInput, match="at most 100000 rows"):
            read_schedule(path)


def test_the_limit_on_section_text(tmp_path):
    results = checked(write_text(tmp_path / "a.csv", [HEAD, ["C1", 1, THESIS + " B500" * 100, 4, 900]]))
    assert "longer than 500 characters" in results.columns["message"][0]


def test_a_setting_away_from_its_name_is_refused(tmp_path):
    path = write_book(tmp_path / "a.xlsx", Columns=ROWS, Settings=[["psi_fi", None, 0.8]])
    with pytest.raises(BadInput, match=r"Settings!B1 .*next to its name"):
        read_schedule(path)


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_other_sheets_of_a_live_workbook_get_no_notice(tmp_path, lang):
    path = tmp_path / "live.xlsx"
    assert main(["template", str(path), "--live", "--example", "--lang", lang]) == 0
    assert not read_schedule(path).notices
