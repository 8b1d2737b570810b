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
    r"|(?<![\d.,])6[.,]1[456] ?[ab](?![a-z])|(?<![a-z])eq[a-z]*[. (]*6[.,]1[456]"
)
_COMBINED = re.compile(
    r"(?<![a-z])(?:comb|co ?\d|env(?:elopp?e)?(?![a-z])|u?d(?:con|stl|cmp))"
    r"|\d[.,]\d+ ?\*?[a-z].*[+-]|[gd] ?\+ ?[\d.,* ]*[ql]"
)
_ONE_LOAD = re.compile(
    r"(?:(?:dead|live|imposed|s?dl|ll)\b[^+]*|[dl]|service|characteristic|caracteristique)[ _-]?\d*"
)
_FIRE_WORDS = {"fire", "feu", "incendie", "fi"}
_BESIDE_FIRE = re.compile(
    r"uls|elu|als|ela|fls|acc|accident(?:al|el|elle)|combo?|combina(?:tion|ison)|co|[crgqdlh]|[gq]k|[dl]l|psi"
    r"|situation|case?|design|calcul|limite?|state|etat|ultimate|ultime|min(?:utes?)?|rei|[sr]f|au|de|du|en|in"
)
_RUN_TOGETHER = re.compile(
    r"(?:uls|elu|als|ela|acc|comb)(?=fire|feu|incendie)|(?:fire|feu|incendie)(?=uls|elu|acc|comb|situation|case)"
)
_NOT_THE_FIRE = re.compile(
    r"(?:truck|engine|tender|appliance|brigade|vehicle|pump|tank|water|sprinkler|wall|door|escape|stair|exit"
    r"|camion|engin|vehicule|pompe|pompier|reserve|reservoir|bache|eau|mur|porte|escalier|coupe|pare|voie)s?"
    r"|protection|proofing|fighting|access|no|non|not|without|sans|hors|cold|froid"
)
_DOTTED = re.compile(r"(?<![a-z])([esu])\. ?(l)\. ?([su])(?![a-z])")
_ACCIDENT = re.compile(r"als|ela|(?:s[ei]+sm|spec|acc(?:id|$)|(?:earth)?quake|impact|choc)\w*")
_WEATHER = re.compile(r"(?:wind|vent|snow|neige|temp|therm)\w*")
_ACCIDENT_SYMBOL = re.compile(r"e[dqxyzhv]{0,2}|s[xy]|rs[axy]?|a(?:e?d)?|fa")
_WEATHER_SYMBOL = re.compile(r"w[lk]?[xy]?|v[xy]|sn?")
_BESIDE_SERVICE = re.compile(r"en|de|limite?|state|etat|combina(?:tion|ison)|permanente?|loads?")
_FACTOR = re.compile(r"\d+[.,]\d+|(?<![a-z\d.,])\d+(?= ?\*|[a-z])|(?<=\*)\d+")
_NUMBERED_CASE = re.compile(r"(?<![\d.,])\d+ ?\* ?(?=\d+[.,]\d)|(?<=\d[.,]\d)(\d*) ?\* ?\d+(?![\d.,])")
"""The 2 of 2*1.50 or 1.50*2, as Robot writes a sum."""
_TIMES_ONE = re.compile(r"\d\)? ?\* ?1[.,]0+(?!\d)|(?<!\d)1[.,]0+ ?\* ?\(?\d")
_GREATEST_FACTOR = 2
_STATED_UNFACTORED = re.compile(
    r"\b(?:sls|els|serviceability|characteristic|caracteristiques?|(?:un|no[nt])[ -]?(?:factored|(?:ponder|major)e+s?)"
    r"|(?:service|working|nominal) (?=loads?|forces)|(?<=charges )de service|(?<=efforts )de service)\b"
)
_OF_LOADS = re.compile(
    r"\b(?:load(?:ing)?|force|effort|charge|action|reaction|value|valeur|result(?:at)?|combina(?:tion|ison))s?\b"
)
_OF_OTHER_LOADS = re.compile(
    r"\b(?:separ|elsewhere|ailleurs|exclu|includ|inclus|omi[st]|(?:see|voir|hors|sans|no)\b)"
)


