"""Records what a released program stores and offers, for the tests beside this file.

Usage: tests/release/record.py PROGRAM TREE, where TREE is the release's source.
The recordings of a release are made once, by that release, and never edited.
"""

import json
import re
import shutil
import struct
import sys
import tempfile
import zlib
from pathlib import Path
from typing import Any

import surface
from surface import RELEASE, TUNED, Workplace

SAMPLE_VALUES = ("2", "1", "1e-6")
ID, COMMAND, STATUS, SEED, DEADLINE, FINGERPRINT, SOLUTION = 0, 16, 17, 18, 19, 26, 1 << 20


def store(name: str, value: Any) -> None:
    (RELEASE / name).write_text(json.dumps(value, indent=1) + "\n")


def spellings(place: Workplace, command: str) -> list[str]:
    """Each flag of a command in each of its spellings, with each choice or a value it takes."""
    found = []
    row = r"^  (?:(-\w), )?(--[\w-]+)(?: (\S+))?"
    for letter, flag, value in re.findall(row, place.succeed(f"{command} --help"), re.MULTILINE):
        if not value or value.islower():
            values = value.split("|")
        else:
            values = [next(v for v in SAMPLE_VALUES if place.accepts(f"{command} {flag} {v}"))]
        found += [f"{name} {v}".strip() for name in (flag, letter) if name for v in values]
    return found


def record_stored_files(place: Workplace) -> None:
    place.succeed("tune hike.lp --threads 1 -o params.json")
    place.succeed("solve hike.lp --threads 1 --steps 2000 -o best.sol --checkpoint search.ckpt")
    place.succeed(f"cosim {TUNED} --steps 100 -o report")
    for name in ("params.json", "best.sol", "search.ckpt", "report/report.json"):
        shutil.copy(place.folder / name, RELEASE)
    for machine, options in surface.MACHINES.items():
        place.succeed(f"compile {TUNED} {options} -o made")
        made = place.folder / "made"
        shutil.copytree(made / "tb", RELEASE / machine / "tb", dirs_exist_ok=True)
        shutil.copy(made / "manifest.json", RELEASE / machine)
        store(f"{machine}/registers.json", surface.register_header(place.read("made/soac_regs.h")))
        store(f"{machine}/top.json", surface.verilog_header(place.read("made/rtl/soac_top.v")))
    store("netlist.json", surface.netlist_elements(place.read("made/circuit.cir")))


def record_commands(place: Workplace) -> None:
    commands = re.findall(r"^  ([a-z]+)  ", place.succeed("--help"), re.MULTILINE)
    store("flags.json", {command: spellings(place, command) for command in commands})
    store("calls.json", {call: place.outcome(call) for call in surface.CALLS})
    written = {name: surface.members(json.loads(place.read(name))) for name in surface.WRITTEN}
    store("written.json", written)


def frame(address: int, reads: int = 0, writes: tuple[int, ...] = ()) -> bytes:
    body = struct.pack(f"<BI{len(writes)}I", 7, address << 8 | reads, *writes)
    body += struct.pack("<I", zlib.crc32(body))
    return b"\xc0" + body.replace(b"\xdb", b"\xdb\xdd").replace(b"\xc0", b"\xdb\xdc") + b"\xc0"


def record_board(place: Workplace) -> None:
    requests = {
        "read the identity": frame(ID, reads=6),
        "ignore a wrong CRC": frame(SEED, reads=1).replace(b"\x07", b"\x08", 1) + frame(ID, 1),
        "refuse a write to the identity": frame(ID, writes=(1,)),
        "refuse a read of nothing": frame(15 << 20, reads=1),
        "write the seed and the deadline": frame(SEED, writes=(12345, 3000)),
        "write the target": frame(DEADLINE + 1, writes=(0xFFFFFF80,)),
        "start cold": frame(COMMAND, writes=(1,)),
        "wait until idle": frame(STATUS, reads=1),
        "read the cycles and the best cost": frame(STATUS + 4, reads=3),
        "read the step's cycles and the fingerprint": frame(FINGERPRINT - 1, reads=2),
        "read the solution": frame(SOLUTION, reads=1),
        "write bytes that need escapes": frame(FINGERPRINT, writes=(0xC0DBDCDD,)),
        "read them back": frame(FINGERPRINT, reads=1),
    }
    exchanges = []
    with place.board() as served:
        ran = json.loads(place.succeed(f"{surface.BOARD_CALL} --port {served['port']}"))
        with surface.serial_port(served["port"]) as port:
            for purpose, request in requests.items():
                answer = surface.exchange(port, request)
                while purpose == "wait until idle" and answer[5] & 1:
                    answer = surface.exchange(port, request)
                exchanges.append({"to": purpose, "send": request.hex(), "answer": answer.hex()})
    members = {"serve": surface.members(served), "run": surface.members(ran)}
    store("board.json", members | {"exchanges": exchanges})


def record_cells(tree: Path) -> None:
    cells = [*sorted(tree.glob("rtl/*.v")), tree / "boards/soac_system.v"]
    headers = {str(f.relative_to(tree)): surface.verilog_header(f.read_text()) for f in cells}
    store("cells.json", headers)
    shutil.copy(tree / "include/soac.h", RELEASE)


def main() -> None:
    program, tree = (Path(argument).resolve() for argument in sys.argv[1:])
    for record in (record_stored_files, record_commands, record_board):
        with tempfile.TemporaryDirectory() as folder:
            record(Workplace(folder, str(program)))
    record_cells(tree)


if __name__ == "__main__":
    main()
