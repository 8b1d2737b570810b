"""Which storey is above which: from the Storeys sheet, or from the names. Never from the order of rows."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import STOREY_FIELDS
from xl_composite.tables.table import Table, located
from xl_composite.text import Msg

_FLOOR = "(?:level|lvl|lev|floor|storey|story|niveau|niv|etage|l|f|n|e)"
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_NAMED = {
    r"rdc|rc|rez|rez[ -]de[ -]chaussee|g|gf|ground(?: floor)?": 0.0,
    r"basement|sous[ -]?sol|ss": -1.0,
    r"roof|rf|toit|toiture|terrasse|toiture[ -]terrasse": math.inf,
    **{rf"{word}(?: floor)?": float(number) for number, word in enumerate(_ORDINALS, 1)},
}
# L-1 is left out: its dash may be a minus or a hyphen, and the wrong guess would turn the stack upside down.
_NUMBERED = {
    r"(?:r|rdc|n) ?([+-] ?\d+)": 1,
    rf"{_FLOOR}[ ._]*(\+?\d+)": 1,
    rf"{_FLOOR} (-\d+)": 1,
    rf"(\d+) ?(?:st|nd|rd|th|er|ere|e|eme|f)(?: {_FLOOR})?": 1,
    r"(?:b|basement|ss|sous[ -]?sol)[ -]*(\d+)": -1,
    r"(\d+) ?(?:er|e|eme) sous[ -]?sol": -1,
}


def name_key(cell: object) -> str:
    """Names that differ only in case or spacing are the same name."""
    return " ".join(cells.text(cell).casefold().split())


def _plain(name: str) -> str:
    plain = "".join(c for c in unicodedata.normalize("NFKD", name_key(name)) if not unicodedata.combining(c))
    return plain.replace("−", "-")[:40]


def _bare_number(name: str) -> float | None:
    with suppress(BadInput):
        return cells.number(_plain(name).removeprefix("±").removesuffix("m"))
    return None


def _counts_from_R(name: str) -> bool:
    return re.fullmatch(r"r ?[+-] ?\d+", _plain(name)) is not None


def is_height(name: str) -> bool:
    """As +3.20 or 7 m, and not a storey's number."""
    return bool(_bare_number(name)) and re.search(r"[.,m]", _plain(name)) is not None


def level_in_name(name: str) -> float | None:
    """R has none by itself: it is the rez-de-chaussée to some and the roof to others."""
    if (number := _bare_number(name)) is not None:
        return number
    plain = _plain(name)
    for pattern, level in _NAMED.items():
        if re.fullmatch(pattern, plain):
            return level
    for pattern, sign in _NUMBERED.items():
        if match := re.fullmatch(pattern, plain, re.A):
            return sign * float(match[1].replace(" ", ""))
    return None


class Storeys:
    """Each storey's level, or None where it can't be told."""

    def __init__(self, listed: Mapping[str, float] | None = None) -> None:
        self.listed = dict(listed or {})

    def levels(self, names: Iterable[str]) -> dict[str, float | None]:
        """Of all a schedule's storeys, as one name may tell what another means."""
        if self.listed:
            return {name: self.listed.get(name_key(name)) for name in names}
        levels = {name: level_in_name(name) for name in names}
        if any(map(_counts_from_R, levels)):
            levels |= {name: 0.0 for name in levels if _plain(name) == "r"}
        return levels

    def two_systems(self, names: Sequence[str]) -> list[str]:
        """Two of a stack's names whose numbers can't be compared, if it has such."""
        if self.listed:
            return []
        levels = {name: level_in_name(name) or 0 for name in names}
        bare = [name for name in names if _bare_number(name) is not None]
        counted = [name for name in names if name not in bare and levels[name] != math.inf]
        heights = [name for name in bare if is_height(name)]
        whole = [name for name in bare if levels[name] > 0 and _plain(name).isdecimal()]
        numbers = sorted(level for level in levels.values() if 0 < level < math.inf)
        has_gaps = bool(numbers) and numbers[-1] - numbers[0] >= len(numbers)
        clashes = (
            (heights, counted),
            ([name for name in heights if _plain(name).startswith("+")], whole),
            # Among R+1 and R+2, 3 is a storey's number, but 7 may be its height.
            (whole if has_gaps else [], [name for name in counted if levels[name] > 0]),
            (
                [name for name in names if _plain(name) == "r"],
                [name for name in names if 0 < levels[name] < math.inf and not _counts_from_R(name)],
            ),
        )
        return next(([min(first), min(second)] for first, second in clashes if first and second), [])


def read_storeys(table: Table) -> Storeys:
    """A sheet that gives no level at all leaves the order to the names."""
    if all(cell is None for cell in table.cells("level")):
        return Storeys()
    listed: dict[str, float] = {}
    for row, (name, cell) in enumerate(zip(table.cells("storey"), table.cells("level"), strict=True)):
        try:
            if name is None or cell is None:
                raise BadInput(Msg("Each storey needs a name and a level."))
            cells.refuse_error(cell)
            if listed.setdefault(name_key(name), cells.number(cell)) != cells.number(cell):
                raise BadInput(Msg("{name} is given twice.", name=cells.text(name)))
        except BadInput as error:
            where, field = table.where(row, "level"), STOREY_FIELDS["level"].name
            raise located(where, field, error.reason) from None
    return Storeys(listed)
