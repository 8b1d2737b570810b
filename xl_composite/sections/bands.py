"""How much of each material lies within ±x of an axis: the geometry of a plastic neutral axis.

The table has a row wherever a width changes, and several along each arc. A bar is a point,
as in EN 1994-1-1 and hand calculation, so it has one row just before it and one just after.
"""

import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xl_composite.sections.batch import per_section
from xl_composite.sections.model import Kind, Section, Shape
from xl_composite.trace import Num, column, is_tracing, untraced

Grid: TypeAlias = NDArray[Any]
"""Area and plastic modulus on the first axis, the table's rows on the second."""

_PAST_A_BAR = 1e-9
_CORNER_ARC = np.sin(np.linspace(0, math.pi / 2, 6))
_CIRCLE_ARC = np.sin(np.linspace(0, math.pi / 2, 19))


class Bands(NamedTuple):
    x: Num
    A_a: Num
    """The steel, less any profile inside a tube: that has `CoreBands`."""
    W_a: Num
    A_w: Num
    """The part of the steel that carries shear along z: the web and its fillets, or a tube's sides."""
    W_w: Num
    A_c: Num
    W_c: Num
    A_s: Num
    W_s: Num


class CoreBands(NamedTuple):
    """A profile inside a tube, at the same rows."""

    A_a: Num
    W_a: Num
    A_w: Num
    W_w: Num


def _rectangle(x: Grid, depth: Num, width: Num) -> Grid:
    reach = np.minimum(x, depth / 2)
    return np.array([2 * width * reach, width * reach**2])


def _corner_pieces(t: Num, r: Num) -> tuple[Num, Num]:
    """Four corner pieces from their thin end to `t`: their area, and its moment about that end."""
    half_chord = np.sqrt(np.maximum(r**2 - t**2, 0))
    area = 4 * r * t - 2 * (t * half_chord + r**2 * np.arctan2(t, half_chord))
    return area, 2 * r * t**2 - 4 * (r**3 - half_chord**3) / 3


def _corners_outwards(x: Grid, end: Num, r: Num) -> Grid:
    area, moment = _corner_pieces(np.minimum(np.maximum(x - (end - r), 0), r), r)
    return np.array([area, (end - r) * area + moment])


def _corners_inwards(x: Grid, start: Num, r: Num) -> Grid:
    beyond = _corner_pieces(np.minimum(np.maximum(start + r - x, 0), r), r)
    area, moment = (whole - part for whole, part in zip(_corner_pieces(r, r), beyond, strict=True))
    return np.array([area, (start + r) * area - moment])


def _rounded(x: Grid, depth: Num, width: Num, r: Num) -> Grid:
    return _rectangle(x, depth, width) - _corners_outwards(x, depth / 2, r)


def _steel_positions(s: Section, axis: str) -> list[Grid]:
    depth = s.h if axis == "y" else s.b
    arcs: list[Grid]
    if s.shape is Shape.CIRCLE:
        arcs = [np.multiply.outer(_CIRCLE_ARC, s.r_i), s.r_i + np.multiply.outer(_CORNER_ARC[1:], s.tf)]
    elif s.shape is Shape.RECTANGLE:
        ends = ((depth / 2, s.r), (depth / 2 - s.tf, s.r_i))
        arcs = [end - r + np.multiply.outer(_CORNER_ARC, r) for end, r in ends]
    elif axis == "y":
        arcs = [s.h / 2 - s.tf - s.r + np.multiply.outer(_CORNER_ARC, s.r)]
    else:
        arcs = [s.tw / 2 + s.r - np.multiply.outer(_CORNER_ARC, s.r)]
    return [np.array([depth / 2]), *arcs, *(_steel_positions(s.core, axis) if s.core else ())]


def _positions(s: Section, axis: str) -> Grid:
    depth = s.hc if axis == "y" else s.bc
    levers = [bars.lever(axis) + past for bars in s.bars for past in (0, _PAST_A_BAR)]
    x = np.concatenate([np.array([0 * depth, depth / 2, *levers]), *_steel_positions(s, axis)])
    return np.sort(x, axis=0) if x.ndim > 1 else np.unique(x)


