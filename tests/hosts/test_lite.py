"""The xlwings Lite entry point. Lite itself runs only inside Excel, so this is as near as the tests get."""

import json
import subprocess
import sys

import pytest

from tests.hosts.chains import needed_in_pyodide
from tests.hosts.support import (
    HEA360,
    NBRD,
    NPLRD,
    PROJECT,
    ROOT,
    as_in_lite,
    as_range,
    example_building,
    from_lite,
    shown,
)
from xl_composite import udfs
from xl_composite.hosts import lite
from xl_composite.udfs import FUNCTIONS

# With xlwings' own decorators, which do nothing off Windows unless they are bound like this.
DECORATED = """
import json, sys
from tests.hosts.xlwings_server import start_server
start_server()
sys.modules.update(dict.fromkeys(["python_calamine", "pyopenvba"]))
from xl_composite.hosts import lite
found = {name: value for name, value in vars(lite).items() if hasattr(value, "__xlfunc__")}
from xl_composite.udfs import FUNCTIONS
for name, function in found.items():
    assert function(*FUNCTIONS[name].example)[0][0] == function(*FUNCTIONS[name].example)[0][0], name
print(json.dumps({name: [f.__xlfunc__["name"], f.__xlfunc__["args"]] for name, f in found.items()}))
"""


def test_the_entry_point_names_the_module():
    assert PROJECT["entry-points"]["xlwings_lite"] == {"xl_composite": lite.__name__}


def test_under_pyodide_numpy_alone_is_required():
    assert needed_in_pyodide() == {"numpy"}


def test_every_function_is_declared_to_xlwings_and_runs_without_the_desktop_packages():
    ran = subprocess.run([sys.executable, "-c", DECORATED], cwd=ROOT, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    declared = json.loads(ran.stdout)
    assert list(declared) == list(FUNCTIONS)
    for name, (declared_name, arguments) in declared.items():
        assert declared_name == name
        assert [argument["name"] for argument in arguments] == [p.name for p in FUNCTIONS[name].parameters]
        assert all(argument["options"] == {"ndim": 2, "err_to_str": True} for argument in arguments)
    assert ["optional" in argument for argument in declared["NBRD"][1]] == [False, False, True, True, True]


def test_every_function_gives_what_the_engine_gives():
    for name, function in FUNCTIONS.items():
        table = getattr(lite, name)(*(as_in_lite(as_range(argument)) for argument in function.example))
        assert from_lite(table) == shown(function.cells(*function.example)), name


def test_blanks_take_their_defaults_and_refusals_are_errors():
    assert lite.NBRD([[HEA360]], [[4.2]], [[None]], [["ENV"]], None) == [[NBRD]]
    assert lite.NPLRD([[HEA360], ["?"]], code="ENV") == [[NPLRD], ["#VALUE!"]]
    assert lite.NPLRD(HEA360, [["#N/A"]]) == [["#VALUE!"]]
    assert lite.NBRD(HEA360, 40) == [["#NUM!"]]


def test_an_empty_cell_that_comes_as_0_never_gives_the_higher_resistance():
    creep, short_term = (udfs.NBRD(HEA360, 8, "z", "EN", share) for share in (None, 0))
    assert creep < 0.9 * short_term
    found = lite.NBRD([[HEA360, 0]], [[8]], [[0]], [[0]], [[0], [0.0], ["0"]])
    assert found == [[pytest.approx(load)] for load in (creep, creep, short_term)]


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("NFIRD_AnnexG", (HEA360, 2.1), ()),
        ("NRDE_ITER", (HEA360, 4.2), ()),
        ("COLCHECK", (HEA360, 4.2), (50,)),
        ("LTB_FACTOR", (), ()),
    ],
)
def test_a_0_that_could_give_a_wrong_pass_is_refused_and_its_text_is_not(name, before, after):
    meant = pytest.approx(FUNCTIONS[name](*before, 0, *after))
    assert getattr(lite, name)(*before, [[0], ["0"]], *after) == [["#VALUE!"], [meant]]
    assert "give 0 as text" in lite.WHY([[name]], *before, [[0]], *after)[0][0]


def test_false_is_not_taken_for_a_blank():
    assert lite.NBRD(HEA360, 4.2, None, None, [[False]]) == [["#VALUE!"]]


def test_the_example_building_is_the_same_when_its_empty_cells_come_as_0():
    table, settings, storeys = example_building()
    table, storeys = [[None] * len(table[0]), *table, [None] * len(table[0])], [*storeys, [None, None]]
    expected = udfs.CHECK_TABLE.cells(table, None, settings[:1], storeys)
    given = (
        as_in_lite(rows, zero=0, blank=0)
        for rows in (table, [[None]], [settings[0], ["psi_fi", None]], storeys)
    )
    assert from_lite(lite.CHECK_TABLE(*given)) == shown(expected)
    statuses = [row[2] for row in expected]
    assert statuses.count("OK") > 100 and "ERROR" not in statuses


@pytest.mark.parametrize(
    ("lower", "doubtful"),
    [
        ([0, 500, 100], True),
        (["0", 500, 100], False),
        ([1, 0, 100], True),
        ([1, "0", 100], False),
        ([1, 500, 0], False),
    ],
)
def test_a_storey_or_a_permanent_load_of_0_must_be_text(lower, doubtful):
    header = ["column", "section", "length", "storey", "G", "Q"]
    table = [header, ["C1", HEA360, 4, 2, 500, 100], ["C1", HEA360, 4, *lower]]
    _, (status, message) = lite.CHECK_ROWS(table, [["status", "message"]])
    assert (status, "give 0 as text" in message) == (("ERROR", True) if doubtful else ("OK", False))


def test_a_level_of_0_that_would_reorder_the_storeys_is_refused():
    table = [["column", "section", "length", "storey", "G"], ["C1", HEA360, 4, "B", 500]]
    storeys = [["storey", "level"], ["A", 4], ["B", 0], ["C", 12]]
    assert "give 0 as text" in lite.WHY("CHECK_TABLE", table, 0, 0, storeys)[0][0]
