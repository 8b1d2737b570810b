"""How a status and a utilisation look. A utilisation just above 1 must never read as 1.00."""

import math
from collections.abc import Mapping

from openpyxl.worksheet.worksheet import Worksheet

from xl_composite.schedule.fields import ERROR, EXTERNAL, FAIL, OK, SCOPE, STATUSES
from xl_composite.text import language
from xl_composite.workbooks.parts.style import BODY, STATUS_COLOURS, Style, colour_when, showing

FRENCH_STATUSES = {
    OK: "CONFORME",
    FAIL: "NON CONFORME",
    SCOPE: "HORS DOMAINE",
    ERROR: "ERREUR",
    EXTERNAL: "EXTERNE",
}
UTILISATION_FORMAT = '[<=1]0.00;[<1.01]"> 1";0.00'
NEAR_THE_LIMIT = 0.9
# up to this utilisation: ink, fill
UTILISATION_COLOURS = {
    NEAR_THE_LIMIT: STATUS_COLOURS[OK],
    1: (STATUS_COLOURS[OK][0], "F3F5BE"),
    math.inf: STATUS_COLOURS[FAIL],
}


def utilisation_text(utilisation: float | None) -> str:
    """As `UTILISATION_FORMAT` shows it; empty for none."""
    if utilisation is None or math.isnan(utilisation):
        return ""
    shown = "> 1" if 1 < utilisation < 1.01 else f"{utilisation:.2f}"
    return shown.replace(".", ",") if language() == "fr" else shown


def verdict_colours(status: str, utilisation: float | None) -> tuple[str, str]:
    is_near = status == OK and (utilisation or 0) > NEAR_THE_LIMIT
    return UTILISATION_COLOURS[1] if is_near else STATUS_COLOURS[status]


def verdict_style(colours: tuple[str, str]) -> Style:
    return BODY.but(bold=True, horizontal="center", ink=colours[0], fill=colours[1])


def status_word(status: str) -> str:
    """As a person reads it. What a program reads, a cell's value or CSV, keeps the English word."""
    return FRENCH_STATUSES.get(status, status) if language() == "fr" else status


def status_format(status: str) -> str:
    """A number format that shows `status_word` in a cell that holds `status`."""
    word = status_word(status)
    return "General" if word == status else showing(word)


def tally(counts: Mapping[str, int]) -> list[str]:
    """Such as '3 OK' and '1 FAIL', for the statuses that occur."""
    return [f"{counts[status]} {status_word(status)}" for status in STATUSES if counts.get(status)]


def status_style(status: str) -> Style:
    return verdict_style(STATUS_COLOURS[status]).but(number_format=status_format(status))


def colour_statuses(sheet: Worksheet, where: str) -> None:
    """Each cell of `where` takes the colours and the word of the status that it comes to hold."""
    for status, colours in STATUS_COLOURS.items():
        colour_when(sheet, where, f'{where.partition(":")[0]}="{status}"', colours, status_format(status))
