"""Whole commands, from file to file."""

import pandas as pd

from tests.benchmark import schedules
from tests.benchmark.measuring import command, slower, spent, under
from tests.benchmark.schedules import building, saved
from xl_composite.jobs.template import template


def _results(path):
    return pd.read_excel(path, "Results", engine="calamine")


def _bare_write(path):
    cells = schedules.rows_of(_results(path))
    return spent(lambda: schedules.write_bare(cells, path.with_name("bare.xlsx")), 2)


def fill(folder):
    out = folder / "out.xlsx"
    small, large = (command("fill", saved(building(rows), folder), out)[0] for rows in (2000, 20_000))
    yield slower("`fill`, 20,000 rows of the office", large, _bare_write(out), "a bare openpyxl write", 2)
    yield slower("The same", large, small, "2,000 rows", 11)


def fill_all_different(folder):
    out, narrow = folder / "out.xlsx", schedules.all_different(20_000)
    wide = schedules.with_other_sections(building(20_000), narrow["section"])
    for frame, what in (
        (wide, "`fill`, 20,000 rows that all differ"),
        (narrow, "The same, with only 7 headers"),
    ):
        ours, _ = command("fill", saved(frame, folder), out)
        assert _results(out)["section_text"].is_unique
        yield slower(what, ours, _bare_write(out), "a bare openpyxl write", 1)


def size(folder):
    frame, out = building(2000), folder / "out.xlsx"
    families = frame.assign(profile=frame["profile"].str.extract(r"([A-Z]+)")[0], bars="?")
    ours, _ = command("size", saved(families, folder), out)
    filled, _ = command("fill", saved(frame, folder), out)
    yield slower("`size`, 2,000 rows of the office, profile and bars open", ours, filled, "`fill`", 10)


def size_all_different(folder):
    (small, _), (large, peak) = (
        command("size", saved(schedules.open_bars(rows), folder), folder / "out.xlsx", repeat=2)
        for rows in (2000, 20_000)
    )
    yield slower("`size`, 20,000 rows that all differ, bars open", large, small, "2,000 rows", 11)
    yield under("The same, peak memory", peak, 1024)


def size_by_the_model(folder):
    sized, out = folder / "sized.xlsx", folder / "out.xlsx"
    ours, _ = command("size", saved(schedules.open_for_the_model(100), folder), sized, repeat=1)
    filled, _ = command("fill", sized, out)
    count = (_results(out)["fire_method"] == "advanced model").sum()
    yield slower(f"`size`, 100 open rows, {count} by the advanced model", ours, filled, "their `fill`", 10)


def deliverables(folder):
    example, out = template(folder / "office.xlsx", example=True).path, folder / "out.xlsx"
    filled, _ = command("fill", example, out)
    for name, output, most in (("report", folder / "out.pdf", 15), ("audit", out, 5)):
        yield slower(
            f"`{name}`, the example office", command(name, example, output)[0], filled, "its `fill`", most
        )
    _, peak = command(
        "audit", saved(building(200), folder), out, "--all", "--code", "EN advanced=on", repeat=1
    )
    yield under("`audit`, 200 sheets, peak memory", peak, 400)


MEASURES = (fill, fill_all_different, size, size_all_different, size_by_the_model, deliverables)
