#!/usr/bin/env python3
"""Write one integer program of each common structure, as an MPS file."""

import argparse
from pathlib import Path
from random import Random

import networks
import packings
import plans
import puzzles
import routes
import schedules

from model import Model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="a new one")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.folder.exists():
        parser.error(f"{options.folder} exists already")
    options.folder.mkdir(parents=True)
    for module in (networks, packings, plans, puzzles, routes, schedules):
        for build in module.STRUCTURES:
            name, model = build.__name__, Model()
            build(model, Random(f"{name} {options.seed}"))
            (options.folder / f"{name}.mps").write_text(model.mps(name))


if __name__ == "__main__":
    main()
