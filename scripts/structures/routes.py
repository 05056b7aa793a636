"""Tours and trees, which labels or flows keep free of cycles."""

from collections.abc import Callable
from itertools import accumulate, permutations
from random import Random

from model import Model, minus, scatter_points

Arcs = dict[tuple[int, int], int]


def add_arcs(model: Model, points: int, distance: Callable[[int, int], int]) -> Arcs:
    return {(a, b): model.binary(cost=distance(a, b)) for a, b in permutations(range(points), 2)}


def leaving(arcs: Arcs, point: int) -> list[int]:
    return [variable for (tail, _), variable in arcs.items() if tail == point]


def entering(arcs: Arcs, point: int) -> list[int]:
    return [variable for (_, head), variable in arcs.items() if head == point]


def visit_once(model: Model, arcs: Arcs, points: range) -> None:
    for point in points:
        model.equal(leaving(arcs, point), 1)
        model.equal(entering(arcs, point), 1)


def tour(model: Model, random: Random) -> None:
    """With the order labels of Miller, Tucker and Zemlin."""
    points = 45
    arcs = add_arcs(model, points, scatter_points(random, points))
    place = [model.integer(0, points - 1) for _ in range(points)]
    visit_once(model, arcs, range(points))
    for (a, b), is_used in arcs.items():
        if a and b:
            model.at_most([place[a], (-1, place[b]), (points, is_used)], points - 1)


def time_windows(model: Model, random: Random) -> None:
    points, big_m = 40, 30000
    distance = scatter_points(random, points)
    planted = accumulate((distance(point - 1, point) for point in range(1, points)), initial=0)
    arrives = [
        model.integer(max(0, time - random.randint(0, 2500)), time + random.randint(0, 2500))
        for time in planted
    ]
    arcs = add_arcs(model, points, distance)
    visit_once(model, arcs, range(points))
    for (a, b), is_used in arcs.items():
        if b:
            model.at_most([arrives[a], (-1, arrives[b]), (big_m, is_used)], big_m - distance(a, b))


def vehicles(model: Model, random: Random) -> None:
    points, capacity = 36, 100
    arcs = add_arcs(model, points, scatter_points(random, points))
    demand = {point: random.randint(5, 25) for point in range(1, points)}
    load = {arc: model.integer(0, capacity) for arc in arcs}
    model.at_most(leaving(arcs, 0), sum(demand.values()) // capacity + 2)
    visit_once(model, arcs, range(1, points))
    for point, dropped in demand.items():
        model.equal([*entering(load, point), *minus(leaving(load, point))], dropped)
    for arc, is_used in arcs.items():
        model.at_most([load[arc], (-capacity, is_used)], 0)


def shallow_tree(model: Model, random: Random) -> None:
    """A spanning tree with two branches at each point, and a limit on its depth."""
    points, deepest = 40, 5
    arcs = add_arcs(model, points, scatter_points(random, points))
    depth = [model.integer(0, deepest) for _ in range(points)]
    for point in range(points):
        model.equal(entering(arcs, point), int(point > 0))
        model.at_most(leaving(arcs, point), 2)
    for (a, b), is_used in arcs.items():
        model.at_most([depth[a], (-1, depth[b]), (deepest + 1, is_used)], deepest)


STRUCTURES = (tour, time_windows, vehicles, shallow_tree)
