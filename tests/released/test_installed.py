"""The calls that an add-in installed by release 1.0.0 makes, spelt out here so that they can't follow a change."""

import json
import struct
import subprocess
import sys
from importlib import import_module

import pytest

THESIS = "PEC HEA360 S235 C30/37 4Ø30 u=50"
NPL_RD = pytest.approx(5649, rel=0.002)  # Belkada 3-3-2


def test_the_module_that_its_vba_names_answers():
    assert import_module("xl_composite.hosts.excel_udfs").NPLRD(THESIS, "ENV") == [[NPL_RD]]


def test_the_worker_that_its_bridge_starts_answers():
    calls = [["NPLRD", None, THESIS, "ENV"], ["NPLRD", None, "?"], ["NBRD", None, THESIS, 4.2, "z", "EN", 0]]
    run = subprocess.run(
        [sys.executable, "-E", "-P", "-m", "xl_composite.hosts.worker", "fr"],
        input="".join(f"{json.dumps(call)}\n" for call in calls),
        capture_output=True,
        text=True,
        check=True,
    )
    assert list(map(json.loads, run.stdout.splitlines())) == [[[NPL_RD]], [["#VALUE!"]], [["#FORMULAS?"]]]


def test_the_worker_answers_the_file_that_its_basic_writes(tmp_path):
    def text(words):
        return struct.pack(">hH", 2, len(words.encode())) + words.encode()

    path = tmp_path / "call"
    path.write_bytes(text("NPLRD") + struct.pack(">h", 0) + text(THESIS) + text("ENV"))
    subprocess.run([sys.executable, "-E", "-P", "-m", "xl_composite.hosts.worker", "en", path], check=True)
    # An answer of one row and one column, which is a number.
    assert struct.unpack(">hiihd", path.read_bytes()) == (4, 1, 1, 1, NPL_RD)
