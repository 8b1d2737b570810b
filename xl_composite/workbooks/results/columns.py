"""The results table as plain cells, the same for a workbook and for CSV."""

from typing import Any

import numpy as np

from xl_composite.schedule.fields import INPUTS, RESULTS
from xl_composite.schedule.results import Column, Results

Columns = dict[str, list[Any]]

FIELDS = INPUTS | RESULTS
UTILISATIONS = ("utilisation", "util_cold", "util_fire")
DECIMALS = 9
# The verdict and what explains it come first, and are what prints. The other inputs follow.
PRINTED = (
    *("column", "storey", "status", "utilisation", "governing", "combination", "section_text", "length"),
    *("N_Ed", "Npl_Rd", "Nb_Rd", "util_cold"),
    *("fire", "N_fi", "Nfi_Rd", "util_fire", "fire_method", "fire_class", "fire_time"),
    *("theta_crit", "section_factor", "message"),
)


def result_columns(results: Results) -> Columns:
    """By field name, then the user's own columns by their headers. A missing value is None or empty text."""
    ours = results.inputs() | {name: _cells(name, values) for name, values in results.columns.items()}
    columns = {name: ours[name] for name in dict.fromkeys((*PRINTED, *ours)) if name in ours}
    taken = {*columns, *map(header_of, columns)}
    for header, cells in results.carried().items():
        while header in taken:
            header += "*"
        taken.add(header)
        columns[header] = cells
    return columns


def header_of(name: str) -> str:
    """In English the bare name, which programs rely on."""
    return FIELDS[name].title if name in FIELDS else name


def _cells(name: str, values: Column) -> list[object]:
    if values.dtype == object:
        return list(values.tolist())
    rounded = np.round(values, DECIMALS)
    if name in UTILISATIONS:
        rounded = np.where(values > 1, np.maximum(rounded, 1 + 10.0**-DECIMALS), rounded)
    return [value if value == value else None for value in rounded.tolist()]
