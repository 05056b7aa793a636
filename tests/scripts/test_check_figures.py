import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = ROOT / "scripts/figures/check_figures.py"
SOAC = os.environ.get("SOAC", str(ROOT / "build/soac"))
PAGE = (ROOT / "docs/walkthroughs.md").read_text()


def check(page, *names, soac=SOAC):
    """With `page` as the walk-throughs, and no benchmark models."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "walkthroughs.md").write_text(page)
        options = ["--docs", folder, "--instances", folder]
        command = [sys.executable, "-B", SCRIPT, soac, *names, *options]
        done = subprocess.run(command, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


class FiguresTest(unittest.TestCase):
    def test_a_true_figure_holds_however_it_is_wrapped_and_an_absent_model_is_named(self):
        page = PAGE.replace(" rows and ", " rows\nand ")
        code, said = check(page, "large_model_size", "p0033_studies")
        self.assertEqual(code, 0, said)
        self.assertRegex(said, r"holds +large_model_size")
        self.assertRegex(said, r"skipped +p0033_studies.*\n.*small/p0033")

    def test_a_wrong_value_or_command_fails_and_the_right_one_is_printed(self):
        rows = re.findall(r"[\d,]+ rows", PAGE)[0]
        for true, false in [(rows, "7 rows"), (rows, f"1,{rows}"), ("--size 1e5", "--size 1e4")]:
            code, said = check(PAGE.replace(true, false), "large_model_size")
            self.assertEqual(code, 1, false)
            self.assertRegex(said, rf"DRIFTED +large_model_size.*\n +measured: .*{true}")

    def test_a_command_that_fails_is_no_pass(self):
        code, said = check(PAGE, "large_model_size", soac=sys.executable)
        self.assertEqual(code, 1)
        self.assertRegex(said, r"FAILED +large_model_size.*\n.*exited with 2")

    def test_an_unknown_name_is_no_pass(self):
        code, said = check(PAGE, "absent")
        self.assertEqual(code, 2)
        self.assertIn("no figure is called absent", said)
