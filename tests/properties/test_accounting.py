"""Whatever is added to a sound schedule is read, refused, or named in what the user is told."""

import tempfile
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.schedule.files import checked, notices, write_book
from xl_composite.errors import BadInput
from xl_composite.tables.ledger import Fate
from xl_composite.workbooks.results.remarks import headline

HEAD = ["column", "storey", "section", "length", "G", "Q", "fire"]
ROWS = [["A", storey, "PEC HEB300 S355 C30/37 4Ø20 u=50", 3, 400, 300, "R60"] for storey in (1, 0)]
WORDS = st.sampled_from(
    ("snow", "Zone", "load", "M", "top", "cost", "vent", "e", "Grid", "réaction", "k", "max")
)
NAMES = st.lists(WORDS | st.text("abcdeNMkxyz", min_size=1, max_size=6), min_size=1, max_size=3).map(" ".join)
FORCE_UNITS = ("[kN]", "(daN)", "en MN", "kNm", "[kN·m]")
NUMBERS = st.integers(1, 5000) | st.floats(0.5, 99).map(lambda value: round(value, 2))


def outcome(hidden=(), **sheets):
    def hide(book):
        for name in hidden:
            book[name].sheet_state = "hidden"

    with tempfile.TemporaryDirectory() as folder:
        try:
            return checked(write_book(Path(folder, "a.xlsx"), hide, **sheets))
        except BadInput as error:
            return error


@settings(max_examples=150)
@given(NAMES, st.sampled_from(("", "[m²]", "[mm]", *FORCE_UNITS)), NUMBERS, st.integers(0, len(HEAD)))
def test_no_added_column_of_numbers_goes_unaccounted(name, unit, number, at):
    header = f"{name} {unit}".strip()
    added = zip([HEAD, *ROWS], (header, number, None), strict=True)
    results = outcome(Columns=[[*row[:at], cell, *row[at:]] for row, cell in added])
    if isinstance(results, BadInput):
        return
    table = results.loaded.rows.table
    assert len(table.ledger.entries) == len(HEAD) + 1
    if at not in table.places.values():
        assert header in notices(results)
        if unit in FORCE_UNITS:
            assert header[:40] in results.columns["message"][0]
            assert header[:40] in str(headline(results))


@given(NAMES, st.booleans(), st.integers(0, 3), st.integers(0, 3), st.sampled_from(range(5)), NUMBERS)
def test_no_added_sheet_goes_unaccounted(name, is_hidden, down, across, kind, number):
    content = (
        [["psi_fi", 0.8]],
        [["storey", "level"], [0, 9], [1, 3]],
        [HEAD, ["B", *ROWS[0][1:]]],
        [["column", "storey", "N_Ed"], ["A", 0, number]],
        [["item", "count"], ["bolts", number]],
    )[kind]
    title = f"{name[:28]} 2"
    sheet = [*[[]] * down, *([*[None] * across, *row] for row in content)]
    results = outcome([title] * is_hidden, Columns=[HEAD, *ROWS], **{title: sheet})
    if isinstance(results, BadInput):
        assert kind < 4 and title in str(results)
        return
    (entry,) = [entry for entry in results.loaded.rows.table.ledger.entries if entry.place == title]
    assert title in notices(results)
    assert entry.fate is (Fate.HARMLESS if kind == 4 else Fate.READ)
    if kind < 4:
        assert (results.columns["N_fi"][0], results.columns["N_Ed"][0]) in (
            (400 + 0.8 * 300, 990),
            (1100, 1980),
        )
