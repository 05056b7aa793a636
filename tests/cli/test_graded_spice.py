"""The graded circuit at the behavioural level, from the command line."""

import re

from harness import ROOT, CliCase, blend_model

OPTIMUM = 182.0610837  # of blend_model(4, 5), rounded up
GRADED = "--circuit=graded"

# Its optimum is n = 7, x = 3.9, y = -2.35 and fixed = 2.5, where the objective is 33.15.
SHIFTED = """Maximize
 2 n + 3 x - y + 2 fixed + 0.1
Subject To
 room: n + 2 x + 0.1 y <= 14.565
 tilt: x - 2 y <= 8.6
Bounds
 3 <= n <= 7
 1.5 <= x <= 40
 -9 <= y <= -1
 fixed = 2.5
General
 n
End
"""


class GradedSpice(CliCase):
    def setUp(self):
        super().setUp()
        self.model = self.write("blend.lp", blend_model(4, 5))

    def test_both_engines_reach_the_optimum_without_the_option(self):
        for engine in ("reference", "ngspice"):
            limits = ("--steps=2000", f"--target={OPTIMUM}")
            result = self.result("sim", self.model, "--engine", engine, *limits, "-o", "a.sol")
            self.assertEqual((result["circuit_kind"], result["stopped_by"]), ("graded", "target"))
            self.assertEqual((result["status"], result["exact"]), ("feasible", False))
            self.assertGreater(result["graded"]["completion_seconds"], 0)
            self.assert_solves(self.model, "a.sol", result["objective"])

    def test_the_manifest_reads_the_answer_off_a_batch_run(self):
        self.write("m.lp", SHIFTED)
        still = '{"parameters": {"g0": 0.3, "eta": 5e-4, "up": 1, "alpha": 0.001, "veto": 0.003}}'
        options = (GRADED, "--params", self.write("p.json", still), "--no-presolve")
        self.result("compile", "m.lp", *options, "-o", "chip")
        manifest = self.read_json("chip/manifest.json")
        self.assertEqual(list(manifest["files"]), ["circuit.cir"])
        printed = self.tool("ngspice", "-n", "-b", "chip/circuit.cir")
        last = {net: float(v) for net, v in re.findall(r"last_(\w+)\s*=\s*(\S+)", printed)}
        volts = [last[node["output_net"]] for node in manifest["nodes"]]
        for variable, value in zip(manifest["variables"], (7, 3.9, -2.35, 2.5), strict=True):
            terms = zip(variable["nodes"], variable["weights"], strict=True)
            read = variable["constant"] + sum(weight * volts[node] for node, weight in terms)
            self.assertAlmostEqual(read, value, delta=0.05)
        objective = manifest["objective"]
        read = objective["offset"] + objective["scale"] * last["cost"]
        self.assertAlmostEqual(read, 33.15, delta=0.1)

    def test_saved_parameters_choose_the_circuit_and_reach_the_netlist(self):
        self.result("solve", self.model, "--steps=2000", "--threads=1", "--save-params=p.json")
        saved = self.read_json("p.json")["parameters"]
        self.result("compile", self.model, "--params=p.json", "-o", "chip")
        drag = re.search(r"\.param drag=(\S+)", self.read("chip/circuit.cir"))[1]
        self.assertAlmostEqual(float(drag), saved["drag"])
        again = ("--params=chip/manifest.json", "--engine=reference", "--steps=200")
        self.assertEqual(self.result("sim", self.model, *again)["parameters"], saved)

    def test_the_cross_check_passes_and_names_a_users_wrong_cell(self):
        model = self.write("small.lp", blend_model(2, 3))
        report = self.result("cosim", model, "--level=behavioral", "-o", "report")
        self.assertEqual([check["engine"] for check in report["comparisons"]], ["ngspice"])
        self.assertIn("graded circuit", self.read("report/report.html"))
        cells = (ROOT / "spice/graded.lib").read_text()
        gate = re.search(r"\.subckt soac_graded_ge.*?\.ends\n", cells, re.DOTALL)[0]
        self.write("own.lib", gate.replace("Rpull pull 0 {r}", "Rpull pull 0 {1.01*r}"))
        report = self.result("cosim", model, GRADED, "--spice-lib=own.lib", "-o", "report", code=1)
        mismatch = report["comparisons"][0]["mismatch"]
        self.assertEqual((mismatch["cell"], mismatch["signal"]), ("soac_graded_ge", "pull"))

    def test_other_back_ends_refuse_and_point_to_a_grid(self):
        for command in (
            ("compile", "-o", "x"),
            ("compile", "-o", "x", "--only=netlist", "--level=component"),
            ("compile", "-o", "x", "--only=netlist", "--circuit=full"),
            ("compile", "-o", "x", GRADED, "--only=verilog"),
            ("compile", "-o", "x", GRADED, "--level=transistor"),
            ("cosim", "-o", "x"),
            ("sim", "--engine=fixed"),
            ("sim", "--engine=verilator", GRADED),
            ("tune", "-o", "x"),
            ("fpga", "--estimate", "--params", self.write("p.json", '{"circuit": "graded"}')),
        ):
            error = self.result(command[0], self.model, *command[1:], code=2)["error"]
            self.assertIn("--resolution R", error)
        error = self.result("compile", self.model, GRADED, "--fold=1", "-o", "x", code=2)["error"]
        self.assertIn("no use for --fold", error)
        self.assertFalse(self.exists("x"))
        alone = self.result("compile", self.model, "--only=netlist", "-o", "x")
        self.assertEqual(alone["circuit_kind"], "graded")

    def test_a_conflict_writes_nothing_and_proves_nothing(self):
        model = self.write("m.lp", "min\n x\nst\n x + y <= -1\nend\n")
        self.assertEqual(
            self.result("compile", model, GRADED, "-o", "x", code=1)["status"], "unknown"
        )
        self.assertFalse(self.exists("x"))
