"""Imports point down, as udf_docs/architecture.md draws them."""

import ast
import subprocess
import sys
from pathlib import Path

import xl_composite

PACKAGE = Path(xl_composite.__file__).parent
UPWARDS = [
    "sections",
    "analysis",
    "rules",
    "tables",
    "schedule",
    "sizing",
    "calculation",
    "udfs",
    "workbooks",
    "p213fb",
    "report",
    "jobs",
    "hosts",
    "cli",
]
ENTRY_POINTS = {PACKAGE / "__init__.py", PACKAGE / "__main__.py"}


def height(name):
    return UPWARDS.index(name) if name in UPWARDS else -1


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, "a relative import would hide its layer"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_imports_point_down():
    upward = [
        (str(path), name)
        for path in set(PACKAGE.rglob("*.py")) - ENTRY_POINTS
        for name in imported(path)
        if name.startswith("xl_composite.")
        and height(name.split(".")[1]) > height(path.relative_to(PACKAGE).parts[0])
    ]
    assert upward == []


def test_tables_know_nothing_of_structures():
    known = {
        name.split(".")[1]
        for path in (PACKAGE / "tables").rglob("*.py")
        for name in imported(path)
        if name.startswith("xl_composite.")
    }
    assert known <= {"tables", "cells", "errors", "text"}


def test_the_functions_import_nothing_heavier_than_numpy():
    script = "import sys, xl_composite.udfs; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert {"pandas", "openpyxl", "xlwings", "rich", "python_calamine"} & set(loaded.split()) == set()


def test_the_command_loads_no_job_until_it_is_run():
    script = "import sys, xl_composite.cli as cli; cli.build_parser(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    heavy = {"pandas", "openpyxl", "xlwings", "rich", "xl_composite.schedule", "xl_composite.rules"}
    assert heavy & set(loaded.split()) == set()


def test_only_commands_and_hosts_print():
    printing = [
        str(path)
        for path in PACKAGE.rglob("*.py")
        if path.relative_to(PACKAGE).parts[0] not in ("cli", "hosts")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "print"
    ]
    assert printing == []


def test_the_shared_parts_import_no_workbook():
    names = {name for path in (PACKAGE / "workbooks" / "parts").glob("*.py") for name in imported(path)}
    assert {name.split(".")[2] for name in names if name.startswith("xl_composite.workbooks.")} == {"parts"}
