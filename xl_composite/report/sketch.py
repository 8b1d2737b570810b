"""A section drawn to scale, with or without its dimensions."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from xl_composite.calculation.figures import cross_section, protection_outline
from xl_composite.colours import GREY, NAVY
from xl_composite.report.drawing import INK, Drawing, Point
from xl_composite.sections import Kind, Section, Shape
from xl_composite.text import figure, tr

POINTS_A_MM = 72 / 25.4
_CONCRETE, _BARS, _PALE, _PROTECTION = "E2E2DE", "B34700", "B4BAC6", "FBEFC9"
_FIRST_LINE, _NEXT_LINE, _MARGIN = 14, 13, 27


@dataclass(frozen=True)
class View:
    """Where the section's centre is on the drawing, and the points to a millimetre."""

    x: float
    y: float
    scale: float

    def __call__(self, point: Point) -> Point:
        return self.x + self.scale * point[0], self.y - self.scale * point[1]


def extent(s: Section) -> tuple[float, float]:
    """The width and the depth of all that is drawn, in mm."""
    points = [point for series in cross_section(s).series for point in series.points] + protection_outline(s)
    return 2 * max(y for y, _ in points), 2 * max(z for _, z in points)


def draw_section(drawing: Drawing, s: Section, view: View, *, pale: bool = False) -> None:
    """`pale` leaves it as the ground for other lines."""
    series = cross_section(s).series
    steel = [part.points for part in series if part.name == tr("steel")]
    concrete = [part.points for part in series if part.name == tr("concrete")]
    if s.kind is Kind.PEC:
        concrete = [concrete[0] + concrete[1][::-1]]
    elif s.kind is Kind.FILLED:
        concrete = steel[:1]
    if outer := protection_outline(s):
        # Boards leave a void round the section.
        half = float(s.side("z")) / 2, float(s.side("y")) / 2
        void = [(i * half[0], j * half[1]) for i, j in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
        is_boxed = s.protection is not None and s.protection.fit == "BOX"
        faces = [outer, void if is_boxed else (concrete or steel)[0]]
        drawing.area([map(view, face) for face in faces], _PROTECTION, GREY)
    for outlines, fill, ink in (
        (concrete, "F6F6F4" if pale else _CONCRETE, GREY),
        (steel, _PALE if pale else NAVY, GREY if pale else NAVY),
    ):
        if outlines:
            drawing.area([map(view, outline) for outline in outlines], fill, ink)
    for part in series:
        if part.look == "points":
            for centre in part.points:
                drawing.disc(view(centre), part.diameter * view.scale / 2, _PALE if pale else _BARS)


def to_scale(s: Section, denominator: int) -> Drawing:
    scale = POINTS_A_MM / denominator
    drawing = Drawing(*(size * scale for size in extent(s)))
    draw_section(drawing, s, View(drawing.width / 2, drawing.height / 2, scale))
    return drawing


class _Dimension(NamedTuple):
    """From `start` to `end` along one axis, in mm. Its extension lines leave the section at `feet` on the other."""

    start: float
    end: float
    feet: float


def _details(s: Section, axis: int) -> list[list[_Dimension]]:
    """Across the width for axis 0, and along the depth for 1. Each list shares a line."""
    steel, across = (float(s.b), float(s.h))[axis] / 2, (float(s.h), float(s.b))[axis] / 2
    first, second = [], []
    if bars := [(float(group.y), float(group.z)) for group in s.bars]:
        outermost = max(bars, key=lambda bar: (bar[axis], bar[1 - axis]))
        if s.shape is Shape.CIRCLE:
            outermost = 0.0, max(math.hypot(*bar) for bar in bars)
        cover = float((s.u2, s.u1)[axis])
        if axis or s.shape is not Shape.CIRCLE:
            first.append(_Dimension(outermost[axis], outermost[axis] + cover, outermost[1 - axis]))
    if s.shape is Shape.I:
        web, flange = float(s.tw) / 2, float(s.tf)
        first.append(_Dimension(-steel, flange - steel, across) if axis else _Dimension(-web, web, across))
    elif s.is_tube and not axis:
        first.append(_Dimension(-steel, float(s.tf) - steel, 0))
    if s.kind is Kind.FEC:
        second.append(_Dimension(-steel, steel, across))
    elif s.core:
        width, depth = float(s.core.b) / 2, float(s.core.h) / 2
        second.append(_Dimension(-depth, depth, width) if axis else _Dimension(-width, width, depth))
    return [line for line in (first, second) if line]


def dimensioned(s: Section, width: float, height: float) -> Drawing:
    drawing, drawn = Drawing(width, height), extent(s)
    details = [_details(s, axis) for axis in (0, 1)]
    below, right = (_NEXT_LINE * len(lines) + 7 for lines in details)
    room = width - _MARGIN - right, height - _MARGIN - below
    scale = min(space / size for space, size in zip(room, drawn, strict=True))
    view = View(_MARGIN + room[0] / 2, _MARGIN + room[1] / 2, scale)
    draw_section(drawing, s, view)
    if s.shape is Shape.CIRCLE and s.bars:
        ring = max(math.hypot(group.y, group.z) for group in s.bars)
        angles = (math.radians(degrees) for degrees in range(0, 361, 6))
        drawing.line((view((ring * math.cos(a), ring * math.sin(a))) for a in angles), GREY, 0.2, "dashed")
    half = [size / 2 + 4 / scale for size in drawn]
    for name, ends, anchor in (("y", (-half[0], 0), (1, 0.5)), ("z", (0, half[1]), (0, 1))):
        drawing.line([view(ends), view((-ends[0], -ends[1]))], GREY, 0.3, "dash-dotted")
        drawing.label(view(ends), [[name, ""]], anchor)
    sides = float(s.side("z")) / 2, float(s.side("y")) / 2
    for axis in (0, 1):
        # The whole goes above and to the left, and its parts below and to the right.
        edge, outward = drawn[1 - axis] / 2, -1 if axis else 1
        whole = _Dimension(-sides[axis], sides[axis], 0 if s.shape is Shape.CIRCLE else sides[1 - axis])
        if not (axis and s.shape is Shape.CIRCLE):
            _dimension(
                drawing,
                view,
                axis,
                whole,
                outward * (edge + _FIRST_LINE / scale),
                "Ø" * (s.shape is Shape.CIRCLE),
            )
        for at, line in enumerate(details[axis]):
            for part in line:
                _dimension(drawing, view, axis, part, -outward * (edge + (8 + at * _NEXT_LINE) / scale))
    return drawing


def _dimension(
    drawing: Drawing, view: View, axis: int, part: _Dimension, offset: float, prefix: str = ""
) -> None:
    def at(along: float, across: float) -> Point:
        return view((across, along) if axis else (along, across))

    outward = math.copysign(1, offset)
    drawing.line([at(part.start, offset), at(part.end, offset)], INK, 0.35)
    for end in (part.start, part.end):
        drawing.line([at(end, outward * part.feet), at(end, offset + outward * 1.5 / view.scale)], GREY, 0.2)
        x, y = at(end, offset)
        drawing.line([(x - 1.4, y + 1.4), (x + 1.4, y - 1.4)], INK, 0.6)
    before = (outward > 0) != bool(axis)
    anchor = (float(before), 0.5) if axis else (0.5, float(before))
    middle = at((part.start + part.end) / 2, offset + outward * 2.5 / view.scale)
    drawing.label(middle, prefix + figure(part.end - part.start), anchor, upward=bool(axis))
