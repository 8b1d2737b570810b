"""The pages that speak of the whole schedule: the title, the verdict, and what it rests on."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from xl_composite import __version__
from xl_composite.report import advanced, exceptions
from xl_composite.report.schedule import Amounts, Key
from xl_composite.report.verdicts import status_cell
from xl_composite.report.wording import clipped, decimals, prose
from xl_composite.schedule.causes import KIND_NAMES
from xl_composite.schedule.fields import EXTERNAL, OK, UNSETTLED
from xl_composite.schedule.results import Results
from xl_composite.sections import Kind
from xl_composite.text import Msg, language, tr
from xl_composite.workbooks.audit.sheet import name_of
from xl_composite.workbooks.parts.verdicts import utilisation_text
from xl_composite.workbooks.results import remarks
from xl_composite.workbooks.results.summary import MEANINGS

Data = dict[str, Any]
_LONGEST_TITLE, _LONGEST_NAME = 300, 80


def _headline(results: Results) -> Data:
    counts = results.counts()
    worst = next((status for status in (*UNSETTLED, EXTERNAL) if counts[status]), OK)
    return status_cell(worst) | {"text": str(remarks.headline(results))}


def title_page(results: Results, source: Path, forces: Path | None) -> Data:
    settings = results.loaded.schedule.settings
    today = date.today().strftime("%d/%m/%Y" if language() == "fr" else "%Y-%m-%d")
    facts = {
        tr("Date"): today,
        tr("Code"): ", ".join(code.text for code in remarks.codes_used(results)),
        tr("Schedule"): source.name,
        tr("Forces"): forces and forces.name,
        tr("Program"): f"xl-composite {__version__}",
    }
    return {
        "title": tr("Calculation report"),
        "subject": tr("Columns, at normal temperature and in fire")
        if results.loaded.design.minutes.any()
        else tr("Columns, at normal temperature"),
        "project": clipped(settings.project or source.stem, _LONGEST_TITLE),
        "author": clipped(settings.by, _LONGEST_NAME),
        "headline": _headline(results),
        "facts": [[label, clipped(value, _LONGEST_TITLE)] for label, value in facts.items() if value],
        "signed": [tr("Name"), tr("Date"), tr("Signature")],
        "signatories": [
            [tr("Made by"), clipped(settings.by, _LONGEST_NAME)],
            [tr("Checked by"), clipped(settings.checked, _LONGEST_NAME)],
        ],
        "contents": tr("Contents"),
        "footer": f"xl-composite {__version__} · {today}",
        "page": str(Msg("Page {page} of {pages}", page="\n", pages="\n")).split("\n"),
    }


def verdict(results: Results, key: Key) -> Data:
    used = results.columns["utilisation"]
    highest = [int(np.nanargmax(used))] if np.isfinite(used).any() else []
    said = [
        Msg(
            "The highest utilisation is {used}, in {column}: {check}.",
            used=utilisation_text(results.columns["utilisation"][row]),
            column=clipped(name_of(results, row), _LONGEST_NAME),
            check=results.columns["governing"][row],
        )
        for row in highest
    ]
    return {
        "title": tr("Verdict"),
        "headline": _headline(results),
        "counts": [
            status_cell(status) | {"count": str(count), "meaning": tr(MEANINGS[status])}
            for status, count in results.counts().items()
            if count
        ],
        "notes": [*map(str, said)],
        "quantities": _quantities(key),
        "lists": list(exceptions.lists(results)),
    }


def _quantities(key: Key) -> Data:
    by_kind: dict[Kind, list[Amounts]] = {}
    for text, rows in key.rows.items():
        by_kind.setdefault(key.section(rows[0]).kind, []).append(key.amounts(text))
    left_out = len(key.results) - sum(part.number for parts in by_kind.values() for part in parts)

    def line(title: str, parts: Iterable[Amounts]) -> list[str]:
        sums = [sum(column) for column in zip(*parts, [0] * 5, strict=True)]
        return [
            title,
            *(decimals(value, places) for value, places in zip(sums, (0, 1, 2, 2, 2), strict=True)),
        ]

    notes = [tr("Net quantities over the storey lengths, with no laps, ties, connections or waste.")]
    if left_out:
        notes.append(
            str(Msg("Rows left out, as they have no section or no length: {count}.", count=left_out))
        )
    return {
        "title": tr("Quantities"),
        "headers": [
            tr("Kind"),
            tr("Number"),
            tr("Length (m)"),
            tr("Steel (t)"),
            tr("Bars (t)"),
            tr("Concrete (m³)"),
        ],
        "rows": [line(tr(title), by_kind[kind]) for kind, title in KIND_NAMES.items() if kind in by_kind],
        "total": line(tr("Total"), (part for parts in by_kind.values() for part in parts)),
        "note": " ".join(notes),
    }


def basis(results: Results) -> Data:
    defaults = [
        Msg("{default} ({count} of {total} rows)", default=said, count=count, total=len(results))
        for said, count in remarks.defaults_used(results)
    ]
    parts = {
        tr("Assumptions"): [prose(said) for said in remarks.assumptions(results)],
        tr("Assumptions of the advanced model"): [prose(said) for said in advanced.assumptions(results)],
        tr("Defaults used for blank cells"): [prose(said) for said in defaults],
        tr("Notices"): [clipped(said) for said in dict.fromkeys(map(str, remarks.notices(results)))],
    }
    return {
        "title": tr("Basis of the checks"),
        "parts": [{"title": title, "items": items} for title, items in parts.items() if items],
    }
