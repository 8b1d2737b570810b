"""From the words of section text to a checked section."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.sections import catalogue, grades
from xl_composite.sections.bars import check_core, with_bars
from xl_composite.sections.given import given_section, is_given, stated_torsion
from xl_composite.sections.model import Kind, Section, Shape
from xl_composite.sections.protection import protection
from xl_composite.sections.words import TUBES, ProfileWord, Words, read_words, unsized
from xl_composite.text import Msg

SIDES = (20, 5000)
"""An outer size beyond these, in mm, is a slip of unit."""
THINNEST_CONCRETE = 100
_FORMS = {"CHS": "CHS d x t", "SHS": "SHS b x t", "RHS": "RHS h x b x t", "I": "I h x b x tw x tf"}
_BLANK = Section(Kind.STEEL, Shape.I)

Sizes = dict[str, float]


@lru_cache(maxsize=32_768)
def parse_section(text: str) -> Section:
    return build_section(read_words(text))


def build_section(words: Words) -> Section:
    if is_given(words):
        return given_section(words)
    if words.kind == "RC" and words.size and (said := _in_centimetres(words.size)):
        raise BadInput(said)
    words = _strong_axis_first(words)
    kind = _kind(words)
    if words.profile is None:
        shape, sizes = _concrete_alone(words)
    elif words.profile.family in TUBES:
        shape, sizes = _tube(words, words.profile)
    else:
        shape, sizes = Shape.I, _i_profile(words, words.profile)
    if kind is Kind.STEEL:
        sizes |= {"hc": 0, "bc": 0}
    numbers: dict[str, Any] = {name: np.float64(v) for name, v in (sizes | _strengths(words, sizes)).items()}
    stated = stated_torsion(words, kind)
    if "Ecm" in words.values:
        stated["Ecm"] = np.float64(words.values["Ecm"])
    s = _BLANK.but(
        kind=kind,
        shape=shape,
        **numbers,
        cold_formed=words.cold_formed,
        rolled=words.profile is not None and words.profile.family in catalogue.FAMILIES,
        stated=stated,
        text=str(words),
        protection=protection(words),
    )
    if words.core:
        s = replace(s, core=_core(words, words.core))
        check_core(s)
    return with_bars(s, words.bars, words.values) if words.bars else s


def _core(words: Words, named: ProfileWord) -> Section:
    """Of the tube's grade, with fy for its own thickness. `r=` is the tube's corner."""
    values = {name: value for name, value in words.values.items() if name in ("fy", "Ea")}
    return build_section(Words(profile=named, steel=words.steel, values=values))


def _in_centimetres(size: tuple[float, ...]) -> Msg | None:
    """French drawings give the concrete's size in cm."""
    said = Msg(
        "{size} looks like centimetres: section sizes are in mm, so write {meant}.",
        size=str(Words(size=size)),
        meant=str(Words(size=tuple(10 * side for side in size))),
    )
    return said if THINNEST_CONCRETE / 10 <= min(size) < THINNEST_CONCRETE else None


def is_turned(words: Words) -> bool:
    """Whether they name a rectangle by its smaller side first."""
    tube = words.profile.sizes if words.profile and words.profile.family == "RHS" else None
    sides = tube or (words.size if words.kind == "RC" else None) or ()
    return len(sides) > 1 and sides[0] < sides[1]


def _strong_axis_first(words: Words) -> Words:
    """A rectangle named by its width first is turned, so that y stays the strong axis."""
    if not is_turned(words):
        return words
    if any(bar.position for bar in words.bars) or words.values.keys() & {"u1", "u2"}:
        raise BadInput(Msg("Give the greater side first, so that the bars' positions are not in doubt."))
    if words.core:
        raise BadInput(
            Msg("Give the tube's greater side first: the web of the profile inside runs along it.")
        )
    if words.profile and words.profile.family == "RHS":
        b, h, *wall = words.profile.sizes
        return replace(words, profile=ProfileWord("RHS", (h, b, *wall)))
    return replace(words, size=tuple(sorted(words.size or (), reverse=True)))


def _kind(words: Words) -> Kind:
    has_concrete = words.concrete is not None or "fck" in words.values
    family = words.profile.family if words.profile else None
    is_tube = family in TUBES
    if family is None and words.kind != "RC":
        said = Msg("The section text needs a profile, such as HEB300 or CHS323.9x10, or the word RC.")
        raise unsized(said) if words.kind in (*TUBES, "CFT") else BadInput(said)
    suits = {
        None: True,
        "STEEL": not has_concrete,
        "RC": family is None,
        "PEC": not is_tube,
        "FEC": not is_tube,
        "CFT": is_tube,
        "RHS": family in ("RHS", "SHS"),
    }
    if not suits.get(words.kind, words.kind == family):
        raise BadInput(Msg("The kind {kind} doesn't go with the rest of the section text.", kind=words.kind))
    if not has_concrete and (
        words.kind in ("PEC", "FEC", "RC", "CFT") or words.bars or "Ecm" in words.values
    ):
        raise BadInput(Msg("The concrete has no default: give a class such as C30/37, or fck=."))
    if words.core and not has_concrete:
        raise BadInput(
            Msg(
                "A tube and a profile make one section only if the tube is filled: give a class such as C30/37."
            )
        )
    if words.size and words.kind not in ("FEC", "RC"):
        raise BadInput(Msg("Only FEC and RC sections take a concrete size."))
    if words.cold_formed and not is_tube:
        raise BadInput(Msg("CF applies to tubes only."))
    if not has_concrete:
        return Kind.STEEL
    if is_tube:
        return Kind.FILLED
    if words.kind is None:
        raise BadInput(Msg("Say how the profile is encased: PEC (partially) or FEC (fully)."))
    return Kind(words.kind)


