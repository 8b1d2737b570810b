"""Worksheet functions of the advanced fire model. Its analysis is imported when one is first called."""

from typing import TYPE_CHECKING

import numpy as np

from xl_composite.codes import Code
from xl_composite.limits import Findings, at_least
from xl_composite.rules.fire.advanced import field
from xl_composite.rules.member import DEFAULT_PERMANENT, eccentric_load
from xl_composite.sections import Section
from xl_composite.text import later
from xl_composite.trace import Num, plain, step
from xl_composite.udfs import parameters as p
from xl_composite.udfs.fire import FIRE_AXIAL
from xl_composite.udfs.ranges import Limit
from xl_composite.udfs.registry import worksheet

if TYPE_CHECKING:
    from xl_composite.rules.fire.advanced.model import Model

CATEGORY = later("Columns, in fire, by the advanced model")
LOBBY_TUBE = "CHS323.9x8 S355 C30/37 8Ø20 u=43"
LIMITS = later(
    "Those of NPLRD; a braced frame; 0 to 240 minutes. Encased sections: at least 4Ø12. A tube with under 1 % of bars: "
    "at most 325 mm across if round and 305 if not, and 120 minutes. No furnace test is behind the model."
)
ECCENTRICITY = p.ECCENTRICITY.optional(0)
AXIS = p.AXIS.optional(
    "z", "The eccentricity's: y (strong) or z (weak). The column may buckle in either plane."
)
MOST_COLUMNS = Limit(10_000, grids_only=False)


def _model(s: Section, code: Code, length: Num, N: Num, e: Num, axis: str) -> "Model":
    from xl_composite.rules.fire.advanced.model import Model, Posed

    return Model(Posed(s, code, length, length, eccentric_load(N, e, axis, DEFAULT_PERMANENT)))


def _passed_on(findings: Findings) -> np.bool_:
    findings.pass_on()
    findings.pass_on_warnings(True)
    valid: np.bool_ = plain(findings.valid)
    return valid


@worksheet(
    CATEGORY,
    "Resistance in fire of any composite column, by heat transfer and non-linear analysis",
    *(p.SECTION, p.FIRE_LENGTH, p.MINUTES, ECCENTRICITY, AXIS, p.CODE),
    unit="kN",
    clause=field.CLAUSE,
    limits=LIMITS,
    example=(LOBBY_TUBE, 3.5, 60),
    most_results=MOST_COLUMNS,
)
def NFIRD_ADV(s: Section, fire_length: Num, minutes: Num, e: Num, axis: str, code: Code) -> Num:
    with Findings() as findings:
        field.check_time(s, minutes)
        field.check_field(s, code)
    if not (valid := _passed_on(findings)).any():
        return np.nan
    N = _model(s, code, fire_length, np.float64(1), e, axis).resistance(minutes, valid)
    return step("N_fi,Rd", N, "kN", "Resistance in fire by the advanced model", field.CLAUSE)


@worksheet(
    CATEGORY,
    "Minutes for which any composite column carries a load in the standard fire, by the advanced model, 0 to 240",
    *(p.SECTION, p.FIRE_LENGTH, FIRE_AXIAL, ECCENTRICITY, AXIS, p.CODE),
    unit="min",
    clause=field.CLAUSE,
    limits=LIMITS,
    example=(LOBBY_TUBE, 3.5, 1000),
    most_results=MOST_COLUMNS,
)
def FIRE_TIME_ADV(s: Section, fire_length: Num, N: Num, e: Num, axis: str, code: Code) -> Num:
    with Findings() as findings:
        field.check_heated(s, 0)
        field.check_field(s, code)
        at_least(N, 0, "kN", "The compression", field.CLAUSE)
    if not (valid := _passed_on(findings)).any():
        return np.nan
    return _model(s, code, fire_length, N, e, axis).fire_time(valid)


@worksheet(
    CATEGORY,
    "Temperature at a point of a composite section in the standard fire; a row of y against a column of z gives a map",
    *(p.SECTION, p.MINUTES),
    p.number("y", "y", "mm", "From the centre, across the width"),
    p.number("z", "z", "mm", "From the centre, along the depth"),
    p.CODE,
    unit="°C",
    clause="EN 1994-1-2 4.4.2",
    limits="A composite section; 0 to 240 minutes; a point in the section or in its protection.",
    example=(LOBBY_TUBE, 60, 0, 120),
    most_results=Limit(100_000, grids_only=False),
)
def FIRE_TEMP(s: Section, minutes: Num, y: Num, z: Num, code: Code) -> Num:
    from xl_composite.rules.fire.advanced.model import temperature

    with Findings() as findings:
        field.check_heated(s, minutes)
    if not (valid := _passed_on(findings)).any():
        return np.nan
    return temperature(s, code, minutes, y, z, valid)
