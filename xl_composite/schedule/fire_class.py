"""A fire class as it is typed in a cell."""

import re

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.rules.fire.method import FIRE_CLASSES
from xl_composite.text import Msg


def read_fire_class(cell: object) -> float:
    """In minutes; 0 for none."""
    typed = re.sub(r"[\s-]", "", cells.text(cell).upper())
    if typed in ("", "0", "R0", "–", "NONE", "AUCUNE", "SANS"):
        return 0.0
    if hours := re.fullmatch(r"(?:R|REI|SF|RF)?(?:([0-4])H(30)?|(1/2)H)", typed):
        typed = "30" if hours[3] else str(60 * int(hours[1]) + int(hours[2] or 0))
    if (match := re.fullmatch(r"(?:R|REI|SF|RF)?([0-9]{2,3})(?:MIN)?", typed)) and int(
        match[1]
    ) in FIRE_CLASSES:
        return float(match[1])
    known = [f"R{minutes}" for minutes in FIRE_CLASSES]
    raise BadInput(Msg("'{word}' is not one of {known}.", word=cells.text(cell)[:40], known=known))
