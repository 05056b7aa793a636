"""Proves properties of rtl/ with Yosys's SAT solver, and that each proof fails on a wrong cell."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
RTL = HERE.parents[1] / "rtl"

# Each product may be any value at all, so the proof holds without reasoning about multipliers.
FREE_PRODUCTS = "cutpoint t:$mul"
FOR_ANY_INPUT = "sat -prove-asserts -verify"
FROM_ANY_STATE = "sat -prove-asserts -seq 8 -prove-skip 7 -verify"
AFTER_TWO_CLOCKS = "sat -prove-asserts -seq 3 -prove-skip 2 -verify"
BY_INDUCTION = "sat -tempinduct -prove-asserts -set-assumes -maxsteps 20 -verify"


def prove(top, proof, fault=None, **parameters):
    """Returns Yosys's result. A fault is a file of rtl/, some of its text, and what replaces it."""
    with tempfile.TemporaryDirectory() as folder:
        for source in (*RTL.glob("*.v"), HERE / f"{top}.v"):
            shutil.copy(source, folder)
        if fault:
            name, right, wrong = fault
            text = (RTL / name).read_text()
            assert right in text
            (Path(folder) / name).write_text(text.replace(right, wrong))
        values = "".join(f" -chparam {name} {value}" for name, value in parameters.items())
        script = (
            f"read_verilog -defer soac_*.v; read_verilog -defer -formal {top}.v; "
            f"hierarchy -top {top}{values}; proc; flatten; memory; opt_clean; "
            f"select -assert-min 3 t:$assert; {FREE_PRODUCTS}; opt -keepdc -fast; {proof}"
        )
        return subprocess.run(
            ["yosys", "-q", "-p", script], cwd=folder, capture_output=True, text=True, check=False
        )


class Proofs(unittest.TestCase):
    def assert_holds(self, *arguments, **parameters):
        result = prove(*arguments, **parameters)
        self.assertEqual(result.returncode, 0, result.stderr)

    def assert_refuted(self, *arguments, **parameters):
        self.assertIn("proof did fail", prove(*arguments, **parameters).stderr)

    def test_saturation_never_wraps(self):
        for bits_in, bits_out in ((20, 18), (26, 24), (34, 11), (63, 16)):
            self.assert_holds("prove_limits", FOR_ANY_INPUT, IN=bits_in, OUT=bits_out)
        fault = ("soac_saturate.v", "fits ? in[OUT-1:0]", "1'b1 ? in[OUT-1:0]")
        self.assert_refuted("prove_limits", FOR_ANY_INPUT, fault)

    def test_state_stays_in_range(self):
        for style in (0, 1):
            self.assert_holds("prove_ranges", FROM_ANY_STATE, STYLE=style)
        for style, cell in enumerate(("soac_node_move.v", "soac_node.v")):
            fault = (cell, "? ONE :", "? ~0 :")
            self.assert_refuted("prove_ranges", FROM_ANY_STATE, fault, STYLE=style)

    def test_a_parallel_node_moves_by_the_plain_equations(self):
        self.assert_holds("prove_move", AFTER_TWO_CLOCKS, VOLTAGE=7, PUSH=18, LEAN=13)
        fault = ("soac_node_move.v", "kept + ~MOST_FORCE", "kept - MOST_FORCE")
        self.assert_refuted("prove_move", AFTER_TWO_CLOCKS, fault)

    def test_the_bus_keeps_its_handshakes(self):
        self.assert_holds("prove_bus", BY_INDUCTION)
        fault = ("soac_axi.v", "(bvalid && !bready)", "1'b0")
        self.assert_refuted("prove_bus", BY_INDUCTION, fault)
