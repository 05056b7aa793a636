"""The benchmark of families, without HiGHS so that no peer need be installed."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

from test_bench import SOAC, script

FLAGS = ("--soac", SOAC, "--timer", Path(SOAC).with_name("family_times"), "--no-highs")


class Families(unittest.TestCase):
    def setUp(self):
        self.family = Path(self.enterContext(tempfile.TemporaryDirectory())) / "small"
        (self.family / "judge").mkdir(parents=True)
        (self.family / "params.json").write_text('{"circuit": "lean", "parameters": {}}')
        for name, worth in (("a", 5), ("b", 6), ("c", 9)):
            (self.family / f"judge/{name}.lp").write_text(
                f"max\n {worth} x + 4 y + 3 z\nst\n x + y + z <= 2\nbinary\n x y z\nend\n"
            )

    def bench(self, table):
        (self.family / "best.tsv").write_text(table)
        out = self.family / "out"
        flags = ("--deadline", 1e-5, "--cap", 0.5, "--out", out)
        printed = script("families.py", self.family, *FLAGS, *flags)
        return printed, json.loads((out / "results.json").read_text())["families"][0]

    def test_only_a_run_that_meets_its_target_has_a_time(self):
        printed, result = self.bench("a\t9\nb\t10.05\nc\t14\n")
        self.assertIn("| small | 3 | 3 | 3 | 2 | 1 | best.tsv |", printed)
        for runner in ("machine", "solve", "kernel"):
            times = [row["seconds"][runner] for row in result["models"]]
            self.assertEqual([seconds is not None for seconds in times], [True, True, False])
            self.assertEqual(result["median_seconds"][runner], max(times[:2]))

    def test_a_table_must_cover_the_family(self):
        with self.assertRaises(subprocess.CalledProcessError) as raised:
            self.bench("a\t9\n")
        self.assertRegex(raised.exception.stderr, "has no value for .*b.lp\n$")
