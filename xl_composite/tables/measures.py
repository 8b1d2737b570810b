"""The units that a header or a units row may give."""

import re
import unicodedata
from enum import Enum, auto

_GRAVITY, _POUND = 9.80665, 4.4482216152605
_FORCES = {
    "n": 1e-3,
    "dan": 0.01,
    "kn": 1.0,
    "mn": 1000.0,
    **dict.fromkeys(("kg", "kgf"), _GRAVITY / 1000),
    **dict.fromkeys(("t", "tf", "tonf", "tonne", "tonnes"), _GRAVITY),
    **dict.fromkeys(("lb", "lbf", "lbs"), _POUND / 1000),
    **dict.fromkeys(("kip", "kips"), _POUND),
}
_LENGTHS = {"mm": 1e-3, "cm": 0.01, "dm": 0.1, "in": 0.0254, "ft": 0.3048} | dict.fromkeys(
    ("m", "metre", "metres", "meter", "meters"), 1.0
)
_MOMENTS = {force + length: _FORCES[force] * _LENGTHS[length] for force in _FORCES for length in _LENGTHS} | {
    "m" + force: _FORCES[force] for force in ("dan", "kn", "t")
}
_BY_UNIT = {
    "kN": _FORCES,
    "kN·m": _MOMENTS,
    "m": _LENGTHS,
    "mm": {word: 1000 * factor for word, factor in _LENGTHS.items()},
    "min": {"min": 1.0, "mn": 1.0, "mins": 1.0, "minutes": 1.0, "r": 1.0, "h": 60.0},
    "": {"%": 0.01},
}
_NO_UNIT = ("", "text", "texte", "unitless", "sansunite", "ratio")
_AMOUNTS = (*_FORCES, "m2", "m3", "cm2", "mm2", "kgm", "kgm3", "%")
"""A header such as Steel [t] is a quantity, and not the steel's grade."""

EXAMPLES = {
    "kN": "kN, MN, daN, N, t",
    "kN·m": "kN·m, MN·m, daN·m, N·mm, t·m",
    "m": "m, cm, mm",
    "mm": "mm, cm, m",
    "min": "min",
    "": "-",
}


def _word(typed: str) -> str:
    return re.sub(r"[^a-z0-9%]", "", unicodedata.normalize("NFKD", typed).lower())


def says_no_unit(typed: str) -> bool:
    return _word(typed) in _NO_UNIT


def factor_to(unit: str, typed: str) -> float | None:
    """What turns a number in the `typed` unit into `unit`; None if it isn't a unit of that kind."""
    # Without its stroke, kN/m would read as a moment.
    return None if "/" in typed.strip("/") else _BY_UNIT[unit].get(_word(typed))


def is_unit(typed: str) -> bool:
    return any(factor_to(unit, typed) for unit in _BY_UNIT)


def is_amount(typed: str) -> bool:
    return _word(typed) in _AMOUNTS


class Dimension(Enum):
    FORCE = auto()
    MOMENT = auto()
    MASS = auto()
    LENGTH = auto()
    SPREAD = auto()
    """A force over a length or an area."""
    STRESS = auto()
    AMOUNT = auto()
    """An area, a volume, a share, a time or the like."""


_MASSES = ("kg", "t", "tonne", "tonnes", "ton", "tons", "lb", "lbs")
_WHOLE = {
    **dict.fromkeys((*_MOMENTS,), Dimension.MOMENT),
    **dict.fromkeys((*_FORCES,), Dimension.FORCE),
    **dict.fromkeys(_MASSES, Dimension.MASS),
    **dict.fromkeys((*_LENGTHS, "ml"), Dimension.LENGTH),
    **dict.fromkeys(("kpa", "psf"), Dimension.SPREAD),
    **dict.fromkeys(("mpa", "gpa", "ksi", "psi", "bar", "bars", "nmm2"), Dimension.STRESS),
}
_AN_AMOUNT = re.compile(
    r"(?:[mcd]?m|in|ft)[2346]|sq(?:m|ft)|days?|jours?|weeks?|semaines?|\w*co2\w*|deg|kwh|pcs"
)
_BRACKETS = re.compile(r"[(\[{]\s*(?:in |en )?([^()\[\]{}]*)[)\]}]")
_MAY_BE_A_NAME = re.compile(r"[A-Z]\d?|[Nn]\W*|Lb|tf|in|psi|bars?|[MN][a-z]+|days?|jours?")
_LAST_WORD = re.compile(r"(?:^|(?P<said>\s(?:in|en)\s)|[\s_,])(?P<unit>[^\s_,]+(?: m\b)?)$")


def dimension(typed: str) -> Dimension | None:
    over, _, under = typed.strip("()[] /").partition("/")
    found = _WHOLE.get(_word(over))
    if not under:
        return found or (Dimension.AMOUNT if _AN_AMOUNT.fullmatch(_word(over)) else None)
    if _word(under) in ("mm2", "cm2") and found is Dimension.FORCE:
        return Dimension.STRESS
    if _word(under) in ("m", "ml", "m2", "ft", "ft2") and found in (Dimension.FORCE, Dimension.MOMENT):
        return Dimension.SPREAD
    if found is Dimension.MASS and _word(under) == "m2":
        return Dimension.SPREAD
    return Dimension.AMOUNT if found in (Dimension.MASS, Dimension.LENGTH) else None


def split_unit(header: str) -> tuple[str, str]:
    """The header without its unit, and the unit."""
    for match in reversed([*_BRACKETS.finditer(header)]):
        if dimension(match[1]):
            return f"{header[: match.start()]} {header[match.end() :]}".strip(), match[1]
    last = _LAST_WORD.search(header)
    if last and dimension(last["unit"]) and (last["said"] or not _MAY_BE_A_NAME.fullmatch(last["unit"])):
        return header[: last.start()].strip(), last["unit"]
    return header, ""


_IN_PROSE = re.compile(
    r"(?:\b(?:in|en)\s+|\b(?:units?|unit[ée]s?)\b\s*[:=]?\s*|[(\[]\s*(?=[\w.·-]+\s*[)\],;]))"
    r"(daN|MN|(?-i:N|t)|tf|tonf|tonnes?|tons?|kgf?|kips?)(?:[.·-]?m{1,2})?(?![\w/°'’-])",
    re.I,
)
_SOON_AFTER = (
    # Far from such words, MN may be someone's initials and t a thickness.
    re.compile(
        r"(?i:\b(?:loads?|forces?|charges?|efforts?)\b).{0,20}?\b(daN|MN|tonnes|kips?|(?<=en )T)(?![\w/])"
    ),
    re.compile(
        r"(?i:\b(?:units?|unit[ée]s?)\b).{0,20}?[\s,;/](daN|MN|N|[tT]|tonf|tonnes|kgf|kips?)(?![\w°'’=]|/\w| =)"
    ),
)


def other_force_unit(prose: str) -> str | None:
    """The unit in a title or a note such as 'Loads in daN', unless it is kN."""
    prose = re.sub(r"(?<![\w×])(?<!\d )[x×] ?1[ ,]?000 ?kN", "in MN", prose)
    return next((match[1] for said in (_IN_PROSE, *_SOON_AFTER) if (match := said.search(prose))), None)
