"""The composite rules written a second time, by another route, for the tests to compare with.

It takes only dimensions and strengths from the product. Properties come from shapely polygons, the
neutral axis from cutting them, and limit loads from bisection. N and mm; one column at a time.
"""

import math
from functools import cache

import numpy as np
import shapely
from shapely import box
from shapely.affinity import rotate, scale

from xl_composite.sections import parse_section

ECM = {
    "EN": dict(zip(range(20, 55, 5), (30, 31, 33, 34, 35, 36, 37), strict=True)),
    "ENV": dict(zip(range(20, 55, 5), (29, 30.5, 32, 33.5, 35, 36, 37), strict=True)),
}


def centred(b, h, r=0.0):
    if r * 2 >= b:
        return shapely.Point(0, 0).buffer(r, 512)
    return box(r - b / 2, r - h / 2, b / 2 - r, h / 2 - r).buffer(r, 48)


def profile(s):
    """An I-profile; empty for None."""
    if s is None:
        return shapely.Polygon()
    recess = box(s.tw / 2 + s.r, s.tf + s.r - s.h / 2, s.b, s.h / 2 - s.tf - s.r).buffer(s.r, 48)
    return centred(s.b, s.h) - recess - scale(recess, -1, origin=(0, 0))


def outlines(s):
    """The steel, the concrete that counts (bars not cut out), and each bar in it as (y, z, diameter)."""
    if s.kind == "CFT":
        concrete = centred(s.b - 2 * s.tf, s.h - 2 * s.tf, s.r_i) - profile(s.core)
        steel = centred(s.b, s.h, s.r) - concrete
    else:
        steel = profile(s)
        concrete = centred(min(s.bc, 1.8 * s.b), min(s.hc, 1.6 * s.h)) - steel
    bars = {(i * g.y + 0.0, j * g.z + 0.0, g.d) for g in s.bars for i in (-1, 1) for j in (-1, 1)}
    return steel, concrete, sorted(bar for bar in bars if concrete.intersects(shapely.Point(bar[:2])))


def integrals(figure):
    """∫dA, ∫z dA and ∫z² dA, by Green's theorem."""
    total = np.zeros(3)
    for polygon in shapely.get_parts(figure):
        if polygon.geom_type == "Polygon" and not polygon.is_empty:
            for ring in shapely.get_rings(shapely.geometry.polygon.orient(polygon)):
                (y0, z0), (y1, z1) = np.array(ring.coords[:-1]).T, np.array(ring.coords[1:]).T
                cross = y0 * z1 - y1 * z0
                total += cross.sum() / 2, cross @ (z0 + z1) / 6, cross @ (z0**2 + z0 * z1 + z1**2) / 12
    return total


def largest(passes, high, low=0.0):
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    return low


def reduction(slenderness, alpha):
    phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
    return min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


