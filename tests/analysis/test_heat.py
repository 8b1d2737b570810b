"""Heat transfer, with the product's own mesh and steps, against SFPE's cases and scikit-fem."""

import numpy as np
import pytest

from tests.validation import plain_heat
from xl_composite.analysis.banded import Banded
from xl_composite.analysis.heat import Conductor, Exposure, Heating
from xl_composite.analysis.mesh import mesh
from xl_composite.analysis.outline import Outline, Part, Rounded
from xl_composite.rules.fire.advanced.heated import STEPS
from xl_composite.udfs import FIRE_TEMP

SQUARE = Outline(Rounded(100, 100))
MINUTES = np.arange(30.0, 181, 30)


def constant(value):
    return lambda T: np.full(T.shape, value)


def falling(T):
    return np.interp(T, (0, 200, 1000), (1.5, 0.7, 0.5))


def moist(T):
    return 2400 * np.where(T < 100, 1089, np.interp(T, (100, 120), (5790, 1000)))


def fire(start):
    return Exposure(lambda t: start + 345 * np.log10(8 * t + 1), 10, 0.8, start)


DRY = Conductor(constant(1), constant(2.4e6))
# The verification cases of the SFPE's standard on calculation methods, as NIST's FDS repository gives them.
SFPE = {
    7: (DRY, fire(0), (9, 127, 315, 492, 640, 757), (721, 873, 952, 1005, 1045, 1077)),
    8: (Conductor(falling, constant(2.4e6)), fire(0), (18, 99, 190, 300, 411, 512), (743, 884, 958, 1008, 1046, 1077)),
    13: (Conductor(falling, moist), fire(20), (31, 85, 147, 272, 393, 500), (764, 904, 978, 1028, 1066, 1097)),
}  # fmt: skip


def along_y(heating, y):
    return heating.at_places(MINUTES, np.tile((y, 0.0), (len(MINUTES), 1)))


@pytest.mark.parametrize("case", SFPE)
def test_sfpe_concrete_squares(case):
    law, exposure, centre, side = SFPE[case]
    heating = Heating(mesh(SQUARE), {Part.CONCRETE: law}, exposure, STEPS)
    assert along_y(heating, 0) == pytest.approx(centre, abs=5)
    assert along_y(heating, 100) == pytest.approx(side, abs=5)


def test_sfpe_9_a_thin_skin_on_insulation():
    laws = {
        Part.CONCRETE: Conductor(constant(0.05), constant(50e3)),
        Part.WALL: Conductor(lambda T: np.interp(T, (0, 800), (54.7, 27.3)), constant(7850 * 600)),
    }
    grid = mesh(SQUARE._replace(wall=Rounded(100.5, 100.5)))
    heating = Heating(grid, laws, Exposure(lambda t: 1000, 10, 0.8, 0), STEPS)
    assert along_y(heating, 0) == pytest.approx((341, 723, 886, 953, 981, 992), abs=5)


@pytest.mark.parametrize(
    "text",
    [
        "PEC HEB200 S355 C30/37 4Ø20 u=40",
        "SHS200x8 S355 C30/37 4Ø16 u=35 CONTOUR dp=10 lp=0.2 rhop=600 cp=1200",
    ],
)
def test_a_real_section_against_scikit_fem(text):
    theirs = plain_heat.heated(text, 60, size=5, seconds=30, iterations=1)
    places = np.mgrid[1:96:8, 1:96:8].reshape(2, -1).T
    for minutes in (15, 30, 60):
        differences = FIRE_TEMP(text, minutes, *places.T) - theirs.at(minutes, places)
        assert np.sqrt(np.mean(differences**2)) < 5
        assert np.abs(differences).max() < 15


def test_heating_goes_only_as_far_as_is_asked_and_gives_the_same_either_way():
    law, exposure, *_ = SFPE[13]
    asked = []
    watched = exposure._replace(gas=lambda t: asked.append(t) or exposure.gas(t))
    in_parts, at_once = (Heating(mesh(SQUARE), {Part.CONCRETE: law}, e, STEPS) for e in (watched, exposure))
    in_parts.at(np.array([30.0]))
    assert max(asked) == 30
    assert np.array_equal(in_parts.at(MINUTES), at_once.at(MINUTES))
    assert len(asked) == len(set(asked))


def test_the_blocks_solve_as_a_dense_matrix_does():
    random, grid = np.random.default_rng(1), mesh(SQUARE)
    sides = np.sort([grid.triangles.ravel(), np.roll(grid.triangles, 1, axis=1).ravel()], axis=0)
    (a, b), n = np.unique(sides, axis=1), len(grid.points)
    terms, diagonal, right = -random.random(len(a)), 9 + random.random(n), random.random(n)
    dense = np.diag(diagonal)
    dense[a, b] = dense[b, a] = terms
    assert Banded(n, a, b, 0).solve(terms, diagonal, right) == pytest.approx(np.linalg.solve(dense, right))
