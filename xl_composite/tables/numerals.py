"""Numbers typed as text. What 1,250 or 1.250 means is told by the table's other numbers, or not at all."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.text import Msg

_THREE_DIGITS = r"[+−-]?[1-9]\d{0,2}[.,]\d{3}"
_TWO_READINGS = re.compile(_THREE_DIGITS)
_SHOWS = {
    mark: re.compile(
        rf"^(?!{_THREE_DIGITS}$)[+−-]?[\d \u00a0\u202f\u2009'’{other}]*"
        rf"[{mark}]\d+(?:[eE][+-]?\d+)?$(?<![{mark}]\d{{3}}[{mark}]\d{{3}})",
        re.M,
    )
    for mark, other in (".,", ",.")
}
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})"),
}


def marks_in(column: Iterable[object]) -> set[str]:
    """The decimal marks that some cell shows beyond doubt."""
    typed = "\n".join({cell.strip() for cell in column if isinstance(cell, str)})
    return {mark for mark, shows in _SHOWS.items() if mark in typed and shows.search(typed)}


@dataclass(frozen=True)
class Notation:
    """How one column's numbers are written."""

    comma: bool
    """1,250 is 1.25."""
    point: bool
    """1.250 is 1.25."""

    @classmethod
    def of(cls, own: set[str], table: set[str], separator: str, *, strict: bool) -> "Notation":
        """From the marks that the column and the table show. With `strict`, only the column's own prove a comma."""
        return cls(
            comma=own == {","} or (table == {","} and not strict),
            point=own == {"."} or ("," not in table and ("." in table or separator != ";")),
        )

    def settle(self, cell: object) -> object:
        """The cell as a number or a refusal, if `cells.number` couldn't read it rightly alone."""
        if not isinstance(cell, str):
            return cell
        typed = cell.strip()
        if _TWO_READINGS.fullmatch(typed):
            mark = typed[-4]
            if self.comma if mark == "," else self.point:
                return cells.number(typed.replace(",", "."))
            # With three decimals still, the advice would be as doubtful as the cell.
            decimal = typed.rstrip("0").rstrip(mark) if typed.endswith("0") else f"{typed}0"
            said = Msg(
                "'{text}' can be read two ways: write {whole} or {decimal}.",
                text=typed,
                whole=typed.replace(mark, ""),
                decimal=decimal.translate(str.maketrans(".,", ",.")),
            )
            return BadInput(said)
        for mark, grouped in _GROUPED.items():
            if grouped.fullmatch(typed):
                return cells.number(typed.replace(mark, ""))
        return cell


def share(cell: object, in_percent: bool) -> object:
    """A share, which may be typed as 70 %. Under a header in % it is left in percent."""
    try:
        if isinstance(cell, str) and cell.endswith("%"):
            return cells.number(cell[:-1]) / (1 if in_percent else 100)
        if in_percent and 0 < cells.number(cell) <= 1:
            # A cell that shows 70 % holds 0.7.
            return BadInput(
                Msg(
                    "{value} under a header in % is doubtful: take the % out of the header.",
                    value=cells.number(cell),
                )
            )
    except BadInput:
        pass
    return cell
