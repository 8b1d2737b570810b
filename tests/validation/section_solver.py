"""Plastic moments against structuralcodes, an independent section solver.

`python -m tests.validation.section_solver` prints the greatest difference for each section.
"""

import math

import shapely
from shapely.affinity import rotate
from structuralcodes.geometry import CompoundGeometry, PointGeometry, SurfaceGeometry
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import BilinearCompression, ElasticPlastic
from structuralcodes.sections import BeamSection

from tests.named_sections import THESIS
from tests.second_opinion import outlines, profile
from xl_composite.sections import parse_section
from xl_composite.udfs import MPLRD, NPLRD

SECTIONS = {
    "Partially encased": THESIS,
    "Fully encased": "FEC HEB300 450x450 S355 C30/37 8Ø20 u=45",
    "Filled rectangular": "RHS350x250x8 S275 C40/50 4Ø20 u=45",
    "Filled circular": "CHS323.9x10 S355 C30/37 6Ø16 u=40",
    "Tube with a profile": "CHS406.4x10 HEM180 S355 C30/37 4Ø20 u=35",
}
LOAD_LEVELS = (0, 0.2, 0.4, 0.6, 0.8)
# Yielding at a strain this small beside the ultimate one makes the materials rigid-plastic.
YIELD_STRAIN, ULTIMATE_STRAIN = 1e-6, 1e-2


def solver_section(text, axis, **options):
    """Under the EN's design stresses, turned so that it bends about the solver's first axis."""
    s = parse_section(text)
    steel, concrete, bars = outlines(s)

    def turned(shape):
        return rotate(shape, 0 if axis == "y" else 90, (0, 0))

    def metal(strength):
        return GenericMaterial(
            7850, ElasticPlastic(strength / YIELD_STRAIN, strength, eps_su=ULTIMATE_STRAIN)
        )

    fcd = (1 if s.kind == "CFT" else 0.85) * s.fck / 1.5
    stone = GenericMaterial(2400, BilinearCompression(fcd, YIELD_STRAIN, ULTIMATE_STRAIN))
    for y, z, d in bars:
        concrete -= shapely.Point(y, z).buffer(d / 2, 8)
    core = profile(s.core)
    metals = [(steel - core, metal(s.fy)), (core, metal((s.core or s).fy))]
    parts = [
        SurfaceGeometry(turned(polygon.simplify(0.02)), material)
        for shape, material in (*metals, (concrete, stone))
        for polygon in shapely.get_parts(shape)
        if polygon.area > 1
    ]
    parts += [PointGeometry(turned(shapely.Point(y, z)), d, metal(s.fsk / 1.15)) for y, z, d in bars]
    return BeamSection(CompoundGeometry(parts), **options)


def differences(text, axis):
    """Ours over the solver's, less 1: for the squash load, then for the moment at each load level."""
    solver, Npl = solver_section(text, axis).section_calculator, NPLRD(text)
    found = [Npl * 1e3 / abs(solver.n_min) - 1]
    for N in (level * Npl for level in LOAD_LEVELS):
        theirs = solver.calculate_bending_strength(n=-N * 1e3, tol=10)
        found.append(
            MPLRD(text, axis, N, "EN interaction=exact") * 1e6 / math.hypot(theirs.m_y, theirs.m_z) - 1
        )
    return found


if __name__ == "__main__":
    print("| Kind | Section | About y | About z |\n|---|---|---|---|")
    for kind, text in SECTIONS.items():
        worst = (f"{100 * max(map(abs, differences(text, axis))):.2f} %" for axis in "yz")
        print(f"| {kind} | `{text}` | {' | '.join(worst)} |")
