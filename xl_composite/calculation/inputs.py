"""A schedule's row as the start of a trace: its inputs, where each came from and what it may be changed to."""

from typing import Any, NamedTuple

import numpy as np

from xl_composite import cells
from xl_composite.codes import FACTORS, Code, traced_code
from xl_composite.quantities import Bounded
from xl_composite.rules import loads
from xl_composite.rules.fire.check import fire_factor_y
from xl_composite.rules.fire.method import FIRE_CLASSES
from xl_composite.rules.member import Actions, Member
from xl_composite.schedule.design import Cases
from xl_composite.schedule.fields import INPUTS
from xl_composite.schedule.loads import LEAST_FIRE_SHARE, Loaded
from xl_composite.schedule.settings import SETTINGS
from xl_composite.sections import Kind, Section
from xl_composite.sections.traced import traced_section
from xl_composite.sections.words import VALUES
from xl_composite.text import Msg, figure, later, tr
from xl_composite.trace import ZERO, Num, given, plain, step, topic
from xl_composite.units import scale

# field of Actions: symbol, unit, meaning
_MOMENTS = {
    "My_top": ("M_y,top", "kN·m", later("Moment about y, at the top")),
    "My_bot": ("M_y,bot", "kN·m", later("Moment about y, at the bottom")),
    "Mz_top": ("M_z,top", "kN·m", later("Moment about z, at the top")),
    "Mz_bot": ("M_z,bot", "kN·m", later("Moment about z, at the bottom")),
}
_SPANS = {
    "My_span": ("M_y,span", "kN·m", later("Greatest moment about y between the ends")),
    "Mz_span": ("M_z,span", "kN·m", later("Greatest moment about z between the ends")),
}
_SHEARS = {
    "Vy": ("V_y,Ed", "kN", later("Shear parallel to the flanges")),
    "Vz": ("V_z,Ed", "kN", later("Shear parallel to the web")),
}
_LOAD_CASES = {
    "": later("Loads"),
    ",f": later("Loads for the fire check"),
    ",a": later("Loads for the profile alone"),
}
_SHARE = later("Permanent share of the load")
_FIRE_LOAD = later("Compression in fire")
_FIRE_FACTORS = {"y": later("Length factor in fire, about y"), "z": later("Length factor in fire, about z")}
_COMPRESSION = later("Design compression")


class Origin(NamedTuple):
    source: str
    low: float = -cells.LARGEST
    high: float = cells.LARGEST
    """In the input's own unit: the schedule's bounds."""
    choices: tuple[float, ...] = ()


