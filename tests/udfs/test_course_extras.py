"""The BAEL tie, a stiffener's welds, a channel's shear area, and C1 to C3 for loads across a beam."""

import numpy as np
import pytest
from pytest import approx

from xl_composite import OutOfScope
from xl_composite import udfs as f
from xl_composite.sections import parse_section
from xl_composite.sections.properties import steel, torsion_constant, warping_constant

TIE = "RC 220x220 C25/30 B400"
STIFFENER = (23.15, 540, 60, 30, 92, 142.25, 12)


@pytest.mark.parametrize(
    ("Nu", "Nser", "cracking", "area"),
    [
        (210, 150, "harmless", 210e3 / (400 / 1.15)),
        (210, 150, "préjudiciable", 150e3 / 201.63),
        (210, 150, "very harmful", 150e3 / 161.31),
        (14, 10, "harmful", 220 * 220 * 2.1 / 400),
    ],
)
def test_a_ties_steel_is_the_greatest_of_three(Nu, Nser, cracking, area):
    assert f.BAEL_AS_TENSION(TIE, Nu, Nser, cracking) == approx(area, rel=1e-4)
    sections = [f"{TIE} 4Ø16 u=40", f"{TIE} 8Ø12 u=40"]
    assert f.BAEL_TENSION(sections, Nu, Nser, cracking) == approx([area / 804.25, area / 904.78], rel=1e-4)


@pytest.mark.parametrize(
    "arguments",
    [
        (TIE, 210, 150),
        (f"{TIE} 4Ø16 u=40", 150, 210),
        (f"{TIE} 4Ø16 u=40", -210, -150),
        (f"{TIE} 4Ø6 u=40", 9, 6),
    ],
)
def test_a_doubtful_tie_is_refused(arguments):
    with pytest.raises(OutOfScope):
        f.BAEL_TENSION(*arguments, "very harmful")


@pytest.mark.parametrize(("height", "runs"), [(450, 2), (600, 2), (700, 1)])
def test_the_weld_on_the_column_carries_the_courses_reaction(height, runs):
    a = f.STIFFENER_WELD(*STIFFENER, height, 235, "column", runs)
    alpha = min(1, 0.8 * (1 + 1 / a))
    assert runs * (height - 2 * a) * a * alpha * 0.75 * 235 == approx(737.6e3, rel=1e-4)  # printed: 73.76 t


def test_the_weld_on_the_plate_carries_the_courses_load_and_shear():
    a = f.STIFFENER_WELD(*STIFFENER[:-1], 16, 450, 235, "plate")
    assert 2 * 0.8 * (a + 1) * 0.75 * 235 == approx(np.hypot(1.5 * 632.1e3 / 450, 694.5 + 1646.5), rel=1e-4)


def test_a_weld_is_at_least_3_mm_and_never_too_thick_for_its_plate():
    assert f.STIFFENER_WELD(2, *STIFFENER[1:], 450, 235) == 3
    for height in (250, 60):
        with pytest.raises(OutOfScope, match="higher or thicker"):
            f.STIFFENER_WELD(*STIFFENER, height, 235)


def test_the_shear_area_of_a_channel():
    assert f.CHANNEL_AV(3220, 75, 8.5, 11.5, 11.5) == approx(3220 - 1725 + 230)  # UPN 200
    with pytest.raises(OutOfScope, match="mm²"):
        f.CHANNEL_AV(32.2, 75, 8.5, 11.5, 11.5)


def by_energy(section, L, loading, zg):
    """M_cr in kN·m with fork supports, by Rayleigh and Ritz on sine series."""
    s, n = parse_section(section), np.arange(1, 25)
    x = (np.arange(4000) + 0.5) / 4000
    M = {
        "uniform": x * (1 - x) / 2,
        "uniform fixed": x * (1 - x) / 2 - 1 / 12,
        "point": np.minimum(x, 1 - x) / 2,
        "point fixed": np.minimum(x, 1 - x) / 2 - 1 / 8,
        "quarter points": np.minimum(np.minimum(x, 1 - x), 0.25),
    }[loading] * L
    at = x if "uniform" in loading else np.array([0.25, 0.75] if "quarter" in loading else [0.5])
    sines, loaded, k = np.sin(np.pi * np.outer(n, x)), np.sin(np.pi * np.outer(n, at)), n * np.pi / L
    stiffness = np.concatenate(
        [
            s.Ea * steel(s, "z").I * k**4,
            s.Ea / 2.6 * torsion_constant(s) * k**2 + s.Ea * warping_constant(s) * k**4,
        ]
    )
    coupling = k[:, None] ** 2 * ((sines * M) @ sines.T) * L / len(x)
    height = zg * loaded @ loaded.T / (len(x) if "uniform" in loading else 1)
    work = np.block([[0 * coupling, coupling], [coupling.T, height]])
    scaled = work / np.sqrt(np.outer(stiffness, stiffness)) / (L / 2)
    return np.abs(M).max() / np.linalg.eigvalsh(scaled).max() / 1e6


def by_table(loading, zg, code):
    return f.MCR("IPE330 S235", 6, *(f.LTB_LOAD_FACTOR(loading, name, 1, code) for name in ("C1", "C2")), zg)


SIMPLY_SUPPORTED = ["uniform", "point", "quarter points"]
BUILT_IN = ["uniform fixed", "point fixed"]
LINES = [(loading, "ENV") for loading in SIMPLY_SUPPORTED + BUILT_IN]
LINES += [(loading, "EN") for loading in SIMPLY_SUPPORTED[:2] + BUILT_IN]


@pytest.mark.parametrize(("loading", "code"), LINES)
@pytest.mark.parametrize("zg", [0, 165])
def test_the_factors_against_the_energy_method(loading, code, zg):
    """The tables are fits, which can err well on the safe side with built-in ends or a load on top."""
    ratio = by_table(loading, zg, code) / by_energy("IPE330 S235", 6000, loading, zg)
    assert ratio < 1.015
    if zg == 0 and loading in SIMPLY_SUPPORTED:
        assert ratio > 0.985


@pytest.mark.parametrize(
    "arguments", [("uniform", "C3"), ("quarter points",), ("point", "C1", 0.5), ("point", "C1", 0.7, "ENV")]
)
def test_what_the_tables_lack_is_refused(arguments):
    with pytest.raises(OutOfScope):
        f.LTB_LOAD_FACTOR(*arguments)
