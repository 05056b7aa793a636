"""The real PuLP and Pyomo, which `make modelling-tools` installs, with soac as their solver."""

import re
import subprocess
from pathlib import Path

from harness import AMPLE_SECONDS, ROOT, SOAC, CliCase

PYTHON = Path(SOAC).parent / "modelling/bin/python"

# Maximises 7 + 2 v0 + 3 v1 for a binary v0 and an integer v1, with 1 + v0 + 2 v1 <= 7.
NL = (ROOT / "tests/format/samples/workshop.nl").read_text()


class Modelling(CliCase):
    def python(self, *arguments):
        (self.mocks / "soac").unlink(missing_ok=True)
        (self.mocks / "soac").symlink_to(SOAC)
        # PuLP splits its command at blanks, and keeps its files after an error.
        work = self.mocks / "work"
        work.mkdir(exist_ok=True)
        done = subprocess.run(
            [PYTHON, "-B", *arguments],
            cwd=work,
            env=self.environment | {"TMPDIR": str(work)},
            capture_output=True,
            text=True,
            timeout=AMPLE_SECONDS,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_pulp(self):
        self.python(ROOT / "tests/modelling/pulp_cases.py")

    def test_pyomo(self):
        self.python(ROOT / "tests/modelling/pyomo_cases.py")

    def test_the_manuals_examples_print_what_they_say(self):
        manual = (ROOT / "docs/modelling.md").read_text()
        examples = re.findall(r"```python\n(.*?  # (.*?)\n)```", manual, re.DOTALL)
        self.assertEqual(len(examples), 2)
        for code, printed in examples:
            self.assertEqual(self.python("-c", code).splitlines()[-1], printed)

    def test_an_nl_file_keeps_its_constants(self):
        result = self.result("solve", self.write("m.nl", NL), "--steps", 500, "--threads", 1)
        self.assertEqual((result["sense"], result["objective"]), ("max", 16))

    def test_every_cut_of_an_nl_file_is_refused(self):
        lines = NL.splitlines(keepends=True)
        for count in range(1, len(lines)):
            result = self.result("info", self.write("m.nl", "".join(lines[:count])), code=2)
            self.assertRegex(result["error"], rf"^m.nl:{count}: ")

    def test_a_bad_nl_file_is_refused_by_cause(self):
        for old, new, message in (
            ("g3", "b3", "binary"),
            ("n7", "o2", "non-linear"),
            (" 2 1 1", " 2 1 2", "several objectives"),
            ("1 3\n", "2 3\n", "below 2"),
            ("x0", "S0 0 sosno", "special ordered sets"),
            ("x0", "L0", "no part of a linear model"),
        ):
            model = self.write("m.nl", NL.replace(old, new))
            self.assertIn(message, self.result("info", model, code=2)["error"])
