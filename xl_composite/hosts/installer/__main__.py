import argparse
from pathlib import Path

from xl_composite.errors import Refusal
from xl_composite.hosts.installer.building import SOURCE, build

parser = argparse.ArgumentParser(
    prog="python -m xl_composite.hosts.installer",
    description="Build the Windows installer from this source folder. Needs Linux, micromamba and NSIS.",
)
parser.add_argument("folder", type=Path, nargs="?", default=SOURCE / "dist", help="default: dist/")
try:
    print(build(parser.parse_args().folder))
except Refusal as refusal:
    parser.exit(2, f"{refusal}\n")
