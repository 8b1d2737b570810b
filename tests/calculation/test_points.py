"""CHART_POINTS for each kind of column: a chart agrees with the verdict, or is not drawn."""

import numpy as np
import pytest

from tests import named_sections as named
from xl_composite.errors import BadInput
from xl_composite.udfs import CHART_POINTS, CHECK_ROWS

HEADERS = ["section", "length", "N_Ed", "My_top", "fire", "code"]
SETTINGS = [["tension", "yes"]]
PROPERTIES = "PROP A=26.8cm2 Iy=418cm4 Iz=357cm4 fy=235 curve=c class=1"


def lines(*row):
    header, *body = CHART_POINTS([HEADERS, list(row)], SETTINGS)
    assert len(body) == 100
    found = {}
    for name, column in zip(header, zip(*body, strict=True), strict=True):
        found.setdefault(name.partition(":")[0], []).append([cell for cell in column if cell != ""])
    return found


@pytest.mark.parametrize("N", [600, 2500])
@pytest.mark.parametrize(
    ("section", "fire", "code"),
    [
        (named.PARTLY_ENCASED, "R60", "EN"),
        (named.FULLY_ENCASED, "R90", "ENV"),
        (named.REINFORCED_TUBE, "R60", "EN"),
        (named.REINFORCED_TUBE, "R90", "EN advanced=on"),
        (named.BARE_PROFILE, "R15", "EN"),
        ("RC 400x400 C30/37 8Ø20 u=45", "R120", "EN rc=EC2"),
    ],
)
def test_the_curves_pass_through_the_results(section, fire, code, N):
    row = [section, 3.5, N, 10, fire, code]
    ((Npl_Rd, N_fi, Nfi_Rd),) = CHECK_ROWS([HEADERS, row], [["Npl_Rd", "N_fi", "Nfi_Rd"]])
    drawn = lines(*row)
    assert drawn["curve y"][1][0] == pytest.approx(Npl_Rd)
    assert drawn["load y"][1] == [N]
    assert drawn["load y"][0][0] >= 10
    assert drawn["required"] == [[float(fire[1:])], [pytest.approx(N_fi)]]
    assert np.interp(float(fire[1:]), *drawn["resistance"]) == pytest.approx(Nfi_Rd, rel=1e-3)


@pytest.mark.parametrize(
    ("row", "line", "reason"),
    [
        (("HEB301 S235", 3, 100, 0, "", "EN"), "concrete", "can't be read"),
        ((PROPERTIES, 3, 100, 0, "", "EN"), "concrete", "its properties"),
        ((named.CONCRETE_COLUMN, 3, 100, 0, "", "EN"), "curve y", "has none"),
        ((named.THESIS, 40, 100, 0, "", "EN"), "curve y", "refused"),
        ((named.BARE_PROFILE, 3, -100, 10, "", "EN"), "curve y", "in tension"),
        ((named.BARE_PROFILE, 3, 0, 200, "R30", "EN"), "resistance", "axial force alone"),
        ((named.PLAIN_TUBE, 3, 1000, 0, "R90", "EN"), "resistance", "refused"),
    ],
)
def test_a_chart_that_would_mislead_has_a_reason_and_no_points(row, line, reason):
    (said,), others = lines(*row)[line]
    assert reason in said
    assert others == []


def test_a_tension_in_fire_is_set_against_its_resistance():
    drawn = lines(named.BARE_PROFILE, 3, -3000, 0, "R30", "EN")
    assert drawn["required"][1][0] > np.interp(30, *drawn["resistance"]) > 0


def test_every_outline_is_closed():
    drawn = lines(f"{named.TUBE_WITH_PROFILE} CONTOUR dp=20 lp=0.12", 3, 100, 0, "", "EN")
    for name, half in (("steel 1", 203.2), ("steel 2", 195.2), ("steel 3", 100), ("protection", 223.2)):
        y, z = drawn[name]
        assert (max(y), y[0], z[0]) == pytest.approx((half, y[-1], z[-1]), abs=1e-9)


def test_it_takes_one_row():
    with pytest.raises(BadInput, match="one row"):
        CHART_POINTS([HEADERS, *[[named.THESIS, 3, 100, 0, "", "EN"]] * 2])
