"""Speed, as ratios measured in one run: `python -m tests.benchmark [NAME…]` prints a table. It is not a test."""

import compileall
import sys
import tempfile
from pathlib import Path

import xl_composite
from tests.benchmark import advanced, commands, engine

MEASURES = {measure.__name__: measure for room in (engine, commands, advanced) for measure in room.MEASURES}

if __name__ == "__main__":
    # As pip does on installing it. Otherwise a checkout may compile its source in every command.
    compileall.compile_dir(Path(xl_composite.__file__).parent, quiet=1)
    print("| Work | Measured | Ratio | Target | Met |\n|---|---|---|---|---|")
    for chosen in sys.argv[1:] or MEASURES:
        with tempfile.TemporaryDirectory() as scratch:
            for *cells, met in MEASURES[chosen](Path(scratch)):
                print(f"| {' | '.join(cells)} | {'yes' if met else '**no**'} |", flush=True)
