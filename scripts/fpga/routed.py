"""Turns a routed hx8k design back into Verilog, and solves a model through its UART in Icarus.

Usage: scripts/fpga/routed.py SOAC FOLDER, where FOLDER is from `soac fpga --board hx8k`.
"""

import json
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

MODEL = """Minimize
 2 a + 3 b + 4 c + 5 d + 6 e
Subject To
 r1: a + c + d >= 1
 r2: b + c + e >= 1
 r3: 2 a + 3 d + 4 e >= 5
Binary
 a b c d e
End
"""
OPTIMUM = 8
END, WAIT_FOR_ANSWER, WAIT_UNTIL_IDLE, FINISH = 0xC0, 0x100, 0x101, 0x102


def run(folder: Path, *command: object) -> str:
    words = list(map(str, command))
    return subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def request(offset: int, words: list[int], to_read: int = 0) -> list[int]:
    body = bytes([0, to_read]) + (offset // 4).to_bytes(3, "little")
    body += struct.pack(f"<{len(words)}I", *words)
    body += struct.pack("<I", zlib.crc32(body))
    escaped = body.replace(b"\xdb", b"\xdb\xdd").replace(b"\xc0", b"\xdb\xdc")
    return [*escaped, END, WAIT_FOR_ANSWER]


def script(header: str) -> tuple[list[int], int]:
    """Loads, starts and reads back. Also returns the shift of a cost."""
    pattern = r"#define SOAC_(\w+)(?:\(\w+\))? +\(?(0x[0-9a-f]+|\d+)"
    reg = {name: int(value, 0) for name, value in re.findall(pattern, header)}
    writes = [(int(a, 0), int(v, 0)) for a, v in re.findall(r"\{(0x\w+), (0x\w+)\}", header)]
    writes += [(reg["DEADLINE"], 200 * reg["CYCLES_PER_STEP"])]
    writes += [(reg["TARGET"], OPTIMUM << reg["COST_SHIFT"]), (reg["COMMAND"], reg["COLD"])]
    bursts: list[tuple[int, list[int]]] = []
    for offset, value in writes:
        if not bursts or offset != bursts[-1][0] + 4 * len(bursts[-1][1]):
            bursts.append((offset, []))
        bursts[-1][1].append(value)
    steps = [step for offset, words in bursts for step in request(offset, words)]
    steps += [WAIT_UNTIL_IDLE, *request(reg["BEST"], [], 1), *request(reg["SOLUTION"], [], 1)]
    return [*steps, FINISH], reg["COST_SHIFT"]


def without_pll(netlist: str) -> str:
    pll = re.search(r"SB_PLL40_CORE #\(.*?\n\);", netlist, re.DOTALL)
    assert pll
    pin = dict(re.findall(r"\.(\w+)\(([^)]*)\)", pll[0]))
    wires = f"assign {pin['PLLOUTGLOBAL']} = {pin['REFERENCECLK']};\nassign {pin['LOCK']} = 1;"
    return netlist.replace(pll[0], wires)


def answers(log: str) -> list[bytes]:
    """What each frame read, having checked its CRC and its status."""
    heard = bytes.fromhex("".join(re.findall(r"^heard (\S+)", log, re.MULTILINE)))
    frames = heard.split(b"\xc0")[:-1]
    frames = [f.replace(b"\xdb\xdc", b"\xc0").replace(b"\xdb\xdd", b"\xdb") for f in frames]
    if any(f[-5:] != struct.pack("<BI", 0, zlib.crc32(f[:-4])) for f in frames):
        sys.exit("an answer was damaged, or told of a refusal")
    return [frame[5:-5] for frame in frames]


def simulate(work: Path, steps: list[int]) -> str:
    """This takes minutes, so it tells of each answer."""
    log = ""
    with subprocess.Popen(["vvp", "chip.vvp"], cwd=work, stdout=subprocess.PIPE, text=True) as vvp:
        for line in vvp.stdout or ():
            log += line
            if line == "heard c0\n":
                print(f"answer {log.count(line)} of {steps.count(WAIT_FOR_ANSWER)}", flush=True)
    if vvp.returncode != 0:
        sys.exit(log[-300:])
    return log


def solve(soac: Path, chip: Path, work: Path) -> None:
    (work / "small.lp").write_text(MODEL)
    run(work, soac, "compile", "small.lp", "--board=hx8k", "--arch=stream", "-q", "-o", ".")
    built, small = (json.loads((f / "manifest.json").read_text())["verilog"] for f in (chip, work))
    if built.get("capacity") != small["capacity"]:
        sys.exit("that design's capacity is not the usual one of a small stream")
    steps, shift = script((work / "soac_regs.h").read_text())
    (work / "frames.hex").write_text("".join(f"{step:x}\n" for step in steps))

    pins = chip / "board/pins.pcf"
    netlist = run(work, "icebox_vlog", "-s", "-d", "ct256", "-p", pins, chip / "soac.asc")
    (work / "chip.v").write_text(without_pll(netlist))
    cells = Path(shutil.which("yosys") or "").resolve().parents[1] / "share/yosys/ice40/cells_sim.v"
    clocks = (chip / "board/clock.v").read_text().split()[-1]
    bench = Path(__file__).resolve().with_name("routed_tb.v")
    options = ("-DNO_ICE40_DEFAULT_ASSIGNMENTS", f"-Prouted_tb.CLOCKS_PER_BIT={clocks}")
    run(work, "iverilog", *options, "-s", "routed_tb", "-o", "chip.vvp", bench, "chip.v", cells)
    *_, cost, bits = (int.from_bytes(a, "little") for a in answers(simulate(work, steps)))

    values = "".join(f"{name} {bits >> node & 1}\n" for node, name in enumerate("abcde"))
    (work / "small.sol").write_text(f"=obj= {cost >> shift}\n{values}")
    print(run(work, soac, "check", "small.lp", "small.sol"), end="")
    if cost >> shift != OPTIMUM:
        sys.exit(f"that is not the optimum, {OPTIMUM}")
    print("The routed design found the optimum through its UART.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        solve(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(scratch))
