"""`python -m tests.released.freeze` saves this version's public names and files in a new folder here."""

import argparse
import inspect
from pathlib import Path

import xl_composite
from tests.released import building
from xl_composite import cli, codes, udfs
from xl_composite.hosts import excel_udfs
from xl_composite.schedule import fields
from xl_composite.schedule.settings import SETTINGS
from xl_composite.sections import catalogue


def _signature(name, function):
    parameters = inspect.signature(function).parameters.values()
    yield f"{name} needs {sum(p.default is p.empty for p in parameters)}"
    for at, p in enumerate(parameters, 1):
        place = "by name" if p.kind is p.KEYWORD_ONLY else at
        yield f"{name} {place}: {p.name}" + ("" if p.default is p.empty else f" = {p.default!r}")


def _commands():
    (commands,) = (a for a in cli.build_parser()._actions if isinstance(a, argparse._SubParsersAction))
    for name, parser in commands.choices.items():
        positions = [action for action in parser._actions if not action.option_strings]
        yield from (f"command {name} {at}: {action.dest}" for at, action in enumerate(positions, 1))
        for action in parser._actions:
            for flag in action.option_strings:
                yield from (f"command {name} {flag} {choice}".strip() for choice in action.choices or [""])


def surface():
    """One line for each thing that a user's program or workbook may rely on."""
    for name, function in udfs.FUNCTIONS.items():
        yield f"function {name} gives {function.gives} [{function.unit}]"
        units = ["", *(p.unit for p in function.parameters)]
        for line, unit in zip(_signature(f"function {name}", function), units, strict=True):
            yield f"{line} [{unit}]" if unit else line
    yield f"module {excel_udfs.__name__}"
    yield from (f"python {name}" for name in xl_composite.__all__)
    yield from _signature("python check_schedule", xl_composite.check_schedule)
    tables = {
        "header": fields.INPUTS,
        "storey": fields.STOREY_FIELDS,
        "force": fields.FORCE_FIELDS,
        "result": fields.RESULTS,
    }
    for table, headers in tables.items():
        for field in headers.values():
            for spelling in (field.french, *field.aliases):
                yield f"{table} {field.name} [{field.unit}] or {spelling}"
    yield from (f"setting {name} or {setting.french}" for name, setting in SETTINGS.items())
    yield from (f"code {name}" for name in (*codes.EDITIONS, *codes.FACTORS))
    yield from (f"code {name}={value}" for name, values in codes.SWITCHES.items() for value in values)
    yield from (f"profile {profile.name}" for profile in catalogue.profiles().values())
    yield from _commands()


if __name__ == "__main__":
    folder = Path(__file__).parent / xl_composite.__version__
    folder.mkdir()
    (folder / "surface.txt").write_text("".join(f"{line}\n" for line in surface()), encoding="utf-8")
    saved = {"schedule.xlsx": [], "schedule-fr.xlsx": ["--lang", "fr"], "live.xlsx": ["--live"]}
    for name, flags in saved.items():
        cli.main(["template", str(folder / name), "--example", *flags])
    building.write(folder / "building.xlsx")
