"""The wheel in Pyodide on Node, with only what it requires there, through the entry point that Lite reads."""

import json
import subprocess
from pathlib import Path

import pytest

from tests.hosts import chains
from tests.hosts.support import HEA360, as_in_lite, as_range, example_building, from_lite, shown
from xl_composite import udfs
from xl_composite.hosts.installer.building import build_wheel
from xl_composite.udfs import FUNCTIONS

SCRIPT = """
import json, sys
from importlib.metadata import entry_points
assert sys.platform == "emscripten"
(entry,) = entry_points(group="xlwings_lite")
module = entry.load()
json.dumps([getattr(module, name)(*arguments) for name, arguments in json.loads(given)])
"""


def test_every_function_answers_and_an_empty_cell_that_comes_as_0_is_safe(tmp_path):
    chains.require(programs=["node"], modules=["uv"], fetched=[chains.WHEELS])
    calls = [
        (name, [as_in_lite(as_range(a)) for a in function.example]) for name, function in FUNCTIONS.items()
    ]
    expected = [function.cells(*function.example) for function in FUNCTIONS.values()]
    table, settings, storeys = example_building()
    calls += [
        ("NBRD", [[[HEA360]], [[8]], [[0]], [[0]], [[0]]]),
        ("CHECK_TABLE", [as_in_lite(table, blank=0), [[0]], settings, as_in_lite(storeys, zero=0)]),
    ]
    expected += [[[udfs.NBRD(HEA360, 8)]], udfs.CHECK_TABLE.cells(table, None, settings, storeys)]
    (tmp_path / "script.py").write_text(SCRIPT)
    wheels = [*chains.WHEELS.glob("*.whl"), build_wheel(tmp_path)]
    command = [
        "node",
        Path(__file__).with_name("pyodide.mjs"),
        chains.PYODIDE,
        tmp_path / "script.py",
        *wheels,
    ]
    ran = subprocess.run(command, input=json.dumps(calls), capture_output=True, text=True, timeout=600)
    if ran.returncode:
        pytest.fail(ran.stderr[-3000:])
    for (name, _), answer, cells in zip(calls, json.loads(ran.stdout), expected, strict=True):
        assert from_lite(answer) == shown(cells, across_platforms=True), name
