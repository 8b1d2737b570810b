"""Names that VBA, Excel or LibreOffice would reject, or take for something else."""

import re

import pytest
from openpyxl.utils import FORMULAE
from pyopenvba.formula._calc.catalog import EXCEL_FUNCTIONS
from pyvbaanalysis.lexer.keyword_table import RESERVED_IDENTIFIERS

from xl_composite.hosts import setups, vba
from xl_composite.udfs import FUNCTIONS

RESERVED = {word.lower() for word in RESERVED_IDENTIFIERS}
BUILT_IN = {name.lower() for name in (*EXCEL_FUNCTIONS, *FORMULAE)}
CELL_ADDRESS = re.compile(r"[A-Z]{1,3}\d+|R\d*C\d*|[RCL]\d*|L\d*C\d*", re.I)
GLUE = ("excel.bas", "calc.bas", "buttons/ribbon.bas", "buttons/toolbar.bas")
WIZARD_LIMIT, MOST_ARGUMENTS = 254, 29


def faults(name, arguments):
    lowered = [argument.lower() for argument in arguments]
    checks = {
        "not an identifier": not all(re.fullmatch(r"[A-Za-z]\w*", word, re.A) for word in (name, *arguments)),
        "reserved": RESERVED & {name.lower(), *lowered},
        "ours": any(word.startswith("xlc") for word in (name.lower(), *lowered)),
        "a cell address": CELL_ADDRESS.fullmatch(name),
        "built in": name.lower() in BUILT_IN,
        "named twice": len({name.lower(), *lowered}) <= len(arguments),
        "too long": len(arguments) + len("".join(arguments)) > WIZARD_LIMIT
        or len(arguments) > MOST_ARGUMENTS,
    }
    return [fault for fault, found in checks.items() if found]


def test_every_registered_name_is_sound():
    found = {
        name: faults(name, [p.name for p in function.parameters]) for name, function in FUNCTIONS.items()
    }
    assert {name: fault for name, fault in found.items() if fault} == {}
    assert len({name.lower() for name in FUNCTIONS}) == len(FUNCTIONS)


@pytest.mark.parametrize(
    ("name", "arguments", "fault"),
    [
        ("ISO834", ["minutes"], "a cell address"),
        ("RC", ["minutes"], "a cell address"),
        ("R1C1", ["minutes"], "a cell address"),
        ("LAMBDA", ["section"], "built in"),
        ("BARS", ["As"], "reserved"),
        ("SIZED", ["type"], "reserved"),
        ("CHI", ["chi"], "named twice"),
        ("LOADS", ["N", "n"], "named twice"),
        ("CHI", ["λ"], "not an identifier"),
        ("CHI", [f"a_rather_long_name_{n}" for n in range(13)], "too long"),
    ],
)
def test_a_bad_name_is_rejected(name, arguments, fault):
    assert faults(name, arguments) == [fault]


def test_no_function_hides_a_word_that_the_glue_uses(tmp_path):
    (tmp_path / "built.xlam").write_bytes(vba.add_in(buttons=True))
    xlwings = vba.modules(tmp_path / "built.xlam")[vba.XLWINGS_MODULE]
    code = re.sub(r'"[^"\n]*"|\'.*', "", "".join(map(setups.packaged, GLUE)) + xlwings)
    assert {word.lower() for word in re.findall(r"(?<![.\w])\w+", code)} & set(
        map(str.lower, FUNCTIONS)
    ) == set()
