"""The advanced model as a method, with advanced=on: any composite section, R15 to R240."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import Findings
from xl_composite.rules.fire.advanced import field
from xl_composite.rules.fire.method import ColumnInFire, Effort, Method, Reached, Shown
from xl_composite.sections import Section
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, is_tracing, plain, untraced

if TYPE_CHECKING:
    from xl_composite.rules.fire.advanced.model import Model


class Advanced(Method):
    name, title = later("advanced model"), later("Advanced model")
    applies = later("The advanced model applies")
    resistance = later("Resistance in fire by the advanced model")
    tag = "A"
    clause = field.CLAUSE
    remedy = later("It needs more bars or more cover to them, a larger section, or fire protection.")
    last_resort = slow = True

    @staticmethod
    def covers(s: Section, code: Code) -> bool:
        return s.is_composite and code.advanced == "on"

    @staticmethod
    def offer(s: Section, code: Code) -> Msg | None:
        if not s.is_composite or code.advanced == "on":
            return None
        if s.protection:
            return Msg(
                "Only the advanced model counts the protection: "
                "set 'advanced' to yes in Settings, or add advanced=on to the code."
            )
        return Msg(
            "The advanced model can decide this column: "
            "set 'advanced' to yes in Settings, or add advanced=on to the code."
        )

    @staticmethod
    def could_decide(column: ColumnInFire, minutes: Num) -> Flag:
        with untraced(), Findings() as findings:
            field.check_field(column.s, column.code)
            field.check_time(column.s, minutes)
            return findings.valid
        return np.False_

    def prepare(self) -> None:
        field.check_field(self.column.s, self.column.code)
        field.warn_of_shear(self.column.s, self.column.actions)
        lengths = self.column.lengths()
        self.lengths = lengths["y"], lengths["z"]

    @cached_property
    def model(self) -> "Model":
        from xl_composite.rules.fire.advanced.model import Model, Posed

        c = self.column
        return Model(Posed(c.s, c.code, *self.lengths, c.actions), c.row)

    def classes(self) -> tuple[int, ...]:
        return field.CLASSES

    def _inside(self, minutes: Num) -> Flag:
        with Findings(self.field) as findings:
            field.check_time(self.column.s, minutes)
        inside: Flag = plain(findings.valid)
        return inside

    def shown(self, minutes: Num, wanted: Flag) -> Shown:
        field.check_time(self.column.s, minutes)
        with untraced():
            solved = self._inside(minutes) & (self.column.actions.N >= 0)
        self._wanted = plain(wanted)
        if self.column.effort is Effort.NONE:
            return Shown(np.float64(np.inf))
        if self.column.effort is Effort.SKETCH:
            return Shown(self.model.hoped_for(minutes, solved & wanted))
        # A calculation sheet may come to need it when an input changes.
        solved = solved if is_tracing() else solved & wanted
        return Shown(self.model.resistance(minutes, solved, wanted))

    def second_opinion(self, minutes: Num, passed: Flag) -> Num:
        asked = self._inside(minutes) & passed
        found, exact, _ = self.model.carried(minutes, asked, above=1.0)
        return np.where(exact, found, np.nan).reshape(np.shape(asked))[()]

    def reached(self, wanted: Flag) -> Reached:
        # A resistance that was exact for some of a column's cases says nothing of those that it left out.
        whole = np.logical_not(self.column.in_any_case(wanted & np.logical_not(self._wanted)))
        time = self.model.lasts(wanted, as_known=whole)[0].reshape(self.model.posed.shape(wanted))
        classes = np.array((0, *field.CLASSES))
        achieved = classes[np.searchsorted(classes, time, "right") - 1]
        return Reached(np.where(np.isnan(time), np.nan, achieved), time)
