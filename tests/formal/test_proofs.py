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
AFTER_THREE_CLOCKS = "sat -prove-asserts -seq 4 -prove-skip 3 -verify"
BY_INDUCTION = "sat -tempinduct -prove-asserts -set-assumes -maxsteps 20 -verify"


def prove(top, proof, fault=None, products=FREE_PRODUCTS, **parameters):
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
            f"select -assert-min 3 t:$assert; {products}; opt -keepdc -fast; {proof}"
        )
        return subprocess.run(
            ["yosys", "-q", "-p", script], cwd=folder, capture_output=True, text=True, check=False
        )


class ProofCase(unittest.TestCase):
    def assert_holds(self, *arguments, **parameters):
        result = prove(*arguments, **parameters)
        self.assertEqual(result.returncode, 0, result.stderr)

    def assert_refuted(self, *arguments, **parameters):
        self.assertIn("proof did fail", prove(*arguments, **parameters).stderr)


class Proofs(ProofCase):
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


def extreme_gate(level, fraction, shift, is_equality, cuts):
    """With the largest constants that a design can give it."""
    most = 2 ** (level + fraction - 2)
    return {
        "LEVEL": level,
        "FRACTION": fraction,
        "SHIFT": shift,
        "IS_EQUALITY": is_equality,
        "GATE_CUT": int(cuts > 0),
        "SUM_CUT": int(cuts > 1),
        "LACK": shift + 4,
        "CLIP": 2 ** (shift + 1) - 1 if shift else 2,
        "NU": most if shift else 0,
    } | dict.fromkeys(("BETA", "ALPHA", "DROP"), most)


def narrowest_node(span, leak, cost, price_shift):
    """With no more bits in its sum than a datapath gives it."""
    leaked = 2 ** max(span, (leak - 1).bit_length())
    left, right = max(-price_shift, 0), max(price_shift, 0)
    drift = (leaked - 1 - (-(2 ** (cost - 1)) << left >> right)).bit_length() + 1
    names = ("SPAN", "LEAK", "COST", "SHIFT_LEFT", "SHIFT_RIGHT", "DRIFT", "TOTAL")
    return dict(zip(names, (span, leak, cost, left, right, drift, drift + 2), strict=True))


class LeanProofs(ProofCase):
    def holds(self, top, **parameters):
        self.assert_holds(top, AFTER_THREE_CLOCKS, products="", **parameters)

    def fails(self, top, *fault, **parameters):
        self.assert_refuted(top, AFTER_THREE_CLOCKS, fault, products="", **parameters)

    def test_a_gate_follows_the_equations_and_never_wraps(self):
        for gate in (
            extreme_gate(8, 5, 0, 0, 2) | {"W0": 0},
            extreme_gate(4, 1, 0, 1, 0) | {"W0": 30},
            extreme_gate(8, 5, 28, 1, 2) | {"W0": 64},
            extreme_gate(7, 4, 0, 0, 1) | {"BETA": 0},
        ):
            self.holds("prove_lean_gate", **gate)
        self.fails("prove_lean_gate", "soac_lean_gate.v", "{MEMORY{1'b1}}", "{MEMORY{1'b0}}")
        self.fails("prove_lean_gate", "soac_lean_gate.v", "WIDE = MEMORY + 2", "WIDE = MEMORY + 1")

    def test_a_node_follows_the_equations_and_never_wraps(self):
        for node in (
            narrowest_node(1, 384, 2, -8),
            narrowest_node(12, 1, 16, 3) | {"IS_FLIPPED": 1, "GATE_CUT": 1},
            narrowest_node(4, 16, 8, 12) | {"SUM_CUT": 1, "GATE_CUT": 1},
        ):
            self.holds("prove_lean_node", **node)
        self.fails("prove_lean_node", "soac_lean_node.v", ">>> PRICE_SHIFT", "/ 2 ** PRICE_SHIFT")
        self.fails("prove_lean_node", "soac_saturate.v", "fits ? in", "1'b1 ? in")

    def test_the_small_cells_equal_plain_arithmetic(self):
        for bits, inputs, copies in ((2, 1, 1), (4, 13, 4)):
            self.holds("prove_lean_parts", BITS=bits, INPUTS=inputs, COPIES=copies)
        for fault in (
            ("soac_lean_exceeds.v", "LIMIT < 0", "LIMIT <= 0"),
            ("soac_lean_count.v", "a[0] && b[0]", "1'b0"),
            ("soac_lean_add.v", "IS_SIGNED != 0", "1'b0"),
            ("soac_lean_cheapest.v", ") < $signed(", ") <= $signed("),
        ):
            self.fails("prove_lean_parts", *fault, BITS=3)
