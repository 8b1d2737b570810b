"""Method A of EN 1992-1-2 as a method: reinforced concrete under `rc=EC2`."""

import math

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import at_row, require, warn
from xl_composite.rules.concrete.column import TO_EC2
from xl_composite.rules.concrete.ec2.column import eccentric_strength
from xl_composite.rules.fire import method_a
from xl_composite.rules.fire.method import FIRE_CLASSES, Method, Reached, Shown
from xl_composite.sections import Kind, Section
from xl_composite.text import Msg, later
from xl_composite.trace import Flag, Num, greatest, plain, step, topic, untraced


class MethodA(Method):
    name = later("method A")
    title = later("EN 1992-1-2 method A")
    applies, resistance = later("Method A applies"), later("Resistance in fire by method A")
    tag = "C"
    clause = method_a.CLAUSE
    remedy = ""

    @staticmethod
    def covers(s: Section, code: Code) -> bool:
        return s.kind is Kind.RC and code.rc == "EC2"

    @staticmethod
    def offer(s: Section, code: Code) -> Msg | None:
        return Msg(TO_EC2) if s.kind is Kind.RC and code.rc != "EC2" else None

    def prepare(self) -> None:
        c = self.column
        lengths = c.lengths()
        method_a.check_field(c.s, c.actions, lengths)
        self.has = method_a.provided(c.s, c.code, lengths)
        self.NRd = self._cold_resistance()

    @topic("Fire: method A, cold resistance", suffix=",μ")
    def _cold_resistance(self) -> Num:
        c = self.column
        N = eccentric_strength(c.s, c.code, c.member, c.actions)
        return step("N_Rd", N, "kN", "Cold resistance at the eccentricity in fire", f"{self.clause}(3)")

    def classes(self) -> tuple[int, ...]:
        return FIRE_CLASSES

    @topic(method_a.TOPIC)
    def shown(self, minutes: Num, wanted: Flag) -> Shown:
        level = method_a.highest_level(self.has, minutes)
        said = Msg("{text}", text=lambda row: self._remedy(minutes, row))
        # Outside the field, advice on the cover would mislead.
        given = (level > 0) | np.logical_not(self.field.valid)
        require(given, "Method A gives the required class at some load level", self.clause, said)
        warn(plain(self.column.actions.N) > plain(level) * plain(self.NRd), said)
        return Shown(level * self.NRd)

    def _remedy(self, minutes: Num, row: int) -> Msg:
        has = method_a.Provided(*(at_row(value, row) for value in self.has))
        t, level = float(at_row(minutes, row)), at_row(self.column.actions.N, row) / at_row(self.NRd, row)
        shown = math.ceil(1000 * level) / 1000
        if level > method_a.HIGHEST_LEVEL:
            return Msg(
                "The load level N_fi / N_Rd is {level}, and method A stops at 0.7: enlarge the section or add bars.",
                level=shown,
            )
        with untraced():
            u, listed = math.ceil(method_a.axis_distance_for(has, level, t)), method_a.listed_class(t)
        if has.by_equation and u <= method_a.GREATEST_AXIS_DISTANCE and t <= FIRE_CLASSES[-1]:
            said = later("At this load level, {level}, R{minutes} needs u of {need} mm (this is {has}).")
            return Msg(said, level=shown, minutes=t, need=u, has=has.a)
        table = next(table for column, table in method_a.TABLES.items() if column >= level)
        if listed > table.argument[-1] or not has.tabulated:
            return Msg(
                "At this load level, {level}, no cover gives R{minutes}: enlarge the section, or shorten it in fire.",
                level=shown,
                minutes=t,
            )
        side, distance, bars = (float(table.at(listed, name)) for name in list(table.columns)[1:4])
        return Msg(
            "At this load level, {level}, table 5.2a gives R{minutes} with a side of {side} mm, u of {u} mm and "
            "{bars} bars (this has {has}).",
            level=shown,
            minutes=t,
            side=side,
            u=distance,
            bars=bars,
            has=[has.b, has.a, has.bars],
        )

    def reached(self, wanted: Flag) -> Reached:
        N = self.column.actions.N
        levels = ((t, method_a.highest_level(self.has, t)) for t in FIRE_CLASSES)
        achieved = greatest(*(t * ((level > 0) & (level * self.NRd >= N)) for t, level in levels))
        timed = self.has.by_equation & (N <= method_a.HIGHEST_LEVEL * self.NRd)
        time = np.clip(method_a.minutes_by_equation(self.has, N / self.NRd), achieved, FIRE_CLASSES[-1])
        return Reached(achieved, np.where(timed, time, np.nan))
