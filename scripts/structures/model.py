"""An integer program that is built row by row, and written as MPS."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from random import Random

Term = int | tuple[int, int]  # a variable, or a weight and a variable


def minus(variables: Iterable[int]) -> list[Term]:
    return [(-1, variable) for variable in variables]


def scatter_points(random: Random, count: int) -> Callable[[int, int], int]:
    """Returns the distance between two of them."""
    points = [(random.randint(0, 1000), random.randint(0, 1000)) for _ in range(count)]
    return lambda a, b: int(math.dist(points[a], points[b]))


class Model:
    def __init__(self) -> None:
        self.columns: list[tuple[int, int | None, int]] = []
        self.entries: list[dict[int, int]] = []  # of each column, by row
        self.rows: list[tuple[str, int]] = []

    def integer(self, lower: int = 0, upper: int | None = None, cost: int = 0) -> int:
        self.columns.append((lower, upper, cost))
        self.entries.append(defaultdict(int))
        return len(self.columns) - 1

    def binary(self, cost: int = 0) -> int:
        return self.integer(0, 1, cost)

    def add_row(self, terms: Iterable[Term], sense: str, side: int) -> None:
        for term in terms:
            weight, variable = term if isinstance(term, tuple) else (1, term)
            self.entries[variable][len(self.rows)] += weight
        self.rows.append((sense, side))

    def at_most(self, terms: Iterable[Term], side: int) -> None:
        self.add_row(terms, "L", side)

    def at_least(self, terms: Iterable[Term], side: int) -> None:
        self.add_row(terms, "G", side)

    def equal(self, terms: Iterable[Term], side: int) -> None:
        self.add_row(terms, "E", side)

    def keep_apart(self, a: tuple[int, int], b: tuple[int, int], big_m: int) -> None:
        """Of two tasks, each a start and a length, one ends before the other starts."""
        switch = self.binary()
        self.at_least([b[0], (-1, a[0]), (big_m, switch)], a[1])
        self.at_least([a[0], (-1, b[0]), (-big_m, switch)], b[1] - big_m)

    def mps(self, name: str) -> str:
        lines = [f"NAME {name}", "ROWS", " N cost"]
        lines += [f" {sense} r{row}" for row, (sense, _) in enumerate(self.rows)]
        lines += ["COLUMNS", "    M1 'MARKER' 'INTORG'"]
        for column, entries in enumerate(self.entries):
            lines.append(f"    x{column} cost {self.columns[column][2]}")
            lines += [f"    x{column} r{row} {value}" for row, value in entries.items() if value]
        lines += ["    M2 'MARKER' 'INTEND'", "RHS"]
        lines += [f"    RHS r{row} {side}" for row, (_, side) in enumerate(self.rows) if side]
        lines.append("BOUNDS")
        for column, (lower, upper, _) in enumerate(self.columns):
            lines.append(f" LO BND x{column} {lower}")
            lines.append(f" PL BND x{column}" if upper is None else f" UP BND x{column} {upper}")
        return "\n".join([*lines, "ENDATA\n"])
