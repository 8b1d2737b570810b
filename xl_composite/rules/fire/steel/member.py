"""A steel member at a uniform temperature (EN 1993-1-2 4.2.2 and 4.2.3). γ_M,fi is 1."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xl_composite.codes import EDITIONS, Code
from xl_composite.errors import OutOfScope
from xl_composite.rules.buckling import chi
from xl_composite.rules.fire.materials import STEEL
from xl_composite.rules.fire.steel.heating import check_outline
from xl_composite.rules.member import Actions, Member, diagram
from xl_composite.rules.shear import check_shear, with_least_shear
from xl_composite.rules.steel import annex_b, axial, classes, section, torsional
from xl_composite.rules.steel.column import bent_section
from xl_composite.sections import AXES, Section, per_section
from xl_composite.sections.properties import steel
from xl_composite.solve import solved
from xl_composite.text import Msg, later
from xl_composite.trace import (
    Flag,
    Num,
    Table,
    greatest,
    holds,
    least,
    plain,
    possible,
    step,
    topic,
    untraced,
)

TOPIC = later("Fire: resistance of the steel")
BUCKLING, BENDING = "EN 1993-1-2 4.2.3.2", "EN 1993-1-2 4.2.3.5"
CLASS_4 = "EN 1993-1-2 4.2.3.6"
CLASS_4_LIMIT = 350
HOTTEST = 1200
PROOF = Table(
    "Proof strength of class 4 sections",
    "EN 1993-1-2 table E.1",
    {
        "θ [°C]": STEEL.argument.tolist(),
        "k_p0.2": (1, 1, 0.89, 0.78, 0.65, 0.53, 0.3, 0.13, 0.07, 0.05, 0.03, 0.02, 0),
    },
)
_UNFACTORED = EDITIONS["EN"]
_LEAST = 1e-9
"""Of a reduction factor, so that ratios stay finite at 1200 °C."""


@per_section
@topic("Fire: class of the section", suffix=",fi")
def class_in_fire(s: Section) -> Num:
    """In uniform compression, whatever the moments: a moment would ease the web's class, and so help."""
    fy = step("f_ε", s.fy / 0.85**2, "MPa", "Strength that gives ε = 0.85 √(235/f_y)", "EN 1993-1-2 4.2.2(1)")
    return classes.compression_class(replace(s, fy=fy), _UNFACTORED)


@topic("Fire: shear", suffix=",fi")
def _with_shear(s: Section, member: Member, actions: Actions) -> Actions:
    actions = with_least_shear(actions, member.length)
    # Only for its limit: a web that can buckle in shear is class 4, and so stays under 350 °C.
    section.shear(s, _UNFACTORED, actions.Vy, actions.Vz)
    return actions


class Heated(NamedTuple):
    """A member at one temperature."""

    Nb_Rd: Num
    by_load: Num
    """The greatest of its forces' ratios."""
    utilisation: Num
    """For class 4, no less than the temperature over its limit."""


class Sideways(NamedTuple):
    slenderness: Num
    twists: Flag


