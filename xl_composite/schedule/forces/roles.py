"""What each load case or combination is for. A role that isn't stated or plain from the name is never guessed."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from xl_composite.errors import BadInput
from xl_composite.schedule.forces import names
from xl_composite.schedule.settings import Settings
from xl_composite.schedule.storeys import name_key
from xl_composite.text import Msg, abridged, later, nearest


class Role(Enum):
    COLD = auto()
    FIRE = auto()
    DEAD = auto()
    LIVE = auto()
    SERVICE = auto()
    MODE = auto()
    IGNORED = auto()
    UNFACTORED = auto()
    """Checked as it stands, in case its name misleads, but no design combination."""
    UNKNOWN = auto()
    """A load case, neither dead nor live, of a table that has combinations."""
    # The rest are all that a table says of some of its cases, and are settled into the above.
    COMBINATION = auto()
    PRESUMED_COMBINATION = auto()
    LOAD_CASE = auto()
    NONLINEAR = auto()
    UNTYPED = auto()
    ONE_LOAD = auto()
    """A combination named like a single load, such as G."""


class Case(NamedTuple):
    name: str
    role: Role
    bound: str = ""
    """max or min, for one side of an envelope."""
    step: str = ""
    recipe: str = ""
    """The factors and cases that a combination has on this line."""
    other_names: tuple[str, ...] = ()
    stated: Role | None = None
    """By its category, or by its definition on another sheet."""

    @property
    def label(self) -> str:
        return f"{self.name} ({self.step})" if self.step else self.name

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name in (self.name, *self.other_names) if name)


LOADS = (Role.DEAD, Role.LIVE)
_LISTS = {
    "dead_cases": Role.DEAD,
    "live_cases": Role.LIVE,
    "fire_combinations": Role.FIRE,
    "design_combinations": Role.COLD,
    "ignored_cases": Role.IGNORED,
}
_SAID = {
    Role.MODE: later("Mode shapes are ignored: {names}."),
    Role.IGNORED: later("Left out, as Settings asks: {names}."),
    Role.SERVICE: later("Serviceability combinations are left out: {names}."),
    Role.UNFACTORED: later("Unfactored, so checked but not counted as design combinations: {names}."),
    Role.COLD: later(
        "Checked as design combinations at normal temperature, with no further factor: {names}."
    ),
    Role.FIRE: later("Checked as combinations in fire: {names}."),
}


class Assigned(NamedTuple):
    roles: list[Role]
    listed: set[int]
    """The cases whose role Settings gives."""
    notices: list[Msg]


def by_category(text: str) -> Role | None:
    """Of a combination's category, such as SLS or EN-Seismic."""
    if names.is_service_category(text):
        return Role.SERVICE
    if names.is_fire(text):
        return Role.FIRE
    return Role.COLD if len(text) > 2 and names.is_accidental(text) else None


def assign(cases: Sequence[Case], used: Sequence[bool], settings: Settings) -> Assigned:
    """Each case's role. `used` tells which of them bear on a column of the schedule."""
    listed, notices = _listed(cases, settings)
    factored = {case.name for case in cases if case.recipe and not _is_plain_sum(case.recipe)}
    roles = [
        listed.get(index) or _by_name(case, settings, bool(case.recipe) and case.name not in factored)
        for index, case in enumerate(cases)
    ]
    if any(
        case.role is Role.COLD and roles[index] in LOADS and index not in listed
        for index, case in enumerate(cases)
    ):
        # A table that calls its load cases cold doesn't mark its combinations by that word.
        for index, case in enumerate(cases):
            is_told = index in listed or names.is_combination(case.name)
            if case.role is roles[index] is Role.COLD and not is_told:
                roles[index] = Role.PRESUMED_COMBINATION
    present = {role for role, bears in zip(roles, used, strict=True) if bears}
    combined = Role.COLD in present or (Role.PRESUMED_COMBINATION in present and not present & {*LOADS})
    if combined:
        # Checking a load case as if it were a combination can't pass a column that the combinations fail.
        settled = dict.fromkeys((Role.UNTYPED, Role.PRESUMED_COMBINATION, Role.NONLINEAR), Role.COLD)
        settled |= {Role.LOAD_CASE: Role.UNKNOWN, Role.ONE_LOAD: Role.UNFACTORED}
        roles = [settled.get(role, role) for role in roles]

    def named(*wanted: Role) -> list[object]:
        return listing(
            case.name
            for case, role, bears in zip(cases, roles, used, strict=True)
            if bears and role in wanted
        )

    if unknown := named(
        Role.UNTYPED, Role.PRESUMED_COMBINATION, Role.NONLINEAR, Role.LOAD_CASE, Role.ONE_LOAD
    ):
        said = Msg(
            "The table of forces has no design combinations, and the role of these load cases can't be told: {names}. "
            "Export the combinations, or list each case in Settings under dead_cases, live_cases, "
            "design_combinations or ignored_cases.",
            names=unknown,
        )
        unfactored = named(Role.UNFACTORED, Role.SERVICE)
        why = Msg("{why} These are unfactored: {names}.", why=said, names=unfactored)
        raise BadInput(why if unfactored else said)
    if not combined and named(Role.LIVE) and not named(Role.DEAD):
        raise BadInput(
            Msg(
                "The table of forces has imposed loads but no permanent ones: name them in Settings under dead_cases."
            )
        )
    notices += [Msg(said, names=found) for role, said in _SAID.items() if (found := named(role))]
    return Assigned(roles, set(listed), notices)


