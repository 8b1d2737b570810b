"""Seeded properties: nothing that is added to a table of forces goes unaccounted for."""

import numpy as np
import pandas as pd
import pytest

from tests.named_sections import THESIS
from tests.schedule.forces.tables import cases, message
from xl_composite import check_schedule
from xl_composite.errors import BadInput

COLUMNS = pd.DataFrame({"column": ["C1"], "section": THESIS, "length": 4})
HEADERS = {
    "own": "column,combination,situation,station,N_Ed,Vy,Vz,Mz,My",
    "ETABS": "Column,Output Case,Case Type,Station [m],P [kN],V3 [kN],V2 [kN],M2 [kNm],M3 [kNm]",
    "SAF": "Member,Load combination,Load case,Section at [m],N [kN],Vy [kN],Vz [kN],Mz [kNm],My [kNm]",
    "Robot": "Bar,Case name,Case,Node,FX (kN),FY (kN),FZ (kN),MZ (kNm),MY (kNm)",
}
NAMES = [
    "Wind",
    "Neige",
    "Dead",
    "Live",
    "LC7",
    "SLS 2",
    "ELS rare",
    "G+Q",
    "ULS wind",
    "EQX",
    "Service",
    "Comb9",
]


def table(layout, *loads):
    """Each load is a name, whether it is a combination, N, My and Mz."""
    lines = []
    for number, (name, combined, N, My, Mz) in enumerate(loads, 1):
        described = {
            "own": [name, None],
            "ETABS": [name, "Combination" if combined else "LinStatic"],
            "SAF": [name, None] if combined else [None, name],
            "Robot": [name, f"{number} (C)" if combined else str(number)],
        }[layout]
        lines += [
            ["C1", *described, x, N if layout in ("own", "Robot") else -N, 0, 0, Mz, My] for x in (0, 4)
        ]
    return pd.DataFrame(lines, columns=HEADERS[layout].split(","))


@pytest.mark.parametrize("layout", HEADERS)
def test_no_added_case_that_fails_the_column_leaves_it_ok(layout):
    random, base = np.random.default_rng(11), ("ULS1", True, 1500.0, 20.0, 5.0)
    assert check_schedule(COLUMNS, forces=table(layout, base))["status"][0] == "OK"
    for name in NAMES:
        for combined in (False, True):
            forces = random.uniform(0, [1400, 20, 5])
            force = random.integers(3)
            # Each is above the section's own resistance: about 7300 kN, 600 kN·m and 280 kN·m.
            forces[force] = random.uniform(1, 2) * [8000, 900, 500][force] * random.choice([1, -1])
            added = table(layout, base, (name, combined, *forces))
            try:
                status = check_schedule(COLUMNS, forces=added)["status"][0]
            except BadInput:
                status = "stopped"
            assert status != "OK", (name, combined, forces)
            assert (
                check_schedule(COLUMNS, forces=added, settings={"ignored_cases": name})["status"][0] == "OK"
            )


@pytest.mark.parametrize("layout", HEADERS)
def test_a_case_that_the_combinations_cover_is_named(layout):
    random = np.random.default_rng(12)
    for name in NAMES:
        light = (name, bool(random.integers(2)), *random.uniform(0, [1000, 20, 5]))
        results = check_schedule(COLUMNS, forces=table(layout, ("ULS1", True, 1500, 20, 5), light))
        assert results["status"][0] == "OK"
        assert name in " ".join(results.attrs["notices"])


@pytest.mark.parametrize("layout", HEADERS)
@pytest.mark.parametrize(
    ("headers", "fate"),
    [
        (["Snow", "Vent [kN]", "Poids propre", "N_fi", "Nmax", "e", "Lcr", "M2 max [kNm]", "G"], "refused"),
        (["Extra [kN]", "Divers (kNm)", "Capacity [kN]"], "doubted"),
        (["Cost", "Revision", "Area [m2]"], "named"),
    ],
)
def test_no_added_numeric_column_goes_unaccounted_for(layout, headers, fate):
    random, base = np.random.default_rng(13), table(layout, ("ULS1", True, 1500, 20, 5))
    for header in headers:
        forces = base.assign(**{header: random.uniform(10, 900, len(base))})
        forces = forces.astype(object) if random.integers(2) else forces
        declared = check_schedule(COLUMNS, forces=forces, settings={"notes": header})
        assert (declared["status"][0], declared["message"][0]) == ("OK", ""), header
        try:
            results = check_schedule(COLUMNS, forces=forces)
        except BadInput as error:
            assert fate != "named"
            assert header in str(error)
        else:
            assert fate != "refused", header
            assert header in " ".join(results.attrs["notices"])
            assert (header in results["message"][0]) == (fate == "doubted"), header


def test_the_tangents_bound_the_moment_under_any_loads_of_one_sign(run):
    random, x = np.random.default_rng(14), np.linspace(0, 4, 401)
    head, lines, peaks = ["column", "combination", "station", "N_Ed", "My", "Vz"], [], []
    for number in range(200):
        ends, places, loads = (
            random.uniform(-60, 60, 2),
            random.uniform(0.1, 3.9, 3),
            random.uniform(1, 40, 3),
        )
        free = sum(P * np.minimum(x * (4 - a), a * (4 - x)) / 4 for a, P in zip(places, loads, strict=True))
        M = (np.interp(x, (0, 4), ends) + free) * random.choice([1, -1])
        V = np.gradient(M, x) * random.choice([1, -1])
        lines += [["C1", f"ULS{number}", x[at], 900, M[at], V[at]] for at in (0, -1)]
        peaks.append(np.abs(M).max())
    found = cases(run([head, *lines]), "My_top", "My_bot", "My_span")
    assert all(max(map(abs, case[1:])) >= peak - 1e-6 for case, peak in zip(found, peaks, strict=True))


def test_torsion_and_a_shear_that_the_moments_do_not_explain_are_warned_of(run):
    head = ["Bar/Node/Case", "FX (kN)", "FY (kN)", "FZ (kN)", "MX (kNm)", "MY (kNm)", "MZ (kNm)"]
    results = run([head, *([f"C1/{node}/5 (C)", 900, 0, 72, 12, 0, 0] for node in (1, 2))])
    assert "torsion of 12 kN·m" in message(results)
    assert "far above what its end moments need" in message(results)
