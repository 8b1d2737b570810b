"""Worksheet functions for a reinforced concrete tie, to BAEL 91."""

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import at_least
from xl_composite.rules.concrete import tension
from xl_composite.rules.concrete.section import steel_area
from xl_composite.sections import Section
from xl_composite.text import Msg, later
from xl_composite.trace import Num, least, step
from xl_composite.udfs import parameters as p
from xl_composite.udfs.concrete import CATEGORY, CODE, OUTLINE, SECTION
from xl_composite.udfs.registry import worksheet

_LOADS = (
    p.number("tension", "N_u", "kN", "Factored tension, positive"),
    p.number("service", "N_ser", "kN", "Tension in service, G + Q"),
    p.choice(
        "cracking",
        "harmful, very harmful or harmless",
        tension.CRACKING,
        dict(zip(("préjudiciable", "très préjudiciable", "peu préjudiciable"), tension.CRACKING, strict=True))
        | dict(zip(("fp", "ftp", "fpp"), tension.CRACKING, strict=True)),
    ),
    CODE,
)
_FIELD = later(
    "Centred tension; high-bond bars; fc28 up to 60 MPa; fe from 330 to 500 MPa. Laps are not checked."
)
_OUTLINE = "RC 220x220 C25/30 B400"


@worksheet(
    CATEGORY,
    "Steel required in a tie: for strength, for cracking and against brittleness",
    *(OUTLINE, *_LOADS),
    unit="mm²",
    clause=tension.CLAUSE,
    limits=_FIELD,
    example=(_OUTLINE, 210, 150, "harmful"),
)
def BAEL_AS_TENSION(s: Section, Nu: Num, Nser: Num, cracking: str, code: Code) -> Num:
    return tension.steel_required(tension.needs(s, code, Nu, Nser, cracking))


@worksheet(
    CATEGORY,
    "Utilisation of a tie's bars; above 1 it fails",
    *(SECTION, *_LOADS),
    clause=tension.CLAUSE,
    limits=_FIELD,
    example=(f"{_OUTLINE} 4Ø16 u=40", 210, 150, "harmful"),
)
def BAEL_TENSION(s: Section, Nu: Num, Nser: Num, cracking: str, code: Code) -> Num:
    required = tension.steel_required(tension.needs(s, code, Nu, Nser, cracking))
    if not s.bars:
        raise OutOfScope(Msg("The section has no bars: BAEL_AS_TENSION gives the area that it needs."))
    if cracking != "harmless":
        # In a batch, a section with fewer bars is padded with groups of none.
        thinnest = least(*(bars.d + 60 * (bars.n == 0) for bars in s.bars))
        at_least(thinnest, 6 if cracking == "harmful" else 8, "mm", "The thinnest bar", "BAEL 91 A.4.5,3")
    return step("U_t", required / steel_area(s), "", "Steel required over the steel provided", tension.CLAUSE)
