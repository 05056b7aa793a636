"""The release's ports, cells, load sequence, registers and serial protocol still hold."""

import json

import surface
from surface import MACHINES, ROOT, TUNED, ReleaseCase, lost_members, members, stored

MOST_POLLS = 1000


class Hardware(ReleaseCase):
    def test_the_released_benches_load_and_pass_on_todays_machines(self):
        """They name the ports and the state's nets, and hold every word of every step."""
        for machine, options in MACHINES.items():
            with self.subTest(machine):
                self.place.succeed(f"compile {TUNED} {options} -o {machine}/chip")
                folder = self.place.folder / machine
                top = surface.verilog_header((folder / "chip/rtl/soac_top.v").read_text())
                released = stored(f"{machine}/top.json")["ports"]
                self.assertEqual(top["ports"][: len(released)], released)
                sources = ("tb/soac_tb.v", *map(str, folder.glob("chip/rtl/*.v")))
                built = self.place.tool("iverilog", "-o", "tb.vvp", *sources, cwd=folder)
                self.assertEqual(built.returncode, 0, built.stderr)
                self.assertIn("PASS", self.place.tool("vvp", "tb.vvp", cwd=folder).stdout)

    def test_cells_keep_their_parameters_and_ports_in_order(self):
        """A user's cell may connect others by position, and must take all that it is given."""
        for name, released in stored("cells.json").items():
            with self.subTest(name):
                current = surface.verilog_header((ROOT / name).read_text())
                self.assertEqual(current["ports"], released["ports"])
                count = len(released["parameters"])
                self.assertEqual(current["parameters"][:count], released["parameters"])

    def test_a_board_answers_with_the_same_bytes(self):
        released = stored("board.json")
        with self.place.board() as served:
            ran = json.loads(self.place.succeed(f"{surface.BOARD_CALL} --port {served['port']}"))
            self.assertEqual(lost_members(released["serve"], members(served)), [])
            self.assertEqual(lost_members(released["run"], members(ran)), [])
            with surface.serial_port(served["port"]) as port:
                for step in released["exchanges"]:
                    for _ in range(MOST_POLLS if step["to"] == "wait until idle" else 1):
                        answer = surface.exchange(port, bytes.fromhex(step["send"])).hex()
                        if answer == step["answer"]:
                            break
                    self.assertEqual(answer, step["answer"], step["to"])
