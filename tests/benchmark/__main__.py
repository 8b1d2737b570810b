"""Speed, as ratios measured in one run: `python -m tests.benchmark [NAME…]` prints a table. It is not a test."""

import sys
import tempfile
from pathlib import Path

from tests.benchmark import advanced, commands, engine

MEASURES = {measure.__name__: measure for room in (engine, commands, advanced) for measure in room.MEASURES}

if __name__ == "__main__":
    print("| Work | Measured | Ratio | Target | Met |\n|---|---|---|---|---|")
    for chosen in sys.argv[1:] or MEASURES:
        with tempfile.TemporaryDirectory() as scratch:
            for *cells, met in MEASURES[chosen](Path(scratch)):
                print(f"| {' | '.join(cells)} | {'yes' if met else '**no**'} |", flush=True)