def listing(case_names: Iterable[str]) -> list[object]:
    return abridged([name or "—" for name in dict.fromkeys(case_names)])


def _listed(cases: Sequence[Case], settings: Settings) -> tuple[dict[int, Role], list[Msg]]:
    by_name: dict[str, list[int]] = {}
    for index, case in enumerate(cases):
        for name in case.names:
            by_name.setdefault(name_key(name), []).append(index)
    roles: dict[int, Role] = {}
    notices = []
    for setting, role in _LISTS.items():
        for name in getattr(settings, setting):
            if name_key(name) not in by_name:
                near = nearest(name, [name for case in cases for name in case.names] or ["—"])
                said = Msg(
                    "Settings has '{name}' under {setting}, but the table of forces has no such case. "
                    "Did you mean {near}?",
                    name=name,
                    setting=setting,
                    near=near,
                )
                if role is not Role.IGNORED:
                    raise BadInput(said)
                notices.append(said)
            for index in by_name.get(name_key(name), ()):
                if roles.setdefault(index, role) is not role:
                    raise BadInput(Msg("Settings gives '{name}' two roles: keep one.", name=name))
    return roles, notices


def _is_plain_sum(recipe: str) -> bool:
    return "+" in recipe and not names.shows_a_factor(recipe) and not names.is_accidental(recipe)


def _by_name(case: Case, settings: Settings, is_plain_sum: bool) -> Role:
    """`is_plain_sum` if no line gives it a recipe with factors."""
    role, text = case.role, " ".join(case.names)
    unstated = role in (Role.UNTYPED, Role.PRESUMED_COMBINATION)
    if unstated or role in (Role.LOAD_CASE, Role.NONLINEAR, Role.COLD):
        for is_named, plain in ((names.is_dead, Role.DEAD), (names.is_live, Role.LIVE)):
            if any(map(is_named, case.names)):
                return plain
        if any(map(names.is_mode, case.names)):
            return Role.MODE
    if role is Role.LOAD_CASE:
        if names.is_ultimate(text) or names.is_factored_sum(text):
            return Role.UNTYPED
        return case.stated if case.stated in LOADS else role
    is_one_load = not names.is_combination(text) and (
        case.stated is Role.ONE_LOAD or any(map(names.is_one_load, case.names))
    )
    if role is Role.COLD:
        # Cold says that it isn't for fire, and not that it is factored.
        is_doubtful = case.stated is Role.SERVICE or names.is_service(text) or names.is_unfactored(text)
        return Role.UNFACTORED if is_doubtful else Role.ONE_LOAD if is_one_load else role
    if not unstated and role not in (Role.COMBINATION, Role.NONLINEAR):
        return role
    if names.is_fire(text) and not settings.fire_combinations:
        return Role.FIRE
    if case.stated is Role.SERVICE or names.is_service(text):
        return Role.SERVICE
    if case.stated and case.stated is not Role.ONE_LOAD:
        return case.stated
    if is_one_load:
        return Role.ONE_LOAD
    if is_plain_sum or names.is_unfactored(text):
        return Role.UNFACTORED
    return Role.COLD if role is Role.COMBINATION or names.is_combination(text) else role
