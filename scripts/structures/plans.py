"""Staff, stock and power, planned period by period."""

import math
from itertools import chain, pairwise
from random import Random

from model import Model, Term, minus

SHIFT_MINUTES = (480, 480, 600)


def add_working_rules(model: Model, days: list[list[int]]) -> None:
    """Of one person, who has a binary for each shift of each day."""
    minutes = [term for day in days for term in zip(SHIFT_MINUTES, day, strict=True)]
    model.at_least(minutes, 8160)
    model.at_most(minutes, 8640)
    for day in days:
        model.at_most(day, 1)
    for (_, late, night), (next_early, next_late, _) in pairwise(days):
        model.at_most([night, next_early, next_late], 1)
        model.at_most([late, next_early], 1)
    for first in range(len(days) - 5):
        model.at_most(chain(*days[first : first + 6]), 5)
    for before, day, after in zip(days, days[1:], days[2:], strict=False):
        model.at_least([*before, *minus(day), *after], 0)
        model.at_most([*before, *minus(day), *after], 1)
    weekends = [model.binary() for _ in days[::7]]
    model.at_most(weekends, 2)
    for week, is_worked in enumerate(weekends):
        model.at_most([*days[7 * week + 5], *days[7 * week + 6], (-2, is_worked)], 0)


def roster(model: Model, random: Random) -> None:
    staff, days = 25, range(28)
    works = [
        [[model.binary(cost=random.randint(0, 3)) for _ in SHIFT_MINUTES] for _ in days]
        for _ in range(staff)
    ]
    for day in days:
        for on_shift in zip(*(person[day] for person in works), strict=True):
            short, spare = model.integer(0, staff, cost=100), model.integer(0, staff, cost=1)
            model.equal([*on_shift, short, (-1, spare)], random.randint(4, 7))
    for person in works:
        add_working_rules(model, person)


def lot_sizes(model: Model, random: Random) -> None:
    loads: list[list[Term]] = [[] for _ in range(20)]
    for product in range(12):
        setup_time, setup_cost = random.randint(10, 40), random.randint(200, 1000)
        holding_cost = random.randint(1, 5)
        stock = model.integer(0, 0)
        for period, load in enumerate(loads):
            made, is_set_up = model.integer(), model.binary(cost=setup_cost)
            left = model.integer(cost=holding_cost)
            demand = random.randint(0, 150) if period or product % 2 else 0
            model.equal([stock, made, (-1, left)], demand)
            model.at_most([made, (-2000, is_set_up)], 0)
            load += [made, (setup_time, is_set_up)]
            stock = left
    for load in loads:
        model.at_most(load, 1150)


def batches(model: Model, random: Random) -> None:
    """Products that are made in whole batches, and whose stock has limits."""
    loads: list[list[Term]] = [[] for _ in range(24)]
    for _ in range(10):
        size, setup_cost = random.randint(60, 170), random.randint(200, 900)
        stock = model.integer(100, 100)
        for load in loads:
            made, is_set_up = model.integer(0, 4), model.binary(cost=setup_cost)
            left = model.integer(20, 400, cost=1)
            model.equal([stock, (size, made), (-1, left)], random.randint(10, 75))
            model.at_most([made, (-4, is_set_up)], 0)
            load += [made, is_set_up]
            stock = left
    for load in loads:
        model.at_most(load, 8)


def unit_commitment(model: Model, random: Random) -> None:
    hours = range(36)
    outputs, capacity = [], 0
    for _ in range(20):
        most, price, stays_on = (
            random.randint(80, 450),
            random.randint(15, 30),
            random.randint(2, 7),
        )
        is_on = [model.binary(cost=2 * most) for _ in hours]
        starts = [model.binary(cost=9 * most) for _ in hours]
        output = [model.integer(0, most, cost=price) for _ in hours]
        for hour in hours:
            model.at_most([output[hour], (-most, is_on[hour])], 0)
            model.at_least([output[hour], (-(most // 3), is_on[hour])], 0)
        for before, hour in pairwise(hours):
            model.at_least([starts[hour], (-1, is_on[hour]), is_on[before]], 0)
            model.at_most([*starts[max(0, hour - stays_on + 1) : hour + 1], (-1, is_on[hour])], 0)
            model.at_most([output[hour], (-1, output[before])], most // 3 + 5)
            model.at_most([output[before], (-1, output[hour])], most // 3 + 5)
        outputs.append(output)
        capacity += most
    for hour, supply in enumerate(zip(*outputs, strict=True)):
        model.equal(supply, int(capacity * (0.6 + 0.28 * math.sin(hour / 3.8))))


STRUCTURES = (roster, lot_sizes, batches, unit_commitment)
