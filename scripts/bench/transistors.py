"""Measures the tables of docs/cmos.md: the transistor circuit in ngspice, on new data.

Each family is tuned once, and each run stops at the optimum that HiGHS proves. Every run is kept in
the output folder, so an interrupted measurement goes on where it stopped.
"""

import argparse
import json
import resource
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench import CommandError, call, find_models

TUNING = (256, 5.12e-6)  # the models, whose data seeds begin at 1, and the deadline
LONGER_TUNING = {"links-50": (1000, 1e-5)}
FAMILIES = {"links-32": 10, "cover-30": 10, "assign-25": 10, "admit-12": 10, "links-50": 5}
FAMILY_STEPS = 1000  # of 10 ns
VARIED, VARIED_MODELS, VARIED_STEPS = "links-18", 10, 300
CONDITIONS = (
    "--corner tt",
    "--corner ss",
    "--corner ff",
    "--temperature 0",
    "--temperature 85",
    "--supply 1.62",
    "--supply 1.98",
)
CHIPS = 30
Json = dict[str, Any]


def optimum_of(model: Path) -> float:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("mip_rel_gap", 0)
    solver.readModel(str(model))
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise CommandError(f"HiGHS proves no optimum of {model}")
    return round(float(solver.getObjectiveValue()), 6)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Family:
    options: argparse.Namespace
    name: str
    count: int  # of new models
    steps: int

    @property
    def folder(self) -> Path:
        return Path(self.options.out, self.name)

    def soac(self, *arguments: Any) -> Any:
        return call([self.options.soac, *arguments, "--json", "--quiet"])

    def models(self, first: int, count: int) -> list[Path]:
        kind, size = self.name.split("-")
        folder = self.folder / f"data-{first}-{count}"
        self.folder.mkdir(parents=True, exist_ok=True)
        seeds = ["--data-seed", first, "--count", count]
        self.soac("generate", kind, "--size", size, *seeds, "-o", folder)
        return find_models([folder])

    def new_models(self) -> list[Path]:
        return self.models(self.options.data_seed, self.options.models or self.count)

    def sizing(self) -> Path:
        params = self.folder / "params.json"
        if not params.exists():
            count, seconds = LONGER_TUNING.get(self.name, TUNING)
            flags = ["--level", "transistor", "--deadline", seconds]
            self.soac("tune", *self.models(1, count), *flags, "-o", params)
        return params

    def run(self, model: Path, flags: str) -> Json:
        words = [*flags.split(), "--engine", self.options.engine, f"--steps={self.steps}"]
        if self.options.engine == "ngspice" and not self.options.registers:
            words.append("--tie-registers")
        kept = self.folder / f"{model.stem}{''.join(words)}.json"
        if not kept.exists():
            level = ["--level", "transistor", "--params", self.sizing()]
            target = ["--target", optimum_of(model)]
            before = children_seconds()
            result = self.soac("sim", model, *level, *target, *words)
            kept.write_text(json.dumps(result | {"cpu_seconds": children_seconds() - before}))
        run: Json = json.loads(kept.read_text())
        return run


def spread(runs: list[Json], member: str, unit: float) -> str:
    values = [run["core"][member] / unit for run in runs if run["core"][member] is not None]
    return f"{statistics.median(values):.2f}, {max(values):.2f}" if values else "none"


def print_row(name: str, runs: list[Json]) -> None:
    hits = [run for run in runs if run["target_reached"]]
    cores = [run["core"] for run in runs]
    circuit_seconds = sum(core["run_seconds"] for core in cores)
    joules = sum((core["watts"] or 0) * core["run_seconds"] for core in cores)
    cells = (
        name,
        f"{cores[0]['transistors']:,}",
        f"{(cores[0]['transistor_area_um2'] + cores[0]['capacitor_area_um2']) / 1e6:.3f}",
        f"{len(hits)} of {len(runs)}",
        spread(hits, "seconds_to_best", 1e-6),
        spread(hits, "joules_to_best", 1e-9),
        f"{1e3 * joules / circuit_seconds:.2f}",
        f"{sum(run['cpu_seconds'] for run in runs) / (1e6 * circuit_seconds):.0f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def measure(options: argparse.Namespace, row: str) -> list[Json]:
    if row in FAMILIES:
        family = Family(options, row, FAMILIES[row], options.steps or FAMILY_STEPS)
        return [family.run(model, "") for model in family.new_models()]
    family = Family(options, VARIED, VARIED_MODELS, options.steps or VARIED_STEPS)
    models = family.new_models()
    if row == "mismatch":
        chips = range(max(CHIPS, len(models)))
        return [family.run(models[chip % len(models)], f"--chip {chip + 1}") for chip in chips]
    return [family.run(model, row) for model in models]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--soac", required=True)
    parser.add_argument("--out", required=True)
    parser.add_argument(
        "--row", action="append", help="a family, `mismatch`, or flags for links-18"
    )
    parser.add_argument("--engine", choices=("ngspice", "reference"), default="ngspice")
    parser.add_argument("--registers", action="store_true", help="simulate them, and their loading")
    parser.add_argument("--data-seed", type=int, default=1001, help="of the first new model")
    parser.add_argument("--steps", type=int, help="of a run, at most")
    parser.add_argument("--models", type=int, help="of each family")
    options = parser.parse_args()
    print("| | Transistors | mm² | Optimal | µs: median, most | nJ: median, most | mW | CPU s/µs |")
    try:
        for row in options.row or [*FAMILIES, *CONDITIONS, "mismatch"]:
            print_row(row, measure(options, row))
    except CommandError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
