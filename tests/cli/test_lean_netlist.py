"""The ULX3S builds the lean machine's adders from carry cells whose tables are written out by hand.
Its netlist, on Yosys's models of the ECP5's cells, has to pass the machine's own bench."""

import shutil
import subprocess
from pathlib import Path

from harness import AMPLE_SECONDS, ROOT, CliCase

MODEL = """Minimize
 2 a - 3 b + 4 c + 5 d
Subject To
 even: b - c + d = 1
 uneven: 2 a - 3 d + 7 b >= 4
 count: a + b + c + d <= 2
Binary
 a b c d
End
"""
CELLS = Path(shutil.which("yosys") or "").resolve().parents[1] / "share/yosys/ecp5"

# Each is a table of the netlist, and the same with one entry wrong.
TABLES = (
    ("an adder's", "16'h6a6a", "16'h7a6a"),
    ("a terminal's", "16'h596a", "16'h596b"),
)

# What the script's last line renames to CCU2C. Its COUT is tied off, so a model must not drive it.
LAST_CARRY = """
module soac_last_carry #(parameter INIT0 = 0, INIT1 = 0, INJECT1_0 = "", INJECT1_1 = "") (
    input A0, B0, C0, D0, A1, B1, C1, D1, CIN, COUT, output S0, S1);
    CCU2C #(.INIT0(INIT0), .INIT1(INIT1), .INJECT1_0(INJECT1_0), .INJECT1_1(INJECT1_1)) pair (
        .A0(A0), .B0(B0), .C0(C0), .D0(D0), .A1(A1), .B1(B1), .C1(C1), .D1(D1), .CIN(CIN),
        .S0(S0), .S1(S1));
endmodule
"""


class Netlist(CliCase):
    def replace(self, text, old, new):
        self.assertIn(old, text)
        return text.replace(old, new)

    def synthesize(self):
        """The board's own script, on the machine without its pins and its serial line."""
        self.soac(
            "compile", self.write("m.lp", MODEL), "--circuit=lean", "--board=ulx3s", "--copies=1",
            *self.untuned, "-o", "chip",
        )  # fmt: skip
        shutil.copytree(ROOT / "boards/ulx3s", self.folder / "chip/board")
        script = self.read("chip/board/lean.ys")
        script = self.replace(script, "board/clock.v board/soac_board.v board/soac_system.v", "")
        script = self.replace(script, "-top soac_board", "-top soac_top")
        script += "\nsplitnets\nopt_clean -purge\nwrite_verilog -noattr net.v\n"
        self.write("chip/soac.ys", script)
        self.tool("yosys", "-q", "-s", "soac.ys", folder="chip")
        return self.read("chip/net.v")

    def bench(self, netlist):
        self.write("chip/net.v", netlist + LAST_CARRY)
        self.tool(
            "iverilog", "-DSOAC_PORTS_ONLY", f"-I{CELLS}", "-s", "soac_tb",
            "-o", "tb.vvp", "tb/soac_tb.v", "net.v", CELLS / "cells_sim.v", folder="chip",
        )  # fmt: skip
        return subprocess.run(
            ["vvp", "tb.vvp"],
            cwd=self.folder / "chip",
            capture_output=True,
            text=True,
            timeout=AMPLE_SECONDS,
        ).stdout

    def test_the_netlist_passes_the_bench_and_fails_with_a_wrong_table(self):
        netlist = self.synthesize()
        # Only a solution within the bench's steps brings the cost's adders to the ports.
        self.soac("sim", "m.lp", "--params=chip/manifest.json", "--engine=fixed", "--steps=100")
        self.assertIn("PASS", self.bench(netlist))
        for table, right, wrong in TABLES:
            with self.subTest(table):
                self.assertIn("FAIL", self.bench(self.replace(netlist, right, wrong)))
