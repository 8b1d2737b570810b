"""A method that is added to the list reaches the verdict, the class, the cell, sizing and the calculation sheet."""

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.named_sections import PLAIN_TUBE
from xl_composite import check_schedule, cli
from xl_composite.limits import at_most
from xl_composite.rules.fire import check
from xl_composite.rules.fire.method import Method, Reached, Shown
from xl_composite.sections import Kind
from xl_composite.udfs import FIRECHECK, SIZE_COLUMN

ROW = {"column": "A", "section": PLAIN_TUBE, "length": 3, "N_Ed": 1000, "fire": "R60"}


class ByDiameter(Method):
    """Invented: 3 kN for each mm of a tube's diameter, up to R90."""

    name = title = applies = resistance = "by diameter"
    tag, clause = "D", ""

    @staticmethod
    def covers(s, code):
        return s.kind is Kind.FILLED

    def prepare(self):
        self.N = 3000 * self.column.s.h

    def classes(self):
        return (90,)

    def shown(self, minutes, wanted):
        at_most(minutes, 90, "min", "The time in the fire", "invented")
        return Shown(self.N)

    def reached(self, wanted):
        return Reached(np.where(self.N >= self.column.actions.N, 90, 0))


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    monkeypatch.setattr(check, "METHODS", (*check.METHODS, ByDiameter))


def test_the_verdict_and_the_class():
    passing, beyond = check_schedule(pd.DataFrame([ROW, ROW | {"column": "B", "fire": "R120"}])).itertuples()
    assert (passing.status, passing.fire_method, passing.fire_class) == ("OK", "by diameter", "R90")
    assert passing.util_fire == FIRECHECK(PLAIN_TUBE, 3, 700, 60) == pytest.approx(700 / (3 * 323.9))
    assert (beyond.status, beyond.fire_class) == ("SCOPE", "R90")
    assert "by diameter: The time in the fire is 120 min" in beyond.message


def test_sizing():
    # 700 kN in fire needs 233 mm, and the next tube is 244.5.
    assert SIZE_COLUMN("CHS S355 C30/37", 3, 1000, minutes="R60").startswith("CHS244.5x")


def test_the_calculation_sheet(tmp_path):
    pd.DataFrame([ROW]).to_csv(tmp_path / "job.csv", index=False)
    assert cli.main(["audit", str(tmp_path / "job.csv"), "-o", str(tmp_path / "audit.xlsx")]) == 0
    values = [
        cell for row in load_workbook(tmp_path / "audit.xlsx", data_only=True)["A"].values for cell in row
    ]
    assert {"by diameter", "agrees", "OK"} <= set(map(str, values))
    assert not any(("10⁹" in str(cell) and "Agreement" not in str(cell)) or cell == 1e9 for cell in values)
