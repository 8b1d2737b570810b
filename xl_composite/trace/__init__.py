"""Rules are plain numpy functions. Called with traced operands, they also write down their working."""

from xl_composite.trace.node import Label, Recorder, Traced, is_tracing, plain, untraced
from xl_composite.trace.steps import (
    NO_VALUE,
    ZERO,
    Flag,
    Num,
    assume,
    given,
    greatest,
    holds,
    least,
    literal,
    pick,
    possible,
    step,
    topic,
)
from xl_composite.trace.tables import Table, cell, column, last, row_of

__all__ = [
    "NO_VALUE",
    "ZERO",
    "Flag",
    "Label",
    "Num",
    "Recorder",
    "Table",
    "Traced",
    "assume",
    "cell",
    "column",
    "given",
    "greatest",
    "holds",
    "is_tracing",
    "last",
    "least",
    "literal",
    "pick",
    "plain",
    "possible",
    "row_of",
    "step",
    "topic",
    "untraced",
]