class RowInputs:
    """Use it inside a `Recorder`."""

    def __init__(self, loaded: Loaded, row: int) -> None:
        self.loaded, self.row = loaded, row
        self.origins: dict[int, Origin] = {}
        """By the `id` of each input."""
        self._parts: tuple[Num, Num] | None = None

    def _input(self, symbol: str, value: Any, unit: str, about: str, origin: Origin) -> Num:
        node = given(symbol, np.float64(value), unit, about)
        self.origins[id(node)] = origin
        return node

    def _origin(self, field: str) -> Origin:
        rows, bounds = self.loaded.rows, INPUTS[field].read
        source = rows.table.where(self.row, field) if rows.filled[field][self.row] else tr("default")
        return Origin(source, bounds.low, bounds.high) if isinstance(bounds, Bounded) else Origin(source)

    def _field(self, field: str, symbol: str, value: Any, about: str) -> Num:
        return self._input(symbol, value, INPUTS[field].unit, about, self._origin(field))

    def section(self) -> Section:
        design = self.loaded.design
        s = traced_section(design.sections[design.which[self.row]])
        strengths = {name: getattr(s, name) for name in ("fy", "fck", "fsk", "Ea", "Es")} | dict(s.stated)
        for name in strengths.keys() & VALUES.keys():
            self.origins[id(strengths[name])] = Origin(tr("section text"), *VALUES[name][:2])
        if s.core:
            self.origins[id(s.core.fy)] = self.origins[id(s.fy)]
        return s

    def code(self) -> Code:
        design = self.loaded.design
        code = traced_code(design.codes[design.code_index[self.row]])
        source = str(Msg("code {text}", text=code_name(design.sections[design.which[self.row]], code)))
        for name, (_, low, high, _) in FACTORS.items():
            self.origins[id(getattr(code, name))] = Origin(source, low, high)
        return code

    @topic("Member")
    def member(self) -> Member:
        whole = self.loaded.design.member
        length, k_y, k_z, k_T = (value_at(values, self.row) for values in (*whole[:3], whole.k_T))
        about, e = later("Eccentricity under which a moment counts as none"), whole.negligible_e
        return Member(
            self._field("length", "L", length, later("Length in this storey")),
            self._field("k_y", "k_y", k_y, later("Buckling length factor about y")),
            self._field("k_z", "k_z", k_z, later("Buckling length factor about z")),
            k_T=self._field("k_T", "k_T", k_T, later("Length factor for torsional buckling")),
            negligible_e=self._input("e_neg", e, "mm", about, Origin(tr("Settings"), 0)) if e else ZERO,
            continuous=np.bool_(value_at(whole.continuous, self.row)),
        )

    def actions(self, cases: Cases, case: int, suffix: str = "") -> Actions:
        """`suffix` is a key of `_LOAD_CASES`: it tells the symbols of one load case from another's."""
        return topic(_LOAD_CASES[suffix])(self._actions)(cases, case, suffix)

    def _actions(self, cases: Cases, case: int, suffix: str) -> Actions:
        values = {name: value_at(value, case) for name, value in cases.actions._asdict().items()}
        combination = cases.name[case] and str(Msg("combination {name}", name=cases.name[case]))

        def traced(field: str, symbol: str, unit: str, about: str, origin: Origin) -> Num:
            is_rows_own = field == "permanent" and values[field] == self.loaded.rows.permanent[self.row]
            if combination and not is_rows_own:
                origin = origin._replace(source=combination)
            return self._input(symbol + suffix, values[field], unit, about, origin)

        if self.loaded.rows.filled["G"][self.row] and not combination:
            N, permanent = self._from_parts()
        else:
            origin = self._origin("N_Ed")
            if not self.loaded.schedule.settings.tension and values["N"] >= 0:
                origin = origin._replace(low=0)
            N = traced("N", "N_Ed", "kN", _COMPRESSION, origin)
            permanent = traced("permanent", "p_G", "", _SHARE, self._origin("permanent"))
        bending = {field: traced(field, *label, self._origin(field)) for field, label in _MOMENTS.items()}
        if any(values[field] for field in _SHEARS):
            bending |= {field: traced(field, *label, self._origin(field)) for field, label in _SHEARS.items()}
        for field, label in _SPANS.items():
            bending[field] = traced(field, *label, Origin("")) if values[field] else ZERO
        return Actions(N, permanent=permanent, **bending)

    def _from_parts(self) -> tuple[Num, Num]:
        G = self._taken_down("G", later("Permanent load added here"), later("Permanent load from above"))
        Q = self._taken_down("Q", later("Imposed load added here"), later("Imposed load from above"))
        self._parts = G, Q = _totals(G, Q)
        settings, reduction = self.loaded.schedule.settings, None
        if settings.reduce_Q:
            carried, origin = self.loaded.storeys_carried[self.row], Origin(tr("this stack"), 0, 500)
            n = self._input("n_Q", carried, "", later("Storeys that add an imposed load"), origin)
            reduction = n, self._setting("psi_0", "ψ_0", later("Combination factor of the imposed load"))
        return _combined(G, Q, self._gamma(), reduction)

    def _setting(self, name: str, symbol: str, about: str) -> Num:
        bounds = SETTINGS[name].read
        assert isinstance(bounds, Bounded)
        origin = Origin(tr("Settings"), bounds.low, bounds.high)
        return self._input(symbol, getattr(self.loaded.schedule.settings, name), bounds.unit, about, origin)

    def _gamma(self) -> loads.LoadFactors:
        return loads.LoadFactors(
            self._setting("gamma_G", "γ_G", later("Partial factor, permanent load")),
            self._setting("gamma_Q", "γ_Q", later("Partial factor, imposed load")),
        )

    def _taken_down(self, field: str, here: str, from_above: str) -> Num:
        rows = self.loaded.rows
        added = np.nan_to_num(rows.numbers[field])
        stack = next(
            (stack.rows for stack in self.loaded.stacks.stacks if self.row in stack.rows), [self.row]
        )
        above = stack[: stack.index(self.row)]
        load = self._field(field, f"{field}_i", added[self.row], here)
        if not above:
            return load
        terms = " + ".join(f"{figure(added[row] / scale('kN'), 6)} ({rows.storey[row]})" for row in above)
        origin = self._origin(field)._replace(source=terms)
        return self._input(f"{field}_sup", sum(added[above].tolist()), "kN", from_above, origin) + load

    @topic("Fire")
    def minutes(self) -> Num:
        origin = self._origin("fire")._replace(choices=FIRE_CLASSES)
        return self._input(
            "t_req", self.loaded.design.minutes[self.row], "min", later("Class required"), origin
        )

    @topic("Fire")
    def in_fire(self, cold: Actions) -> Actions:
        """A cold load case as it acts in fire."""
        rows, N_fi = self.loaded.rows, self._fire_load(cold)
        if not rows.filled["eta_fi"][self.row]:
            return _moments_in_fire(cold, N_fi, None)
        about = later("Share of the moments that acts in fire")
        return _moments_in_fire(
            cold, N_fi, self._field("eta_fi", "η_fi", rows.numbers["eta_fi"][self.row], about)
        )

    def _fire_load(self, cold: Actions) -> Num:
        rows = self.loaded.rows
        if rows.filled["N_fi"][self.row]:
            value = rows.numbers["N_fi"][self.row]
            origin = self._origin("N_fi")._replace(
                low=max(LEAST_FIRE_SHARE * abs(plain(cold.N)) / scale("kN"), 0.001)
            )
            if not self.loaded.schedule.settings.tension and plain(cold.N) >= 0:
                return self._input("N_fi,Ed", value, "kN", _FIRE_LOAD, origin)
            unsigned = self._input("N_fi", value, "kN", _FIRE_LOAD, origin)
            return _in_fire(loads.signed_fire_load(unsigned, cold.N), "")
        psi = self._setting("psi_fi", "ψ_fi", later("Share of Q that acts in fire"))
        if self._parts:
            return _in_fire(loads.fire_load(*self._parts, psi), "EN 1991-1-2 4.3.1")
        return _by_share(cold, psi, self._gamma())

    @topic("Fire")
    def fire_factors(self, member: Member) -> tuple[Num, Num]:
        rows, restrained = self.loaded.rows, self.loaded.restrained[self.row]
        if rows.filled["k_fi"][self.row]:
            k_z = self._field("k_fi", "k_fi", rows.numbers["k_fi"][self.row], _FIRE_FACTORS["z"])
            return _fire_factor("y", fire_factor_y(k_z, member.k_y)), k_z
        if np.isinf(restrained):
            return _fire_factor("y", member.k_y), _fire_factor("z", member.k_z)
        origin = self._origin("k_fi")._replace(source=tr("Settings: continuous columns"))
        k = self._input("k_fi", restrained, "", later("Length factor of a continuous column"), origin)
        return _fire_factor("y", np.minimum(k, member.k_y)), _fire_factor("z", np.minimum(k, member.k_z))


