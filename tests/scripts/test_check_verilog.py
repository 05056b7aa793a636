import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "check_verilog.py"


def check(*bodies):
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{number}.v" for number in range(len(bodies))]
        for name, body in zip(names, bodies, strict=True):
            Path(folder, name).write_text(f"module top (input wire a);\n{body}\nendmodule\n")
        command = [sys.executable, str(SCRIPT), *names]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        return done.returncode, done.stderr


class Habits(unittest.TestCase):
    def test_a_connection_by_position_is_named_with_its_line(self):
        for body in (
            "cell one (a, b);",
            "cell one (.a(a), b);",
            "cell #(8) one (.a(a));",
            "cell #8 one (.a(a));",
            "cell #(.N(8))\n    one[2:0] ({a, b});",
            "cell zero (.a(a)), one (a);",
            "if (N) begin : named cell one (a); end",
            "(* keep *) cell /* .a( */ one (a);",
            "cell #(`SIZES) one (.a(a));\n`define SIZES 8, 4",
        ):
            self.assertEqual(check(body), (1, "0.v:2: one connects by position\n"), body)

    def test_named_connections_calls_and_comments_pass(self):
        for body in (
            "cell #(.N(f(1, 2))) one (.a({a, b}), .b());",
            "cell one ();",
            "cell one (\n`ifdef A\n.a(a),\n`else\n.b(a),\n`endif\n.c(a));",
            "`define SIZES \\\n .N(8)\ncell #(`SIZES) one (.a(a));",
            "function integer f(input a); f = g(a); endfunction",
            'initial begin : run fail("cell one (a);"); #BIT fail(a); end',
            "initial if (a) x = 1; else fail(a);",
            "// cell one (a);",
        ):
            self.assertEqual(check(body), (0, ""), body)

    def test_copies_of_a_shared_constant_must_agree(self):
        for name, right, wrong in (("MU", "SIGNAL + 8", "SIGNAL + 7"), ("STYLE_STREAM", "1", "2")):
            first = f"localparam {name} = {right}, OWN = 1;"
            self.assertEqual(check(first, f"localparam OWN = 2, {name} = {right};"), (0, ""))
            self.assertEqual(
                check(first, f"localparam {name} = {wrong};"),
                (1, f"1.v:2: {name} is {wrong}, but {right} at 0.v:2\n"),
            )
