"""What a row leaves open: its profile, its concrete size, its bars or their cover."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from xl_composite import cells
from xl_composite.errors import BadInput, OutOfScope, Refusal
from xl_composite.schedule.fields import SECTION_PARTS
from xl_composite.schedule.rows import section_text
from xl_composite.sections import Kind, Section, catalogue, parse_section
from xl_composite.sections.compose import compose
from xl_composite.sections.parse import THINNEST_CONCRETE, build_section
from xl_composite.sections.spellings import other_series, respelt
from xl_composite.sections.words import (
    BAR_SIGN,
    LONGEST_TEXT,
    NO_BARS,
    PROPERTIES,
    TUBES,
    VALUES,
    BarWord,
    ProfileWord,
    Words,
    read_words,
)
from xl_composite.sizing import series
from xl_composite.sizing.series import Size
from xl_composite.text import Msg, later

CELLS = ("section", *SECTION_PARTS)
COVERS = ("u", "u1", "u2")
BarSet = tuple[BarWord, ...]
THICKEST = VALUES["dp"][1]
"""While its thickness is open, protection is taken at the most that section text allows."""
OPEN_THICKNESS = re.compile(r"(?i)(?<![a-z])dp\s*=?\s*(?:\?|auto(?![a-z]))(?:\s*mm\b)?")

_NOT_SIZED = later(
    "A tube with a profile inside is checked but not sized: name the tube, the profile and any bars in full."
)
_BARS_TWICE = later("The section text gives its bars in more than one way: keep one.")
_ONE_SIZE = later(
    "? can't stand for that size alone. It may stand for a tube's wall, for one side of an RC section, "
    "or for the whole of a casing, which is rectangular."
)
_FAMILY = r"(?<![\w.])(he[\s-]*[abm]|ipe[\s-]*a|ipe|he|hd|uk?[cb]|[csr]hs)(?!\w)"
_SIZE_FOLLOWS = rf"[\s-]*ø?\d+(?![\d.]*\s*x?\s*{BAR_SIGN}\s*\d)"


class Outline(NamedTuple):
    """A section without its bars and materials."""

    profile: ProfileWord | None
    size: Size | None

    def section(self, words: Words) -> Section:
        return build_section(replace(words, profile=self.profile, size=self.size))


@dataclass(frozen=True, eq=False)
class Request:
    words: Words
    """What every candidate has: the kind, the materials, and the cover if it is given."""
    outlines: tuple[Outline, ...]
    bar_sets: tuple[BarSet, ...]
    outline_is_open: bool
    bars_are_open: bool
    thickness_is_open: bool = False

    @cached_property
    def sections(self) -> dict[Outline, Section]:
        """Without bars. An outline that can't be made is left out, unless they all are."""
        sections, refusals = {}, []
        for outline in self.outlines:
            try:
                sections[outline] = outline.section(self.words)
            except Refusal as refusal:
                refusals.append(refusal)
        if not sections:
            raise refusals[0]
        return sections

    @property
    def sample(self) -> Section:
        return next(iter(self.sections.values()))


class _Marks:
    """Takes the signs of what is open out of section text, leaving ordinary words."""

    def __init__(self, text: str) -> None:
        self.rest = re.sub(r"auto(?![a-z])", "?", " ".join(text.lower().replace("×", "x").split()))
        self.rest = respelt(self.rest)
        self.rest, self.thickness = OPEN_THICKNESS.subn(f" dp={THICKEST} ", self.rest)
        self.asked = "?" in self.rest
        self._take(r"\bu\s*=\s*\?|\?\s*x\s*\?|\b(?:bars|barres|armatures)\s*[=:]?(?=\s*\?)")
        self.no_bars = bool(self._take(rf"\b(?:{'|'.join(NO_BARS)})\b"))
        self.bars = self._take(
            rf"(?<![\w./])(?:(\d{{1,3}}) ?|\? ?)?{BAR_SIGN} ?\?|\? ?{BAR_SIGN} ?(\d{{1,2}})(?![\w.])"
        )
        self.round = bool(self._take(r"\bd\s*=?\s*\?"))
        is_rc = re.search(r"\b(?:rc|ba)\b", self.rest)
        self.sides = self._take(r"\b(\d+) ?x ?\?|\? ?x ?(\d+)\b") if is_rc else []
        if re.search(r"\? ?x ?\d", self.rest) or (self.round and self.sides):
            raise BadInput(Msg(_ONE_SIZE))
        self.last_size = bool(self._take(r"(?<=\d) ?x ?\?"))
        self._take(r"\?|(?<=[a-z])\*")
        self.families: list[str] = []

    def _take(self, pattern: str) -> list[re.Match[str]]:
        found = list(re.finditer(pattern, self.rest))
        self.rest = re.sub(pattern, " ", self.rest)
        return found

    def words(self) -> Words:
        with suppress(BadInput):
            return read_words(self.rest)
        # In IPE O 300, IPE is not a family to choose from.
        if name := other_series(self.rest):
            raise catalogue.lacking(name)
        for match in self._take(rf"{_FAMILY}(?!{_SIZE_FOLLOWS})(?:\s*(?:/|\bor\b|\bou\b))?"):
            name = re.sub(r"[\s-]", "", match[1]).upper().replace("UK", "U")
            self.families += ["HEA", "HEB", "HEM"] if name == "HE" else [name]
        return read_words(self.rest)