def code_name(section: Section, code: Code) -> str:
    return "BAEL 91" if section.kind is Kind.RC and code.rc == "BAEL" else code.text


def value_at(values: Any, index: int) -> float:
    return float(plain(values)[index] if np.ndim(values) else values)


@topic("Design loads")
def _totals(G: Num, Q: Num) -> tuple[Num, Num]:
    return step("G", G, "kN", "Permanent load"), step("Q", Q, "kN", "Imposed load")


@topic("Design loads")
def _combined(G: Num, Q: Num, gamma: loads.LoadFactors, reduction: tuple[Num, Num] | None) -> tuple[Num, Num]:
    Q = loads.storey_reduction(*reduction) * Q if reduction else Q
    N = step("N_Ed", loads.design_load(G, Q, gamma), "kN", _COMPRESSION, "EN 1990 eq. 6.10")
    return N, step("p_G", loads.permanent_share(gamma.G * G, N), "", _SHARE, "EN 1994-1-1 6.7.3.3(4)")


@topic("Fire: load and length")
def _in_fire(N: Num, clause: str) -> Num:
    return step("N_fi,Ed", N, "kN", _FIRE_LOAD, clause)


@topic("Fire: load and length")
def _by_share(cold: Actions, psi: Num, gamma: loads.LoadFactors) -> Num:
    return _in_fire(loads.load_share_in_fire(cold.permanent, psi, gamma) * cold.N, loads.ETA_CLAUSE)


@topic("Fire: load and length")
def _moments_in_fire(cold: Actions, N_fi: Num, eta_fi: Num | None) -> Actions:
    return loads.in_fire(cold, N_fi, loads.moment_share_in_fire(N_fi, cold.N) if eta_fi is None else eta_fi)


@topic("Fire: load and length")
def _fire_factor(axis: str, k: Num) -> Num:
    return step(f"k_fi,{axis}", k, "", _FIRE_FACTORS[axis], "EN 1994-1-2 4.3.5.1")
