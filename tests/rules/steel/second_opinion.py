"""EN 1993-1-1 for I-sections and rectangular tubes, one case at a time, sharing no rule with the package.

Gross properties come from SECPROP, which has its own tests. Effective ones come from thin strips.
"""

from math import pi, sqrt

import numpy as np

from xl_composite.udfs import SECPROP

E, G = 210e3, 210e3 / 2.6
ALPHA = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def chi(slenderness, curve):
    phi = 0.5 * (1 + ALPHA[curve] * (slenderness - 0.2) + slenderness**2)
    return min(1, 1 / (phi + sqrt(phi**2 - slenderness**2)))


def grade(value, limits):
    return 1 + next((number for number, limit in enumerate(limits) if value <= limit), 3)


class Steel:
    def __init__(self, text, curves):
        """`curves` are those about y, about z and for lateral-torsional buckling."""
        self.tube, self.curves = "HS" in text, curves
        for name in ("Aa", "Iay", "Iaz", "Wpay", "Wpaz", "h", "b", "tw", "tf", "r", "fy", "It"):
            setattr(self, name, SECPROP(text, name))
        self.eps = sqrt(235 / self.fy)
        self.cw = self.h - 3 * self.tf if self.tube else self.h - 2 * self.tf - 2 * self.r
        self.cf = self.b - 3 * self.tf if self.tube else (self.b - self.tw - 2 * self.r) / 2
        self.webs = 2 if self.tube else 1

    def section_class(self, N, My):
        flange = grade(self.cf / self.tf / self.eps, (33, 38, 42) if self.tube else (9, 10, 14))
        limits = (33, 38, 42)
        if My:
            a = min(1, (self.cw / 2 + N / (2 * self.webs * self.tw * self.fy)) / self.cw)
            top, bottom = (N / self.Aa + sign * My * self.cw / 2 / self.Iay for sign in (1, -1))
            limits = (396 / (13 * a - 1), 456 / (13 * a - 1), 42 / (0.67 + 0.33 * bottom / top))
        return max(flange, grade(self.cw / self.tw / self.eps, limits))

    def rho(self, c, t, psi=1.0, outstand=False):
        k = 0.43 if outstand else 4 if psi == 1 else 7.81 - 6.29 * psi + 9.78 * psi**2
        plate = c / t / (28.4 * self.eps * sqrt(k))
        if plate <= (0.748 if outstand else 0.673 if psi == 1 else 0.5 + sqrt(0.085 - 0.055 * psi)):
            return 1
        return min(1, (plate - (0.188 if outstand else 0.055 * (3 + psi))) / plate**2)

    def flange_loss(self):
        lost = (1 - self.rho(self.cf, self.tf, outstand=not self.tube)) * self.cf * self.tf
        return lost if self.tube else 2 * lost

    def Aeff(self):
        web = (1 - self.rho(self.cw, self.tw)) * self.cw * self.tw
        return self.Aa - 2 * self.flange_loss() - self.webs * web

    def Weff(self):
        def strips(low, high, area):
            edges = np.linspace(low, high, 401)
            return (edges[1:] + edges[:-1]) / 2, np.full(400, area / 400)

        z, dA = strips(self.h / 2 - self.tf, self.h / 2, self.flange_loss())
        neutral = -(z @ dA) / (self.Aa - dA.sum())
        compressed = self.cw / 2 - neutral
        rho = self.rho(self.cw, self.tw, (-self.cw / 2 - neutral) / compressed)
        low, high = neutral + 0.6 * rho * compressed, self.cw / 2 - 0.4 * rho * compressed
        z, dA = np.concatenate([(z, dA), strips(low, high, (high - low) * self.tw * self.webs)], axis=1)
        A = self.Aa - dA.sum()
        neutral = -(z @ dA) / A
        return (self.Iay - z**2 @ dA - A * neutral**2) / (self.h / 2 - neutral)

    def buckling(self, A, L):
        for I, curve, length in zip((self.Iay, self.Iaz), self.curves, L, strict=False):
            slenderness = sqrt(A * self.fy * length**2 / (pi**2 * E * I))
            yield slenderness, chi(slenderness, curve) * A * self.fy

    def plastic_ratio(self, n, My, Mz):
        a = min(0.5, 1 - 2 * self.b * self.tf / self.Aa)
        y = My / (self.Wpay * self.fy * min(1, (1 - n) / (1 - a / 2)))
        if self.tube:
            a = min(0.5, 1 - 2 * self.h * self.tf / self.Aa)
            z = Mz / (self.Wpaz * self.fy * min(1, (1 - n) / (1 - a / 2)))
            powers = [min(6, 1.66 / (1 - 1.13 * n**2))] * 2
        else:
            z = Mz / (self.Wpaz * self.fy * (1 if n <= a else 1 - ((n - a) / (1 - a)) ** 2))
            powers = [2, max(1, 5 * n)]
        return max(y, z, y ** powers[0] + z ** powers[1] if y and z else 0)

    def twisting_length(self, length):
        """About z, with the critical load of torsional buckling."""
        Iw = self.Iaz * (self.h - self.tf) ** 2 / 4
        Ncr = (G * self.It + pi**2 * E * Iw / length**2) * self.Aa / (self.Iay + self.Iaz)
        return pi * sqrt(E * self.Iaz / Ncr)

    def utilisation(self, length, N, My, psi_y, Mz, psi_z, k_y, k_z):
        """The worst on the way up to My, with each change of class found by halving. Shear is left out."""
        found = self.section_class(N, My)
        worst = self.in_class(found, length, N, My, psi_y, Mz, psi_z, k_y, k_z)
        for worse in range(max(found, 2) + 1, self.section_class(N, 0) + 1):
            low, high = 0, My
            for _ in range(60):
                middle = (low + high) / 2
                low, high = (middle, high) if self.section_class(N, middle) >= worse else (low, middle)
            psi = psi_y if psi_y <= 0 else min(1, psi_y * My / high)
            worst = max(worst, self.in_class(worse, length, N, low, psi, Mz, psi_z, k_y, k_z))
        return worst

    def in_class(self, found, length, N, My, psi_y, Mz, psi_z, k_y, k_z):
        """Both moments are greatest at the top. Class 4 sections have no Mz here."""
        plastic, fy, L = found <= 2, self.fy, [k_y * length, k_z * length]
        if k_z < 1 and not self.tube:
            L[1] = max(L[1], self.twisting_length(length))
        alone = self.Aeff() if self.section_class(N, 0) == 4 else self.Aa
        A = self.Aeff() if found == 4 else self.Aa
        Wy = self.Wpay if plastic else self.Weff() if found == 4 else 2 * self.Iay / self.h
        Wz = self.Wpaz if plastic else 2 * self.Iaz / self.b
        ratios = [N / Nb for _, Nb in self.buckling(alone, L)]
        n = N / (A * fy)
        on_the_way = max(self.plastic_ratio(less, My, Mz) for less in (0, min(n, 0.2), n))
        ratios.append(on_the_way if plastic else n + My / (Wy * fy) + Mz / (Wz * fy))

        (ly, Nby), (lz, Nbz) = self.buckling(A, L)
        ny, nz, span = N / Nby, N / Nbz, max(1, k_z) * length
        C1 = (
            1 if k_z > 1 else np.interp(psi_y, (-1, -0.5, 0, 0.5, 0.75, 1), (2.55, 2.33, 1.77, 1.31, 1.14, 1))
        )
        Iw = 0 if self.tube else self.Iaz * (self.h - self.tf) ** 2 / 4
        Mcr = C1 * pi / span * sqrt(E * self.Iaz * (G * self.It + pi**2 * E * Iw / span**2))
        l_lt = sqrt(Wy * fy / Mcr)
        twists = My > 0 and (not self.tube or (l_lt > 0.36 and self.h > self.b))
        counts = np.interp(l_lt, (0.36, 0.4), (0, 1)) if self.tube else 1
        my, mz = My / (Wy * fy * (1 - twists * counts * (1 - chi(l_lt, self.curves[2])))), Mz / (Wz * fy)
        Cy, Cz, Clt = (
            max(0.6 + 0.4 * psi, 0.9 if k > 1 else 0.4)
            for psi, k in ((psi_y, k_y), (psi_z, k_z), (psi_y, k_z))
        )
        if plastic:
            kyy = Cy * min(1 + (ly - 0.2) * ny, 1 + 0.8 * ny)
            kzz = Cz * (1 + nz * (min(lz - 0.2, 0.8) if self.tube else min(2 * lz - 0.6, 1.4)))
            kyz, kzy = 0.6 * kzz, 0.6 * kyy
        else:
            kyy, kzz = Cy * min(1 + 0.6 * ly * ny, 1 + 0.6 * ny), Cz * min(1 + 0.6 * lz * nz, 1 + 0.6 * nz)
            kyz, kzy = kzz, 0.8 * kyy
        if twists:
            share = (0.1 if plastic else 0.05) * nz / (Clt - 0.25)
            fully = min(0.6 + lz, 1 - share * lz) if plastic and lz < 0.4 else max(1 - share * lz, 1 - share)
            kzy = counts * fully + (1 - counts) * kzy
            ratios.append(my)
        return max(*ratios, ny + kyy * my + kyz * mz, nz + kzy * my + kzz * mz)
