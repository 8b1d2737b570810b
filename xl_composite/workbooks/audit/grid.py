"""The columns and the styles of a calculation sheet. Twelve columns, so that a table of working fits too."""

from xl_composite.workbooks.parts.style import GREY, INPUT, NAVY, PALE, STATUS_COLOURS, Style

WIDTHS = (4, 17, 15, 11, 9.5, 9.5, 9.5, 9.5, 11.5, 7, 10.5, 11)
WHOLE = (1, len(WIDTHS))
ABOUT, SYMBOL, FORMULA, VALUE, UNIT, CLAUSE = (1, 3), 4, (5, 8), 9, 10, (11, 12)
CONDITION, LEFT, RIGHT = (4, 6), 7, 8
"""A limit: in symbols, then its two sides."""
ISSUED, STATE = 11, 12
"""An input: its value when the sheet was made, and whether it has been changed."""

TEXT = Style(wrap=True)
MATHS = Style(wrap=True, ink=NAVY)
UNIT_TEXT = Style(size=9, number_format='" "@')
NUMBER = Style(horizontal="right")
SMALL_NUMBER = NUMBER.but(size=9, shrink=True)
ASIDE = Style(size=8, ink=GREY, wrap=True)
CAUTION = TEXT.but(bold=True, ink=STATUS_COLOURS["SCOPE"][0], fill=STATUS_COLOURS["SCOPE"][1])
ENTRY = INPUT.but(horizontal="right")
SUBHEADING = Style(size=9, bold=True, ink=NAVY)
COLUMN_HEAD = Style(size=9, bold=True, ink=NAVY, fill=PALE, horizontal="center", wrap=True)
