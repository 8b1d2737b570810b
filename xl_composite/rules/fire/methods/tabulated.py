"""The tabulated data as a method: every composite kind, by its load level."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import Findings
from xl_composite.rules.fire import tabulated
from xl_composite.rules.fire.method import ColumnInFire, Method, Reached, Shown
from xl_composite.rules.fire.shortfall import level_for_class
from xl_composite.rules.member import Member
from xl_composite.sections import Section
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, greatest, topic


def _reference(c: ColumnInFire) -> tuple[Num, Findings, Findings]:
    Rd: Num = np.nan
    with Findings() as field:
        tabulated.check_field(c.s, c.code)
        tabulated.check_length(c.s, c.member)
    with Findings() as doubled:
        if field.completed:
            Rd = tabulated.reference_resistance(
                c.s, c.code, Member(c.member.length, c.factor_y(), c.k_z), c.actions
            )
    return Rd, field, doubled


def reference_resistance(column: ColumnInFire) -> Num:
    """R_d. States the limits that all the tables share."""
    Rd, field, doubled = column.shared(_reference)
    field.pass_on()
    doubled.pass_on(
        Msg("The load level is worked at twice the buckling length in fire: a lesser k_fi shortens it.")
    )
    return Rd


class Tabulated(Method):
    name = later("tabulated data")
    title = later("Tabulated data")
    applies, resistance = later("The tabulated data apply"), later("Resistance in fire by tabulated data")
    tag = "T"
    clause = tabulated.CLAUSE
    remedy = later("The table allows more load with a larger side, more bars or a greater u.")

    @staticmethod
    def covers(s: Section, code: Code) -> bool:
        return s.is_composite

    def prepare(self) -> None:
        tabulated.check_kind(self.column.s)
        self.Rd = reference_resistance(self.column)
        tabulated.check_corner_bars(self.column.s)

    def classes(self) -> tuple[int, ...]:
        return tabulated.classes(self.column.s, self.column.code)

    @topic("Fire: tabulated data, resistance")
    def shown(self, minutes: Num, wanted: Flag) -> Shown:
        return Shown(level_for_class(self.column.s, self.column.code, minutes) * self.Rd)

    def reached(self, wanted: Flag) -> Reached:
        c = self.column
        levels = tabulated.load_levels(c.s, c.code).items()
        return Reached(
            greatest(*(np.where(self.Rd * high >= c.actions.N, t * (high > 0), 0) for t, (_, high) in levels))
        )
