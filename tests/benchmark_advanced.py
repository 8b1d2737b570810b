"""The advanced fire model's rows of `tests.benchmark`. They are in processor time, which is steadier."""

import os
import subprocess
import sys
import time
import timeit

import numpy as np

from tests.benchmark import faster, rows_of, slower, write_bare
from tests.named_sections import PARTLY_ENCASED, REINFORCED_TUBE, THESIS
from tests.validation import random_columns
from xl_composite import check_schedule, udfs
from xl_composite.rules.fire.advanced import heated

# The size of the elements in mm and the step in seconds, from the quickest.
PLAIN_SETTINGS = [(size, seconds) for size in (12, 10, 8, 7, 6, 5) for seconds in (60, 30)]
TIMES = (30, 60, 90, 120)


def spent(work, repeat):
    return min(timeit.repeat(work, timer=time.process_time, repeat=repeat, number=1))


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


def command(*arguments):
    """Its processor time, and its peak memory in MiB."""
    process = subprocess.Popen(
        [sys.executable, "-m", "xl_composite", *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise RuntimeError(f"{arguments} could not run")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)


def heating(folder):
    from tests.validation import plain_heat

    places = np.mgrid[2:150:16, 2:150:16].reshape(2, -1).T

    def plainly(size, seconds):
        found = plain_heat.heated(PARTLY_ENCASED, 120, size, seconds, iterations=1)
        return np.array([found.at(minutes, places) for minutes in TIMES])

    def ours():
        heated.heating.cache_clear()
        udfs.FIRE_TEMP(PARTLY_ENCASED, 120, 0, 0)

    # Backward Euler's error is in proportion to its step, so two steps give the limit.
    exact = 2 * plainly(3, 15) - plainly(3, 30)
    error = rms([udfs.FIRE_TEMP(PARTLY_ENCASED, t, *places.T) for t in TIMES] - exact)
    setting = next(setting for setting in PLAIN_SETTINGS if rms(plainly(*setting) - exact) <= error)
    against = "scikit-fem with {} mm and {} s".format(*setting)
    theirs = spent(lambda: plainly(*setting), 3)
    yield faster(
        f"Meshing and heating a section to 120 minutes, to {error:.1f} K",
        spent(ours, 30),
        theirs,
        against,
        20,
    )


def heated_calls(folder):
    for e, load in ((0, "centred"), (50, "eccentric")):
        simple = spent(lambda e=e: udfs.FIRE_TIME(THESIS, 4.2, 2.1, 1500, e), 300)
        ours = np.mean(
            [
                spent(lambda call=(text, length, minutes, e): udfs.NFIRD_ADV(*call), 10)
                for text in (THESIS, REINFORCED_TUBE)
                for length in (2.1, 4.2)
                for minutes in (60, 90)
            ]
        )
        yield slower(f"`NFIRD_ADV` on a heated section, {load}", ours, simple, "`FIRE_TIME`", 20)


def needing_the_model(rows):
    """Of 25 sections; half of the rows have moments about both axes."""
    frame = random_columns.schedule(random_columns.sections(25, 1), 5 * rows, 2, load=(0.1, 0.5))
    results = check_schedule(frame)
    frame = frame[(results["status"] != "OK") & (results["util_cold"] <= 1)]
    return frame.groupby(frame["My_top"] != 0).head(rows // 2)


def advanced_fill(folder):
    frame, source, forces = needing_the_model(500), folder / "in.xlsx", folder / "forces.csv"

    def fill(*options):
        return command("fill", source, "-o", folder / "out.xlsx", *options)

    write_bare(rows_of(frame), source)
    (ours, peak), off = fill("--code", "EN advanced=on"), min(fill()[0] for _ in range(3))
    yield slower("`fill`, 500 rows and 25 sections that need the model", ours, off, "with it off", 20)
    yield "The same, peak memory", f"{peak:.0f} MiB", "", "under 1024 MiB", peak < 1024

    write_bare(rows_of(frame[["column", "section", "length", "fire"]]), source)
    times = []
    for count in (100, 1):
        random_columns.combinations(frame, count, 3).to_csv(forces, index=False)
        times.append(fill("--code", "EN advanced=on", "--forces", forces)[0])
    yield slower("The same with 100 combinations a row, bent about both axes", *times, "one", 5)


MEASURES = (heating, heated_calls, advanced_fill)
