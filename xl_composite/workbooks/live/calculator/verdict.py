"""The Calculator's verdict, its reasons, and the figures under each chart."""

from xl_composite.errors import Refusal
from xl_composite.schedule.fields import ERROR, FAIL, OK, RESULTS
from xl_composite.text import Msg, language, later, tr
from xl_composite.udfs import FUNCTIONS
from xl_composite.workbooks.live.calculator import grid
from xl_composite.workbooks.live.calculator.form import Form
from xl_composite.workbooks.live.calculator.grid import Page, block, fixed
from xl_composite.workbooks.live.formulas import SETTINGS_ROWS, Term, call, call_text, quoted
from xl_composite.workbooks.parts.style import BODY, STATUS_COLOURS, colour_when, put
from xl_composite.workbooks.parts.verdicts import UTILISATION_FORMAT, status_word

Checked = dict[str, Term]
"""Each result's hidden cell, by its name."""
NONE = "–"
WHEN_COLD = {
    "util_cold": later("Utilisation when cold"),
    "Npl_Rd": later("Plastic resistance"),
    "Nb_Rd": later("Buckling resistance"),
}
IN_FIRE = {
    "util_fire": later("Utilisation in fire"),
    "N_fi": later("Compression in fire"),
    "Nfi_Rd": later("Resistance in fire"),
    "fire_method": later("Method"),
    "fire_class": later("Class achieved"),
    "fire_time": later("Time achieved"),
}
_PROPERTIES = {
    "Aa": (later("Area of steel"), "mm²"),
    "Ac": (later("Area of concrete"), "mm²"),
    "As": (later("Area of bars"), "mm²"),
    "fy": (later("Yield strength"), "MPa"),
    "mass": (later("Mass"), "kg/m"),
}
_NAMES = ("status", "utilisation", "governing", "section_text", "code", "defaults", *WHEN_COLD, *IN_FIRE)
_CENTRED = BODY.but(horizontal="center")


def add_verdict(page: Page, form: Form, settings: Term, all_settings: str) -> Checked:
    checked = _check(page, form.schedule, settings, all_settings)
    first, top = grid.PANELS[0], grid.TOP
    page.heading(top, first, grid.RIGHT, tr("The check, as for a row of a schedule"))
    _add_status(page, top + 1, checked)
    for row, label, name in (
        (top + 3, tr("Section as read"), "section_text"),
        (top + 4, tr("Standard and options"), "code"),
        (top + 5, tr("Defaults used"), "defaults"),
    ):
        put(page.sheet, row, first, label, BODY)
        page.show(row, (first + 1, grid.RIGHT), or_none(checked[name]), BODY)
    message = _message(form, settings, all_settings)
    page.show(top + 6, (first, grid.RIGHT), message, BODY.but(wrap=True, size=9, vertical="top"), height=4)

    for row, (name, (label, unit)) in enumerate(_PROPERTIES.items(), grid.FIGURES):
        value = call("SECPROP", checked["section_text"], name)
        _add_figure(page, row, first, tr(label), or_none(value), f'{_with_unit(unit)};;"{NONE}"')
    for column, labels in zip(grid.PANELS[1:], (WHEN_COLD, IN_FIRE), strict=True):
        for row, (name, label) in enumerate(labels.items(), grid.FIGURES):
            if name.startswith("util"):
                _add_utilisation(page, row, column, tr(label), checked[name])
            else:
                _add_figure(
                    page, row, column, tr(label), or_none(checked[name]), _with_unit(RESULTS[name].unit)
                )
    return checked


def or_none(cell: Term) -> Term:
    value = NONE if isinstance(cell.value, Refusal) or cell.value == "" else cell.value
    return Term(f'IFERROR(IF({cell.text}="","{NONE}",{cell.text}),"{NONE}")', value)


def _with_unit(unit: str) -> str:
    digits = "0.0" if unit == "min" else "0"
    return f'{digits}" {unit}"' if unit else "General"


