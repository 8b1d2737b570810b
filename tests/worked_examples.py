"""Calls with known answers, by source. The tests and the manual's validation page both read them."""

from tests.named_sections import FULLY_ENCASED, SQUARE_TUBE, THESIS, THESIS_PLATES

TWELVE_BARS = (
    "PEC I368x391x15x24 fy=285 fck=50 Ecm=33412.5 Ea=205000 Es=2000"
    "00 4Ø20(135.5;100) 4Ø20(135.5;60) 4Ø20(95.5;100)"
)
EIGHT_BARS = "PEC I375x374x16.8x27 fy=265 C30/37 Ea=205000 Es=200000 4Ø20(127;100.5) 4Ø20(127;60)"
RHS = "RHS350x250x8 r=0 S275 C40/50 B400 4Ø10(90;70) 4Ø10(90;140)"

# source: (function, arguments, answer, relative tolerance)
EXAMPLES = {
    "Belkada 3-3, printed": [
        ("NPLRD", [THESIS, "ENV"], 5649, 0.002),
        ("NCR", [THESIS, 4.2, "z", "ENV"], 19824, 0.002),
        ("LAMBDA_BAR", [THESIS, 4.2, "z", "ENV"], 0.589, 0.002),
        ("NBRD", [THESIS, 4.2, "z", "ENV"], 4474, 0.002),
        ("NFIRD_AnnexG", [THESIS, 2.1, 60, "ENV"], 2730.8, 0.002),
    ],
    "Belkada 4-6, printed": [
        ("NRDE_ITER", [THESIS, 4.2, 50, "z", "ENV"], 2730, 0.003),
        ("NFIRDE", [THESIS, 4.2, 2.1, 60, 50, "z", "iter", "ENV"], 1665.8, 0.003),
        ("MPLRD", [THESIS_PLATES, "z", 0, "ENV"], 341.4, 0.002),
        ("MPLRD", [THESIS_PLATES, "z", 752.4, "ENV"], 343.4, 0.002),
    ],
    "Belkada table 3-9, printed": [
        ("CHI", [0.2, "d"], 1, 0.001),
        ("CHI", [0.5, "a"], 0.9243, 0.001),
        ("CHI", [0.7, "c"], 0.7247, 0.001),
        ("CHI", [1, "a0"], 0.7253, 0.001),
        ("CHI", [1.5, "b"], 0.3422, 0.001),
        ("CHI", [3, "d"], 0.0882, 0.001),
    ],
    "Belkada 5-5-1, printed": [
        ("NPLRD", [THESIS_PLATES, "ENV"], 5526.5, 0.002),
        ("NBRD", [THESIS_PLATES, 4.2, "z", "ENV"], 4394.6, 0.002),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 0, "ENV"], 5873.9, 0.005),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 15, "ENV"], 5502.9, 0.005),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 30, "ENV"], 3748.9, 0.002),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 45, "ENV"], 3091.5, 0.002),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 60, "ENV"], 2730.2, 0.002),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 75, "ENV"], 2198.1, 0.002),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 90, "ENV"], 1759.2, 0.002),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 105, "ENV"], 1385.8, 0.002),
        ("NFIRD_AnnexG", [THESIS_PLATES, 2.1, 119.5, "ENV"], 1096.6, 0.002),
        ("NFIRDE", [THESIS_PLATES, 4.2, 2.1, 60, 50, "z", "iter", "ENV"], 1683.6, 0.003),
        ("NFIRDE", [THESIS_PLATES, 4.2, 2.1, 60, 50, "z", "practical", "ENV"], 1642.1, 0.002),
    ],
    "Belkada 5-5-2, printed": [
        ("NPLRD", [TWELVE_BARS, "ENV"], 11045.6, 0.002),
        ("NBRD", [TWELVE_BARS, 3.75, "z", "ENV"], 9551, 0.002),
        ("MPLRD", [TWELVE_BARS, "z", 0, "ENV"], 839.3, 0.002),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 0, "ENV"], 12250, 0.005),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 15, "ENV"], 11595, 0.005),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 30, "ENV"], 7848.6, 0.002),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 45, "ENV"], 6326.4, 0.002),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 60, "ENV"], 5605.5, 0.002),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 75, "ENV"], 4801.7, 0.002),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 90, "ENV"], 4246.3, 0.002),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 105, "ENV"], 3430.8, 0.002),
        ("NFIRD_AnnexG", [TWELVE_BARS, 1.875, 119.5, "ENV"], 2838.9, 0.002),
        ("NFIRDE", [TWELVE_BARS, 3.75, 1.875, 60, 98, "z", "iter", "ENV"], 2864.1, 0.003),
        ("NFIRDE", [TWELVE_BARS, 3.75, 1.875, 60, 98, "z", "practical", "ENV"], 2690.3, 0.002),
    ],
    "Belkada 5-5-3, printed": [
        ("NPLRD", [EIGHT_BARS, "ENV"], 9162.45, 0.002),
        ("NBRD", [EIGHT_BARS, 3.3, "z", "ENV"], 8307.3, 0.002),
        ("MPLRD", [EIGHT_BARS, "z", 0, "ENV"], 689, 0.002),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 0, "ENV"], 10231, 0.005),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 15, "ENV"], 9790.9, 0.005),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 30, "ENV"], 6044.3, 0.002),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 45, "ENV"], 4801.9, 0.002),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 60, "ENV"], 4159, 0.002),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 75, "ENV"], 3559.2, 0.002),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 90, "ENV"], 3128.1, 0.002),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 105, "ENV"], 2563.3, 0.002),
        ("NFIRD_AnnexG", [EIGHT_BARS, 1.65, 119.5, "ENV"], 2148.4, 0.002),
        ("NFIRDE", [EIGHT_BARS, 3.3, 1.65, 60, 98, "z", "iter", "ENV"], 1967.5, 0.003),
        ("NFIRDE", [EIGHT_BARS, 3.3, 1.65, 60, 98, "z", "practical", "ENV"], 1900.9, 0.002),
    ],
    "Composite columns course, printed": [
        ("NPLRD", [RHS, "ENV"], 4622, 0.002),
    ],
    "Composite columns course, corrected": [
        ("NBRD", [RHS, 5, "y", "ENV"], 4213, 0.002),
        ("NBRD", [RHS, 5, "z", "ENV"], 3880, 0.002),
    ],
    "Steel course, printed": [
        ("NPLRD", [SQUARE_TUBE, "ENV"], 1879.4, 0.002),
    ],
    "Steel course, corrected": [
        ("NBRD", [SQUARE_TUBE, 3, "z", "ENV"], 1732, 0.002),
    ],
    "structuralcodes and concreteproperties, which agree": [
        ("MPLRD", [THESIS_PLATES, "z", 3000, "ENV interaction=exact"], 274.35, 0.002),
        ("MPLRD", [THESIS_PLATES, "y", 0, "ENV interaction=exact"], 567.16, 0.002),
        ("MPLRD", [THESIS_PLATES, "y", 3000, "ENV interaction=exact"], 408.76, 0.002),
    ],
    "Worked out by a separate program from the same rules": [
        ("NPLRD", [THESIS], 5935.6, 0.002),
        ("NBRD", [THESIS, 4.2, "z", "EN", 0], 4717.3, 0.002),
        ("NBRD", [THESIS, 4.2], 4444.7, 0.002),
        ("NRDE_ITER", [THESIS, 4.2, 50, "z", "EN", 0], 2536.7, 0.003),
        ("NRDE_ITER", [THESIS, 4.2, 50, "y", "EN", 0], 3217.3, 0.003),
        ("COLCHECK", [THESIS, 4.2, 3000, 100, -50, 30, 30, "EN", 0], 0.8383, 0.003),
        ("NFIRD_AnnexG", [THESIS, 2.1, 60], 3021.4, 0.002),
        ("NFIRD_AnnexG", [THESIS, 2.1, 120], 1213.1, 0.002),
        ("NPLRD", [FULLY_ENCASED], 8857.7, 0.002),
        ("COLCHECK", [FULLY_ENCASED, 5, 4000, 150, 0, 40, 40, "EN", 0.6], 0.6728, 0.003),
        ("FIRE_TIME", [THESIS_PLATES, 4.2, 2.1, 2500, 0, "z", "iter", "ENV"], 64.87, 0.003),
        ("FIRE_TIME", [THESIS_PLATES, 4.2, 2.1, 2110, 50, "z", "iter", "ENV"], 33.44, 0.003),
        ("NFIRDE", [THESIS_PLATES, 4.2, 2.1, 60, 50, "z", "campus", "ENV"], 1439.3, 0.002),
        ("FIRE_TABLE", [THESIS, 0.28, "EN"], 90, 0),
        ("FIRE_TABLE", [THESIS, 0.47, "EN"], 30, 0),
        ("FIRE_TABLE", [THESIS, 0.3, "ENV"], 90, 0),
        ("FIRE_TABLE", [THESIS, 0.473, "ENV"], 0, 0),
        ("FIRE_TABLE", [FULLY_ENCASED, 0.5], 180, 0),
        ("ISO_FIRE", [60], 945.3, 0.002),
    ],
    "Belkada 4-7-3, printed": [
        ("FIRE_TIME", [THESIS_PLATES, 4.2, 2.1, 2500, 0, "z", "iter", "ENV duration=line"], 66.78, 0.002),
        ("FIRE_TIME", [THESIS_PLATES, 4.2, 2.1, 2500, 50, "z", "iter", "ENV duration=line"], 21.01, 0.01),
        (
            "FIRE_TIME",
            [THESIS_PLATES, 4.2, 2.1, 2500, 50, "z", "practical", "ENV duration=line"],
            17.99,
            0.01,
        ),
    ],
}
