"""A schedule as one table that needs no other sheet, which is all that CSV can hold."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.rules.loads import load_share_in_fire
from xl_composite.schedule.design import Design
from xl_composite.schedule.loads import Loaded, Schedule, load
from xl_composite.schedule.settings import Settings
from xl_composite.sizing.rewriting import with_columns
from xl_composite.tables.table import Table
from xl_composite.text import Msg
from xl_composite.units import scale


def _spelt_out(loaded: Loaded) -> Table:
    """With what Settings would supply written into the blank cells."""
    table, settings, design, usual = loaded.rows.table, loaded.schedule.settings, loaded.whole, Settings()
    supplied: dict[str, dict[int, object]] = {}
    heated = design.fire.row.tolist()
    if settings.full_code.text != usual.code.text:
        codes = [code.text for code in loaded.rows.codes]
        written = [
            codes[at] if at >= 0 else cell
            for at, cell in zip(design.code_index, table.cells("code"), strict=True)
        ]
        table = with_columns(table, {"code": written})
    if settings.psi_fi != usual.psi_fi:
        loads = (design.N_fi / scale("kN") / table.factors.get("N_fi", 1)).tolist()
        own, plain = (
            load_share_in_fire(loaded.rows.permanent, each.psi_fi, each.gamma) for each in (settings, usual)
        )
        differs = loaded.rows.filled["G"] | (own != plain)
        supplied["N_fi"] = {row: N for row, N in zip(heated, loads, strict=True) if differs[row]}
    if settings.continuous:
        supplied["k_fi"] = {row: float(design.k_fi_z[row]) for row in heated}
    return with_columns(
        table,
        {
            name: [by_row.get(row) if cell is None else cell for row, cell in enumerate(table.cells(name))]
            for name, by_row in supplied.items()
        },
    )


def _numbers(design: Design) -> list[object]:
    heated = design.fire.row
    cases = (design.cold.row, *design.cold.actions, heated, *design.fire.actions)
    bends = design.cold.actions.may_bend() or design.fire.actions.may_bend()
    return [*cases, bends * design.member.negligible_e, design.k_fi_y[heated], design.k_fi_z[heated]]


def _same(first: Design, second: Design) -> bool:
    return (first.fire_method == second.fire_method or not len(first.N_fi)) and all(
        np.shape(a) == np.shape(b) and np.allclose(a, b, rtol=1e-12, atol=0)
        for a, b in zip(map(np.asarray, _numbers(first)), map(np.asarray, _numbers(second)), strict=True)
    )


def standalone(schedule: Schedule, *, forces_apart: bool) -> Schedule:
    """The same schedule, with a table that gives the same checks by itself. It is refused if none can.

    `forces_apart` is true if its forces are in a file of their own, which can be given again.
    """
    if (
        schedule.settings == Settings()
        and not schedule.storeys.listed
        and (forces_apart or not schedule.forces)
    ):
        return schedule
    loaded = load(schedule, with_sections=False)
    table = _spelt_out(loaded)
    with suppress(BadInput):
        alone = Schedule(table, forces=schedule.forces if forces_apart else None)
        if _same(loaded.whole, load(alone, with_sections=False).whole):
            names = [name for name in table.places if table.cells(name) != schedule.columns.cells(name)]
            said = Msg("What the settings gave is now written under these headers: {names}.", names=names)
            return replace(schedule, columns=table, notices=[*schedule.notices, *[said] * bool(names)])
    raise BadInput(
        Msg(
            "CSV holds one table, and this schedule needs its other sheets (Settings, Storeys or Forces): "
            "write it to an .xlsx file."
        )
    )
