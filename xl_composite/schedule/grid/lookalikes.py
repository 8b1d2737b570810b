"""What engineers call the things that we take under other headers. Left unread, each could pass a column."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from xl_composite import cells
from xl_composite.rules.fire.method import FIRE_CLASSES
from xl_composite.tables.ledger import HARMLESS, Ruling, doubted, refused
from xl_composite.tables.measures import Dimension, dimension, split_unit
from xl_composite.tables.naming import LONGEST_HEADER, holds_a_number
from xl_composite.text import Msg, later

FORCE, MOMENT, SPREAD, STRESS = Dimension.FORCE, Dimension.MOMENT, Dimension.SPREAD, Dimension.STRESS
MASS, LENGTH, AMOUNT = Dimension.MASS, Dimension.LENGTH, Dimension.AMOUNT


class Quantity(NamedTuple):
    fields: tuple[str, ...]
    """Where we take it."""
    remedy: str
    dimensions: tuple[Dimension, ...]
    symbols: str
    """A header that is one of these, with nothing else but qualifiers."""
    words: str = "(?!)"
    """A header that has one of these anywhere."""

    def refusal(self) -> Ruling:
        said = Msg(
            "This would not be read. Did you mean {near}? {remedy}", near=self.fields, remedy=Msg(self.remedy)
        )
        return refused(said)


_ENDS = ("My_top", "My_bot", "Mz_top", "Mz_bot")
_OF_LOADS = (FORCE, SPREAD, STRESS, MASS, MOMENT)
_BY_ENDS = later("Give each design moment at the top and at the bottom.")
STRENGTH = Quantity(
    ("extra",),
    later("Give a strength with the section, as in S355, C30/37, fy=225 or fck=28."),
    (STRESS, SPREAD),
    r"f ?(?:y|ya|c|cm|cu|cj|c ?28|s|e|ck ?cube)|re|reh|ecm|sigma ?e",
    r"yield|limite (?:d )?elasti\w+|(?:concrete|steel|cube|cylinder|compressive|rebar) strength"
    r"|f ?(?:y|yk|yd|ck|cd|sk|c 28)",
)
PERMANENT = Quantity(
    ("G",),
    later("Add a permanent load to G, or to N_Ed with its factor."),
    _OF_LOADS,
    r"g|(?:si?)?dl|swt?|p ?p|cp|perm(?:anente?s?)?",
    r"(?:self|own|dead) ?(?:weights?|wt)|(?:poids|pds|p) ?(?:propres?|mort)"
    r"|prestress|precontrainte|dead(?:loads?)?|si?dl|superimposed|cladding"
    r"|bardages?|permanent ?(?:load|action)s?|(?:charge|action)s? ?permanentes?|gk",
)
VARIABLE = Quantity(
    ("Q",),
    later("Combine it into Q or N_Ed, or give the combinations in a table of forces."),
    _OF_LOADS,
    r"q[sw]?|s|sn|w|ll|lr|wl|sl|aed|ad|eq[xy]|var|imp|expl(?:oit)?|udl",
    r"(?:snow|wind|live|imposed)(?:loads?)?|neige|vent|(?:d ?)?exploitation|surcharges?|seismic|earthquake"
    r"|seisme?|earth pressure|poussees?|sismiques?|accidental|accidentel(?:le)?s?|climatiques?|pont roulant|qk"
    r"|variable (?:load|action)s?|(?:charge|action)s? variables?",
)
AXIAL = Quantity(
    ("N_Ed",),
    later("Give the whole compression under N_Ed, or under G and Q."),
    (FORCE, MASS),
    r"n ?[cgqstw]?|p|f|load(?:s|ing)?|forces?|charges?|efforts?|actions?|compression|tension|traction|axial",
    r"[np] ?(?:ed|sd)|axial (?:load|force)s?|normal forces?|efforts? (?:normal|normaux|axial)"
    r"|descente de charges?",
)
BUCKLING = Quantity(
    ("k_y", "k_z"),
    later("Give the buckling length as a factor on the length."),
    (LENGTH,),
    r"k(?: eff)?|kl|beta|mu|l ?(?:cr|c|lt|flamb|fl|f|k|0|o|e|eff?|b|y|z)",
    r"buckling|flambe?ment|flambage|k (?:factor|value)|flamb|(?:length|sway) factor|l ?cr"
    r"|(?:effective|eff|unbraced|unrestrained|unsupported|critical) (?:length|height)|free length"
    r"|(?:longueur|hauteur) (?:efficace|effective|critique|non maintenue)|longueur (?:libre|de deversement)",
)
FIRE = Quantity(("fire",), later("Give each row's class, such as R60."), (), r"frr|frl|rei|rf|degre ?[cs]f")
_MINUTES = {str(minutes) for minutes in FIRE_CLASSES}
QUANTITIES = (
    Quantity(
        ("N_fi",),
        later("That is the whole compression in fire."),
        (FORCE, MASS),
        r"[np] ?(?:fi|fire|feu|theta)",
        r"(?:load|force) in fire|(?:charge|effort)s? (?:au |en )?(?:feu|incendie)",
    ),
    Quantity(
        ("k_fi",),
        later("Give the buckling length as a factor on the length."),
        (LENGTH,),
        r"(?:l|l ?cr|lf|k|beta) ?(?:fi|fire|feu|theta)",
        r"fire (?:buckling )?length|length in fire|(?:longueur|flambement) au feu",
    ),
    Quantity(("k_T",), BUCKLING.remedy, (LENGTH,), r"k ?t|l t", r"torsional length|longueur de torsion"),
    BUCKLING,
    Quantity(
        _ENDS,
        later("Give an eccentricity as the moments N·e at the top and at the bottom."),
        (LENGTH,),
        r"e[ai]?|e[cx]c",
        r"e[cx]c?ent(?:r\w*)?|ecc|desaxement|lever arm|bras de levier|(?:load|beam|reaction) offset",
    ),
    Quantity(_ENDS[:2], _BY_ENDS, (MOMENT, FORCE), r"m(?:oment)? ?(?:y|x|3|yy|xx|33)"),
    Quantity(_ENDS[2:], _BY_ENDS, (MOMENT, FORCE), r"m(?:oment)? ?(?:z|zz|22)"),
    Quantity(
        _ENDS,
        _BY_ENDS,
        (MOMENT, FORCE),
        r"m[bfgqtw]?|bm|mom|mmt",
        r"moments?|bending|flexion|flechissants?|torsion|torque|m ?[xyz]? ?(?:ed|sd)",
    ),
    Quantity(
        ("Vy", "Vz"),
        later("Give each design shear in its own direction."),
        (FORCE, MASS),
        r"v",
        r"shears?|tranchants?|cisaillement|v ?[yz]? ?(?:ed|sd)",
    ),
    STRENGTH,
    PERMANENT,
    VARIABLE,
    AXIAL,
    FIRE,
    Quantity(
        ("code",),
        later("Give a factor in the code text, as in EN gamma_a=1.1, or in Settings."),
        (),
        r"gamma ?(?:a|c|s|g|q|f|m)?|psi|phi ?(?:t|eff?)",
        r"creep|fluage|(?:load|safety|partial) factors?|coef\w* (?:de )?(?:securite|ponderation|majoration)",
    ),
)

_GREEK = str.maketrans(
    {"γ": " gamma ", "ψ": " psi ", "φ": " phi ", "ϕ": " phi ", "β": " beta ", "θ": " theta ", "μ": " mu "}
    | {"σ": " sigma ", "η": " eta ", "α": " alpha ", "Σ": " sum ", "∑": " sum ", "Δ": " extra "}
)
_SUFFIXES = (
    r"(?:ed|sd|d|u|k|uls|elu|ult|max|min|top|bot|base|haut|bas|tete|pied|sup|inf|tot|fi|xx|yy|zz|[xyz][ab]?|\d"
    r"|snow|neige|wind|vent|self|pp|add|roof|clad|live|dead|ecc|eff)"
    "{0,3}"
)
_QUALIFIER = re.compile(
    r"ed|sd|uls|elu|ult(?:imate|ime)?|design|calcul|ma?x(?:i|imum|imale?)?|min(?:i|imum|imale?)?|env(?:elopp?e)?"
    r"|top|bot(?:tom)?|base|head|foot|tete|pied|haut|bas|sup|inf|upper|lower|ends?|extremite|mid|span|travee"
    r"|xx|yy|zz|\d\d?|[abdijkluxyz]|major|minor|strong|weak|fort|faible|axis|axe|about|de|du|des|la|le|en|au|sur"
    r"|of|the|at|in|on|from|above|values?|valeurs?|tot(?:al|ale|ales)?|sum|somme|cumul\w*|(?:un)?factored"
    r"|pondere\w*|applied|applique\w*|extra|add(?:ed|itional|itionnel\w*)?|supp(?:l\w*)?|other|autres?|point"
    r"|ponctuel\w*|concentr\w+|vertica\w+|horizonta\w+|latera\w+|axiale?|normal|fi|fire|feu|char(?:acteristic)?"
    r"|caracteristique|roof|toiture|floor|plancher|factor|coef\w*|facteur"
)
_LOAD_WORD = re.compile(r"\b(?:load(?:s|ing)?|forces?|charges?|efforts?|reactions?|uplift|soulevement)\b")
_MAY_BE_A_LOAD = {
    r"facades?|finishes|revetements?|screed|chape|partitions?|cloisons?|services|ma[cs]onn?e?r\w+": PERMANENT,
    r"cranes?|plant|equipe?ments?|machine\w*|storage|stockage|impact|choc|therm(?:al|ique)|traff?ic|rain|ice"
    r"|variable|eq|soil|terres|water|tanks?|reservoirs?|stairs?|escaliers?": VARIABLE,
}
"""With small whole numbers under them, these are as likely to be labels."""
_MONEY = re.compile(r"(?i)[€$£]|\b(?:costs?|prices?|co[uû]ts?|prix|montant|budget|eur|usd|gbp|chf|dzd)\b")
_DESCRIBES = re.compile(
    r"\b(?:zones?|regions?|categor\w+|class\w*|types?|ref\w*|id|no|nr|num\w*|names?|nom|marks?|codes?|groupe?"
    r"|areas?|surfaces?|aire|width|largeur|thickness|epaisseur|speed|vitesse|direction|exposure|site|cases?|cas"
    r"|comb\w*|dates?|rev|qty|quantit\w+|count|nombre|nb|ratios?|util\w*|taux|checks?|verif\w*|curve|courbe"
    r"|mode|inerti[ae]|second|modul\w+|studs?|goujons?|connect\w+|posts?|bays?|grid|files?|drawing|plan"
    r"|erection|montage|path|affaires?)\b"
)
_ENDS_AS_A_LOAD = re.compile(r"\bload(?:s|ing)?$|^charges? (?:\w+ ){0,2}(?:zone|surface|aire)\b")
"""An area's load is a load, where a load's area is not."""
_MATERIAL = re.compile(
    r"\b(?:steel\w*|aciers?|(?:re)?bars?|barres?|armatures?|reinf\w*|ferraill\w+|links|cadres|concrete|betons?"
    r"|cement|ciment|sections?|profile?s?|tubes?|plates?|platines?|bolts?|boulons?|fittings|connections?|paint"
    r"|peinture|galva\w*|zinc|co ?2|carbone?|gwp|tonnage|waste|scrap|chutes?)\b"
)
_WEIGHT = re.compile(r"weights?|wt|mass(?:es?)?|poids|pds|qty|qte|quantit\w+|tot(?:al|ale|aux)?|[wmp]")
_OF_A_WEIGHT = re.compile(
    r"net|gross|brut|unit\w*|each|per|par|piece|member|element|columns?|poteaux?|of|du|de|cumul\w*|sum|est\w*"
    r"|approx|order\w*|commande|lift\w*|levage|shipping|transport|delivery|erection|montage|fabricat\w+"
)
_NOT_ON_THE_COLUMN = re.compile(
    r"\b(?:\w*rd|rk|ncr|mcr|pl|capacit\w+|resist\w+|allowable|admissible|portan\w+|piles?|pieux?|footings?"
    r"|foundations?|fondations?|semelles?|plates?|platines?|anchor\w*|ancrages?|bolts?|boulons?|splices?"
    r"|sls|els|n?ser|service)\b"
)
_OF_A_MATERIAL = r"(?:strength|resistance)(?: (?:du |de l )?(?:beton|acier))?"
_A_TOTAL = re.compile(r"\b(?:tot(?:al|ale|ales)?|sum|somme|cum\w*)\b")
_ABBREVIATIONS = ("Mk", "MK", "PK", "PU", "P.U.", "Q.A.", "G.A.", "Ed", "Ed.", "Event", "In charge")
_MEASURE = re.compile(r"[~≈±+−<>-]?\s*(\d[\d\s.,'’]*(?:[+/x×]\s*[+−-]?\d[\d\s.,]*)*)([^\s\d]\S{0,7})?")


def words_of(text: str) -> list[str]:
    """In plain lower case, with Greek letters spelt out."""
    plain = unicodedata.normalize("NFKD", text).translate(_GREEK)
    if not plain.isascii():
        plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", plain).lower())


def is_value(cell: object) -> bool:
    """A number other than 0, with or without its unit, or an error that may hide one."""
    if not isinstance(cell, str):
        return cells.is_error(cell) or (holds_a_number(cell) and cell != 0)
    if not (match := _MEASURE.fullmatch(cell.strip())):
        return cells.is_error(cell) or (holds_a_number(cell) and re.search("[1-9]", cell) is not None)
    unit = match[2]
    return re.search("[1-9]", match[1]) is not None and (
        not unit or unit in ("L", "%") or bool(dimension(unit))
    )


_FORCE_IN_TEXT = re.compile(r"\d\s*((?:kN|daN|MN)(?:[.· ]?m)?)\b(?!\s*/|\s*per\b|\s*par\b)", re.I)


def force_in(text: object) -> str | None:
    """The unit of a force or a moment that a text gives with its number, as in 'add 50 kN'."""
    return match[1] if isinstance(text, str) and (match := _FORCE_IN_TEXT.search(text)) else None


def _unit_in_cells(values: Sequence[object]) -> str:
    typed = (_MEASURE.fullmatch(cell.strip()) for cell in values if isinstance(cell, str))
    return next((match[2] for match in typed if match and match[2] and dimension(match[2])), "")


def _is_symbol(quantity: Quantity, words: Sequence[str]) -> bool:
    symbol = re.compile(f"(?:{quantity.symbols}){_SUFFIXES}")
    others = [at for at, word in enumerate(words) if not _QUALIFIER.fullmatch(word)]
    return any(
        symbol.fullmatch(" ".join(words[start:stop])) and all(start <= at < stop for at in others)
        for start in range(len(words))
        for stop in range(start + 1, min(len(words), start + 3) + 1)
    )


@lru_cache(maxsize=1024)
def _named(bare: str, kind: Dimension | None) -> Quantity | None:
    words = words_of(bare)
    phrase, is_force = " ".join(words), kind in (FORCE, MOMENT)
    if not is_force and (_DESCRIBES.search(phrase) or bare in _ABBREVIATIONS or "°" in bare):
        return None
    if re.fullmatch(_OF_A_MATERIAL, phrase) and (kind is STRESS or (not kind and " " in phrase)):
        return STRENGTH
    if _NOT_ON_THE_COLUMN.search(phrase):
        return None
    # W, M and P are a weight, a mass and a poids too; E and N are coordinates.
    if (kind is MASS and re.match(r"[wmp]\b", phrase)) or (kind is LENGTH and bare.strip() == "E"):
        return None
    suited = [quantity for quantity in QUANTITIES if kind is None or kind in quantity.dimensions]
    for quantity in suited:
        if _is_symbol(quantity, words):
            return quantity
    for quantity in suited:
        if re.search(rf"\b(?:{quantity.words})\b", phrase):
            return quantity
    if kind in (None, FORCE, MASS) and (part := re.match(r"([GQ])(?:k|\b|_|\d)", bare)):
        return PERMANENT if part[1] == "G" else VARIABLE
    if is_force and re.search(r"\b(?:weights?|wt|poids)\b|^d$", phrase):
        return PERMANENT
    if is_force and (re.match(r"[nmvpfswhle][xyz]?\b", phrase) or all(map(_QUALIFIER.fullmatch, words))):
        return AXIAL if kind is FORCE else next(quantity for quantity in suited if len(quantity.fields) == 4)
    return None


def is_amount_of_material(header: str) -> bool:
    """As Steel, Weight or Poids total; not the weight of some other thing."""
    words = words_of(split_unit(header)[0])
    return _MATERIAL.search(" ".join(words)) is not None or (
        bool(words) and all(_WEIGHT.fullmatch(word) or _OF_A_WEIGHT.fullmatch(word) for word in words)
    )


def _may_weigh_on_it(header: str, phrase: str, unit: str) -> bool:
    """Of a column of masses. A bare t at a header's end may be a thickness."""
    if any(re.search(rf"\b(?:{nouns})\b", phrase) for nouns in _MAY_BE_A_LOAD):
        return True
    in_tonnes = unit.strip("([ ").lower().startswith("t") and not re.search(r"(?<!\b[ei]n)[ _,]t$", header)
    return in_tonnes and bool(phrase) and not is_amount_of_material(header)


