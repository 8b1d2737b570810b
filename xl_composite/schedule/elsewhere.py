"""Checks that a row declares to be made outside this product. They are on the record, and never count as OK."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite import cells
from xl_composite.schedule.checking import check
from xl_composite.schedule.design import Design, without
from xl_composite.schedule.fields import ELSEWHERE_WORDS
from xl_composite.schedule.rows import Indices, Rows
from xl_composite.tables.naming import plain_word
from xl_composite.text import Msg, tr

_NO_DOCUMENT = (
    "",
    "0",
    "na",
    "none",
    "no",
    "tbc",
    "tbd",
    "todo",
    "aucun",
    "aucune",
    "neant",
    "avenir",
    "adefinir",
)


class Elsewhere(NamedTuple):
    """By row."""

    fire: NDArray[np.bool_]
    """True with `all` too."""
    all: NDArray[np.bool_]
    reference: list[str]

    def said(self, row: int) -> Msg:
        if self.all[row]:
            return Msg("Checked elsewhere, and not here: {reference}.", reference=self.reference[row])
        return Msg("Fire is checked elsewhere, and not here: {reference}.", reference=self.reference[row])


def read_elsewhere(rows: Rows) -> Elsewhere:
    words, typed = rows.table.cells("elsewhere"), rows.table.cells("reference")
    found = Elsewhere(np.zeros(len(rows), bool), np.zeros(len(rows), bool), [""] * len(rows))
    for row in np.flatnonzero(rows.filled["elsewhere"] | rows.filled["reference"]).tolist():
        word, found.reference[row] = cells.text(words[row]), cells.text(typed[row]).removesuffix(".")
        named = not cells.is_error(typed[row]) and plain_word(found.reference[row]) not in _NO_DOCUMENT
        found.all[row] = word.lower() in ("all", "tout", "tous", "toutes")
        found.fire[row] = found.all[row] or word.lower() in ("fire", "feu", "incendie")
        if not found.fire[row] and word.lower() not in ("", "-", "–", "no", "none", "non", "aucune"):
            known = [tr(each) for each in ELSEWHERE_WORDS]
            rows.refuse(row, "elsewhere", Msg("'{word}' is not one of {known}.", word=word[:40], known=known))
        elif found.fire[row] and not named:
            rows.refuse(row, "reference", Msg("A check made elsewhere needs the document that holds it."))
        elif named and not word:
            rows.refuse(
                row, "elsewhere", Msg("A reference is given: say what it checks, fire or all, or clear it.")
            )
    return found


def made_here(whole: Design, cold_source: Indices, elsewhere: Elsewhere) -> tuple[Design, Indices]:
    """The checks that are left, and for each fire case the new place of its cold one."""
    if not elsewhere.fire.any():
        return whole, cold_source
    unheated = replace(whole, minutes=np.where(elsewhere.fire, 0.0, whole.minutes))
    return without(unheated, cold_source, elsewhere.all, elsewhere.fire)


def warn_of_disagreement(whole: Design, elsewhere: Elsewhere, rows: Rows) -> None:
    """Who signs should know that a method valid here fails what another document passes."""
    if not len(declared := np.flatnonzero(elsewhere.fire & rows.sound())):
        return
    own = check(whole.trial(declared, whole.sections, whole.which[declared]), survey=False)
    used = np.where(elsewhere.all[declared], own.utilisation, own.fire.utilisation)
    for row, utilisation in zip(declared[used > 1].tolist(), used[used > 1].tolist(), strict=True):
        rows.warnings[row].append(
            Msg("Checked here, it would fail at {used}.", used=np.ceil(100 * utilisation) / 100)
        )
