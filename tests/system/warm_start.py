"""Compares warm and cold starts along sequences of assignment models, in Verilator.

Usage: warm_start.py SOAC
"""

import itertools
import random
import sys
import tempfile
from pathlib import Path

import rig

SIDE, MODELS, STEPS = 5, 20, 100
CELLS = list(itertools.product(range(SIDE), repeat=2))
DRIFTS = {"none": 0, "up to 5": 5, "all new": None}


def model_text(costs: list[int]) -> str:
    names = [f"x{row}_{column}" for row, column in CELLS]
    lines = [names[at * SIDE :][:SIDE] for at in range(SIDE)]
    lines += [names[at::SIDE] for at in range(SIDE)]
    objective = " + ".join(f"{cost} {name}" for cost, name in zip(costs, names, strict=True))
    rows = "".join(f" {' + '.join(line)} = 1\n" for line in lines)
    return f"Minimize\n {objective}\nSubject To\n{rows}Binary\n {' '.join(names)}\nEnd\n"


def optimum(costs: list[int]) -> int:
    orders = itertools.permutations(range(SIDE))
    return min(sum(costs[SIDE * row + at] for row, at in enumerate(order)) for order in orders)


def drifted(costs: list[int], drift: int | None, chance: random.Random) -> list[int]:
    if drift is None:
        return [chance.randint(10, 99) for _ in costs]
    return [min(max(cost + chance.randint(-drift, drift), 10), 99) for cost in costs]


def count_near(machine: rig.Machine, costs: list[int], drift: int | None, start: str) -> int:
    assert machine.open() == rig.OK
    cycles = STEPS * machine.facts["STEP_CYCLES"] + machine.facts["OVERHEAD_CYCLES"]
    machine.call("start", cycles, 0)
    machine.take()
    chance, near = random.Random(2), 0
    for seed in range(1, MODELS + 1):
        costs = drifted(costs, drift, chance)
        for variable, cost in enumerate(costs):
            assert machine.call("set_cost", variable, cost) == rig.OK
        machine.call(start, cycles, seed)
        answer = machine.take()
        near += answer.has_solution and answer.objective <= 1.01 * optimum(costs)
    return near


def main() -> None:
    costs = drifted([0] * len(CELLS), None, random.Random(1))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "first.lp").write_text(model_text(costs))
        options = ("--board", "ulx3s", "--arch", "stream", "--lanes", 1, "--only", "verilog")
        rig.run(sys.argv[1], "compile", folder / "first.lp", *options, "-o", folder / "chip")
        machine = rig.Machine(rig.build([folder / "chip"], folder), 0, folder / "chip")
        for title, drift in DRIFTS.items():
            cold, warm = (count_near(machine, costs, drift, way) for way in ("start", "start_warm"))
            print(f"change {title}: {cold} cold and {warm} warm of {MODELS} within 1%", flush=True)


if __name__ == "__main__":
    main()
