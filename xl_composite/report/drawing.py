"""A vector drawing as data, which `drawing.typ` sets. Points, from the top left."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

Point = tuple[float, float]
Dash = Literal["solid", "dashed", "dash-dotted", "densely-dashed", "densely-dotted"]
INK, FAINT = "202020", "D8DCE4"


class Drawing:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._marks: list[dict[str, Any]] = []

    def line(self, points: Iterable[Point], ink: str = INK, width: float = 0.4, dash: Dash = "solid") -> None:
        self._marks.append(
            {"paths": [_rounded(points)], "ink": ink, "width": width, "dash": dash, "fill": None}
        )

    def area(self, outlines: Sequence[Iterable[Point]], fill: str, ink: str | None = None) -> None:
        """An outline inside another makes a hole."""
        paths = [_rounded(outline) for outline in outlines]
        self._marks.append({"paths": paths, "ink": ink, "width": 0.4, "dash": "solid", "fill": fill})

    def disc(self, centre: Point, radius: float, fill: str, ink: str | None = None) -> None:
        self._marks.append({"centre": _rounded([centre])[0], "radius": radius, "fill": fill, "ink": ink})

    def label(self, at: Point, text: object, anchor: Point = (0.5, 0.5), *, upward: bool = False) -> None:
        """`anchor` is the point of the label's box that lies `at`, in halves from (0, 0), top left, to (1, 1)."""
        self._marks.append({"at": _rounded([at])[0], "text": text, "anchor": anchor, "upward": upward})

    def data(self) -> dict[str, Any]:
        """Labels lie over all else."""
        marks = sorted(self._marks, key=lambda mark: "text" in mark)
        return {"size": _rounded([(self.width, self.height)])[0], "marks": marks}


def _rounded(points: Iterable[Point]) -> list[Point]:
    return [(round(float(x), 2), round(float(y), 2)) for x, y in points]
