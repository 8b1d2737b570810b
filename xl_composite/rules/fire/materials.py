"""The standard fire, and what heat leaves of each material."""

import numpy as np
from numpy.typing import NDArray

from xl_composite.trace import Num, Table, step

STEEL_DENSITY = 7850.0
_TEMPERATURES = (20, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200)

STEEL = Table(
    "Structural steel at high temperature",
    "EN 1994-1-2 table 3.2, Belkada table 2-1",
    {
        "θ [°C]": _TEMPERATURES,
        "k_y": (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0),
        "k_p": (1, 1, 0.81, 0.61, 0.42, 0.36, 0.18, 0.08, 0.05, 0.038, 0.025, 0.013, 0),
        "k_E": (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.068, 0.045, 0.023, 0),
    },
)
CONCRETE = Table(
    "Concrete at high temperature",
    "EN 1994-1-2 table 3.3, Belkada table 2-2",
    {
        "θ [°C]": _TEMPERATURES,
        "k_c": (1, 1, 0.95, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15, 0.08, 0.04, 0.01, 0),
        "ε_cu": (0.0025, 0.004, 0.0055, 0.007, 0.01, 0.015, *[0.025] * 7),
    },
)
BARS = Table(
    "Cold-worked bars at high temperature",
    "EN 1994-1-2 table 3.4, Belkada table 2-3",
    {
        "θ [°C]": _TEMPERATURES,
        "k_y": (1, 1, 1, 1, 0.94, 0.67, 0.4, 0.12, 0.11, 0.08, 0.04, 0.03, 0),
        "k_p": (1, 0.96, 0.92, 0.81, 0.63, 0.44, 0.26, 0.08, 0.06, 0.05, 0.03, 0.02, 0),
        "k_E": (1, 1, 0.87, 0.72, 0.56, 0.4, 0.24, 0.08, 0.06, 0.05, 0.03, 0.02, 0),
    },
)


def steel_specific_heat(T: NDArray[np.float64]) -> NDArray[np.float64]:
    """In J/kgK: EN 1993-1-2 3.4.1.2."""
    rising = 425 + 0.773 * T - 1.69e-3 * T**2 + 2.22e-6 * T**3
    to_peak, from_peak = 666 + 13002 / (738 - np.minimum(T, 735)), 545 + 17820 / (np.maximum(T, 735) - 731)
    return np.asarray(np.select([T < 600, T < 735, T < 900], [rising, to_peak, from_peak], 650.0))


def gas_temperature(minutes: Num) -> Num:
    theta = 20 + 345 * np.log10(8 * minutes + 1)
    return step("θ_g", theta, "°C", "Gas temperature of the standard fire", "EN 1991-1-2 3.2.1, ISO 834")
