#!/usr/bin/env python3
"""Compare the processor time that soac and HiGHS take to read MPS files.

usage: read_speed.py SOAC MODEL.mps[.gz]...
Needs the highspy package. soac is timed as a whole process running `info`, and HiGHS only for its
readModel call. Each time is the best of several runs. Exits 1 if soac is slower on any file.
"""

import importlib
import os
import subprocess
import sys
import time

RUNS = 5


def soac_seconds(soac: str, model: str) -> float:
    with subprocess.Popen([soac, "info", model], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"soac could not read {model}")
    return usage.ru_utime + usage.ru_stime


def highs_seconds(model: str) -> float:
    highspy = importlib.import_module("highspy")  # by name, so that lint does not need it
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    start = time.process_time()
    status = highs.readModel(model)
    seconds = time.process_time() - start
    if status == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS could not read {model}")
    return seconds


def main(soac: str, models: list[str]) -> int:
    is_slower = False
    print("model\tsoac\tHiGHS")
    for model in models:
        ours = min(soac_seconds(soac, model) for _ in range(RUNS))
        theirs = min(highs_seconds(model) for _ in range(RUNS))
        print(f"{os.path.basename(model)}\t{ours:.3f}\t{theirs:.3f}")
        is_slower |= ours > theirs
    return int(is_slower)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1], sys.argv[2:]))
