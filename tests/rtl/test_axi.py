"""The AXI4-Lite slave and the generated header, under cocotb and cocotbext-axi in Icarus."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
SOAC = os.environ.get("SOAC", str(HERE.parents[1] / "build/soac"))
VENV = Path(os.environ.get("SOAC_COCOTB", HERE.parents[1] / "build/cocotb"))
MODEL = """Minimize
 2 a + 3 b + 4 c + 5 d + 6 e
Subject To
 r1: a + c + d >= 1
 r2: b + c + e >= 1
 r3: 2 a + 3 d + 4 e >= 4
Binary
 a b c d e
End
"""
USES_HEADER = (
    '#include "soac_regs.h"\nint main(void) { return soac_load[0].offset != SOAC_COMMAND; }\n'
)


class Axi(unittest.TestCase):
    def tool(self, *command, **environment):
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            timeout=600,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout.strip()

    def check(self, *machine):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in (("m.lp", MODEL), ("p.json", "{}"), ("main.c", USES_HEADER)):
            (self.folder / name).write_text(text)
        options = ("m.lp", "--no-presolve", "--params=p.json", *machine)
        self.tool(SOAC, "compile", *options, "-o", ".")
        fixed = self.tool(SOAC, "sim", *options, "--engine=fixed", "--steps=2000", "--json")
        (self.folder / "fixed.json").write_text(fixed)
        self.tool("gcc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "main.c")
        self.tool("./a.out")
        self.tool("iverilog", "-o", "top.vvp", "-y", "rtl", "rtl/soac_top.v")

        config = str(VENV / "bin/cocotb-config")
        log = self.tool(
            *("vvp", "-M", self.tool(config, "--lib-dir"), "-m", "libcocotbvpi_icarus", "top.vvp"),
            MODULE="axi_cases",
            TOPLEVEL="soac_top",
            COCOTB_LOG_LEVEL="WARNING",
            LIBPYTHON_LOC=self.tool(config, "--libpython"),
            VIRTUAL_ENV=str(VENV),
            PYTHONPATH=str(HERE),
            PYTHONDONTWRITEBYTECODE="1",
        )
        print(log, file=sys.stderr)
        cases = ElementTree.parse(self.folder / "results.xml").findall(".//testcase")
        self.assertEqual([len(case) for case in cases], [0, 0, 0], "a case failed or was skipped")

    def test_the_parallel_machine(self):
        self.check("--arch=parallel")

    def test_the_stream(self):
        self.check("--arch=stream", "--lanes=2")
