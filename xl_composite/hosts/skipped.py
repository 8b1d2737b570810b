"""Calc hands a macro 0 for an argument that is skipped, as in NBRD(A1;4;;"ENV"). Which zeros are blanks?

One in place of a word is. One in place of a number, such as a load or a permanent share, is judged by
the open workbooks' formulas, since a macro is not told which cell calls it.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from xl_composite.errors import BadInput
from xl_composite.hosts.calls import parameters_of, takes_zero
from xl_composite.udfs.parameters import Parameter

_TOKEN = re.compile(r""""[^"]*"|'[^']*'|[\w.]+\(|[\w.]+|\S""")
_NEVER_ZERO = re.compile(r'".*"|[\d.]*[1-9][\d.]*')


class FormulasNeeded(Exception):
    pass


def _calls(formulas: str, name: str) -> Iterator[list[str]]:
    """The arguments of each call of `name`, as they are typed."""
    opened: list[tuple[str, list[str]]] = []
    for token in _TOKEN.findall(formulas):
        if token == ";" and opened:
            opened[-1][1].append("")
        elif token in (")", "}") and opened:
            opener, arguments = opened.pop()
            if opener.upper() == f"{name.upper()}(":
                yield arguments
        else:
            if opened:
                opened[-1][1][-1] += token
            if token.endswith(("(", "{")):
                opened.append((token, [""]))


@lru_cache(maxsize=16)
def _typed(formulas: str, name: str, at: int) -> frozenset[str]:
    return frozenset(arguments[at] for arguments in _calls(formulas, name) if at < len(arguments))


def _meaning(parameter: Parameter, typed: frozenset[str]) -> object:
    if "" not in typed:
        return 0.0 if typed or takes_zero(parameter) else None
    # If one cell skips it and another may give 0, this could be either of them.
    doubtful = takes_zero(parameter) and not all(map(_NEVER_ZERO.fullmatch, typed - {""}))
    return BadInput.cell_error if doubtful else None


def with_blanks(name: str, arguments: Sequence[object], formulas: str | None) -> list[object]:
    """`formulas` are those that mention the function; None until they have been asked for."""
    meant = list(arguments)
    for at, (parameter, given) in enumerate(zip(parameters_of(name, arguments), arguments, strict=False)):
        if given != 0 or parameter.default == 0:
            continue
        if parameter.role != "number":
            meant[at] = given if parameter.required else None
        elif formulas is None:
            raise FormulasNeeded
        else:
            meant[at] = _meaning(parameter, _typed(formulas, name, at))
    return meant
