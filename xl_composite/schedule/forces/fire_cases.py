"""Whether the lines that are taken for combinations in fire are those, and all of those."""

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.schedule.forces import names
from xl_composite.schedule.forces.roles import LOADS, Role, listing
from xl_composite.schedule.forces.selecting import COLD, Selection
from xl_composite.schedule.settings import Settings
from xl_composite.text import Msg
from xl_composite.units import scale

_LEAST_OF_DEAD, _SLIGHT_FORCE = 0.95, 1e3
"""All the permanent load acts in fire. These allow for rounding and second-order effects."""


def check_names(selection: Selection, settings: Settings) -> None:
    """Stop at a name that leaves the situation of a column with a fire class in doubt."""
    cases = selection.lines.cases
    doubtful = [
        index
        for index in selection.unlisted(*COLD)
        if not settings.fire_combinations
        and cases[index].role is not Role.COLD
        and names.may_be_fire(cases[index].name)
    ]
    doubtful += [index for index in selection.unlisted(Role.FIRE) if names.is_live(cases[index].name)]
    if not doubtful:
        return
    chosen = selection.of(*COLD, Role.FIRE)
    heated = chosen[selection.rows.numbers["fire"][selection.row[chosen]] > 0]
    if found := np.intersect1d(doubtful, selection.lines.case[heated]).tolist():
        said = Msg(
            "It can't be told whether these are whole combinations in fire: {names}. List each in Settings "
            "under fire_combinations, design_combinations, live_cases or ignored_cases.",
            names=listing(cases[index].name for index in found),
        )
        raise BadInput(said)


def check_against_dead(selection: Selection) -> None:
    """A case named Fire may hold the fire's own action and nothing else."""
    chosen, rows, cases = selection.of(Role.FIRE), selection.rows, selection.lines.cases
    if not len(chosen):
        return
    count, fire = len(rows), selection.peaks(chosen)
    dead, live = (selection.peaks(selection.of(role)) for role in LOADS)
    G = dead.total(dead.N, count)
    least = _LEAST_OF_DEAD * (G - live.total(live.pull, count)) - _SLIGHT_FORCE
    greatest = fire.greatest(fire.N, count)
    short = np.isfinite(greatest) & (least > 0) & (greatest < least) & rows.sound()
    # With no combinations to hold it, it is a load that is left out of the cold check too.
    short &= ((rows.numbers["fire"] > 0) & ~rows.filled["N_fi"]) | (not selection.is_combined)
    lone = [index for index in selection.unlisted(Role.FIRE) if cases[index].role is not Role.COMBINATION]
    short[selection.row[chosen[~np.isin(selection.lines.case[chosen], lone)]]] = False
    for row in np.flatnonzero(short).tolist():
        said = Msg(
            "{names} gives {N} kN, under the {G} kN of the dead cases, so it is no whole combination in fire. "
            "Export that combination; or list this one in Settings under ignored_cases or fire_combinations.",
            names=listing(selection.names[fire.case[fire.row == row]].tolist()),
            N=float(greatest[row] / scale("kN")),
            G=float(G[row] / scale("kN")),
        )
        rows.refuse(row, "column", said)
