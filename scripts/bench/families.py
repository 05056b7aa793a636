"""Times a tuned machine on families of models, beside solve, HiGHS and the lean kernel on one core.

A family is a folder. It holds judge/ with the models to measure, and params.json or else tune/ with
the models to tune on. best.tsv may give the optima; without it, solve gives the best known values.
"""

import argparse
import json
import math
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from bench import CommandError, call, find_models

NEAR = 0.01
GRADES = ("feasible", "within_1_percent", "at_best_known")
RUNNERS = {"machine": "machine", "solve": "solve", "highs": "HiGHS", "kernel": "lean kernel"}
Json = dict[str, Any]


def soac(options: argparse.Namespace, *arguments: Any) -> Any:
    result = call([options.soac, *arguments, "--json", "--quiet"])
    if result.get("status") == "error":
        raise CommandError(result["error"])
    for warning in result["warnings"]:
        print(f"warning: {warning}", file=sys.stderr)
    return result


def parameters_of(options: argparse.Namespace, family: Path, out: Path) -> Path:
    ready = options.params / f"{family.name}.json" if options.params else family / "params.json"
    if options.params or ready.exists():
        return ready
    models = find_models([family / "tune"])
    machine = ["--circuit", options.circuit, "--board", options.board]
    tuned = out / "params.json"
    soac(options, "tune", *models, *machine, "--deadline", options.deadline, "-o", tuned)
    return tuned


def evaluate(options: argparse.Namespace, family: Path, params: Path, out: Path) -> Any:
    """With a table, evaluate's own runs of solve have nothing to add."""
    table = family / "best.tsv"
    best = ["--best", table, "--solve-steps", 1] if table.exists() else []
    models = find_models([family / "judge"])[: options.models]
    flags = ["--params", params, "--board", options.board, "--deadline", options.deadline]
    soac(options, "evaluate", *models, *flags, *best, "--seed", options.seed, "-o", out)
    report = json.loads((out / "report.json").read_text())
    for row in report["results"]:
        if best and row["given"] is None:
            raise CommandError(f"{table} has no value for {row['path']}")
    return report


def time_highs(options: argparse.Namespace, row: Json, target: float) -> float | None:
    """From the call of run to the report of a solution that meets the target."""
    import highspy

    sign = 1 if row["sense"] == "min" else -1
    slack = 1e-9 * abs(target)
    found = []

    def note(objective: float) -> None:
        if sign * (objective - target) <= slack:
            found.append(time.perf_counter())

    with tempfile.TemporaryDirectory() as scratch:
        plain, solution = Path(scratch, "model.mps"), Path(scratch, "answer.sol")
        soac(options, "convert", row["path"], plain)
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        if solver.readModel(str(plain)) == highspy.HighsStatus.kError:
            raise CommandError(f"HiGHS cannot read {row['path']}")
        solver.setOptionValue("threads", 1)
        solver.setOptionValue("random_seed", options.seed)
        solver.setOptionValue("time_limit", options.cap)
        solver.setOptionValue("objective_target", target + sign * slack)
        solver.cbMipImprovingSolution.subscribe(
            lambda event: note(event.data_out.objective_function_value)
        )
        started = time.perf_counter()
        solver.run()
        if solver.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None
        note(solver.getInfo().objective_function_value)  # presolve may have been enough
        values = zip(solver.getLp().col_names_, solver.getSolution().col_value, strict=True)
        solution.write_text("".join(f"{name} {value!r}\n" for name, value in values))
        checked = soac(options, "check", plain, solution)
    if not checked["feasible"]:
        raise CommandError(f"the answer of HiGHS to {row['path']} fails its check")
    return found[0] - started if found else None


def time_model(options: argparse.Namespace, params: Path, row: Json) -> Json:
    times = dict.fromkeys(RUNNERS) | {"machine": row["machine"]["seconds_to"]["within_1_percent"]}
    best = row["best_known"]
    if best is not None:
        target = best + NEAR * abs(best) * (1 if row["sense"] == "min" else -1)
        times |= call([options.timer, params, row["path"], target, options.cap, options.seed])
        if not options.no_highs:
            times["highs"] = time_highs(options, row, target)
    return {"path": row["path"], "best_known": best, "seconds": times}


