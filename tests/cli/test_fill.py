import io
import subprocess
import sys

import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.named_sections import THESIS
from xl_composite.cli import main, progress
from xl_composite.workbooks.parts.bulk import Body


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def schedule(tmp_path):
    def write(*loads):
        rows = [f"C{number},L1,{THESIS},4.2,{load}" for number, load in enumerate(loads, 1)]
        (tmp_path / "tower.csv").write_text("\n".join(["column,storey,section,length,N_Ed", *rows]), "utf-8")
        return tmp_path / "tower.csv"

    return write


def fill(*arguments):
    return main(["fill", *map(str, arguments)])


def test_the_example_fills_from_the_command_line(tmp_path):
    command = [sys.executable, "-m", "xl_composite"]
    subprocess.run([*command, "template", "office.xlsx", "--example"], check=True)
    before = (tmp_path / "office.xlsx").read_bytes()
    run = subprocess.run([*command, "fill", "office.xlsx"], capture_output=True, encoding="utf-8", check=True)
    assert "Every column passes: 112 OK." in run.stdout
    assert "office-results.xlsx" in run.stdout
    assert load_workbook("office-results.xlsx").sheetnames == ["Summary", "Results", "Drawing"]
    assert (tmp_path / "office.xlsx").read_bytes() == before


def test_french_names_the_file_its_sheets_and_its_messages(schedule, capsys):
    assert fill(schedule(9000), "--lang", "fr") == 1
    assert load_workbook("tower-resultats.xlsx").sheetnames == ["Synthèse", "Résultats", "Plan"]
    assert "Poteaux non justifiés : 1 sur 1." in capsys.readouterr().out


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_standard_output_holds_the_table_and_nothing_else(schedule, capsys, tmp_path, lang):
    assert fill(schedule(3426, 9000, "many"), "-o", "-", "--lang", lang) == 1
    printed = capsys.readouterr()
    assert pd.read_csv(io.StringIO(printed.out))["status"].tolist() == ["OK", "FAIL", "ERROR"]
    assert {"en": "1 OK, 1 FAIL, 1 ERROR", "fr": "1 CONFORME, 1 NON CONFORME, 1 ERREUR"}[lang] in printed.err
    assert [path.name for path in tmp_path.iterdir()] == ["tower.csv"]


def test_the_summary_stays_short(schedule, capsys):
    fill(schedule(*range(5000, 5050)))
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) < 12
    assert lines[2].startswith("  C50 L1  FAIL  1.14")
    assert "  and 45 more" in lines


def test_the_code_can_be_given(schedule):
    assert fill(schedule(3426), "--code", "ENV", "-o", "out.csv") == 0
    # Belkada 3-3-2 prints 5649 kN, from rounded areas.
    assert pd.read_csv("out.csv")["Npl_Rd"][0] == pytest.approx(5649, rel=0.002)


def test_forces_come_from_another_file_which_is_kept(schedule, tmp_path, capsys):
    text = "column,storey,combination,N_Ed\nC1,L1,ULS1,1000\nC1,L1,ULS2,3426\n"
    (tmp_path / "forces.csv").write_text(text)
    assert fill(schedule(""), "--forces", "forces.csv") == 0
    row = pd.read_excel("tower-results.xlsx", "Results", engine="openpyxl").iloc[0]
    assert (row["combination"], row["N_Ed"]) == ("ULS2", 3426)
    assert fill(schedule(""), "--forces", "forces.csv", "-o", "forces.csv") == 2
    assert "never changed" in capsys.readouterr().err
    assert (tmp_path / "forces.csv").read_text() == text


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["tower.csv", "-o", "./tower.csv"], "never changed"),
        (["tower.csv", "-o", "out.pdf"], "must end in one of .xlsx, .csv"),
        (["tower.csv", "-o", "nowhere/out.xlsx"], "doesn't exist"),
        (["tower.csv", "--code", "BS5950"], "Unknown code"),
        (["missing.xlsx"], "missing.xlsx"),
    ],
)
def test_a_run_that_cannot_start_writes_nothing(schedule, tmp_path, capsys, arguments, said):
    before = schedule(3426).read_bytes()
    assert fill(*arguments) == 2
    assert said in capsys.readouterr().err
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"tower.csv": before}


@pytest.mark.skipif(sys.platform == "win32", reason="Windows locks the file itself")
def test_an_output_that_is_open_gets_a_plain_message(schedule, tmp_path, capsys):
    (tmp_path / "out.xlsx").write_text("earlier")
    (tmp_path / "~$out.xlsx").touch()
    assert fill(schedule(3426), "-o", "out.xlsx") == 2
    assert "close it and run again" in capsys.readouterr().err
    assert (tmp_path / "out.xlsx").read_text() == "earlier"


def test_a_write_that_breaks_off_leaves_the_earlier_results(schedule, tmp_path, monkeypatch, capsys):
    def full_disk(body, xml):
        yield xml[:100]
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Body, "spliced_into", full_disk)
    (tmp_path / "out.xlsx").write_text("earlier")
    assert fill(schedule(3426), "-o", "out.xlsx") == 2
    assert "No space left" in capsys.readouterr().err
    assert (tmp_path / "out.xlsx").read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.xlsx", "tower.csv"]


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("name", ["out.xlsx", "out.csv"])
def test_results_are_not_taken_for_a_schedule(schedule, capsys, name, lang):
    assert fill(schedule(3426), "-o", name, "--lang", lang) == 0
    assert fill(name) == 2
    assert "results" in capsys.readouterr().err


def test_a_blank_template_is_not_a_pass(capsys):
    assert main(["template", "blank.xlsx"]) == 0
    assert fill("blank.xlsx") == 2
    assert "row" in capsys.readouterr().err


def test_a_long_run_shows_progress(schedule, monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    fill(schedule(3426))
    assert "Checking… 100 %" in capsys.readouterr().err


def test_a_terminal_gets_a_bar(schedule, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    assert fill(schedule(3426)) == 0
    assert "Writing" in capsys.readouterr().err


def test_a_template_does_not_replace_a_file_unless_told_to(tmp_path, capsys):
    (tmp_path / "mine.xlsx").write_text("a day's work")
    assert main(["template", "mine.xlsx"]) == 2
    assert "--force" in capsys.readouterr().err
    assert (tmp_path / "mine.xlsx").read_text() == "a day's work"
    assert main(["template", "mine.xlsx", "--force", "--lang", "fr"]) == 0
    assert load_workbook("mine.xlsx").sheetnames[:3] == ["Poteaux", "Niveaux", "Paramètres"]
