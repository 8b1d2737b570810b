"""The words of section text, in any order, case or spacing, before they are checked against each other."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, lru_cache
from operator import itemgetter
from typing import Any, NamedTuple

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.sections import catalogue, grades, spellings
from xl_composite.text import Msg, later

LONGEST_TEXT = 500
TUBES = ("CHS", "SHS", "RHS")
KIND_WORDS = {
    "pec": "PEC", "fec": "FEC", "rc": "RC", "ba": "RC", "cft": "CFT", "cfst": "CFT", "filled": "CFT",
    "rempli": "CFT", "steel": "STEEL", "acier": "STEEL", "chs": "CHS", "shs": "SHS", "rhs": "RHS",
    "prop": "PROP",
}  # fmt: skip
# name: least, greatest, unit. Outside these a value is a slip of unit or of typing.
VALUES = {
    "u": (1, 500, "mm"),
    "u1": (1, 500, "mm"),
    "u2": (1, 500, "mm"),
    "r": (0, 2500, "mm"),
    "fy": (100, 1000, "MPa"),
    "fck": (5, 200, "MPa"),
    "fsk": (200, 1000, "MPa"),
    "Ea": (170_000, 230_000, "MPa"),
    "Es": (170_000, 230_000, "MPa"),
    "Ecm": (10_000, 55_000, "MPa"),
    "A": (50, 10**6, "mm²"),
    "Iy": (10**3, 10**13, "mm⁴"),
    "Iz": (10**3, 10**13, "mm⁴"),
    "Wy": (100, 10**10, "mm³"),
    "Wz": (100, 10**10, "mm³"),
    "It": (100, 10**13, "mm⁴"),
    "Iw": (0, 10**18, "mm⁶"),
    "Av": (20, 10**6, "mm²"),
    "t": (1, 500, "mm"),
    "class": (1, 4, ""),
    "dp": (1, 200, "mm"),
    "lp": (0.01, 3, "W/mK"),
    "rhop": (10, 3000, "kg/m³"),
    "cp": (100, 5000, "J/kgK"),
}
_PLACES = {name: place for place, name in enumerate(VALUES)}
_VALUE_NAMES = {name.lower(): name for name in VALUES}
PROTECTION_VALUES = ("dp", "lp", "rhop", "cp")
PROTECTION_WORDS = {"box": "BOX", "caisson": "BOX", "contour": "CONTOUR"}
PROPERTIES = {"A": 2, "Iy": 4, "Iz": 4, "Wy": 3, "Wz": 3, "It": 4, "Iw": 6, "Av": 2}
"""Each with its power of length, since it may be typed in cm as catalogues print it."""
_LIKE_O = "φϕ⌀∅ф"
BAR_SIGN = f"(?:[ø{_LIKE_O}]|ha|h|t|phi)"
NO_BARS = ("none", "aucune", "sans")
TO_SIZE = later("To have it chosen, run xl-composite size.")


class BarWord(NamedTuple):
    n: int
    d: float
    position: tuple[float, float] | None = None

    def __str__(self) -> str:
        at = "({};{})".format(*map(cells.text, self.position)) if self.position else ""
        return f"{self.n}Ø{cells.text(self.d)}{at}"


class ProfileWord(NamedTuple):
    family: str
    """A catalogue family, a tube's, or I for a profile given by its plates."""
    sizes: tuple[float, ...]

    def __str__(self) -> str:
        return self.family + _by(self.sizes)


def _by(sizes: tuple[float, ...]) -> str:
    return "x".join(map(cells.text, sizes))


@lru_cache(maxsize=1024)
def _assigned(*values: tuple[str, float]) -> tuple[list[str], list[str]]:
    """In their usual order: the section's own, and those of its protection."""
    own, of_protection = list[str](), list[str]()
    for name, value in sorted(values, key=lambda pair: _PLACES[pair[0]]):
        (of_protection if name in PROTECTION_VALUES else own).append(f"{name}={cells.text(value)}")
    return own, of_protection