def may_be_a_load(name: str) -> Ruling:
    return doubted(
        Msg("'{name}' is not read. If it acts on the column, add it to the loads.", name=name[:80])
    )


class Look(NamedTuple):
    ruling: Ruling | None
    """None if the name and the unit tell nothing."""
    quantity: Quantity | None = None
    dimension: Dimension | None = None


def look_at(header: str, column: Sequence[object], unit: str = "") -> Look:
    """What an unknown header, with these cells under it, stands for. `unit` is from a row of units."""
    bare, in_header = split_unit(header[: 2 * LONGEST_HEADER])
    distinct = [cell for cell in dict.fromkeys(column) if cell is not None]
    values = [cell for cell in distinct if is_value(cell)]
    unit = in_header or unit or _unit_in_cells(values)
    kind = dimension(unit)
    if kind is AMOUNT or (_MONEY.search(header) and kind not in (FORCE, MOMENT)):
        return Look(HARMLESS, None, kind)
    quantity, phrase = _named(bare, kind), " ".join(words_of(bare))
    if quantity or kind in (FORCE, MOMENT):
        values += [
            cell for cell in distinct if force_in(cell) or (kind and re.search("[1-9]", cells.text(cell)))
        ]
    if not values:
        return Look(None, None, kind)
    if quantity in (PERMANENT, VARIABLE) and re.search(r"\b[gq]k?\b", phrase) and _A_TOTAL.search(phrase):
        # The user's own take-down.
        return Look(may_be_a_load(header), quantity, kind)
    if quantity:
        return Look(quantity.refusal(), quantity, kind)
    if re.fullmatch(r"(?:offset|decalage)(?: [xyz])?", phrase):
        # From the grid line, or of the load.
        return Look(may_be_a_load(header), None, kind)
    minutes = {cells.text(cell).removesuffix("min").strip() for cell in values}
    if re.fullmatch(r"r|cf|frp?|rating|(?:r|duree|periode?) min", phrase) and minutes <= _MINUTES:
        return Look(FIRE.refusal(), FIRE, kind)
    if kind is LENGTH:
        return Look(None, None, kind)
    is_heavy = kind is MASS and _may_weigh_on_it(header, phrase, unit)
    if kind not in (FORCE, MOMENT) and _DESCRIBES.search(phrase):
        is_load = is_heavy or (kind in (None, MASS) and _ENDS_AS_A_LOAD.search(phrase) is not None)
        return Look(may_be_a_load(header) if is_load else None, None, kind)
    is_load = kind in (FORCE, MOMENT) or _LOAD_WORD.search(phrase) is not None
    for nouns, quantity in _MAY_BE_A_LOAD.items():
        if re.search(rf"\b(?:{nouns})\b", phrase) and not _NOT_ON_THE_COLUMN.search(phrase):
            if is_load or kind is SPREAD or (not kind and any(len(cells.text(cell)) > 1 for cell in values)):
                return Look(quantity.refusal(), quantity, kind)
            break
    return Look(may_be_a_load(header) if is_load or is_heavy else None, None, kind)
