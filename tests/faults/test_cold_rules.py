"""Columns that fail at normal temperature by a check that is easy to leave out."""

from math import pi, sqrt

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.named_sections import PARTLY_ENCASED, PLAIN_TUBE
from tests.rules.steel.second_opinion import Steel, chi
from xl_composite import OutOfScope, check_schedule
from xl_composite.udfs import COLCHECK, MPLRD, NBRD, NPLRD, NRDE_ITER, SECPROP, SIZE_COLUMN

COMPOSITE = [PARTLY_ENCASED, "FEC HEB240 400x400 S460 C30/37 4Ø20 u=45", PLAIN_TUBE]


def one(settings=None, **cells):
    return check_schedule(pd.DataFrame([{"column": "A", **cells}]), settings=settings).iloc[0]


def test_a_composite_member_takes_gamma_M1():
    row = one(section=PARTLY_ENCASED, length=4, N_Ed=5000, code="EN gamma_M1=1.1")
    assert (row["status"], row["utilisation"]) == ("FAIL", approx(1.064, abs=5e-4))
    assert row["Npl_Rd"] == NPLRD(PARTLY_ENCASED, "EN gamma_M1=1.1") == NPLRD(PARTLY_ENCASED)


@pytest.mark.parametrize("section", COMPOSITE)
@pytest.mark.parametrize("edition", ["EN", "ENV"])
def test_the_greater_of_the_two_factors_counts_in_every_member_check(section, edition):
    def results(options):
        code = f"{edition} {options}"
        bent = COLCHECK(section, 4, 1500, 80, 20, 10, 0, code)
        return [NBRD(section, 4, None, code), NRDE_ITER(section, 4, 40, "z", code), bent]

    assert results("gamma_M1=1.2") == results("gamma_a=1.2") == results("gamma_a=1.2 gamma_M1=1.15")
    assert results("gamma_M1=1.2") != results("")


@pytest.mark.parametrize("section", ["HEB300 S355", PARTLY_ENCASED])
def test_end_moments_bring_the_shear_that_balances_them(section):
    # A_v = 4743 mm² in the catalogues, and 19 mm flanges leave 345 MPa.
    row = one(section=section, length=1, N_Ed=500, My_top=550, My_bot=-550)
    assert row["status"] == "FAIL"
    assert row["utilisation"] >= 1100e3 / (4743 * 345 / sqrt(3)) - 1e-3
    assert section == PARTLY_ENCASED or row["utilisation"] == approx(1.164, abs=1e-3)


@pytest.mark.parametrize("section", [*COMPOSITE, "HEB300 S355", "RHS300x200x10 S355"])
@pytest.mark.parametrize("axis", "yz")
def test_that_shear_acts_as_if_given_and_a_greater_one_stands(section, axis):
    M = 0.8 * MPLRD(section, axis)
    moments = (M, -M, 0, 0) if axis == "y" else (0, 0, M, -M)
    used = COLCHECK(section, 0.5, 200, *moments, **{"vz" if axis == "y" else "vy": [0, M, -4 * M, 40 * M]})
    assert used[:3] == approx(COLCHECK(section, 0.5, 200, *moments))
    assert used[3] > used[0]


def test_a_section_given_by_properties_needs_a_shear_area_only_if_that_shear_may_count():
    text = "PROP A=5000 Iy=6e7 Iz=2e7 Wy=5e5 It=3e7 fy=235 curve=c class=1"
    assert COLCHECK(text, 4, 300, 40, -40) < 1
    with pytest.raises(OutOfScope, match="Av="):
        COLCHECK(text, 0.6, 300, 90, -90)


def twisting_resistance(text, length):
    A, Iy, Iz, It, Iw, fy = (SECPROP(text, name) for name in ("Aa", "Iay", "Iaz", "It", "Iw", "fy"))
    Ncr = (210e3 / 2.6 * It + pi**2 * 210e3 * Iw / length**2) * A / (Iy + Iz)
    squash = Steel(text, ()).Aeff() * fy
    return chi(sqrt(squash / Ncr), "b") * squash / 1e3


@pytest.mark.parametrize(
    ("k_z", "k_T", "status"), [(0.25, None, "FAIL"), (0.25, 0.6, "FAIL"), (0.2, 0.25, "OK")]
)
def test_bracing_the_weak_axis_does_not_stop_twist(k_z, k_T, status):
    row = one(section="IPE400 S355", length=8, k_z=k_z, k_T=k_T, N_Ed=2100)
    resistance = twisting_resistance("IPE400 S355", 8000 * (k_T or 1))
    assert (row["status"], "k_T = 1" in row["defaults"]) == (status, k_T is None)
    assert row["Nb_Rd"] == approx(min(resistance, NBRD("IPE400 S355", 8, "y")))
    assert row["utilisation"] == approx(COLCHECK("IPE400 S355", 8, 2100, k_z=k_z, k_T=k_T))


def test_twist_counts_with_bending_under_cm66_and_when_k_T_is_the_longer():
    twisting = twisting_resistance("IPE400 S355", 8000)
    assert COLCHECK("IPE400 S355", 8, 0.95 * twisting, 30, 30, k_z=0.25) > 1.1
    assert COLCHECK("IPE300 S235", 8, 900, code="CM66", k_z=0.25) > 1
    assert COLCHECK("IPE300 S235", 8, 900, code="CM66", k_z=0.25, k_T=0.25) < 1
    assert COLCHECK("HEA300 S235", 3, 1000, k_T=3) > COLCHECK("HEA300 S235", 3, 1000)


def test_sizing_allows_for_twist():
    free, held = (SIZE_COLUMN("IPE S355", 8, 2100, k_z=0.25, k_T=k_T) for k_T in (1, 0.25))
    assert COLCHECK(free, 8, 2100, k_z=0.25) <= 1 < COLCHECK(held, 8, 2100, k_z=0.25)


def test_a_greater_moment_does_not_rescue_a_section_by_its_class():
    rows = [
        one(section="RHS300x100x5 S355 CF", length=3, k_y=0.7, k_z=0.5, N_Ed=495, My_top=M, My_bot=-36)
        for M in (53, 60)
    ]
    assert [row["status"] for row in rows] == ["FAIL", "FAIL"]
    assert rows[1]["utilisation"] > rows[0]["utilisation"]


@pytest.mark.parametrize("section", ["IPE500 S355", "RHS400x200x7 S355", "SHS300x7 S355"])
def test_nor_does_a_second_moment_however_small(section):
    Mz = 0.9 * MPLRD(section, "z", 300)
    used = COLCHECK(section, 1.5, 300, np.append(0, np.geomspace(1e-3, 200, 200)), 0, Mz, Mz)
    assert (np.diff(used) > -1e-9).all()


@pytest.mark.parametrize("section", COMPOSITE)
@pytest.mark.parametrize("code", ["EN", "ENV"])
def test_a_slight_tension_is_no_better_than_none(section, code):
    M = 0.92 * MPLRD(section, "y", 0, code)
    for bottom in (0, M):
        none, slight, more = COLCHECK(section, 4, [0, -0.01, -300], M, bottom, 0, 0, code)
        assert 1 < none <= slight <= more
