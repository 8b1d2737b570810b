"""Bare steel in fire: a published example, and the clauses worked one by one in plain arithmetic."""

import math

import numpy as np
import pytest

from tests.workbooks.audit.sheets import checked
from xl_composite.errors import OutOfScope
from xl_composite.udfs import (
    CHECK_ROWS,
    CHECK_TABLE,
    FIRECHECK,
    NFIRD_STEEL,
    SECPROP,
    SECTION_FACTOR,
    THETA_CRIT,
    THETA_STEEL,
    WHY,
)

BOARDED = "I300x300x11x19 fy=355 BOX dp=15 lp=0.2 rhop=800 cp=1700"
THETAS = (20, 100, 200, 300, 400, 500, 600, 700, 800, 900)
K_Y, K_E = (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06), (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675)


def test_the_protected_column_of_access_steel():
    """Z. Sokol's example in BuildSoft's validation DS EC 03: 554 °C and 825 kN; by Diamonds, 552 and 832.9."""
    text = "HEB180 S355 CONTOUR dp=20 lp=0.12 rhop=550 cp=1100"
    assert THETA_STEEL(text, 90) == pytest.approx(554, abs=2.5)
    assert NFIRD_STEEL(text, 2.45, 90) == pytest.approx(825, rel=0.011)
    assert FIRECHECK(text, 3.5, 475, 90, 0.7) == pytest.approx(0.570, abs=0.001)


@pytest.mark.parametrize(
    ("text", "length", "minutes", "theta", "N"),
    [
        ("I300x300x11x19 fy=355", 2, 15, 494, 3262.6),
        ("I180x180x8.5x14 fy=275", 3.5, 30, 771, 114.0),
        (BOARDED, 2, 90, 603, 1866.6),
        ("I200x200x9x15 fy=235 CONTOUR dp=15 lp=0.12", 3, 60, 532, 719.3),
    ],
)
def test_a_separate_calculation_of_4_2_5_and_4_2_3_2(text, length, minutes, theta, N):
    assert THETA_STEEL(text, minutes) == pytest.approx(theta, abs=1)
    assert NFIRD_STEEL(text, length, minutes) == pytest.approx(N, rel=0.003)
    assert THETA_CRIT(text, length, N) == pytest.approx(theta, abs=1)


@pytest.mark.parametrize(
    ("text", "factor"),
    [
        ("I300x300x11x19 fy=355", 1778 / 14.282),
        (BOARDED, 1200 / 14.282),
        ("CHS200x10 S355", 200 / 1.9),
        ("CHS200x10 S355 BOX dp=20 lp=0.2", 800 / (1.9 * math.pi)),
        ("RHS200x100x10 r=0 S355 CONTOUR dp=20 lp=0.2", 600 / 5.6),
    ],
)
def test_section_factors(text, factor):
    assert SECTION_FACTOR(text) == pytest.approx(factor)


def test_the_temperature_rises_with_time_and_falls_with_protection():
    texts = [
        "CHS60x0.5 S235",
        "HEB200 S235",
        *(f"HEB200 S235 CONTOUR dp={dp} lp=0.2 rhop=800 cp=1700" for dp in (10, 30, 200)),
    ]
    theta = np.array([THETA_STEEL(text, np.linspace(0, 240, 97)) for text in texts])
    assert (np.diff(theta) >= 0).all()
    assert (np.diff(theta, axis=0) <= 0).all()
    assert theta[:, 0] == pytest.approx(20)
    assert theta[0, -1] == pytest.approx(20 + 345 * math.log10(1921), abs=1)
    assert THETA_STEEL([[text] for text in texts], 60).ravel() == pytest.approx(theta[:, 24], rel=1e-12)


