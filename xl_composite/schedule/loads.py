"""From a schedule's rows to its load cases, with a note of each default that was used."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_composite.rules import loads
from xl_composite.rules.fire.check import fire_factor_y
from xl_composite.rules.member import DEFAULT_PERMANENT, Actions, Member
from xl_composite.schedule.design import NO_CASES, Cases, Design, joined, without
from xl_composite.schedule.elsewhere import Elsewhere, made_here, read_elsewhere
from xl_composite.schedule.fields import MOMENTS_AND_SHEARS
from xl_composite.schedule.rows import Floats, Indices, Rows
from xl_composite.schedule.settings import Settings
from xl_composite.schedule.stacks import Stacks, find_stacks, storeys_carried, take_down
from xl_composite.schedule.storeys import Storeys
from xl_composite.schedule.turning import judge_turned
from xl_composite.sections import AXES, Kind, Shape, take
from xl_composite.tables.table import Table
from xl_composite.text import Msg
from xl_composite.units import scale

LEAST_FIRE_SHARE = 0.05
"""Of N_Ed. Under it a given N_fi is a ratio, or in another unit, and a table's is the fire's own action."""
K_FI_INTERMEDIATE, K_FI_END = 0.5, 0.7
"""EN 1994-1-2 4.3.5.1(9), with the top storey's value for the lowest too."""

Mask = NDArray[np.bool_]


class Forces(NamedTuple):
    """A table of forces, matched to the schedule's rows."""

    cold: Cases = NO_CASES
    fire: Cases = NO_CASES
    """Combinations for fire: their N is N_fi."""
    notices: tuple[Msg, ...] = ()
    fire_is_stated: bool = True
    """False if `fire` was made here from load cases: a row's own N_fi then takes its place."""


@dataclass
class Schedule:
    columns: Table
    settings: Settings = field(default_factory=Settings)
    storeys: Storeys = field(default_factory=Storeys)
    forces: Callable[[Rows, Settings], Forces] | None = None
    """Matches a table of forces to the rows. It refuses, through `Rows.refuse`, those whose forces are bad."""
    notices: list[Msg] = field(default_factory=list)


@dataclass
class Loaded:
    schedule: Schedule
    rows: Rows
    stacks: Stacks
    design: Design
    N_Ed: Floats
    """Of the rows that give their own loads, whether or not they could be checked."""
    defaults: list[tuple[Msg, Mask]]
    """Each default, and the rows that used it."""
    notices: list[Msg]
    restrained: Floats
    """The length factor in fire that continuity gives each row; infinite if it gives none."""
    cold_source: Indices
    """For each fire case, the cold one that it is made from; −1 for a combination that is for fire."""
    storeys_carried: Floats
    elsewhere: Elsewhere
    whole: Design
    """`design`, with the checks that are made elsewhere too."""


