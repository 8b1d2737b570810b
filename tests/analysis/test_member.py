"""The member's analysis with laws simple enough to have answers in closed form."""

import numpy as np
import pytest

from xl_composite.analysis import fibres, path
from xl_composite.analysis.fibres import Fibres, Law
from xl_composite.analysis.member import Members, stations
from xl_composite.analysis.mesh import mesh
from xl_composite.analysis.outline import Outline, Rounded

B, H, E, FY = 200, 300, 200_000, 300


def elastic(strain, constants):
    return E * strain, np.full_like(strain, E)


def plastic(strain, constants):
    share = np.tanh(E * strain / FY)
    return FY * share, E * np.maximum(1 - share**2, 1e-6)


def limit(respond, lengths, e_y=(0, 0), bow_y=0.0, mirrored=False):
    """Of a solid rectangle."""
    quarter = mesh(Outline(Rounded(B / 2, H / 2)))
    points = fibres.samples(quarter, quarter.part >= 0)
    group = fibres.clusters(np.column_stack([points.y, points.z]), points.area, 48)
    law = Law(respond, lambda T, mean: np.array([mean(0 * T, 1.0)]), np.ones_like)
    materials = [Fibres(respond, fibres.condensed(points, group, law, np.zeros((1, len(quarter.points)))))]
    grid = stations(6, mirrored)
    offsets = np.array([np.interp(grid.x, (0, 1), e_y) + bow_y * np.sin(np.pi * grid.x), 0 * grid.x])
    members = Members(np.zeros(1, int), np.array(lengths, float)[:, None], offsets[..., None])
    found = path.first_limits(
        materials, path.unloaded(materials), grid, members, members.section, np.full(1, np.inf)
    )
    return found.N[0] if found.found[0] else None


@pytest.mark.parametrize("mirrored", [False, True])
def test_an_elastic_column_buckles_at_eulers_load_in_either_plane(mirrored):
    about_z = np.pi**2 * E * H * B**3 / 12 / 8000**2
    assert limit(elastic, (8000, 8000), bow_y=8, mirrored=mirrored) == pytest.approx(about_z, rel=0.002)
    about_y = np.pi**2 * E * B * H**3 / 12 / 16000**2
    assert limit(elastic, (16000, 2000), bow_y=1, mirrored=mirrored) == pytest.approx(about_y, rel=0.002)


@pytest.mark.parametrize("e_y", [(30, 30), (150, 150), (150, -150), (0, 400)])
def test_a_stocky_column_reaches_the_plastic_curve_at_its_worse_end(e_y):
    # For a rectangle, M/Mpl + (N/Npl)² = 1.
    k = 2 * max(e_y) / H
    assert limit(plastic, (10, 10), e_y) == pytest.approx(B * H * FY * (np.hypot(k, 1) - k), rel=0.01)


def test_a_path_that_is_lost_gives_no_limit():
    def broken(strain, constants):
        return np.where(strain > 1e-3, np.nan, E * strain), np.full_like(strain, E)

    assert limit(broken, (1000, 1000), bow_y=1) is None