class Column:
    def __init__(self, text, edition):
        s = self.s = parse_section(text)
        self.env, self.filled = edition == "ENV", s.kind == "CFT"
        steel, concrete, bars = outlines(s)
        self.shapes = {"y": (steel, concrete), "z": (rotate(steel, 90, (0, 0)), rotate(concrete, 90, (0, 0)))}
        self.areas = np.array([math.pi * d**2 / 4 for _, _, d in bars])
        self.levers = {"y": np.array([bar[1] for bar in bars]), "z": np.array([bar[0] for bar in bars])}
        Aa, self.Ac, As = steel.area, concrete.area - self.areas.sum(), self.areas.sum()
        # What a profile inside a tube lacks of the tube's strength is taken off its area.
        self.cores = {"y": profile(s.core), "z": rotate(profile(s.core), 90, (0, 0))}
        self.weaker = 1 - s.core.fy / s.fy if s.core else 0
        Aa = self.Aa = Aa - self.weaker * self.cores["y"].area
        self.As = min(As, (0.04 if self.env else 0.06) * self.Ac)
        self.share = self.As / As if As else 0
        fc = s.fck if self.filled else 0.85 * s.fck
        self.fyd, self.fcd, self.fsd = s.fy / (1.1 if self.env else 1), fc / 1.5, s.fsk / 1.15
        self.Npl = Aa * self.fyd + self.Ac * self.fcd + self.As * self.fsd
        self.Nrk, self.delta = Aa * s.fy + self.Ac * fc + self.As * s.fsk, Aa * self.fyd / self.Npl
        self.Ecm = 1000 * ECM[edition][s.fck]
        self.plastic_moment = cache(self._plastic_moment)

    def bar_inertia(self, axis):
        return self.areas @ self.levers[axis] ** 2 + (self.areas**2).sum() / (4 * math.pi)

    def stiffness(self, axis, Ec):
        Ia, Ic = (integrals(shape)[2] for shape in self.shapes[axis])
        Is = self.bar_inertia(axis)
        return 210e3 * (Ia + self.share * Is) + Ec * (Ic - Is)

    def curve(self, axis):
        """α, and L over the bow."""
        if not self.filled:
            return (0.34, 200) if axis == "y" else (0.49, 150)
        return (0.34, 200) if self.s.core or (self.As > 0.03 * self.Ac and not self.env) else (0.21, 300)

    def critical(self, axis, L, permanent):
        def euler(Ec):
            return math.pi**2 * self.stiffness(axis, Ec) / L**2

        if not self.env:
            return euler(0.6 * self.Ecm / (1 + 2 * permanent))
        short_term = euler(0.8 * self.Ecm / 1.35)
        creeps = math.sqrt(self.Nrk / short_term) > (0.8 / (1 - self.delta) if self.filled else 0.8)
        return euler(0.8 * self.Ecm / 1.35 * (1 - 0.5 * permanent)) if creeps else short_term

    def chi(self, axis, L, permanent):
        return reduction(math.sqrt(self.Nrk / self.critical(axis, L, permanent)), self.curve(axis)[0])

    def Nb(self, L, permanent):
        return self.Npl * min(self.chi(axis, L, permanent) for axis in "yz")

    def _stress_block(self, axis, x):
        """N and M with everything above x in compression."""
        steel, concrete = self.shapes[axis]
        (Aa, Sa, _), (Ac, Sc, _) = (integrals(part & box(-1e4, x, 1e4, 1e4)) for part in (steel, concrete))
        Aa, Sa, _ = (Aa, Sa, 0) - self.weaker * integrals(self.cores[axis] & box(-1e4, x, 1e4, 1e4))
        # A bar changes sign over a hair's width, so that equilibrium can fall on it.
        above = np.clip((self.levers[axis] - x) / 1e-3 + 0.5, 0, 1)
        bars = self.areas * (self.share * self.fsd * (2 * above - 1) - self.fcd * above)
        N = (2 * Aa - self.Aa) * self.fyd + Ac * self.fcd + bars.sum()
        return N, 2 * Sa * self.fyd + Sc * self.fcd + bars @ self.levers[axis]

    def _plastic_moment(self, axis, N):
        return self._stress_block(axis, largest(lambda x: self._stress_block(axis, x)[0] > N, 2e3, -2e3))[1]

    def polygon(self, axis, N):
        Npm = self.Ac * self.fcd
        Mpl, Mmax = self.plastic_moment(axis, 0), self.plastic_moment(axis, Npm / 2)
        return np.interp(N, [0, Npm / 2, Npm, self.Npl], [Mpl, Mmax, Mpl, 0])

    def _shares(self, axis, L, k, N, ends, permanent, mu_cap):
        """M over its resistance with the imperfection and without, or else the axial ratio that is past 1."""
        small, large = sorted(ends, key=abs)
        M1, r, Mpl = abs(large), small / large if large else 1, self.plastic_moment(axis, 0)
        mu, sway, L_II = self.polygon(axis, N) / Mpl, float(k > 1), max(k, 1) * L
        if self.env:
            chi, n = (
                self.chi(axis, k * L, permanent),
                N / self.critical(axis, k * L, permanent) * (L_II / (k * L)) ** 2,
            )
            if (past := max(n, N / (chi * self.Npl))) >= 1:
                return past
            M = M1 * max(1, max(0.4, 0.6 + 0.4 * r, sway) * (1 + n / 4) / (1 - n))
            chi_n = chi * (1 - r) / 4
            lost = self.polygon(axis, chi * self.Npl) / Mpl * max(N / self.Npl - chi_n, 0) / (chi - chi_n)
            return M / (min(mu - lost, mu_cap) * Mpl), M / (min(mu, mu_cap) * Mpl)
        n = N / (math.pi**2 * 0.9 * self.stiffness(axis, 0.5 * self.Ecm / (1 + 2 * permanent)) / L_II**2)
        if (past := max(n, N / self.Npl)) >= 1:
            return past
        M = M1 * max(1, max(0.44, 0.66 + 0.44 * r, sway) / (1 - n))
        return (M + N * L_II / self.curve(axis)[1] / (1 - n)) / (min(mu, mu_cap) * Mpl), M / (
            min(mu, mu_cap) * Mpl
        )

    def utilisation(self, L, N, My, Mz, permanent, k=(1, 1), mu_cap=1):
        axial = max(
            N / (self.chi(axis, f * L, permanent) * self.Npl) for axis, f in zip("yz", k, strict=True)
        )
        if not any([*My, *Mz]):
            return axial
        y, z = (
            self._shares(a, L, f, N, M, permanent, mu_cap) for a, f, M in zip("yz", k, (My, Mz), strict=True)
        )
        if past := [ratio for ratio in (y, z) if not isinstance(ratio, tuple)]:
            return max(axial, *past)
        limit = 0.8 if self.s.grade > 355 and not self.env else 0.9
        return max(axial, y[0] / limit, z[0] / limit, y[0] + z[1], y[1] + z[0])

    def eccentric_load(self, L, e_y, e_z, permanent):
        def passes(N):
            return self.utilisation(L, N, [N * e_y] * 2, [N * e_z] * 2, permanent, mu_cap=math.inf) <= 1

        return largest(passes, self.Npl)

    def annex_g(self, L, minutes):
        """At a class, from the formulas and tables of Belkada 3-2."""
        s, at = self.s, minutes // 30 - 1
        h, b, tw, tf, As, Is = s.h, s.b, s.tw, s.tf, self.areas.sum(), self.bar_inertia("z")
        massivity = 2 * (h + b) / (h * b) * 1000
        flange = (550, 680, 805, 900)[at] + (9.65, 9.55, 6.15, 4.65)[at] * massivity
        hundreds = range(500, 1300, 100)
        fy = s.fy * np.interp(flange, hundreds, (0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0))
        E = 210e3 * np.interp(flange, hundreds, (0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0))
        web = math.sqrt(1 - 0.16 * (350, 770, 1100, 1250)[at] / h)
        hw = (h - 2 * tf) * web
        lost = (4, 15, 0.5 * massivity + 22.5, 2 * massivity + 24)[at]
        core = np.interp(massivity, *CORE[at])
        fc = s.fck * np.interp(core, range(100, 900, 100), (1, 0.95, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15))
        Ec = fc / np.interp(core, range(100, 700, 100), (4e-3, 5.5e-3, 7e-3, 10e-3, 15e-3, 25e-3))
        near, far = sorted((s.u1, s.u2))
        u = math.sqrt(near * min(far, near + 10))
        ky, kE = (np.interp(u, range(40, 65, 5), table[at]) for table in (BAR_STRENGTH, BAR_MODULUS))
        depth, width = h - 2 * tf - 2 * lost, b - 2 * lost
        N_steel = 2 * b * tf * fy + tw * hw * s.fy * web + As * ky * s.fsk
        N_concrete = 0.86 * (depth * (width - tw) - As) * fc
        EI = (1, 0.9, 0.8, 1)[at] * (E * tf * b**3 / 6 + kE * 210e3 * Is) + 210e3 * hw * tw**3 / 12
        EI += 0.8 * Ec * (depth * (width**3 - tw**3) / 12 - Is)
        chi = reduction(math.sqrt((N_steel + N_concrete) * L**2 / (math.pi**2 * EI)), 0.49)
        return chi * (N_steel + N_concrete / (1.3 if self.env else 1))


CORE = (
    ((4, 23, 46), (136, 300, 400)),
    ((4, 9, 21, 50), (214, 300, 400, 600)),
    ((4, 6, 13, 33, 54), (256, 300, 400, 600, 800)),
    ((4, 5, 9, 23, 38), (265, 300, 400, 600, 800)),
)
BAR_STRENGTH = (
    (1, 1, 1, 1, 1),
    (0.789, 0.883, 0.976, 1, 1),
    (0.314, 0.434, 0.572, 0.696, 0.822),
    (0.170, 0.223, 0.288, 0.367, 0.436),
)
BAR_MODULUS = (
    (0.830, 0.865, 0.888, 0.914, 0.935),
    (0.604, 0.647, 0.689, 0.729, 0.763),
    (0.193, 0.283, 0.406, 0.522, 0.619),
    (0.110, 0.128, 0.173, 0.233, 0.285),
)

column = cache(Column)
