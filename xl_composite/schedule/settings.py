"""The Settings sheet: a name in one cell and its value in the next."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from xl_composite import cells
from xl_composite.codes import EDITIONS, SWITCHES, Code, parse_code, stated_options, with_options
from xl_composite.errors import BadInput
from xl_composite.quantities import Bounded
from xl_composite.rules.fire.eccentric import METHODS
from xl_composite.rules.loads import RECOMMENDED, LoadFactors
from xl_composite.tables.naming import holds_a_number, plain_word
from xl_composite.tables.table import address, located
from xl_composite.text import LANGUAGES, Msg, later, nearest


@dataclass(frozen=True)
class Settings:
    project: str = ""
    by: str = ""
    checked: str = ""
    language: str = ""
    code: Code = EDITIONS["EN"]
    advanced: bool | None = None
    rc: str | None = None
    """For these two, None leaves it to the code text."""
    gamma_G: float = float(RECOMMENDED.G)
    gamma_Q: float = float(RECOMMENDED.Q)
    reduce_Q: bool = False
    psi_0: float = 0.7
    psi_fi: float = 0.5
    continuous: bool = False
    fire_method: str = "iter"
    tension: bool = False
    negligible_e: float = 0.0
    dead_cases: tuple[str, ...] = ()
    live_cases: tuple[str, ...] = ()
    ignored_cases: tuple[str, ...] = ()
    fire_combinations: tuple[str, ...] = ()
    design_combinations: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def methods(self) -> dict[str, str]:
        """The code's options that are settings too. They hold for every code text that doesn't state them."""
        chosen = {
            "advanced": None if self.advanced is None else SWITCHES["advanced"][self.advanced],
            "rc": self.rc,
        }
        return {name: value for name, value in chosen.items() if value}

    @property
    def full_code(self) -> Code:
        return with_options(self.code, self.methods)

    @property
    def gamma(self) -> LoadFactors:
        return LoadFactors(self.gamma_G, self.gamma_Q)


def _one_of(words: dict[str, Any]) -> Callable[[object], Any]:
    def read(cell: object) -> Any:
        if (word := plain_word(cells.text(cell))) not in words:
            raise BadInput(
                Msg("'{word}' is not one of {known}.", word=cells.text(cell)[:40], known=[*words][:4])
            )
        return words[word]

    return read


def _joined(cell: object) -> str:
    return ";".join(map(cells.text, cell)) if isinstance(cell, list | tuple | set) else cells.text(cell)


def _names(cell: object) -> tuple[str, ...]:
    typed = _joined(cell)
    # A comma parts names too, but not in a factor, as in 1,35G+1,5Q.
    between = r"[;\n]" if ";" in typed else r"\n|(?<!\d),|,(?!\d+ ?\*?[^\W\d])"
    return tuple(name.strip() for name in re.split(between, typed) if name.strip())


def _headers(cell: object) -> tuple[str, ...]:
    """A header may hold a comma, so only semicolons part them."""
    return _names(f"{_joined(cell)};")


_yes_no = _one_of(
    {"yes": True, "no": False, "oui": True, "non": False, "true": True, "false": False, "1": True, "0": False}
    | {"vrai": True, "faux": False, "on": True, "off": False}
)


_language = _one_of(
    {"en": "en", "fr": "fr", "english": "en", "francais": "fr", "anglais": "en", "french": "fr"}
)


class Setting(NamedTuple):
    french: str
    about: str
    read: Callable[[object], Any]
    shown: object = None
    """What a template shows, which is the default."""
    choices: tuple[str, ...] = ()


YES_NO = (later("yes"), later("no"))
SETTINGS = {
    "project": Setting("Projet", later("The project's name, for title blocks."), cells.text),
    "by": Setting("Établi par", later("Who made the schedule."), cells.text),
    "checked": Setting("Vérifié par", later("Who checks it."), cells.text),
    "language": Setting(
        "Langue",
        later("fr for results in French, en for English. The flag --lang wins over it."),
        _language,
        choices=LANGUAGES,
    ),
    "code": Setting(
        "Règlement",
        later("EN or ENV, with any options, such as EN gamma_a=1.1."),
        lambda cell: parse_code(cells.text(cell)),
        "EN",
        tuple(EDITIONS),
    ),
    "advanced": Setting(
        "Modèle avancé",
        later(
            "Yes lets heat transfer and non-linear analysis decide the composite columns that no simple method "
            "passes in fire. No furnace test is behind that model."
        ),
        _yes_no,
        "no",
        YES_NO,
    ),
    "rc": Setting(
        "Béton armé",
        later(
            "The code for reinforced concrete: EC2 takes moments and fire; BAEL takes a centred load alone."
        ),
        _one_of({"bael": "BAEL", "ec2": "EC2", "bael91": "BAEL", "en1992": "EC2", "eurocode2": "EC2"}),
        "BAEL",
        ("BAEL", "EC2"),
    ),
    "gamma_G": Setting("gamma_G", later("The partial factor on G."), Bounded("", 1, 2), Settings.gamma_G),
    "gamma_Q": Setting("gamma_Q", later("The partial factor on Q."), Bounded("", 1, 2), Settings.gamma_Q),
    "reduce_Q": Setting(
        "Dégression de Q",
        later(
            "Yes reduces the summed Q by the storeys carried, never in fire. "
            "Only for floors of one category, A to D: not storage, parking or snow."
        ),
        _yes_no,
        "no",
        YES_NO,
    ),
    "psi_0": Setting(
        "psi_0", later("The combination factor ψ0 of that reduction."), Bounded("", 0, 1), Settings.psi_0
    ),
    "psi_fi": Setting(
        "psi_fi",
        later("The share ψ of Q that acts in fire: N_fi = G + ψ Q."),
        Bounded("", 0, 1),
        Settings.psi_fi,
    ),
    "continuous": Setting(
        "Poteaux continus",
        later(
            "Yes only if the columns are continuous AND each storey is its own fire compartment. "
            "A blank k_fi is then 0.5, or 0.7 at the top and the foot of a stack."
        ),
        _yes_no,
        "no",
        YES_NO,
    ),
    "fire_method": Setting(
        "Méthode au feu",
        later("How Annex G takes eccentricity. Keep iter: the others are for ENV, and can be unsafe."),
        _one_of({method: method for method in METHODS}),
        "iter",
        METHODS,
    ),
    "tension": Setting(
        "Traction",
        later(
            "Yes if a negative N_Ed means tension. "
            "Otherwise it is refused, as it may be a compression with the wrong sign."
        ),
        _yes_no,
        "no",
        YES_NO,
    ),
    "negligible_e": Setting(
        "Excentricité négligeable",
        later(
            "An eccentricity in mm under which a moment counts as none, cold and in fire. "
            "It counts up to 1/200 of the section's side."
        ),
        Bounded("mm", 0),
        0,
    ),
    "dead_cases": Setting(
        "Cas permanents",
        later(
            "For a table of forces with no combinations: the permanent load cases, separated by semicolons."
        ),
        _names,
    ),
    "live_cases": Setting("Cas d'exploitation", later("Likewise, the imposed load cases."), _names),
    "ignored_cases": Setting(
        "Cas ignorés", later("Load cases or combinations of that table to leave out."), _names
    ),
    "fire_combinations": Setting("Combinaisons au feu", later("Its combinations that are for fire."), _names),
    "design_combinations": Setting(
        "Combinaisons de calcul",
        later("Its cases that are factored already, whatever their names or values suggest."),
        _names,
    ),
    "notes": Setting(
        "Notes",
        later("Headers and sheets that are only your own notes, separated by semicolons. They are not read."),
        _headers,
    ),
}
HEADERS = (later("Setting"), later("Value"), later("Meaning"))
HEADER_WORDS = ("setting", "settings", "name", "key", "parametre", "parametres", "nom")
_NAMES = {plain_word(word): name for name, setting in SETTINGS.items() for word in (name, setting.french)}


def _is_misplaced(row: Sequence[object]) -> bool:
    """A name, a blank, and then what looks like a value rather than the sentence that explains it."""
    if len(row) < 3 or not cells.is_blank(row[1]) or plain_word(cells.text(row[0])) not in _NAMES:
        return False
    return 0 < len(cells.text(row[2]).split()) < 3


def _first_filled(row: Sequence[object]) -> int:
    return next((index for index, cell in enumerate(row) if not cells.is_blank(cell)), len(row))


def _runs_on(name: str, following: Sequence[object]) -> bool:
    """A second value, where a remark would have several words."""
    cell = following[0] if following else None
    if SETTINGS[name].read is _names:
        return 0 < len(cells.text(cell).split()) < 2
    if SETTINGS[name].choices:
        return cells.text(cell).lower() in (*map(str.lower, SETTINGS[name].choices), "oui", "non")
    return isinstance(SETTINGS[name].read, Bounded) and holds_a_number(cell)


def _value_below(name: str, following: Sequence[Sequence[object]]) -> object:
    """The next line's only cell. Any title would do as a list of names, so that needs its semicolon."""
    filled = ([cell for cell in row if not cells.is_blank(cell)] for row in following)
    below = next(filter(None, filled), [])
    if len(below) != 1 or (SETTINGS[name].read is _names and ";" not in cells.text(below[0])):
        return None
    return None if SETTINGS[name].read in (cells.text, _headers) else below[0]


