"""The engine works in N and mm. Each unit that a user sees is a power of ten of those."""

_POWERS = {"m": 3, "kN": 3, "kN·m": 6, "kN·m²": 9, "cm²": 2, "cm⁴": 4, "m²": 6, "%": -2, "‰": -3, "m⁻¹": -3}


def power(unit: str) -> int:
    """The power of ten from `unit` to the engine's: 3 for kN, 0 for mm, MPa, kN/m, min or °C."""
    return _POWERS.get(unit, 0)


def scale(unit: str) -> float:
    """One `unit` in the engine's units."""
    return 10.0 ** power(unit)
