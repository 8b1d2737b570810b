"""A section as the start of a trace. Its strengths are inputs; its dimensions are fixed by its text."""

from dataclasses import replace

from xl_composite.sections.model import Bars, Kind, Protection, Section, Shape
from xl_composite.sections.properties import CORE
from xl_composite.trace import Num, given, topic


@topic("Section")
def traced_section(s: Section) -> Section:
    s = replace(_outline(s), bars=tuple(_bars(bars, n) for n, bars in enumerate(s.bars, 1)))
    s = _materials(replace(s, protection=s.protection and _protection(s.protection)))
    return replace(s, core=_core(s.core, s.Ea)) if s.core else s


@topic(CORE, suffix=",p")
def _core(core: Section, Ea: Num) -> Section:
    fy = given("f_y", core.fy, "MPa", "Yield strength of the profile inside, for its thickness")
    return replace(_profile(core), fy=fy, Ea=Ea)


def _protection(layer: Protection) -> Protection:
    return Protection(
        layer.fit,
        given("d_p", layer.dp, "mm", "Thickness of the fire protection", "data"),
        given("λ_p", layer.lp, "W/mK", "Conductivity of the fire protection", "data"),
        given("ρ_p", layer.rhop, "kg/m³", "Density of the fire protection", "data"),
        given("c_p", layer.cp, "J/kgK", "Specific heat of the fire protection", "data"),
    )


def _profile(s: Section) -> Section:
    return replace(
        s,
        h=given("h", s.h, "mm", "Depth of the profile", "data"),
        b=given("b", s.b, "mm", "Width of the profile", "data"),
        tw=given("t_w", s.tw, "mm", "Web thickness", "data"),
        tf=given("t_f", s.tf, "mm", "Flange thickness", "data"),
        r=given("r", s.r, "mm", "Root radius", "data"),
    )


def _outline(s: Section) -> Section:
    if s.shape is Shape.I:
        s = _profile(s)
    elif s.is_tube:
        s = _tube(s)
    if s.kind is Kind.PEC:
        s = replace(s, hc=s.h, bc=s.b)
    elif s.kind is Kind.RC and s.shape is Shape.CIRCLE:
        D = given("D", s.hc, "mm", "Diameter", "data")
        s = replace(s, hc=D, bc=D)
    elif s.kind in (Kind.FEC, Kind.RC):
        hc = given("h_c", s.hc, "mm", "Depth of the concrete", "data")
        s = replace(s, hc=hc, bc=given("b_c", s.bc, "mm", "Width of the concrete", "data"))
    u1 = given("u_1", s.u1, "mm", "Bars' axis distance, along the depth", "data")
    return replace(s, u1=u1, u2=given("u_2", s.u2, "mm", "Bars' axis distance, across the width", "data"))


def _tube(s: Section) -> Section:
    if s.shape is Shape.CIRCLE:
        d = given("d", s.h, "mm", "Diameter", "data")
        s = replace(s, h=d, b=d)
    else:
        s = replace(
            s,
            h=given("h", s.h, "mm", "Depth of the tube", "data"),
            b=given("b", s.b, "mm", "Width of the tube", "data"),
            r=given("r", s.r, "mm", "Outer corner radius", "data"),
            r_i=given("r_i", s.r_i, "mm", "Inner corner radius", "data"),
        )
    t = given("t", s.tf, "mm", "Wall thickness", "data")
    return replace(s, tw=t, tf=t)


def _bars(bars: Bars, number: int) -> Bars:
    return Bars(
        given(f"n_{number}", bars.n, "", "Number of bars in the group", "data"),
        given(f"Ø_{number}", bars.d, "mm", "Diameter of the group's bars", "data"),
        given(f"y_{number}", bars.y, "mm", "Position of the bars across the width", "data"),
        given(f"z_{number}", bars.z, "mm", "Position of the bars along the depth", "data"),
    )


def _stated(name: str, value: Num) -> Num:
    if name == "Ecm":
        return given("E_cm,given", value, "MPa", "Secant modulus of the concrete, as given")
    if name.startswith("curve"):
        return given(
            f"{name},given", value, "", "Buckling curve as given: 0 is a0, 1 is a, up to 4 for d", "data"
        )
    unit = "mm⁶" if name == "Iw" else {"A": "mm²", "I": "mm⁴", "W": "mm³"}.get(name[0], "")
    return given(f"{name},given", value, unit, "As given", "data")


@topic("Materials")
def _materials(s: Section) -> Section:
    return replace(
        s,
        grade=given("f_y,nom", s.grade, "MPa", "Steel grade (0 if only f_y is given)", "data"),
        fy=given("f_y", s.fy, "MPa", "Yield strength of the steel, for its thickness"),
        fck=given("f_ck", s.fck, "MPa", "Cylinder strength of the concrete"),
        fsk=given("f_sk", s.fsk, "MPa", "Yield strength of the bars"),
        Ea=given("E_a", s.Ea, "MPa", "Modulus of the steel"),
        Es=given("E_s", s.Es, "MPa", "Modulus of the bars"),
        stated={name: _stated(name, value) for name, value in s.stated.items()},
    )
