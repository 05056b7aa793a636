"""How a release is observed. record.py stores what these see, and the tests see it again."""

import itertools
import json
import os
import re
import select
import shutil
import subprocess
import tempfile
import tty
import unittest
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
RELEASE = HERE / "0.1.0"
SOAC = os.environ.get("SOAC", str(ROOT / "build/soac"))
AMPLE_SECONDS = 300  # only ever reached by a hang
OPTIMUM = 21

TUNED = "hike.lp --params params.json --threads 1"
MACHINES = {"parallel": "--arch parallel", "stream": "--arch stream --lanes 2"}
INPUTS = {
    "heavy.sol": "tent 1\nstove 1\nrope 1\nlamp 1\nfuel 1\n",
    "impossible.lp": "Minimize\n x\nSubject To\n r: x + y >= 3\nBinary\n x y\nEnd\n",
    "cut.lp": "Minimize\n x\nSubject To\n r: x + y >=\n",
}
# Each is run with --json.
CALLS = [
    "--version",
    "info hike.lp",
    "check hike.lp best.sol",
    "check hike.lp heavy.sol",
    "solve hike.lp --steps 2000 --threads 1 --target 21 -o new.sol --save-params new.json",
    "solve hike.lp --steps 2000 --threads 1 --bound lp",
    "solve impossible.lp",
    "solve cut.lp",
    "solve absent.lp",
    "solve hike.lp --no-such-flag",
    "tune hike.lp --threads 1 -o tuned.json",
    f"compile {TUNED} -o chip",
    "compile impossible.lp -o nothing",
    f"sim {TUNED} --engine reference --steps 300 --target 15",
    f"sim {TUNED} --engine fixed --steps 300 --lanes 2 -o fixed.sol",
    f"sim {TUNED} --engine ngspice --steps 60 --level behavioral",
    f"cosim {TUNED} --steps 100 -o cosim",
    f"tolerance {TUNED} --samples 4 --steps 60 --target 15 -o tolerance",
    f"precision {TUNED} --samples 2 --steps 100 --target 15 -o precision",
    "characterize -o characterize",
    "fpga hike.lp --board ulx3s --estimate",
    "fpga hike.lp --board hx8k --estimate",
    "run hike.lp --port absent",
    "convert hike.lp hike.mps",
    "generate knapsack --size 5 -o sack.lp",
]
# The JSON files that those calls write.
WRITTEN = [
    "new.json",
    "tuned.json",
    "chip/manifest.json",
    "cosim/report.json",
    "tolerance/report.json",
    "precision/report.json",
    "precision/params.json",
    "characterize/report.json",
]
BOARD_CALL = "run hike.lp --params params.json --cycles 20000 --target 21 -o board.sol --json"


class Workplace:
    """A folder that holds the release's stored files, and a program to run there."""

    def __init__(self, folder: str, program: str = SOAC) -> None:
        self.folder, self.program = Path(folder), program
        shutil.copytree(RELEASE, folder, dirs_exist_ok=True)
        for name, text in INPUTS.items():
            (self.folder / name).write_text(text)

    def tool(self, *command: str | Path, **settings: Any) -> subprocess.CompletedProcess[str]:
        settings = {"cwd": self.folder, "timeout": AMPLE_SECONDS, **settings}
        return subprocess.run(command, capture_output=True, text=True, **settings)

    def soac(self, call: str, **settings: Any) -> subprocess.CompletedProcess[str]:
        return self.tool(self.program, *call.split(), **settings)

    def succeed(self, call: str) -> str:
        done = self.soac(call)
        if done.returncode != 0:
            raise AssertionError(f"soac {call} exits {done.returncode}: {done.stderr}")
        return done.stdout

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def accepts(self, call: str) -> bool:
        return self.soac(f"{call} --help").returncode == 0

    def outcome(self, call: str) -> dict[str, Any]:
        done = self.soac(f"{call} --json")
        return {"exit_code": done.returncode, "members": members(json.loads(done.stdout))}

    @contextmanager
    def board(self) -> Iterator[dict[str, Any]]:
        """Serves a stream, and gives the server's announcement."""
        call = f"sim {TUNED} --engine verilator --serve --lanes 2 --quiet --json"
        command = [self.program, *call.split()]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, text=True) as run:
            try:
                lines = itertools.takewhile(lambda line: line != "}\n", run.stdout or [])
                yield json.loads("".join(lines) + "}")
            finally:
                run.terminate()


