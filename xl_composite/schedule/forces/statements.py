"""What a title or an unread column says of the forces: a unit, a class, a length, a setting, or no factors."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.schedule.fields import INPUTS
from xl_composite.schedule.fire_class import read_fire_class
from xl_composite.schedule.forces import names
from xl_composite.schedule.forces.columns import Coded
from xl_composite.schedule.forces.layouts import PRESUMED
from xl_composite.schedule.forces.roles import Case
from xl_composite.schedule.forces.table import Codes, Unread
from xl_composite.schedule.grid import in_words, strays
from xl_composite.schedule.grid.fire_words import fire_class_in
from xl_composite.schedule.grid.lookalikes import words_of
from xl_composite.schedule.grid.slips import slip
from xl_composite.schedule.intake import stray_load
from xl_composite.tables.heads import Head, cell_at
from xl_composite.tables.ledger import HARMLESS
from xl_composite.tables.lines import is_total
from xl_composite.tables.measures import factor_to, is_unit
from xl_composite.tables.naming import LONGEST_HEADER, Vocabulary, holds_a_number, plain_word
from xl_composite.tables.table import address
from xl_composite.text import Msg

_MOST_DISTINCT = 200
"""A column with more holds ids or remarks."""
_ANY_CLASS = 1.0
_FIRE = Vocabulary({"fire": INPUTS["fire"]})
_LENGTH = Vocabulary({"length": INPUTS["length"]})
_LONGEST = 500
"""In m. No column is that long, so a greater number is in mm."""
_OF_UNITS = re.compile(
    r"(?:(?:force|load|moment|n|n ed) )?unite?s?"
    r"(?: (?:of |de |des |d )?(?:force|load|moment|charge|effort|mesure|measure|n|n ed)s?)?|"
)
_OF_CASES = re.compile(
    r"(?:(?:type|nature|nom|name) (?:of |de |du |d )?)?"
    r"(?:load(?:s|ing)?|actions?|charge(?:s|ments?)?|lc|cas|case|pattern)"
    r"(?: (?:case|pattern|type|name|nature|id|no))*"
)
_OF_THE_LEADING_LOAD = re.compile(r"lead|domina|govern|principa|de base")
_ORDINARY = re.compile(r".{0,3}|live|perm\w*")
"""Names of loads that are also grid lines, initials, or the state of a drawing."""
_FACTORED = re.compile(r"(?:is )?(?:factored|(?:ponder|major)e+s?|uls|elu)(?: loads?)?")
_YES, _NO = {*in_words.YES, "o", "1"}, {*in_words.NO, "0"}


def _unfactored() -> Msg:
    return Msg(
        "This says that the forces are unfactored, yet they would be checked as design combinations. "
        "Give factored forces; or name each line's load under the header case, such as G or Q; "
        "or list the combinations in Settings under design_combinations."
    )


def _is_factored(case: Case) -> bool:
    return names.is_ultimate(case.name) or names.is_factored_sum(case.name)


def other_unit(head: Head, label: str, column: Sequence[object]) -> str | None:
    """From a column of units: one that the forces or moments are not read in."""
    if not _OF_UNITS.fullmatch(" ".join(words_of(label))):
        return None
    words: list[str] = [
        word for cell in column if isinstance(cell, str) for word in re.findall(r"[^\s,;/]+", cell)
    ]
    for typed in words if label or all(map(is_unit, words)) else ():
        for name in head.places:
            unit = head.vocabulary.fields[name].unit
            factor = factor_to(unit, typed) if unit in ("kN", "kN·m") else None
            if factor and factor != head.factors.get(name, 1):
                return typed
    return None


def _minutes(cell: object) -> float | None:
    with suppress(BadInput):
        return read_fire_class(cell)
    return None


class InColumn:
    """Notes in `found` what its column states, slice after slice."""

    def __init__(self, found: Unread, label: str, cases: Sequence[Case]) -> None:
        self.found, self.label, self.cases = found, label, cases
        self.about = " ".join(words_of(label))
        self.loads: dict[int, str] = {}
        """The first load that it names for each member."""

    def read(self, column: Coded, member: Codes, case: Codes) -> None:
        typed = [cells.text(cell)[:LONGEST_HEADER] for cell in islice(column.distinct, _MOST_DISTINCT)]

        def lines_with(is_wanted: Callable[[str], object]) -> set[tuple[str, int, int]]:
            """The text, member and case of each."""
            wanted = [at for at, text in enumerate(typed) if text and is_wanted(text)]
            if not wanted:
                return set()
            chosen = np.flatnonzero(np.isin(column.which, wanted))
            texts = map(typed.__getitem__, column.which[chosen].tolist())
            return set(zip(texts, member[chosen].tolist(), case[chosen].tolist(), strict=True))

        is_headed_fire = _FIRE.heading(self.label) is not None
        if is_headed_fire or slip(_FIRE, self.label, typed, ()):
            for text, asked_of, _ in lines_with(lambda text: re.search("[1-9]", text)):
                minutes = _minutes(text) or _ANY_CLASS * is_headed_fire
                self.found.classes[asked_of] = max(minutes, self.found.classes.get(asked_of, 0))
        if (heading := _LENGTH.heading(self.label)) and (factor := factor_to("m", heading.unit or "m")):
            for text, given_to, _ in lines_with(holds_a_number):
                with suppress(BadInput):
                    length = factor * cells.number(text)
                    length = length / 1000 if length > _LONGEST else length
                    self.found.lengths[given_to] = max(length, self.found.lengths.get(given_to, 0))
        denials = (
            _NO if _FACTORED.fullmatch(self.about) else _YES if names.says_unfactored(self.label) else ()
        )
        if denials and {plain_word(text) for text in typed} <= {*_YES, *_NO, ""}:
            for *_, index in lines_with(lambda text: plain_word(text) in denials):
                self.found.unfactored[index] = _unfactored()
        # Only words are looked into, and a column of numbers may be long.
        if any(isinstance(cell, str) for cell in islice(column.distinct, _MOST_DISTINCT)):
            for index in {line[2] for line in lines_with(names.says_unfactored)}:
                if not _is_factored(self.cases[index]):
                    self.found.unfactored[index] = _unfactored()
            if not _OF_THE_LEADING_LOAD.search(self.about) and any(c.role in PRESUMED for c in self.cases):
                self._note_load_cases(lines_with(names.is_one_load))

    def _note_load_cases(self, lines: set[tuple[str, int, int]]) -> None:
        """G alone may be a grid line; under a header such as Load, or with Q for the same member, it isn't."""
        said = Msg(
            "This column names load cases, and would not be read, so each would be checked alone and unfactored: "
            "name it case."
        )
        told = {
            index for index in {line[2] for line in lines} if names.is_combination(self.cases[index].name)
        }
        for text, member, index in lines:
            if index in told or index in self.found.unfactored or self.cases[index].role not in PRESUMED:
                continue
            is_plain = (names.is_dead(text) or names.is_live(text)) and not _ORDINARY.fullmatch(
                plain_word(text)
            )
            if is_plain or _OF_CASES.fullmatch(self.about) or self.loads.setdefault(member, text) != text:
                self.found.unfactored[index] = said


