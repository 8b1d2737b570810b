"""The parabola-rectangle section and its shear, against structuralcodes."""

import math

import numpy as np
import pytest
import shapely
from structuralcodes.codes import ec2_2004
from structuralcodes.geometry import CompoundGeometry, PointGeometry, SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from xl_composite.errors import OutOfScope
from xl_composite.sections import parse_section
from xl_composite.udfs import COLCHECK, MPLRD, NM_CURVE, NPLRD, WHY

EC2 = "rc=EC2"
SQUARE = "RC 400x400 C30/37 8Ø20 u=45"


def solver(text, axis):
    """Each bar stands in a hole of its own area."""
    s = parse_section(text)
    law = ParabolaRectangle(
        s.fck / 1.5,
        *(f(s.fck) for f in (ec2_2004.eps_c2, ec2_2004.eps_cu2, ec2_2004.n_parabolic_rectangular)),
    )
    steel = GenericMaterial(7850, ElasticPlastic(200_000, s.fsk / 1.15, eps_su=1))
    width, depth = (s.bc, s.hc) if axis == "y" else (s.hc, s.bc)
    outline = shapely.box(-width / 2, -depth / 2, width / 2, depth / 2)
    if "D" in text:
        outline = shapely.Point(0, 0).buffer(depth / 2, 32)
    bars = {
        (i * b.y, j * b.z)[:: 1 if axis == "y" else -1]: b.d for b in s.bars for i in (-1, 1) for j in (-1, 1)
    }
    for (y, z), d in bars.items():
        half = d * math.sqrt(math.pi) / 4
        outline -= shapely.box(y - half, z - half, y + half, z + half)
    parts = [SurfaceGeometry(outline, GenericMaterial(2400, law), concrete=True)]
    parts += [PointGeometry(shapely.Point(at), d, steel) for at, d in bars.items()]
    return BeamSection(CompoundGeometry(parts)).section_calculator


@pytest.mark.parametrize(
    ("text", "axis"),
    [
        (SQUARE, "y"),
        ("RC 600x250 C25/30 B400 4Ø25+6Ø16 u=40", "y"),
        ("RC 600x250 C25/30 B400 4Ø25+6Ø16 u=40", "z"),
        ("RC D450 C35/45 6Ø25 u=50", "y"),
        ("RC D450 C35/45 6Ø25 u=50", "z"),
        ("RC 500x500 C70/85 12Ø25 u=50", "y"),
    ],
)
def test_moments_are_within_half_a_percent_under_the_solvers(text, axis):
    """Up to the load at which the neutral axis leaves the section: the solver has no pivot at ε_c2."""
    section, squash = solver(text, axis), NPLRD(text, EC2)
    for N in squash * np.array([-0.05, 0.15, 0.33, 0.65]):
        expected = abs(section.calculate_bending_strength(n=-1e3 * N).m_y) / 1e6
        assert 0.995 * expected <= MPLRD(text, axis, N, EC2) <= 1.002 * expected


def test_a_wholly_compressed_section_turns_about_the_pivot():
    # 2 ‰ at 3/7 of the depth, and 1 ‰ at the far face.
    slope = 0.001 / (400 * 4 / 7)
    N, M = solver(SQUARE, "y").integrate_strain_profile([-0.001 - 200 * slope, -slope, 0]).asarray()[:2]
    assert MPLRD(SQUARE, "y", -N / 1e3, EC2) == pytest.approx(abs(M) / 1e6, rel=2e-3)


@pytest.mark.parametrize(
    ("code", "fcd"), [(EC2, 20), ("EN rc=ec2 alpha_cc=0.85", 17), ("rc=EC2 gamma_c=1.2", 25)]
)
def test_under_a_uniform_strain_the_bars_stop_at_400_mpa(code, fcd):
    As = 800 * math.pi
    assert NPLRD(SQUARE, code) == pytest.approx(((160_000 - As) * fcd + As * 400) / 1e3)


def test_the_curve_runs_from_compression_to_tension():
    _, first, *_, last = NM_CURVE(SQUARE, "y", EC2)
    assert first[:2] == pytest.approx([NPLRD(SQUARE, EC2), 0])
    assert last[:2] == pytest.approx([-800 * math.pi * 0.5 / 1.15, 0])


@pytest.mark.parametrize("N", [-300, 0, 400, 2000])
@pytest.mark.parametrize(("along", "width", "depth", "bars"), [("vz", 300, 460, 2), ("vy", 500, 260, 3)])
def test_shear_is_refused_above_the_resistance_without_links(N, along, width, depth, bars):
    text = "RC 500x300 C30/37 6Ø20 u=40"
    V = ec2_2004.VRdc(30, depth, bars * 100 * math.pi, width, 1e3 * N, 150_000, 20) / 1e3
    assert COLCHECK(text, 3, N, code=EC2, **{along: 0.999 * V}) == pytest.approx(0.999)
    with pytest.raises(OutOfScope, match="Links"):
        COLCHECK(text, 3, N, code=EC2, **{along: 1.001 * V})


def test_the_end_moments_imply_a_shear():
    assert "400 kN, above the limit" in WHY("COLCHECK", SQUARE, 1, 2000, 200, -200, 0, 0, EC2)


@pytest.mark.parametrize(
    ("text", "N", "said"),
    [
        ("RC 600x600 C30/37 4Ø12 u=40", 100, "452.4 mm², below the limit of 720"),
        ("RC 400x400 C50/60 4Ø12 u=40", 3000, "452.4 mm², below the limit of 690"),
        ("RC 300x300 C30/37 8Ø25 u=45", 100, "above the limit of 3600"),
        ("RC 200x200 C30/37 4Ø6 u=30", 100, "thinnest bar"),
        ("RC 900x200 C30/37 8Ø16 u=40", 100, "wall"),
        ("RC 400x400 C30/37 B235 8Ø20 u=45", 100, "yield strength"),
        ("RC 400x400 fck=100 8Ø20 u=45", 100, "concrete's strength"),
        ("RC 400x400 C30/37 2Ø25(0;150) 2Ø25(150;0)", 100, "each corner"),
        ("RC D400 C30/37 2Ø25(0;150)", 100, "evenly spaced"),
        ("RC 400x400 C30/37", 100, "no bars"),
    ],
)
def test_the_field_of_application(text, N, said):
    with pytest.raises(OutOfScope, match=said):
        COLCHECK(text, 3, N, code=EC2)
