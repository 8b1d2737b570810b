"""The worksheet function that chooses a column's section."""

from xl_composite import cells
from xl_composite.codes import Code
from xl_composite.errors import BadInput
from xl_composite.limits import warn
from xl_composite.text import Msg, later
from xl_composite.trace import Num, is_tracing
from xl_composite.udfs import parameters as p
from xl_composite.udfs.cold import COLCHECK
from xl_composite.udfs.ranges import Limit
from xl_composite.udfs.registry import worksheet
from xl_composite.udfs.schedule import CATEGORY
from xl_composite.units import scale

_COLD = {parameter.name: parameter for parameter in COLCHECK.parameters}
# After the section, and by the name that a schedule gives each.
_PARAMETERS = {
    "length": p.length("length", "L", "The column's length"),
    "N_Ed": p.AXIAL,
    "My_top": _COLD["my_top"],
    "My_bot": _COLD["my_bot"],
    "Mz_top": _COLD["mz_top"],
    "Mz_bot": _COLD["mz_bot"],
    "code": p.CODE,
    "permanent": p.PERMANENT,
    "fire": p.MINUTES.optional(0, "The fire class required, such as R60; none if blank"),
    "N_fi": p.number(
        "fire_axial",
        "N_fi",
        "kN",
        "Compression in fire; if blank 0.7 of axial, or more if it is mostly permanent",
        0.001,
    ).optional(None),
    "k_fi": p.number("k_fi", "k_fi", "", "Length factor in fire; k_z if blank", 0.1, 10).optional(None),
    "max_size": p.words("max_size", "Greatest outer size in mm, such as 400 or 400x300").optional(None),
    "k_y": _COLD["k_y"],
    "k_z": _COLD["k_z"],
    "Vy": _COLD["vy"],
    "Vz": _COLD["vz"],
    "k_T": _COLD["k_T"],
    "target": p.number(
        "target", "U_max", "", "The greatest utilisation allowed, such as 0.9", 0.1, 1
    ).optional(1),
}


@worksheet(
    CATEGORY,
    "The lightest section that passes, cold and in fire, as section text",
    p.Parameter(
        "section",
        later("Section text with a family or open bars, such as PEC HEB S355 C30/37"),
        "section",
        cells.text,
    ),
    *_PARAMETERS.values(),
    gives="text",
    most_results=Limit(5000, grids_only=False),
    limits="Each candidate is checked as by the fill command. If none passes, WHY says what stops the nearest.",
    example=("PEC HEB S355 C30/37", 4.2, 3426, 0, 0, 0, 0, "EN", 0.7, "R60", 2110, 0.5),
)
def SIZE_COLUMN(section: str, *arguments: Num | Code | str | None) -> str:
    if is_tracing():
        raise BadInput(
            Msg("EXPLAIN follows functions that give a number, and {name} doesn't.", name="SIZE_COLUMN")
        )
    from xl_composite.sizing.options import Options, read_max_size
    from xl_composite.sizing.single import size_one

    given = dict(zip(_PARAMETERS, arguments, strict=True))
    code, max_size = given["code"], given["max_size"]
    assert isinstance(code, Code)
    numbers = {
        name: float(value) / scale(_PARAMETERS[name].unit)
        for name, value in given.items()
        if isinstance(value, float)
    }
    greatest = read_max_size(max_size) if isinstance(max_size, str) else None
    options = Options(greatest, target=numbers.pop("target"))
    text, warnings = size_one({"section": section, **numbers}, code, options)
    warn(bool(warnings), Msg("{text}", text=warnings))
    warn(
        not numbers["fire"] and bool(numbers.keys() & {"N_fi", "k_fi"}),
        Msg("minutes is blank, so the column is not sized for fire: fire_axial and k_fi are not used."),
    )
    return text
