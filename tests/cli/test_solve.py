import os
import pty
import re

from harness import EXAMPLE, EXAMPLE_OPTIMUM, CliCase, cover_model

# Three pigeons do not fit in two holes, which propagation alone does not show.
PIGEONS = "p cnf 6 9\n1 2 0\n3 4 0\n5 6 0\n" + "".join(
    f"-{a} -{b} 0\n" for a, b in ((1, 3), (1, 5), (3, 5), (2, 4), (2, 6), (4, 6))
)


class Solve(CliCase):
    def setUp(self):
        super().setUp()
        self.cover = self.write("cover.lp", cover_model(120, 500))

    def test_the_result_agrees_with_its_file_bound_and_history(self):
        result = self.result("solve", self.cover, "--steps", 500, "-o", "best.sol")
        objective, bound = result["objective"], result["bound"]
        self.assert_solves(self.cover, "best.sol", objective)
        self.assertEqual((result["status"], result["stopped_by"]), ("feasible", "steps"))
        self.assertAlmostEqual(result["gap"], (objective - bound) / abs(objective))
        history = [entry["objective"] for entry in result["history"]]
        self.assertEqual(history, sorted(set(history), reverse=True))
        self.assertEqual(history[-1], objective)

    def test_seed_steps_and_threads_settle_the_answer(self):
        def solution(seed):
            limits = ("--steps", 40, "--threads", 2, "--seed", seed)
            return self.soac("solve", self.cover, *limits, "-o", "/dev/stdout")[0]

        self.assertTrue(solution(7).startswith("=obj= "))
        self.assertEqual(solution(7), solution(7))
        self.assertNotEqual(solution(7), solution(8))

    def test_a_target_stops_the_run_and_missing_it_is_no_failure(self):
        met = self.result("solve", EXAMPLE, "--target", 100)
        self.assertTrue(met["target_reached"])
        self.assertGreaterEqual(met["objective"], 100)
        missed = self.result("solve", EXAMPLE, "--target", 1000, "--steps", 500)
        self.assertFalse(missed["target_reached"])

    def test_no_solution_exits_1_and_claims_nothing(self):
        model = self.write("pigeons.cnf", PIGEONS)
        result = self.result("solve", model, "--no-presolve", "--time", 0.2, "-o", "no.sol", code=1)
        self.assertEqual((result["status"], result["objective"]), ("unknown", None))
        self.assertFalse(self.exists("no.sol"))

    def test_a_fold_that_wins_can_be_built_and_proves_nothing_of_the_model(self):
        self.soac("generate", "steiner", "--size", 729, "-o", "caps.lp")
        search = ("solve", "caps.lp", "--threads", 2, "--target", 617, "--steps", 200000)
        results = (self.result(*search, "--seed", seed) for seed in range(1, 9))
        won = next(result for result in results if "fold" in result)
        folded = self.result(*search, "--fold", won["fold"], "-o", "fold.sol")
        self.assertLess(folded["circuit"]["nodes"], 0.6 * 729)
        self.assertEqual((folded["status"], folded["bound"]), ("feasible", None))
        self.assertLessEqual(folded["objective"], won["objective"])
        self.assert_solves("caps.lp", "fold.sol", folded["objective"])

    def test_a_fold_goes_to_hardware_with_a_node_for_every_variable(self):
        self.soac("generate", "steiner", "--size", 27, "-o", "caps.lp")
        self.write("params.json", '{"format": "soac-params", "version": 1, "parameters": {}}')
        common = ("caps.lp", "--fold", 1, "--params", "params.json")
        nodes = self.result("compile", *common, "-o", "chip")["circuit"]["nodes"]
        manifest = self.read_json("chip/manifest.json")
        self.assertFalse(manifest["exact"])
        self.assertLess(nodes, 27)
        used = {node for variable in manifest["variables"] for node in variable["nodes"]}
        self.assertEqual(used, set(range(nodes)))
        on_board = ("--engine", "fixed", "--board", "hx8k", "--steps", 500, "-o", "board.sol")
        result = self.result("sim", *common, *on_board)
        self.assertEqual(result["circuit"]["nodes"], nodes)
        self.assert_solves("caps.lp", "board.sol", result["objective"])

    def test_a_model_without_symmetry_is_not_folded(self):
        self.assertIn("no symmetry", self.result("solve", self.cover, "--fold", 1, code=2)["error"])

    def test_a_start_is_never_lost(self):
        first = self.result("solve", self.cover, "--steps", 1000, "-o", "best.sol")
        again = self.result("solve", self.cover, "--steps=1", "--start=best.sol", "-o", "best.sol")
        self.assertLessEqual(again["objective"], first["objective"])
        self.assert_solves(self.cover, "best.sol", again["objective"])

    def test_the_lp_bound_is_that_of_the_relaxation(self):
        rows = "".join(f" x{i} + x{(i + 1) % 5} <= 1\n" for i in range(5))
        names = " ".join(f"x{i}" for i in range(5))
        text = f"Maximize\n {names.replace(' ', ' + ')}\nSubject To\n{rows}Binary\n {names}\nEnd\n"
        options = ("--bound", "lp", "--no-presolve")
        result = self.result("solve", self.write("pentagon.lp", text), *options, "--steps", 20)
        self.assertEqual((result["status"], result["objective"]), ("optimal", 2))
        result = self.result("solve", self.cover, *options, "--steps", 500)
        self.assertLessEqual(result["lp_bound"], result["bound"])
        self.assertLess(result["bound"], result["objective"])

    def test_saved_parameters_are_taken_back(self):
        result = self.result("solve", EXAMPLE, "--steps", 500, "--save-params", "p.json")
        self.assertEqual(self.read_json("p.json")["parameters"], result["parameters"])
        self.write("wide.json", self.read("p.json").encode("utf-16"))
        compiled = self.result("compile", EXAMPLE, "--params", "wide.json", "-o", "chip")
        self.assertEqual(compiled["parameters"], result["parameters"])

    def test_tune_writes_parameters_for_sim(self):
        self.soac("tune", EXAMPLE, "-o", "p.json", "--time", 1)
        options = ("--params", "p.json", "--target", EXAMPLE_OPTIMUM, "--steps", 1e6)
        result = self.result("sim", EXAMPLE, "--engine", "fixed", *options)
        self.assertEqual(result["objective"], EXAMPLE_OPTIMUM)

    def test_pb_output_of_soft_clauses_has_only_the_files_variables(self):
        model = self.write("m.wcnf", "h 1 2 0\n0.5 -1 0\n3 -2 0\n-2 -1 2 0\n4 1 -2 0\n")
        out, _ = self.soac("solve", model, "--pb-output", "--steps", 500, "--threads", 1)
        self.assertRegex(out, r"o -1.5\ns .*\nv x1 -x2\n$")

    def test_pb_output(self):
        model = self.write("m.opb", "min: 2 x1 +3 x2 ;\n+1 x1 +1 x2 >= 1 ;\n")
        out, _ = self.soac("solve", model, "--pb-output", "--steps", 500)
        self.assertRegex(out, r"\A(o \d+\n)*o 2\ns (OPTIMUM FOUND|SATISFIABLE)\nv x1 -x2\n\Z")
        out, _ = self.soac("solve", self.write("d.opb", "+1 x1 >= 1 ;\n"), "--pb-output")
        self.assertEqual(out, "s SATISFIABLE\nv x1\n")
        out, _ = self.soac("solve", self.write("u.opb", "+1 x1 >= 2 ;\n"), "--pb-output", code=1)
        self.assertEqual(out, "s UNSATISFIABLE\n")

    def test_progress_is_live_only_in_a_terminal(self):
        arguments = ("solve", self.cover, "--steps", 200)
        _, piped = self.soac(*arguments)
        self.assertTrue(re.search(r"step \d+", piped) and "\r" not in piped)
        self.assertEqual(self.soac(*arguments, "--quiet")[1], "")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.environment["TERM"] = "xterm"
        self.finish(self.start(*arguments, stderr=terminal), 0)
        self.assertIn(b"\r\x1b[K", os.read(screen, 4096))
