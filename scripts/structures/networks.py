"""Integer flows, and the fixed charges for what carries them."""

from collections import defaultdict
from itertools import pairwise, product
from random import Random

from model import Model, Term


class Network:
    def __init__(self) -> None:
        self.outflow: dict[int, list[Term]] = defaultdict(list)

    def add_arc(self, tail: int, head: int, flow: int) -> int:
        self.outflow[tail].append(flow)
        self.outflow[head].append((-1, flow))
        return flow

    def conserve(self, model: Model, supply: dict[int, int]) -> None:
        for point, terms in self.outflow.items():
            model.equal(terms, supply.get(point, 0))


def steiner_tree(model: Model, random: Random) -> None:
    side, sinks = 16, 29
    source, *others = random.sample(range(side * side), sinks + 1)
    edges = [(a, a + 1) for a in range(side * side) if (a + 1) % side]
    edges += [(a, a + side) for a in range(side * side - side)]
    network = Network()
    for edge in edges:
        is_built = model.binary(cost=random.randint(10, 100))
        for tail, head in (edge, edge[::-1]):
            flow = network.add_arc(tail, head, model.integer(0, sinks))
            model.at_most([flow, (-sinks, is_built)], 0)
    network.conserve(model, {source: sinks} | dict.fromkeys(others, -1))


def network_design(model: Model, random: Random) -> None:
    """Demands that each take one path, over links that are bought in two sizes."""
    points = range(20)
    chords = [sorted(random.sample(points, 2)) for _ in range(40)]
    loads: dict[tuple[int, int], list[Term]] = {(a, b): [] for a, b in chords}
    loads |= {edge: [] for edge in pairwise(points)}
    for _ in range(40):
        source, sink = random.sample(points, 2)
        demand, network = random.randint(1, 60), Network()
        for edge, load in loads.items():
            load += [(demand, network.add_arc(a, b, model.binary())) for a, b in (edge, edge[::-1])]
        network.conserve(model, {source: 1, sink: -1})
    for load in loads.values():
        price = random.randint(50, 150)
        small, large = model.integer(cost=price), model.integer(cost=3 * price)
        model.at_most([*load, (-30, small), (-120, large)], 0)


def fleets(model: Model, random: Random) -> None:
    """A type of aircraft for each flight. Those on the ground are a flow through the day."""
    airports, types, legs = range(10), 4, 5
    events: dict[tuple[int, int], dict[int, list[Term]]] = defaultdict(lambda: defaultdict(list))
    for _ in range(40):
        stops, time = random.sample(airports, legs), random.randint(0, 10)
        for origin, destination in pairwise([*stops, stops[0]]):
            arrival = time + random.randint(4, 12)
            choices = []
            for kind in range(types):
                fuel, lost = random.randint(1000, 1500), random.randint(0, 3000)
                choices.append(model.binary(cost=fuel * (2 + kind) + lost * (types - kind)))
                events[kind, origin][time].append((-1, choices[-1]))
                events[kind, destination][arrival].append(choices[-1])
            model.equal(choices, 1)
            time = arrival + random.randint(0, 4)
    for kind in range(types):
        overnight = []
        for airport in airports:
            changes = events[kind, airport]
            parked = [model.integer() for _ in changes]
            for index, time in enumerate(sorted(changes)):
                model.equal([*changes[time], parked[index - 1], (-1, parked[index])], 0)
            overnight.append(parked[-1])
        model.at_most(overnight, 10)


def transport(model: Model, random: Random) -> None:
    """On a limited number of lanes, each with a fixed charge and a least load."""
    places, least, most = range(18), 100, 900
    lanes = list(product(places, places))
    planted = {
        (a, b): random.randint(least, most) for a, b in lanes if a == b or random.random() < 0.15
    }
    load = {lane: model.integer(cost=random.randint(1, 9)) for lane in lanes}
    is_open = {lane: model.binary(cost=random.randint(500, 2000)) for lane in lanes}
    for lane in lanes:
        model.at_most([load[lane], (-most, is_open[lane])], 0)
        model.at_least([load[lane], (-least, is_open[lane])], 0)
    model.at_most(is_open.values(), len(planted))
    for end, place in product((0, 1), places):
        own = [lane for lane in lanes if lane[end] == place]
        model.equal((load[lane] for lane in own), sum(planted.get(lane, 0) for lane in own))


def cutting_stock(model: Model, random: Random) -> None:
    """As a flow along the roll, with an arc for each place at which a piece can be cut."""
    width, network = 300, Network()
    for piece in random.sample(range(30, 160), 35):
        cuts = [network.add_arc(at, at + piece, model.integer()) for at in range(width - piece + 1)]
        model.at_least(cuts, random.randint(5, 60))
    for at in range(width):
        network.add_arc(at, at + 1, model.integer())
    network.add_arc(width, 0, model.integer(cost=1))
    network.conserve(model, {})


STRUCTURES = (steiner_tree, network_design, fleets, transport, cutting_stock)
