"""The rows that a sheet starts from: inputs, which may be changed, and the section's dimensions, which may not."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from xl_composite.calculation.inputs import Origin
from xl_composite.calculation.outline import label_of
from xl_composite.text import Msg, tr
from xl_composite.trace import Traced
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.formulas import Place, number
from xl_composite.workbooks.audit.notation import as_typed, prose
from xl_composite.workbooks.audit.page import Validation
from xl_composite.workbooks.audit.working import Working, shown_value
from xl_composite.workbooks.parts.style import GREY, STATUS_COLOURS, Formula, Style

_KEPT_TOGETHER = 30
_ISSUED = grid.SMALL_NUMBER.but(ink=GREY)
_STATE = grid.ASIDE.but(horizontal="center")


def write_inputs(
    working: Working, inputs: Sequence[Traced], origins: Mapping[int, Origin], aside: str
) -> str:
    """Returns the range of the cells that say which inputs are changed or refused."""
    page = working.page
    working.heading(tr("Inputs"), aside)
    first = page.row
    topics = list(dict.fromkeys(label_of(node).topic for node in inputs))
    for index, (topic, nodes) in enumerate(
        groupby(sorted(inputs, key=lambda n: topics.index(label_of(n).topic)), lambda n: label_of(n).topic)
    ):
        _subheading(working, tr(topic), with_headers=index == 0)
        for node in nodes:
            _input(working, node, origins.get(id(node), Origin("")))
    return _states(working, first)


def write_dimensions(working: Working, dimensions: Sequence[Traced]) -> str:
    """Returns the range of the cells that say which are changed."""
    page = working.page
    working.heading(tr("Section"), tr("Fixed by the section text: to change it, run audit again"))
    first = page.row
    for node in dimensions:
        value, issued = _entry(working, node, "", grid.NUMBER)
        changed = f'"{tr("changed")}"'
        state = Formula(f'=IF(ISNUMBER({value}),IF({value}={issued},"",{changed}),{changed})')
        page.put(grid.STATE, state, _STATE, "", lined=True)
        page.end_row(tied=node is not dimensions[-1] and len(dimensions) <= _KEPT_TOGETHER)
    refusal = tr(
        "The tables of the neutral axis and the drawing were made for this section: run audit again."
    )
    page.validate(
        f"{Place(grid.VALUE, first).address()}:{Place(grid.VALUE, page.row - 1).address()}",
        Validation("custom", ("FALSE",), refusal),
    )
    return _states(working, first)


def _subheading(working: Working, title: str, with_headers: bool) -> None:
    page = working.page
    page.put(grid.ABOUT, title, grid.SUBHEADING)
    if with_headers:
        page.put(grid.FORMULA, tr("source"), grid.ASIDE)
        page.put(grid.ISSUED, tr("as issued"), grid.ASIDE.but(horizontal="right"))
    page.end_row(heads=True)


def _entry(working: Working, node: Traced, source: str, style: Style) -> tuple[str, str]:
    """All but the state. Returns the addresses of the value, and of the value as issued."""
    page, label = working.page, label_of(node)
    value = float(shown_value(node, label.unit))
    working.formulas.places[node] = Place(grid.VALUE, page.row)
    page.put(grid.ABOUT, prose(tr(label.about)), grid.TEXT, lined=True)
    page.put(grid.SYMBOL, working.naming.symbol(node), grid.MATHS, lined=True)
    page.put(grid.FORMULA, source, grid.ASIDE, lined=True)
    page.put(grid.UNIT, label.unit, grid.UNIT_TEXT, lined=True)
    return (
        page.put(grid.VALUE, value, style.but(number_format=as_typed(value)), lined=True),
        page.put(grid.ISSUED, value, _ISSUED.but(number_format=as_typed(value)), lined=True),
    )


def _input(working: Working, node: Traced, origin: Origin) -> None:
    value, issued = _entry(working, node, origin.source, grid.ENTRY)
    # What the schedule accepted is never refused here.
    now = float(shown_value(node, label_of(node).unit))
    low, high = min(origin.low, now), max(origin.high, now)
    if origin.choices:
        listed = ",".join(map(number, origin.choices))
        allowed = [f"OR({','.join(f'{value}={number(choice)}' for choice in origin.choices)})"]
        rule = Validation("list", (f'"{listed}"',), str(Msg("Give one of {known}.", known=origin.choices)))
    else:
        allowed = [f"{value}>={number(low)}", f"{value}<={number(high)}"]
        said = Msg("Give a number from {low} to {high}.", low=float(low), high=float(high))
        rule = Validation("decimal", (number(low), number(high)), str(said))
    state = f'IF({value}={issued},"","{tr("changed")}")'
    refused = f'"{tr("refused")}"'
    text = f"=IF(ISNUMBER({value}),IF(AND({','.join(allowed)}),{state},{refused}),{refused})"
    working.page.put(grid.STATE, Formula(text), _STATE, "", lined=True)
    working.page.validate(value, rule)
    working.page.end_row()


def _states(working: Working, first: int) -> str:
    page, top = working.page, Place(grid.STATE, first).address()
    states = f"{top}:{Place(grid.STATE, page.row - 1).address()}"
    page.colour_if(states, f'"{tr("changed")}"', *STATUS_COLOURS["SCOPE"])
    page.colour_if(states, f'"{tr("refused")}"', *STATUS_COLOURS["ERROR"])
    return states
