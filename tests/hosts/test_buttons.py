"""The Python side of the buttons, with requests written as the macros write them."""

import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.hosts.support import LONGEST, column_of, small_schedule, wait_until
from xl_composite.errors import BadInput
from xl_composite.hosts.buttons import faces, watch, work
from xl_composite.hosts.buttons.exchange import Exchange
from xl_composite.hosts.buttons.results import kept
from xl_composite.jobs.summary import silent
from xl_composite.text import speaking


@pytest.fixture
def request_of(tmp_path):
    def write(book=None, **fields):
        (folder := tmp_path / "exchange").mkdir()
        (documents := tmp_path / "Documents").mkdir()
        (book or small_schedule()).save(folder / "copy.xlsx")
        usual = {
            "host": "excel",
            "button": "check",
            "language": "en",
            "copy": "copy.xlsx",
            "documents": documents,
        }
        text = "".join(f"{key}={value}\n" for key, value in (usual | {"name": "Book1"} | fields).items())
        (folder / "request.txt").write_text(text, "utf-16")
        return Exchange(folder)

    return write


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_ribbon_and_the_toolbar_have_every_button(lang):
    with speaking(lang):
        ribbon = ElementTree.fromstring(faces.ribbon()).findall(".//{*}button")
        toolbar = ElementTree.fromstring(faces.toolbar("M")).findall("{*}toolbaritem")
    assert [button.get("tag") for button in ribbon] == list(work.ACTIONS)
    labels = [item.get("{http://openoffice.org/2001/toolbar}text") for item in toolbar]
    assert labels == [button.get("label") for button in ribbon]
    assert len(set(labels)) == 7


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        ({}, "Book1-results.xlsx"),
        ({"name": "tour v1.2.xlsx", "folder": "https://example.invalid/sites/a"}, "tour v1.2-results.xlsx"),
        ({"name": "a:b.xlsx", "folder": "/no/such/folder"}, "a_b-results.xlsx"),
    ],
)
def test_with_no_folder_to_write_in_the_result_goes_to_the_documents(request_of, tmp_path, fields, name):
    reply = work.pressed(request_of(**fields), silent)
    assert (reply.action, Path(reply.path)) == ("open", tmp_path / "Documents" / name)
    assert column_of(reply.path, "status") == ["OK"] * 4


def test_no_file_is_replaced(tmp_path):
    (made := tmp_path / "made.xlsx").write_text("new")
    (folder := tmp_path / "theirs").mkdir()
    (folder / "made.xlsx").write_text("edited")
    assert [kept(made, [None, folder]).name for _ in range(2)] == ["made (2).xlsx", "made (3).xlsx"]
    assert (folder / "made.xlsx").read_text() == "edited"
    with pytest.raises(BadInput, match="can't be written"):
        kept(made, [tmp_path / "gone"])


def test_forces_that_cannot_be_read_are_never_passed_over(request_of):
    reply = work.pressed(request_of(forces="https://example.invalid/forces.csv"), silent)
    assert (reply.action, reply.tone, "on the web" in reply.message) == ("", "warning", True)


def test_a_refusal_names_the_workbook_and_not_its_copy(request_of):
    asked = request_of(name="tour.xlsx", folder="/")
    (asked.folder / "copy.xlsx").write_bytes(b"")
    assert work.pressed(asked, silent).message == "tour.xlsx is empty."


def test_a_crash_gets_a_reply(request_of, monkeypatch):
    monkeypatch.setattr(watch, "WORK", "xl_composite.broken")
    watch.watch(asked := request_of())
    action, _, tone, message = (asked.folder / "reply.txt").read_text("utf-16").split("\n")
    assert (action, tone, "No module named xl_composite.broken" in message) == ("", "warning", True)


def test_the_work_stops_when_its_request_is_withdrawn(request_of, tmp_path):
    asked = request_of()
    with subprocess.Popen([sys.executable, "-m", watch.__name__, asked.folder]) as watching:
        wait_until((asked.folder / "progress.txt").exists)
        asked.request.unlink()
        assert watching.wait(LONGEST) == 0
    assert (asked.folder.exists(), list((tmp_path / "Documents").iterdir())) == (False, [])
