"""Models with few solutions, which deduction suits better than dynamics."""

from itertools import combinations, pairwise, product
from random import Random

from model import Model, minus


def lights_out(model: Model, random: Random) -> None:
    """Each row fixes a parity."""
    is_pressed = {cell: model.binary(cost=1) for cell in product(range(10), range(10))}
    planted = {cell: random.randint(0, 1) for cell in is_pressed}
    for x, y in is_pressed:
        near = [cell for cell in is_pressed if abs(cell[0] - x) + abs(cell[1] - y) <= 1]
        parity = sum(planted[cell] for cell in near) % 2
        model.equal([*(is_pressed[cell] for cell in near), (-2, model.integer())], parity)


def boolean_network(model: Model, random: Random) -> None:
    """A fixed point of random functions of three inputs, each an OR of ANDs."""
    planted = {model.binary(cost=random.randint(0, 1)): random.randint(0, 1) for _ in range(300)}
    for output in planted:
        inputs = random.sample([other for other in planted if other != output], 3)
        minterms = []
        for values in product((0, 1), repeat=3):
            is_planted = values == tuple(planted[variable] for variable in inputs)
            if planted[output] if is_planted else random.randint(0, 1):
                minterms.append(model.binary())
                literals = [(2 * bit - 1, own) for bit, own in zip(values, inputs, strict=True)]
                model.at_most([*literals, (-1, minterms[-1])], sum(values) - 1)
                model.at_least([*literals, (-3, minterms[-1])], sum(values) - 3)
        model.at_least([*minterms, (-1, output)], 0)
        model.at_most([*minterms, (-8, output)], 0)


def peg_solitaire(model: Model, _: Random) -> None:
    """On a triangle. The last peg is to end near the first hole."""
    holes = [(row, place) for row in range(6) for place in range(row + 1)]
    jumps = [
        ((x, y), (x + dx, y + dy), (x + 2 * dx, y + 2 * dy))
        for x, y in holes
        for dx, dy in ((1, 0), (0, 1), (1, 1), (-1, 0), (0, -1), (-1, -1))
        if (x + 2 * dx, y + 2 * dy) in holes
    ]
    boards = [{hole: model.binary() for hole in holes} for _ in holes[2:]]
    boards.append({hole: model.binary(cost=hole[0]) for hole in holes})
    for hole, has_peg in boards[0].items():
        model.equal([has_peg], int(hole != holes[0]))
    for before, after in pairwise(boards):
        is_made = {jump: model.binary() for jump in jumps}
        model.equal(is_made.values(), 1)
        for (origin, over, target), choice in is_made.items():
            model.at_most([choice, (-1, before[origin])], 0)
            model.at_most([choice, (-1, before[over])], 0)
            model.at_most([choice, before[target]], 1)
        for hole in holes:
            emptied = [choice for jump, choice in is_made.items() if hole in jump[:2]]
            filled = [choice for jump, choice in is_made.items() if hole == jump[2]]
            model.equal([after[hole], (-1, before[hole]), *emptied, *minus(filled)], 0)


def golomb_ruler(model: Model, _: Random) -> None:
    longest = 60
    marks = [model.integer(0, longest) for _ in range(8)] + [model.integer(0, longest, cost=1)]
    choices = []
    for lower, upper in combinations(marks, 2):
        choices.append([model.binary() for _ in range(longest)])
        model.equal(choices[-1], 1)
        model.equal([*enumerate(choices[-1], start=1), lower, (-1, upper)], 0)
    for same_distance in zip(*choices, strict=True):
        model.at_most(same_distance, 1)


def diophantine(model: Model, random: Random) -> None:
    costs = [random.randint(1, 100) for _ in range(60)]
    planted = {model.integer(0, 100, cost): random.randint(0, 20) for cost in costs}
    for _ in range(12):
        terms = [(random.randint(1, 40), own) for own in random.sample(list(planted), 12)]
        model.equal(terms, sum(weight * planted[variable] for weight, variable in terms))


STRUCTURES = (lights_out, boolean_network, peg_solitaire, golomb_ruler, diophantine)
