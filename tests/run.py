"""Runs cmocka programs and unittest files side by side, and adds up their results.

Usage, from the repository root: tests/run.py TEST...
"""

import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

HUNG_SECONDS = 900


@dataclass
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def __str__(self) -> str:
        skipped = f", {self.skipped} skipped" if self.skipped else ""
        return f"{self.passed} passed, {self.failed} failed{skipped}"


def tally_cmocka(output: str) -> Tally:
    begun, passed, skipped = (
        len(set(re.findall(rf"\[ *{mark} *\] (\w+)$", output, re.MULTILINE)))
        for mark in ("RUN", "OK", "SKIPPED")
    )
    return Tally(passed, begun - passed - skipped, skipped)


def tally_unittest(output: str) -> Tally:
    summary = re.search(r"^Ran (\d+) tests? in .*\n\n(.*)", output, re.MULTILINE)
    if not summary:
        return Tally()
    counts = {name: int(count) for name, count in re.findall(r"(\w+)=(\d+)", summary[2])}
    failed = counts.get("failures", 0) + counts.get("errors", 0)
    skipped = counts.get("skipped", 0)
    return Tally(max(int(summary[1]) - failed - skipped, 0), failed, skipped)


def run(test: str) -> Tally:
    is_python = test.endswith(".py")
    folder, name = os.path.split(test)
    command = [sys.executable, "-B", "-m", "unittest", "discover", folder, name]
    began = time.monotonic()
    result = subprocess.run(
        ["timeout", str(HUNG_SECONDS), *(command if is_python else [test])],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    tally = (tally_unittest if is_python else tally_cmocka)(result.stdout)
    # A crash, a sanitizer's report at exit and a file without tests are failures too.
    if result.returncode != 0 or tally == Tally():
        tally.failed = max(tally.failed, 1)
    details = result.stdout if tally.failed else ""
    print(f"{details}{test} ({time.monotonic() - began:.0f} s): {tally}\n", end="", flush=True)
    return tally


def main() -> int:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as workers:
        tallies = list(workers.map(run, sys.argv[1:]))
    total = Tally(
        sum(tally.passed for tally in tallies),
        sum(tally.failed for tally in tallies),
        sum(tally.skipped for tally in tallies),
    )
    print(total)
    return 1 if total.failed or not total.passed else 0


if __name__ == "__main__":
    sys.exit(main())
