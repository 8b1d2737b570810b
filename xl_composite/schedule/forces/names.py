"""What the name of a load case or a combination says of it, in English or French."""

import re
import unicodedata

from xl_composite.tables.naming import plain_word

_DEAD = re.compile(
    r"(?:(?:super(?:imposed)?|si?)?dead(?:loads?)?|(?:si?)?dl|gk?|sw|selfweight|pp|poidspropre|cp|perm"
    r"|(?:charges?)?permanente?s?(?:loads?)?)\d?"
)
_LIVE = re.compile(r"(?:(?:live|imposed)(?:loads?)?|ll|qk?|expl|(?:charges?)?d?exploitation)\d?")
_MODE = re.compile(r"(?:modale?|modes?)\d*")
_ULTIMATE = re.compile(
    r"(?<![a-z])(?:uls|elu|ultimate|ultime|(?<!un-)(?<!un )(?<!non )(?<!non-)(?<!not )(?:factored|pondere))"
)
_SERVICE = re.compile(r"(?<![a-z])(?:sls|els|serviceability)(?![a-z])")
_WORKING = re.compile(
    r"(?<![a-z])(?:sls|els(?!e)|serv|char(?:act|(?![a-z]))|cara(?:ct|(?![a-z]))|frequent|quasi"
    r"|(?:un|no[nt])[ -]?(?:factor|ponder|major)|sans[ _]?(?:ponder|coef)|u?d(?:stl|cmp)d ?\d|deflect|fleche"
    r"|(?:rare|qp|chr|freq?|asd|working|nominale?s?)(?![a-z]))"
)
_COMBINED = re.compile(
    r"(?<![a-z])(?:comb|co ?\d|env(?:elopp?e)?(?![a-z])|u?d(?:con|stl|cmp))"
    r"|\d[.,]\d+ ?\*?[a-z].*[+-]|[gd] ?\+ ?[\d.,* ]*[ql]"
)
_ONE_LOAD = re.compile(
    r"(?:(?:dead|live|imposed|s?dl|ll)\b[^+]*|[dl]|service|characteristic|caracteristique)[ _-]?\d*"
)
_FIRE_WORDS = {"fire", "feu", "incendie", "fi"}
_BESIDE_FIRE = re.compile(r"uls|elu|als|ela|acc|accidental|comb|combo|combination|co|[crgq]|au|psi")
_ACCIDENT = re.compile(r"als|ela|(?:s[ei]+sm|spec|acc(?:id|$)|(?:earth)?quake|impact|choc)\w*")
_WEATHER = re.compile(r"(?:wind|vent|snow|neige|temp|therm)\w*")
_ACCIDENT_SYMBOL = re.compile(r"e[dqxyzhv]{0,2}|s[xy]|rs[axy]?|a(?:e?d)?|fa")
_WEATHER_SYMBOL = re.compile(r"w[lk]?[xy]?|v[xy]|sn?")
_BESIDE_SERVICE = re.compile(r"en|de|limite?|state|etat|combina(?:tion|ison)|permanente?|loads?")
_FACTOR = re.compile(r"\d+[.,]\d+|(?<![a-z\d.,])\d+(?= ?\*|[a-z])|(?<=\*)\d+")


def _plain(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c)).lower()


def _words(name: str) -> set[str]:
    return set(re.findall("[a-z]+", _plain(name)))


def _symbols(name: str) -> list[str]:
    """The first word of each term of a sum."""
    return [word[0] for term in re.split("[+±-]", _plain(name)) if (word := re.search("[a-z]+", term))]


def is_dead(name: str) -> bool:
    return _DEAD.fullmatch(plain_word(name)) is not None


def is_live(name: str) -> bool:
    return _LIVE.fullmatch(plain_word(name)) is not None


def is_mode(name: str) -> bool:
    return _MODE.fullmatch(plain_word(name)) is not None


def is_one_load(name: str) -> bool:
    """Such as G or DL slab: models keep these sums among their combinations."""
    return _ONE_LOAD.fullmatch(_plain(name)) is not None or is_dead(name) or is_live(name)


def is_fire(name: str) -> bool:
    words = _words(name)
    return bool(words & _FIRE_WORDS) and all(map(_BESIDE_FIRE.fullmatch, words - _FIRE_WORDS))


def is_accidental(name: str) -> bool:
    """Earthquakes and accidents are designed for with factors of 1."""
    return any(map(_ACCIDENT.fullmatch, _words(name))) or any(map(_ACCIDENT_SYMBOL.fullmatch, _symbols(name)))


def is_not_gravity(name: str) -> bool:
    is_weather = any(map(_WEATHER.fullmatch, _words(name))) or any(
        map(_WEATHER_SYMBOL.fullmatch, _symbols(name))
    )
    return is_weather or is_accidental(name)


def is_ultimate(name: str) -> bool:
    return _ULTIMATE.search(_plain(name)) is not None


def is_service(name: str) -> bool:
    return _SERVICE.search(_plain(name)) is not None and not is_ultimate(name)


def is_service_category(text: str) -> bool:
    """Such as SLS, Characteristic or État limite de service, but not Service core."""
    words = [word for word in _words(text) if not _BESIDE_SERVICE.fullmatch(word)]
    return is_service(text) or (bool(words) and all(map(_WORKING.match, words)))


def is_combination(name: str) -> bool:
    return is_ultimate(name) or _COMBINED.search(_plain(name)) is not None


def _factors(name: str) -> list[float]:
    return [float(typed.replace(",", ".")) for typed in _FACTOR.findall(_plain(name))]


def shows_a_factor(name: str) -> bool:
    """One above 1, as in 1.35G+1.5Q."""
    return any(factor > 1 for factor in _factors(name)) or re.search("γ|gamma", _plain(name)) is not None


def is_factored_sum(name: str) -> bool:
    return "+" in name.strip("+ ") and shows_a_factor(name)


def is_unfactored(name: str) -> bool:
    """By a word such as characteristic, or as a sum with no factor above 1: G+Q, 1.0D+1.0L, Dead + 0.6 Wind."""
    if _WORKING.search(_plain(name)):
        return not is_ultimate(name) and not is_factored_sum(name)
    words, spelt_out = _words(name), 1.0 in _factors(name)
    if shows_a_factor(name) or is_accidental(name) or (is_ultimate(name) and not spelt_out):
        return False
    has_dead = any(word in ("d", "lc") or is_dead(word) for word in words)
    has_live = any(word == "l" or is_live(word) for word in words)
    return has_dead and (has_live or spelt_out or "+" in name.strip("+ "))
