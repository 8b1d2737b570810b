"""The body of a calculation sheet: one row a step, in numbered chapters."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from xl_composite import trace
from xl_composite.calculation.outline import MODEL_TOPIC, Chapter, Decisive, label_of, operands
from xl_composite.text import Msg, cited, tr
from xl_composite.trace import Table, Traced, plain
from xl_composite.trace.symbols import Naming, formula, in_symbols
from xl_composite.units import scale
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.code_tables import CodeTables
from xl_composite.workbooks.audit.formulas import Formulas, Place, always_holds, is_column, is_flag
from xl_composite.workbooks.audit.notation import Maths, as_typed, by_cases, number_format, prose, subscripted
from xl_composite.workbooks.audit.page import Page
from xl_composite.workbooks.parts.style import GREY, HEADING, STATUS_COLOURS, Formula, Style

# operation: its sign, and its sign with the sides exchanged
_SIGNS = {
    "at_most": ("≤", "≥"),
    "less_equal": ("≤", "≥"),
    "greater_equal": ("≥", "≤"),
    "less": ("<", ">"),
    "greater": (">", "<"),
}
NO_VALUE = "–"
_NO_BOUND = 1e12
_WORTH_FOLDING = 3
_LONGEST_TABLE = 12
_RESIDUAL = "Δu"
_ROW_NUMBER = grid.ASIDE.but(horizontal="center")
_TINY = "0.0E+00"
UTILISATION = '[<=1]0.000;[<1.001]"> 1";0.000'
SOLVED = Style(bold=True, italic=True, ink="4B2377", fill="E3D7F1", horizontal="right", ruled=True)


def yes_or_no() -> Style:
    """Excel shows its own TRUE and FALSE whatever the format; LibreOffice follows it."""
    return grid.NUMBER.but(number_format=f'"{tr("yes")}";;"{tr("no")}"')


def shown_value(node: Any, unit: str) -> Any:
    """In the unit of its cell."""
    return plain(node) if is_flag(node) else plain(node) / scale(unit)


def _spoken(symbol: str) -> str:
    """One symbol is a word."""
    return tr("class") + symbol.removeprefix("class") if symbol.startswith("class") else symbol


class SheetNaming(Naming):
    def __init__(self, steps: Sequence[Traced], tables: CodeTables) -> None:
        self.chapter_of: dict[Traced, int] = {}
        self._tables = tables
        self._symbols: dict[Traced, str] = {}
        # The same rule under a second load case gives the same symbols: those take a prime.
        seen: Counter[str] = Counter()
        for step in steps:
            if symbol := label_of(step).symbol:
                self._symbols[step] = subscripted(_spoken(symbol)) + "′" * seen[symbol]
                seen[symbol] += 1

    def add(self, steps: Sequence[Traced]) -> None:
        """Steps whose symbols take no prime, however often they come."""
        self._symbols |= {step: subscripted(label_of(step).symbol) for step in steps}

    def symbol(self, named: Traced) -> Maths:
        return Maths(self._symbols.get(named, ""))

    def step(self, named: Traced) -> str:
        return self.symbol(named) or super().step(named)

    def table(self, table: Table, column: str) -> str:
        name = f"{tr('table')} {self._tables.short_name(table)}"
        return f"{name}: {subscripted(column.split()[0].rstrip(','))}" if len(table.columns) > 2 else name

    def limits(self, limits: Sequence[Traced]) -> str:
        numbers = sorted({self.chapter_of[limit] for limit in limits if not always_holds(limit)})
        return str(Msg("its limits hold, in § {chapters}", chapters=numbers))


class Working:
    def __init__(
        self, page: Page, formulas: Formulas, naming: SheetNaming, shown: Decisive, stressed: set[Traced]
    ) -> None:
        """Steps that aren't `shown` are folded; those `stressed` are bold."""
        self.page, self.formulas, self.naming = page, formulas, naming
        self._shown, self._rows_read, self._stressed = shown.steps, shown.rows, stressed
        self._other_classes = shown.other_classes
        self._chapters = self._solved_row = 0
        self._conditions: list[str] = []

    def heading(self, title: str, aside: str = "", *, idle: bool = False) -> None:
        page = self.page
        self._chapters += 1
        style = HEADING.but(size=9, bold=False, ink=GREY) if idle else HEADING
        page.gap(2 if idle else 7, tied=True)
        page.put(1, self._chapters, style.but(horizontal="left"))
        page.put((2, grid.LEFT - 1), title, style.but(wrap=True))
        page.put((grid.LEFT, grid.WHOLE[1]), aside, grid.ASIDE.but(fill=HEADING.fill, horizontal="right"))
        page.end_row(heads=not idle)

    def chapter(self, chapter: Chapter, aside: str = "") -> None:
        folded = sum(step not in self._shown for step in chapter.steps)
        idle = folded == len(chapter.steps)
        others = self._other_classes.intersection(chapter.steps)
        if not idle and not others and folded < _WORTH_FOLDING:
            folded, self._shown = 0, self._shown | set(chapter.steps)
        if folded and not aside:
            some = Msg("Steps folded, with no part in the verdict: {count}", count=folded)
            aside = tr("Folded: no part in the verdict as issued") if idle else str(some)
        title = (
            Msg("{title} (continued)", title=Msg(chapter.topic)) if chapter.continued else Msg(chapter.topic)
        )
        self.heading(str(title), aside, idle=idle)
        pending: list[Traced] = []
        for step in chapter.steps:
            self.naming.chapter_of[step] = self._chapters
            if pending and self._closes_table(step, pending):
                self._table(pending)
                pending = []
            if is_column(step):
                pending.append(step)
            else:
                self.row(step)
        if pending:
            self._table(pending)

    def finish(self) -> None:
        """Colour the limits as they hold or break."""
        if self._conditions:
            cells = " ".join(self._conditions)
            self.page.colour_if(cells, "TRUE", STATUS_COLOURS["OK"][0], "FFFFFF")
            self.page.colour_if(cells, "FALSE", *STATUS_COLOURS["SCOPE"])

    def condition(self, text: str, holds: bool | str) -> str:
        """The value cell of a row that must be true."""
        self._conditions.append(self.page.put(grid.VALUE, Formula(text), yes_or_no(), holds, lined=True))
        return self._conditions[-1]

    def describe(self, about: str, symbol: str = "", working: str = "", *, bold: bool = False) -> None:
        """The cells before the value."""
        page = self.page
        page.put(grid.ABOUT, prose(about), grid.TEXT.but(bold=bold), lined=True)
        page.put(grid.SYMBOL, symbol, grid.MATHS.but(bold=bold), lined=True)
        page.put(grid.FORMULA, working, grid.MATHS, lined=True)

    def close(self, unit: str = "", clause: str = "", *, folded: bool = False, tied: bool = False) -> None:
        """The cells after the value."""
        self.page.put(grid.UNIT, unit, grid.UNIT_TEXT, lined=True)
        self.page.put(grid.CLAUSE, cited(clause), grid.ASIDE, lined=True)
        self.page.end_row(folded=folded, tied=tied)

    def _in_symbols(self, step: Traced) -> Maths:
        symbol = label_of(step).symbol
        if symbol == "Δ_in":
            inputs = "; ".join(map(self.naming.step, dict.fromkeys(operands(step))))
            return Maths(f"max |x / {subscripted('x_0')} − 1|, x = {inputs}")
        if symbol == "η_max":
            said = Msg(
                "the greatest {level}, over the classes from {required} up",
                level=subscripted("η_R"),
                required=subscripted("t_req"),
            )
            return Maths(said)
        return by_cases(formula(step, naming=self.naming), self.page.width(grid.FORMULA))

    def row(self, step: Traced, *, shown: bool = False) -> None:
        """With `shown`, it is never folded."""
        label, page = label_of(step), self.page
        unit, bold = label.unit, step in self._stressed
        self.formulas.places[step] = Place(grid.VALUE, page.row)
        value = shown_value(step, unit)
        if label.role in ("limit", "assumption"):
            self._limit(step)
        elif label.role == "solved" and label.topic == MODEL_TOPIC:
            self.describe(tr(label.about), self.naming.symbol(step), tr("constant, by the advanced model"))
            whole = "0" if float(value).is_integer() else number_format(value)
            page.put(grid.VALUE, value, SOLVED.but(number_format=whole))
        elif label.role == "solved":
            page.put(grid.ABOUT, tr(label.about), grid.TEXT, lined=True)
            page.put(grid.SYMBOL, self.naming.symbol(step), grid.MATHS, lined=True)
            page.put(
                (grid.FORMULA[0], grid.LEFT), tr("constant, by iteration; residual:"), grid.MATHS, lined=True
            )
            self._solved_row = page.row
            page.put(grid.VALUE, value, SOLVED.but(number_format=number_format(value)))
        else:
            self.describe(tr(label.about), self.naming.symbol(step), self._in_symbols(step), bold=bold)
            ((content, value),) = self._contents(step)
            page.put(grid.VALUE, content, _style(step).but(bold=bold), value, lined=True)
        if label.symbol.startswith(_RESIDUAL):
            with page.back_at(self._solved_row):
                page.put(
                    grid.RIGHT,
                    self.formulas.of(step),
                    grid.SMALL_NUMBER.but(number_format=_TINY),
                    value,
                    lined=True,
                )
        self.close(unit, label.clause, folded=not shown and step not in self._shown)

    def _contents(self, step: Traced) -> list[tuple[Any, Any]]:
        """The formula or constant of each of its cells, and its value."""
        shown = shown_value(step, label_of(step).unit)
        values = shown.tolist() if is_column(step) else [shown]
        if step.args[0].op == "constant":
            return list(zip(values, values, strict=True))
        bound = math.inf if label_of(step).unit else _NO_BOUND
        may_have_none = any(arg is trace.NO_VALUE for arg in step.args[0].args)
        contents: list[tuple[Any, Any]] = []
        for text, value in zip(self.formulas.of_step(step), values, strict=True):
            if abs(value) < bound and not may_have_none:
                contents.append((text, value))
                continue
            # Outside its field a method may divide by 0. That is no fault of the sheet, and shouldn't look like one.
            self.formulas.undefined.add(step)
            guarded = Formula(f'=IFERROR({text[1:]},"{NO_VALUE}")')
            contents.append((guarded, value if math.isfinite(value) else NO_VALUE))
        return contents

    def _limit(self, limit: Traced) -> None:
        """A comparison shows its two sides."""
        page, test = self.page, limit.args[0]
        # A refusal's reason may quote the user, so it stays as it is.
        about = tr(label_of(limit).about) if test.op == "constant" else prose(tr(label_of(limit).about))
        exemption = None
        if test.op == "logical_or" and test.args[0].op in _SIGNS and test.args[1].op == "logical_not":
            test, exemption = test.args
        if test.op == "constant":
            page.put((1, grid.RIGHT), about, grid.TEXT, lined=True)
        elif test.op not in _SIGNS:
            page.put(grid.ABOUT, about, grid.TEXT, lined=True)
            page.put((grid.SYMBOL, grid.RIGHT), self._in_symbols(limit), grid.MATHS.but(size=9), lined=True)
        else:
            page.put(grid.ABOUT, about, grid.TEXT, lined=True)
            unit = next(filter(None, map(_unit_of, test.args)), "")
            test = self._sides(limit, test, exemption, unit)
        text, holds = self.formulas.of(test), bool(limit.value)
        if exemption is None:
            self.condition(text, holds)
        else:
            # AND passes over a text, and "yes" beside a bound that isn't met would puzzle the reader.
            (applies,), idle = exemption.args, tr("n/a")
            self.condition(
                f'=IF({self.formulas.of(applies)[1:]},{text[1:]},"{idle}")', holds if applies.value else idle
            )

    def _sides(self, limit: Traced, comparison: Traced, exemption: Traced | None, unit: str) -> Traced:
        """Write what is compared, then its bound. Returns the comparison, of those two cells."""
        turned = _rank(comparison.args[1]) > _rank(comparison.args[0])
        sign = _SIGNS[comparison.op][turned]
        sides = comparison.args[::-1] if turned else comparison.args
        label = label_of(limit)._replace(unit=unit)
        cells = [
            Traced(
                "named",
                (side if isinstance(side, Traced) else Traced("constant", (), side),),
                plain(side),
                label,
            )
            for side in sides
        ]
        text = f" {sign} ".join(in_symbols(side, self.naming) for side in sides)
        if exemption is not None:
            text += f" {tr('if')} {in_symbols(exemption.args[0], self.naming)}"
        self.page.put(grid.CONDITION, Maths(text), grid.MATHS.but(size=9), lined=True)
        affixes = ("", ""), (f'"{sign} "', unit and f'" {unit}"')
        for column, cell, (prefix, suffix) in zip((grid.LEFT, grid.RIGHT), cells, affixes, strict=True):
            ((content, value),) = self._contents(cell)
            style = grid.SMALL_NUMBER.but(
                number_format=prefix + _style(cell).number_format + suffix,
                horizontal="left" if prefix else "right",
            )
            self.page.put(column, content, style, value, lined=True)
            self.formulas.places[cell] = Place(column, self.page.row)
        return Traced(comparison.op, tuple(cells[::-1] if turned else cells), comparison.value)

    def _closes_table(self, step: Traced, pending: list[Traced]) -> bool:
        if is_column(step):
            return len(step.value) != len(pending[0].value) or len(pending) == grid.WHOLE[1] - 1
        return not set(pending).isdisjoint(operands(step))

    def legend(self, step: Traced, *, folded: bool = False) -> None:
        """The row that says what a column of the table below is."""
        label = label_of(step)
        self.describe(tr(label.about), self.naming.symbol(step), self._in_symbols(step))
        self.page.put(grid.VALUE, tr("see below"), grid.ASIDE.but(horizontal="right"), lined=True)
        self.close(label.unit, label.clause, folded=folded, tied=True)

    def _table(self, columns: list[Traced]) -> None:
        """Columns of working side by side, under a row for each that says what it is."""
        page, folded = self.page, not any(column in self._shown for column in columns)
        for column in columns:
            if label_of(column).role != "data":
                self.legend(column, folded=folded)
        page.gap(4, tied=True, folded=folded)
        abouts = [tr(label.about) if label.role == "data" else None for label in map(label_of, columns)]
        if any(abouts):
            for at, about in enumerate([None, *abouts], 1):
                page.put(at, about, grid.COLUMN_HEAD.but(size=7, bold=False, ink=GREY, vertical="bottom"))
            page.end_row(heads=True, folded=folded)
        page.put(1, "i", grid.COLUMN_HEAD)
        for at, column in enumerate(columns, 2):
            unit = label_of(column).unit
            page.put(at, Maths(self.naming.symbol(column) + (unit and f"\n{unit}")), grid.COLUMN_HEAD)
            self.formulas.places[column] = Place(at, page.row + 1)
        page.end_row(heads=True, folded=folded)
        styles = [_style(column).but(size=8, horizontal="center") for column in columns]
        count = len(columns[0].value)
        read = set(range(count))
        if count > _LONGEST_TABLE:
            read = {0, count - 1}.union(*(self._rows_read.get(column, ()) for column in columns))
        for row, cells in enumerate(zip(*map(self._contents, columns), strict=True)):
            page.put(1, row, _ROW_NUMBER, lined=True)
            for at, (content, value) in enumerate(cells):
                page.put(at + 2, content, styles[at], value, lined=True)
            page.end_row(tied=True, folded=folded or row not in read)
        if len(read) < count:
            page.put(grid.WHOLE, tr("The rows that aren't read are folded."), grid.ASIDE)
        page.gap(4, folded=folded)


