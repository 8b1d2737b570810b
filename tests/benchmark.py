"""Speed, as ratios measured in one run: `python -m tests.benchmark [NAME…]` prints a table.

Each figure is the best of several repeats. Nothing here is a test.
"""

import multiprocessing
import subprocess
import sys
import tempfile
import timeit
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

import numpy as np
import pandas as pd
from openpyxl import Workbook

from tests.named_sections import THESIS
from xl_composite import check_schedule, udfs
from xl_composite.sections import parse_section
from xl_composite.workbooks.parts.example import office

MOMENTS = ["My_top", "My_bot", "Mz_top", "Mz_bot"]


def best(work, repeat=3, number=1):
    return min(timeit.repeat(work, repeat=repeat, number=number)) / number


def run(*arguments):
    if subprocess.run([sys.executable, *map(str, arguments)], capture_output=True).returncode > 1:
        raise RuntimeError(f"{arguments} could not run")


def shown(seconds):
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1e3:.{0 if seconds > 0.01 else 2}f} ms"


def slower(what, ours, other, against, most):
    said = f"{ours / other:.2f} × {against} ({shown(other)})"
    return what, shown(ours), said, f"at most {most} ×", ours <= most * other


def faster(what, ours, other, against, least):
    said = f"{other / ours:.0f} × faster than {against} ({shown(other)})"
    return what, shown(ours), said, f"at least {least} ×", other >= least * ours


def building(rows):
    """The example office, repeated under other names with its loads scattered by ±20 %."""
    one = pd.DataFrame(office().columns).dropna(axis=1, how="all")
    frame = one.iloc[np.arange(rows) % len(one)].reset_index(drop=True)
    frame["column"] += "-" + (frame.index // len(one)).astype(str)
    frame[["G", "Q"]] = (frame[["G", "Q"]] * np.random.default_rng(1).uniform(0.8, 1.2, (rows, 2))).round(1)
    return frame


def rows_of(frame):
    return [list(frame.columns), *frame.astype(object).where(frame.notna(), None).to_numpy().tolist()]


def write_bare(rows, path):
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Columns")
    for row in rows:
        sheet.append(row)
    book.save(path)


def command(name, frame, folder):
    write_bare(rows_of(frame), folder / "in.xlsx")
    return best(lambda: run("-m", "xl_composite", name, folder / "in.xlsx", "-o", folder / "out.xlsx"))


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
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1024**2 if sys.platform == "darwin" else 1024
    )
    return ours, best(lambda: pd.read_csv(path)), peak


def batch(folder):
    def alone(work, *arguments):
        with multiprocessing.get_context("spawn").Pool(1) as process:
            return process.apply(work, (folder / "cases.csv", *arguments))

    alone(_load_cases)
    for way in ("COLCHECK", "check_schedule"):
        ours, reading, peak = alone(_check_load_cases, way)
        yield slower(f"1,000,000 load cases by `{way}`", ours, reading, "pandas reading their CSV", 3)
        yield "The same, peak memory", f"{peak:.0f} MiB", "", "under 1024 MiB", peak < 1024


def fill(folder):
    small, large = (command("fill", building(rows), folder) for rows in (2000, 20_000))
    cells = rows_of(pd.read_excel(folder / "out.xlsx", "Results", engine="calamine"))
    bare = best(lambda: write_bare(cells, folder / "bare.xlsx"))
    yield slower("`fill`, 20,000 rows, start-up included", large, bare, "a bare openpyxl write", 2)
    yield slower("The same", large, small, "2,000 rows", 11)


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
        best(lambda name=name: run("-c", f"import {name}"), 10) for name in ("xl_composite.udfs", "numpy")
    )
    yield slower("Importing `xl_composite.udfs`", ours, numpy, "importing numpy", 2)


def sizing(folder):
    frame = building(2000)
    families = frame.assign(profile=frame["profile"].str.extract(r"([A-Z]+)")[0], bars="?")
    sized, filled = command("size", families, folder), command("fill", frame, folder)
    yield slower("`size`, 2,000 rows, profile and bars open", sized, filled, "`fill`", 10)


def report(folder):
    example = Path(__file__).parents[1] / "workbook_templates" / "office.xlsx"
    ours, filled = (
        best(lambda name=name, out=out: run("-m", "xl_composite", name, example, "-o", folder / out))
        for name, out in (("report", "out.pdf"), ("fill", "out.xlsx"))
    )
    yield slower("`report`, the example office", ours, filled, "its `fill`", 15)


def audit(folder):
    from tests.benchmark_audit import measures

    return measures(folder)


MEASURES = {
    measure.__name__: measure for measure in (diagram, batch, fill, calls, imports, sizing, report, audit)
}

if __name__ == "__main__":
    from tests import benchmark_advanced

    MEASURES |= {measure.__name__: measure for measure in benchmark_advanced.MEASURES}
    print("| Work | Measured | Ratio | Target | Met |\n|---|---|---|---|---|")
    for chosen in sys.argv[1:] or MEASURES:
        with tempfile.TemporaryDirectory() as scratch:
            for *cells, met in MEASURES[chosen](Path(scratch)):
                print(f"| {' | '.join(cells)} | {'yes' if met else '**no**'} |", flush=True)
