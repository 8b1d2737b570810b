"""What a sheet shows of the advanced model, which no formula can follow: what it assumed and found, and a bound."""

from collections.abc import Sequence
from typing import Any

from xl_composite.calculation import Calculation, heat
from xl_composite.calculation.outline import label_of
from xl_composite.rules.fire.advanced import bound
from xl_composite.text import Msg, tr
from xl_composite.trace import Traced, plain
from xl_composite.workbooks.audit import charting, grid
from xl_composite.workbooks.audit.formulas import Place, always_holds
from xl_composite.workbooks.audit.notation import Maths, number_format, subscripted
from xl_composite.workbooks.audit.page import Span
from xl_composite.workbooks.audit.working import SOLVED, Working, shown_value
from xl_composite.workbooks.parts.style import Formula

_NAME = (1, 2)
# The places of a zone's values, in the order of `bound.Zone`.
_SPANS: tuple[Span, ...] = ((3, 3), (4, 4), (5, 5), (6, 6), (7, 7), (8, 8), (9, 9), (10, 11), (12, 12))
_SUMMED = (1, 2, 3, 6, 7, 8)
_CONSTANTS = 4


class Evidence:
    """For a row that rests on the model."""

    def __init__(self, calculation: Calculation) -> None:
        assert calculation.model
        assert calculation.fire
        posed, minutes, self.resistance = calculation.model
        recorded = [
            node
            for node in calculation.record.named
            if label_of(node).topic == label_of(self.resistance).topic
        ]
        self._stated = [node for node in calculation.fire.assumptions if always_holds(node)]
        self._found = [
            node for node in recorded if label_of(node).role == "solved" and node is not self.resistance
        ]
        self.figures = [
            draw(calculation.section, calculation.code, minutes)
            for draw in (heat.section_in_fire, heat.temperatures_in_time)
        ]
        self.chart_row, self._minutes = 0, minutes
        with calculation.record:
            self._bound: Any = bound.bound(posed, minutes, self.resistance)
        needed = calculation.record.leading_to([self._bound.share])
        self.own = [node for node in needed if label_of(node).topic == bound.TOPIC]
        self.needs = [node for node in needed if label_of(node).topic != bound.TOPIC]
        """The steps of the sheet's other chapters to which it refers."""

    def write(self, working: Working) -> None:
        working.naming.add([*self._found, *self.own])
        self._write_findings(working)
        self._write_bound(working)

    def _write_findings(self, working: Working) -> None:
        page = working.page
        working.heading(
            tr("Advanced model: assumptions and temperatures"), tr("Found by the model: not live")
        )
        said = tr(
            "This verdict rests on a calculation model (EN 1994-1-2 4.4). It is checked against published "
            "calculations. No furnace test is behind it."
        )
        page.put(grid.WHOLE, said, grid.CAUTION)
        page.end_row(tied=True)
        for stated in self._stated:
            page.put(1, "•", grid.TEXT.but(horizontal="right"), lined=True)
            page.put((2, grid.WHOLE[1]), tr(label_of(stated).about), grid.TEXT, lined=True)
            page.end_row()
        self.chart_row = page.row
        page.gap(charting.HEIGHT + 6)
        for found in self._found:
            working.row(found, shown=True)

    def _write_bound(self, working: Working) -> None:
        page, zones = working.page, self._bound.zones
        working.heading(tr(bound.TOPIC), str(Msg("At {minutes} min", minutes=self._minutes)))
        said = tr(
            "The violet cells come from the heated mesh. The rest is live. The bound gives each zone its full strength "
            "and its initial modulus, with no bow, moment or thermal stress: it is not a design resistance."
        )
        page.put(grid.WHOLE, said, grid.TEXT.but(size=9, italic=True))
        page.end_row(tied=True)
        worked = [*(node for zone in zones for node in (zone.f, zone.E)), *zones[0][-3:]]
        for kind in {label_of(node).about: node for node in worked}.values():
            working.legend(kind)
        page.gap(4, tied=True)
        page.put(_NAME, tr("Zone"), grid.COLUMN_HEAD)
        for span, label in zip(_SPANS, map(label_of, zones[0][1:]), strict=True):
            page.put(
                span,
                Maths(f"{subscripted(label.symbol)}\n{label.unit}"),
                grid.COLUMN_HEAD.but(horizontal="right"),
            )
        page.end_row(heads=True)
        for zone in zones:
            _write_zone(working, zone.name, zone[1:])
        totals = _write_totals(working, zones)
        page.gap(4)
        for total, cell, term in zip(self._bound.totals, totals[-3:], zones[0][-3:], strict=True):
            label = label_of(total)
            value, summed = shown_value(total, label.unit), working.naming.symbol(term)
            working.describe(tr(label.about), working.naming.symbol(total), Maths(f"Σ {summed}"))
            working.formulas.places[total] = Place(grid.VALUE, page.row)
            style = grid.NUMBER.but(number_format=number_format(value))
            page.put(grid.VALUE, Formula("=" + cell), style, value, lined=True)
            working.close(label.unit)
        for node in (*self._bound.N_cr, self._bound.N, self._bound.share):
            working.row(node, shown=True)
        page.put((1, grid.RIGHT), tr("The model's result is below the bound"), grid.TEXT, lined=True)
        working.condition(f"{working.formulas.of(self._bound.share)}<=1", bool(plain(self._bound.share) <= 1))
        working.close()


def _write_zone(working: Working, name: str, nodes: Sequence[Traced]) -> None:
    page = working.page
    page.put(_NAME, tr(name), grid.TEXT.but(size=9), lined=True)
    for at, (span, node) in enumerate(zip(_SPANS, nodes, strict=True)):
        working.formulas.places[node] = Place(span[0], page.row)
        value = shown_value(node, label_of(node).unit)
        shown = "0" if value >= 1000 or at < 2 else "0.0"
        if at < _CONSTANTS:
            page.put(span, value, SOLVED.but(size=9, bold=False, number_format=shown))
        else:
            (formula,) = working.formulas.of_step(node)
            page.put(span, formula, grid.SMALL_NUMBER.but(number_format=shown), value, lined=True)
    page.end_row(tied=True)


def _write_totals(working: Working, zones: Sequence[Sequence[Any]]) -> list[str]:
    """Returns their addresses."""
    page, addresses = working.page, []
    style = grid.COLUMN_HEAD.but(horizontal="right", number_format="0")
    page.put(_NAME, tr("Whole section"), style.but(horizontal="left"))
    for at, span in enumerate(_SPANS):
        if at not in _SUMMED:
            page.put(span, None, style)
            continue
        nodes = [zone[1 + at] for zone in zones]
        cells = ":".join(working.formulas.places[node].address() for node in (nodes[0], nodes[-1]))
        value = sum(shown_value(node, label_of(node).unit) for node in nodes)
        addresses.append(page.put(span, Formula(f"=SUM({cells})"), style, value))
    page.end_row()
    return addresses