def _check_sides(*sides: float) -> None:
    for side in sides:
        if not SIDES[0] <= side <= SIDES[1]:
            raise BadInput(Msg("A side of {side} is outside 20 to 5000: section sizes are in mm.", side=side))


def _malformed(profile: ProfileWord) -> BadInput:
    return BadInput(
        Msg(
            "{profile} is not a possible shape. Write it as {form}.",
            profile=str(profile),
            form=_FORMS[profile.family],
        )
    )


def _concrete_alone(words: Words) -> tuple[Shape, Sizes]:
    if not words.size:
        raise BadInput(Msg("RC needs its size, such as 500x220 or D400."))
    if words.steel or words.values.keys() & {"fy", "Ea", "r"}:
        raise BadInput(Msg("An RC section has no structural steel. Write the bars' grade as B400 or B500."))
    _check_sides(*words.size)
    return Shape.CIRCLE if len(words.size) == 1 else Shape.RECTANGLE, {
        "hc": words.size[0],
        "bc": words.size[-1],
    }


def _i_profile(words: Words, named: ProfileWord) -> Sizes:
    if named.family != "I":
        _, h, b, tw, tf, r = catalogue.profile(*named)
    elif len(named.sizes) == 4:
        (h, b, tw, tf), r = named.sizes, 0
        _check_sides(h, b)
        if not (1 <= tw < b / 2 and 1 <= tf < h / 2):
            raise _malformed(named)
    else:
        raise _malformed(named)
    r = words.values.get("r", r)
    if r > min(b - tw, h - 2 * tf) / 2:
        raise BadInput(Msg("A radius of {r} mm doesn't fit this section.", r=r))
    hc, bc = h, b
    if words.kind == "FEC":
        if not words.size or len(words.size) != 2:
            raise BadInput(Msg("FEC needs the concrete's depth and width, such as 450x450."))
        hc, bc = words.size
        _check_sides(hc, bc)
        if hc < h or bc < b:
            said = Msg("The concrete is smaller than the profile, which is {h} x {b} mm.", h=h, b=b)
            slip = _in_centimetres(words.size)
            raise BadInput(Msg("{first} {second}", first=said, second=slip) if slip else said)
    return {"h": h, "b": b, "tw": tw, "tf": tf, "r": r, "hc": hc, "bc": bc}


def _tube(words: Words, named: ProfileWord) -> tuple[Shape, Sizes]:
    *sides, t = named.sizes
    if len(sides) not in {"CHS": (1,), "SHS": (1, 2), "RHS": (2,)}[named.family]:
        raise _malformed(named)
    h, b = sides[0], sides[-1]
    _check_sides(h, b)
    if not 0.5 <= t < b / 2 or (named.family == "SHS" and h != b):
        raise _malformed(named)
    if named.family == "CHS":
        if "r" in words.values:
            raise BadInput(Msg("A circular tube has no corner radius: leave out r."))
        shape, r, r_i = Shape.CIRCLE, h / 2, h / 2 - t
    else:
        shape, (r, r_i) = Shape.RECTANGLE, _corner_radii(words, t)
        if r > b / 2 or r_i > b / 2 - t:
            raise BadInput(Msg("A radius of {r} mm doesn't fit this section.", r=r))
    return shape, {"h": h, "b": b, "tw": t, "tf": t, "r": r, "r_i": r_i, "hc": h - 2 * t, "bc": b - 2 * t}


def _corner_radii(words: Words, t: float) -> tuple[float, float]:
    """Outer and inner, for calculation: EN 10210-2 A.3 if hot-finished, EN 10219-2 B.3 if cold-formed."""
    if "r" in words.values:
        r = words.values["r"]
    elif words.cold_formed:
        r = t * (2 if t <= 6 else 2.5 if t <= 10 else 3)
    else:
        return 1.5 * t, t
    return r, max(r - t, 0)


def _strengths(words: Words, sizes: Sizes) -> dict[str, float]:
    values = words.values
    fy = values.get("fy", 0)
    if words.profile and not fy:
        if words.steel is None:
            raise BadInput(Msg("The steel has no default: give a grade such as S355, or fy=."))
        fy = grades.yield_strength(words.steel, max(sizes["tf"], sizes["tw"]))
    return {
        "grade": words.steel or 0,
        "fy": fy,
        "fck": values.get("fck", words.concrete or 0),
        "fsk": values.get("fsk", words.bar_grade or grades.DEFAULT_BAR_GRADE),
        "Ea": values.get("Ea", grades.E_STEEL),
        "Es": values.get("Es", grades.E_STEEL),
    }
