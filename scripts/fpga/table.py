"""Builds a bitstream for each row of the table in docs/fpga.md, and measures its time to solution.

Usage: scripts/fpga/table.py SOAC INSTANCES FOLDER [MODEL...]
What FOLDER holds already is kept, so an interrupted run goes on where it stopped.
"""

import json
import math
import resource
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SEEDS = range(1001, 1101)  # tuning uses none of them
CPU_SECONDS = 60
SHORT_WORDS = Path(__file__).resolve().parents[2] / "docs/examples/short_words.json"


@dataclass
class Row:
    model: str
    board: str
    target: float
    steps: int  # at which a run is given up
    built_for: str = ""  # if the bitstream is another model's
    short_mhz: float = 0  # the clock, if it is built with SHORT_WORDS


ROWS = [
    Row("small/p0033", "ulx3s", 3089, 100_000),
    Row("small/p0033", "ulx3s", 3089, 100_000, short_mhz=53.125),
    Row("small/p0201", "icebreaker", 7665, 100_000),
    Row("small/lseu", "hx8k", 1200, 100_000),
    Row("paper/ramos3", "ulx3s", 200, 20_000, built_for="paper/f2000"),
]


def cpu_seconds() -> float:
    """Of the programs that have ended, which other work on the computer does not change."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Bench:
    def __init__(self, soac: str, instances: str, folder: str) -> None:
        self.soac, self.instances, self.folder = soac, Path(instances), Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)

    def result(self, name: str, command: str, model: str, *options: object) -> Any:
        kept = self.folder / f"{name}.json"
        if not kept.exists():
            path = self.instances / f"{model}.mps.gz"
            words = [self.soac, command, path, "--json", "-q", "--threads=1", *options]
            before = cpu_seconds()
            done = subprocess.run(list(map(str, words)), stdout=subprocess.PIPE, check=False)
            result = json.loads(done.stdout) | {"cpu_seconds": cpu_seconds() - before}
            if result["status"] == "error":
                sys.exit(f"{name} failed")
            kept.write_text(json.dumps(result))
        return json.loads(kept.read_text())

    def line(self, row: Row) -> str:
        model, source = Path(row.model).name, row.built_for or row.model
        name = f"{model}-short" if row.short_mhz else model
        board, chip = f"--board={row.board}", self.folder / name
        short = [f"--params={SHORT_WORDS}", f"--mhz={row.short_mhz}"] if row.short_mhz else []
        built = self.result(f"{name}-fpga", "fpga", source, board, *short, "-o", chip)
        machine = [f"--arch={built['arch']}"]
        machine += [f"--lanes={built['lanes']}"] if "lanes" in built else []
        plan = self.result(f"{name}-plan", "fpga", row.model, board, *machine, *short, "--estimate")
        if any(plan["used"][key] > most for key, most in built.get("capacity", {}).items()):
            sys.exit(f"the bitstream for {source} does not hold {row.model}")

        tuned = self.result(f"{name}-tune", "sim", row.model, "--engine=fixed", board, "--steps=1")
        params = self.folder / f"{name}-params.json"
        words = json.loads(SHORT_WORDS.read_text()) if short else {}
        params.write_text(json.dumps(words | {"parameters": tuned["parameters"]}))

        target = f"--target={row.target}"
        fixed = ["--engine=fixed", board, *machine, f"--params={params}", f"--steps={row.steps}"]
        on_board, on_cpu = [], []
        for seed in SEEDS:
            options = (target, f"--seed={seed}")
            ran = self.result(f"{name}-sim-{seed}", "sim", row.model, *fixed, *options)
            steps = ran["history"][-1]["step"] if ran["target_reached"] else math.inf
            on_board.append(1e-9 * plan["ns_per_step"] * steps)
            limit = f"--time={CPU_SECONDS}"
            ran = self.result(f"{model}-cpu-{seed}", "solve", row.model, limit, *options)
            on_cpu.append(ran["cpu_seconds"] if ran["target_reached"] else math.inf)

        kind = f"{built['arch']} {built.get('lanes', '')}".strip()
        cells = [model, row.board, f"{kind}, short words" if short else kind]
        cells += [f"{built[k]:,} ({built['estimate'][k]:,})" for k in ("luts", "brams", "dsps")]
        cells += [f"{built['fmax_mhz']:.1f} ({built['clock_mhz']:.3g})"]
        cells += [duration(1e-9 * plan["ns_per_step"]), str(row.target)]
        return f"| {' | '.join([*cells, spread(on_board), spread(on_cpu)])} |"


def duration(seconds: float) -> str:
    if math.isinf(seconds):
        return "not reached"
    scale, unit = next(
        u for u in ((1, "s"), (1e-3, "ms"), (1e-6, "µs"), (0, "ns")) if seconds >= u[0]
    )
    return f"{seconds / (scale or 1e-9):.3g} {unit}"


def spread(times: list[float]) -> str:
    """The median and the 99th percentile, by nearest rank."""
    ranked = sorted(times)
    return ", ".join(duration(ranked[math.ceil(share * len(ranked)) - 1]) for share in (0.5, 0.99))


def main() -> None:
    bench = Bench(*sys.argv[1:4])
    for row in ROWS:
        if not sys.argv[4:] or Path(row.model).name in sys.argv[4:]:
            print(bench.line(row), flush=True)


if __name__ == "__main__":
    main()