@dataclass
class Words:
    kind: str | None = None
    profile: ProfileWord | None = None
    size: tuple[float, ...] | None = None
    """The concrete's depth and width, or its diameter."""
    cold_formed: bool = False
    steel: int | None = None
    concrete: int | None = None
    bar_grade: int | None = None
    bars: list[BarWord] = field(default_factory=list)
    curves: tuple[str, ...] | None = None
    """The buckling curve about both axes, or those about y and z."""
    values: dict[str, float] = field(default_factory=dict)
    protection: str | None = None
    """How the fire protection is fitted. Its properties are among the `values`."""
    core: ProfileWord | None = None
    """An I-profile named beside a tube, which is then the `profile`."""

    def __str__(self) -> str:
        """The usual spelling, which reads back as the same words."""
        own, of_protection = _assigned(*self.values.items())
        parts = [
            self.kind if self.kind in ("PEC", "FEC", "RC", "PROP") else None,
            self.profile,
            self.size and ("D" * (len(self.size) == 1) + _by(self.size)),
            self.cold_formed and "CF",
            self.core,
            self.steel and f"S{self.steel}",
            self.concrete and f"C{self.concrete}/{grades.CONCRETE_CLASSES[self.concrete]}",
            self.bar_grade and f"B{self.bar_grade}",
            *self.bars,
            *own,
            self.curves and "curve=" + "/".join(self.curves),
            self.protection,
            *of_protection,
        ]
        return " ".join(map(str, filter(None, parts)))

    def set(self, name: str, value: Any, what: str) -> None:
        if getattr(self, name) not in (None, value):
            raise BadInput(Msg("The section text gives more than one {what}.", what=Msg(what)))
        setattr(self, name, value)


def _sizes(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split("x")))


def _value(words: Words, typed: str, number: str) -> None:
    name = _VALUE_NAMES[typed]
    low, high, unit = VALUES[name]
    value = float(number)
    if not low <= value <= high:
        raise BadInput(
            Msg(
                "{name} is {value}; it must be from {low} to {high}.",
                name=name,
                value=value,
                low=low,
                high=f"{high} {unit}".strip(),
            )
        )
    if words.values.setdefault(name, value) != value:
        raise BadInput(Msg("{name} is given twice.", name=name))


def _property(words: Words, typed: str, number: str, unit: str, power: str) -> None:
    name = next(name for name in PROPERTIES if name.lower() == typed)
    if int(power) != PROPERTIES[name]:
        raise _unknown(unit + power, f"{unit}{PROPERTIES[name]}")
    _value(words, typed, f"{float(number) * (10 if unit == 'cm' else 1) ** int(power):.12g}")


def _profile(words: Words, family: str, sizes: str) -> None:
    family = "".join(family.split()).replace("-", "").upper().replace("UK", "U")
    named = ProfileWord(family, _sizes(sizes))
    if words.profile and words.profile.family not in TUBES and family in TUBES:
        words.profile, words.core = named, words.profile
    else:
        is_inside = words.profile and words.profile.family in TUBES and family not in TUBES
        words.set("core" if is_inside else "profile", named, later("profile"))


def _steel(words: Words, grade: int) -> None:
    if grade not in grades.YIELD_STRENGTHS and grade not in (185, 500, 550, 620, 690, 890, 960):
        known = [f"S{known}" for known in grades.YIELD_STRENGTHS]
        raise _unknown(f"S{grade}", min(known, key=lambda name: abs(int(name[1:]) - grade)))
    words.set("steel", grade, later("steel grade"))


def _concrete(words: Words, cylinder: str, cube: str | None) -> None:
    if (fck := int(cylinder)) not in grades.CONCRETE_CLASSES:
        fck = min(grades.CONCRETE_CLASSES, key=lambda known: abs(known - int(cylinder)))
    if fck != int(cylinder) or (cube and int(cube) != grades.CONCRETE_CLASSES[fck]):
        raise _unknown(f"C{cylinder}/{cube}" if cube else f"C{cylinder}", str(Words(concrete=fck)))
    words.set("concrete", fck, later("concrete class"))


def _bar_grade(words: Words, grade: str) -> None:
    known = min(grades.BAR_GRADES, key=lambda known: abs(known - int(grade)))
    if known != int(grade):
        raise _unknown(f"B{grade}", f"B{known}")
    words.set("bar_grade", known, later("bar grade"))


def _bars(words: Words, n: str, d: str, y: str | None, z: str | None) -> None:
    position = (abs(float(y)), abs(float(z))) if y and z else None
    words.bars.append(BarWord(int(n), float(d), position))


def _unknown(word: str, near: str) -> BadInput:
    return BadInput(
        Msg("Unknown word '{word}' in the section text. Did you mean {near}?", word=word, near=near)
    )