def equations_4_21(length, N, My, psi_y, Mz, psi_z, C1, theta, sideways):
    """For the plates of BOARDED, which are class 3 in fire."""
    A, Iy, Iz = (SECPROP(BOARDED, name) for name in ("Aa", "Iay", "Iaz"))
    Wy, Wz = Iy / 150, Iz / 150
    ky, kE, alpha = np.interp(theta, THETAS, K_Y), np.interp(theta, THETAS, K_E), 0.65 * math.sqrt(235 / 355)

    def hot(squared):
        slenderness = math.sqrt(squared * ky / kE)
        phi = (1 + alpha * slenderness + slenderness**2) / 2
        return slenderness, 1 / (phi + math.sqrt(phi**2 - slenderness**2))

    Ny, Nz = (math.pi**2 * 210_000 * I / length**2 for I in (Iy, Iz))
    Mcr = C1 * Nz * math.sqrt(281**2 / 4 + 210_000 / 2.6 * (600 * 19**3 + 262 * 11**3) / 3 / Nz)
    (ly, chi_y), (lz, chi_z), (_, chi_LT) = hot(A * 355 / Ny), hot(A * 355 / Nz), hot(Wy * 355 / Mcr)
    by, bz, f = 1.8 - 0.7 * psi_y, 1.8 - 0.7 * psi_z, ky * 355
    k_y = min(1 - min((2 * by - 5) * ly + 0.44 * by + 0.29, 0.8) * N / (chi_y * A * f), 3)
    k_z = min(1 - min((1.2 * bz - 3) * lz + 0.71 * bz - 0.29, 0.8) * N / (chi_z * A * f), 3)
    k_LT = min(1 - min(0.15 * lz * by - 0.15, 0.9) * N / (chi_z * A * f), 1)
    common = N / (chi_z * A * f) + k_z * Mz / (Wz * f)
    return common + max(k_y, sideways * k_LT / chi_LT) * My / (Wy * f)


@pytest.mark.parametrize("ltb", ["general", "restrained"])
@pytest.mark.parametrize(("psi_y", "C1", "psi_z"), [(1, 1, 0), (0, 1.77, 1), (-0.5, 2.33, -1)])
def test_compression_with_moments(psi_y, C1, psi_z, ltb):
    theta = THETA_STEEL(BOARDED, 75)
    expected = equations_4_21(6000, 6e5, 90e6, psi_y, 20e6, psi_z, C1, theta, ltb == "general")
    assert FIRECHECK(BOARDED, 6, 600, 75, 1, 90, 90 * psi_y, 20, 20 * psi_z, f"ltb={ltb}") == pytest.approx(
        expected
    )


def test_the_ends_their_shear_and_tension_are_checked():
    plastic = BOARDED.replace("355", "235")
    f = 235 * np.interp(THETA_STEEL(plastic, 90), THETAS, K_Y)
    assert FIRECHECK(plastic, 3, -1000, 90) == pytest.approx(1e6 / (14_282 * f))
    assert FIRECHECK(plastic, 0.2, 0, 90, 1, 20, -20) == pytest.approx(2e5 / (262 * 11 * f / math.sqrt(3)))
    n, a = 8e5 / (14_282 * f), 262 * 11 / 14_282
    M_N = SECPROP(plastic, "Wpay") * f * (1 - n) / (1 - a / 2)
    assert FIRECHECK(plastic, 3, 800, 90, 0.1, 110, -110, code="ltb=restrained") == pytest.approx(110e6 / M_N)


@pytest.mark.parametrize("text", ["IPE400 S355", "HEA500 S355", "CHS323.9x6.3 S355", "SHS200x6 S355"])
def test_class_4_in_fire_stops_at_350(text):
    assert THETA_CRIT(text, 3, 100) == pytest.approx(350)
    assert NFIRD_STEEL(text, 3, 3) > NFIRD_STEEL(text, 3, 15) == 0
    assert FIRECHECK(text, 3, 100, 15) == pytest.approx(THETA_STEEL(text, 15) / 350)
    assert FIRECHECK(text, 3, 9000, 3) > 1
    assert "class 4" in WHY("FIRECHECK", text, 3, 100, 15)
    assert THETA_CRIT(text, 3, -100) > 700


@pytest.mark.parametrize(
    ("function", "args", "said"),
    [
        (THETA_STEEL, ("HEB200 S235", 241), "240 min"),
        (THETA_STEEL, ("CHS219.1x8 S355 C30/37", 30), "bare steel"),
        (NFIRD_STEEL, ("PROP A=26.8cm2 Iy=418cm4 Iz=357cm4 fy=235 curve=c class=1", 3, 30), "outline"),
        (NFIRD_STEEL, ("HEB200 S235", 3, 30, "CM66"), "CM66"),
        (NFIRD_STEEL, ("CHS508x4 S355", 3, 5), "shell"),
        (THETA_CRIT, ("HEB200 S235", 3, 1800), "20 °C"),
        (FIRECHECK, ("HEB200 S235", 3, 100, 15, 2), "braced"),
    ],
)
def test_refusals(function, args, said):
    with pytest.raises(OutOfScope, match=said):
        function(*args)


