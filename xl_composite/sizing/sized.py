"""A whole schedule, sized and then checked as `fill` would check it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from xl_composite import cells
from xl_composite.errors import BadInput, Refusal
from xl_composite.schedule.checking import Progress
from xl_composite.schedule.fields import ERROR, FAIL, SCOPE, UNSETTLED
from xl_composite.schedule.loads import Loaded, Schedule, load
from xl_composite.schedule.results import Column, check_all
from xl_composite.schedule.rows import Floats, Indices, Rows, section_text
from xl_composite.sections import Kind, Section, Shape, batches, parse_section
from xl_composite.sections.properties import areas, masses
from xl_composite.sizing.choosing import Choices, Chooser, Options
from xl_composite.sizing.request import Request, read_request, reopened, request_text
from xl_composite.sizing.rewriting import Cells, section_cells, with_sections
from xl_composite.text import Msg, sentences


class Quantities(NamedTuple):
    """Of each row; NaN where it has no section or no length."""

    steel: Floats
    bars: Floats
    """Both in tonnes."""
    concrete: Floats
    """In m³."""

    def totals(self) -> list[float]:
        return [float(np.nansum(values)) for values in self]

    def rows(self) -> int:
        return int(np.isfinite(self.steel).sum())


@dataclass
class Sized:
    """Its texts are in the language that was current when it was made."""

    schedule: Schedule
    """The input, with the answers in their cells."""
    rows: Rows
    """As they were read from the input."""
    asked: list[str]
    answered: set[int]
    unanswered: set[int]
    """Rows that were searched in vain. They stay as they were typed."""
    section: Column
    status: Column
    utilisation: Floats
    governing: Column
    message: Column
    before: Quantities
    after: Quantities
    notices: list[Msg]

    def __len__(self) -> int:
        return len(self.rows)

    def not_ok(self) -> list[int]:
        return [int(row) for row in np.flatnonzero(np.isin(self.status, UNSETTLED))]


class _Reading(NamedTuple):
    """What the section cells of a row hold."""

    text: str
    given: Section | None
    """As far as it is known: a profile with open bars counts without them."""
    request: Request | None = None
    refusal: Refusal | None = None


def _read(typed: Cells, cover_factor: float, resize: bool) -> _Reading:
    text, given = " ".join(cells.text(cell) for cell in typed if cell is not None), None
    with suppress(Refusal):
        given = parse_section(section_text(typed, cover_factor))
    if given and (given.shape is Shape.GIVEN or (not resize and (given.bars or given.kind is Kind.STEEL))):
        return _Reading(given.text, given)
    try:
        text = request_text(typed, cover_factor)
        request = read_request(reopened(given) if given and resize else text)
    except Refusal as refusal:
        return _Reading(text, given, refusal=None if given else refusal)
    shown = given.text if given else text
    if request and not given and not request.outline_is_open:
        given = request.sample
    return _Reading(shown, given, request)


def _quantities(sections: list[Section], which: Indices, lengths: Floats) -> Quantities:
    found = np.full((3, len(which)), np.nan)
    for part, s in batches(sections, which):
        steel, _, bars = masses(s)
        found[0, part], found[1, part], found[2, part] = steel / 1e3, bars / 1e3, areas(s).c / 1e6
    return Quantities(*(found * lengths / 1e3))


def _quantities_of(sections: list[Section | None], lengths: Floats) -> Quantities:
    place = {s: index for index, s in enumerate(dict.fromkeys(filter(None, sections)))}
    return _quantities(list(place), np.array([place[s] if s else -1 for s in sections], np.intp), lengths)


def _requests(loaded: Loaded, readings: list[_Reading], options: Options) -> dict[int, Request]:
    """Of the rows that can be sized. The others that ask for it are refused, if they aren't already."""
    rows = loaded.rows
    for row, reading in enumerate(readings):
        if reading.refusal:
            in_parts = not rows.filled["section"][row] and "profile" in rows.table.places
            rows.refuse(row, "profile" if in_parts else "section", reading.refusal)
        elif reading.request and loaded.elsewhere.all[row]:
            rows.refuse(
                row,
                "elsewhere",
                Msg("A row that is wholly checked elsewhere can't be sized: give its section."),
            )
    for stack in loaded.stacks.stacks if options.every > 1 or options.never_grow else ():
        for row in stack.rows:
            request = readings[row].request
            if stack.unordered and request and request.outline_is_open and row not in rows.problems:
                rows.refuse(row, "storey", stack.unordered)
    return {row: r.request for row, r in enumerate(readings) if r.request and row not in rows.problems}


