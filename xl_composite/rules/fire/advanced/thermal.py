"""How steel, concrete and a protection take heat: EN 1994-1-2 3.3 and 3.4. SI units and °C."""

import numpy as np

from xl_composite.analysis.arrays import Array
from xl_composite.analysis.heat import Conductor, Exposure
from xl_composite.rules.fire.materials import STEEL_DENSITY, gas_temperature, steel_specific_heat
from xl_composite.trace import untraced

CONCRETE_DENSITY = 2300.0
_LIMITS = {"upper": (0.0107, -0.2451, 2), "lower": (0.0057, -0.136, 1.36)}
"""Of concrete's conductivity, as polynomials in T/100."""
_NO_CAPACITY = 1000.0
"""In J/m³K, about that of air: for a protection whose own is not given."""


def _gas(minutes: float) -> float:
    with untraced():
        return float(gas_temperature(minutes))


STANDARD_FIRE = Exposure(_gas, 25.0, 0.7, 20.0)
"""EN 1991-1-2 3.2.1 and EN 1994-1-2 2.2(2)."""


STEEL = Conductor(
    lambda T: np.where(T < 800, 54 - 0.0333 * T, 27.3), lambda T: STEEL_DENSITY * steel_specific_heat(T)
)


def concrete(moisture: float, limit: str, density: float = CONCRETE_DENSITY) -> Conductor:
    """`moisture` is in % by weight. The conductivity's `limit` is upper, lower or mixed."""

    def conductivity(T: Array) -> Array:
        x = np.minimum(T, 1200) / 100
        if limit != "mixed":
            return np.polyval(_LIMITS[limit], x)
        share = np.clip((T - 140) / 20, 0, 1)
        upper = np.polyval(_LIMITS["upper"], np.minimum(x, 1.4))
        mixed: Array = (1 - share) * upper + share * np.polyval(_LIMITS["lower"], np.maximum(x, 1.6))
        return mixed

    def capacity(T: Array) -> Array:
        peak = np.interp(moisture, (0, 1.5, 3), (900, 1470, 2020))
        specific = np.where(T < 100, 900, np.interp(T, (115, 200, 400), (peak, 1000, 1100)))
        return density * np.interp(T, (115, 200, 400, 1200), (1, 0.98, 0.95, 0.88)) * specific

    return Conductor(conductivity, capacity)


def protection(conductivity: float, capacity: float) -> Conductor:
    return Conductor(
        lambda T: np.full(T.shape, conductivity), lambda T: np.full(T.shape, max(capacity, _NO_CAPACITY))
    )