def _i_profile(s: Section, axis: str, x: Grid) -> tuple[Grid, Grid]:
    hw = s.h - 2 * s.tf
    if axis == "y":
        web = _rectangle(x, hw, s.tw) + _corners_outwards(x, hw / 2, s.r)
        return web + _rectangle(x, s.h, s.b) - _rectangle(x, hw, s.b), web
    web = _rectangle(x, s.tw, hw) + _corners_inwards(x, s.tw / 2, s.r)
    return web + _rectangle(x, s.b, 2 * s.tf), web


def _tube(s: Section, axis: str, x: Grid) -> tuple[Grid, Grid, Grid]:
    depth, width, t = (s.h, s.b, s.tf) if axis == "y" else (s.b, s.h, s.tf)
    bore = _rounded(x, depth - 2 * t, width - 2 * t, s.r_i)
    wall = _rounded(x, depth, width, s.r) - bore
    # Each pair of flat faces takes half of the corners.
    corner = np.maximum(s.r, t + s.r_i)
    along = _rectangle(x, depth - 2 * corner, 2 * t)
    across = _rectangle(x, depth, width - 2 * corner) - _rectangle(x, depth - 2 * t, width - 2 * corner)
    return wall, (wall + along - across if axis == "y" else wall - along + across) / 2, bore


@per_section
def bands(s: Section, axis: str) -> Bands:
    with untraced():
        x = _positions(s, axis)
        bars = np.zeros((2, *x.shape))
        for group in s.bars:
            area = (x > group.lever(axis)) * (group.n * math.pi * group.d**2 / 4)
            bars += (area, area * group.lever(axis))
        if s.is_tube:
            steel, web, outline = _tube(s, axis, x)
            outline = outline - _i_profile(s.core, axis, x)[0] if s.core else outline
        else:
            steel, web = _i_profile(s, axis, x)
            outline = (_rectangle(x, s.hc, s.bc) if axis == "y" else _rectangle(x, s.bc, s.hc)) - steel
        concrete = 0 * bars if s.kind is Kind.STEEL else outline - bars
    table = Bands(x, *steel, *web, *concrete, *bars)
    return _labelled(table, axis) if is_tracing() else table


@per_section
def core_bands(s: Section, axis: str) -> CoreBands:
    assert s.core
    with untraced():
        steel, web = _i_profile(s.core, axis, _positions(s, axis))
    return CoreBands(
        column(f"A_p,n,{axis}", steel[0], "mm²", "Profile inside the tube, within that distance"),
        column(f"W_pp,n,{axis}", steel[1], "mm³", "Plastic modulus of that part of the profile"),
        column(f"A_pw,n,{axis}", web[0], "mm²", "Web of that profile, within that distance"),
        column(f"W_ppw,n,{axis}", web[1], "mm³", "Plastic modulus of that part of its web"),
    )


def _labelled(table: Bands, axis: str) -> Bands:
    return Bands(
        column(f"x_{axis}", table.x, "mm", "Distance from the axis"),
        column(f"A_a,n,{axis}", table.A_a, "mm²", "Steel within that distance"),
        column(f"W_pa,n,{axis}", table.W_a, "mm³", "Its plastic modulus"),
        column(f"A_w,n,{axis}", table.A_w, "mm²", "Web within that distance"),
        column(f"W_pw,n,{axis}", table.W_w, "mm³", "Its plastic modulus"),
        column(f"A_c,n,{axis}", table.A_c, "mm²", "Concrete within that distance"),
        column(f"W_pc,n,{axis}", table.W_c, "mm³", "Its plastic modulus"),
        column(f"A_s,n,{axis}", table.A_s, "mm²", "Bars within that distance"),
        column(f"W_ps,n,{axis}", table.W_s, "mm³", "Their plastic modulus"),
    )
