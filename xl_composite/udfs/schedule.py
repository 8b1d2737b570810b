"""The worksheet functions that check a whole schedule."""

from typing import Any

from xl_composite.codes import Code
from xl_composite.errors import BadInput, following_settings
from xl_composite.text import LANGUAGES, Msg, language, later, speaking
from xl_composite.udfs import parameters as p
from xl_composite.udfs.ranges import as_grid, is_range
from xl_composite.udfs.registry import Rows, worksheet
from xl_composite.udfs.sections import THESIS_SECTION

CATEGORY = later("Schedules")
Grid = list[list[object]]


def _grid(argument: Any) -> Grid:
    if hasattr(argument, "columns"):
        from xl_composite.schedule.frames import grid_of

        return grid_of(argument)
    if not is_range(argument) or (grid := as_grid(argument)).ndim != 2:
        raise BadInput(Msg("Give a range of several rows and columns, with its header row."))
    return list(grid.tolist())


TABLE = p.Parameter("table", later("A schedule's range, with its header row"), "whole", _grid)
SETTINGS = p.Parameter(
    "settings", later("The names and values of the Settings sheet"), "whole", _grid, default=None
)
STOREYS = p.Parameter(
    "storeys", later("The Storeys table, with its header row"), "whole", _grid, default=None
)
LANGUAGE = p.choice(
    "lang", "en or fr, for the messages; blank is as in the settings, or else as installed", LANGUAGES
).optional(None)
_ONE_ROW = [["section", "length", "N_Ed", "fire"], [THESIS_SECTION, 4.2, 2000, "R60"]]
_last_points: dict[str, Rows] = {}
"""LibreOffice asks again after an edit anywhere in a live workbook, and tracing a check is slow."""


@worksheet(
    CATEGORY,
    "The results of a whole schedule, one row for each of its rows",
    *(TABLE, p.CODE.optional(None), SETTINGS, STOREYS),
    gives="table",
    limits="Each row is checked as by the fill command. A result that was refused is an error value.",
    example=([["column", "storey", "section", "length", "N_Ed"], ["C1", "RDC", THESIS_SECTION, 4.2, 3426]],),
)
def CHECK_TABLE(table: Grid, code: Code | None, settings: Grid | None, storeys: Grid | None) -> Rows:
    from xl_composite.schedule import ranges

    with following_settings():
        return list(ranges.spill(ranges.read_ranges(table, settings, storeys, code), len(table)))


def _output_names(argument: Any) -> list[str]:
    from xl_composite.schedule.ranges import output_name

    return [output_name(cell) for cell in (as_grid(argument).flat if is_range(argument) else [argument])]


@worksheet(
    CATEGORY,
    "Chosen results of a whole schedule, with no header: a line beside each line after the range's first",
    TABLE,
    p.Parameter(
        "results", later("A result's name, such as status, or a row of names"), "whole", _output_names
    ),
    *(SETTINGS, STOREYS),
    LANGUAGE,
    gives="table",
    limits="Those of CHECK_TABLE. Results are asked for by name, so a later release moves none of them.",
    example=(
        [["column", "storey", "section", "length", "N_Ed"], ["C1", "RDC", THESIS_SECTION, 4.2, 3426]],
        [["status", "utilisation", "Nb_Rd"]],
    ),
)
def CHECK_ROWS(
    table: Grid, names: list[str], settings: Grid | None, storeys: Grid | None, lang: str | None
) -> Rows:
    from xl_composite.schedule import ranges

    with speaking(lang), following_settings():
        return list(ranges.chosen(ranges.read_ranges(table, settings, storeys), len(table), names))


@worksheet(
    CATEGORY,
    "Points for three charts of one column: its section, its N-M curves and its resistance in fire",
    p.Parameter("table", later("A schedule's header and one row"), "whole", _grid),
    *(SETTINGS, LANGUAGE),
    gives="table",
    limits="A header and 100 lines, with a pair of columns for each line of a chart. "
    "A chart that can't be drawn has the reason in its first cell. The verdict is that of CHECK_ROWS.",
    example=(_ONE_ROW,),
)
def CHART_POINTS(table: Grid, settings: Grid | None, lang: str | None) -> Rows:
    from xl_composite.calculation.points import table_of_points
    from xl_composite.schedule import ranges
    from xl_composite.schedule.results import check_all

    with speaking(lang), following_settings():
        schedule = ranges.read_ranges(table, settings, None)
        if len(schedule.columns) != 1:
            raise BadInput(Msg("Give a header and one row."))
        if (points := _last_points.get(asked := repr((table, settings, language())))) is None:
            points = [[*line] for line in table_of_points(check_all(schedule))]
            _last_points.clear()
            _last_points[asked] = points
    return [[*line] for line in points]
