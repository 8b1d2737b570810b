"""How people ask for a fire class, away from the header fire."""

import re
from collections.abc import Iterable

from xl_composite import cells
from xl_composite.rules.fire.method import FIRE_CLASSES
from xl_composite.tables.ledger import ends_as_a_note

_MINUTES = f"(?:{'|'.join(map(str, FIRE_CLASSES))})"
_HOURS = r"(?:1/[24]|3/4|0?[.,]5|[1-4](?:[.,][05])?|one|two|une|deux)[ -]?h(?:ours?|rs?|eures?)?(?: ?[03]0)?"
_IN_HOURS = rf"(?:SF|RF|CF)[ :-]{{0,3}}{_HOURS}"
_CLASS = rf"(?:(?:R|REI|SF|RF)[ -]?{_MINUTES}|{_IN_HOURS})"
_TIME = rf"(?<![\w.,/])(?:{_MINUTES}[ -]?(?:min(?:ute)?s?|mn)|{_HOURS})\b"
_FIRE = r"\b(?:fire|feu|incendie)\b"
_RATING = r"(?:rating|rated|resistance|period|class|duration|requirement|stability)"
_LABEL = (
    rf"(?:(?:required )?fire(?: {_RATING}){{0,2}}|(?:(?:stabilit[ée]|r[ée]sistance|tenue|dur[ée]e|classe) "
    r"(?:au |de )?)?feu)(?: ?[(\[]min\w*[)\]])?"
)
_ASKED = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"{_FIRE}.*?\b({_CLASS})\b",
        rf"\b({_CLASS})\b.*{_FIRE}",
        rf"\b({_IN_HOURS})\b",
        rf"(?:\bfire (?:{_RATING}|protection)|\b(?:au|de|coupe)[ -]feu\b|{_FIRE}(?=\W*\d)).{{0,40}}?({_TIME})",
        rf"({_TIME}) (?:of |de |au )?(?:fire|feu|(?:stabilit[ée]|r[ée]sistance|tenue) au feu)\b",
        rf"^{_LABEL}[ :=]+({_MINUTES})(?:$| min)",
        r"\b(?:columns|poteaux|structure)\W+(?:(?:are|is|to|shall|must|be|achieve|rated|sont|seront|en)\W+)*"
        rf"({_CLASS})\b(?!\W+(?:\w+ )?R\d)",
        rf"\b({_CLASS}) (?:is )?(?:required|throughout|requise?|exig[ée]e?|(?:for|pour) (?:all|tous))\b",
    )
]
_CUE = re.compile(r"(?i)fire|feu|incendie|[RF]\W{0,3}\d|REI")
_A_REVISION = re.compile(r"(?i)\b(?:r[ée]v(?:ision)?|ind(?:ice)?|issue|version)\W*R ?\d+")
_OTHER_PARTS = re.compile(
    r"(?i)\b(?:doors?|portes?|walls?|murs?|voiles?|partitions?|cloisons?|slabs?|dalles?|planchers?|beams?"
    r"|poutres?|ceilings?|plafonds?|dampers?|clapets?|glazing|vitrages?)\b"
)
_COLUMNS = re.compile(r"(?i)\b(?:columns?|poteaux?|structur\w+|ossature|frame|members|[ée]l[ée]ments)\b")
_NUMBERS_THINGS = re.compile(r"(?i)\b(?:r[ée]v(?:ision)?|ind(?:ice)?|room|salle|radius|rayon|grid|links?)\b")
_NO_TIME = re.compile(r"(?i)zone|compart|sect|door|porte|board|plaque|thick|thk|[ée]p|dft|protec|ref|\bn[o°]")
_A_CLASS, _A_SERIAL = re.compile(_CLASS, re.I), re.compile(r"(?i)R[ -]?[1-9]\d*")


def is_class(text: str) -> bool:
    return _A_CLASS.fullmatch(text) is not None


def is_label(text: str) -> bool:
    return re.fullmatch(rf"(?i){_LABEL}[ :]*", text) is not None


def is_about_other_parts(prose: str) -> bool:
    return _OTHER_PARTS.search(prose) is not None and not _COLUMNS.search(prose)


def fire_class_in(prose: str) -> str | None:
    """The class or the time in a line such as 'Fire rating: R90' or 'Stabilité au feu : 1h30'."""
    if not _CUE.search(prose):
        return None
    plain = _A_REVISION.sub("", " ".join(prose[:500].split()))
    # A door or a wall has its own rating, but beams that need R60 stand on columns that do too.
    if is_about_other_parts(plain) and not re.search(rf"(?i)\b(?:R[ -]?{_MINUTES}\b|SF)", plain):
        return None
    return next((match[1] for pattern in _ASKED if (match := pattern.search(plain))), None)


def asking_for_fire(header: str, column: Iterable[object]) -> set[str]:
    """Those of a column's cells that give a class, as text. R15 among R13 and R14 is only a number."""
    texts = set(map(cells.text, set(column)))
    classes = set(filter(is_class, texts))
    serials = sum(_A_SERIAL.fullmatch(text) is not None for text in texts if text not in classes)
    if serials >= len(classes) or _NUMBERS_THINGS.search(header):
        classes = {text for text in classes if not _A_SERIAL.fullmatch(text)}
    about = f"{header} " if re.search(_FIRE, header, re.I) else ""
    # With no header, a sentence is a note beside the table, and is judged as one.
    remarks = (text for text in texts if header and " " in text and not ends_as_a_note(text))
    times = {text for text in texts if is_a_time(header, text)} if is_label(header) else set()
    return classes | times | {text for text in remarks if fire_class_in(about + text)}


def is_a_time(header: str, text: str) -> bool:
    """Under a header that has the word fire. Bare, 15, 20 and 45 are a zone's number or a thickness too."""
    if text.isdecimal():
        return text in map(str, FIRE_CLASSES) and (int(text) % 30 == 0 or not _NO_TIME.search(header))
    return re.fullmatch(rf"(?i)[REISF -]*{_MINUTES} ?(?:min\w*)?|[REISF -]*[\d.,/]+ ?h\w*", text) is not None
