"""LibreOffice's toolbar, clicked with the mouse on a virtual screen."""

import os
import sys
from urllib.parse import unquote

import pytest

from tests.hosts.screen import user_at
from tests.hosts.support import AWKWARD_NAME, column_of, small_schedule, wait_until, write_forces
from xl_composite.hosts import libreoffice
from xl_composite.text import speaking

NO_TIPS = (
    '<item oor:path="/org.openoffice.Office.Common/Misc">'
    '<prop oor:name="ShowTipOfTheDay" oor:op="fuse"><value>false</value></prop></item></oor:items>'
)


@pytest.fixture
def folder(tmp_path):

    (folder := tmp_path / "Étude & co").mkdir()
    small_schedule().save(folder / f"{AWKWARD_NAME}.xlsx")
    return folder


def at_work(profile, folder):
    profile.options.write_text(profile.options.read_text("utf-8").replace("</oor:items>", NO_TIPS), "utf-8")
    # In place of the system's viewer of PDF files.
    (viewer := folder.parent / "bin" / "xdg-open").parent.mkdir()
    viewer.write_text('#!/bin/sh\necho "$1" > "$0.given"\n')
    viewer.chmod(0o755)
    return user_at(profile.folder, {"TMPDIR": str(folder.parent), "PATH": f"{viewer.parent}:{os.defpath}"})


def test_the_buttons_work_on_the_workbook_as_it_stands(copied, folder):
    (saved,) = folder.iterdir()
    before = saved.read_bytes()
    with at_work(copied, folder) as user:

        def made(button, *answers, cell=None):
            user.press(button)
            for answer in answers:
                user.answer(answer)
            found = user.result(cell)
            user.close_others()
            return found

        user.open_book(saved.as_uri())
        assert user.labels() == [
            *("New schedule", "Check", "Size", "Calculation sheets", "Report", "Self-test", "Diagnose")
        ]
        user.type_in("E2", "9000")
        results = folder / f"{AWKWARD_NAME}-results.xlsx"
        assert made("Check", "No")["url"].endswith("-results.xlsx")
        assert column_of(results, "status") == ["FAIL", "OK", "OK", "OK"]

        user.select("B3:C4")
        sheets = made("Calculation sheets", "No")["sheets"]
        assert [name[:2] for name in sheets if name[1].isdigit()] == ["C2", "C3"]

        user.type_in("C2", "PEC HEB S355 C30/37 4HA20 u=50\n")
        assert made("Size", "No")["url"].endswith("-sized.xlsx")
        assert (
            column_of(folder / f"{AWKWARD_NAME}-sized.xlsx", "section", "Columns")[0].split()[1][3:].isdigit()
        )

        assert made("Self-test", cell="A2")["cell"].startswith("PASS")
        user.press("Diagnose")
        assert user.answer("OK").startswith("No fault was found.")

        user.press("Report")
        user.answer("No")
        given, report = folder.parent / "bin/xdg-open.given", folder / f"{AWKWARD_NAME}-report.pdf"
        viewed = wait_until(lambda: given.exists() and given.read_text().strip())
        assert (unquote(viewed), report.read_bytes()[:5]) == (f"file://{report}", b"%PDF-")
        assert user.mine()["modified"]
    assert saved.read_bytes() == before


def test_french_a_file_of_forces_and_a_refusal(copied, folder):
    with speaking("fr"):
        libreoffice.install(copied.folder)
    book = small_schedule()
    book.active.delete_cols(5)
    book.save(saved := folder / "tour.xlsx")
    with at_work(copied, folder) as user:
        user.open_book(saved.as_uri())
        assert user.labels() == [
            *(
                "Nouveau tableau",
                "Vérifier",
                "Dimensionner",
                "Notes de calcul",
                "Rapport",
                "Autotest",
                "Diagnostic",
            )
        ]
        user.press("Vérifier")
        assert "Prendre les efforts" in user.answer("Yes")
        user.pick("Le fichier des efforts", str(write_forces(folder.parent / "efforts.csv")))
        user.result()
        user.close_others()
        assert column_of(folder / "tour-resultats.xlsx", "Verdict", "Résultats") == ["OK", "OK", "OK", "FAIL"]
        assert not user.mine()["modified"]

        user.clear("A1:D1")
        user.press("Vérifier")
        user.answer("No")
        assert "en-tête" in user.answer("OK")
        user.idle()


def test_from_nothing_to_a_checked_schedule(copied, folder, home):
    with at_work(copied, folder) as user:
        user.open_book("private:factory/scalc")
        user.press("New schedule")
        user.answer("Yes")
        assert user.result()["url"] == ""
        user.turn_to_the_other()
        user.press("Check")
        user.answer("No")
        user.result()
    (results,) = home.rglob("*-results.xlsx")
    assert set(column_of(results, "status")) == {"OK"}


def test_the_work_can_be_stopped_and_a_python_that_has_gone_is_said(copied, folder):
    # One that starts, and never answers.
    (python := folder.parent / "python").write_text('#!/bin/sh\ntouch "$0.started"\n')
    python.chmod(0o755)
    copied.module.write_text(copied.module.read_text().replace(sys.executable, str(python)))
    with at_work(copied, folder) as user:
        user.open_book("private:factory/scalc")
        user.press("Diagnose")
        wait_until(python.with_suffix(".started").exists)
        assert len(list(folder.parent.glob("*/*.xl-composite"))) == 1
        user.press("Check", True)
        assert "still working" in user.answer("Yes")
        python.unlink()
        user.press("Diagnose")
        assert "Python doesn't answer" in user.answer("OK")
