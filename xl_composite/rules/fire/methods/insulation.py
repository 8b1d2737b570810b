"""The concrete as insulation only: a fully encased profile that carries the cold loads by itself."""

from dataclasses import replace

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import Findings, at_most, require
from xl_composite.rules.fire import tabulated
from xl_composite.rules.fire.method import Method, Premise, Reached, Shown
from xl_composite.rules.fire.methods.tabulated import reference_resistance
from xl_composite.rules.fire.tables import INSULATION
from xl_composite.rules.member import Actions, Member
from xl_composite.rules.steel import column as steel_column
from xl_composite.sections import Kind, Section, per_section
from xl_composite.text import Msg, later
from xl_composite.trace import ZERO, Flag, Num, greatest, holds, step, topic

TOPIC = later("Fire: concrete as insulation")


@per_section
def _profile_alone(s: Section) -> Section:
    stated = {name: value for name, value in s.stated.items() if name != "Ecm"}
    return replace(s, kind=Kind.STEEL, hc=ZERO, bc=ZERO, bars=(), stated=stated)


class Insulation(Method):
    name = later("insulation only")
    title = later("Concrete as insulation")
    applies = later("The concrete as insulation shows the class")
    resistance = later("Resistance in fire with the concrete as insulation")
    tag = "I"
    clause = INSULATION.clause

    @staticmethod
    def covers(s: Section, code: Code) -> bool:
        return s.kind is Kind.FEC

    @staticmethod
    @topic("Fire: the profile alone, at normal temperature", suffix=",a")
    def premise(s: Section, code: Code, member: Member, cold: Actions) -> Premise:
        with Findings() as findings:
            used = steel_column.check(_profile_alone(s), code, member, cold).utilisation
        if not findings.completed:
            return Premise(np.False_, ZERO)
        return Premise(
            holds("ok", findings.valid & (used <= 1), "The profile alone passes the cold check"), used
        )

    @topic(TOPIC)
    def prepare(self) -> None:
        # Like the other table for these sections, it holds up to a load level of 1.
        self.Rd = reference_resistance(self.column)
        said = Msg("The profile alone doesn't pass the cold check ({clause}).", clause=self.clause)
        require(self.column.premises[self.name], "The profile alone passes the cold check", self.clause, said)
        shown = (
            np.where(tabulated.meets(self.column.s, INSULATION, row), t, 0.0)
            for row, t in enumerate(INSULATION.argument)
        )
        self.highest = step(
            "R_I", greatest(*shown), "min", "Class with the concrete as insulation only", self.clause
        )

    def classes(self) -> tuple[int, ...]:
        return tuple(map(int, INSULATION.argument))

    @topic(TOPIC)
    def shown(self, minutes: Num, wanted: Flag) -> Shown:
        at_most(minutes, self.highest, "min", "For this cover, the class", self.clause)
        return Shown(self.Rd)

    def reached(self, wanted: Flag) -> Reached:
        return Reached((self.Rd >= self.column.actions.N) * self.highest)
