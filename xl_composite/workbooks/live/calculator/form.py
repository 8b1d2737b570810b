"""The Calculator's inputs, and the hidden schedule of one row that they make."""

from typing import NamedTuple

from xl_composite.schedule.fields import INPUTS, SECTION_PARTS
from xl_composite.sections.catalogue import profiles
from xl_composite.tables.table import address
from xl_composite.text import later, tr
from xl_composite.workbooks.live.calculator import grid
from xl_composite.workbooks.live.calculator.grid import Page, block, fixed
from xl_composite.workbooks.live.formulas import Term, on, quoted
from xl_composite.workbooks.parts.schedule_sheets import TUBES, add_hint, column_rule
from xl_composite.workbooks.parts.style import BODY, INPUT, colour_when, put

KINDS = {
    "PEC": later("Partially encased (PEC)"),
    "FEC": later("Fully encased (FEC)"),
    "CFT": later("Filled tube (CFT)"),
    "STEEL": later("Bare steel (STEEL)"),
    "RC": later("Reinforced concrete (RC)"),
}
SIZE = "size"
"""The one input that a schedule has no header for: it joins the profile."""


class Entry(NamedTuple):
    label: str
    first: object = None
    """What a new workbook holds."""
    hint: str = ""
    """If not that of the schedule's field."""


GROUPS = {
    later("Cross-section"): {
        "kind": Entry(later("Kind of column"), "PEC", later("The profiles on offer follow the kind.")),
        "profile": Entry(
            later("Profile or tube"),
            "HEA360",
            later("Choose one, or type any other, such as CHS244.5x8 or I350x300x10x17.5."),
        ),
        SIZE: Entry(
            later("Concrete, depth x width"),
            "500x500",
            later("For a fully encased or reinforced concrete column, such as 500x400. D400 is round."),
        ),
        "steel": Entry(later("Steel grade"), "S355"),
        "concrete": Entry(later("Concrete class"), "C30/37"),
        "bars": Entry(later("Reinforcing bars"), "4Ø25"),
        "cover": Entry(later("From a bar's axis to the face, u"), 50),
        "extra": Entry(later("Other words, such as B400 or CF")),
        "section": Entry(
            later("Or the whole section in one line"),
            hint=later("Such as PEC HEA360 S235 C30/37 4Ø30 u=50. The cells above are then not used."),
        ),
    },
    later("Member"): {
        "length": Entry(later("Length"), 3.5, later("The column's length.")),
        "k_y": Entry(later("Buckling length factor, strong axis y"), 1),
        "k_z": Entry(later("Buckling length factor, weak axis z"), 1),
        "k_T": Entry(later("Length factor in torsion (bare I-section)")),
        "code": Entry(
            later("Standard, if not that of Settings"),
            hint=later("EN or ENV, with any options, such as EN gamma_a=1.1."),
        ),
    },
    later("Design loads"): {
        "N_Ed": Entry(later("Compression"), 2000, later("The design compression.")),
        "permanent": Entry(later("Its permanent share"), 0.7),
        "My_top": Entry(later("Moment about y, at the top"), 60),
        "My_bot": Entry(later("Moment about y, at the bottom"), 0),
        "Mz_top": Entry(later("Moment about z, at the top"), 0),
        "Mz_bot": Entry(later("Moment about z, at the bottom"), 0),
        "Vy": Entry(later("Shear parallel to the flanges")),
        "Vz": Entry(later("Shear parallel to the web")),
    },
    later("Fire"): {
        "fire": Entry(later("Class required"), "R60"),
        "N_fi": Entry(
            later("Compression in fire"),
            hint=later("Blank is 0.7 of the design compression, or more if that is mostly permanent."),
        ),
        "k_fi": Entry(later("Buckling length factor in fire"), hint=later("Blank is as when cold.")),
        "eta_fi": Entry(later("Share of the moments that acts in fire")),
    },
}
ENTRIES = {name: entry for group in GROUPS.values() for name, entry in group.items()}
_UNUSED = ("A6A6A6", "F2F2F2")


class Form(NamedTuple):
    given: dict[str, Term]
    schedule: Term
    labels: dict[str, str]
    """For each way in which a message cites a hidden cell, what the user knows it as."""