_N = r"\d+(?:\.\d+)?"
_MM = r"(?:\s*mm)?"
_SIZES = rf"({_N}(?:\s*x\s*{_N})*){_MM}"
# Tried in this order, each on what the earlier ones left.
_PATTERNS: list[tuple[str, Callable[..., None]]] = [
    (rf"({'|'.join(PROPERTIES).lower()})\s*=\s*({_N}(?:e\+?\d+)?)\s*([cm]m)\^?(\d)", _property),
    (
        r"(?:curve|courbe)\s*=\s*((?:a0|[a-d])(?:/(?:a0|[a-d]))?)",
        lambda words, curves: words.set("curves", tuple(curves.split("/")), later("buckling curve")),
    ),
    (rf"(lp|rhop|cp)\s*=\s*({_N})\s*(?:w/\(?m[.· ]?k\)?|kg/m3|j/\(?kg[.· ]?k\)?)", _value),
    (r"classe\s*=\s*(\d)", lambda words, number: _value(words, "class", number)),
    (rf"({'|'.join(VALUES).lower()})\s*=\s*(-?{_N}(?:e\+?\d+)?)(?:\s*(?:mm|mpa|n/mm2))?", _value),
    (r"he\s*(\d+)[\s-]*([abm])", lambda words, size, series: _profile(words, "he" + series, size)),
    (r"ipe\s*(\d+)[\s-]*a", lambda words, size: _profile(words, "ipea", size)),
    # Ahead of the next, which would take the concrete's size in 356x368x202 UC 550x550.
    (
        rf"({_N}(?:\s*x\s*{_N}){{2}})\s*(uk?[cb])(?!\s*{_N}(?:\s*x\s*{_N}){{2}})",
        lambda words, sizes, family: _profile(words, family, sizes),
    ),
    (rf"(he[\s-]*[abm]|ipe(?:[\s-]*a)?|hd|uk?[cb]|[csr]hs|i)[\s-]*(?:ø\s*)?{_SIZES}", _profile),
    (
        rf"({_N}(?:\s*x\s*{_N}){{1,2}})\s*([csr]hs)",
        lambda words, sizes, family: _profile(words, family, sizes),
    ),
    (r"(?:fe\s*e|b)\s*(\d{3})[abc]?", _bar_grade),
    (
        r"s\s*(\d{3})(?:\s?(?:j[r02]|k2|[nm]l?))?h?(?:\s?\+(?:ar|[nm]))?",
        lambda words, grade: _steel(words, int(grade)),
    ),
    (
        r"(e\s*(?:24|28|36)|fe\s*(?:360|430|510))",
        lambda words, name: _steel(words, grades.OLD_STEEL_NAMES["".join(name.split())]),
    ),
    (r"c\s*(\d+)(?:\s*/\s*(\d+))?", _concrete),
    (rf"(\d+)\s*(?:x\s*)?{BAR_SIGN}\s*({_N}){_MM}(?:\s*\(\s*(-?{_N})\s*;\s*(-?{_N})\s*\))?", _bars),
    (
        rf"({_N}\s*x\s*{_N}){_MM}",
        lambda words, sizes: words.set("size", _sizes(sizes), later("concrete size")),
    ),
    (rf"[dø]\s*=?\s*({_N})", lambda words, d: words.set("size", _sizes(d), later("concrete size"))),
    (
        rf"({'|'.join(PROTECTION_WORDS)})",
        lambda words, fit: words.set("protection", PROTECTION_WORDS[fit], later("fire protection")),
    ),
    (r"cf", lambda words: setattr(words, "cold_formed", True)),
    (rf"({'|'.join(KIND_WORDS)})", lambda words, kind: words.set("kind", KIND_WORDS[kind], later("kind"))),
]
_PROFILE = [keep for _, keep in _PATTERNS].index(_profile)
_SPELLINGS = str.maketrans({"×": "x", "*": "x", "−": "-", "–": "-"} | dict.fromkeys(_LIKE_O, "ø"))
_USUAL_WORD = (
    rf"pec|fec|rc|cf|(?:i|he[abm]|ipe|hd|uc|ub|[csr]hs){_N}(?:x{_N})*|{_N}x{_N}|[sb]\d{{3}}|c\d\d/\d\d"
    rf"|\d+(?:ø|ha){_N}|(?:u[12]?|r|fy|fck)={_N}"
)
"""One that needs no respelling, and means the same whatever other such words stand beside it."""


@cache
def _whole_words() -> list[re.Pattern[str]]:
    return [re.compile(rf"(?<![\w.ø/])(?:{pattern})(?![\wø/(]|\.\d)", re.A) for pattern, _ in _PATTERNS]


