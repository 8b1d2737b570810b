import re
import zipfile
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.named_sections import BARE_PROFILE, FULLY_ENCASED, PLAIN_TUBE, THESIS_PLATES
from tests.office import convert
from xl_composite import udfs
from xl_composite.cli import main

TEMPLATE = Path(__file__).parents[3] / "workbook_templates" / "thesis-study.xlsx"
SWEEPS = ["Load level", "Slenderness", "Cover", "Eccentricity", "Capacity"]
CENTRED, ECCENTRIC, WHY = "Annex G, centred load", "Annex G, e = 50 mm", "Why there is a gap"


def study(folder, *options):
    assert main(["study", str(folder / "study.xlsx"), *options]) == 0
    return folder / "study.xlsx"


@pytest.fixture(scope="module")
def thesis(tmp_path_factory):
    return study(tmp_path_factory.mktemp("study"))


def table(path, name):
    """The sheet's rows by their first cell, each by column title."""
    rows = list(load_workbook(path)[name].values)
    header = next(row for row in rows if WHY in row)
    return {
        round(row[0], 3): dict(zip(header, row, strict=True))
        for row in rows
        if isinstance(row[0], int | float)
    }


def texts(path, name):
    return " ".join(cell for row in load_workbook(path)[name].values for cell in row if isinstance(cell, str))


def charts(path):
    with zipfile.ZipFile(path) as book:
        return [book.read(name).decode() for name in sorted(book.namelist()) if "/charts/chart" in name]


def test_capacity_against_time_is_belkadas_table_5_1(thesis):
    rows = table(thesis, "Capacity")
    for minutes, expected in {15: (5502.9, 3309.7, 3393.5), 60: (2730.2, 1642.1, 1683.6)}.items():
        found = [rows[minutes][title] for title in (CENTRED, "Practical formula", "Annex G, iteration")]
        assert found == pytest.approx(expected, rel=0.005)


def test_the_line_gives_belkadas_times_of_4_8(tmp_path):
    path = study(tmp_path, "--code", "ENV duration=line")
    # 38.59 minutes rests on the area with fillets; table 5-1's loads, as here, give 39.6.
    assert table(path, "Slenderness")[24.249][ECCENTRIC] == pytest.approx(39.6, abs=0.5)
    assert table(path, "Eccentricity")[0]["Annex G, iteration"] == pytest.approx(78.26, abs=0.1)
    levels = table(path, "Load level")
    assert levels[1]["N [kN]"] == pytest.approx(5873.9, rel=0.002)
    assert levels[0.8][ECCENTRIC] == 0


def test_each_sweep_varies_its_own_input(thesis):
    def time(section=THESIS_PLATES, length=4.2, N=2110, e=50, method="iter"):
        return pytest.approx(udfs.FIRE_TIME(section, length, length / 2, N, e, "z", method, "ENV"))

    row = table(thesis, "Load level")[0.3]
    assert (row[CENTRED], row[ECCENTRIC]) == (time(N=row["N [kN]"], e=0), time(N=row["N [kN]"]))
    assert table(thesis, "Slenderness")[40][ECCENTRIC] == time(length=2 * 40 * 0.3 / 12**0.5)
    assert table(thesis, "Cover")[60][CENTRED] == time(THESIS_PLATES.replace("u=50", "u=60"), e=0)
    assert table(thesis, "Eccentricity")[20]["Campus-Massonnet"] == time(e=20, method="campus")


def test_a_refused_point_is_a_gap_with_its_reason(thesis):
    for name, at, reason in (("Cover", 35, "below the limit of 40 mm"), ("Slenderness", 50, "13.5 b")):
        row = table(thesis, name)[at]
        assert (row[CENTRED], row[ECCENTRIC]) == (None, None)
        assert reason in row[WHY]


def test_an_unsafe_closed_form_is_marked(thesis):
    assert "The practical method is" in texts(thesis, "Eccentricity")


def test_the_charts_are_native_with_visible_titled_axes_and_gaps(thesis):
    assert load_workbook(thesis).sheetnames == ["Column", *SWEEPS]
    for xml, name in zip(charts(thesis), SWEEPS, strict=True):
        assert re.findall(r'<c:delete val="(\d)"', xml) == ["0", "0"]
        assert xml.count("<c:title>") == 3
        assert '<c:dispBlanksAs val="gap"' in xml
        assert set(re.findall(r"<c:f>'(.*?)'!", xml)) == {name}


def test_libreoffice_keeps_the_charts_and_their_gaps(thesis, tmp_path):
    found = charts(convert([thesis], "xlsx", tmp_path)[0])
    assert len(found) == len(SWEEPS)
    cover = next(xml for xml in found if "Cover!" in xml)
    drawn = re.findall(r'<c:pt idx="(\d+)"', re.search(r"<c:yVal>.*?</c:yVal>", cover, re.S)[0])
    assert drawn[0] == "2"


def test_under_en_the_closed_forms_are_left_out_with_the_reason(tmp_path):
    path = study(tmp_path, "--code", "EN")
    assert "Practical formula" not in table(path, "Capacity")[60]
    assert "fitted to ENV" in texts(path, "Capacity")


def test_bars_placed_by_position_move_with_the_cover(thesis, tmp_path):
    placed = THESIS_PLATES.replace(" u=50", "(100;107.5)")
    options = ["--length", "4.2", "--fire-length", "2.1", "--axial", "2110", "--ecc", "50", "--code", "ENV"]
    found = table(study(tmp_path, "--section", placed, *options), "Cover")
    assert found[65][CENTRED] == pytest.approx(table(thesis, "Cover")[65][CENTRED])


def test_a_fully_encased_section_is_studied_by_tabulated_data(tmp_path):
    section = FULLY_ENCASED
    path = study(tmp_path, "--section", section, "--length", "4", "--axial", "2000")
    # Belkada's table 2-4, for 450 mm sides and 75 mm of cover: u of 30, 40 and 50 give R120, R180 and R240.
    assert [table(path, "Cover")[u]["Tabulated data"] for u in (30, 40, 50)] == [120, 180, 240]
    assert "partially encased sections only" in texts(path, "Cover")
    assert len(charts(path)) == len(SWEEPS)


def test_a_tube_without_bars_in_french(tmp_path):
    options = ["--section", PLAIN_TUBE, "--length", "3", "--axial", "500", "--lang", "fr"]
    assert "Cette section n'a pas d'armatures." in texts(study(tmp_path, *options), "Enrobage")


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (["s.csv"], ".xlsx"),
        (["s.xlsx", "--section", THESIS_PLATES], "--length, --axial"),
        (["s.xlsx", "--section", BARE_PROFILE, "--length", "3", "--axial", "100"], "composite"),
        (["s.xlsx", "--length", "4200"], "looks like mm"),
        (["s.xlsx", "--fire-length", "5"], "braced"),
        (["s.xlsx", "--axial", "0"], "axial"),
    ],
)
def test_bad_input_writes_nothing(tmp_path, monkeypatch, capsys, arguments, word):
    monkeypatch.chdir(tmp_path)
    assert main(["study", *arguments]) == 2
    assert word in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_the_template_is_current(thesis):
    """To renew it: xl-composite study workbook_templates/thesis-study.xlsx"""

    def cells(path):
        return [cell for sheet in load_workbook(path) for row in sheet.values for cell in (sheet.title, *row)]

    fresh = [
        pytest.approx(cell, abs=1e-5) if isinstance(cell, int | float) else cell for cell in cells(thesis)
    ]
    assert cells(TEMPLATE) == fresh
    assert charts(TEMPLATE) == charts(thesis)