def load(schedule: Schedule, *, with_sections: bool = True) -> Loaded:
    settings = schedule.settings
    rows = Rows(schedule.columns, settings, with_sections=with_sections)
    stacks = find_stacks(rows, schedule.storeys)
    forces = schedule.forces(rows, settings) if schedule.forces else Forces()
    from_forces = np.bincount(forces.cold.row, minlength=len(rows)) > 0
    _check_loads(rows, settings, from_forces, schedule.forces is not None)
    G, Q = take_down(rows, stacks)
    number, by_parts = rows.numbers, np.isfinite(G)
    carried = storeys_carried(rows, stacks)
    cold_Q = loads.storey_reduction(carried, settings.psi_0) * Q if settings.reduce_Q else Q
    N_Ed = np.where(by_parts, loads.design_load(G, cold_Q, settings.gamma), number["N_Ed"])
    permanent = np.where(
        by_parts, loads.permanent_share(settings.gamma_G * G, N_Ed, rows.permanent), rows.permanent
    )
    k_y, k_z, k_T = (np.nan_to_num(number[name], nan=1) for name in ("k_y", "k_z", "k_T"))
    member = Member(number["length"], k_y, k_z, k_T=k_T, negligible_e=settings.negligible_e)
    minutes = np.nan_to_num(number["fire"])
    k_fi_y, k_fi_z, restrained, defaults = _fire_lengths(rows, stacks, settings, member, minutes > 0)
    member = member._replace(continuous=np.isfinite(restrained) & ~rows.filled["k_fi"])
    _check_fire_load(rows, N_Ed, forces.cold, minutes > 0)
    if forces.fire_is_stated:
        _check_fire_combinations(rows, N_Ed, forces, minutes > 0)
    elsewhere = read_elsewhere(rows)

    sound = rows.sound()
    bending = {name: np.nan_to_num(number[name]) for name in MOMENTS_AND_SHEARS}
    own = Cases(
        np.arange(len(rows)), np.full(len(rows), "", object), Actions(N_Ed, **bending, permanent=permanent)
    )
    cold = joined(own.where(sound & ~from_forces), forces.cold.where(sound[forces.cold.row]))

    fire, cold_source, fire_defaults = _fire_cases(rows, settings, cold, forces, G, Q, sound & (minutes > 0))
    defaults = [
        (Msg("k_y = 1"), ~rows.filled["k_y"]),
        (Msg("k_z = 1"), ~rows.filled["k_z"]),
        (Msg("k_T = 1"), ~rows.filled["k_T"] & (k_z < 1) & _are_bare_profiles(rows)),
        (Msg("Q = 0"), by_parts & ~rows.filled["Q"]),
        (
            Msg("permanent share {share}", share=DEFAULT_PERMANENT),
            ~(by_parts | from_forces | rows.filled["permanent"]),
        ),
        *fire_defaults,
        *defaults,
    ]
    whole = Design(
        sections=rows.sections,
        which=rows.which,
        codes=rows.codes,
        code_index=rows.code_index,
        member=member,
        minutes=minutes,
        k_fi_y=k_fi_y,
        k_fi_z=k_fi_z,
        fire_method=settings.fire_method,
        cold=cold,
        fire=fire,
    )
    notices = [*schedule.notices, *schedule.columns.notices, *forces.notices]
    design, cold_source = made_here(whole, cold_source, elsewhere)
    if (refused := judge_turned(rows, design)).any():
        design, cold_source = without(design, cold_source, refused, refused)
    defaults = [(said, used & sound & ~refused) for said, used in defaults]
    return Loaded(
        schedule,
        rows,
        stacks,
        design,
        N_Ed,
        defaults,
        notices,
        restrained,
        cold_source,
        carried,
        elsewhere,
        whole,
    )


def _are_bare_profiles(rows: Rows) -> Mask:
    return np.array([*(s.kind is Kind.STEEL and s.shape is Shape.I for s in rows.sections), False])[
        rows.which
    ]


def _check_loads(rows: Rows, settings: Settings, from_forces: Mask, has_forces: bool) -> None:
    filled, number = rows.filled, rows.numbers
    parts = filled["G"] | filled["Q"]
    own = parts | filled["N_Ed"]
    bends = np.any([np.nan_to_num(number[name]) != 0 for name in MOMENTS_AND_SHEARS], axis=0)
    no_load = Msg("There is no load: give N_Ed, or G and Q.")
    if has_forces:
        no_load = Msg("The table of forces has no cold forces for this column, and the row gives no load.")
    faults = [
        (parts & filled["N_Ed"], "N_Ed", Msg("The row gives both N_Ed and G or Q: keep one or the other.")),
        (
            filled["Q"] & ~filled["G"] & ~filled["N_Ed"],
            "G",
            Msg("Q is given without G: give G, even if it is 0."),
        ),
        (~own & ~from_forces, "N_Ed", no_load),
        (
            (own | bends) & from_forces,
            "N_Ed",
            Msg("The row gives loads or moments, and the table of forces does too: keep one or the other."),
        ),
        (
            (number["N_Ed"] < 0) & (not settings.tension),
            "N_Ed",
            Msg(
                "N_Ed is negative, but compression is positive. If it is tension, set 'tension' to yes in Settings."
            ),
        ),
        (
            (number["N_fi"] == 0) & (number["fire"] > 0) & (number["N_Ed"] != 0),
            "N_fi",
            Msg("A load of 0 in fire is doubtful: give the load, or leave the cell blank for the default."),
        ),
    ]
    for faulty, name, why in faults:
        for row in np.flatnonzero(faulty).tolist():
            rows.refuse(row, name, why)
    for row in np.flatnonzero(parts & filled["permanent"]).tolist():
        rows.warnings[row].append(
            Msg("With G and Q the permanent share is worked out, and its cell isn't used.")
        )


