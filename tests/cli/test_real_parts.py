"""A user's op-amp, parts that can be bought, and the files of a board."""

import csv
import re

from harness import CliCase, cover_model

MODEL = """Minimize
 3 a + b + c
Subject To
 need: 2 a + b + c >= 2
 one: a + c = 1
Binary
 a b c
End
"""
# Made up, in PSpice's dialect: 4 MHz, 20 uV, 1 nA, 2 mA, and an output that stops 1.5 V short.
OPAMP = """* AMP1 macromodel
.SUBCKT AMP1/XY 1 2 99 50 28
.PARAM GM=1M
VOS 3 1 20U
IB 2 0 1N
IQ 99 50 2M
G1 0 9 VALUE={LIMIT(GM*V(3,2),-1,1)}
RP 9 0 RQUIET 1G
CP 9 0 39.8P
VH 99 10 2.1
VL 11 50 2.1
DH 9 10 DX
DL 11 9 DX
E1 22 0 9 0 1
RO 22 28 1
.MODEL DX D(IS=1E-14)
.MODEL RQUIET RES(T_ABS=-273.15)
.ENDS
.END
"""
TWO_MORE_POLES = (
    "G2 0 12 9 0 1U\nR2 12 0 1MEG\nC2 12 0 200F\n"
    "G3 0 13 12 0 1U\nR3 13 0 1MEG\nC3 13 0 200F\nE1 22 0 13 0 1"
)
E24 = "10 11 12 13 15 16 18 20 22 24 27 30 33 36 39 43 47 51 56 62 68 75 82 91".split()
COMPONENT = ("--level", "component")


def board_of(kicad):
    """Each part's value, and the net at each of its pins."""
    parts = re.findall(r'\(comp \(ref "(\w+)"\) \(value "([^"]*)"', kicad)
    board = {reference: (value, {}) for reference, value in parts}
    for net in kicad.split("(net (code")[1:]:
        name = re.findall(r'\(name "(\w+)"', net)[0]
        for reference, pin in re.findall(r'\(ref "(\w+)"\) \(pin "(\d)"', net):
            board[reference][1][int(pin)] = name.replace("GND", "0")
    return board


def spice_of(reference, value, pin, starts):
    """A part of the board as SPICE, knowing only what the manual says of its pins."""
    amount = value.split()[0].replace("M", "meg")
    ports = " ".join(pin[number] for number in sorted(pin))
    if value == "opamp":
        return f"X{reference} {pin[3]} {pin[2]} {pin[6]} {pin[7]} {pin[4]} soac_opamp"
    if value.startswith("comparator"):
        return f"X{reference} {ports} soac_comparator params: gain={value.split()[-1]}"
    if value == "multiplier":
        return f"X{reference} {ports} soac_multiplier"
    if value == "diode":
        return f"{reference} {pin[2]} {pin[1]} soac_diode"
    if value == "transistor_pair":
        return f"Qa {pin[6]} {pin[2]} {pin[1]} soac_npn\nQb {pin[3]} {pin[5]} {pin[4]} soac_npn"
    if reference[0] == "C":
        return f"{reference} {ports} {amount} ic={starts[pin[1]]}"
    return f"{reference} {ports} {amount}" if reference[0] == "R" else ""


