"""Items that share bins, machines, space or a spectrum."""

from collections.abc import Callable
from itertools import combinations, pairwise
from random import Random

from model import Model, Term, scatter_points


def assign(
    model: Model, sizes: list[int], bins: int, cost: Callable[[int, int], int] = lambda _, __: 0
) -> list[list[tuple[int, int]]]:
    """Puts each item in one bin, and returns the load of each bin."""
    loads: list[list[tuple[int, int]]] = [[] for _ in range(bins)]
    for item, size in enumerate(sizes):
        choices = [model.binary(cost(item, place)) for place in range(bins)]
        model.equal(choices, 1)
        for load, choice in zip(loads, choices, strict=True):
            load.append((size, choice))
    return loads


def bin_packing(model: Model, random: Random) -> None:
    loads = assign(model, [random.randint(20, 100) for _ in range(100)], 50)
    is_used = [model.binary(cost=1) for _ in loads]
    for load, switch in zip(loads, is_used, strict=True):
        model.at_most([*load, (-150, switch)], 0)
    for earlier, later in pairwise(is_used):
        model.at_most([later, (-1, earlier)], 0)


def triplets(model: Model, random: Random) -> None:
    """Bins that three items each must fill exactly."""
    sizes = []
    for _ in range(20):
        first = random.randint(38, 49)
        second = random.randint(25, (100 - first) // 2)
        sizes += [first, second, 100 - first - second]
    for load in assign(model, sizes, 20, lambda _, __: random.randint(0, 9)):
        model.at_most(load, 100)


def machine_loads(model: Model, random: Random) -> None:
    loads = assign(model, [random.randint(100, 2000) for _ in range(150)], 15)
    makespan = model.integer(cost=1)
    for load in loads:
        own = [(length + random.randint(0, 400), choice) for length, choice in load]
        model.at_most([*own, (-1, makespan)], 0)


def facilities(model: Model, random: Random) -> None:
    sites, customers = 40, 120
    distance = scatter_points(random, customers + sites)
    demand = [random.randint(5, 35) for _ in range(customers)]
    for load in assign(
        model, demand, sites, lambda a, b: distance(a, customers + b) * demand[a] // 3
    ):
        is_open = model.binary(cost=random.randint(100000, 300000))
        model.at_most([*load, (-random.randint(100, 260), is_open)], 0)


def rectangles(model: Model, random: Random) -> None:
    """In a strip that is to be as short as it can."""
    items, strip = range(22), (60, 400)
    size = [[random.randint(5, 30) for _ in items] for _ in strip]
    corner = [[model.integer(0, strip[axis] - own) for own in size[axis]] for axis in (0, 1)]
    length = model.integer(0, strip[1], cost=1)
    for item in items:
        model.at_least([length, (-1, corner[1][item])], size[1][item])
    for pair in combinations(items, 2):
        reasons: list[Term] = []
        for at, extent, big_m in zip(corner, size, strip, strict=True):
            for a, b in (pair, pair[::-1]):
                is_before = model.binary()
                model.at_most([at[a], (-1, at[b]), (big_m, is_before)], big_m - extent[a])
                reasons.append(is_before)
        model.at_least(reasons, 1)


def frequencies(model: Model, random: Random) -> None:
    planted = {model.integer(0, 40, cost=1): random.randint(0, 40) for _ in range(60)}
    for a, b in combinations(planted, 2):
        gap = min(abs(planted[a] - planted[b]), random.randint(1, 6))
        if gap and random.random() < 0.35:
            model.keep_apart((a, gap), (b, gap), 100)


STRUCTURES = (bin_packing, triplets, machine_loads, facilities, rectangles, frequencies)