def _designation(profile: ProfileWord) -> Size:
    """SHS200x200 is the series SHS200, and RHS200x300 is RHS300x200."""
    sizes = profile.sizes
    if profile.family == "RHS" and len(sizes) == 2:
        return max(sizes), min(sizes)
    return sizes[1:] if profile.family == "SHS" and sizes[:1] == sizes[1:2] else sizes


def _series_of(named: ProfileWord, words: Words) -> list[ProfileWord]:
    """The profiles whose designation goes on from this one, as HD400x187 does from HD400."""
    if named.family not in (*catalogue.FAMILIES, *TUBES):
        return []
    start = _designation(named)
    return [
        profile
        for profile in series.profiles(named.family, words.cold_formed)
        if len(profile.sizes) > len(start) and profile.sizes[: len(start)] == start
    ]


def _open_profiles(words: Words, families: list[str]) -> list[ProfileWord]:
    """Empty if the text names its profile, or has none. What only stood for a family is taken out of `words`."""
    if named := words.profile:
        if families:
            raise BadInput(Msg("The section text gives both a family and a profile: keep one or the other."))
        if found := _series_of(named, words):
            return found
        if named.family in TUBES and len(_designation(named)) == 1 + (named.family == "RHS"):
            said = Msg(
                "{name} is not a standard size: give its exact size, its wall too, or the family alone.",
                name=str(named),
            )
            raise BadInput(said)
        # In FEC HEB 450x450 the numbers are the concrete's.
        if (
            words.kind != "FEC"
            or words.size
            or len(named.sizes) != 2
            or named.family not in catalogue.FAMILIES
        ):
            return []
        if named.family == "HD" and named.sizes[0] <= 400:
            return []
        families, words.size = [named.family], named.sizes
    if words.kind in TUBES and not families:
        families = [words.kind]
    if len({"CHS" if name == "CHS" else name in TUBES for name in families}) > 1:
        raise BadInput(Msg("Size one shape at a time: I profiles, circular tubes or rectangular tubes."))
    return [p for name in dict.fromkeys(families) for p in series.profiles(name, words.cold_formed)]


def _outlines(words: Words, marks: _Marks, profiles: list[ProfileWord]) -> list[Outline]:
    if words.kind == "RC" and not words.size and not words.profile and not profiles:
        given = next((float(match[1] or match[2]) for match in marks.sides), None)
        if given and given < THINNEST_CONCRETE:
            raise BadInput(Msg("A side of {side} mm looks like cm: sizes are in mm.", side=given))
        return [
            Outline(None, (side,) if marks.round else (max(side, given or side), min(side, given or side)))
            for side in map(float, series.CONCRETE_SIDES)
        ]
    if not profiles and not words.profile and words.kind != "RC":
        raise BadInput(
            Msg("The section text needs a profile, or a family to choose from, such as HEB or CHS.")
        )
    if words.concrete or "fck" in words.values:
        profiles = [
            p for p in profiles if p.family not in TUBES or p.sizes[-2] >= series.NARROWEST_FILLED
        ] or profiles
    named: list[ProfileWord | None] = [*profiles] if profiles else [words.profile]
    if words.kind != "FEC" or words.size:
        return [Outline(profile, words.size) for profile in named]
    bare = Words(values={"fy": 235})
    return [
        Outline(profile, size)
        for profile in named
        for s in [Outline(profile, None).section(bare)]
        for size in series.casings(float(s.h), float(s.b))
    ]


def _bar_sets(kind: Kind, marks: _Marks, words: Words) -> list[BarSet]:
    count, diameter = marks.bars[0].groups() if marks.bars else (None, None)
    sets = series.bar_sets(int(count) if count else None, float(diameter) if diameter else None)
    if covers := [words.values[name] for name in COVERS if name in words.values]:
        if len(covers) == 1 and "u" not in words.values:
            raise BadInput(Msg("Give both u1 and u2, or u alone."))
        sets = [bars for bars in sets if diameter or series.is_covered(bars.d, min(covers))]
    may_have_none = kind in (Kind.PEC, Kind.FILLED) and not count and not diameter
    return [()] * may_have_none + [(bars,) for bars in sets]