def _plain(name: str) -> str:
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return _DOTTED.sub(r"\1\2\3", bare.lower())


def _words(name: str) -> set[str]:
    return set(re.findall("[a-z]+", _RUN_TOGETHER.sub(r"\g<0> ", _plain(name))))


def _symbols(name: str) -> list[str]:
    """The first word of each term of a sum."""
    return [word[0] for term in re.split("[+±-]", _plain(name)) if (word := re.search("[a-z]+", term))]


def _is_sum(name: str) -> bool:
    return "+" in name.strip("+ ")


def is_dead(name: str) -> bool:
    """DL and SW, but not D+L or S+W."""
    return _DEAD.fullmatch(plain_word(name)) is not None and not _is_sum(name)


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


def may_be_fire(name: str) -> bool:
    """Such as Fire + wind, or FLS, which is fatigue too; but not Fire truck."""
    words = _words(name)
    return bool(words & {*_FIRE_WORDS, "fls"}) and not any(map(_NOT_THE_FIRE.fullmatch, words))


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
    plain = _NUMBERED_CASE.sub(r"\1 ", _plain(name))
    found = [float(typed.replace(",", ".")) for typed in _FACTOR.findall(plain)]
    # Beside a word such as characteristic, a greater number is that of an equation or a clause.
    return [factor for factor in found if factor <= _GREATEST_FACTOR] if _WORKING.search(plain) else found


def shows_a_factor(name: str) -> bool:
    """One above 1, as in 1.35G+1.5Q."""
    return any(factor > 1 for factor in _factors(name)) or re.search("γ|gamma", _plain(name)) is not None


def is_factored_sum(name: str) -> bool:
    return _is_sum(name) and shows_a_factor(name)


def is_unfactored(name: str) -> bool:
    """By a word such as characteristic, or as a sum with no factor above 1: G+Q, 1.0D+1.0L, Dead + 0.6 Wind."""
    if _WORKING.search(_plain(name)):
        return not is_ultimate(name) and not is_factored_sum(name)
    words, spelt_out = _words(name), 1.0 in _factors(name)
    if shows_a_factor(name) or is_accidental(name) or (is_ultimate(name) and not spelt_out):
        return False
    if _is_sum(name) and _TIMES_ONE.search(name):
        return True
    has_dead = "lc" in words or any(map(_is_dead_term, words))
    return has_dead and (has_live_term(name) or spelt_out or _is_sum(name))


def _is_dead_term(word: str) -> bool:
    return word == "d" or is_dead(word)


def has_live_term(name: str) -> bool:
    return any(word == "l" or is_live(word) for word in _words(name))


def spells_out_no_live(name: str) -> bool:
    """Such as 1.35D or ULS2 1.35G+1.5W."""
    terms = [word for word in _words(name) if word != "c" and not is_combination(word)]
    others = [word for word in terms if not _is_dead_term(word)]
    is_weather = all(_WEATHER.fullmatch(word) or _WEATHER_SYMBOL.fullmatch(word) for word in others)
    return (
        shows_a_factor(name) and len(others) < len(terms) and is_weather and not _NUMBERED_CASE.search(name)
    )


def says_unfactored(prose: str) -> bool:
    """Of a title or a remark: Characteristic loads, but not SLS loads are checked separately."""
    plain = _plain(prose)
    rest, count = _STATED_UNFACTORED.subn("", plain)
    is_of_loads = _OF_LOADS.search(rest) is not None or not re.search("[a-z]", rest)
    return bool(count) and is_of_loads and not is_ultimate(prose) and not _OF_OTHER_LOADS.search(rest)
