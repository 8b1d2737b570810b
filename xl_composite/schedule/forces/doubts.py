"""What spoils a row, or earns it a warning, in the forces that it is checked for."""

import numpy as np

from xl_composite.schedule.design import Cases
from xl_composite.schedule.forces.layouts import OWN
from xl_composite.schedule.forces.roles import LOADS, Role
from xl_composite.schedule.forces.selecting import Selection
from xl_composite.schedule.loads import Mask
from xl_composite.schedule.rows import Rows
from xl_composite.text import Msg, later
from xl_composite.units import scale

_SLIGHT_TORSION, _SLIGHT_SHARE = 1e6, 0.1
"""In N·mm, and of the column's greatest moment."""


def check_envelopes(selection: Selection, is_envelope: Mask) -> None:
    if not is_envelope.any():
        return
    lines, chosen, count = selection.lines, selection.checked(), len(selection.names)
    merged = selection.case_of(chosen)
    pair = selection.row[chosen].astype(np.int64) * count + merged
    upper, lower = (
        np.unique(pair[np.array([case.bound == bound for case in lines.cases])[lines.case[chosen]]])
        for bound in ("max", "min")
    )
    load_cases = selection.merged[[role in LOADS for role in selection.roles]]
    bounded = np.unique(pair[is_envelope[merged]])
    for pairs, why in (
        (
            np.setxor1d(upper, lower),
            later(
                "The envelope {name} has only one of its Max and Min lines. If it is a response spectrum that "
                "the combinations include, list it in Settings under ignored_cases; otherwise export both."
            ),
        ),
        (
            bounded[np.isin(bounded % count, load_cases)],
            later(
                "The load case {name} is an envelope, which can't be added to others: export the combinations."
            ),
        ),
    ):
        for key in pairs[np.unique(pairs // count, return_index=True)[1]].tolist():
            selection.rows.refuse(key // count, "column", Msg(why, name=selection.names[key % count]))


def check_signs(selection: Selection) -> None:
    """Forces pasted into our layout may still have a program's sign, and an export's may have been changed."""
    lines, rows, chosen = selection.lines, selection.rows, selection.checked()
    N, row = lines.numbers["N_Ed"][chosen], selection.row[chosen]
    pulled, pushed = (np.bincount(row[sign], minlength=len(rows)) for sign in (N < 0, N > 0))
    said = Msg(
        "Its forces are mostly negative, but compression is positive. "
        "If they are tension, set 'tension' to yes in Settings."
    )
    doubtful = (pushed == 0) | (pulled.sum() > pushed.sum())
    if lines.layout is not OWN:
        doubtful = pulled.sum() > pushed.sum()
        said = Msg(
            "With the signs of {program}, most of the table is tension. "
            "If that is so, set 'tension' to yes in Settings.",
            program=lines.layout.program,
        )
    for index in np.flatnonzero((pulled > 0) & doubtful).tolist():
        rows.refuse(index, "column", said)


def warn_of_missing(selection: Selection) -> None:
    """An export has every combination for every column, unless it was filtered or cut short."""
    if selection.lines.layout is OWN or not selection.is_combined:
        return
    chosen, count = selection.of(Role.COLD), len(selection.names)
    pairs = np.unique(selection.row[chosen].astype(np.int64) * count + selection.case_of(chosen))
    counts, total = np.bincount(pairs // count), len(np.unique(pairs % count))
    for row in np.flatnonzero((counts > 0) & (counts < total)).tolist():
        said = Msg(
            "The table of forces has only {count} of its {total} combinations for this column.",
            count=counts[row],
            total=total,
        )
        selection.rows.warnings[row].append(said)


def warn_of_torsion(selection: Selection) -> None:
    numbers = selection.lines.numbers
    if "torsion" not in numbers:
        return
    chosen = selection.checked()
    torsion, bending = np.zeros((2, len(selection.rows)))
    for greatest, name in ((torsion, "torsion"), (bending, "My"), (bending, "Mz")):
        if name in numbers:
            np.maximum.at(greatest, selection.row[chosen], np.abs(numbers[name][chosen]))
    for row in np.flatnonzero(torsion > np.maximum(_SLIGHT_SHARE * bending, _SLIGHT_TORSION)).tolist():
        said = Msg("Its torsion of {T} kN·m is not checked.", T=float(torsion[row] / scale("kN·m")))
        selection.rows.warnings[row].append(said)


def refuse_turned(rows: Rows, turned: Mask, cases: Cases) -> None:
    """A section typed with its smaller side first may lie either way in the model that gave these `cases`."""
    if not turned.any():
        return
    actions = cases.actions
    forces = (*actions.moments("y"), *actions.moments("z"), actions.Vy, actions.Vz)
    bent = np.any([np.broadcast_to(force != 0, len(cases.row)) for force in forces], axis=0)
    said = Msg(
        "The smaller side is given first, so the table's My (M3) may be about either axis. Give the greater side "
        "first, and make sure that My is then the moment about the strong axis: if not, swap My and Mz, and Vy and Vz."
    )
    for row in np.unique(cases.row[bent & turned[cases.row]]).tolist():
        if row not in rows.problems:
            rows.refuse(row, "section", said)
