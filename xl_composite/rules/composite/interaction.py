"""The section's plastic interaction between axial force and bending about one axis.

With the neutral axis at the centre (point D) the section carries N_pm,Rd / 2 and M_max,Rd. Moving the
axis by x either way changes the force by ΔN and takes M_n off the moment. Both follow from the
materials within ±x of the centre, so one table of them gives point B, point C and the exact curve.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from xl_composite.codes import Code
from xl_composite.rules.composite.section import as_one_steel, counted, plastic
from xl_composite.rules.shear import Shear
from xl_composite.sections import Section, per_section
from xl_composite.sections.bands import Bands, bands, core_bands
from xl_composite.sections.properties import core_steel, outer_steel, plastic_moduli
from xl_composite.trace import Num, cell, last, plain, row_of, step, topic


class Positions(NamedTuple):
    """Columns of working, one row for each position of the neutral axis."""

    x: Num
    dN: Num
    Mn: Num


class Curve(NamedTuple):
    axis: str
    clause: str
    Npl: Num
    Npm: Num
    Mmax: Num
    Mpl: Num
    Nt: Num
    """In tension only the steel section and the bars work: this is their axial resistance."""
    Mt: Num
    """And this their plastic moment."""
    exact: Positions | None
    """None for the polygon A-C-D-B."""


def interaction_curve(s: Section, code: Code, axis: str, shear: Shear | None = None) -> Curve:
    return _without_shear(s, code, axis) if shear is None else _curve(s, code, axis, shear)


@per_section
def _without_shear(s: Section, code: Code, axis: str) -> Curve:
    return _curve(s, code, axis, None)


def _with_core(s: Section, core: Section, axis: str, tube: Bands) -> tuple[Num, Bands]:
    """The steel's plastic modulus and its columns of the table, each steel weighted by its own strength."""
    both, inside = partial(as_one_steel, s, core), core_bands(s, axis)
    return both(f"W_pa,eq,{axis}", "mm³", outer_steel(s, axis).W, core_steel(core, axis).W), tube._replace(
        A_a=both(f"A_a,n,eq,{axis}", "mm²", tube.A_a, inside.A_a),
        W_a=both(f"W_pa,n,eq,{axis}", "mm³", tube.W_a, inside.W_a),
        A_w=both(f"A_w,n,eq,{axis}", "mm²", tube.A_w, inside.A_w),
        W_w=both(f"W_pw,n,eq,{axis}", "mm³", tube.W_w, inside.W_w),
    )


@topic("Interaction curve")
def _curve(s: Section, code: Code, axis: str, shear: Shear | None) -> Curve:
    clause = code.cite("6.7.3.2(2)-(5)", "4-4")
    p, W, t = plastic(s, code), plastic_moduli(counted(s), axis), bands(counted(s), axis)
    if s.core:
        Wa, t = _with_core(s, s.core, axis, t)
        W = W._replace(a=Wa)
    if (
        shear
        and np.ndim(plain(t.x)) == 1
        and (cases := np.broadcast(plain(shear.rho_y), plain(shear.rho_z))).ndim
    ):
        # One section under many shears: each needs a table of its own.
        t = Bands(*(np.multiply.outer(values, np.ones(cases.shape)) for values in t))
    fyd, fcd, fsd = p.f
    Aa, Wpa, Aa_n, Wpa_n, Npl = p.A.a, W.a, t.A_a, t.W_a, p.Npl_Rd
    if shear:

        def left(whole: Num, web: Num) -> Num:
            return whole - shear.rho_z * web - shear.rho_y * (whole - web)

        Aa = step(f"A_a,V,{axis}", left(Aa, last(t.A_w)), "mm²", "Steel area, less what shear takes", clause)
        Wpa = step(
            f"W_pa,V,{axis}", left(Wpa, last(t.W_w)), "mm³", "Steel modulus, less what shear takes", clause
        )
        Aa_n = step(f"A_a,n,V,{axis}", left(Aa_n, t.A_w), "mm²", "Steel area, less what shear takes", clause)
        Wpa_n = step(
            f"W_pa,n,V,{axis}", left(Wpa_n, t.W_w), "mm³", "Steel modulus, less what shear takes", clause
        )
        Npl = step(
            f"N_pl,V,{axis},Rd", Npl - (p.A.a - Aa) * fyd, "kN", "Plastic resistance with shear (A)", clause
        )

    Npm = step("N_pm,Rd", p.A.c * fcd, "kN", "Resistance of the concrete alone (C)", clause)
    Nt = step(f"N_t,{axis},Rd", Aa * fyd + p.A.s * fsd, "kN", "Resistance of the steel and the bars", clause)
    Mt = Wpa * fyd + p.bar_share * W.s * fsd
    Mt = step(f"M_t,{axis},Rd", Mt, "kN·m", "Plastic moment of the steel and the bars", clause)
    Mmax = step(f"M_max,{axis},Rd", Mt + W.c * fcd / 2, "kN·m", "Greatest moment resistance (D)", clause)
    dN = Aa_n * fyd + p.bar_share * t.A_s * fsd + t.A_c * fcd / 2
    Mn = Wpa_n * fyd + p.bar_share * t.W_s * fsd + t.W_c * fcd / 2
    positions = Positions(
        t.x,
        step(f"ΔN_{axis}", dN, "kN", "Change of axial force from point D", clause),
        step(f"ΔM_{axis}", Mn, "kN·m", "Moment lost from point D", clause),
    )
    lost = _moment_lost(positions, Npm / 2, axis, clause)
    Mpl = step(f"M_pl,{axis},Rd", Mmax - lost, "kN·m", "Plastic moment resistance (B)", clause)
    return Curve(
        axis, clause, Npl, Npm, Mmax, Mpl, Nt, Mt, positions if code.interaction == "exact" else None
    )