@pytest.mark.parametrize(
    "text",
    [
        BOARDED,
        "HEA300 S355 CONTOUR dp=12 lp=0.12",
        "RHS350x250x14.2 S275 BOX dp=15 lp=0.2",
        "IPE500 S355 BOX dp=30 lp=0.15",
    ],
)
def test_more_never_helps(text):
    random, count = np.random.default_rng(1993), 3000
    length, N, minutes = (random.uniform(*bounds, count) for bounds in ((2, 9), (0, 2500), (5, 120)))
    M = random.uniform(-1, 1, (4, count)) * random.choice([0, 10, 80], (1, count))
    more = random.uniform(1, 1.6, count)

    def used(length=length, N=N, minutes=minutes, M=M):
        return FIRECHECK(text, length, N, minutes, 0.7, *M)

    before = used()
    assert 0.1 < (before <= 1).mean() < 0.9
    for after in (used(length * more), used(N=N * more), used(minutes=minutes * more), used(M=M * more)):
        assert not ((before > 1) & (after <= 1)).any()


def test_a_schedule_gives_what_a_supplier_asks_for(tmp_path):
    row = {"length": 3, "N_Ed": 700, "N_fi": 500, "fire": "R15"}
    rows = [
        row | {"section": "HEB200 S235"},
        row | {"section": "HEB200 S235", "fire": "R45"},
        row | {"section": "HEB200 S235", "My_top": 30},
        row | {"section": "PEC HEA360 S235 C30/37 4Ø30 u=50", "fire": "R30"},
    ]
    results = checked(tmp_path / "steel.csv", rows).columns
    assert list(results["status"]) == ["OK", "FAIL", "FAIL", "OK"]
    assert list(results["fire_class"][:3]) == ["R15", "R15", "none"]
    assert results["theta_crit"][0] == pytest.approx(THETA_CRIT("HEB200 S235", 3, 500))
    assert THETA_STEEL("HEB200 S235", results["fire_time"][:3]) == pytest.approx(results["theta_crit"][:3])
    assert results["theta_crit"][2] < results["theta_crit"][0]
    assert results["section_factor"] == pytest.approx([147.4, 147.4, 147.4, np.nan], abs=0.1, nan_ok=True)
    assert f"critical temperature is {int(results['theta_crit'][0])} °C. Protect it" in results["message"][1]


def test_bracing_of_the_weak_axis_shortens_neither_the_strong_one_nor_twist(tmp_path):
    row = {"section": BOARDED, "length": 8, "N_Ed": 700, "fire": "R60", "k_z": 0.2, "k_fi": 0.2}
    twisting, strong = checked(tmp_path / "braced.csv", [row, row | {"k_T": 0.2}]).columns["Nfi_Rd"]
    as_weak = 8 * math.sqrt(SECPROP(BOARDED, "Iaz") / SECPROP(BOARDED, "Iay"))
    assert strong == pytest.approx(NFIRD_STEEL(BOARDED, as_weak, 60))
    assert twisting <= strong


def test_the_results_widen_only_for_steel_in_fire():
    head = ["column", "storey", "section", "length", "N_Ed", "fire"]
    cold, hot = ([head, ["C1", "1", "HEB200 S235", 3, 500, fire]] for fire in ("", "R15"))
    assert CHECK_TABLE(hot)[0] == [*CHECK_TABLE(cold)[0], "theta_crit", "section_factor"]
    assert CHECK_ROWS(cold, [["theta_crit", "status"]]) == [["", "OK"]]


def test_a_painted_column_that_is_checked_elsewhere_keeps_its_figures(tmp_path):
    row = {"section": "HEB200 S235", "length": 3, "N_Ed": 700, "N_fi": 500, "fire": "R60"}
    results = checked(
        tmp_path / "paint.csv", [row | {"elsewhere": "fire", "reference": "Paint schedule 12"}]
    ).columns
    assert results["status"][0] == "EXTERNAL"
    assert results["theta_crit"][0] == pytest.approx(THETA_CRIT("HEB200 S235", 3, 500))
    assert results["section_factor"][0] == pytest.approx(147.4, abs=0.1)