def median_of(rows: list[Json], runner: str) -> float | None:
    """A run that was cut off counts as endless."""
    times = [row["seconds"][runner] for row in rows]
    median = statistics.median_low(math.inf if seconds is None else seconds for seconds in times)
    return None if math.isinf(median) else float(median)


def measure(options: argparse.Namespace, family: Path) -> Json:
    out = options.out / family.name
    out.mkdir(parents=True, exist_ok=True)
    params = parameters_of(options, family, out)
    report = evaluate(options, family, params, out)
    rows = [time_model(options, params, row) for row in report["results"]]
    skipped = ["highs"] * options.no_highs + ["kernel"] * (report["circuit_kind"] != "lean")
    return {
        "family": family.name,
        "variables": report["columns"],
        "counts": {grade: report["quality"]["machine"][grade]["count"] for grade in GRADES},
        "best_from": report["best_from"],
        "load_seconds": report["load"]["bus_seconds"],
        "median_seconds": {name: median_of(rows, name) for name in RUNNERS if name not in skipped},
        "models": rows,
    }


def duration(seconds: float | None) -> str:
    if seconds is None:
        return "not reached"
    rounded = float(f"{seconds:.3g}")
    scale, unit = (1e6, "µs") if rounded < 1e-3 else (1e3, "ms") if rounded < 1 else (1, "s")
    return f"{rounded * scale:.3g} {unit}"


def time_cell(medians: Json, runner: str) -> str:
    if runner not in medians:
        return "not run"
    seconds, machine = medians[runner], medians["machine"]
    if runner == "machine" or seconds is None or machine is None:
        return duration(seconds)
    ratio = seconds / machine
    return f"{duration(seconds)} ({ratio:,.{0 if ratio >= 10 else 1}f}x)"


def table_row(result: Json) -> list[Any]:
    source = "best.tsv" if result["best_from"]["given"] else "solve"
    times = [time_cell(result["median_seconds"], runner) for runner in RUNNERS]
    sizes = [result["family"], result["variables"], len(result["models"])]
    return [*sizes, *result["counts"].values(), source, *times, duration(result["load_seconds"])]


def print_row(cells: list[Any]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", type=Path, nargs="+")
    parser.add_argument("--soac", default="build/soac")
    parser.add_argument("--timer", default="build/family_times")
    parser.add_argument("--params", type=Path, help="a folder with FAMILY.json for each family")
    parser.add_argument("--circuit", default="lean", help="to tune")
    parser.add_argument("--board", default="ulx3s")
    parser.add_argument("--deadline", type=float, default=1e-4, help="of the machine, in seconds")
    parser.add_argument("--cap", type=float, default=2.0, help="seconds for a run on the CPU")
    parser.add_argument("--models", type=int, help="judge only the first so many")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-highs", action="store_true")
    parser.add_argument("--out", type=Path, default=Path("build/bench/families"))
    options = parser.parse_args()
    options.families = [family.resolve() for family in options.families]
    if len({family.name for family in options.families}) < len(options.families):
        parser.error("two families have the same name")
    for family in options.families:
        if not (family / "judge").is_dir():
            parser.error(f"{family} has no folder judge/")
    return options


def main() -> None:
    options = parse_options()
    print(
        f"The machine on {options.board}, simulated, by {duration(options.deadline)}; then the "
        f"median time to 1%, and its ratio to the machine's. A CPU run ends at {options.cap:g} s.\n"
    )
    if os.getloadavg()[0] > len(os.sched_getaffinity(0)) - 0.5:
        print("warning: this computer is busy, which lengthens the CPU's times", file=sys.stderr)
    heading = ["Family", "Variables", "Models", "Feasible", "Within 1%", "At best", "Best from"]
    heading += [*RUNNERS.values(), "Load"]
    print_row(heading)
    print_row(["---"] * len(heading))
    results = []
    for family in options.families:
        try:
            results.append(measure(options, family))
        except (CommandError, OSError) as error:
            sys.exit(f"{family}: {error}")
        print_row(table_row(results[-1]))
        document = {"format": "soac-bench-families", "version": 1, "families": results}
        (options.out / "results.json").write_text(json.dumps(document, indent=1))


if __name__ == "__main__":
    main()
