"""compile, sim and cosim, with the real simulators."""

from html.parser import HTMLParser

from harness import EXAMPLE, EXAMPLE_OPTIMUM, CliCase

# Each means something to HTML, Verilog, SPICE, printf, JSON or a shell.
ODD_NAMES = ["<script>x</script>", "*/endmodule", ".end", "%s%n", 'q"\\', "`x`$(y)", "größe"]


def odd_model():
    rows = "".join(f" G r{name}\n" for name in ODD_NAMES)
    columns = "".join(
        f" v{name} cost {2 + j} r{name} 1\n v{name} r{ODD_NAMES[j - 1]} 1\n"
        for j, name in enumerate(ODD_NAMES)
    )
    sides = "".join(f" rhs r{name} 1\n" for name in ODD_NAMES)
    bounds = "".join(f" BV bnd v{name}\n" for name in ODD_NAMES)
    return (
        f"NAME </title><img>\nROWS\n N cost\n{rows}"
        f"COLUMNS\n{columns}RHS\n{sides}BOUNDS\n{bounds}ENDATA\n"
    )


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


class Hardware(CliCase):
    def test_compile_and_sim_tune_alike_whatever_the_seed(self):
        compiled = self.result("compile", EXAMPLE, "-o", "chip", "--seed", 5, "--threads", 1)
        simulated = self.result("sim", EXAMPLE, "--engine=fixed", "--steps=5000", "--seed=6")
        self.assertEqual(compiled["parameters"], simulated["parameters"])
        self.assertEqual(self.read_json("chip/manifest.json")["parameters"], compiled["parameters"])

    def test_sim_says_when_tuning_was_cut_short(self):
        result = self.result("sim", EXAMPLE, "--engine=fixed", "--time=1e-9", code=1)
        self.assertIn("cut tuning short", result["warnings"][0])

    def test_the_manifest_decodes_any_read_out(self):
        self.soac("compile", EXAMPLE, "-o", "chip", *self.untuned)
        manifest = self.read_json("chip/manifest.json")
        self.assertEqual((manifest["format"], manifest["version"]), ("soac-manifest", 1))
        bits = [node["node"] % 3 != 1 for node in manifest["nodes"]]
        lines = ""
        for variable in manifest["variables"]:
            terms = zip(variable["nodes"], variable["weights"], strict=True)
            value = variable["constant"] + sum(weight * bits[node] for node, weight in terms)
            lines += f"{variable['name']} {value}\n"
        checked = self.result("check", EXAMPLE, self.write("decoded.sol", lines), code=1)
        cost = sum(node["cost"] * bits[node["node"]] for node in manifest["nodes"])
        objective = manifest["objective"]
        self.assertEqual(objective["offset"] + objective["scale"] * cost, checked["objective"])

    def test_every_engine_reaches_the_optimum(self):
        self.soac("compile", EXAMPLE, "-o", "chip")
        options = ("--params=chip/manifest.json", "--target", EXAMPLE_OPTIMUM, "--steps", 100000)
        for engine in ("reference", "fixed", "ngspice", "verilator", "icarus"):
            with self.subTest(engine):
                self.soac("sim", EXAMPLE, "--engine", engine, *options, "-o", f"{engine}.sol")
                self.assert_solves(EXAMPLE, f"{engine}.sol", EXAMPLE_OPTIMUM)

    def test_the_folder_runs_as_it_is_and_names_stay_text(self):
        model = self.write("odd.mps", odd_model())
        self.soac("compile", model, "--no-presolve", *self.untuned, "-o", "my 'chip'")
        manifest = self.read_json("my 'chip'/manifest.json")
        self.assertEqual([node["variable"][1:] for node in manifest["nodes"]], ODD_NAMES)
        self.assertEqual([gate["row"][1:] for gate in manifest["gates"]], ODD_NAMES)
        self.tool("ngspice", "-b", "circuit.cir", folder="my 'chip'")
        bench = manifest["verilog"]["test_bench"]
        self.tool("iverilog", "-o", "bench", "-y", "rtl", bench, folder="my 'chip'")
        self.assertIn("PASS", self.tool("vvp", "bench", folder="my 'chip'"))

    def test_cosim_writes_a_self_contained_report_in_which_names_stay_text(self):
        model = self.write("odd.mps", odd_model())
        result = self.result("cosim", model, "--no-presolve", *self.untuned, "-o", "report")
        report = self.read_json("report/report.json")
        self.assertEqual(report["comparisons"], result["comparisons"])
        checks = {check["engine"]: check for check in report["comparisons"]}
        self.assertEqual(set(checks), {"ngspice", "verilator", "icarus", "fixed"})
        self.assertTrue(all(check["passed"] for check in checks.values()))
        self.assertGreaterEqual(checks["verilator"]["steps"], 10000)
        self.assertGreaterEqual(checks["icarus"]["steps"], 500)
        page = Page(self.read("report/report.html"))
        times_to_solution = 2  # in steps and in seconds
        self.assertEqual(page.tags.count("svg"), 6 * len(checks) + times_to_solution)
        self.assertFalse({"script", "img", "link"} & set(page.tags))
        self.assertTrue(all(link.startswith("#") for link in page.links))
        self.assertIn("</title><img>", page.text)

    def test_cosim_exits_1_when_a_simulator_computes_something_else(self):
        # This compiler is handed a gate cell in which an addition has become a subtraction.
        self.mock(
            "iverilog",
            "sed -i 's/ + mu_step/ - mu_step/' rtl/soac_gate.v\n"
            'PATH=${PATH#*:} exec iverilog "$@"',
        )
        out, _ = self.soac("cosim", EXAMPLE, *self.untuned, "--steps=200", "-o", "report", code=1)
        self.assertRegex(out, r"first mismatch: .* at time \d+")
        checks = self.read_json("report/report.json")["comparisons"]
        self.assertEqual([check["engine"] for check in checks if not check["passed"]], ["icarus"])