class ReleaseCase(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        self.place = Workplace(self.enterContext(tempfile.TemporaryDirectory()))


def stored(name: str) -> Any:
    return json.loads((RELEASE / name).read_text())


def leaves(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every value within a JSON value, itself included, with a path such as `.nodes[2].cost`."""
    yield path, value
    if isinstance(value, dict):
        for name, member in value.items():
            yield from leaves(member, f"{path}.{name}")
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from leaves(item, f"{path}[{index}]")


def members(document: Any) -> dict[str, str]:
    """The type of each member. A list's items count as one, and null stands for any type."""
    names = {dict: "object", list: "list", str: "text", bool: "flag", type(None): "null"}
    found: dict[str, str] = {}
    for path, value in leaves(document):
        name = re.sub(r"\[\d+\]", "[]", path)
        if name and not name.endswith("[]") and found.get(name, "null") == "null":
            found[name] = names.get(type(value), "number")
    return found


def lost_members(released: dict[str, str], current: dict[str, str]) -> list[str]:
    return [
        name
        for name, kind in released.items()
        if name not in current or ("null" not in (kind, current[name]) and kind != current[name])
    ]


def register_header(text: str) -> dict[str, Any]:
    """The macros of a soac_regs.h, and its load sequence."""
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    macros = re.findall(r"^#define (\S+) +(\S.*)", text, re.MULTILINE)
    loads = re.findall(r"\{(0x\w+), (0x\w+)\}", text)
    return {
        "macros": {name: value.replace(" ", "") for name, value in macros},
        "load": [f"{int(offset, 16):07x} {int(value, 16):08x}" for offset, value in loads],
    }


def verilog_header(text: str) -> dict[str, list[str]]:
    """A module's parameters and ports in order. A port's width is given where it is a number."""
    text = re.sub(r"//.*", "", text)
    header = text[text.index("module ") :].partition(");")[0]
    ports = re.findall(r"\b(input|output) +(?:wire|reg) *(signed)? *(\[.*?\])? *(\w+)", header)
    is_top = header.startswith("module soac_top")
    return {
        "parameters": re.findall(r"\b([A-Z][A-Z_0-9]*) *=(?!=)", header),
        "ports": [
            " ".join(filter(None, (way, sign, width.replace(" ", "") if is_top else "", name)))
            for way, sign, width, name in ports
        ],
    }


def netlist_elements(text: str) -> dict[str, list[str]]:
    """The words of each top-level element, each parameter, and each subcircuit's ports."""
    found: dict[str, list[str]] = {}
    is_inside = False
    for line in re.sub(r"\n\+", " ", text.lower()).splitlines()[1:]:
        name, *words = line.replace("=", " ").split() or ["*"]
        if name == ".subckt":
            found[words[0]] = list(itertools.takewhile(lambda word: word != "params:", words[1:]))
        elif name == ".param" and not is_inside:
            found |= {key: [value] for key, value in re.findall(r"(\w+) *= *(\S+)", line)}
        elif name[0].isalpha() and not is_inside:
            found[name] = words
        is_inside = name == ".subckt" or (is_inside and name != ".ends")
    return {name: [rounded(word) for word in words] for name, words in found.items()}


def rounded(word: str) -> str:
    try:
        return f"{float(word):.9g}"
    except ValueError:
        return word


@contextmanager
def serial_port(path: str) -> Iterator[int]:
    port = os.open(path, os.O_RDWR | os.O_NOCTTY)
    try:
        tty.setraw(port)
        yield port
    finally:
        os.close(port)


def exchange(port: int, request: bytes) -> bytes:
    """Sends bytes, and returns those of the next frame that comes back."""
    os.write(port, request)
    answer = b""
    while not answer.endswith(b"\xc0") and select.select([port], [], [], AMPLE_SECONDS)[0]:
        answer += os.read(port, 1)
    return answer