def left_over(grid: Sequence[Sequence[object]]) -> dict[int, Sequence[object]]:
    """By line, the cells that are neither a name nor its value: titles, remarks, and whatever stands beside.

    A name that has no value is left too, with the cell under it that may have been meant as one.
    """
    rest: dict[int, Sequence[object]] = {}
    for line, row in enumerate(grid, 1):
        at = _first_filled(row)
        word = plain_word(cells.text(row[at])) if at < len(row) else ""
        pair: list[object] = [None, None]
        if word in _NAMES and all(map(cells.is_blank, row[at + 1 : at + 2])):
            below = _value_below(_NAMES[word], grid[line : line + 2])
            pair = pair if below is None else [row[at], below]
        rest[line] = [*[None] * at, *pair, *row[at + 2 :]] if word in (*_NAMES, *HEADER_WORDS) else row
    return rest


def read_settings(sheet: str, grid: Sequence[Sequence[object]]) -> Settings:
    """A line with one cell only is a title or a note, unless it sets something, as in code: ENV."""
    has_third_header = False
    values: dict[str, Any] = {}
    for line, row in enumerate(grid, 1):
        at = _first_filled(row)
        if at < len(row) and all(map(cells.is_blank, row[at + 1 :])):
            word, *value = re.split("[:=]", cells.text(row[at]), maxsplit=1)
            row = [*row[:at], word, *value] if plain_word(word) in _NAMES else ()
        if _is_misplaced(row[at:]):
            said = Msg("Put the value in the cell next to its name.")
            raise located(address(sheet, line, at + 1), cells.text(row[at]), said)
        if at + 1 >= len(row) or cells.is_blank(row[at + 1]):
            continue
        if plain_word(cells.text(row[at])) in HEADER_WORDS:
            has_third_header = at + 2 < len(row) and not cells.is_blank(row[at + 2])
            continue
        typed, cell = cells.text(row[at])[:40], row[at + 1]
        try:
            if (name := _NAMES.get(plain_word(typed))) is None:
                raise BadInput(Msg("Unknown setting. Did you mean {near}?", near=nearest(typed, SETTINGS)))
            cells.refuse_error(cell)
            if not has_third_header and _runs_on(name, row[at + 2 :]):
                raise BadInput(Msg("Only the cell next to the name is read: put the whole value in it."))
            if values.setdefault(name, SETTINGS[name].read(cell)) != SETTINGS[name].read(cell):
                raise BadInput(Msg("{name} is given twice.", name=name))
        except BadInput as error:
            raise located(address(sheet, line, at + 1), typed, error.reason) from None
    settings = Settings(**values)
    for name, method in settings.methods.items():
        if stated_options(settings.code).get(name, method) != method:
            raise BadInput(Msg("The setting {name} and the code text disagree: keep one.", name=name))
    return settings


def language_in(grid: Sequence[Sequence[object]]) -> str:
    """Whatever is wrong with the other lines, so that their faults can be told in it."""
    for row in grid:
        with suppress(BadInput):
            if lang := read_settings("", [row]).language:
                return lang
    return ""
