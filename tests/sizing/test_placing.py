"""The candidates' batch against the sections that their texts give."""

import numpy as np
import pytest

from xl_composite.sections import parse_section
from xl_composite.sections.batch import stack
from xl_composite.sections.model import NUMBERS
from xl_composite.sizing.candidates import candidates
from xl_composite.sizing.request import read_request


@pytest.mark.parametrize(
    "text",
    [
        "PEC HEA S355 C30/37",
        "PEC IPE S235 C25/30 u1=35 u2=45",
        "FEC HEA S355 C30/37",
        "FEC HEB 400x450 S355 C30/37 u=30",
        "CHS273 S355 C40/50",
        "RHS CF S355 C30/37 u=20",
        "RC 250x? C30/37 B400",
        "RC D? C30/37 ?Ø25",
        "SHS S355 C30/37 4Ø20 4Ø12",
    ],
)
def test_each_candidate_is_the_section_of_its_text(text):
    request = read_request(text)
    pool = candidates(request, request.sections, 120)
    some = np.arange(0, len(pool), len(pool) // 300 + 1)
    parsed = stack([parse_section(pool.text(index)) for index in some])
    for name in NUMBERS:
        assert getattr(pool.batch, name)[some] == pytest.approx(getattr(parsed, name), abs=1e-9)
    assert np.array(pool.batch.bars)[: len(parsed.bars), :, some].tolist() == np.array(parsed.bars).tolist()
