"""What a section lacks for a class of the tabulated data, in words."""

from collections.abc import Callable, Iterator

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import at_row, require
from xl_composite.rules.fire import tables, tabulated
from xl_composite.sections import Kind, Section
from xl_composite.text import Msg, later
from xl_composite.trace import Num, Table, untraced

# column of a table: what to say of it, and the factor that it is shown with
_NEEDS = {
    tables.SIDE: (later("a side of {need} mm (this is {has})"), 1),
    tables.AXIS_DISTANCE: (later("u of {need} mm (this is {has})"), 1),
    tables.BARS: (later("{need} % of bars (this is {has})"), 100),
    tables.WEB: (later("tw/tf of {need} (this is {has})"), 1),
    tables.COVER: (later("a cover to the profile of {need} mm (this is {has})"), 1),
}


def _lines(s: Section, code: Code, minutes: int) -> Iterator[tuple[Table, int]]:
    """Each line of a table that would give the class."""
    if s.kind is Kind.FEC:
        for table in tables.FULLY_ENCASED:
            yield from ((table, int(line)) for line in np.flatnonzero(table.argument == minutes))
    else:
        table = tabulated.table_for(s, code).classes[minutes]
        yield from ((table, line) for line in range(len(table.argument)))


def level_for_class(s: Section, code: Code, minutes: Num) -> Num:
    """The highest load level at which the table gives the class. A section that has none is refused."""
    level, why = tabulated.highest_level(s, code, minutes), _shortfall(s, code, minutes)
    said = Msg("This section gives R{minutes} at no load level: {why}.", minutes=minutes, why=why)
    require(level > 0, "The table gives the required class", tabulated.CLAUSE, said)
    return level


def _shortfall(s: Section, code: Code, minutes: Num) -> Callable[[int], Msg]:
    """For a row of the batch: the requirements that it misses, on the line where it misses fewest."""
    provided: dict[str, Num] = {}

    def missed(table: Table, line: int, row: int) -> list[Msg]:
        said = []
        for name in list(table.columns)[1:]:
            if name not in provided:
                with untraced(), np.errstate(all="ignore"):
                    provided[name] = tabulated.provided(s, name)
            has, need, (words, factor) = at_row(provided[name], row), table.columns[name][line], _NEEDS[name]
            if has < need:
                # Rounded down, so that what falls short never reads as enough.
                said.append(
                    Msg(
                        words, need=float(factor * need), has=float(np.floor(100 * factor * has + 1e-9) / 100)
                    )
                )
        return said

    def of_row(row: int) -> Msg:
        classes = tabulated.classes(s, code)
        needed = next((t for t in classes if t >= at_row(minutes, row)), None)
        if needed is None:
            return Msg("the table stops at R{minutes}", minutes=classes[-1])
        fewest = min((missed(table, line, row) for table, line in _lines(s, code, needed)), key=len)
        return Msg("the table needs {needs}", needs=fewest)

    return of_row