def size_all(schedule: Schedule, options: Options, progress: Progress | None = None) -> Sized:
    loaded, table = load(schedule, with_sections=False), schedule.columns
    read = cache(lambda typed: _read(typed, table.factors.get("cover", 1), options.resize))
    readings: list[_Reading] = [read(typed) for typed in section_cells(table)]
    for row in np.flatnonzero(loaded.elsewhere.all).tolist():
        if readings[row].given:
            readings[row] = readings[row]._replace(request=None)
    requests = _requests(loaded, readings, options)
    complete = {row: r.given for row, r in enumerate(readings) if r.given and not r.request}
    choices = Chooser(loaded, requests, options).choose(complete, progress)

    # The nearest candidates go through the check too, which says what stops them.
    results = check_all(replace(schedule, columns=with_sections(table, choices.answers | choices.nearest)))
    lengths, checked = loaded.rows.numbers["length"], results.loaded.rows
    given = [reading.given for reading in readings]
    sized = Sized(
        schedule=replace(schedule, columns=with_sections(table, choices.answers)),
        rows=loaded.rows,
        asked=[reading.text for reading in readings],
        answered=set(choices.answers),
        unanswered=requests.keys() - choices.answers.keys(),
        section=results.columns["section_text"],
        status=results.columns["status"],
        utilisation=results.columns["utilisation"],
        governing=results.columns["governing"],
        message=results.columns["message"],
        before=_quantities_of(given, lengths),
        after=_quantities_of(
            [
                checked.sections[checked.which[row]] if row in choices.answers else s
                for row, s in enumerate(given)
            ],
            lengths,
        ),
        notices=results.notices,
    )
    _explain(sized, choices, complete, options)
    if options.max_size:
        _note_large_sections(sized, options)
    return sized


def _explain(sized: Sized, choices: Choices, complete: Mapping[int, Section], options: Options) -> None:
    """For the rows that got no section, in place of what the check said of their cells."""
    for row, text in choices.nearest.items():
        nearest = Msg("No candidate passes. The nearest is {section}.", section=text)
        if options.max_size and options.allows(parse_section(text)):
            nearest = Msg(
                "No candidate within the greatest size passes. The nearest is {section}.", section=text
            )
        sized.message[row], sized.section[row] = sentences([nearest, sized.message[row]]), ""
    unchecked = {row: (FAIL, str(why)) for row, why in choices.obstacles.items()}
    for row in sized.rows.problems.keys() - complete.keys():
        problems = sized.rows.problems[row]
        is_bad = any(isinstance(problem, BadInput) for problem in problems)
        unchecked[row] = ERROR if is_bad else SCOPE, sentences(problems)
    for row, (status, message) in unchecked.items():
        sized.status[row], sized.message[row] = status, message
        sized.section[row], sized.governing[row], sized.utilisation[row] = "", "", np.nan
    for row in complete:
        if sized.status[row] in (FAIL, SCOPE):
            kept = Msg(
                "The section is complete, so it stays. To have it sized, give its family or ? for its bars."
            )
            sized.message[row] = sentences([sized.message[row], kept])


def _note_large_sections(sized: Sized, options: Options) -> None:
    said = Msg("The section that was given is larger than the greatest size allowed.")
    for row, text in enumerate(sized.section):
        if text and not options.allows(parse_section(text)):
            sized.message[row] = sentences([sized.message[row], said]).strip()
