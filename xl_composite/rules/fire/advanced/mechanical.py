"""Stress against strain in hot steel and concrete, and their expansion: EN 1994-1-2 3.2 and 3.3.

Compression is positive. The two `respond` functions are the model's inner loop, so they work in place.
"""

import numpy as np

from xl_composite.analysis.arrays import Array
from xl_composite.analysis.fibres import Law, Mean
from xl_composite.rules.fire.materials import BARS, CONCRETE, STEEL

_TEMPERATURES = STEEL.argument
_YIELD_STRAIN = 0.02
_TRACE = 1e-4
"""The least factor, so that a material at 1200 °C divides nothing by zero."""

# The thesis rounds k_p and k_E, and has 0.04 for cold-worked bars at 1000 °C. These are the standard's figures.
HOT_ROLLED = (
    STEEL.columns["k_y"],
    np.array((1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0)),
    np.array((1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0)),
)
COLD_WORKED = (
    np.where(_TEMPERATURES == 1000, 0.05, BARS.columns["k_y"]),
    BARS.columns["k_p"],
    BARS.columns["k_E"],
)
CONCRETE_STRENGTH = {
    "siliceous": CONCRETE.columns["k_c"],
    "calcareous": np.array((1, 1, 0.97, 0.91, 0.85, 0.74, 0.6, 0.43, 0.27, 0.15, 0.06, 0.02, 0)),
}
_END_STRAIN = 0.02 + 0.0025 * np.arange(len(_TEMPERATURES))


def factor(T: Array, column: Array) -> Array:
    found: Array = np.maximum(np.interp(T, _TEMPERATURES, column), _TRACE)
    return found


def steel_expansion(T: Array) -> Array:
    return np.where(T < 750, -2.416e-4 + 1.2e-5 * T + 0.4e-8 * T**2, np.maximum(0.011, -6.2e-3 + 2e-5 * T))


def concrete_expansion(T: Array, aggregate: str) -> Array:
    if aggregate == "calcareous":
        return np.minimum(-1.2e-4 + T * (6e-6 + 1.4e-11 * T * T), 0.012)
    return np.minimum(-1.8e-4 + T * (9e-6 + 2.3e-11 * T * T), 0.014)


def steel_response(strain: Array, constants: Array) -> tuple[Array, Array]:
    """Table 3.1, with u the strain past the limit of proportionality: a² − (0.02 − ε)² is cd/E + u (2d − u)."""
    E, proportional, d, c, cd_over_E, b_over_a = constants
    size = np.abs(strain)
    stress = np.minimum(size, proportional)
    size -= stress
    u = np.minimum(size, d, out=size)
    modulus = d - u
    root = modulus + d
    root *= u
    root += cd_over_E
    np.sqrt(root, out=root)
    modulus *= b_over_a
    modulus /= root
    root *= b_over_a
    root -= c
    stress *= E
    stress += root
    stress *= np.sign(strain, out=strain)
    return stress, modulus


def steel(fy: float, modulus: float, factors: tuple[Array, Array, Array] = HOT_ROLLED) -> Law:
    k_y, k_p, k_E = factors

    def constants(T: Array, mean: Mean) -> Array:
        stiffness = modulus * factor(T, k_E)
        f, E = mean(fy * factor(T, k_y), 1.0), mean(stiffness, 1.0)
        # Below 100 °C the ellipse has no height, and its formula no value.
        fp = np.minimum(mean(fy * factor(T, k_p), 1.0), 0.999 * f)
        d = _YIELD_STRAIN - fp / E
        c = (f - fp) ** 2 / (d * E - 2 * (f - fp))
        return np.array([mean(steel_expansion(T), stiffness), E, fp / E, d, c, c * d / E, np.sqrt(c * E / d)])

    return Law(steel_response, constants, lambda T: fy * factor(T, k_y))


def concrete_response(strain: Array, constants: Array) -> tuple[Array, Array]:
    """σ = 3 r f / (2 + r³) up to the peak, then a straight fall. There is no tension.

    A fibre's expansion varies across it, so it closes gradually, while r goes from −spread to spread.
    """
    per_peak, spread, per_spread, fall, f, three_f, initial, falling, zero, one = constants
    r = strain
    r *= per_peak
    closed = r + spread
    closed *= per_spread
    np.minimum(np.maximum(closed, zero, out=closed), one, out=closed)
    rising = closed * closed
    rising *= spread
    np.minimum(np.maximum(rising, r, out=rising), one, out=rising)
    modulus = rising * rising
    modulus *= rising
    below = modulus + 2
    rising *= three_f
    rising /= below
    np.subtract(one, modulus, out=modulus)
    closed *= initial
    modulus *= closed
    below *= below
    modulus /= below
    if r.max() > 1:
        r -= 1
        r *= fall
        lost = np.minimum(np.maximum(r, zero, out=closed), one, out=closed)
        modulus -= (lost == r) * falling
        lost *= f
        rising -= lost
    return rising, modulus


def concrete(fck: float, aggregate: str) -> Law:
    def strength(T: Array) -> Array:
        return fck * factor(T, CONCRETE_STRENGTH[aggregate])

    def constants(T: Array, mean: Mean) -> Array:
        strengths, expansions = strength(T), concrete_expansion(T, aggregate)
        secant = strengths / factor(T, CONCRETE.columns["ε_cu"])
        f, expansion = mean(strengths, 1.0), mean(expansions, secant)
        peak = f / mean(secant, 1.0)
        fall = peak / (mean(factor(T, _END_STRAIN), strengths) - peak)
        variance = np.maximum(mean(expansions**2, secant) - expansion**2, 0)
        spread = np.clip(np.sqrt(3 * variance) / peak, 0.004, 0.5)
        ones = np.ones(f.shape)
        slopes = 6 * f / peak, f * fall / peak
        return np.array([expansion, 1 / peak, spread, 0.5 / spread, fall, f, 3 * f, *slopes, 0 * ones, ones])

    return Law(concrete_response, constants, strength)
