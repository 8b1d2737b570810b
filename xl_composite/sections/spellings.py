"""Other programs' names for sections, rewritten as ours. Text here is in lower case, with single spaces."""

import re

from xl_composite.errors import BadInput
from xl_composite.text import Msg

# Under `any` are the names whose shape the sizes must settle.
_TUBE_NAMES = {
    "chs": r"chs|ch(?=[ch]f)|tron|ror?|pipe|kckr|(?:tubes? )?(?:rond|circulaire)(?= ?ø? ?\d+[\d.,]* ?[x*/])|"
    r"tubes? (?:rond|circulaire)s?|(?:round|circular) tubes?|circular hollow sections?|"
    r"tub[eo]?[ -]?[dø](?= ?\d)|(?:pd|o|ø)(?= ?\d[\d.,]* ?[x*/] ?\d)",
    "shs": r"shs|sh(?=[ch]f)|tcar|qro|tubes? carr[ée]s?|square (?:tube|hollow section)s?",
    "rhs": r"rhs|rh(?=[ch]f)|trec|rr[okw]|[kv]kr|tubes? rectangulaires?|rectangular (?:tube|hollow section)s?",
    "any": r"tub[eo]?s?|msh|p(?=\d[\d.,]*[x*]\d)",
}
_COLD_NAMES, _HOT_NAMES = ("kckr", "kkr", "rrk"), ("msh", "rrw", "vkr")
_N = r"\d+(?:[.,]\d+)?"
_NAME = "|".join(f"(?P<{family}>{names})" for family, names in _TUBE_NAMES.items())
_TUBE = (
    rf"(?<![\w.])(?:(?P<before>[ch]f)-?)?(?P<name>{_NAME})(?P<after>-?[ch]f|(?<=hs)[ch])?"
    rf"(?![a-zé])(?:(?P<gap>[ .-]*(?:ø ?)?)(?P<sizes>{_N}(?: ?[x*/] ?{_N})*)(?P<hot> ?\(hf\))?)?"
)
# Outside diameters of EN 10210-2 that no square tube has for a side.
_DIAMETERS = (
    21.3, 26.9, 33.7, 42.4, 48.3, 60.3, 76.1, 88.9, 101.6, 114.3, 139.7, 168.3, 177.8, 193.7, 219.1, 244.5,
    273, 323.9, 355.6, 406.4, 457, 508, 610, 711, 762, 813, 914, 1016, 1067, 1168, 1219,
)  # fmt: skip
_REWRITES = (
    (r"\bfc ?28\b ?[=:]? ?(?=\d)", "fck="),
    (r"\(cf\)|(?<=\d)cf\b|\(?\b(?:cold[ -]?formed|formée?s? [àa] froid)\b\)?", " cf "),
    # Revit puts the family's name before the type's.
    (r"\b(?:m )?(?:[a-z]+-)?(?:uk )?(?:universal (?:column|beam)s?|wide flange)(?:-column)? ?: ?", " "),
    (r"\b(?:m )?(?:[csr]hs-)?([a-z]+ hollow sections?)(?:-column)? ?: ?", r"\1 "),
    (
        r"\b(?:circular(?= hollow sections? chs)|(?:square|rectangular)(?= hollow sections? [sr]hs)) \w+ \w+",
        "",
    ),
    # DIN 1025
    (r"\bipb(l|v|)(?![a-z])", lambda name: {"l": "hea", "": "heb", "v": "hem"}[name[1]]),
    (r"\b(he|ipe)[ .-]*(\d+)[.-]?([abm])\b", r"\1\2\3"),
    (r"\b(he|ipe)-(\d)", r"\1\2"),
    (r"\b(he[abm]|ipea?|hd|uk?[cb])\.(?=\d)", r"\1"),
    (rf"\b(?:hd|uk?[cb])[ -]*{_N}(?:/{_N})+", lambda name: name[0].replace("/", "x")),
)
_OTHER_SERIES = (
    r"\b(?:(?:he|ipe)[ -]*(?:aa|[corv])[ -]*\d+|(?:he|ipe)[ .-]*\d+[ .-]*(?:aa|[corv])\b|he[ -]*\d+ ?x ?\d+|"
    r"(?:ipn|inp|upn|unp|upe|uap|hl[a-z]?|pfc)[ -]*\d+(?: ?x ?[\d.]+)*|"
    r"(?:w|hp|ubp|ukbp|hss|[chlms])[ -]*[\d.]+(?: ?x ?[\d./]+)+)"
)


def respelt(text: str) -> str:
    """Text that is already in our spelling keeps its meaning."""
    text = text.replace("_", " ")
    for pattern, ours in _REWRITES:
        text = re.sub(pattern, ours, text)
    return " ".join(re.sub(_TUBE, _tube, " ".join(text.split())).split())


def other_series(text: str) -> str | None:
    """The name in it of a rolled or American section whose series the catalogue lacks."""
    found = re.search(_OTHER_SERIES, text)
    return found[0].upper().replace("X", "x") if found else None


def _family(tube: re.Match[str]) -> str:
    return next((family for family in ("chs", "shs", "rhs") if tube[family]), "")


def _tube(found: re.Match[str]) -> str:
    name, typed = found["name"], found["sizes"] or ""
    if found[0].startswith(("chs", "shs", "rhs")) and not (found["after"] or found["hot"] or "/" in typed):
        return found[0]
    sizes = re.split(" ?[x*/] ?", typed) if typed else []
    family = _family(found) or _shape_of_bare_tube(found, sizes)
    if name == "tron" and sizes:
        _refuse_cut_short(found[0], sizes)
    if family != "chs" and len(sizes) == 3 and sizes[0] == sizes[1]:
        family, sizes = "shs", sizes[1:]
    finishes = {mark.strip(" -(")[0] for mark in found.group("before", "after", "hot") if mark}
    is_cold, is_hot = "c" in finishes or name in _COLD_NAMES, "h" in finishes or name in _HOT_NAMES
    if is_hot and (is_cold or re.search(r"\bcf\b", found.string)):
        raise BadInput(Msg("The tube is said to be both hot-finished and cold-formed: keep one."))
    return f"{'cf ' * is_cold}{family} {'x'.join(sizes)}" if sizes else f"{'cf ' * is_cold}{family}"


def _shape_of_bare_tube(found: re.Match[str], sizes: list[str]) -> str:
    """Empty for the mere word Tube, beside a name that gives the shape."""
    others = re.finditer(_TUBE, found.string[: found.start()] + "|" + found.string[found.end() :])
    shapes = set(map(_family, others)) - {""}
    if not sizes and shapes:
        return ""
    if len(sizes) == 3:
        return "rhs"
    if sizes and ("ø" in found["gap"] or float(sizes[0].replace(",", ".")) in _DIAMETERS):
        return "chs"
    if len(shapes) == 1:
        return shapes.pop()
    raise BadInput(
        Msg(
            "'{name}' doesn't say the tube's shape: write CHS{sizes} if it is round, or SHS{sizes} if it is square.",
            name=found[0].upper().replace("X", "x"),
            sizes="x".join(sizes),
        )
    )


def _refuse_cut_short(name: str, sizes: list[str]) -> None:
    """Robot drops the decimals of a round tube's diameter from its name."""
    for diameter in _DIAMETERS:
        if diameter % 1 and sizes[0] in (str(int(diameter)), str(round(diameter))):
            raise BadInput(
                Msg(
                    "The diameter in {name} looks cut short: give the tube's true size, such as {true}.",
                    name=name.upper().replace("X", "x"),
                    true="CHS" + "x".join([str(diameter), *sizes[1:]]),
                )
            )
