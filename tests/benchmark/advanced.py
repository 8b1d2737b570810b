"""The advanced fire model."""

import numpy as np

from tests.benchmark.measuring import command, faster, slower, spent, under
from tests.benchmark.schedules import saved
from tests.named_sections import PARTLY_ENCASED, REINFORCED_TUBE, THESIS
from tests.validation import random_columns
from xl_composite import check_schedule, udfs
from xl_composite.rules.fire.advanced import heated

# The size of the elements in mm and the step in seconds, from the quickest.
PLAIN_SETTINGS = [(size, seconds) for size in (12, 10, 8, 7, 6, 5) for seconds in (60, 30)]
TIMES = (30, 60, 90, 120)


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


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
    frame, out, forces = needing_the_model(500), folder / "out.xlsx", folder / "forces.csv"
    source, on = saved(frame, folder), ("--code", "EN advanced=on")
    (ours, peak), (off, _) = command("fill", source, out, *on, repeat=2), command("fill", source, out)
    yield slower("`fill`, 500 rows and 25 sections that need the model", ours, off, "with it off", 20)
    yield under("The same, peak memory", peak, 1024)

    source, times = saved(frame[["column", "section", "length", "fire"]], folder), []
    for count in (100, 1):
        random_columns.combinations(frame, count, 3).to_csv(forces, index=False)
        times.append(command("fill", source, out, *on, "--forces", forces, repeat=1)[0])
    yield slower("The same with 100 combinations a row, bent about both axes", *times, "one", 5)


MEASURES = (heating, heated_calls, advanced_fill)
