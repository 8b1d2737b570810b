"""No command replaces a schedule or a table of forces unless it is told to."""

import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from tests.named_sections import THESIS, TO_BE_SIZED
from tests.office import convert
from tests.schedule.files import write_book, write_text
from xl_composite.cli import main

TESTS = Path(__file__).parents[1]
SCHEDULE = [["column", "storey", "section", "length", "N_Ed", "fire"], ["C1", "L1", THESIS, 4.2, 1500, "R30"]]
OPEN = [SCHEDULE[0], ["C1", "L1", TO_BE_SIZED, 4.2, 1500, None]]
FORCES = [["column", "storey", "combination", "N_Ed"], ["C1", "L1", "ULS1", 1000], ["C1", "L1", "ULS2", 1200]]
ETABS = [
    ["TABLE: Element Forces - Columns"],
    ["Story", "Column", "Output Case", "Station", "P", "V2", "V3", "M2", "M3"],
    ["L1", "C1", "ULS", 0, -900, 0, 0, 0, 0],
]
WORK = {
    "schedule": SCHEDULE,
    "french": [["Bâtiment A"], [], ["Poteau", "Profilé", "Longueur [m]", "G"], ["P1", "HEB300", 3, 200]],
    "unfinished": [["column", "storey", "section"], ["C1", "L1", THESIS]],
    "with verdicts": [[*SCHEDULE[0], "status", "utilisation"], [*SCHEDULE[1], "agreed", 0.5]],
    "forces": FORCES,
    "export": ETABS,
}
COMMANDS = {
    "fill": ["fill", "in.csv", "-o"],
    "size": ["size", "in.csv", "-o"],
    "audit": ["audit", "in.csv", "-o"],
    "inp": ["inp", str(TESTS / "p213fb/files/example1.inp"), "-o"],
    "fill inp": ["fill", str(TESTS / "p213fb/files/example1.inp"), "-o"],
    "study": ["study"],
    "template": ["template"],
}


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_text(tmp_path / "in.csv", SCHEDULE)


def is_kept(command, path, capsys):
    before = path.read_bytes()
    status = main([*command, str(path)])
    return status == 2 and "--force" in capsys.readouterr().err and path.read_bytes() == before


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_keeps_a_schedule_until_it_is_forced(command, capsys):
    path = write_book(Path("mine.xlsx"), Notes=[["To do"]], Sheet2=SCHEDULE)
    assert is_kept(COMMANDS[command], path, capsys)
    assert main([*COMMANDS[command], "mine.xlsx", "--force"]) == 0
    assert "Notes" not in load_workbook(path).sheetnames


@pytest.mark.parametrize("work", WORK)
@pytest.mark.parametrize("command", ["fill", "size"])
def test_work_is_known_by_what_the_file_holds(command, work, capsys):
    def hide(book):
        book["Data"].sheet_state = "hidden"

    paths = [
        write_book(Path("in-results.xlsx"), hide, Cover=[["Tower"]], Data=WORK[work]),
        write_text(Path("comma.csv"), WORK[work]),
        write_text(Path("french.csv"), WORK[work], ";", "cp1252", ","),
        write_text(Path("text named as a workbook.xlsx"), WORK[work], "\t", "utf-16"),
    ]
    assert [path for path in paths if not is_kept(COMMANDS[command], path, capsys)] == []


@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_other_formats_are_known_under_any_name(kind, tmp_path, capsys):
    (made,) = convert([write_book(tmp_path / "a.xlsx", Sheet=SCHEDULE)], kind, tmp_path / "made")
    assert is_kept(COMMANDS["fill"], made.rename("renamed.xlsx"), capsys)


@pytest.mark.parametrize("name", ["live.xlsx", "schedule.xlsx", "schedule-fr.xlsx"])
def test_templates_are_schedules(name, capsys):
    assert is_kept(["study"], Path(shutil.copy(TESTS / "released/1.0.0" / name, name)), capsys)


def test_a_workbook_that_cannot_be_read_is_kept(capsys):
    path = write_book(Path("cut.xlsx"), Columns=SCHEDULE)
    path.write_bytes(path.read_bytes()[:-100])
    assert is_kept(COMMANDS["fill"], path, capsys)


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_earlier_outputs_are_replaced_without_the_flag(lang):
    write_text(Path("forces.csv"), FORCES)
    write_text(Path("bare.csv"), [["column", "storey", "section", "length"], ["C1", "L1", THESIS, 4.2]])
    with_forces = ["bare.csv", "--forces", "forces.csv", "-o", "out.xlsx"]
    runs = [
        *([*COMMANDS[name], "out.xlsx"] for name in ("fill", "audit", "study", "inp")),
        ["audit", *with_forces],
        ["fill", *with_forces],
        [*COMMANDS["fill"], "out.xlsx"],
        *([*COMMANDS[name], "out.csv"] for name in ("fill", "inp", "fill")),
        *[[*COMMANDS["inp"], "out.txt"]] * 2,
    ]
    assert [run for run in runs if main([*run, "--lang", lang])] == []


@pytest.mark.parametrize("command", ["fill", "size", "audit"])
def test_the_input_is_kept_even_if_forced(command, capsys):
    before = write_book(Path("in.xlsx"), Columns=SCHEDULE).read_bytes()
    assert main([command, "in.xlsx", "-o", "./in.xlsx", "--force"]) == 2
    assert "never changed" in capsys.readouterr().err
    assert Path("in.xlsx").read_bytes() == before


def test_size_runs_again_over_its_workbook_until_someone_saves_it(capsys):
    write_text(Path("in.csv"), OPEN)
    assert main(["size", "in.csv"]) == 0
    write_text(Path("in.csv"), [*OPEN, ["C2", *OPEN[1][1:]]])
    assert main(["size", "in.csv"]) == 0
    sized = Path("in-sized.xlsx")
    assert is_kept(COMMANDS["fill"], sized, capsys)
    assert is_kept(["size", shutil.copy("in.csv", "other.csv"), "-o"], sized, capsys)
    book = load_workbook(sized)
    assert book["Columns"]["A3"].value == "C2"
    book["Columns"]["A3"] = "C3"
    book.save(sized)
    assert is_kept(COMMANDS["size"], sized, capsys)


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_size_runs_again_over_its_csv_if_that_changes_nothing(lang, capsys):
    write_text(Path("in.csv"), OPEN)
    command, sized = ["size", "in.csv", "--lang", lang, "-o"], Path("out.csv")
    assert [main([*command, "out.csv"]) for _ in range(2)] == [0, 0]
    sized.write_bytes(sized.read_bytes().replace(b"1500", b"1600"))
    assert is_kept(command, sized, capsys)


def test_a_shortened_forces_option_still_names_the_forces(capsys):
    write_text(Path("forces.csv"), FORCES)
    write_text(Path("bare.csv"), [["column", "storey", "section", "length"], ["C1", "L1", THESIS, 4.2]])
    assert main(["fill", "bare.csv", "--for", "forces.csv", "-o", "-"]) == 0
    assert "ULS2" in capsys.readouterr().out