def _check_fire_load(rows: Rows, N_Ed: Floats, combinations: Cases, required: Mask) -> None:
    greatest, N_fi = np.abs(N_Ed), rows.numbers["N_fi"]
    np.fmax.at(greatest, combinations.row, np.abs(combinations.actions.N))
    for row in np.flatnonzero(required & (N_fi > 0) & (N_fi < LEAST_FIRE_SHARE * greatest)).tolist():
        said = Msg(
            "{N_fi} kN in fire is under 5 % of N_Ed, {N_Ed} kN. Give the load itself in kN, not a ratio, "
            "or leave the cell blank for the default.",
            N_fi=N_fi[row] / scale("kN"),
            N_Ed=greatest[row] / scale("kN"),
        )
        rows.refuse(row, "N_fi", said)
    for row in np.flatnonzero(~rows.filled["fire"] & (N_fi > 0)).tolist():
        rows.warnings[row].append(Msg("N_fi is given but no fire class, so this row is not checked in fire."))


def _check_fire_combinations(rows: Rows, N_Ed: Floats, forces: Forces, required: Mask) -> None:
    """Unless the row gives N_fi, they are its whole load in fire."""

    def greatest(cases: Cases, own: Floats) -> Floats:
        """Compression, then tension."""
        found = np.fmax([own, -own], 0)
        for values, sign in zip(found, (1, -1), strict=True):
            np.fmax.at(values, cases.row, sign * np.asarray(cases.actions.N))
        return np.asarray(found)

    cold, hot = greatest(forces.cold, N_Ed), greatest(forces.fire, np.zeros(len(rows)))
    # A column that is mostly pulled may be loaded either way in fire.
    N, N_fi = cold.max(axis=0), np.where(cold[1] > cold[0], hot.max(axis=0), hot[0])
    slight = required & ~rows.filled["N_fi"] & rows.sound() & (N_fi < LEAST_FIRE_SHARE * N)
    for row in np.unique(forces.fire.row[slight[forces.fire.row]]).tolist():
        said = Msg(
            "The table's {N_fi} kN in fire is under 5 % of N_Ed, {N_Ed} kN. Give the whole combination in fire, "
            "or list this one in Settings under ignored_cases for the default.",
            N_fi=N_fi[row] / scale("kN"),
            N_Ed=N[row] / scale("kN"),
        )
        rows.refuse(row, "column", said)


