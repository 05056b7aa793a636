#!/usr/bin/env python3
"""Compare two builds of soac: replica steps a second, and the time to a large model's first step.

The builds take turns, on one thread, and are charged their processor time. Each figure is a median.
"""

import argparse
import json
import math
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

# Each has 10 million non-zeros: the file, and the kind and size to generate.
LARGE_MODELS = (("cover.mps", "set-cover", "1000000"), ("3sat.lp", "3sat", "780000"))


@dataclass
class Run:
    result: dict[str, Any]
    seconds: float
    gigabytes: float

    @property
    def steps(self) -> int:
        return int(self.result["replica_steps"])

    def objective_after(self, steps: int) -> float:
        """The best that it had by then, if its steps were spread evenly over its time."""
        until = self.result["seconds"] * steps / self.steps
        found = [
            entry["objective"] for entry in self.result["history"] if entry["seconds"] <= until
        ]
        return float(found[-1]) if found else math.inf


def solve(soac: Path, model: Path, *options: str) -> Run:
    command = [str(soac), "solve", str(model), "--threads", "1", "--json", "--quiet", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        result = json.loads(process.stdout.read())
        _, _, usage = os.wait4(process.pid, 0)
    if "replica_steps" not in result:
        sys.exit(f"{soac} took no step on {model}: {result.get('error', result['status'])}")
    return Run(result, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e9)


def compare_steps(pair: list[Path], model: Path, seconds: str, seeds: int) -> None:
    turns = [
        [solve(soac, model, "--time", seconds, "--seed", str(seed)) for soac in pair]
        for seed in range(1, seeds + 1)
    ]
    sides = list(zip(*turns, strict=True))
    this, other = (median(run.steps / run.seconds for run in side) for side in sides)
    fewest = [min(run.steps for run in turn) for turn in turns]
    alike = [median(map(Run.objective_after, side, fewest)) for side in sides]
    final = [median(run.objective_after(run.steps) for run in side) for side in sides]
    objectives = "\t".join(f"{value:g}" for value in alike + final)
    kernel = turns[0][0].result["kernel"]
    print(f"{model.name}\t{kernel}\t{this:.0f}\t{other:.0f}\t{this / other:.2f}\t{objectives}")


def compare_first_steps(pair: list[Path], model: Path, runs: int) -> None:
    turns = [[solve(soac, model, "--steps", "1") for soac in pair] for _ in range(runs)]
    sides = list(zip(*turns, strict=True))
    this, other = (median(run.seconds for run in side) for side in sides)
    memory = "\t".join(f"{median(run.gigabytes for run in side):.2f}" for side in sides)
    print(f"{model.name}\t{this:.1f}\t{other:.1f}\t{this / other:.2f}\t{memory}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", type=Path, help="to count steps on")
    parser.add_argument("--pair", nargs=2, type=Path, action="append", required=True)
    parser.add_argument("--out", type=Path, required=True, help="a folder for the large models")
    parser.add_argument("--time", default="10", help="of each run that counts steps")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--first-steps", type=int, default=3, help="runs on each large model")
    options = parser.parse_args()
    if options.models:
        print("Replica steps a second, and objectives after as many steps and at the end.")
        print("model\tkernel\tthis\tother\tratio\tthis, alike\tother, alike\tthis, end\tother, end")
    for model in options.models:
        for pair in options.pair:
            compare_steps(pair, model, options.time, options.seeds)
            sys.stdout.flush()
    if options.first_steps < 1:
        return
    print("Seconds of `solve --steps 1` on 10 million non-zeros, and its gigabytes.")
    print("model\tthis\tother\tratio\tthis, GB\tother, GB")
    for name, kind, size in LARGE_MODELS:
        model = options.out / name
        if not model.exists():
            generate = [options.pair[0][0], "generate", kind, "--size", size, "-o", model]
            subprocess.run(generate, check=True, stdout=subprocess.DEVNULL)
        compare_first_steps(options.pair[0], model, options.first_steps)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
