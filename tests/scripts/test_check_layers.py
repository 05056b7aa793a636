import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "check_layers.py"


def check(name, header):
    with tempfile.TemporaryDirectory() as root:
        source = Path(root, name)
        source.parent.mkdir(parents=True)
        source.write_text(f'#include <sys/types.h>\n#include "{header}"\n')
        return subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)


class LayersTest(unittest.TestCase):
    def test_a_home_may_include_itself_and_what_lies_below(self):
        for header in "digital/verilog/verilog.h", "circuit/design.h":
            self.assertEqual(check("digital/fixed/a.c", header).returncode, 0)

    def test_no_home_includes_another(self):
        for home, other in ("analog", "digital"), ("digital", "solver"), ("solver", "analog"):
            result = check(f"{home}/check/a.h", f"{other}/b.h")
            self.assertEqual(result.returncode, 1)
            self.assertIn(f"a.h:2: {home}/ must not include {other}/", result.stderr)

    def test_nothing_reaches_a_home_from_below_or_by_a_relative_path(self):
        self.assertEqual(check("circuit/a.h", "analog/b.h").returncode, 1)
        self.assertEqual(check("digital/a.h", "../analog/b.h").returncode, 1)