def _fire_cases(
    rows: Rows, settings: Settings, cold: Cases, forces: Forces, G: Floats, Q: Floats, heated: Mask
) -> tuple[Cases, Indices, list[tuple[Msg, Mask]]]:
    """The table's combinations for fire; and each cold case, where there are none or the row gives N_fi."""
    has_N_fi, has_eta, by_parts = rows.filled["N_fi"], rows.filled["eta_fi"], np.isfinite(G)

    def having(case_rows: Indices) -> Mask:
        return np.bincount(case_rows, minlength=len(rows)) > 0

    combined = forces.fire.where((heated & (forces.fire_is_stated | ~has_N_fi))[forces.fire.row])
    derives = heated & (has_N_fi | ~having(combined.row))
    source = np.flatnonzero(derives[cold.row])
    row, name, actions = cold.where(derives[cold.row])
    share = np.broadcast_to(
        loads.load_share_in_fire(actions.permanent, settings.psi_fi, settings.gamma), len(row)
    )
    unless_given = np.where(
        by_parts[row], take(loads.fire_load(G, Q, settings.psi_fi), row), share * actions.N
    )
    N_fi = np.where(has_N_fi[row], loads.signed_fire_load(rows.numbers["N_fi"][row], actions.N), unless_given)
    eta_fi = np.where(has_eta[row], rows.numbers["eta_fi"][row], loads.moment_share_in_fire(N_fi, actions.N))
    # A hair over, so that rounding never keeps in fire a moment that is dropped when cold.
    e_growth = eta_fi * np.maximum(actions.N, 0) / np.maximum(N_fi, 1) * (1 + 1e-12)
    derived = Cases(row, name, loads.in_fire(actions, N_fi, eta_fi)._replace(e_growth=e_growth))

    moments = [np.broadcast_to(M, len(row)) for axis in AXES for M in actions.moments(axis)]
    bends = np.any(moments, axis=0)
    bent = having(row[bends])
    for index in np.unique(row[bends & (eta_fi > 1)]).tolist():
        said = Msg(
            "N_fi is above a cold N_Ed, so the moments in fire are above the cold ones. "
            "Give eta_fi, or combinations for fire."
        )
        rows.warnings[index].append(said)
    for index in np.flatnonzero(heated & has_eta & ~bent).tolist():
        said = Msg("eta_fi is not used: it scales the cold moments alone. For the load in fire, give N_fi.")
        rows.warnings[index].append(said)
    given = bent[row] & has_eta[row]
    # EN 1994-1-2's η_fi is the share of the load, which this one leaves as it is.
    above = given & ~has_N_fi[row] & (eta_fi * np.abs(actions.N) > np.abs(N_fi) * (1 + 1e-9))
    for index in np.unique(row[above]).tolist():
        said = Msg(
            "eta_fi scales the moments alone, and is above the N_fi / N_Ed that was taken by default. "
            "If it is the Eurocode's η_fi, give N_fi = η_fi N_Ed."
        )
        rows.warnings[index].append(said)
    for index in np.unique(row[given & (eta_fi < LEAST_FIRE_SHARE)]).tolist():
        said = Msg("eta_fi is under 0.05, so next to no moment acts in fire. Leave it blank for the default.")
        rows.warnings[index].append(said)
    by_share, raised = derives & ~has_N_fi & ~by_parts, having(row[share > loads.ETA_FI])
    defaults = [
        (Msg("N_fi = G + {psi} Q", psi=settings.psi_fi), derives & ~has_N_fi & by_parts),
        (Msg("N_fi = {eta} N_Ed", eta=loads.ETA_FI), by_share & ~raised),
        (Msg("N_fi = G + {psi} Q, by the permanent share of N_Ed", psi=settings.psi_fi), by_share & raised),
        (Msg("eta_fi = N_fi / N_Ed, at least {eta}", eta=loads.ETA_FI), bent & ~has_eta),
    ]
    return joined(derived, combined), np.concatenate([source, np.full(len(combined.row), -1)]), defaults


def _fire_lengths(
    rows: Rows, stacks: Stacks, settings: Settings, member: Member, required: Mask
) -> tuple[Floats, Floats, Floats, list[tuple[Msg, Mask]]]:
    """k_fi about y and z. Blank, each is the axis's cold factor, or less in a continuous column."""
    blank = required & ~rows.filled["k_fi"]
    restrained = np.full(len(rows), np.inf)
    for stack in stacks.stacks if settings.continuous else ():
        if stack.unordered:
            for row in (row for row in stack.rows if blank[row] and row not in rows.problems):
                rows.warnings[row].append(Msg("{why} Until then k_fi = k_z.", why=stack.unordered))
        elif len({stacks.levels[row] for row in stack.rows}) > 1:
            ends = stacks.levels[stack.rows[0]], stacks.levels[stack.rows[-1]]
            restrained[stack.rows] = [
                K_FI_END if stacks.levels[row] in ends else K_FI_INTERMEDIATE for row in stack.rows
            ]
    ordered = np.ones(len(rows), bool)
    ordered[[row for stack in stacks.stacks if stack.unordered for row in stack.rows]] = False
    for row in np.flatnonzero(blank & ordered & np.isinf(restrained) & settings.continuous).tolist():
        said = Msg(
            "k_fi is not reduced: in a stack of one storey no cool column continues this one to hold its ends. "
            "Give k_fi if something else does."
        )
        rows.warnings[row] += [] if row in rows.problems else [said]
    given = rows.numbers["k_fi"]
    k_z = np.where(blank, np.minimum(restrained, member.k_z), given)
    k_y = np.where(blank, np.minimum(restrained, member.k_y), fire_factor_y(given, member.k_y))
    reduced = blank & (restrained < member.k_z)
    defaults = [(Msg("k_fi = k_z"), blank & ~reduced)]
    defaults += [(Msg("k_fi = {k}", k=k), reduced & (restrained == k)) for k in (K_FI_INTERMEDIATE, K_FI_END)]
    return k_y, k_z, restrained, defaults
