"""The figures that `make figures` measures again. Their values stand in the manual alone.

Only what is counted in steps and is alike at every vector width belongs here: tuning, the fixed-
point machine and the component integrator. The path of `solve` depends on the vector width, and
those of ngspice and the reference integrator on how they were built.
"""

import math
from collections.abc import Iterator
from typing import Any

from figure import Workspace, figure, row


def success(tally: Any) -> str:
    share = {key: 100 * value for key, value in tally["yield"].items()}
    return f"{share['value']:.1f}% ({share['least']:.1f} to {share['most']:.1f})"


def median(tally: Any) -> str:
    steps = tally["median_steps"]["value"]
    return "not reached" if steps is None else f"{steps:,.0f}"


def yield_row(model: str, study: Any) -> str:
    worst = (study["hurts_most"] or "none").replace("_", " ")
    return row(model, study["target"], success(study["ideal"]), success(study["all"]), worst)


def format_rows(model: str, study: Any) -> Iterator[str]:
    for name, point in ("longest", study["final"][0]), ("chosen", study["chosen"]):
        words = ", ".join(map(str, point["precision"].values()))
        luts = f"{point['estimated_luts']:,}"
        yield row(model, study["target"], name, words, luts, success(point), median(point))


def studies(workspace: Workspace, model: str) -> Iterator[str]:
    study = workspace.run(f"soac tolerance {model} -o study --samples 200")
    yield yield_row(model, study)
    # The parameters that precision would spend as long on tuning again.
    words = workspace.run(f"soac precision {model} -o words --params study/report.json")
    yield from format_rows(model, words)


@figure("validation.md")
def example_studies(workspace: Workspace) -> Iterator[str]:
    yield from studies(workspace, "satellite.lp")


@figure("validation.md", "small/p0033")
def p0033_studies(workspace: Workspace) -> Iterator[str]:
    yield from studies(workspace, "p0033.mps")


@figure("fpga.md", "small/p0033")
def p0033_on_a_board(workspace: Workspace) -> Iterator[str]:
    workspace.run_quoted("soac compile p0033.mps --board ulx3s -o chip")
    steps = []
    for seed in range(1001, 1101):
        run = workspace.run(
            "soac sim p0033.mps --engine fixed --board ulx3s --params chip/manifest.json"
            f" --target 3089 --steps 8000 --seed {seed}"
        )
        steps.append(run["history"][-1]["step"] if run["target_reached"] else math.inf)
    hits = sum(map(math.isfinite, steps))
    yield f"{hits} of 100 seeds reach 3089 within 8,000 steps, in a median of {sorted(steps)[49]}"


# The lean kernels work in integers, so every processor tunes alike.
@figure("lean.md", is_tuned=False)
def lean_example(workspace: Workspace) -> Iterator[str]:
    workspace.run_quoted("soac generate links --size 60 --count 32 -o old")
    tuning = workspace.run_quoted(
        "soac tune old/*.lp --circuit lean --board ulx3s --deadline 2e-5 -o links.json"
    )
    before, after = (tuning[key]["within_1_percent"] for key in ("untuned", "tuned"))
    yield f"within 1% of the best seen from {before:.0%} to {after:.0%}"


@figure("walkthroughs.md", is_tuned=False)
def large_model_size(workspace: Workspace) -> Iterator[str]:
    workspace.run_quoted("soac generate set-cover --size 1e5 -o cover.mps")
    model = workspace.run("soac info cover.mps --no-presolve")
    yield f"{model['rows']:,} rows and {model['nonzeros']:,} non-zeros"
