"""What the release stored still opens, and its parameters still give the same circuit."""

import json

import surface
from surface import MACHINES, OPTIMUM, ReleaseCase, leaves, stored


class StoredFiles(ReleaseCase):
    def result(self, call):
        return json.loads(self.place.succeed(f"{call} --json"))

    def assert_kept(self, released, current):
        self.assertEqual({name: current.get(name) for name in released}, released)

    def assert_same_circuit(self, params, machine):
        self.place.succeed(f"compile hike.lp --params {params} {MACHINES[machine]} -o chip")
        manifest = {
            path: value
            for path, value in leaves(stored(f"{machine}/manifest.json"))
            if not isinstance(value, dict | list) and path != ".soac" and "version" not in path
        }
        self.assert_kept(manifest, dict(leaves(json.loads(self.place.read("chip/manifest.json")))))
        netlist = surface.netlist_elements(self.place.read("chip/circuit.cir"))
        self.assert_kept(stored("netlist.json"), netlist)
        released = stored(f"{machine}/registers.json")
        current = surface.register_header(self.place.read("chip/soac_regs.h"))
        self.assert_kept(released["macros"], current["macros"])
        self.assertEqual(current["load"], released["load"])

    def test_a_parameter_file_a_manifest_and_a_report_give_the_same_circuit(self):
        for machine in MACHINES:
            for params in ("params.json", f"{machine}/manifest.json", "report.json"):
                with self.subTest(machine=machine, params=params):
                    self.assert_same_circuit(params, machine)

    def test_another_parameter_is_noticed(self):
        changed = stored("params.json")
        changed["parameters"]["friction"] *= 2
        (self.place.folder / "changed.json").write_text(json.dumps(changed))
        with self.assertRaisesRegex(AssertionError, "friction"):
            self.assert_same_circuit("changed.json", "stream")

    def test_a_solution_is_checked_and_starts_a_search(self):
        checked = self.result("check hike.lp best.sol")
        self.assertEqual((checked["status"], checked["stated_objective"]), ("passed", OPTIMUM))
        self.assert_begins_at_the_optimum("--start best.sol")

    def test_a_checkpoint_resumes(self):
        self.assert_begins_at_the_optimum("--resume search.ckpt")

    def assert_begins_at_the_optimum(self, option):
        solved = self.result(f"solve hike.lp --steps 1 --threads 1 {option}")
        first = solved["history"][0]
        self.assertEqual((first["step"], first["objective"], solved["warnings"]), (0, OPTIMUM, []))
