"""The parametric-study workbook of one column."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.jobs.outputs import check_output
from xl_composite.jobs.summary import Stages, Summary, silent
from xl_composite.text import Msg, tr
from xl_composite.udfs import parameters as p
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.study import study_workbook
from xl_composite.workbooks.study.case import Case

INPUTS = ("section", "length", "fire_length", "axial", "ecc", "axis", "code", "permanent")
# Belkada 4-8. Its program takes the profile as three plates.
THESIS_COLUMN: dict[str, object] = {
    "section": "PEC I350x300x10x17.5 fy=225 C30/37 4Ø30 u=50",
    "length": "4.2",
    "fire_length": "2.1",
    "axial": "2110",
    "ecc": "50",
    "code": "ENV",
}


def study(
    output: Path,
    column: Mapping[str, object] | None = None,
    *,
    force: bool = False,
    progress: Stages = silent,
) -> Summary:
    """`column` has any of `INPUTS`, as cells hold them. With no section, the rest are the thesis's."""
    if output.suffix.lower() != ".xlsx":
        raise BadInput(
            Msg("The study is a workbook: give a name that ends in .xlsx, and the column with --section.")
        )
    check_output(output, force=force)
    progress(tr("Checking"))
    workbook = study_workbook(_case(column or {}))
    progress(tr("Writing"))
    save(workbook, output)
    return Summary([str(Msg("Wrote {path}.", path=output))], output)


def _case(column: Mapping[str, object]) -> Case:
    if unknown := column.keys() - INPUTS:
        raise TypeError(f"not inputs of a study: {sorted(unknown)}")
    typed = {name: value for name, value in column.items() if value is not None}
    if "section" not in typed:
        typed = THESIS_COLUMN | typed
    if missing := [f"--{name}" for name in ("length", "axial") if name not in typed]:
        raise BadInput(Msg("With --section, also give {options}.", options=missing))
    typed.setdefault("fire_length", typed["length"])
    axial = p.number("axial", "N_fi,Ed", "kN", "Compression in fire", 1, 1e6)
    length, fire_length, N, e, permanent = (
        np.float64(parameter.read(typed.get(parameter.name)))
        for parameter in (p.LENGTH, p.FIRE_LENGTH, axial, p.ECCENTRICITY.optional(0), p.PERMANENT)
    )
    if fire_length > length:
        raise BadInput(
            Msg("The fire length is above the cold one, and the fire methods cover braced frames only.")
        )
    section, code = p.SECTION.read(typed["section"]), p.CODE.read(typed.get("code"))
    return Case(
        section, code, length, fire_length, N, e, p.AXIS.optional("z").read(typed.get("axis")), permanent
    )
