"""`size` as a command, and `fill` on what it writes."""

import csv
import io
import re
from datetime import date, time

import pytest
from openpyxl import Workbook, load_workbook

from tests.named_sections import PLAIN_TUBE, TO_BE_SIZED
from xl_composite.cli import main

TABLE = f"""column,storey,section,length,G,Q,fire,Remark
A,2,{TO_BE_SIZED},3.5,400,150,R60,=1+1
A,1,{TO_BE_SIZED},3.5,900,300,R60,plant room
A,0,{TO_BE_SIZED},3.8,900,300,R60,
B,0,CHS323.9x10 S355 C30/37,4.2,900,300,,as built
"""


def run(*arguments):
    return main([str(argument) for argument in arguments])


def text_file(folder, text, name="in.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def book(folder, **sheets):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(folder / "in.xlsx")
    return folder / "in.xlsx"


def values(path, title):
    return [list(row) for row in load_workbook(path)[title].values]


def printed(capsys, *arguments):
    capsys.readouterr()
    status = run(*arguments, "-o", "-")
    return status, list(csv.DictReader(io.StringIO(capsys.readouterr().out)))


def filled(capsys, path, *flags):
    return printed(capsys, "fill", path, *flags)[1]


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("name", ["out.xlsx", "out.csv"])
def test_fill_passes_what_size_writes(tmp_path, capsys, name, lang):
    source = text_file(tmp_path, TABLE.replace("400,", "400.125,"))
    assert run("size", source, "-o", tmp_path / name, "--lang", lang) == 0
    rows = filled(capsys, tmp_path / name)
    assert [row["status"] for row in rows] == ["OK"] * 4
    assert [row["Remark"].lstrip("'") for row in rows] == ["=1+1", "plant room", "", "as built"]
    assert float(rows[0]["G"]) == 400.125
    assert rows[3]["section_text"] == PLAIN_TUBE


def test_the_default_output_has_a_report_and_the_input_is_unchanged(tmp_path, capsys):
    source = text_file(tmp_path, TABLE)
    assert run("size", source) == 0
    said = capsys.readouterr().out
    # The tube: π 313.9 × 10 mm² of steel and π 303.9² / 4 mm² of concrete, over 4.2 m.
    assert "Before: 0.33 t of steel, 0.00 t of bars and 0.30 m³ of concrete, for 1 of 4 rows." in said
    report = values(tmp_path / "in-sized.xlsx", "Sizing")
    after = next(row for row in report if row[0] == "After")
    assert f"After: {after[1]:.2f} t of steel" in said
    assert after[1] == pytest.approx(sum(row[8] for row in report[-4:]))
    assert [row[4] for row in report[-4:]] == ["sized", "sized", "sized", "kept"]
    assert load_workbook(tmp_path / "in-sized.xlsx")["Columns"]["H2"].data_type == "s"
    assert source.read_text(encoding="utf-8") == TABLE


def test_sizing_its_own_output_changes_nothing(tmp_path):
    first, second = tmp_path / "first.xlsx", tmp_path / "second.xlsx"
    assert run("size", text_file(tmp_path, TABLE), "-o", first) == run("size", first, "-o", second) == 0
    assert load_workbook(first).sheetnames == load_workbook(second).sheetnames
    assert values(first, "Columns") == values(second, "Columns")


def test_the_options_reach_the_search(tmp_path, capsys):
    source = text_file(tmp_path, TABLE)
    status, rows = printed(capsys, "size", source, "--every", 3, "--never-grow", "--all", "--max-size", 400)
    assert status == 0
    assert len({row["section"].split()[1] for row in rows[:3]}) == 1
    assert not rows[3]["section"].startswith("CHS323.9x10")


def test_separate_cells_are_filled_in_and_units_are_converted(tmp_path, capsys):
    text = "Poteau;Type;Profilé;Acier;Béton;Armatures;Enrobage [cm];Longueur [mm];NEd [MN]\n"
    text += "P1;PEC;HEB260;S355;C30/37;?;5;4200;3,2\nP2;CHS;;S355;C30/37;4HA16;;3000;1,5\n"
    status, (first, second) = printed(capsys, "size", text_file(tmp_path, text))
    assert status == 0
    assert (first["Profilé"], first["cover [mm]"], first["length [m]"]) == ("HEB260", "50", "4.2")
    assert re.fullmatch(r"\d+Ø\d+", first["Armatures"]) and first["N_Ed [kN]"] == "3200"
    assert second["Profilé"].startswith("CHS") and (second["Armatures"], second["cover [mm]"]) == (
        "4Ø16",
        "40",
    )


@pytest.mark.parametrize("name", ["out.xlsx", "out.csv"])
def test_rows_in_error_or_with_no_answer_stay_so(tmp_path, capsys, name):
    text = "column;section;length;N_Ed\n"
    text += f"A;{TO_BE_SIZED};3;90000\nB;{TO_BE_SIZED};3;lots\nC;HEB300 S355;3;1.250\nD;{TO_BE_SIZED};3;900\n"
    assert run("size", text_file(tmp_path, text), "-o", tmp_path / name) == 1
    said = capsys.readouterr().out
    assert "The nearest is PEC HEB1000" in said and "'lots' is not a number" in said
    rows = filled(capsys, tmp_path / name)
    assert [row["status"] for row in rows] == ["ERROR", "ERROR", "ERROR", "OK"]
    assert rows[0]["section"] == TO_BE_SIZED and "1.250" in rows[2]["message"]


COLUMNS = [
    ["column", "storey", "section", "length", "G", "Q", "fire"],
    *(["A", storey, TO_BE_SIZED, 3.5, 700, 400, "R60"] for storey in ("L1", "L2", "L3")),
]
SETTINGS = [["project", "Depot"], ["code", "ENV"], ["psi_fi", 0.8], ["continuous", "yes"]]


def test_a_workbook_keeps_its_settings_storeys_notes_and_other_sheets(tmp_path, capsys):
    storeys = [["storey", "level", "use"], ["L1", 9, "roof"], ["L2", 5, "shop"], ["L3", 0, "cellar"]]
    notes = [["Loads from the survey"], [None, 12.5]]
    columns = [["Depot, phase 2"], *COLUMNS]
    source = book(tmp_path, Columns=columns, Settings=SETTINGS, Storeys=storeys, Guide=notes)
    output = tmp_path / "out.xlsx"
    assert run("size", source, "-o", output) == 0
    assert values(output, "Storeys") == storeys
    assert values(output, "Guide1") == [["Loads from the survey", None], [None, 12.5]]
    assert values(output, "As received")[0][0] == "Depot, phase 2"
    assert {row[0]: row[1] for row in values(output, "Settings")}.items() >= dict(SETTINGS).items()
    rows = filled(capsys, output)
    assert [row["status"] for row in rows] == ["OK"] * 3
    assert [float(row["N_fi"]) for row in rows] == [1020, 2040, 3060]


def test_csv_spells_out_what_the_settings_gave(tmp_path, capsys):
    source = book(tmp_path, Columns=COLUMNS, Settings=SETTINGS)
    assert (
        run("size", source, "-o", tmp_path / "out.csv")
        == run("size", source, "-o", tmp_path / "out.xlsx")
        == 0
    )
    from_csv, from_book = (filled(capsys, tmp_path / name) for name in ("out.csv", "out.xlsx"))
    for name in ("section_text", "util_cold", "util_fire", "N_fi"):
        assert [row[name] for row in from_csv] == [row[name] for row in from_book]


def test_the_code_flag_is_kept_in_the_output(tmp_path, capsys):
    source = text_file(tmp_path, TABLE)
    for name in ("out.csv", "out.xlsx"):
        assert run("size", source, "-o", tmp_path / name, "--code", "ENV") == 0
        plain, flagged = (filled(capsys, tmp_path / name, *flag) for flag in ((), ("--code", "ENV")))
        assert [row["utilisation"] for row in plain] == [row["utilisation"] for row in flagged]


UNLOADED = [["column", "storey", "section", "length"], ["A", "L1", TO_BE_SIZED, 3.5]]
FORCES = [
    ["column", "storey", "combination", "N_Ed", "My_top"],
    ["A", "L1", "gravity", 2000, 0],
    ["A", "L1", "wind", 1500, 300],
]


def test_a_forces_sheet_is_used_and_carried_over(tmp_path, capsys):
    assert run("size", book(tmp_path, Columns=UNLOADED, Forces=FORCES), "-o", tmp_path / "out.xlsx") == 0
    assert values(tmp_path / "out.xlsx", "Forces") == FORCES
    (row,) = filled(capsys, tmp_path / "out.xlsx")
    assert (row["status"], row["combination"]) == ("OK", "wind")


def test_a_file_of_forces_is_given_again_to_fill(tmp_path, capsys):
    forces = text_file(tmp_path, "\n".join(",".join(map(str, row)) for row in FORCES), "forces.csv")
    assert run("size", book(tmp_path, Columns=UNLOADED), "--forces", forces, "-o", tmp_path / "out.csv") == 0
    assert filled(capsys, tmp_path / "out.csv", "--forces", forces)[0]["status"] == "OK"


@pytest.mark.parametrize(
    "sheets",
    [
        {"Columns": UNLOADED, "Forces": FORCES},
        {"Columns": COLUMNS, "Storeys": [["storey", "level"], ["L1", 9], ["L2", 5], ["L3", 0]]},
    ],
)
def test_csv_is_refused_if_it_would_change_the_loads(tmp_path, capsys, sheets):
    assert run("size", book(tmp_path, **sheets), "-o", tmp_path / "out.csv") == 2
    assert "write it to an .xlsx file" in capsys.readouterr().err
    assert not (tmp_path / "out.csv").exists()


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--every", "0"), "1 or more"),
        (("--max-size", "0.4"), "in mm"),
        (("-o", "out.pdf"), "must end in"),
        (("-o", "in.csv"), "is the input"),
    ],
)
def test_it_exits_2_if_it_cannot_run(tmp_path, capsys, monkeypatch, flags, said):
    monkeypatch.chdir(tmp_path)
    assert run("size", text_file(tmp_path, TABLE), *flags) == 2
    assert said in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["in.csv"]


def test_the_example_office_gets_lighter_and_still_passes(tmp_path, capsys):
    source, output = tmp_path / "office.xlsx", tmp_path / "out.xlsx"
    assert run("template", source, "--example", "--lang", "fr") == 0
    assert run("size", source, "-o", output, "--all", "--every", 2, "--never-grow", "--lang", "fr") == 0
    before, after = (row for row in values(output, "Dimensionnement") if row[0] in ("Avant", "Après"))
    assert after[1] + after[2] < before[1] + before[2]
    assert values(output, "Niveaux") == values(source, "Niveaux")
    assert {row["status"] for row in filled(capsys, output)} == {"OK"}


def test_dates_and_times_do_not_become_numbers(tmp_path, capsys):
    rows = [
        ["column", "storey", "section", "length", "N_Ed", "Issued"],
        ["A", 0, "HEB S355", 3, 900, date(2024, 3, 1)],
        ["B", 0, "HEB300 S355", 3, time(9, 30), None],
    ]
    run("size", book(tmp_path, Columns=rows))
    _, filled = printed(capsys, "fill", tmp_path / "in-sized.xlsx")
    assert [(row["status"], row["Issued"]) for row in filled] == [("OK", "2024-03-01"), ("ERROR", "")]
