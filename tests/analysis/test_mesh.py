import numpy as np
import pytest
from scipy.spatial import Delaunay

from tests.named_sections import FULLY_ENCASED, RECTANGULAR_TUBE, THESIS, TUBE_WITH_PROFILE
from tests.validation import random_columns
from xl_composite.analysis import contours
from xl_composite.analysis.mesh import mesh
from xl_composite.analysis.outline import Bar, Outline, Part, Profile, Rounded
from xl_composite.analysis.triangulation import Unmeshable, delaunay, signed_areas
from xl_composite.codes import parse_code
from xl_composite.rules.fire.advanced import views
from xl_composite.rules.fire.advanced.inputs import heat_of
from xl_composite.sections import parse_section
from xl_composite.sections.properties import areas, inertias

EN = parse_code("EN")
AWKWARD = [
    "RHS250x150x8 r=0 S355 C30/37",
    "RHS250x150x8 r=5 S355 C30/37",
    "RHS300x150x8 r=75 S355 C30/37",
    "SHS200x8 r=100 S355 C30/37",
    "CHS60.3x3.2 S355 C30/37",
    "CHS1016x30 S355 C30/37 60Ø32 u=50",
    "CHS219.1x8 S355 C30/37 4Ø20 u=10",
    "SHS300x10 S355 C30/37 4Ø20(130;60) 1Ø32(0;0)",
    "CHS219.1x6.3 S460 C30/37 12Ø32 u=40",
    "PEC HEB1000 S355 C30/37 20Ø25 u=50",
    "PEC HEB200 S355 C30/37 4Ø20 u=10",
    "PEC I300x300x11x19 r=131 S355 C30/37",
    "FEC HEB200 200x200 S355 C30/37",
    "FEC HEB200 200.2x300 S355 C30/37",
    "SHS250x8 HEB220 S355 C30/37",
    "CHS219.1x8 S355 C30/37 CONTOUR dp=1 lp=0.02",
    "CHS219.1x8 S355 C30/37 BOX dp=200 lp=0.2",
    "RHS200x100x6 CF S355 C30/37 BOX dp=200 lp=0.2",
    "PEC HEA160 S355 C30/37 4Ø12 u=30 BOX dp=200 lp=0.2 rhop=800 cp=1700",
]


def test_delaunay_triangles_are_scipys():
    points = np.random.default_rng(1).uniform(0, 200, (600, 2))
    assert {*map(frozenset, delaunay(points).tolist())} == {
        *map(frozenset, Delaunay(points).simplices.tolist())
    }


@pytest.mark.parametrize("text", [THESIS, FULLY_ENCASED, RECTANGULAR_TUBE, TUBE_WITH_PROFILE])
def test_the_zones_add_up_to_the_true_outline(text):
    s = parse_section(text)
    zones = views.zones(s, EN, 30)
    for place, parts in enumerate([(Part.PROFILE, Part.WALL), (Part.CONCRETE,), (Part.BARS,)]):
        own = [zone for zone in zones if zone.part in parts]
        assert sum(zone.area for zone in own) == pytest.approx(areas(s)[place], rel=1e-9)
        assert sum(zone.I_y for zone in own) == pytest.approx(inertias(s, "y")[place], rel=0.01)
        assert sum(zone.I_z for zone in own) == pytest.approx(inertias(s, "z")[place], rel=0.01)


@pytest.mark.parametrize("text", AWKWARD)
def test_awkward_sections_heat_between_the_start_and_the_gas(text):
    field = views.field(parse_section(text), EN, 20)
    assert 15 < field.temperatures.min() <= field.temperatures.max() < 20 + 345 * np.log10(161)
    assert field.temperatures.max() > 300


def test_random_sections_have_no_gap_or_overlap():
    for text in random_columns.sections(80, 4, of_the_model=False):
        outline = heat_of(parse_section(text), EN).outline
        grid = mesh(outline)
        assert 4 * signed_areas(grid.points, grid.triangles).sum() == pytest.approx(
            outline.face.area, rel=0.005
        ), text
        sides = np.sort([grid.triangles.ravel(), np.roll(grid.triangles, 1, axis=1).ravel()], axis=0)
        # Euler's formula, for a region with no hole.
        assert len(grid.points) - np.unique(sides, axis=1).shape[1] + len(grid.triangles) == 1, text


@pytest.mark.parametrize(
    "outline",
    [
        Outline(Rounded(100, 100, 100), Profile(160, 160, 8, 12, 0)),
        Outline(Rounded(100, 100), None, (Bar(50, 50, 20), Bar(52, 50, 20))),
    ],
)
def test_parts_that_cross_are_not_meshed(outline):
    with pytest.raises(Unmeshable):
        mesh(outline)


def test_a_contour_of_the_radius_is_one_circle():
    grid = mesh(Outline(Rounded(100, 100)))
    (line,) = contours.mirrored(contours.lines(grid.points, grid.triangles, np.hypot(*grid.points.T), 70))
    assert np.hypot(*line.T) == pytest.approx(70, abs=0.5)
    assert np.hypot(*np.diff(line, axis=0).T).sum() == pytest.approx(2 * np.pi * 70, rel=0.01)
