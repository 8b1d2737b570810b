"""What was given and acts on no row, and what was left unread."""

from collections.abc import Iterator

import numpy as np

from xl_composite.codes import Code
from xl_composite.schedule.loads import Loaded, Mask
from xl_composite.schedule.settings import Settings
from xl_composite.schedule.tiny_moments import dropped_and_kept
from xl_composite.sections import Kind, Shape
from xl_composite.tables.ledger import Fate
from xl_composite.tables.table import Table, column_letters
from xl_composite.text import Msg, abridged

_COMPOSITE = tuple(kind for kind in Kind if kind not in (Kind.STEEL, Kind.RC))
_OF_THE_MODEL = ("moisture", "conductivity", "aggregate", "rebar")
_ACTS_ON: dict[str, tuple[Kind, ...]] = {
    **dict.fromkeys(("gamma_a", "interaction"), _COMPOSITE),
    **dict.fromkeys(("gamma_c", "gamma_s", "phi_t"), (*_COMPOSITE, Kind.RC)),
    **dict.fromkeys(("gamma_fi_c", "duration"), (Kind.PEC,)),
    **dict.fromkeys(("advanced", *_OF_THE_MODEL), _COMPOSITE),
    **dict.fromkeys(("gamma_M0", "ltb"), (Kind.STEEL,)),
    "gamma_M1": (*_COMPOSITE, Kind.STEEL),
    "gamma_M2": (),
    "confinement": (Kind.FILLED,),
    **dict.fromkeys(("bael_age", "rc", "alpha_cc"), (Kind.RC,)),
}
_IN_FIRE_ONLY = ("gamma_fi_c", "duration", "advanced", *_OF_THE_MODEL)
_CONCRETE_RULES = {"bael_age": "BAEL", "alpha_cc": "EC2", "phi_t": "EC2"}
"""The one value of `rc` under which each acts on reinforced concrete."""
_OF_FORCES = ("dead_cases", "live_cases", "ignored_cases", "fire_combinations", "design_combinations")


def acts_on(option: str, code: Code) -> tuple[Kind, ...]:
    """The kinds of column whose check an option can change, given the code's other options."""
    if option in _OF_THE_MODEL and code.advanced == "off":
        return ()
    if option == "gamma_fi_c" and code.advanced == "on":
        return _COMPOSITE
    under_other_rules = _CONCRETE_RULES.get(option, code.rc) != code.rc
    return tuple(kind for kind in _ACTS_ON[option] if not (kind is Kind.RC and under_other_rules))


def doubts_of(table: Table) -> Iterator[Msg]:
    if doubts := table.ledger.doubts():
        yield Msg(
            "Not read, and may be loads: {names}. If they are only notes, list them under 'notes' in Settings.",
            names=abridged(doubts),
        )


def unread(table: Table) -> Iterator[Msg]:
    """The ledger's account, the doubts first."""
    yield from doubts_of(table)
    if unknown := [table.headers[index] or column_letters(index) for index in table.unknown()]:
        yield Msg("These columns are carried into the results, and not used: {headers}.", headers=unknown)
    if sheets := [
        entry.name for entry in table.ledger.having(Fate.HARMLESS, Fate.DECLARED) if not entry.where
    ]:
        yield Msg("These sheets are not read: {names}.", names=abridged(sheets))
    if names := table.ledger.idle_notes():
        yield Msg("These names under 'notes' match nothing that is left unread: {names}.", names=names)


def idle(loaded: Loaded) -> Iterator[Msg]:
    heated = loaded.design.minutes > 0
    if names := [*_options(loaded, heated), *_settings(loaded, heated)]:
        yield Msg("These options and settings act on no row: {names}.", names=names)
    filled = loaded.rows.filled
    if names := [name for name in ("N_fi", "k_fi") if filled[name].any() and not heated.any()]:
        yield Msg("No row asks for a fire class, so these are not used: {names}.", names=names)


def _of_kinds(loaded: Loaded, kinds: tuple[Kind, ...], shape: Shape | None = None) -> Mask:
    suits = [s.kind in kinds and shape in (None, s.shape) for s in loaded.rows.sections]
    # A section that is still unknown may be of any kind.
    return np.array([*suits, bool(kinds)])[loaded.rows.which]


def _options(loaded: Loaded, heated: Mask) -> list[str]:
    rows, acts = loaded.rows, dict[str, bool]()
    for index, code in enumerate([*rows.codes, loaded.schedule.settings.code]):
        for option in code.text.split()[1:]:
            name = option.partition("=")[0]
            users = (rows.code_index == index) & (heated | (name not in _IN_FIRE_ONLY))
            users &= _of_kinds(loaded, acts_on(name, code), Shape.CIRCLE if name == "confinement" else None)
            acts[option] = acts.get(option, False) or bool(users.any())
    # A new template turns its methods on, whatever the building.
    offered = {f"{name}={value}" for name, value in loaded.schedule.settings.methods.items()}
    return [option for option, does in acts.items() if not does and option not in offered]


def _settings(loaded: Loaded, heated: Mask) -> list[str]:
    settings, filled, has_forces = loaded.schedule.settings, loaded.rows.filled, bool(loaded.schedule.forces)
    acts = {
        "code": not filled["code"].all() or len(settings.code.text.split()) > 1,
        **dict.fromkeys(("gamma_G", "gamma_Q"), has_forces or filled["G"].any() or heated.any()),
        **dict.fromkeys(("reduce_Q", "psi_0"), settings.reduce_Q and (loaded.storeys_carried > 2).any()),
        "psi_fi": (heated & ~filled["N_fi"]).any(),
        "continuous": (heated & ~filled["k_fi"] & np.isfinite(loaded.restrained)).any(),
        "fire_method": (heated & _of_kinds(loaded, (Kind.PEC,))).any(),
        "tension": has_forces or (loaded.rows.numbers["N_Ed"] < 0).any(),
        "negligible_e": dropped_and_kept(loaded.design)[0].any(),
        **dict.fromkeys(_OF_FORCES, has_forces),
    }
    is_set = {name: getattr(settings, name) != getattr(Settings, name) for name in acts}
    is_set["code"] = settings.code.text != Settings.code.text
    return [name for name, does in acts.items() if is_set[name] and not does]
