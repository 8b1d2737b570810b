import numpy as np
import pytest
from openpyxl import Workbook

from tests.workbooks.audit.sheets import recalculated
from xl_composite.trace import Recorder, Table, given
from xl_composite.trace.node import UFUNCS
from xl_composite.workbooks.audit.code_tables import CodeTables
from xl_composite.workbooks.audit.formulas import Formulas, Place
from xl_composite.workbooks.parts.saving import save

TABLE = Table("A table", "", {"x": (10, 20, 40), "y": (1, 3, 2)})
GIVEN = {
    "N": (2e6, "kN"),
    "M": (5e7, "kN·m"),
    "L": (4e3, "m"),
    "b": (300, "mm"),
    "rho": (0.02, "%"),
    "k": (0.7, ""),
}


@pytest.fixture
def sheet():
    """Formulas over GIVEN, which is in A1 to A6."""
    book = Workbook()
    tables = CodeTables(book.create_sheet("Tables"))
    tables.add({TABLE: {"y"}})
    formulas = Formulas(tables)
    with Recorder():
        nodes = {name: given(name, np.float64(value), unit, name) for name, (value, unit) in GIVEN.items()}
        formulas.places = {node: Place(1, row) for row, node in enumerate(nodes.values(), 1)}
        for row, value in enumerate((2000, 50, 4, 300, 2, 0.7), 1):
            book.active.cell(row, 1, value)
        yield book, formulas, nodes, tables


@pytest.mark.parametrize(
    ("rule", "unit", "expected"),
    [
        (lambda N, L, **_: N * L, "kN·m", "=A1*A3"),
        (lambda M, N, **_: M / N, "mm", "=A2/A1*1000"),
        (lambda M, N, b, **_: M + N * b, "kN·m", "=A2+A1*A4/1000"),
        (lambda N, **_: np.maximum(N, 500_000), "kN", "=MAX(A1,500)"),
        (lambda rho, **_: rho > 0.03, "", "=A5>3"),
        (lambda L, b, **_: np.sqrt(L * b), "mm", "=SQRT(A3*A4*1000)"),
        (lambda L, **_: L**2, "m²", "=A3^2"),
        (lambda b, **_: b ** (1 / 3), "", "=A4^(1/3)"),
        (lambda k, **_: -(k**2), "", "=-(A6^2)"),
        (lambda k, b, **_: 1 - (k - b / (2 * k)), "", "=1-(A6-A4/(2*A6))"),
        (lambda k, b, **_: np.minimum(np.minimum(k, b), 1), "", "=MIN(A6,A4,1)"),
    ],
)
def test_a_formula_has_only_the_factors_and_brackets_that_it_needs(sheet, rule, unit, expected):
    _, formulas, nodes, _ = sheet
    assert formulas.of(rule(**nodes), unit) == expected


def test_libreoffice_gives_what_numpy_does_for_every_operation(sheet, tmp_path):
    book, formulas, nodes, tables = sheet
    k, L, b = nodes["k"], nodes["L"], nodes["b"]
    traced = []
    for name in sorted(UFUNCS):
        function = getattr(np, name)
        operands = (
            (k > 1, L > b)
            if name.startswith("logical")
            else (-L / b, k)
            if name in ("floor", "ceil", "remainder")
            else (L / b, k)
        )
        traced.append(function(*operands[: function.nin]))
    traced += [TABLE.at(x * k, "y") for x in (1, 20, 20 / 0.7, 50, 100)] + [TABLE.entry("y", 1)]
    traced.append(np.maximum(L > b, k))
    for row, node in enumerate(traced, 1):
        book.active.cell(row, 2, str(formulas.of(node)))
    save(book, tmp_path / "book.xlsx", bodies=[tables.write()])
    (values,) = recalculated([tmp_path / "book.xlsx"])
    shown = [float(row[1]) for row in values.grids["Sheet"]]
    assert shown == pytest.approx([float(node.value) for node in traced], rel=1e-12)
