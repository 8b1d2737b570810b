"""What one spreadsheet cell holds: nothing, an error, a number or text."""

import math
import re
from numbers import Real

import numpy as np

from xl_composite.errors import BadInput, Refusal
from xl_composite.text import Msg

# Excel's error values reach Python through COM as 0x800A0000 + 2000 and up, signed.
_COM_ERRORS = frozenset(range(-2146826288, -2146826188))
LARGEST = 1e9
"""No length, force or stress in the product's units comes near this."""

# float comes first, as it is ten times quicker to test for than Real.
_NUMBERS, _BOOLEANS = (float, Real), (bool, np.bool_)
_ERROR_TEXT = re.compile(r"#[A-Z/0_]+[!?]|#N/A|#GETTING_DATA|Err:\d+")
_SPACES = "[ \u00a0\u202f\u2009'’]"
_NUMBER = re.compile(
    rf"[+-]?(\d{{1,3}}({_SPACES}\d{{3}})+|\d+|(?=[.,]\d))([.,]\d*)?(e[+-]?\d+)?", re.I | re.A
)
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_error(cell: object) -> bool:
    """An error value in any host's form. NaN is one: it is what a refused row gives."""
    if isinstance(cell, str):
        return _ERROR_TEXT.fullmatch(cell.strip()) is not None
    if isinstance(cell, _NUMBERS):
        return cell != cell or cell in _COM_ERRORS
    return isinstance(cell, Refusal)


def refuse_error(cell: object) -> None:
    """A reader marks a cell that it can't trust with a `Refusal`, which says why."""
    if isinstance(cell, Refusal):
        raise BadInput(cell.reason)
    if is_error(cell):
        raise BadInput(Msg("The cell holds the error {error}: mend it.", error=text(cell)))


def number(cell: object) -> float:
    """The number in a cell, typed as a number or as text with a decimal point or comma."""
    if isinstance(cell, str):
        value = _number_in_text(cell.strip().replace("−", "-"))
    elif isinstance(cell, _NUMBERS) and not isinstance(cell, _BOOLEANS):
        value = math.inf if isinstance(cell, int) and cell.bit_length() > 1000 else float(cell)
    else:
        raise BadInput(Msg("'{text}' is not a number.", text=str(cell)[:40]))
    if not math.isfinite(value):
        raise BadInput(Msg("'{text}' is not a number.", text=str(value)))
    return value


def _number_in_text(text: str) -> float:
    if _TWO_READINGS.fullmatch(text):
        raise BadInput(
            Msg(
                "'{text}' can be read two ways: write {whole} or {decimal}.",
                text=text,
                whole=text.replace(",", ""),
                decimal=text.replace(",", ".").rstrip("0").rstrip("."),
            )
        )
    if not _NUMBER.fullmatch(text):
        raise BadInput(Msg("'{text}' is not a number.", text=text[:40]))
    return float(re.sub(_SPACES, "", text).replace(",", "."))


def text(cell: object) -> str:
    """A cell as the user sees it: 3.0 is '3'."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell).strip()