def _moment_lost(positions: Positions, dN: Num, index: str, clause: str) -> Num:
    """M_n where the force has changed by `dN`: exact where widths are constant, as M_n is then a parabola."""
    i = step(f"i_{index}", row_of(dN, positions.dN), "", "Row of the table in which equilibrium falls")
    x0, N0, M0 = (cell(values, i) for values in positions)
    x1, N1, M1 = (cell(values, i + 1) for values in positions)
    rest = step(f"N_r,{index}", dN - N0, "kN", "Force still to be found beyond that row")
    past = np.minimum(rest / np.maximum(N1 - N0, 1e-9), 1)
    past = step(f"t_{index}", past, "", "Fraction of the way to the next row")
    hn = step(f"h_n,{index}", x0 + past * (x1 - x0), "mm", "Neutral axis, from the centre", clause)
    Mn = M0 + past * (M1 - M0) - rest * (x1 - hn) / 2
    return step(f"M_n,{index},Rd", Mn, "kN·m", "Moment lost to the neutral axis's shift", clause)


def moment_at(curve: Curve, N: Num, index: str = "N") -> Num:
    """The moment resistance under a compression from 0 to N_pl,Rd."""
    if curve.exact:
        M = curve.Mmax - _moment_lost(
            curve.exact, np.abs(N - curve.Npm / 2), f"{index},{curve.axis}", curve.clause
        )
    else:
        bulge = curve.Mmax - (curve.Mmax - curve.Mpl) * np.abs(2 * N / curve.Npm - 1)
        M = np.where(N <= curve.Npm, bulge, curve.Mpl * (curve.Npl - N) / (curve.Npl - curve.Npm))[()]
    return step(
        f"M_pl,{index},{curve.axis},Rd", M, "kN·m", "Moment resistance under the axial force", curve.clause
    )


def curve_points(curve: Curve) -> list[tuple[float, float, str]]:
    """(N, M, name) of one section's curve, from pure compression down to pure bending."""
    points = {
        float(curve.Npl): (0.0, "A"),
        float(curve.Npm): (float(curve.Mpl), "C"),
        float(curve.Npm / 2): (float(curve.Mmax), "D"),
        0.0: (float(curve.Mpl), "B"),
    }
    if curve.exact:
        # Even steps, and the table's own rows, where the curve changes slope at a bar or a flange.
        corners = curve.Npm / 2 + np.multiply.outer([-1, 1], curve.exact.dN).ravel()
        N = np.concatenate([np.linspace(0, curve.Npl, 41), corners])
        N = np.unique(N[np.abs(np.subtract.outer(N, list(points))).min(axis=1) > 1].round())
        N = N[(N > 0) & (N < curve.Npl)]
        points |= {
            n: (m, "") for n, m in zip(N.tolist(), np.asarray(moment_at(curve, N)).tolist(), strict=True)
        }
    return [(N, *points[N]) for N in sorted(points, reverse=True)]