def _check(page: Page, schedule: Term, settings: Term, all_settings: str) -> Checked:
    """One call for all the results."""
    first = page.hidden(len(_NAMES))
    for at, name in enumerate(_NAMES, first):
        put(page.sheet, 1, at, name)
    names = Term(block(1, first, 1, first + len(_NAMES) - 1), [list(_NAMES)])
    table = FUNCTIONS["CHECK_ROWS"].cells(schedule.value, names.value, settings.value, "", language())
    text = call_text("CHECK_ROWS", schedule, names, settings, "", language())
    page.book.calculate_array(page.sheet, 2, first, Term(f"IF({all_settings},{text},NA())", table))
    return {name: Term(fixed(2, first + at), table[0][at]) for at, name in enumerate(_NAMES)}


def _add_status(page: Page, row: int, checked: Checked) -> None:
    status, used, governing = (checked[name] for name in ("status", "utilisation", "governing"))
    word = quoted(silent := tr("NO RESULT"))
    for each in STATUS_COLOURS:
        word = f'IF({status.text}="{each}",{quoted(status_word(each))},{word})'
    large = _CENTRED.but(size=16, bold=True, ink=STATUS_COLOURS[ERROR][0], fill=STATUS_COLOURS[ERROR][1])
    label = tr("Utilisation")
    by = str(Msg("{where}: {why}", where=tr("Governing check"), why=""))
    governed = Term(f'IF({governing.text}="","",{quoted(by)}&{governing.text})', by + governing.value)
    shown = (
        (Term(f"IFERROR({word},{quoted(silent)})", status_word(status.value)), large),
        (or_none(used), large.but(number_format=_labelled(label))),
        (or_none(governed), large.but(size=11, wrap=True)),
    )
    for column, (content, style) in zip(grid.PANELS, shown, strict=True):
        where = page.show(row, (column, column + 1), content, style, height=2).replace("$", "")
        for each, colours in STATUS_COLOURS.items():
            colour_when(page.sheet, where, f'{status.text}="{each}"', colours)


def _labelled(label: str) -> str:
    """`UTILISATION_FORMAT`, after a word."""
    parts = (part.rpartition("]") for part in UTILISATION_FORMAT.split(";"))
    return ";".join(
        f'{condition}{bracket}"{label} "{digits}' for condition, bracket, digits in parts
    ).replace('""', "")


def _message(form: Form, settings: Term, all_settings: str) -> Term:
    """A call of its own, as Excel cuts a long text in an array."""
    arguments = (form.schedule, "message", settings, "", language())
    message = call("CHECK_ROWS", *arguments)
    text = message.text
    for cited, label in form.labels.items():
        text = f"SUBSTITUTE({text},{quoted(cited)},{quoted(label)})"
    silent = tr(
        "The functions don't answer: run xl-composite doctor. Or else an input cell holds an error value."
    )
    in_settings = f"{quoted(tr('Settings') + ', ')}&{call_text('WHY', 'CHECK_ROWS', *arguments)}"
    unseen = Msg("Something is typed on Settings below line {line}, where it isn't read.", line=SETTINGS_ROWS)
    said = f"IFERROR({text},IFERROR({in_settings},{quoted(silent)}))"
    return Term(f"IF({all_settings},{said},{quoted(str(unseen))})", message.value)


def _add_figure(page: Page, row: int, column: int, label: str, value: Term, number_format: str) -> str:
    put(page.sheet, row, column, label, BODY)
    return page.show(row, (column + 1, column + 1), value, _CENTRED.but(number_format=number_format))


def _add_utilisation(page: Page, row: int, column: int, label: str, used: Term) -> None:
    said = Term(f"IF(ISNUMBER({used.text}),{used.text},{quoted(tr('not checked'))})", used.value)
    cell = _add_figure(page, row, column, label, said, UTILISATION_FORMAT)
    for condition, status in (("<=1", OK), (">1", FAIL)):
        where = cell.replace("$", "")
        colour_when(page.sheet, where, f"AND(ISNUMBER({cell}),{cell}{condition})", STATUS_COLOURS[status])
