"""What the templates hold: nothing, or a six-storey office.

The office is a braced frame on grid lines A to E and 1 to 4, with bays of about 56 m². Its top storey is set
back to line C. B2 and B3 are the column of Belkada's thesis (3-3): five floors give it 3426 kN, and 2110 kN
in fire. The moments stand for the eccentricity of the beams' reactions on the facades. A2 and A3 stand in
the lobby, where the tubes are too slender for the tabulated data and pass by the advanced model.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from xl_composite.schedule.loads import K_FI_END, K_FI_INTERMEDIATE
from xl_composite.schedule.settings import Settings
from xl_composite.text import Msg, tr
from xl_composite.workbooks.parts.schedule_sheets import TEMPLATE_FIELDS, Inputs, written_language

NEW = Settings(advanced=True, rc="EC2")
"""A new schedule has the methods that a stored one must ask for."""
HEIGHTS = (4.2, 3.6, 3.6, 3.6, 3.6, 3.6)
STOREYS_A_LIFT = 2
SET_BACK = "AB"


class _Type(NamedTuple):
    """Stacks that are alike. Loads are those of one floor."""

    stacks: str
    kind: str
    lifts: tuple[str, str, str]
    """Profile and bars, from the ground up."""
    cover: float
    G: float
    Q: float
    My: float = 0
    Mz: float = 0
    fire: str = "R60"


_THESIS = _Type("B2 B3", "PEC", ("HEA360, 4Ø30", "HEA300, 4Ø25", "HEA240, 4Ø25"), 50, 352, 140)
_CORNER = ("HEB160 250x250, 4Ø12", "HEB140 220x220, 4Ø12", "HEB140 220x220, 4Ø12")
_CORE = ("HEB260 400x400, 4Ø20", "HEB220 350x350, 4Ø16", "HEB180 280x280, 4Ø16")
_SOUTH = ("RHS400x300x10, 8Ø20", "RHS350x250x10, 8Ø20", "RHS300x200x8, 4Ø20")
_LOBBY = ("CHS273x6.3, 8Ø20", "CHS244.5x6.3, 6Ø16", "CHS219.1x6.3, 4Ø16")
_TYPES = (
    _THESIS,
    _Type("A2 A3", "CHS", _LOBBY, 45, 170, 60, Mz=25),
    _Type("C2 C3", "PEC", ("HEB400, 4Ø32", "HEA300, 4Ø25", "HEA260, 4Ø16"), 50, 352, 140),
    _Type("D2 D3", "FEC", _CORE, 40, 380, 170, fire="R90"),
    _Type("A1 A4 E1 E4", "FEC", _CORNER, 30, 105, 35, My=18, Mz=12),
    _Type("B1 C1 D1", "PEC", ("HEA300, 4Ø25", "HEA260, 4Ø20", "HEA240, 4Ø25"), 50, 195, 70, My=45),
    _Type("B4 C4 D4", "RHS", _SOUTH, 40, 195, 70, My=35),
    _Type("E2 E3", "CHS", ("CHS323.9x8, 8Ø20", "CHS273x8, 6Ø20", "CHS244.5x8, 6Ø16"), 40, 190, 70, Mz=25),
)


def blank() -> Inputs:
    return Inputs(replace(NEW, language=written_language()), [], {name: [] for name in TEMPLATE_FIELDS})


def office() -> Inputs:
    """In the current language."""
    names = [tr("Ground"), *(str(Msg("L{number}", number=number)) for number in range(1, len(HEIGHTS)))]
    storeys = [(name, round(sum(HEIGHTS[:storey]), 2)) for storey, name in enumerate(names)]
    types = {stack: kind for kind in _TYPES for stack in kind.stacks.split()}
    rows = [row for stack in sorted(types) for row in _rows(stack, types[stack], names)]
    return Inputs(
        replace(NEW, project=tr("Six-storey office (example)"), language=written_language()),
        storeys[::-1],
        {name: [row.get(name) for row in rows] for name in TEMPLATE_FIELDS},
    )


def _rows(stack: str, of: _Type, storey_names: list[str]) -> Iterator[dict[str, object]]:
    top = len(HEIGHTS) - (2 if stack[0] in SET_BACK else 1)
    for storey in range(top, -1, -1):
        profile, bars = of.lifts[storey // STOREYS_A_LIFT].split(", ")
        # The thesis takes its ground storey as fixed at both ends in fire.
        at_an_end = storey == top or (storey == 0 and of is not _THESIS)
        carry_over = -1 if storey else -0.5
        yield {
            "column": stack,
            "storey": storey_names[storey],
            "kind": of.kind,
            "profile": profile,
            "steel": "S235" if of is _THESIS else "S355",
            "concrete": "C40/50" if of.kind in ("CHS", "RHS") else "C30/37",
            "bars": bars,
            "cover": of.cover,
            "length": HEIGHTS[storey],
            "G": of.G,
            "Q": of.Q,
            "My_top": of.My or None,
            "My_bot": of.My * carry_over or None,
            "Mz_top": of.Mz or None,
            "Mz_bot": of.Mz * carry_over or None,
            "fire": of.fire,
            "k_fi": K_FI_END if at_an_end else K_FI_INTERMEDIATE,
        }
