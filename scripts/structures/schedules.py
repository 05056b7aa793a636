"""Tasks in time, mostly with integer start times and big-M rows."""

from itertools import combinations, pairwise
from random import Random

from model import Model, Term


def project(model: Model, random: Random) -> None:
    """Tasks in a partial order, a binary for each start time, and resources that are bought."""
    tasks, horizon = range(30), 110
    length = [random.randint(2, 9) for _ in tasks]
    starts_at = [[model.binary() for _ in range(horizon - length[task])] for task in tasks]
    start = [model.integer(0, horizon) for _ in tasks]
    for task in tasks:
        model.equal(starts_at[task], 1)
        model.equal([*enumerate(starts_at[task]), (-1, start[task])], 0)
        for before in random.sample(range(task), min(task, 2)):
            model.at_least([start[task], (-1, start[before])], length[before])
    for _ in range(3):
        bought = model.integer(0, 100, cost=random.randint(20, 60))
        need = [random.randint(0, 6) for _ in tasks]
        for time in range(horizon):
            running = [
                (need[task], variable)
                for task in tasks
                for variable in starts_at[task][max(time - length[task] + 1, 0) : time + 1]
            ]
            model.at_most([*running, (-1, bought)], 0)


def add_shop(
    model: Model, start: list[list[int]], length: list[list[int]], routes: list[list[int]]
) -> None:
    """Each list is by job, and then by machine."""
    for job, route in enumerate(routes):
        for first, second in pairwise(route):
            model.at_least([start[job][second], (-1, start[job][first])], length[job][first])
    for machine in range(len(routes[0])):
        tasks = [(start[job][machine], length[job][machine]) for job in range(len(routes))]
        for a, b in combinations(tasks, 2):
            model.keep_apart(a, b, sum(map(sum, length)))


def job_shop(model: Model, random: Random) -> None:
    jobs, machines = range(12), range(8)
    length = [[random.randint(1, 99) for _ in machines] for _ in jobs]
    routes = [random.sample(machines, len(machines)) for _ in jobs]
    horizon = sum(map(sum, length))
    start = [[model.integer(0, horizon) for _ in machines] for _ in jobs]
    makespan = model.integer(0, horizon, cost=1)
    for job, (*_, last) in enumerate(routes):
        model.at_least([makespan, (-1, start[job][last])], length[job][last])
    add_shop(model, start, length, routes)


def deadlines(model: Model, random: Random) -> None:
    """A job shop in which each job is due when a greedy schedule finishes it."""
    jobs, machines = range(15), range(6)
    length = [[random.randint(1, 99) for _ in machines] for _ in jobs]
    routes = [random.sample(machines, len(machines)) for _ in jobs]
    due, free_from = [0 for _ in jobs], [0 for _ in machines]
    for stage in machines:
        for job in sorted(jobs, key=due.__getitem__):
            machine = routes[job][stage]
            due[job] = free_from[machine] = max(due[job], free_from[machine]) + length[job][machine]
    start = [[model.integer(0, due[job] - own, cost=1) for own in length[job]] for job in jobs]
    add_shop(model, start, length, routes)


def landings(model: Model, random: Random) -> None:
    """Aircraft on one runway, which pay for being early or late."""
    big_m = 100000
    targets = sorted(random.randint(100, 3000) for _ in range(50))
    lands = [model.integer(target - 90, target + 600) for target in targets]
    for time, target in zip(lands, targets, strict=True):
        early, late = (model.integer(cost=10 * random.randint(1, 3)) for _ in range(2))
        model.equal([time, early, (-1, late)], target)
    for a, b in combinations(lands, 2):
        a_first, b_first = model.binary(), model.binary()
        model.equal([a_first, b_first], 1)
        model.at_least([b, (-1, a), (big_m, b_first)], random.choice((30, 60, 90)))
        model.at_least([a, (-1, b), (big_m, a_first)], random.choice((30, 60, 90)))


def flexible_shop(model: Model, random: Random) -> None:
    """Tasks that choose a machine, as a constraint modeller's library would linearise them."""
    tasks, machines, chain, horizon = range(60), 8, 6, 20000
    start = [model.integer(0, horizon) for _ in tasks]
    length = [model.integer(0, 300) for _ in tasks]
    machine = [model.integer(0, machines - 1) for _ in tasks]
    makespan = model.integer(0, horizon, cost=1)
    for task in tasks:
        runs_on = [model.binary() for _ in range(machines)]
        model.equal(runs_on, 1)
        model.equal([*enumerate(runs_on), (-1, machine[task])], 0)
        model.equal([*((random.randint(10, 300), on) for on in runs_on), (-1, length[task])], 0)
        model.at_most([start[task], length[task], (-1, makespan)], 0)
        if task % chain:
            model.at_most([start[task - 1], length[task - 1], (-1, start[task])], 0)
    for pair in combinations(tasks, 2):
        if pair[0] // chain == pair[1] // chain or random.random() >= 0.4:
            continue
        reasons: list[Term] = []
        for a, b in (pair, pair[::-1]):
            is_lower, is_before = model.binary(), model.binary()
            model.at_most([machine[a], (-1, machine[b]), (machines, is_lower)], machines - 1)
            model.at_most([start[a], length[a], (-1, start[b]), (horizon, is_before)], horizon)
            reasons += [is_lower, is_before]
        model.at_least(reasons, 1)


def periodic(model: Model, random: Random) -> None:
    """An hourly timetable: the times between events lie in windows, modulo 60."""
    events, line = 150, 10
    planted = [random.randint(0, 59) for _ in range(events)]
    minute = [model.integer(0, 59) for _ in planted]
    windows = [(a, a + 1, random.randint(1, 5)) for a in range(events) if (a + 1) % line]
    while len(windows) < 420:
        a, b = random.sample(range(events), 2)
        windows.append((a, b, random.choice((20, 40, 54, 54))))
    for a, b, span in windows:
        least = (planted[b] - planted[a]) % 60 - random.randint(0, span)
        wait = model.integer(0, span, cost=random.randint(0, 50))
        model.equal([minute[b], (-1, minute[a]), (60, model.integer(-1, 2)), (-1, wait)], least)


STRUCTURES = (project, job_shop, deadlines, landings, flexible_shop, periodic)
