"""Rolled I and H profiles, by their dimensions in mm (EN 10365; BS 4-1 for UC and UB)."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from xl_composite.errors import BadInput
from xl_composite.text import Msg

FAMILIES = ("IPE", "IPEA", "HEA", "HEB", "HEM", "HD", "UC", "UB")


class Profile(NamedTuple):
    name: str
    h: float
    b: float
    tw: float
    tf: float
    r: float


@cache
def profiles() -> dict[str, Profile]:
    lines = Path(__file__).with_name("profiles.csv").read_text(encoding="utf-8").split()[1:]
    rows = (line.split(",") for line in lines)
    return {name: Profile(name, *map(float, sizes)) for name, *sizes in rows}


def family(name: str) -> list[Profile]:
    """The profiles of one family, such as HEB."""
    return [profile for profile in profiles().values() if re.match(rf"{name}\d", profile.name)]


def _designation(name: str) -> list[float]:
    return [float(number) for number in re.findall(r"[\d.]+", name)]


def profile(family_name: str, numbers: tuple[float, ...]) -> Profile:
    name = family_name + "x".join(f"{number:g}" for number in numbers)
    if name in profiles():
        return profiles()[name]
    meant = [other.name for other in family(family_name) if _is_short_for(numbers, _designation(other.name))]
    if len(meant) == 1:
        raise BadInput(
            Msg("There is no profile {name} in the catalogue. Did you mean {near}?", name=name, near=meant[0])
        )
    if any(other.name.startswith(f"{name}x") for other in family(family_name)):
        raise BadInput(Msg("{name} is a series of profiles: give the whole name, with its mass.", name=name))
    raise lacking(name)


def _is_short_for(typed: tuple[float, ...], whole: list[float]) -> bool:
    """The same profile with its mass rounded, or with its width left out, as in UC203x46."""
    same_size = list(typed[:-1]) in (whole[:-1], whole[:1])
    return len(typed) > 1 and len(whole) > 1 and same_size and abs(typed[-1] - whole[-1]) < 1


def lacking(name: str) -> BadInput:
    """No neighbour is offered: it would be another column."""
    said = Msg(
        "There is no profile {name} in the catalogue. Check the name, or give an I or H profile by its plates in mm "
        "(I h x b x tw x tf, with r= for its fillets), a tube as CHS, SHS or RHS in mm, "
        "and any other shape by its properties (PROP).",
        name=name[:40],
    )
    return BadInput(said)