def _rank(side: Any) -> int:
    """The side of a comparison that ranks higher is what is limited, and the other its bound."""
    return 0 if not isinstance(side, Traced) else 2 if side.label else 1


def _unit_of(node: Any) -> str:
    """Of a named step, or of a sum, a choice or a multiple of some."""
    if not isinstance(node, Traced):
        return ""
    if node.label:
        return node.label.unit
    same = node.op in ("minimum", "maximum", "absolute", "negative", "add", "subtract")
    if same or (node.op in ("multiply", "divide") and not isinstance(node.args[1], Traced)):
        return next(filter(None, map(_unit_of, node.args)), "")
    return _unit_of(node.args[1]) if node.op == "multiply" and not isinstance(node.args[0], Traced) else ""


def _is_whole(node: Any) -> bool:
    """Whatever the inputs: a count, a class or a row."""
    if not isinstance(node, Traced):
        return float(node).is_integer()
    if node.op in ("minimum", "maximum", "add", "where", "named"):
        return all(map(_is_whole, node.args[node.op == "where" :]))
    return node.op in ("row_of", "ceil", "floor")


def _style(step: Traced) -> Style:
    if is_flag(step):
        return yes_or_no()
    value, source = shown_value(step, label_of(step).unit), step.args[0]
    if label_of(step).symbol.startswith(_RESIDUAL) or (
        label_of(step).role == "assumption" and abs(value) < 1e-4
    ):
        return grid.NUMBER.but(number_format=_TINY)
    if _is_whole(source):
        return grid.NUMBER.but(number_format="0")
    while source.op == "named":
        source = source.args[0]
    if source.op == "constant" and not np.ndim(value):
        return grid.NUMBER.but(number_format=as_typed(float(value)))
    return grid.NUMBER.but(number_format=number_format(value))
