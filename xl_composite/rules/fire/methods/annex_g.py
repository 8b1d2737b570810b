"""Annex G as a method: partially encased sections, R30 to R120."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import Findings
from xl_composite.rules.fire import annex_g, duration
from xl_composite.rules.fire.eccentric import CLAUSE, eccentric_ratio
from xl_composite.rules.fire.method import Method, Reached, Shown
from xl_composite.sections import Kind, Section
from xl_composite.text import later
from xl_composite.trace import Flag, Num, step, topic


@topic("Fire: Annex G, field of application")
def _class_for(minutes: Num) -> Num:
    """Between its classes the annex gives an estimate, which classifies nothing."""
    return step("t_G", 30 * np.ceil(minutes / 30), "min", "The annex's class that covers the required one")


class AnnexG(Method):
    name = title = later("Annex G")
    applies, resistance = later("Annex G applies"), later("Resistance in fire by Annex G")
    tag = "G"
    clause = CLAUSE
    remedy = later(
        "It needs thicker bars, u nearer to 60 mm, a larger profile or a shorter buckling length in fire."
    )

    @staticmethod
    def covers(s: Section, code: Code) -> bool:
        return s.kind is Kind.PEC

    def prepare(self) -> None:
        c = self.column
        self.length = step(
            "l_θ", c.k_z * c.member.length, "m", "Buckling length in fire", "EN 1994-1-2 4.3.5.1"
        )
        annex_g.check_field(c.s, c.code, self.length, annex_g.CLASSES[0])
        self.ratio = eccentric_ratio(c.s, c.code, c.member, c.actions, c.eccentricity)

    def classes(self) -> tuple[int, ...]:
        return annex_g.CLASSES

    def shown(self, minutes: Num, wanted: Flag) -> Shown:
        c = self.column
        minutes = _class_for(minutes)
        annex_g.check_class(c.s, self.length, minutes)
        return Shown(annex_g.buckling_load(c.s, c.code, self.length, minutes) * self.ratio)

    def reached(self, wanted: Flag) -> Reached:
        s, code, centred = self.column.s, self.column.code, self.column.actions.N / self.ratio
        time: Num = np.nan
        with Findings() as timed:
            time = duration.fire_time(s, code, self.length, centred)
        achieved = duration.class_reached(s, code, self.length, centred, duration.last_class(s, self.length))
        return Reached(achieved, np.where(timed.valid, time, np.nan))