def add_form(page: Page) -> Form:
    given: dict[str, Term] = {}
    row = grid.TOP
    for title, entries in GROUPS.items():
        page.heading(row, grid.LABEL, grid.UNIT, tr(title))
        for at, (name, entry) in enumerate(entries.items(), row + 1):
            first = tr(KINDS[str(entry.first)]) if name == "kind" else entry.first
            put(page.sheet, at, grid.LABEL, tr(entry.label), BODY)
            put(page.sheet, at, grid.VALUE, first, INPUT.but(horizontal="center"))
            put(page.sheet, at, grid.UNIT, "mm" if name == SIZE else INPUTS[name].unit, BODY)
            given[name] = Term(fixed(at, grid.VALUE), first)
        row += len(entries) + 2
    kind = page.work_out(_kind(given["kind"]))
    _add_lists(page, given, kind)
    unused = _unused(given, kind)
    for name, condition in unused.items():
        colour_when(page.sheet, given[name].text.replace("$", ""), condition, _UNUSED)
    return _as_a_schedule(page, given | {"kind": kind}, unused)


def _kind(cell: Term) -> Term:
    """The word in brackets; or what was typed, such as PEC."""
    typed, bracket = cell.text, f'FIND("(",{cell.text})'
    text = f"IFERROR(MID({typed},{bracket}+1,LEN({typed})-{bracket}-1),TRIM({typed}))"
    return Term(f'IFERROR({text},"#VALUE!")', ENTRIES["kind"].first)


def _add_lists(page: Page, given: dict[str, Term], kind: Term) -> None:
    rolled, first = len(profiles()), on(page.book.workbook[tr("Lists")], "$A$1")
    filled, bare = f'({kind.text}="CFT")', f'({kind.text}="STEEL")'
    count = f"IF({filled},{len(TUBES)},{rolled}+{bare}*{len(TUBES)})"
    lists = {
        "kind": quoted(",".join(map(tr, KINDS.values()))),
        "profile": f"OFFSET({first},{filled}*{rolled},0,{count},1)",
    }
    for name, entry in ENTRIES.items():
        field = INPUTS["extra" if name == SIZE else name]
        where, hint = given[name].text.replace("$", ""), entry.hint or field.about
        add_hint(page.sheet, where, tr(entry.label), hint, column_rule(field, lists))


def _unused(given: dict[str, Term], kind: Term) -> dict[str, str]:
    """When each part of the section is left out, so that changing the kind is enough."""

    def blank(name: str) -> str:
        return f'IFERROR(TRIM({given[name].text})="",FALSE)'

    bare, concrete, encased = (f'{kind.text}="{word}"' for word in ("STEEL", "RC", "FEC"))
    conditions: dict[str, list[str]] = {
        **{name: [] for name in ("kind", "extra")},
        **{name: [concrete] for name in ("profile", "steel")},
        SIZE: [f"NOT(OR({concrete},{encased}))"],
        **{name: [bare] for name in ("concrete", "bars")},
        "cover": [bare, blank("bars")],
    }
    in_one_line = f"NOT({blank('section')})"
    return {name: f"OR({','.join([in_one_line, *own])})" for name, own in conditions.items()}


def _as_a_schedule(page: Page, given: dict[str, Term], unused: dict[str, str]) -> Form:
    def copy(name: str) -> str:
        cell = given[name].text
        # Calc calls no macro with a range that holds an error, so it goes as text, and is refused by name.
        text = f'IF(ISBLANK({cell}),"",IFERROR({cell},"#VALUE!"))'
        return f'IF({unused[name]},"",{text})' if name in unused else text

    names = [name for name in given if name != SIZE]
    book, first = page.book, page.hidden(len(names))
    labels = {}
    for at, name in enumerate(names, first):
        text = f'TRIM({copy(name)}&" "&{copy(SIZE)})' if name == "profile" else copy(name)
        value = given[name].value
        book.calculate(page.sheet, 1, at, Term(f"IF({book.on_opening},{quoted(name)})", name), BODY)
        book.calculate(page.sheet, 2, at, Term(text, "" if value is None else value), BODY)
        # A fault anywhere in the section is laid at the profile's door.
        label = "Cross-section" if name in (*SECTION_PARTS, "section") else ENTRIES[name].label
        labels[f"{address('', 2, at - first)} ({INPUTS[name].title})"] = tr(label)
    book.define("OneColumn", on(page.sheet, block(1, first, 2, first + len(names) - 1)))
    return Form(given, Term("OneColumn", [names, [given[name].value for name in names]]), labels)
