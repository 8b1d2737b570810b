"""A whole schedule, sized and then checked as `fill` would check it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from xl_composite import cells
from xl_composite.errors import BadInput, OutOfScope, Refusal
from xl_composite.schedule.checking import Progress
from xl_composite.schedule.fields import ERROR, FAIL, SCOPE, UNSETTLED
from xl_composite.schedule.loads import Loaded, Schedule, load
from xl_composite.schedule.results import Column, check_all
from xl_composite.schedule.rows import Floats, Indices, Rows, section_text
from xl_composite.schedule.turning import read_two_ways, refuse_doubtful_axes
from xl_composite.sections import Kind, Section, Shape, batches, parse_section
from xl_composite.sections.properties import areas, masses
from xl_composite.sizing.choosing import Choices, Chooser
from xl_composite.sizing.nearest import Nearest
from xl_composite.sizing.options import Options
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


def _refuse_idle_protection(loaded: Loaded, row: int, request: Request) -> None:
    """Where no check looks at the protection, any thickness would pass."""
    design, rows = loaded.design, loaded.rows
    if not design.minutes[row]:
        said = Msg("dp=? needs a fire class that is checked here: give the class, or the thickness.")
        rows.refuse(row, "fire" if "fire" in rows.table.places else _where_section(rows, row), said)
    elif request.sample.is_composite and design.codes[design.code_index[row]].advanced != "on":
        said = Msg("dp=? on a composite section needs the advanced model: add advanced=on to the code.")
        rows.refuse(row, _where_section(rows, row), OutOfScope(said))


def _where_section(rows: Rows, row: int) -> str:
    in_parts = not rows.filled["section"][row] and "profile" in rows.table.places
    return "profile" if in_parts else "section"


def _requests(loaded: Loaded, readings: list[_Reading], options: Options) -> dict[int, Request]:
    """Of the rows that can be sized. The others that ask for it are refused, if they aren't already."""
    rows = loaded.rows
    for row, reading in enumerate(readings):
        if reading.refusal:
            rows.refuse(row, _where_section(rows, row), reading.refusal)
        elif reading.request and loaded.elsewhere.all[row]:
            rows.refuse(
                row,
                "elsewhere",
                Msg("A row that is wholly checked elsewhere can't be sized: give its section."),
            )
        elif reading.request and reading.request.thickness_is_open and row not in rows.problems:
            _refuse_idle_protection(loaded, row, reading.request)
    for stack in loaded.stacks.stacks if options.binds_profiles else ():
        for row in stack.rows:
            request = readings[row].request
            if stack.unordered and request and request.outline_is_open and row not in rows.problems:
                rows.refuse(row, "storey", stack.unordered)
    return {row: r.request for row, r in enumerate(readings) if r.request and row not in rows.problems}


def _doubtful_answers(loaded: Loaded, answers: Mapping[int, str]) -> list[int]:
    """An answer has its greater side first, so a doubt about a row's axes would be gone once it is written."""
    in_doubt = read_two_ways(loaded.rows)
    asked = [row for row in np.flatnonzero(in_doubt).tolist() if row in answers]
    which = np.full(len(in_doubt), -1, np.intp)
    which[asked] = np.arange(len(asked))
    design = replace(loaded.design, sections=[parse_section(answers[row]) for row in asked], which=which)
    refused = refuse_doubtful_axes(loaded.rows, design, in_doubt)
    return [row for row in asked if refused[row]]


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
    for row in _doubtful_answers(loaded, choices.answers):
        del choices.answers[row], requests[row]

    # The nearest candidates go through the check too, which says what stops them.
    results = check_all(replace(schedule, columns=with_sections(table, choices.answers | choices.examples)))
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
        notices=[*results.notices],
    )
    for row in (row for row, found in choices.nearest.items() if found.speaks_for_all):
        # The example goes unnamed, so what is said of it alone must go too.
        for warning in results.verdicts.cold.warnings(row):
            sized.message[row] = sized.message[row].replace(f" {warning}", "")
    _explain(sized, choices, complete, options)
    _add_remarks(sized, choices, options)
    if options.max_size:
        _note_large_sections(sized, options)
    return sized


def _why_none(found: Nearest, text: str, options: Options, *, passes: bool) -> Msg:
    """What goes before the check's own words on that candidate."""
    is_limited = bool(options.max_size) and options.allows(parse_section(text))
    if not found.is_covered:
        said = (
            Msg("No method covers this row with any candidate within the greatest size that could carry it.")
            if is_limited and not found.speaks_for_all
            else Msg("No method covers this row with any candidate that could carry it.")
        )
        example = Msg("The figures that follow are for {section}.", section=text)
        return said if found.speaks_for_all else Msg("{first} {second}", first=said, second=example)
    if passes:
        return Msg(
            "No candidate meets the target of {target}. The nearest is {section}, which passes.",
            target=options.target,
            section=text,
        )
    if is_limited:
        return Msg("No candidate within the greatest size passes. The nearest is {section}.", section=text)
    return Msg("No candidate passes. The nearest is {section}.", section=text)


def _explain(sized: Sized, choices: Choices, complete: Mapping[int, Section], options: Options) -> None:
    """For the rows that got no section, in place of what the check said of their cells."""
    for row, text in choices.examples.items():
        passes = sized.status[row] not in UNSETTLED
        said = _why_none(choices.nearest[row], text, options, passes=passes)
        sized.message[row], sized.section[row] = sentences([said, sized.message[row]]).strip(), ""
        if passes:
            sized.status[row] = FAIL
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


def _add_remarks(sized: Sized, choices: Choices, options: Options) -> None:
    remarks = {row: said for row, said in choices.remarks.items() if row in sized.answered}
    above = np.flatnonzero((sized.utilisation > options.target) & ~np.isin(sized.status, UNSETTLED)).tolist()
    remarks |= {row: [Msg("The section is complete, so it stays, though above the target.")] for row in above}
    for row, said in remarks.items():
        sized.message[row] = sentences([*said, sized.message[row]]).strip()
    if above:
        sized.notices.append(Msg("Complete rows that pass, but above the target: {count}.", count=len(above)))
    if count := len(choices.unbuildable & sized.answered):
        sized.notices.append(
            Msg("Sized rows that may not keep every rule of a buildable stack: {count}.", count=count)
        )


def _note_large_sections(sized: Sized, options: Options) -> None:
    said = Msg("The section that was given is larger than the greatest size allowed.")
    for row, text in enumerate(sized.section):
        if text and not options.allows(parse_section(text)):
            sized.message[row] = sentences([sized.message[row], said]).strip()
