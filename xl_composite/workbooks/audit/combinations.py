"""The load combinations that a sheet doesn't follow, so that a checker can see why its own governs."""

import numpy as np

from xl_composite.rules.member import Actions, diagram
from xl_composite.schedule.checking import Outcomes
from xl_composite.schedule.fields import SCOPE
from xl_composite.sections import AXES, take
from xl_composite.text import Msg, tr
from xl_composite.units import scale
from xl_composite.workbooks.audit import grid
from xl_composite.workbooks.audit.notation import Maths, subscripted
from xl_composite.workbooks.audit.working import UTILISATION, Working
from xl_composite.workbooks.parts.verdicts import status_format

MOST_LISTED = 10
_FORCES = (("N_Ed", "kN"), ("M_y,1", "kN·m"), ("M_z,1", "kN·m"), ("V_y,Ed", "kN"), ("V_z,Ed", "kN"))


def write_combinations(working: Working, title: str, outcomes: Outcomes, row: int) -> None:
    """The worst of the row's cases, the refused ones first. Nothing if it has only one."""
    cases = np.flatnonzero((outcomes.cases.row == row) & outcomes.ran)
    if len(cases) < 2:
        return
    page, utilisation = working.page, outcomes.values["utilisation"]
    worst = cases[np.argsort(-np.nan_to_num(utilisation[cases], nan=np.inf), kind="stable")][:MOST_LISTED]
    aside = Msg("The worst {listed} of {count}, by the engine: not live", listed=len(worst), count=len(cases))
    working.heading(title, str(aside))
    page.put(grid.ABOUT, None, grid.COLUMN_HEAD)
    for column, (symbol, unit) in enumerate(_FORCES, grid.SYMBOL):
        page.put(column, Maths(f"{subscripted(symbol)}\n{unit}"), grid.COLUMN_HEAD)
    page.put(grid.VALUE, tr("Utilisation"), grid.COLUMN_HEAD)
    page.end_row(heads=True)
    actions: Actions = take(outcomes.cases.actions, worst)
    with np.errstate(all="ignore"):
        forces = np.broadcast_arrays(
            actions.N, *(diagram(actions, axis).M for axis in AXES), actions.Vy, actions.Vz
        )
    for at, case in enumerate(worst):
        page.put(grid.ABOUT, outcomes.cases.name[case], grid.TEXT, lined=True)
        for column, (values, (_, unit)) in enumerate(zip(forces, _FORCES, strict=True), grid.SYMBOL):
            page.put(column, values[at] / scale(unit), grid.SMALL_NUMBER.but(number_format="0.0"), lined=True)
        used = utilisation[case] if np.isfinite(utilisation[case]) else SCOPE
        style = grid.NUMBER.but(number_format=UTILISATION)
        if used is SCOPE:
            style = grid.NUMBER.but(size=7, number_format=status_format(SCOPE))
        page.put(grid.VALUE, used, style, lined=True)
        page.end_row(tied=True)