class SteelInFire:
    """All that doesn't depend on the temperature. `lengths` are the buckling lengths in fire."""

    @topic(TOPIC)
    def __init__(
        self, s: Section, code: Code, member: Member, actions: Actions, lengths: dict[str, Num]
    ) -> None:
        check_outline(s)
        if code.edition == "CM66":
            raise OutOfScope(Msg("CM66 has no rules for fire: use EN."))
        self.N = step("N_c,fi", np.maximum(actions.N, 0), "kN", "Compression")
        self.M = {axis: diagram(actions, axis).M for axis in AXES} if actions.may_bend() else {}
        self.s, self.actions = s, _with_shear(s, member, actions)
        compressed: Flag = actions.N > 0
        if self.actions.may_shear() or self.M:
            compressed = compressed | (greatest(np.abs(actions.Vy), np.abs(actions.Vz), *self.M.values()) > 0)
        classes.check_walls(s, compressed)
        found = np.where(compressed, class_in_fire(s), 1.0)[()]
        self.section_class = step("class_fi", found, "", "Class in fire", "EN 1993-1-2 4.2.2")
        self.is_slender = self.section_class == 4
        self.A = section.area(s, self.section_class, "fi")
        self.alpha = step("α_fi", 0.65 * np.sqrt(235 / s.fy), "", "Imperfection factor", f"{BUCKLING}(2)")
        if twist := torsional.twist(s, member):
            worse = np.where(twist.checked, np.maximum(lengths["z"], twist.length), lengths["z"])[()]
            about = later("Length for the worse of buckling about z and torsion")
            lengths = lengths | {"z": step("l_θ,z,T", worse, "m", about, torsional.CLAUSE)}
        self.slenderness = {axis: self._cold_slenderness(lengths[axis], axis) for axis in AXES}
        self.W = self._moduli() if self.M or self.actions.may_shear() else {}
        self.sideways = self._sideways(code, member) if self.M else None

    @topic("", suffix=",fi")
    def _cold_slenderness(self, length: Num, axis: str) -> Num:
        return axial.relative_slenderness(self.s, self.A, length, axis)

    @topic("", suffix=",fi")
    def _moduli(self) -> dict[str, Num]:
        return {axis: section.modulus(self.s, self.section_class, axis) for axis in AXES}

    @topic("", suffix=",fi")
    def _sideways(self, code: Code, member: Member) -> Sideways | None:
        """Over the same length as at normal temperature."""
        mode = annex_b.lateral_buckling(self.s, code, member, self.actions, self.W["y"])
        return None if mode.slenderness is None else Sideways(mode.slenderness, mode.twists)

    def _factors(self, theta: Num) -> tuple[Num, Num]:
        """The strength that is left, and what the heat multiplies a slenderness by."""
        k_y = STEEL.at(theta, "k_y")
        if possible(self.is_slender):
            k_y = np.where(self.is_slender, PROOF.at(theta, "k_p0.2"), k_y)[()]
        k_y = step(
            "k_y,θ", np.maximum(k_y, _LEAST), "", "Share of the strength left", "EN 1993-1-2 tables 3.1, E.1"
        )
        k_E = np.maximum(STEEL.at(theta, "k_E"), _LEAST)
        k_E = step("k_E,θ", k_E, "", "Share of the modulus left", "EN 1993-1-2 table 3.1")
        return (
            step("f_y,θ", k_y * self.s.fy, "MPa", "Strength at that temperature"),
            step("k_λ", np.sqrt(k_y / k_E), "", "Factor on the slenderness", f"{BUCKLING}(2)"),
        )

    def _reduction(self, cold: Num, growth: Num, index: str, clause: str) -> tuple[Num, Num]:
        slenderness = step(
            f"λ̄_{index},θ", cold * growth, "", "Relative slenderness at that temperature", clause
        )
        return slenderness, chi(slenderness, self.alpha, f"{index},fi", in_fire=clause)

    @topic(TOPIC)
    def at(self, theta: Num) -> Heated:
        fy, growth = self._factors(theta)
        slenderness, n, Nb = {}, {}, {}
        for axis in AXES:
            slenderness[axis], reduction = self._reduction(
                self.slenderness[axis], growth, axis, f"{BUCKLING}(2)"
            )
            Nb[axis] = step(
                f"N_b,{axis},fi,Rd", reduction * self.A * fy, "kN", "Buckling resistance", f"{BUCKLING}(1)"
            )
            n[axis] = step(
                f"n_{axis},fi", self.N / Nb[axis], "", "Compression over the buckling resistance", BUCKLING
            )
        Nb_Rd = step(
            "N_b,fi,Rd", least(*Nb.values()), "kN", "Buckling resistance, the lesser axis", f"{BUCKLING}(1)"
        )
        ratios = list(n.values())
        if possible(self.actions.N < 0):
            pulled = np.maximum(-self.actions.N, 0) / (steel(self.s, "y").A * fy)
            about = later("Tension over the gross section's resistance")
            ratios.append(step("U_t,fi", pulled, "", about, "EN 1993-1-2 4.2.3.1"))
        if self.W:
            ratios += self._on_the_section(fy)
        if self.M:
            ratios += self._on_the_member(fy, growth, slenderness, n)
        used = by_load = step(
            "U_θ", greatest(*ratios), "", "Utilisation at that temperature", "EN 1993-1-2 4.2.3"
        )
        if possible(self.is_slender):
            used = np.where(self.is_slender, np.maximum(by_load, theta / CLASS_4_LIMIT), by_load)[()]
            used = step(
                "U_θ,4", used, "", "Utilisation, for class 4 at least the temperature over 350 °C", CLASS_4
            )
        return Heated(Nb_Rd, by_load, used)

    @topic(TOPIC)
    def within_class_4(self, theta: Num, N: Num) -> Num:
        """The resistance `N`, or none for a class 4 section above its limit."""
        if not possible(self.is_slender):
            return N
        N = np.where(self.is_slender & (theta > CLASS_4_LIMIT), 0.0, N)[()]
        return step("N_θ,Rd", N, "kN", "Resistance in fire; none for class 4 above 350 °C", CLASS_4)

    @topic("Fire: cross-section of the steel", suffix=",θ")
    def _on_the_section(self, fy: Num) -> list[Num]:
        """Equations 4.21 allow for buckling, but under opposed end moments not for the ends themselves."""
        s, actions, clause = self.s, self.actions, "EN 1993-1-2 4.2.3.3, 4.2.3.4"
        about = later("Resistance of the section to bending")
        alone = section.Resistance(
            step("N_Rd", self.A * fy, "kN", "Axial resistance for the section's class", clause),
            {axis: step(f"M_c,{axis},Rd", self.W[axis] * fy, "kN·m", about, clause) for axis in AXES},
            self.section_class <= 2,
        )
        shear = check_shear(s, fy, actions.Vy, actions.Vz, clause) if actions.may_shear() else None
        left = section.with_shear(s, _UNFACTORED, alone, shear)
        at = section.interaction(s, left, actions.N, shear)
        ratios = [at.n, *(shear.ratios.values() if shear else ())]
        return [*ratios, bent_section(s, left, at, actions, shear)] if self.M else ratios

    def _on_the_member(
        self, fy: Num, growth: Num, slenderness: dict[str, Num], n: dict[str, Num]
    ) -> list[Num]:
        """Equations 4.21a to 4.21d, with the factors of the 2009 corrigendum."""
        beta, m = {}, {}
        for axis in AXES:
            beta[axis] = 1.8 - 0.7 * diagram(self.actions, axis).r
            beta[axis] = step(
                f"β_M,{axis}", beta[axis], "", "Equivalent moment factor", "EN 1993-1-2 figure 4.2"
            )
            m[axis] = step(
                f"m_{axis},fi", self.M[axis] / (self.W[axis] * fy), "", "Moment over its resistance", BENDING
            )
        capped = np.minimum(self.slenderness["y"], 1.1) * growth
        mu_y = np.minimum((2 * beta["y"] - 5) * capped + 0.44 * beta["y"] + 0.29, 0.8)
        mu_z = np.minimum((1.2 * beta["z"] - 3) * slenderness["z"] + 0.71 * beta["z"] - 0.29, 0.8)
        k_y, k_z = _interaction("y", mu_y, n["y"], 3), _interaction("z", mu_z, n["z"], 3)
        about = later("Compression and bending on the member")
        in_plane = np.maximum(n["y"], n["z"]) + k_y * m["y"] + k_z * m["z"]
        ratios = [step("U_4.21a", in_plane, "", about, f"{BENDING}(1)")]
        if self.sideways:
            _, reduction = self._reduction(self.sideways.slenderness, growth, "LT", "EN 1993-1-2 4.2.3.3(5)")
            k_LT = _interaction("LT", np.minimum(0.15 * slenderness["z"] * beta["y"] - 0.15, 0.9), n["z"], 1)
            twists = holds(
                "c_LT,fi", self.sideways.twists & (self.M["y"] > 0), "The member can buckle sideways"
            )
            twisting = np.where(twists, n["z"] + k_LT * m["y"] / reduction + k_z * m["z"], 0.0)[()]
            ratios.append(step("U_4.21b", twisting, "", about, f"{BENDING}(1)"))
        return ratios

    @topic("Fire: critical temperature")
    def critical_temperature(self) -> Num:
        """0 for a member that doesn't carry its load at 20 °C; the residual is then 0 for as long as it doesn't."""

        @topic("", suffix=",cr")
        def utilisation(theta: Num) -> Num:
            used = self.at(theta).utilisation
            return np.where(theta > 0, used, np.minimum(used, 1))[()]

        with untraced():
            hottest = np.where(plain(utilisation(20.0)) <= 1, HOTTEST, 0.0)[()]
        return solved("θ_cr", utilisation, hottest, "°C", "Critical temperature", [HOTTEST])


def _interaction(index: str, mu: Num, n: Num, most: float) -> Num:
    mu = step(f"μ_{index},fi", mu, "", "Term of the interaction factor", f"{BENDING}(1)")
    # Beyond the axial resistance the formula turns negative, and a moment would then help.
    return step(
        f"k_{index},fi",
        np.minimum(1 - mu * np.minimum(n, 1), most),
        "",
        "Interaction factor",
        f"{BENDING}(1)",
    )
