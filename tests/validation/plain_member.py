"""The hot member by a plain, slow method that shares no code with the product.

Every triangle of `plain_heat` is a fibre. The load rises in steps, halved where no stable equilibrium is found
near the last; deflections are central differences, and stability is read from eigenvalues.
"""

import numpy as np

from tests.validation import plain_heat
from xl_composite.sections import parse_section

DEGREES = [20, *range(100, 1300, 100)]
K_Y = [1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0]
K_P = [1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0]
K_E = [1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0]
K_C = [1, 1, 0.95, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15, 0.08, 0.04, 0.01, 0]
PEAK = np.array([2.5, 4, 5.5, 7, 10, 15, *[25] * 7]) / 1000
END = np.arange(20, 51, 2.5) / 1000
SEGMENTS = 12


def steel(T, fy):
    """Stress against total strain, compression positive."""
    f, fp, E = (x * np.interp(T, DEGREES, k) for x, k in ((fy, K_Y), (fy, K_P), (210_000, K_E)))
    free = np.select([T < 750, T < 860], [-2.416e-4 + 1.2e-5 * T + 0.4e-8 * T**2, 0.011], -6.2e-3 + 2e-5 * T)
    d = 0.02 - fp / E
    c = (f - fp) ** 2 / (d * E - 2 * (f - fp))
    a, b = np.sqrt(d * (d + c / E)), np.sqrt(c * d * E + c**2)

    def stress(total):
        size = np.abs(total + free)
        ellipse = fp - c + b / a * np.sqrt(np.maximum(a**2 - (0.02 - np.minimum(size, 0.02)) ** 2, 0))
        return np.sign(total + free) * np.where(size < fp / E, E * size, ellipse)

    return stress


def concrete(T, fck):
    f, peak, end = (np.interp(T, DEGREES, column) for column in (fck * np.array(K_C), PEAK, END))
    free = np.minimum(-1.8e-4 + 9e-6 * T + 2.3e-11 * T**3, 0.014)

    def stress(total):
        r = np.maximum(total + free, 0) / peak
        return f * np.where(r < 1, 3 * r / (2 + r * r * r), np.maximum((end - r * peak) / (end - peak), 0))

    return stress


def fibres(text, heated, minutes):
    """For each material: its law, its areas, and its levers (1, z, y), over the whole section."""
    s, mesh = parse_section(text), heated.basis.mesh
    y, z = 1000 * mesh.p[:, mesh.t].mean(axis=1)
    T, area = heated.temperatures[minutes][mesh.t].mean(axis=0), 1e6 * heated.basis.dx.sum(axis=1)
    strengths = {plain_heat.STEEL: s.fy, plain_heat.CORE: (s.core or s).fy, plain_heat.BARS: s.fsk}
    for material in set(heated.material) - {plain_heat.PROTECTION}:
        own = heated.material == material
        levers = np.hstack([[np.ones(own.sum()), i * z[own], j * y[own]] for i in (1, -1) for j in (1, -1)])
        hot = np.tile(T[own], 4)
        law = steel(hot, strengths[material]) if material in strengths else concrete(hot, s.fck)
        yield law, np.tile(area[own], 4), levers


def section(parts, strains):
    forces, stiffness = 0, 0
    for law, area, levers in parts:
        total = strains @ levers
        stress = law(total)
        forces += (stress * area) @ levers.T
        pairs = (levers[:, None] * levers).reshape(9, -1)
        stiffness += (((law(total + 1e-9) - stress) / 1e-9 * area) @ pairs.T).reshape(-1, 3, 3)
    return forces, stiffness


def limit(parts, lengths, offsets):
    """`offsets` are the first-order lever arms, by station and plane."""
    n = SEGMENTS + 1
    second = (2 * np.eye(n - 2) - np.eye(n - 2, k=1) - np.eye(n - 2, k=-1)) * SEGMENTS**2
    geometric = np.kron(np.pad(np.linalg.inv(second), 1), np.diag([0, *np.square(lengths)]))
    levers = np.column_stack([np.ones(n), offsets]).ravel()
    scale = np.tile([1, 0.01, 0.01], n)

    def settled(x, N):
        start = x
        for _ in range(12):
            forces, stiffness = section(parts, x.reshape(n, 3))
            K = np.einsum("ij,iab->iajb", np.eye(n), stiffness).reshape(3 * n, 3 * n) - N * geometric
            if np.linalg.eigvalsh(K * scale * scale[:, None])[0] <= 0:
                return None
            change = np.linalg.solve(K, N * (levers + geometric @ x) - forces.ravel())
            x = x + change
            if np.abs((x - start) / scale).max() > 1.5e-3:
                return None
            if np.abs(change / scale).max() < 2e-7:
                return x
        return None

    trials = np.linspace(-0.022, 0.022, 441)[:, None] * (1, 0, 0)
    axial = section(parts, trials)[0][:, 0]
    x, N, step = np.tile(trials[np.argmax(axial > 0)], n), 0.0, axial.max() / 30
    while step > 5e-4 * N and step > 1e-6 * axial.max():
        if (found := settled(x, N + step)) is None:
            step /= 2
        else:
            x, N, step = found, N + step, min(1.2 * step, axial.max() / 30)
    return N


def resistance(text, heated, minutes, lengths, e_y=(0, 0), e_z=(0, 0)):
    """In kN, at that time alone. Lengths are in m, and the eccentricities are at the top and the bottom."""
    parts, lengths = list(fibres(text, heated, minutes)), 1000 * np.array(lengths, float)
    x = np.linspace(0, 1, SEGMENTS + 1)[:, None]
    ends = np.array([e_y, e_z], float)
    line = ends[:, 0] * (1 - x) + ends[:, 1] * x
    across = np.where(ends.sum(axis=1) < 0, -0.1, 0.1)
    bows = [
        np.where(np.arange(2) == plane, side, across) * lengths / 1000 * np.sin(np.pi * x)
        for plane in range(2)
        for side in ((1, -1) if ends[plane].min() < 0 else (1,))
    ]
    return min(limit(parts, lengths, line + bow) for bow in bows) / 1000
