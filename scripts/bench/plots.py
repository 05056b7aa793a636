"""Objective against time for each model, and gap against size for a series of models."""

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter
from results import Model, Results

LINEAR_GAP = 0.01  # percent; the scale is logarithmic above it
EARLIEST = 0.01  # seconds


def _finish(axes: Any, title: str, path: Path) -> None:
    axes.set_title(title, parse_math=False)
    axes.set_xscale("log")
    # The usual labels run into each other on an axis of under two decades.
    least, most = axes.get_xlim()
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if most < 100 * least else (1,)))
    axes.xaxis.set_major_formatter("{x:,.10g}")
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.3)
    if axes.get_legend_handles_labels()[0]:
        axes.legend()
    axes.figure.savefig(path, dpi=120, bbox_inches="tight")


def _gap_axis(axes: Any) -> None:
    axes.set_yscale("symlog", linthresh=LINEAR_GAP)
    axes.set_ylim(-LINEAR_GAP / 10, 200)
    axes.set_ylabel("gap to the best value known (%)")


def plot_progress(results: Results, model: Model, path: Path) -> None:
    """Each solver's median run. First solutions are far off, so the gap is drawn beside it."""
    objective_axes, gap_axes = Figure(figsize=(12, 4.5)).subplots(1, 2)
    for index, solver in enumerate(results.solvers):
        run = model.median_run(solver)
        if run.objective is None:
            continue
        points = [*run.history, (max(run.seconds, results.time), run.objective)]
        seconds = [max(EARLIEST, at) for at, _ in points]
        style = {"where": "post", "color": f"C{index}", "label": solver}
        objective_axes.step(seconds, [value for _, value in points], **style)
        gap_axes.step(seconds, [model.gap(value) for _, value in points], **style)
    if model.best_known is not None:
        objective_axes.axhline(model.best_known, color="grey", linestyle=":")
    objective_axes.set(xscale="log", xlabel="seconds", ylabel="objective")
    objective_axes.grid(alpha=0.3)
    gap_axes.set_xlabel("seconds")
    _gap_axis(gap_axes)
    _finish(gap_axes, model.name, path)


def plot_scaling(results: Results, series: str, path: Path) -> None:
    """The models whose names begin with `series`. A missing point is a run with no solution."""
    models = [model for model in results.models if model.name.startswith(series)]
    models.sort(key=lambda model: model.nonzeros)
    if len(models) < 2:
        return
    axes = Figure().subplots()
    for solver in results.solvers:
        gaps = [model.gap(model.median_run(solver).objective) for model in models]
        axes.plot([model.nonzeros for model in models], gaps, marker="o", label=solver)
    axes.set_xlabel("non-zeros")
    _gap_axis(axes)
    _finish(axes, f"{series}, after {results.time:g} s", path)