def in_titles(sheet: str, around: strays.Lines, cases: Mapping[int, Case]) -> Iterator[Unread]:
    """Of the lines `around` the forces of a sheet, which has these `cases`."""
    for stray in strays.settings_in(around):
        yield Unread(
            address(sheet, stray.line, stray.at), stray.label, HARMLESS, setting=stray, is_column=False
        )
    for line, row in around.items():
        texts = [(at, cell.strip()) for at, cell in enumerate(row) if isinstance(cell, str) and cell.strip()]
        if not texts or is_total(texts[0][1]):
            continue
        prose = " ".join(text for _, text in texts)[:1000]
        whole = Unread(address(sheet, line, texts[0][0]), texts[0][1], HARMLESS, is_column=False)
        if names.says_unfactored(prose):
            whole.unfactored = {
                index: _unfactored() for index, case in cases.items() if not _is_factored(case)
            }
        if asked := fire_class_in(prose):
            whole.classes[0] = _minutes(asked) or _ANY_CLASS
        whole.sways = in_words.speaks_of_a_sway_frame(prose)
        if whole.unfactored or whole.classes or whole.sways:
            yield whole
        for at, text in texts:
            label, ruling = stray_load(text, strays.beside(row, at), cell_at(row, at + 2))
            if ruling:
                yield Unread(address(sheet, line, at), label, ruling, is_column=False)