def _has_core(words: Words, families: list[str]) -> bool:
    """True for a filled tube beside an I-profile, whether each is named or left to be chosen."""
    named = [words.profile.family, *families] if words.profile else []
    return bool(words.core) or len({name in TUBES for name in named}) > 1


def _is_series(words: Words) -> bool:
    return any(named and _series_of(named, words) for named in (words.profile, words.core))


def _request(words: Words, marks: _Marks) -> Request | None:
    if _has_core(words, marks.families):
        has_cover = words.values.keys() & set(COVERS) and not words.bars
        if marks.families or marks.asked or has_cover or _is_series(words):
            raise OutOfScope(Msg(_NOT_SIZED))
        if not marks.thickness:
            return None
    profiles = _open_profiles(words, marks.families)
    # In FEC HEB 400x? the number is a side of the concrete, and must not be taken for HEB400.
    if words.kind == "FEC" and (marks.round or (marks.last_size and not profiles)):
        raise BadInput(Msg(_ONE_SIZE))
    if profiles and (own := [name for name in PROPERTIES if name in words.values]):
        raise BadInput(Msg("{names} can't hold for a whole family: name the profile.", names=own))
    outlines = _outlines(words, marks, profiles)
    outline_is_open = bool(profiles) or len(outlines) > 1
    common = replace(words, profile=None, size=None, bars=[])
    request = Request(
        common, tuple(outlines), (tuple(words.bars),), outline_is_open, False, bool(marks.thickness)
    )
    kind, has_cover = request.sample.kind, any(name in words.values for name in COVERS)
    if len(marks.bars) + bool(words.bars) + marks.no_bars > 1:
        raise BadInput(Msg(_BARS_TWICE))
    if kind is Kind.STEEL and (words.bars or marks.bars):
        raise BadInput(Msg("The concrete has no default: give a class such as C30/37, or fck=."))
    bars_unsaid = not words.bars and not marks.no_bars and kind is not Kind.STEEL
    if bars_unsaid and (outline_is_open or marks.asked or has_cover or kind in (Kind.FEC, Kind.RC)):
        return replace(request, bar_sets=tuple(_bar_sets(kind, marks, words)), bars_are_open=True)
    needs_cover = not has_cover and not all(bars.position for bars in words.bars)
    return request if outline_is_open or needs_cover or marks.asked or marks.thickness else None


@lru_cache(maxsize=4096)
def read_request(text: str) -> Request | None:
    """None for text that leaves nothing open."""
    if len(text) > LONGEST_TEXT:
        return None
    marks = _Marks(text)
    return _request(marks.words(), marks)


def reopened(s: Section) -> str:
    """A complete section as a request for its own family and any bars.

    Its concrete size stays, and so does a profile whose own fy or properties are given.
    """
    if s.core:
        return s.text
    words = read_words(s.text)
    family = words.profile.family if words.profile else ""
    values = {name: value for name, value in words.values.items() if name not in COVERS}
    if family not in (*catalogue.FAMILIES, *TUBES) or values.keys() & {"fy", *PROPERTIES}:
        return f"{replace(words, bars=[], values=values)} ?"
    return f"{replace(words, profile=None, bars=[], values=values)} {family}"


def says_no_bars(cell: object) -> bool:
    return cell is not None and not compose("", "", "", "", cells.text(cell), "", "")


def request_text(row: Sequence[object], cover_factor: float = 1) -> str:
    """From the cells of `CELLS`, like `section_text`, but keeping what they say of open bars or none."""
    named = dict(zip(CELLS, row, strict=True))
    for cell in row:
        cells.refuse_error(cell)
    no_bars = " none" * says_no_bars(named["bars"])
    cover_is_open = cells.text(named["cover"]).lower() in ("?", "auto")
    parts = {**named, "section": None, "cover": None if cover_is_open else named["cover"]}
    whole = cells.text(named["section"])
    if whole and named["profile"] is not None:
        return section_text(row, cover_factor) + no_bars
    with suppress(BadInput):
        if whole and parse_section(text := section_text(row, cover_factor)):
            return text + no_bars
    if named["bars"] is not None and _Marks(whole).words().bars:
        raise BadInput(Msg(_BARS_TWICE))
    if not whole or compose(*(cells.text(parts[name]) for name in SECTION_PARTS)):
        whole = f"{whole} {section_text(list(parts.values()), cover_factor)}".strip()
    return whole + " u=?" * cover_is_open + no_bars
