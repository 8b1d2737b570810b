"""How a row's status and utilisation are shown. The word and the figure say all that the colour does."""

from typing import Any

from xl_composite.schedule.fields import OK
from xl_composite.schedule.results import Results
from xl_composite.text import figure
from xl_composite.workbooks.parts.style import STATUS_COLOURS
from xl_composite.workbooks.parts.verdicts import (
    NEAR_THE_LIMIT,
    UTILISATION_COLOURS,
    status_word,
    utilisation_text,
    verdict_colours,
)

# up to this utilisation: the fill
BANDS = {0.5: "F0F8F1", 0.7: "D9EFDC"} | {limit: fill for limit, (_, fill) in UTILISATION_COLOURS.items()}
BANDS[NEAR_THE_LIMIT] = "B9E0BF"


def bands() -> list[tuple[str, str]]:
    return [(f"≤ {figure(limit)}" if limit <= 1 else "> 1", fill) for limit, fill in BANDS.items()]


def status_cell(status: str) -> dict[str, Any]:
    ink, fill = STATUS_COLOURS[status]
    return {"word": status_word(status), "ink": ink, "fill": fill}


def badge(results: Results, row: int) -> dict[str, Any]:
    status, used = results.columns["status"][row], float(results.columns["utilisation"][row])
    ink, fill = verdict_colours(status, used)
    if status == OK:
        fill = next(fill for limit, fill in BANDS.items() if used <= limit)
    return {
        "word": status_word(status),
        "figure": utilisation_text(used),
        "bar": min(used, 1) if used == used else None,
        "ink": ink,
        "fill": fill,
    }
