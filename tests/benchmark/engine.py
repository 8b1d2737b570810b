"""The rules, in calls and in a batch."""

import multiprocessing
import subprocess
import sys
from dataclasses import replace
from itertools import cycle, islice

import numpy as np
import pandas as pd

from tests.benchmark.measuring import PER_MIB, best, faster, shown, slower, under
from tests.benchmark.schedules import building
from tests.named_sections import THESIS
from xl_composite import check_schedule, udfs
from xl_composite.sections import parse_section

MOMENTS = ["My_top", "My_bot", "Mz_top", "Mz_bot"]


def diagram(folder):
    from tests.validation.section_solver import solver_section
    from xl_composite.codes import parse_code
    from xl_composite.rules.composite.interaction import curve_points, interaction_curve

    s, code = parse_section(THESIS), parse_code("EN interaction=exact")
    solver = solver_section(THESIS, "z", integrator="fiber").section_calculator
    # A copy of the section has none of its results remembered. The solver keeps its mesh.
    ours = best(lambda: curve_points(interaction_curve(replace(s), code, "z")), 20, 20)
    theirs = best(solver.calculate_nm_interaction_domain, 10)
    yield faster("Exact N-M diagram from a parsed section", ours, theirs, "structuralcodes' fibre mode", 25)


def _load_cases(path):
    """A hundred combinations for each of 10,000 columns."""
    random, columns = np.random.default_rng(2), check_schedule(building(10_000))
    cases = columns.loc[columns.index.repeat(100), ["column", "storey", "section_text", "length", "N_Ed"]]
    cases["N_Ed"] = (cases["N_Ed"] * random.uniform(0.3, 1, len(cases))).round(1)
    cases[MOMENTS] = random.uniform(-20, 20, (len(cases), 4)).round(1)
    cases["combination"] = list(islice(cycle(f"ULS{n}" for n in range(100)), len(cases)))
    cases.to_csv(path, index=False)


def _check_load_cases(path, way):
    import resource

    cases = pd.read_csv(path)
    if way == "COLCHECK":
        arguments = [cases[name] for name in ("section_text", "length", "N_Ed", *MOMENTS)]
        ours = best(lambda: udfs.COLCHECK(*arguments))
    else:
        columns = cases.iloc[::100, :4].rename(columns={"section_text": "section"})
        forces = cases.drop(columns=["section_text", "length"])
        ours = best(lambda: check_schedule(columns, forces=forces))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / PER_MIB
    return ours, best(lambda: pd.read_csv(path)), peak


def batch(folder):
    def alone(work, *arguments):
        with multiprocessing.get_context("spawn").Pool(1) as process:
            return process.apply(work, (folder / "cases.csv", *arguments))

    alone(_load_cases)
    for way in ("COLCHECK", "check_schedule"):
        ours, reading, peak = alone(_check_load_cases, way)
        yield slower(f"1,000,000 load cases by `{way}`", ours, reading, "pandas reading their CSV", 3)
        yield under("The same, peak memory", peak, 1024)


def calls(folder):
    lengths = np.linspace(2, 6, 1000).tolist()
    for name, rest in {"NBRD": (), "NRDE_ITER": (50,), "FIRE_TIME": (2.1, 1500, 50)}.items():
        function = udfs.FUNCTIONS[name]
        apart = best(lambda: [function(THESIS, length, *rest) for length in lengths])  # noqa: B023
        together = best(lambda: function([THESIS] * 1000, lengths, *rest), 10)  # noqa: B023
        yield f"`{name}`, one warm call", shown(apart / 1000), "", "under 2 ms", apart < 2
        yield faster(f"`{name}`, 1,000 rows as one range", together, apart, "1,000 calls", 20)


def imports(folder):
    ours, numpy = (
        best(lambda name=name: subprocess.run([sys.executable, "-c", f"import {name}"], check=True), 10)
        for name in ("xl_composite.udfs", "numpy")
    )
    yield slower("Importing `xl_composite.udfs`", ours, numpy, "importing numpy", 2)


MEASURES = (diagram, batch, calls, imports)
