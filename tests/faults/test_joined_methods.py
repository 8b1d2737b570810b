"""Faults where the fire methods meet the lengths, the shear, the sizing and the deliverables."""

import numpy as np
import pandas as pd
import pytest
from scipy.linalg import solve_banded

from xl_composite import check_schedule
from xl_composite.cli import main
from xl_composite.errors import OutOfScope
from xl_composite.udfs import FIRECHECK, SECTION_FACTOR, SIZE_COLUMN, THETA_STEEL

ON = "advanced=on"


def checked(section, length, N_Ed, fire, **more):
    row = {"column": "C", "section": section, "length": length, "N_Ed": N_Ed, "fire": fire, **more}
    return check_schedule(pd.DataFrame([row])).iloc[0]


def by_conduction(factor, dp, lp, capacity, minutes):
    """The steel's temperature behind a layer of 40 cells whose face is at the gas's; c_a is 600 J/kgK."""
    dx, T = dp / 40_000, np.full(40, 20.0)
    k, C = lp / dx, np.append(np.full(39, capacity * dx), capacity * dx / 2 + 7850 * 600 / factor)
    for seconds in range(10, 60 * minutes + 1, 10):
        bands, right = np.array([np.full(40, -k), C / 10 + 2 * k, np.full(40, -k)]), C / 10 * T
        bands[1, -1] -= k
        right[0] += k * (20 + 345 * np.log10(8 * seconds / 60 + 1))
        T = solve_banded((1, 1), bands, right)
    return T[-1]


@pytest.mark.parametrize("dp", [50, 75, 100, 130])
def test_a_heavy_protection_is_never_cooler_than_conduction_through_it(dp):
    text = f"SHS100x4 S235 BOX dp={dp} lp=1.6 rhop=2300 cp=1000"
    assert THETA_STEEL(text, 120) > by_conduction(SECTION_FACTOR(text), dp, 1.6, 2.3e6, 120)


def test_a_brace_of_the_weak_axis_does_not_shorten_the_strong_one_in_the_tables():
    column = "CHS273x6.3 S355 C30/37 8Ø16 u=40", 5.5, 1200, "R60"
    braced, free = checked(*column, N_fi=600, k_z=0.5, k_fi=0.5), checked(*column, N_fi=600)
    assert (braced.status, braced.fire_method) == ("FAIL", "tabulated data")
    assert braced.util_fire == pytest.approx(free.util_fire)


@pytest.mark.parametrize(("shear", "is_warned"), [(120, False), (150, True)])
def test_the_model_warns_of_a_shear_that_it_does_not_check(shear, is_warned):
    """0.4 MPa on 71,940 mm² of concrete, and 0.15 of 700 kN, is 134 kN."""
    result = checked("CHS323.9x8 S355 C30/37 8Ø20 u=43", 3.5, 1000, "R120", k_fi=0.5, Vz=shear, code=ON)
    assert (result.fire_method, "doesn't check shear" in result.message) == ("advanced model", is_warned)


@pytest.mark.parametrize("command", ["audit", "report"])
def test_a_row_that_no_fire_method_takes_still_gets_its_calculation(command, tmp_path):
    (tmp_path / "in.csv").write_text("column,section,length,N_Ed,fire,code\nC,HEB300 S355,4,1000,R30,CM66\n")
    assert main([command, str(tmp_path / "in.csv")]) in (0, 1)
    assert len(list(tmp_path.iterdir())) == 2


def test_size_finds_a_section_that_the_coarse_estimate_ruled_out():
    found = SIZE_COLUMN("PEC HEB200 S355 C30/37 4Ø20 u=?", 5, 700, code=ON, minutes=15, fire_axial=700)
    assert FIRECHECK(found, 5, 700, 15, code=ON) <= 1


def test_no_bars_are_advised_for_a_table_that_does_not_cover_the_kind():
    with pytest.raises(OutOfScope, match="a profile inside") as refusal:
        FIRECHECK("CHS406.4x8 HEB200 S355 C30/37", 3, 1000, 60)
    assert "the table needs" not in str(refusal.value)
