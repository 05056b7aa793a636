"""The library tunes a family, compiles its machine, and runs new models on the simulated board."""

import ctypes
from pathlib import Path

from board_rig import BoardCase, Variant
from harness import SOAC

OK, BAD_INPUT = range(2)
DEADLINE = 2e-5


class LibraryBoard(BoardCase):
    def setUp(self):
        super().setUp()
        self.library = ctypes.CDLL(str(Path(SOAC).parent / "lib/libsoac.so.0"))
        self.library.soac_new.restype = ctypes.c_void_p
        self.library.soac_objective.restype = self.library.soac_value.restype = ctypes.c_double
        self.handle = ctypes.c_void_p(self.library.soac_new())
        self.addCleanup(self.call, "free")

    def call(self, name, *arguments):
        return getattr(self.library, f"soac_{name}")(self.handle, *arguments)

    def path(self, name):
        return bytes(self.folder / name)

    def tune(self, circuit=b"lean", output="family.json"):
        names = [self.write(f"{seed}.lp", Variant(seed).text()) for seed in range(3)]
        paths = (ctypes.c_char_p * len(names))(*map(self.path, names))
        return self.call("tune_family", len(names), paths, circuit, b"ulx3s", self.path(output))

    def test_from_a_family_to_answers(self):
        self.call("set", b"time", ctypes.c_double(0.5))
        self.call("set", b"deadline", ctypes.c_double(DEADLINE))
        self.assertEqual(self.tune(), OK)
        self.call("set", b"time", ctypes.c_double(float("nan")))
        self.assertEqual(self.call("read", self.path("0.lp")), OK)
        self.assertEqual(self.call("compile", self.path("chip"), self.path("family.json")), OK)
        self.assertEqual(self.read_json("chip/manifest.json")["verilog"]["arch"], "lean")

        self.untuned = ("--params", "family.json")
        port = self.serve()
        self.assertEqual(self.call("open_board", port.encode(), self.path("family.json")), OK)
        for variant in map(Variant, (10, 11)):
            self.assertEqual(self.call("read", self.path(self.write("new.lp", variant.text()))), OK)
            self.assertEqual(self.call("run_board"), OK)
            bits = [self.call("value", at) for at in range(len(variant.values))]
            self.assertEqual(self.call("objective"), variant.value_of(bits))
            options = (*self.untuned, "--engine=fixed", "--deadline", DEADLINE)
            self.assertEqual(
                self.call("objective"), self.result("sim", "new.lp", *options)["objective"]
            )
        self.call("add_variable", None, *map(ctypes.c_double, (1, 0, 1)), 1)
        self.assertEqual(self.call("run_board"), BAD_INPUT)
        self.call("close_board")
        self.stop_serving()

    def test_refusals(self):
        self.assertEqual(self.tune(circuit=b"thin"), BAD_INPUT)
        self.assertEqual(self.tune(output="1.lp"), BAD_INPUT)
        self.assertEqual(self.read("1.lp"), Variant(1).text())
        self.assertNotEqual(self.call("open_board", self.path("no port"), None), OK)
        self.assertEqual(self.call("run_board"), BAD_INPUT)
