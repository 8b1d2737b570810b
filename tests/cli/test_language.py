"""Which language a command speaks: the flag's, else the schedule's setting, else the environment's."""

import argparse
import csv
import io

import pandas as pd
import pytest
from openpyxl import Workbook, load_workbook

from tests.named_sections import THESIS
from xl_composite import check_schedule, udfs
from xl_composite.cli import build_parser, main
from xl_composite.cli.wording import texts_of
from xl_composite.text import LANGUAGE_VARIABLE, language, preferring

TABLE = [
    ["column", "storey", "section", "length", "N_Ed", "site"],
    ["C1", "L1", THESIS, 4.2, 1000, "north"],
    ["C2", "L1", THESIS, 4.2, 9000, "south"],
]


def schedule(folder, *settings):
    book = Workbook()
    book.active.title = "Columns"
    for title, rows in (("Columns", TABLE), ("Settings", settings)):
        sheet = book[title] if title in book else book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(folder / "tour.xlsx")
    return str(folder / "tour.xlsx")


@pytest.mark.parametrize(
    ("command", "written", "said"),
    [
        ("fill", "tour-resultats.xlsx", "1 CONFORME, 1 NON CONFORME"),
        ("size", "tour-dimensionné.xlsx", "C2 L1  NON CONFORME"),
        ("report", "tour-note-de-calcul.pdf", "Poteaux non justifiés : 1 sur 2."),
        ("audit", "tour-notes.xlsx", "1 CONFORME, 1 NON CONFORME"),
    ],
)
def test_the_setting_gives_french_with_no_flag(tmp_path, capsys, command, written, said):
    main([command, schedule(tmp_path, ("Langue", "Français"))])
    assert said in capsys.readouterr().out
    assert (tmp_path / written).is_file()
    assert language() == "en"


def test_the_flag_wins_over_the_setting_and_that_over_the_environment(tmp_path, capsys, monkeypatch):
    main(["fill", schedule(tmp_path, ("language", "fr")), "--lang", "en"])
    assert "1 OK, 1 FAIL" in capsys.readouterr().out
    monkeypatch.setenv(LANGUAGE_VARIABLE, "fr")
    main(["fill", schedule(tmp_path, ("language", "en"))])
    assert "1 OK, 1 FAIL" in capsys.readouterr().out
    assert sorted(path.name for path in tmp_path.iterdir()) == ["tour-results.xlsx", "tour.xlsx"]


def test_standard_output_stays_english_for_programs(tmp_path, capsys):
    main(["fill", schedule(tmp_path, ("language", "fr")), "-o", "-"])
    failing = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))[1]
    assert (failing["status"], failing["governing"]) == ("FAIL", "buckling z")


def test_a_faulty_setting_is_told_in_the_language_that_is_set_below_it(tmp_path, capsys):
    assert main(["fill", schedule(tmp_path, ("cod", "EN"), ("language", "fr"))]) == 2
    assert "Paramètre inconnu" in capsys.readouterr().err


def test_an_unknown_language_is_refused(tmp_path, capsys):
    assert main(["fill", schedule(tmp_path, ("language", "de"))]) == 2
    assert "'de' is not one of en, fr" in capsys.readouterr().err


def test_a_french_template_fills_in_french_and_stores_the_english_status(tmp_path):
    main(["template", str(tmp_path / "a.xlsx"), "--example", "--lang", "fr"])
    assert main(["fill", str(tmp_path / "a.xlsx")]) == 0
    assert load_workbook(tmp_path / "a-resultats.xlsx")["Résultats"]["C2"].value == "OK"


def test_frames_and_ranges_follow_the_setting_unless_told_otherwise():
    frame, settings = pd.DataFrame(TABLE[1:], columns=TABLE[0]), [["language", "fr"], ["code", "EN"]]
    in_french = check_schedule(frame, settings=dict(settings))
    assert [*in_french.loc[1, ["status", "governing"]]] == ["FAIL", "flambement z"]
    assert check_schedule(frame, settings=dict(settings), lang="en").governing[1] == "buckling z"
    with preferring("en"):
        assert udfs.CHECK_ROWS(TABLE, "governing", settings)[1] == ["flambement z"]
        assert udfs.CHECK_ROWS(TABLE, "governing", settings, None, "en")[1] == ["buckling z"]
        assert "flambement z" in udfs.CHECK_TABLE(TABLE, None, settings)[2]
        assert "colonnes" in udfs.WHY("CHECK_TABLE", TABLE, None, settings)
        assert language() == "en"


def commands():
    return next(a.choices for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction))


@pytest.mark.parametrize("command", ["", *commands()])
def test_help_is_french_throughout(command, capsys):
    english = [getattr(*place) for place in texts_of(commands().get(command) or build_parser())]
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help", "--lang=fr"])
    shown = " ".join(capsys.readouterr().out.split())
    assert shown.startswith("utilisation : xl-composite")
    assert [text for text in english if " " in text and text in shown] == []


def test_a_usage_error_follows_the_environment(capsys, monkeypatch):
    monkeypatch.setenv(LANGUAGE_VARIABLE, "fr")
    with pytest.raises(SystemExit, match="2"):
        main(["fill"])
    assert "erreur : il manque : ENTRÉE" in capsys.readouterr().err
    assert argparse._("usage: ") == "usage: "
