"""The heating of a section by scikit-fem, written plainly and sharing no code with the product.

Linear triangles of one size, backward Euler, and the matrices assembled again at each iteration.
"""

from typing import NamedTuple

import numpy as np
import shapely
import skfem
from scipy.spatial import Delaunay
from skfem.helpers import dot, grad

from tests.second_opinion import centred, profile
from xl_composite.sections import parse_section

CONCRETE, STEEL, CORE, BARS, PROTECTION = range(5)
DEGREES = np.arange(0.0, 1300.5, 0.5)


def regions(s):
    """Each material's shape, the later ones lying over the earlier."""
    outer = centred(s.b, s.h, s.r) if s.is_tube else centred(s.bc, s.hc)
    shapes = {PROTECTION: outer.buffer(s.protection.dp, join_style="mitre")} if s.protection else {}
    if s.is_tube:
        shapes |= {STEEL: outer, CONCRETE: centred(s.bc, s.hc, s.r_i), CORE: profile(s.core)}
    else:
        shapes |= {CONCRETE: outer, STEEL: profile(s)}
    shapes[BARS] = shapely.union_all([shapely.Point(g.y, g.z).buffer(g.d / 2 * 1.0131, 4) for g in s.bars])
    quarter = shapely.box(0, 0, 1e4, 1e4)
    return {material: shape & quarter for material, shape in shapes.items() if not shape.is_empty}


def triangles(shapes, size):
    edges = shapely.union_all([shape.simplify(size / 200).boundary for shape in shapes.values()])
    on_edges = np.unique(shapely.get_coordinates(edges.segmentize(size)).round(6), axis=0)
    whole = shapely.union_all(list(shapes.values()))
    grid = np.mgrid[0 : whole.bounds[2] : size, 0 : whole.bounds[3] : size].reshape(2, -1).T
    grid = grid[
        shapely.contains_xy(whole, *grid.T) & (shapely.distance(edges, shapely.points(grid)) > 0.5 * size)
    ]
    points = np.concatenate([on_edges, grid])
    cells = Delaunay(points).simplices
    (a, b), (c, d) = (points[cells[:, 1:]] - points[cells[:, :1]]).transpose(1, 2, 0)
    cells = cells[np.abs(a * d - b * c) > 1e-3]
    material = np.zeros(len(cells), int)
    for number, shape in shapes.items():
        material[shapely.contains_xy(shape, *points[cells].mean(axis=1).T)] = number
    return points, cells, material


def properties(s):
    """Conductivity and enthalpy at `DEGREES`, by material: 3 % of moisture, and the upper conductivity."""
    T = DEGREES
    with np.errstate(divide="ignore"):
        c_steel = np.select(
            [T < 600, T < 735, T < 900],
            [
                425 + 0.773 * T - 1.69e-3 * T**2 + 2.22e-6 * T**3,
                666 + 13002 / (738 - T),
                545 + 17820 / (T - 731),
            ],
            650,
        )
    c_concrete = np.interp(T, [99.9, 100, 115, 200, 400], [900, 2020, 2020, 1000, 1100])
    density = 2300 * np.interp(T, [115, 200, 400, 1200], [1, 0.98, 0.95, 0.88])
    k_steel, k_concrete = np.maximum(54 - 0.0333 * T, 27.3), 2 - 0.2451 * T / 100 + 0.0107 * (T / 100) ** 2
    _, _, lp, rhop, cp = s.protection or (0,) * 5
    k = np.array([k_concrete, *[k_steel] * 3, lp + 0 * T])
    capacity = np.array([density * c_concrete, *[7850 * c_steel] * 3, max(rhop * cp, 1) + 0 * T])
    return k, np.cumsum(capacity, axis=1) * 0.5


@skfem.BilinearForm
def body(u, v, w):
    return w.k * dot(grad(u), grad(v)) + w.c * u * v


@skfem.BilinearForm
def film(u, v, w):
    return w.c * u * v


@skfem.LinearForm
def source(v, w):
    return w.f * v


class Heated(NamedTuple):
    basis: skfem.Basis
    material: np.ndarray
    temperatures: dict
    """At the nodes, by the minute."""

    def at(self, minutes, places):
        return self.basis.probes(np.transpose(places) / 1000) @ self.temperatures[minutes]


def heated(text, minutes, size=5.0, seconds=15, iterations=2):
    s = parse_section(text)
    points, cells, material = triangles(regions(s), size)
    mesh = skfem.MeshTri(np.ascontiguousarray(points.T / 1000), np.ascontiguousarray(cells.T))
    basis = skfem.Basis(mesh, skfem.ElementTriP1())
    face = basis.boundary(mesh.facets_satisfying(lambda x: x.min(axis=0) > 1e-7, boundaries_only=True))
    k, H = properties(s)

    def looked_up(table, T):
        place = np.clip(2 * T, 0, len(DEGREES) - 2)
        row, column = material[:, None], place.astype(int)
        return table[row, column] + (place - column) * (table[row, column + 1] - table[row, column])

    T = earlier = np.full(basis.N, 20.0)
    found = {0: T}
    for step in range(1, round(minutes * 60 / seconds) + 1):
        gas = 20 + 345 * np.log10(8 * step * seconds / 60 + 1)
        old, (earlier, T) = np.array(basis.interpolate(T)), (T, 2 * T - earlier)
        for _ in range(iterations):
            new, surface = np.array(basis.interpolate(T)), np.array(face.interpolate(T)) + 273.15
            low, high = np.maximum(np.minimum(old, new), 0), np.maximum(np.maximum(old, new), 0) + 0.5
            c = (looked_up(H, high) - looked_up(H, low)) / (high - low) / seconds
            h = 25 + 0.7 * 5.67e-8 * (surface**2 + (gas + 273.15) ** 2) * (surface + gas + 273.15)
            matrix = body.assemble(basis, k=looked_up(k, new), c=c) + film.assemble(face, c=h)
            T = skfem.solve(matrix, source.assemble(basis, f=c * old) + source.assemble(face, f=h * gas))
        found[step * seconds / 60] = T
    return Heated(basis, material, found)
