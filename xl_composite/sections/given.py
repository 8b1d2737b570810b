"""Bare steel given by its properties: `PROP A=26.8cm2 Iy=418cm4 Iz=357cm4 fy=235 curve=c class=1`."""

import math
from dataclasses import replace

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.sections import grades
from xl_composite.sections.model import CURVES, Kind, Section, Shape
from xl_composite.sections.protection import is_protected
from xl_composite.sections.words import PROPERTIES, Words
from xl_composite.text import Msg
from xl_composite.trace import Num

TORSION = ("It", "Iw")
"""These may also replace the values worked out for a bare profile or tube."""
_STATED = {"A": "Aa", "Iy": "Iay", "Iz": "Iaz", "Wy": "Way", "Wz": "Waz"}
_OWN = {*PROPERTIES, "t", "class"}


def is_given(words: Words) -> bool:
    return words.kind == "PROP" or (words.profile is None and "A" in words.values)


def stated_torsion(words: Words, kind: Kind) -> dict[str, Num]:
    """For a section with an outline, which has no use for the other properties."""
    allowed = TORSION if kind is Kind.STEEL else ()
    misplaced = [name for name in words.values if name in _OWN and name not in allowed]
    if misplaced or words.curves:
        raise BadInput(
            Msg(
                "{name}= is for a section given by its properties (PROP), which has no profile.",
                name=[*misplaced, "curve"][0],
            )
        )
    return {name: np.float64(words.values[name]) for name in allowed if name in words.values}


def given_section(words: Words) -> Section:
    values = words.values
    if is_protected(words):
        raise BadInput(
            Msg("Fire protection needs the section's outline: give a profile or a tube, not PROP.")
        )
    others = words.profile or words.size or words.concrete or words.bars or words.bar_grade
    if (
        others
        or words.cold_formed
        or words.kind not in (None, "PROP", "STEEL")
        or values.keys() - _OWN - {"fy", "Ea"}
    ):
        raise BadInput(
            Msg("A section given by its properties is bare steel, with no profile, concrete or bars.")
        )
    missing = [f"{name}=" for name in ("A", "Iy", "Iz", "class") if name not in values]
    if missing or not words.curves:
        needed = missing if words.curves else [*missing, "curve="]
        raise BadInput(Msg("A section given by its properties also needs {words}.", words=needed))
    if values["class"] not in (1, 2, 3):
        raise BadInput(Msg("The class must be 1, 2 or 3: class 4 needs the section's walls."))
    _check_consistent(values)
    stated = {_STATED.get(name, name): value for name, value in values.items() if name in _OWN - {"t"}}
    stated |= {"curve_y": CURVES.index(words.curves[0]), "curve_z": CURVES.index(words.curves[-1])}
    return Section(
        Kind.STEEL,
        Shape.GIVEN,
        grade=np.float64(words.steel or 0),
        fy=np.float64(_yield_strength(words)),
        Ea=np.float64(values.get("Ea", grades.E_STEEL)),
        stated={name: np.float64(value) for name, value in stated.items()},
        text=str(replace(words, kind="PROP")),
    )


def _yield_strength(words: Words) -> float:
    if "fy" in words.values:
        return words.values["fy"]
    if words.steel is None or "t" not in words.values:
        raise BadInput(Msg("Give fy=, or a grade with the greatest thickness, such as S235 t=8."))
    return grades.yield_strength(words.steel, words.values["t"])


def _check_consistent(values: dict[str, float]) -> None:
    """Bounds that every section meets, so that a slip of unit is caught."""
    A = values["A"]
    if values["Iz"] > values["Iy"]:
        raise BadInput(Msg("y is the strong axis, so Iy can't be less than Iz."))
    # No figure is more compact than a disc; a plastic modulus is at most A·i; and It is at most Iy + Iz.
    sound = {
        "A": A**2 <= 4 * math.pi * math.sqrt(values["Iy"] * values["Iz"]) * 1.02,
        "Iy": values["Iy"] <= A * 2500**2,
        "Wy": values.get("Wy", 0) <= math.sqrt(A * values["Iy"]),
        "Wz": values.get("Wz", 0) <= math.sqrt(A * values["Iz"]),
        "It": values.get("It", 0) <= 1.02 * (values["Iy"] + values["Iz"]),
        "Iw": values.get("Iw", 0) <= 2 * values["Iy"] * values["Iz"] / A,
        "Av": values.get("Av", 0) <= A,
    }
    for name, holds in sound.items():
        if not holds:
            raise BadInput(
                Msg(
                    "{name} is too great for the other properties: they are in mm unless written as 418cm4.",
                    name=name,
                )
            )
