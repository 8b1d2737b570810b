"""The second example: the typical columns of a tower, with their sizes left for `size` to choose.

Ten storeys of offices on a braced frame stand on two concrete basements, beside a podium of three. Bays are
7.5 m by 6 m. An office floor weighs 5 kN/m² and carries 3; a concrete floor weighs 8.5, and carries 5 in the
lobby and 2.5 in the car park. The facade adds 4 kN/m. The moments stand for the eccentricity of the beams'
reactions, and in the basements for the slabs' own. A light plant room stands on the roof.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from xl_composite.schedule.loads import K_FI_END, K_FI_INTERMEDIATE
from xl_composite.text import Msg, tr
from xl_composite.workbooks.parts.example import NEW
from xl_composite.workbooks.parts.schedule_sheets import TEMPLATE_FIELDS, Inputs, written_language

Cells = dict[str, object]

_BASEMENTS, _STOREYS, _PODIUM = 2, 10, 3
_BASEMENT, _LOBBY, _OFFICE, _PLANT_ROOM = 3.2, 5.4, 3.5, 3.0
"""Heights in m."""
_FACADE = 4


class _Stack(NamedTuple):
    name: str
    area: float
    """Of floor, in m²."""
    facade: float
    """In m."""
    above_ground: Cells
    basement: str
    """The concrete's size, as far as the car park fixes it."""
    My: float = 0
    Mz: float = 0
    storeys: int = _STOREYS
    lobby: Cells | None = None
    plant_room: Cells | None = None


def _tube(profile: str, bars: str, fire: str) -> Cells:
    return {"kind": profile[:3], "profile": profile, "concrete": "C40/50", "bars": bars, "fire": fire}


def _encased(kind: str, bars: str = "?") -> Cells:
    return {"kind": kind, "profile": "HEB", "concrete": "C30/37", "bars": bars, "fire": "R90"}


_BOARDED: Cells = {"profile": "HEA", "extra": "BOX dp=? lp=0.2 rhop=800 cp=1700", "fire": "R60"}
_BARE: Cells = {"profile": "SHS", "fire": "R15"}
_PLAIN = _tube("CHS", "-", "R60")
_STACKS = (
    _Stack("A1", 11, 7, _encased("FEC", "4Ø?"), "?", My=12, Mz=8),
    _Stack("A2", 22, 7.5, _encased("FEC"), "350x?", Mz=20, plant_room=_BARE),
    _Stack("B1", 22, 6, _encased("PEC", "4Ø?"), "350x?", My=30, plant_room=_BARE),
    _Stack("B2", 45, 0, _encased("FEC"), "?", plant_room=_BOARDED),
    _Stack("C2", 34, 0, _encased("FEC"), "450x?", My=15, plant_room=_BOARDED),
    _Stack("D1", 11, 7, _PLAIN, "D?", storeys=_PODIUM, lobby=_tube("CHS244.5", "?", "R60")),
    _Stack("D2", 22, 6, _PLAIN, "D?", storeys=_PODIUM, lobby=_tube("CHS273x6.3", "?", "R90")),
)


def tower() -> Inputs:
    """In the current language."""
    names = {
        **{-number: str(Msg("Basement {number}", number=number)) for number in range(_BASEMENTS, 0, -1)},
        0: tr("Ground"),
        **{number: str(Msg("L{number}", number=number)) for number in range(1, _STOREYS)},
        _STOREYS: tr("Roof"),
    }
    levels = accumulate(map(_height, names), initial=-_BASEMENTS * _BASEMENT)
    storeys = [(name, round(level, 2)) for name, level in zip(names.values(), levels, strict=False)]
    rows = [
        {"column": stack.name, "storey": names[storey], "length": _height(storey), **cells}
        for stack in _STACKS
        for storey, cells in _rows(stack)
    ]
    return Inputs(
        replace(NEW, project=tr("Ten-storey tower, to be sized (example)"), language=written_language()),
        storeys[::-1],
        {name: [row.get(name) for row in rows] for name in TEMPLATE_FIELDS},
    )


def _height(storey: int) -> float:
    return _BASEMENT if storey < 0 else {0: _LOBBY, _STOREYS: _PLANT_ROOM}.get(storey, _OFFICE)


def _loads(stack: _Stack, G: float, Q: float, *, clad: bool) -> Cells:
    """Of the floor that a storey's columns carry, from kN/m²."""
    return {"G": round(G * stack.area + _FACADE * stack.facade * clad), "Q": round(Q * stack.area)}


def _moments(My: float, Mz: float, carry_over: float) -> Cells:
    ends = {"My_top": My, "My_bot": My * carry_over, "Mz_top": Mz, "Mz_bot": Mz * carry_over}
    return {name: moment for name, moment in ends.items() if moment}


def _rows(stack: _Stack) -> Iterator[tuple[int, Cells]]:
    """From the top down."""
    if stack.plant_room:
        yield (
            _STOREYS,
            {"steel": "S355", **stack.plant_room, **_loads(stack, 1.5, 1, clad=False), "My_top": 8},
        )
    for storey in range(stack.storeys - 1, -1, -1):
        at_an_end = storey in (0, stack.storeys - 1)
        cells = stack.lobby if stack.lobby and not storey else stack.above_ground
        moments = _moments(stack.My, stack.Mz, -1 if storey else -0.5)
        cells = {"steel": "S355", **cells, **_loads(stack, 5, 3, clad=True), **moments}
        yield storey, cells | {"k_fi": K_FI_END if at_an_end else K_FI_INTERMEDIATE}
    for storey in range(-1, -_BASEMENTS - 1, -1):
        cells = {"kind": "RC", "profile": stack.basement, "concrete": "C35/45", "bars": "?", "fire": "R120"}
        loads = _loads(stack, 8.5, 5 if storey == -1 else 2.5, clad=False)
        yield storey, cells | loads | _moments(25 + stack.My, 15 + stack.Mz, -0.5) | {"k_fi": K_FI_END}
