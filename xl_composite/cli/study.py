"""`xl-composite study`: the parametric-study workbook of one column."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xl_composite.cli.arguments import add_force
from xl_composite.errors import BadInput
from xl_composite.text import Msg

if TYPE_CHECKING:
    from xl_composite.workbooks.study.case import Case

# Belkada 4-8. Its program takes the profile as three plates.
THESIS_COLUMN = {
    "section": "PEC I350x300x10x17.5 fy=225 C30/37 4Ø30 u=50",
    "length": "4.2",
    "fire_length": "2.1",
    "axial": "2110",
    "ecc": "50",
    "code": "ENV",
}


def add_to(commands: Any) -> None:
    parser = commands.add_parser(
        "study",
        help="make the parametric-study workbook of a column in fire",
        description="Charts fire time against load level, slenderness, cover and eccentricity, and capacity "
        "against time by each method. Without --section it is the column of Belkada's thesis, under ENV.",
    )
    parser.add_argument("output", type=Path, metavar="OUT", help="the workbook to write (.xlsx)")
    parser.add_argument("--section", metavar="TEXT", help='such as "PEC HEB300 S355 C30/37 4Ø25 u=50"')
    parser.add_argument("--length", metavar="M", help="buckling length at normal temperature")
    parser.add_argument("--fire-length", metavar="M", help="buckling length in fire (default: the same)")
    parser.add_argument("--axial", metavar="KN", help="compression in fire")
    parser.add_argument("--ecc", metavar="MM", help="its eccentricity (default 0)")
    parser.add_argument("--axis", metavar="y|z", help="the axis that it bends about (default z)")
    parser.add_argument("--code", metavar="TEXT", help="EN (default) or ENV, with options")
    parser.add_argument("--permanent", metavar="SHARE", help="permanent share of the load (default 0.7)")
    add_force(parser)
    parser.set_defaults(run=run)


def _case(options: argparse.Namespace) -> "Case":
    import numpy as np

    from xl_composite.udfs import parameters as p
    from xl_composite.workbooks.study.case import Case

    typed = {name: value for name, value in vars(options).items() if value is not None}
    if options.section is None:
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
    return Case(section, code, length, fire_length, N, e, p.AXIS.optional("z").read(options.axis), permanent)


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.outputs import keep_work
    from xl_composite.workbooks.parts.saving import save
    from xl_composite.workbooks.study import study_workbook

    if options.output.suffix.lower() != ".xlsx":
        raise BadInput(
            Msg("The study is a workbook: give a name that ends in .xlsx, and the column with --section.")
        )
    keep_work(options.output, force=options.force)
    save(study_workbook(_case(options)), options.output)
    print(Msg("Wrote {path}.", path=options.output))
    return 0
