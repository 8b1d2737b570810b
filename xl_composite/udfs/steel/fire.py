"""Worksheet functions for bare steel in the standard fire."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import at_most, warn
from xl_composite.rules.fire.steel import heating
from xl_composite.rules.fire.steel.member import BUCKLING, TOPIC, SteelInFire
from xl_composite.rules.member import Actions, Member
from xl_composite.sections import AXES, Section
from xl_composite.text import Msg, later
from xl_composite.trace import Num, plain, topic
from xl_composite.udfs import parameters as p
from xl_composite.udfs.fire import CATEGORY, FIRE_AXIAL
from xl_composite.udfs.registry import worksheet

_BOARDED = "HEB300 S355 BOX dp=15 lp=0.2 rhop=800 cp=1700"


def _centred(s: Section, code: Code, fire_length: Num, N: Num) -> SteelInFire:
    return SteelInFire(s, code, Member(fire_length), Actions(N), dict.fromkeys(AXES, fire_length))


@worksheet(
    CATEGORY,
    "Temperature of a steel section, unprotected or protected, with the standard fire on every side",
    *(p.SECTION, p.MINUTES),
    unit="°C",
    clause="EN 1993-1-2 4.2.5",
    limits="A profile or a tube of bare steel; 0 to 240 minutes.",
    example=(_BOARDED, 90),
)
def THETA_STEEL(s: Section, minutes: Num) -> Num:
    heating.check_outline(s)
    return heating.temperature(s, minutes)


@worksheet(
    CATEGORY,
    "Buckling resistance in fire of a steel column under a centred load, about the weaker axis",
    *(p.SECTION, p.FIRE_LENGTH, p.MINUTES, p.CODE),
    unit="kN",
    clause=BUCKLING,
    limits="Those of NPLRD and THETA_STEEL. A section that is class 4 in fire has no resistance above 350 °C.",
    example=(_BOARDED, 2, 90),
)
def NFIRD_STEEL(s: Section, fire_length: Num, minutes: Num, code: Code) -> Num:
    column, theta = _centred(s, code, fire_length, np.float64(1)), heating.temperature(s, minutes)
    N = column.within_class_4(theta, column.at(theta).Nb_Rd)
    warn(plain(N) == 0, Msg("In fire the section is class 4, and it is above 350 °C."))
    return N


@worksheet(
    CATEGORY,
    "Critical temperature of a steel column under a centred load",
    *(p.SECTION, p.FIRE_LENGTH, FIRE_AXIAL, p.CODE),
    unit="°C",
    clause="EN 1993-1-2 4.2.3.2, 4.2.3.6",
    limits="Those of NFIRD_STEEL, and a load that is carried at 20 °C. With moments, see theta_crit in a schedule.",
    example=("HEB300 S355", 2, 1800),
)
def THETA_CRIT(s: Section, fire_length: Num, N: Num, code: Code) -> Num:
    column = _centred(s, code, fire_length, N)
    used = topic(TOPIC, suffix=",20")(column.at)(np.float64(20)).utilisation
    hint = later("Take a stronger section.")
    at_most(used, 1, "", "The utilisation at 20 °C, by the rules for fire,", BUCKLING, hint=hint)
    return column.critical_temperature()


@worksheet(
    CATEGORY,
    "Section factor of a steel section: A_m/V with no shadow factor, or A_p/V if it is protected",
    p.SECTION,
    unit=heating.PER_METRE,
    clause="EN 1993-1-2 tables 4.2, 4.3",
    limits="A profile or a tube of bare steel, heated on every side.",
    example=("HEB300 S355",),
)
def SECTION_FACTOR(s: Section) -> Num:
    heating.check_outline(s)
    return heating.section_factor(s)
