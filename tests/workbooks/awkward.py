"""A building with every kind of fault, long messages, and a tower that stands back from its podium."""

from tests.named_sections import THESIS

HEADERS = ["column", "storey", "section", "length", "N_Ed", "My_top", "k_z", "fire", "k_fi"]
HEADERS += ["elsewhere", "reference"]
TOWER = [f"L{number}" for number in range(14, 0, -1)]


def row(column, storey, section=THESIS, length=3.6, N_Ed=1500, **others):
    given = dict(column=column, storey=storey, section=section, length=length, N_Ed=N_Ed, **others)
    return [given.get(header) for header in HEADERS]


def rows():
    made = []
    for at, storey in enumerate(TOWER):
        made += [
            row("A1", storey, N_Ed=400 * (at + 1), fire="R60", k_fi=0.5),
            row("A2", storey, "PEC HEB200 S355 C30/37 4Ø12 u=30", 3.4 + at / 10, 300 + 40 * at, fire="R120"),
            row("A3", storey, "CHS219.1x6.3 S355 C30/37", N_Ed=100 * (at + 1), My_top=20, fire="R90"),
        ]
    podium = [
        *(row("", "", f"CHS{d}x4 S355 C30/37") for d in (406.4, 457, 508)),
        *(row("", "", length=length) for length in (3600, 4200, "about 4", None)),
        row("", "", "PEC HEB333 S355 C30/37"),
        row("", "", "PEC HEB300 S355 C90/105 4Ø20 u=50"),
        row("", "", N_Ed=-200),
        row("", "", My_top=900),
        row("", "", k_z=1.5, fire="R60"),
        row("", "", "HEB300 S355", fire="R30"),
        row("", "", "HEB300 S355 BOX dp=20 lp=0.15", fire="R60"),
        row("", "", "RC 400x400 C30/37 8Ø20 u=45", fire="R60"),
        row("", "", fire="R180", elsewhere="fire", reference="Fire engineer's report FE-102, revision C"),
        row("", "", fire="R90", elsewhere="all", reference="Supplier's note 17"),
    ]
    return made + [[f"P{at}", "Ground", *cells[2:]] for at, cells in enumerate(podium, 1)]
