"""EN 1993-1-2 as a method: bare steel, unprotected or protected."""

from functools import cached_property

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import Findings, at_row, warn
from xl_composite.rules.fire.method import FIRE_CLASSES, Method, Reached, Shown
from xl_composite.rules.fire.steel import heating
from xl_composite.rules.fire.steel.member import TOPIC, SteelInFire
from xl_composite.sections import Kind, Section
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, greatest, plain, topic, untraced


class BareSteel(Method):
    name = title = "EN 1993-1-2"
    applies, resistance = later("EN 1993-1-2 applies"), later("Resistance in fire of the steel member")
    tag = "S"
    clause = "EN 1993-1-2 4.2.3"
    remedy = ""
    any_load = True

    @staticmethod
    def covers(s: Section, code: Code) -> bool:
        return s.kind is Kind.STEEL

    def prepare(self) -> None:
        c = self.column
        self.steel = SteelInFire(c.s, c.code, c.member, c.actions, c.lengths())

    def classes(self) -> tuple[int, ...]:
        return (5, 10, *FIRE_CLASSES)

    @cached_property
    def _critical(self) -> Num:
        return self.steel.critical_temperature()

    @topic(TOPIC)
    def shown(self, minutes: Num, wanted: Flag) -> Shown:
        N, theta = self.column.actions.N, heating.temperature(self.column.s, minutes)
        hot = self.steel.at(theta)
        warn(plain(hot.utilisation) > 1, Msg("{text}", text=lambda row: self._remedy(theta, row)))
        carried = np.where(N > 0, N / np.maximum(hot.by_load, 1e-12), hot.Nb_Rd)[()]
        return Shown(self.steel.within_class_4(theta, carried), hot.utilisation)

    def _remedy(self, theta: Num, row: int) -> Msg:
        with untraced(), Findings():
            critical = at_row(self._critical, row)
        if critical == 0:
            return Msg("The steel doesn't carry these forces even at 20 °C: take a stronger section.")
        mend = (
            Msg("Thicken the protection, or take a heavier section.")
            if self.column.s.protection
            else Msg("Protect it (BOX or CONTOUR, with dp= and lp=), or take a heavier section.")
        )
        if at_row(self.steel.is_slender, row):
            mend = Msg("{first} {second}", first=Msg("In fire the section is class 4."), second=mend)
        return Msg(
            "The steel reaches {theta} °C, and its critical temperature is {critical} °C. {mend}",
            theta=int(np.ceil(at_row(theta, row))),
            critical=int(critical + 1e-6),
            mend=mend,
        )

    def reached(self, wanted: Flag) -> Reached:
        s, critical = self.column.s, self._critical
        with Findings():
            achieved = greatest(*(t * (heating.temperature(s, t) <= critical) for t in FIRE_CLASSES))
        return Reached(achieved, heating.time_to_reach(s, critical))

    def reported(self) -> dict[str, Num]:
        return {"theta_crit": self._critical, "section_factor": heating.section_factor(self.column.s)}
