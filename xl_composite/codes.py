"""Code text: which edition of the standard applies, with which options."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.text import Msg, later, nearest
from xl_composite.trace import Num, given, topic


@dataclass(frozen=True, eq=False)
class Code:
    edition: str = "EN"
    gamma_a: Num = 1.0
    gamma_c: Num = 1.5
    gamma_s: Num = 1.15
    gamma_fi_c: Num = 1.0
    gamma_M0: Num = 1.0
    gamma_M1: Num = 1.0
    gamma_M2: Num = 1.25
    phi_t: Num = 2.0
    bael_age: Num = 90.0
    moisture: Num = 3.0
    alpha_cc: Num = 1.0
    interaction: str = "polygon"
    confinement: str = "off"
    duration: str = "curve"
    ltb: str = "general"
    advanced: str = "off"
    conductivity: str = "upper"
    aggregate: str = "siliceous"
    rebar: str = "hot"
    rc: str = "BAEL"
    text: str = "EN"
    bar_cap: float = 0.06
    """The most bars that count, as a share of the concrete's area."""
    bar_floor: float = 0.0
    """Below this share, no bars count."""

    @property
    def is_env(self) -> bool:
        return self.edition == "ENV"

    def cite(self, en: str, belkada: str = "") -> str:
        """A clause of EN 1994-1-1, or under ENV the section of Belkada's thesis that gives the rule."""
        return f"ENV 1994-1-1, Belkada {belkada}" if belkada and self.is_env else f"EN 1994-1-1 {en}"


EDITIONS = {
    "EN": Code(),
    "ENV": Code("ENV", gamma_a=1.1, gamma_fi_c=1.3, gamma_M1=1.1, bar_cap=0.04, text="ENV"),
    "CM66": Code("CM66", text="CM66"),
}
# option: symbol, least, greatest, meaning
FACTORS = {
    "gamma_a": ("γ_a", 1, 2, later("Partial factor, structural steel")),
    "gamma_c": ("γ_c", 1, 2, later("Partial factor, concrete")),
    "gamma_s": ("γ_s", 1, 2, later("Partial factor, bars")),
    "gamma_fi_c": ("γ_M,fi,c", 1, 2, later("Partial factor, concrete in fire")),
    "gamma_M0": ("γ_M0", 1, 2, later("Partial factor, steel cross-sections")),
    "gamma_M1": ("γ_M1", 1, 2, later("Partial factor, steel members")),
    "gamma_M2": ("γ_M2", 1, 2, later("Partial factor, net steel sections")),
    "phi_t": ("φ_t", 0, 10, later("Creep coefficient")),
    "alpha_cc": ("α_cc", 0.8, 1, later("Factor on the concrete's strength, under rc=EC2")),
    "bael_age": ("j", 1, 36500, later("Age in days of a BAEL column when over half its load is on")),
    "moisture": ("u_c", 0, 3, later("Moisture of the concrete, in % by weight")),
}
SWITCHES = {
    "interaction": ("polygon", "exact"),
    "confinement": ("off", "on"),
    "duration": ("curve", "line"),
    "rc": ("BAEL", "EC2"),
    "ltb": ("general", "rolled", "rolled_no_f", "restrained"),
    "advanced": ("off", "on"),
    "conductivity": ("upper", "lower", "mixed"),
    "aggregate": ("siliceous", "calcareous"),
    "rebar": ("hot", "cold"),
}
_OPTIONS = {name.lower(): name for name in (*FACTORS, *SWITCHES)}


@lru_cache(maxsize=256)
def parse_code(text: str) -> Code:
    """Read text such as `EN gamma_a=1.1 interaction=exact`. Options alone apply to EN."""
    words = " ".join(text.split()).replace(" =", "=").replace("= ", "=")
    words = re.sub(r"(?i)\bCM 66\b", "CM66", words)
    given_words = re.sub(r";|,(?!\d)", " ", words).split()
    edition = given_words.pop(0).upper() if given_words and "=" not in given_words[0] else "EN"
    if edition not in EDITIONS:
        raise BadInput(
            Msg("Unknown code '{word}': use one of {known}.", word=edition[:40], known=[*EDITIONS])
        )
    options: dict[str, Any] = {}
    for word in given_words:
        name, value = _option(word)
        if options.setdefault(name, value) != value:
            raise BadInput(Msg("{name} is given twice.", name=name))
    said = [f"{name}={cells.text(value)}" for name, value in options.items()]
    return replace(EDITIONS[edition], **options, text=" ".join([edition, *said]))


def stated_options(code: Code) -> dict[str, str]:
    """Those that its text gives."""
    return {name: value for word in code.text.split()[1:] for name, _, value in [word.partition("=")]}


def with_options(code: Code, options: Mapping[str, str]) -> Code:
    """With each of these that its own text doesn't state, and that would change it."""
    stated = stated_options(code)
    added = [
        f"{name}={value}"
        for name, value in options.items()
        if name not in stated and getattr(code, name) != value
    ]
    return parse_code(" ".join([code.text, *added])) if added else code


def _option(word: str) -> tuple[str, float | str]:
    typed, _, value = word.partition("=")
    name = _OPTIONS.get(typed.lower())
    if name is None:
        guess = nearest(typed[:40], _OPTIONS.values())
        raise BadInput(Msg("Unknown code option '{word}'. Did you mean {near}?", word=typed[:40], near=guess))
    if name in SWITCHES:
        chosen = next((known for known in SWITCHES[name] if known.lower() == value.lower()), None)
        if chosen is None:
            raise BadInput(Msg("{name} must be one of {known}.", name=name, known=SWITCHES[name]))
        return name, chosen
    _, low, high, _ = FACTORS[name]
    factor = cells.number(value)
    if not low <= factor <= high:
        raise BadInput(
            Msg(
                "{name} is {value}; it must be from {low} to {high}.",
                name=name,
                value=factor,
                low=low,
                high=high,
            )
        )
    return name, factor


@topic("Factors")
def traced_code(code: Code) -> Code:
    factors: dict[str, Any] = {
        name: given(symbol, getattr(code, name), "", about) for name, (symbol, _, _, about) in FACTORS.items()
    }
    return replace(code, **factors)
