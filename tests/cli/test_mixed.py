"""The transistor core in ngspice, with its controller in Verilator."""

import re
import signal

from harness import ROOT, CliCase, parse_json

MIXED = ("--engine", "mixed", "--params", "core.json")


def pick(costs, least):
    """The cheapest `least` of four."""
    terms = " + ".join(f"{cost} {name}" for cost, name in zip(costs, "abcd", strict=True))
    return f"min\n {terms}\nst\n r: a + b + c + d >= {least}\nbinary\n a b c d\nend\n"


class Mixed(CliCase):
    def setUp(self):
        super().setUp()
        self.old = [
            self.write("t.lp", pick((3, 5, 7, 9), 2)),
            self.write("u.lp", pick((9, 2, 4, 8), 3)),
        ]
        self.soac("tune", *self.old, "--level", "transistor", "--time", 0.05, "-o", "core.json")
        # Neither optimum is one of the other model, by its costs or by its right-hand side.
        self.first = self.write("first.lp", pick((2, 3, 8, 9), 2))
        self.second = self.write("<b> second.lp", pick((9, 4, 3, 2), 3))
        self.too_dear = self.write("dear.lp", pick((2, 3, 8, 9000), 2))

    def evaluate(self, *options):
        fpga = ("--circuit", "lean", "--board", "ulx3s", "--deadline", 6e-7)
        self.soac("tune", *self.old, *fpga, "--time", 0.05, "-o", "fpga.json")
        return ("evaluate", *options, "--params", "fpga.json", "--solve-steps", 300, "-o", "out")

    def assert_refused(self, cause, *arguments):
        self.assertIn(cause, self.result(*arguments, code=2)["error"])

    def test_one_chip_solves_two_models_in_turn(self):
        result = self.result(
            "sim", self.first, self.second, *MIXED, "--deadline", 5e-7, "-o", "out"
        )
        self.assertEqual(self.read_json("out/report.json")["results"], result["results"])
        self.assert_solves(self.first, "out/solution-1.sol", 5)
        self.assert_solves(self.second, "out/solution-2.sol", 9)
        for row in result["results"]:
            answer, run = row["answer"], row["run"]
            self.assertEqual(row["stopped_by"], "deadline")
            self.assertTrue(0 < answer["seconds"] <= run["seconds"] <= 5e-7, row)
            self.assertTrue(0 < answer["core_joules"] <= run["core_joules"], row)
            self.assertTrue(1e-5 < run["core_joules"] / run["seconds"] < 1e-2, row)
        spent = sum(row[part]["seconds"] for row in result["results"] for part in ("load", "run"))
        self.assertGreater(result["simulated_seconds"], spent)
        self.assert_a_later_run_clears_only_our_solutions()

    def assert_a_later_run_clears_only_our_solutions(self):
        self.write("out/solution-2.sol", "edited")
        self.write("out/solution-3.sol", "mine")
        self.soac("sim", self.first, self.second, *MIXED, "--time", 1e-6, "-o", "out", code=1)
        left = {path.name: path.read_text() for path in self.folder.glob("out/solution-*")}
        self.assertEqual(left, {"solution-2.sol.old1": "edited", "solution-3.sol": "mine"})

    def test_the_answer_comes_from_the_transistors(self):
        cells = (ROOT / "spice/cmos.lib").read_text()
        (node,) = re.findall(r"^\.subckt cmos_node .*?(?=^\.ends)", cells, re.DOTALL | re.MULTILINE)
        self.write("short.lib", node + "Xshort x vdd vss vss nfet w=2 l=0.15\n.ends\n")
        command = ("sim", self.first, *MIXED, "--spice-lib", "short.lib", "--steps", 20, "--json")
        out, _ = self.start(*command).communicate()
        result = parse_json(out)
        self.assertEqual((result["stopped_by"], result["steps"]), ("steps", 20))
        self.assertIn(result["objective"], (None, 2 + 3 + 8 + 9))  # no node is set, or all are

    def test_an_interrupt_keeps_what_the_controller_has_latched(self):
        process = self.start("sim", self.first, *MIXED, "--deadline", 1, "-o", "a.sol", "--json")
        for line in process.stderr:
            if b"objective 5" in line:
                break
        process.send_signal(signal.SIGINT)
        out, _ = self.finish(process, 0)
        self.assertEqual(parse_json(out)["stopped_by"], "signal")
        self.assert_solves(self.first, "a.sol", 5)

    def test_the_report_sets_the_core_beside_the_machine_and_the_cpu(self):
        models = (self.too_dear, self.second, self.old[0])
        result = self.result(*self.evaluate(*models, "--core", "core.json", "--temperature", 40))
        self.assertEqual((result["tuned_on"], result["core"]["out_of_range"]), (1, 1))
        self.assertIn("sky130 transistors (tt, 40 C", result["circuits"]["core"])
        self.assertIn("lean circuit's digital machine", result["circuits"]["machine"])
        self.assertIn("full circuit", result["circuits"]["cpu"])
        refused, *rows = self.read_json("out/report.json")["results"]
        self.assertIn("cost", refused["core"]["out_of_range"])
        self.assertIsNone(refused["core"]["joules_to"]["feasible"])
        for row, optimum in zip(rows, (9, 8), strict=True):
            self.assertEqual([row[key]["objective"] for key in ("core", "cpu")], [optimum] * 2)
            seconds, joules = (row["core"][k]["at_best_known"] for k in ("seconds_to", "joules_to"))
            self.assertTrue(0 < seconds <= 6e-7 and 1e-5 < joules / seconds < 1e-2, row)
        self.assertEqual(result["quality"]["core"]["at_best_known"]["count"], 2)
        page = self.read("out/report.html")
        self.assertIn(result["circuits"]["core"], page)
        self.assertRegex(page, r"median energy</td><td>[^<]*J[^<]*</td><td>not simulated")
        self.assertNotIn(self.second, page)

    def test_models_that_time_left_no_turn_are_not_called_solved(self):
        command = ("sim", self.first, self.second, *MIXED, "--time", 1e-6, "-o", "out")
        rows = self.result(*command, code=1)["results"]
        self.assertEqual([(r["stopped_by"], r["output"]) for r in rows], [("time", None)] * 2)
        self.assertFalse(self.exists("out/solution-1.sol"))

    def test_compile_writes_the_controller_beside_the_core(self):
        command = ("compile", self.first, "--level", "transistor", "--params", "core.json")
        self.soac(*command, "-o", "chip")
        controller = self.read_json("chip/manifest.json")["controller"]
        sources = sorted(path.name for path in self.folder.glob("chip/controller/*.v"))
        lint = ("verilator", "--lint-only", "-Wall", "--top-module", controller["top"], *sources)
        self.tool(*lint, folder=f"chip/{controller['folder']}")
        self.assertIn("soac_load", self.read(f"chip/{controller['c_header']}"))
        self.soac(*command, "--only", "netlist", "-o", "chip")
        self.assertFalse(self.exists("chip/controller"))

    def test_sim_refuses_what_the_chip_cannot_do(self):
        both = ("sim", self.first, self.second)
        other = self.write("other.lp", pick((1, 2, 3, 4), 2).replace("r: a", "r: 2 a"))
        self.assert_refused("only --engine mixed takes several", *both, "--engine", "fixed")
        self.assert_refused("only at --level transistor", *both, *MIXED, "--level", "behavioral")
        self.assert_refused("no use for --board", *both, *MIXED, "--board", "ulx3s")
        self.assert_refused("cannot be tied", *both, *MIXED, "--tie-registers")
        self.assert_refused("one model's objective", *both, *MIXED, "--target", 5)
        self.assert_refused("--deadline must be at least", *both, *MIXED, "--deadline", 1e-8)
        self.assert_refused("not of one family", *both, other, *MIXED)
        self.assert_refused("dear.lp: ", *both, self.too_dear, *MIXED)
        self.write("solution-2.sol", "mine")
        self.assert_refused("soac did not write it", *both, *MIXED, "-o", ".")

    def test_evaluate_refuses_a_core_that_does_not_suit(self):
        evaluate = self.evaluate()
        other = self.write("other.lp", pick((1, 2, 3, 4), 2).replace("r: a", "r: 2 a"))
        self.assert_refused("needs --core", *evaluate, self.first, "--corner", "ss")
        self.assert_refused("no transistor sizes", *evaluate, self.first, "--core", "fpga.json")
        self.assert_refused("no family with the rows", *evaluate, other, "--core", "core.json")
        self.assert_refused("takes none of the", *evaluate, self.too_dear, "--core", "core.json")
