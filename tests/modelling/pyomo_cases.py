"""Run by tests/cli/test_modelling.py, with soac on the path."""

import itertools
import random
import unittest

import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError

Ending = pyo.TerminationCondition


def solve(model, **settings):
    options = {"steps": 20000, "threads": 1} | settings.pop("options", {})
    results = pyo.SolverFactory("asl:soac").solve(model, options=options, **settings)
    return results.solver.termination_condition


def workshop(sense):
    model = pyo.ConcreteModel()
    model.chairs = pyo.Var(domain=pyo.Integers, bounds=(0, 10))
    model.tables = pyo.Var(domain=pyo.Integers, bounds=(-2, 10))
    model.lathe = pyo.Var(domain=pyo.Binary)
    profit = 5 * model.chairs + 8 * model.tables - 3 * model.lathe + 100
    model.profit = pyo.Objective(expr=profit, sense=sense)
    model.rules = pyo.ConstraintList()
    model.rules.add(2 * model.chairs + 3 * model.tables + 4 <= 17)
    model.rules.add(model.tables <= 4 * model.lathe)
    model.rules.add((1, model.chairs + model.tables, 9))
    return model


def cover():
    chance = random.Random(1)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(60), domain=pyo.Binary)
    model.cost = pyo.Objective(expr=sum(chance.randint(10, 13) * x for x in model.x.values()))
    model.rules = pyo.ConstraintList()
    for _ in range(200):
        model.rules.add(sum(model.x[j] for j in chance.sample(range(60), 3)) >= 1)
    return model


class Pyomo(unittest.TestCase):
    def test_each_sense_gives_its_own_optimum(self):
        for sense, expected in ((pyo.maximize, [132, 8, -1, 0]), (pyo.minimize, [96, 3, -2, 1])):
            for no_presolve in (False, True):
                model = workshop(sense)
                solve(model, options={"no_presolve": no_presolve}, symbolic_solver_labels=True)
                parts = (model.profit, model.chairs, model.tables, model.lathe)
                self.assertEqual([pyo.value(part) for part in parts], expected)

    def assert_values(self, parts, expected):
        for part, value in zip(parts, expected, strict=True):
            self.assertAlmostEqual(pyo.value(part), value, 6, part.name)

    def test_continuous_variables_get_their_values(self):
        model = pyo.ConcreteModel()
        model.start = pyo.Var(range(2), domain=pyo.NonNegativeReals)
        model.end = pyo.Var()
        model.is_first = pyo.Var(domain=pyo.Binary)
        model.cost = pyo.Objective(expr=model.end + 0.1 * model.start[0] + 0.3 * model.start[1])
        model.rules = pyo.ConstraintList()
        lengths = (2 / 3, 2**0.5)
        for job, is_later in enumerate((1 - model.is_first, model.is_first)):
            finish = model.start[job] + lengths[job]
            model.rules.add(finish <= model.start[1 - job] + 10 * is_later)
            model.rules.add(finish <= model.end)
        solve(model)
        parts = (model.is_first, *model.start.values(), model.end)
        self.assert_values(parts, (0, lengths[1], 0, sum(lengths)))

    def test_products_in_the_objective_and_in_rows(self):
        # Pyomo orders the variables by where they are in products: a and b in both places, c in
        # rows alone, d in the objective alone, and e in neither.
        def profit(a, b, c, d, e):
            return 3 * a * b - (d - 1.25) ** 2 + 2 * b * d + c + 1.5 * e

        def load(a, b, c, d, e):
            return a * b + c**2 + 2 * (d + e)

        model = pyo.ConcreteModel()
        model.x = pyo.Var(range(5), domain=pyo.Integers, bounds=(0, 3))
        model.profit = pyo.Objective(expr=profit(*model.x.values()), sense=pyo.maximize)
        model.used = pyo.Expression(expr=load(*model.x.values()))
        model.limit = pyo.Constraint(expr=model.used <= 16.5)
        solve(model)
        points = [x for x in itertools.product(range(4), repeat=5) if load(*x) <= 16.5]
        self.assert_values(model.x.values(), max(points, key=lambda x: profit(*x)))

    def test_a_product_with_a_continuous_variable(self):
        model = pyo.ConcreteModel()
        model.trucks = pyo.Var(domain=pyo.Integers, bounds=(0, 6))
        model.hours = pyo.Var(bounds=(0, 8))
        model.cost = pyo.Objective(expr=5 * model.trucks + 3 * model.hours)
        model.work = pyo.Constraint(expr=model.trucks * model.hours >= 14)
        solve(model)
        self.assert_values((model.trucks, model.hours), (3, 14 / 3))

    def test_a_piecewise_linear_cost_by_a_special_ordered_set(self):
        model = pyo.ConcreteModel()
        model.amount = pyo.Var(bounds=(0, 9))
        model.price = pyo.Var()
        model.tariff = pyo.Piecewise(
            model.price,
            model.amount,
            pw_pts=[0, 2, 5, 9],
            f_rule=[0, 8, 10, 19],
            pw_constr_type="EQ",
            pw_repn="SOS2",
        )
        model.need = pyo.Constraint(expr=model.amount >= 3)
        model.cost = pyo.Objective(expr=model.price)
        solve(model)
        self.assert_values((model.amount, model.price), (3, 26 / 3))

    def test_a_solution_without_a_proof_is_not_called_optimal(self):
        model = cover()
        self.assertEqual(solve(model), Ending.maxIterations)
        self.assertTrue(all(pyo.value(rule.body) >= 1 for rule in model.rules.values()))

    def test_a_proof_is_passed_on(self):
        model = workshop(pyo.maximize)
        model.rules.add(model.chairs == 6)
        self.assertEqual(solve(model), Ending.optimal)
        self.assertEqual(pyo.value(model.profit), 130)
        model.rules.add(model.tables >= 1)
        self.assertEqual(solve(model, load_solutions=False), Ending.infeasible)

    def test_no_solution_is_a_failure(self):
        model = cover()
        model.rules.add(sum(model.x.values()) <= 20)
        self.assertEqual(solve(model, load_solutions=False), Ending.internalSolverError)

    def test_what_soac_cannot_do_raises(self):
        model = workshop(pyo.maximize)
        with self.assertRaises(ApplicationError):
            solve(model, options={"sped": 3})
        model.rules.add(pyo.exp(model.chairs) <= 3)
        with self.assertRaises(ApplicationError):
            solve(model)


if __name__ == "__main__":
    unittest.main()