class RealParts(CliCase):
    def setUp(self):
        super().setUp()
        self.small = (self.write("small.lp", MODEL), "--no-presolve", *self.untuned)

    def own(self, sound="", faulty=""):
        self.assertIn(sound, OPAMP)
        return "--spice-lib", self.write("amp.lib", OPAMP.replace(sound, faulty))

    def faults(self, *options):
        cells = self.result("characterize", "-o", "cells", *COMPONENT, *options, code=1)
        return cells["opamp"]["faults"]

    def test_a_makers_opamp_is_measured_and_sets_the_headroom_and_the_power(self):
        level = (*COMPONENT, "--supply", 12, *self.own())
        cells = self.result("characterize", "-o", "cells", *level)
        sheet = {"bandwidth": 4e6, "offset": 2e-5, "bias_current": 1e-9, "supply_current": 2e-3}
        for name, value in (sheet | {"dropout": 1.5, "headroom": 2.4}).items():
            self.assertAlmostEqual(cells["opamp"][name] / value, 1, delta=0.05, msg=name)
        self.assertEqual(len(cells["curves"]), 18)
        self.assertIn("x, volts", self.read("cells/report.html"))
        self.soac("compile", *self.small, "-o", "board", "--only", "netlist", *level)
        swing = self.read_json("board/manifest.json")["spice"]["swing"]
        self.assertAlmostEqual(swing, 12 - cells["opamp"]["headroom"])
        opamps = next(csv.DictReader(self.read("board/bom.csv").splitlines()))
        watts = float(opamps["estimated_watts"]) / int(opamps["count"])
        self.assertAlmostEqual(watts, 24 * 2e-3, delta=1e-3)

    def test_a_stand_in_has_the_figures_of_its_part(self):
        level = (*COMPONENT, "--supply", 12, *self.own("20U\nIB 2 0 1N", "-2M\nIB 2 0 400N"))
        self.soac("compile", *self.small, "-o", "board", "--only", "netlist", *level, "--stand-in")
        netlist = self.read("board/circuit.cir")
        cells = netlist[netlist.index("* A STAND-IN") : netlist.index("* End of --spice-lib")]
        self.write("stand_in.lib", f".model soac_diode d(is=1e-14)\n{cells}")
        limits = ("--samples", 1, "--steps", 1, "--target", 3)
        study = ("tolerance", *self.small, "-o", "study", *limits)
        part = self.result(*study, *level, "--stand-in")["opamp"]
        again = self.result(*study, "--supply", 12, "--spice-lib", "stand_in.lib")["opamp"]
        self.assertTrue(part["stand_in"] and not again["stand_in"])
        self.assertAlmostEqual(part["offset"], -2e-3, delta=1e-4)
        for name in "bandwidth", "offset", "bias_current", "supply_current", "dropout":
            self.assertAlmostEqual(again[name] / part[name], 1, delta=0.1, msg=name)

    def test_a_bipolar_model_gets_a_base_resistance_unless_it_has_one(self):
        models = ".MODEL QA NPN(BF=50)\n.MODEL QB PNP(RB=20)\n.MODEL QC AKO:QB PNP(BF=9)\n.ENDS"
        level = (*COMPONENT, "--supply", 12, *self.own(".ENDS", models))
        self.soac("compile", *self.small, "-o", "board", "--only", "netlist", *level)
        netlist = self.read("board/circuit.cir").upper()
        ohms = re.findall(r"^\.MODEL (\w+) .*RB=(\d+)", netlist, re.MULTILINE)
        self.assertEqual(ohms, [("QA", "1"), ("QB", "20"), ("QC", "20")])

    def test_a_faulty_part_gets_no_stand_in(self):
        own = (*self.own("IQ 99 50 2M", "RQ 99 50 1"), "--stand-in")
        cells = self.result("characterize", "-o", "cells", *COMPONENT, *own, code=1)
        self.assertFalse(cells["opamp"]["stand_in"])

    def test_each_fault_of_an_opamp_is_named(self):
        unstable = self.faults(*self.own("E1 22 0 9 0 1", TWO_MORE_POLES))
        self.assertEqual(list(unstable), ["oscillation"])
        self.assertRegex(unstable["oscillation"], r"follower.* at [01]\.\d+ MHz")
        self.assertIn("The op-amp oscillates", self.read("cells/report.html"))
        shorted = self.faults(*self.own("IQ 99 50 2M", "RQ 99 50 1"))
        self.assertIn("draws 10 A", shorted["supply_current"])
        swapped = ("--opamp", "AMP1/XY:minus,plus,vcc,vee,out")
        self.assertEqual(list(self.faults(*self.own(), *swapped)), ["gain"])
        self.assertEqual(list(self.faults(*self.own(), "--headroom", 1)), ["headroom"])

    def test_a_faulty_opamp_fails_a_study_whose_signals_do_not_show_it(self):
        own = self.own("IQ 99 50 2M", "RQ 99 50 1")
        limits = ("--samples", 8, "--steps", 20, "--target", 3)
        out, _ = self.soac("tolerance", *self.small, "-o", "study", *limits, *own, code=1)
        self.assertIn("FAIL  the op-amp shorts its supplies", out)

    def test_tolerance_models_the_opamp_and_the_series_as_ngspice_does(self):
        limits = ("--samples", 8, "--steps", 20, "--target", 3, "--ideal", "--confirm", 1)
        parts = (*self.own("20U\nIB 2 0 1N", "2M\nIB 2 0 400N"), "--series", "E24", "--supply", 9)
        study = self.result("tolerance", *self.small, "-o", "study", *limits, *parts)
        self.assertEqual(set(study["alone"]), {"bandwidth", "rounding", "own_opamp"})
        self.assertEqual(study["imperfections"]["bandwidth"], study["opamp"]["bandwidth"])
        self.assertTrue(study["confirmations"][0]["agrees"])

    def test_the_integrators_start_where_they_should_despite_the_opamps_offset(self):
        limits = ("--samples", 4, "--steps", 20, "--target", 3, "--ideal", "--confirm", 1)
        parts = (*self.own("20U", "300U"), "--supply", 4, "--stand-in")
        study = self.result("tolerance", *self.small, "-o", "study", *limits, *parts)
        self.assertLess(study["confirmations"][0]["voltage_error"], 0.01)

    def test_a_command_in_an_included_file_is_not_run(self):
        self.write("inner.lib", ".lib fast\n.control\nshell touch ran\n.endc\n.endl\n")
        self.write("outer.lib", ".lib inner.lib fast\n")
        own = self.own(".END\n", ".include outer.lib\n")
        for command in ("characterize",), ("compile", *self.small), ("tolerance", *self.small):
            _, message = self.soac(*command, "-o", "out", *COMPONENT, *own, code=2)
            self.assertIn("inner.lib:2: .control is not allowed", message)
            self.assertFalse(self.exists("ran") or self.exists("out"))

    def test_the_kicad_netlist_is_the_simulated_circuit_in_parts_that_can_be_bought(self):
        parts = (*COMPONENT, "--memory", "capacitor", "--series", "E24", "--only", "netlist")
        self.soac("compile", *self.small, "-o", "board", *parts)
        board = board_of(self.read("board/board.net"))
        listed = {}
        for row in csv.DictReader(self.read("board/parts.csv").splitlines()):
            self.assertEqual(len(row["designators"].split()), int(row["quantity"]))
            listed |= dict.fromkeys(row["designators"].split(), row["label"])
            if row["unit"] in ("ohm", "F"):
                self.assertIn(
                    f"{float(row['value']):e}"[:5].replace(".", ""), [f"{v}00" for v in E24]
                )
                self.assertTrue(1e-11 <= float(row["value"]) <= 1e7)
        self.assertEqual(listed | {"J1": "supplies"}, {name: board[name][0] for name in board})
        self.assertNotIn("memristor", listed.values())

        netlist = self.read("board/circuit.cir")
        self.assertIn("_tee", netlist)
        head = netlist[: netlist.index("\n* The objective gate")]
        stages = netlist[len(head) : netlist.index("\n.options")]
        starts = dict(re.findall(r"(?m)^X(\w+) .*\n\+.* start=(\S+)", stages))
        rebuilt = "\n".join(spice_of(name, *board[name], starts) for name in board)
        ending = "\n.options method=gear gmin=1e-15 vntol=1e-2 abstol=1e-6 chgtol=1e-8\n"
        ending += ".tran 2e-5 3e-3 0 2e-5 uic\n"
        ending += "".join(f".meas tran at_{net} find v({net}) at=3e-3\n" for net in starts)
        found = []
        for body in (stages, f"\n{rebuilt}"):
            self.write("run.cir", f"{head}{body}{ending}.end\n")
            printed = self.tool("ngspice", "-n", "-b", "run.cir")
            found.append(dict(re.findall(r"(?m)^at_(\w+)\s*=\s*(\S+)", printed)))
        self.assertEqual(len(found[0]), len(starts))
        for net, volts in found[0].items():
            self.assertAlmostEqual(float(found[1][net]), float(volts), delta=0.02, msg=net)

    def test_a_batch_run_is_long_enough_or_says_that_it_is_not(self):
        self.write("cover.lp", cover_model(150, 200))
        netlist = ("--only", "netlist", "--no-presolve", *self.untuned, *COMPONENT)
        self.soac("compile", "cover.lp", "-o", "cover", *netlist)
        spice = self.read_json("cover/manifest.json")["spice"]
        self.assertTrue(spice["batch_is_enough"] and spice["batch_steps"] >= 10)
        stop = re.findall(r"(?m)^\.tran \S+ (\S+)", self.read("cover/circuit.cir"))[0]
        self.assertAlmostEqual(float(stop), spice["batch_steps"] * spice["tau"])
        self.write("odd.lp", MODEL.replace("need: 2 a + b + c >= 2", "p: a + b = 1\n q: b + c = 1"))
        _, notes = self.soac("compile", "odd.lp", "-o", "odd", *netlist)
        self.assertIn("too short to find a solution", notes)
        self.assertIn("TOO SHORT", self.read("odd/circuit.cir"))
        self.assertNotIn(".save", self.read("odd/circuit.cir"))

    def test_part_options_that_cannot_hold_are_refused(self):
        for command, cause in [
            (("compile", "--series", "E96"), "--series needs --level component"),
            (("compile", *COMPONENT, "--opamp", "A"), "--opamp needs --spice-lib"),
            (("compile", *COMPONENT, "--stand-in"), "--stand-in needs --spice-lib"),
            (("compile", "--level", "transistor", "--series", "E96"), "has no use for --series"),
            (("compile", *COMPONENT, "--headroom", 4.8), "leaves less than 0.5 V"),
            (("tolerance", *self.own(), "--bandwidth", 1e6), "follows from the op-amp"),
            (("tolerance", "--memory=capacitor", "--memristor-spread=0.1"), "needs --memory"),
        ]:
            _, message = self.soac(command[0], *self.small, "-o", "out", *command[1:], code=2)
            self.assertIn(cause, message)