@lru_cache(maxsize=4096)
def _usual(word: str) -> tuple[int, tuple[str, ...]] | None:
    """Its place in `_PATTERNS`, and what that finds in it."""
    if re.fullmatch(_USUAL_WORD, word, re.A):
        # Only profiles differ much from row to row, and no earlier pattern takes a usual word of theirs.
        for place in (_PROFILE, *range(len(_PATTERNS))):
            if match := _whole_words()[place].fullmatch(word):
                return place, match.groups()
    return None


def read_words(text: str) -> Words:
    if len(text) > LONGEST_TEXT:
        raise BadInput(Msg("The section text is longer than {most} characters.", most=LONGEST_TEXT))
    # Word by word is several times quicker, as a schedule's sections share most of their words.
    typed = text.lower().split()
    usual = [*filter(None, map(_usual, typed))]
    if len(usual) < len(typed):
        return _read_whole(text)
    words = Words()
    for place, found in sorted(usual, key=itemgetter(0)):
        _PATTERNS[place][1](words, *found)
    return words


def _read_whole(text: str) -> Words:
    rest = " ".join(unicodedata.normalize("NFKC", text).lower().translate(_SPELLINGS).split())
    # A comma before a count of bars parts two words; any other between digits is a decimal point.
    rest = re.sub(rf"(?<=\d),(?=\d)(?!\d+{BAR_SIGN}\d)", ".", rest)
    rest = re.sub(r"(?<=\d)(?=s\d{3}|c\d\d|[a-z]+\d?=)", " ", rest)
    rest = whole = spellings.respelt(rest)
    words = Words()
    for whole_word, (_, keep) in zip(_whole_words(), _PATTERNS, strict=True):
        if matches := [*whole_word.finditer(rest)]:
            for match in matches:
                keep(words, *match.groups())
            # The bar keeps what was on either side of a word from being read as one.
            rest = whole_word.sub("|", rest)
    if left := [word for word in re.findall(r"[^\s|,;+]+", rest) if word != "-"]:
        series = spellings.other_series(whole)
        raise catalogue.lacking(series) if series else _not_understood(left[0])
    return words


def unsized(reason: Msg) -> BadInput:
    return BadInput(Msg("{first} {second}", first=reason, second=Msg(TO_SIZE)))


def _not_understood(word: str) -> BadInput:
    if "(" in word:
        return BadInput(Msg("Write a bar's position as 4Ø10(90;70), with a semicolon."))
    if word.upper() in catalogue.FAMILIES:
        example = catalogue.family(word.upper())[10].name
        return unsized(Msg("{family} needs a size, such as {example}.", family=word.upper(), example=example))
    if "?" in word or word == "auto":
        return unsized(Msg("'{word}' leaves part of the section open.", word=word[:40]))
    if word in NO_BARS:
        return BadInput(Msg("A section has no bars unless it names some: leave out '{word}'.", word=word))
    if word == "hf":
        return BadInput(Msg("A tube is hot-finished unless it says CF: leave out HF."))
    if word.startswith(("curve", "courbe")):
        return BadInput(Msg("Write the buckling curve as curve=c, or as curve=b/c for y and z."))
    if re.fullmatch(_N, word):
        return BadInput(
            Msg("The number {word} stands alone in the section text. Did you mean u={word}?", word=word)
        )
    if near := _slip_for(word):
        return _unknown(word[:40].upper(), near)
    said = Msg(
        "Unknown word '{word}' in the section text. A profile is named by its family and size: "
        "the families are {families}.",
        word=word[:40].upper(),
        families=[*catalogue.FAMILIES, *TUBES],
    )
    return BadInput(said)


def _slip_for(word: str) -> str | None:
    """Never a profile, and never other figures: a user who took the hint would check another column."""
    from difflib import get_close_matches

    name, equals, _ = word.partition("=")
    known = [
        *("PEC", "FEC", "RC", "PROP", "CF", "BOX", "CONTOUR"),
        *(f"{name}=" for name in VALUES),
        *(f"B{grade}" for grade in grades.BAR_GRADES),
        *(f"S{grade}" for grade in grades.YIELD_STRENGTHS),
        *(str(Words(concrete=fck)) for fck in grades.CONCRETE_CLASSES),
    ]
    figures = re.sub(r"\D", "", name)
    alike = {text.lower(): text for text in known if re.sub(r"\D", "", text) == figures}
    near = get_close_matches(name + equals, alike, n=1, cutoff=0.75 if figures else 0.6)
    return alike[near[0]] if near else None
