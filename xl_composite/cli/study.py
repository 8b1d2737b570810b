"""`xl-composite study`: the parametric-study workbook of one column."""

import argparse
from pathlib import Path
from typing import Any

from xl_composite.cli.arguments import add_force
from xl_composite.cli.terminal import show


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


def run(options: argparse.Namespace) -> int:
    from xl_composite.jobs.study import INPUTS, study

    return show(study(options.output, {name: getattr(options, name) for name in INPUTS}, force=options.force))
