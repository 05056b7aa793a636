"""Run by tests/cli/test_modelling.py, with soac on the path."""

import random
import unittest

import pulp

STEPS = ["steps 20000"]


def solver(**settings):
    return pulp.COIN_CMD(path="soac", msg=False, **{"options": STEPS, "threads": 1} | settings)


def workshop(sense):
    problem = pulp.LpProblem("workshop", sense)
    chairs = problem.add_variable("chairs", 0, 10, "Integer")
    tables = problem.add_variable("tables", -2, 10, "Integer")
    lathe = problem.add_variable("lathe", cat="Binary")
    problem += 5 * chairs + 8 * tables - 3 * lathe + 100
    problem += 2 * chairs + 3 * tables <= 13
    problem += tables <= 4 * lathe
    problem += chairs + tables >= 1
    return problem, (chairs, tables, lathe)


def cover():
    chance = random.Random(1)
    problem = pulp.LpProblem("cover")
    picks = [problem.add_variable(f"x{j}", cat="Binary") for j in range(60)]
    problem += pulp.lpSum(chance.randint(10, 13) * pick for pick in picks)
    for _ in range(200):
        problem += pulp.lpSum(chance.sample(picks, 3)) >= 1
    return problem, picks


def plants():
    """Two plants, with fixed charges, and a need that neither meets alone."""
    problem = pulp.LpProblem("plants")
    opened = [problem.add_variable(f"open{k}", cat="Binary") for k in range(2)]
    made = [problem.add_variable(f"made{k}", 0) for k in range(2)]
    bought = problem.add_variable("bought", 0)
    problem += 10 * opened[0] + 30 * opened[1] + 2 * made[0] + made[1] + 5 * bought + 0.5
    problem += made[0] + made[1] + bought >= 8.25
    problem += 3 * made[0] <= 20 * opened[0]
    problem += 7 * made[1] <= 45 * opened[1]
    return problem, [*opened, *made, bought]


class Pulp(unittest.TestCase):
    def test_each_sense_gives_its_own_optimum(self):
        for sense, objective, values in (
            (pulp.LpMaximize, 132, [8, -1, 0]),
            (pulp.LpMinimize, 96, [3, -2, 1]),
        ):
            for use_mps in (True, False):
                problem, variables = workshop(sense)
                problem.solve(solver(timeLimit=300, gapRel=0.1), use_mps=use_mps)
                self.assertEqual([variable.value() for variable in variables], values)
                self.assertEqual(pulp.value(problem.objective), objective)

    def assert_values(self, variables, expected):
        for variable, value in zip(variables, expected, strict=True):
            self.assertAlmostEqual(variable.value(), value, 6, variable.name)

    def test_continuous_variables_get_their_values(self):
        for use_mps in (True, False):
            problem, variables = plants()
            problem.solve(solver(), use_mps=use_mps)
            self.assert_values(variables, [1, 0, 20 / 3, 0, 8.25 - 20 / 3])
            self.assertAlmostEqual(pulp.value(problem.objective), 31.75, 6)
            problem.solve(solver(warmStart=True), use_mps=use_mps)
            self.assertAlmostEqual(pulp.value(problem.objective), 31.75, 6)

    def test_a_model_with_no_integer_and_a_free_variable(self):
        problem = pulp.LpProblem("corner", pulp.LpMaximize)
        x, y = problem.add_variable("x", 0), problem.add_variable("y")
        problem += 2 * x + y
        problem += 3 * x + y <= 5
        problem += x + 2 * y <= -2
        problem += x - y <= 9
        problem.solve(solver())
        self.assert_values([x, y], [2.4, -2.2])

    def test_a_special_ordered_set_comes_by_an_lp_file(self):
        problem = pulp.LpProblem("neighbours", pulp.LpMaximize)
        shares = [problem.add_variable(f"share{k}", 0, 3) for k in range(3)]
        problem += 3 * shares[0] + shares[1] + 2 * shares[2]
        problem += pulp.lpSum(shares) <= 5.5
        problem.sos2["near"] = {share: k + 1 for k, share in enumerate(shares)}
        problem.solve(solver(), use_mps=False)
        self.assert_values(shares, [3, 2.5, 0])

    def test_a_solution_without_a_proof_is_not_called_optimal(self):
        problem, _ = cover()
        problem.solve(solver())
        self.assertEqual(problem.sol_status, pulp.LpSolutionIntegerFeasible)
        self.assertTrue(problem.valid())

    def test_a_proof_is_passed_on(self):
        problem, (chairs, tables, _) = workshop(pulp.LpMaximize)
        problem += chairs >= 6
        problem += tables >= 0
        problem.solve(solver())
        self.assertEqual(problem.sol_status, pulp.LpSolutionOptimal)
        problem += tables >= 1
        self.assertEqual(problem.solve(solver()), pulp.LpStatusInfeasible)

    def test_no_solution_is_not_solved(self):
        problem, picks = cover()
        problem += pulp.lpSum(picks) <= 20
        self.assertEqual(problem.solve(solver()), pulp.LpStatusNotSolved)

    def test_a_warm_start_is_the_first_solution(self):
        problem, picks = cover()
        for pick in picks:
            pick.setInitialValue(1)
        problem.solve(solver(warmStart=True, presolve=False, options=["target 1e6"]))
        self.assertEqual({pick.value() for pick in picks}, {1})

    def test_every_setting_of_the_solver_is_taken(self):
        for settings in (
            {"timeLimit": float("inf"), "gapAbs": 0.5, "maxNodes": 9, "strong": 2, "threads": 0},
            {"timeMode": "cpu", "presolve": True, "cuts": True, "threads": 101},
            {"presolve": False, "cuts": False, "keepFiles": True, "logPath": "soac.log"},
            {"options": [*STEPS, "randomSeed 20", "RandomS -1", "randomCbcSeed 0", "seconds 300"]},
            {"options": ["steps=2000", "-ratioGap 0.1", "preprocess off", "barrier", "log 0"]},
        ):
            problem, _ = workshop(pulp.LpMaximize)
            problem.solve(solver(**settings))
            self.assertEqual(pulp.value(problem.objective), 132)

    def test_cbcs_seed_is_the_seed(self):
        def picked(seed):
            problem, picks = cover()
            problem.solve(solver(options=["steps 100", seed]))
            return [pick.value() for pick in picks]

        self.assertEqual(picked("randomSeed 20"), picked("seed 20"))
        self.assertNotEqual(picked("randomSeed 20"), picked("seed 21"))

    def test_what_soac_cannot_do_raises(self):
        for settings in ({"mip": False}, {"options": ["sped 3"]}):
            with self.assertRaises(pulp.PulpSolverError):
                cover()[0].solve(solver(**settings))


if __name__ == "__main__":
    unittest.main()
