"""What a figure of the manual is, and the folder in which it is measured."""

import json
import shlex
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


class CommandError(Exception):
    pass


@dataclass
class Workspace:
    """A folder that holds docs/examples/satellite.lp and the figure's models, as NAME.mps."""

    soac: Path
    folder: Path
    quoted: list[str] = field(default_factory=list)

    def run(self, command: str) -> Any:
        """Returns the JSON result of `soac ...`. A negative result is one too."""
        words = [str(self.soac)]
        for word in shlex.split(command)[1:]:
            words += sorted(map(str, self.folder.glob(word))) if "*" in word else [word]
        words += ["--json", "--quiet"]
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1):
            raise CommandError(f"`{command}` exited with {done.returncode}: {done.stderr.strip()}")
        return json.loads(done.stdout)

    def run_quoted(self, command: str) -> Any:
        """As run, for a command that the page must give word for word."""
        self.quoted.append(command)
        return self.run(command)


Measure = Callable[[Workspace], Iterator[str]]


@dataclass
class Figure:
    page: str
    models: tuple[str, ...]  # such as small/p0033, in the collection of benchmark models
    measure: Measure
    is_tuned: bool

    @property
    def name(self) -> str:
        return self.measure.__name__


FIGURES: list[Figure] = []


def figure(page: str, *models: str, is_tuned: bool = True) -> Callable[[Measure], Measure]:
    """Registers a function that measures, and yields each passage as the page must have it."""

    def register(measure: Measure) -> Measure:
        FIGURES.append(Figure(page, models, measure, is_tuned))
        return measure

    return register


def row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"
