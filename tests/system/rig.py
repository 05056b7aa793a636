"""Builds several peripherals into one Verilator design, and their drivers into one library."""

import ctypes
import json
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any, ClassVar

OK, WAIT, NO_SUCH, OUT_OF_RANGE, INEXACT, NOT_OFFERED, WRONG_MACHINE, NO_SOLUTION = range(8)
STRICT_C = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-Werror"]
PATIENCE = 100_000  # clocks; only ever reached by a hang


def run(*command: object, folder: Path | None = None) -> str:
    done = subprocess.run(list(map(str, command)), cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def layout_of(chip: Path) -> dict[str, Any]:
    return dict(json.loads((chip / "system/layout.json").read_text()))


def top_of(chips: Sequence[Path]) -> str:
    """Only the machine that `which` names gets the clock, and drives the outputs."""
    layouts = [layout_of(chip) for chip in chips]
    text = (chips[0] / f"system/{layouts[0]['top']}.v").read_text()
    ports = re.findall(r"^    (input|output) +wire +(\[.*?\] )?(\w+)", text, re.MULTILINE)
    ports = [(way, "[31:0] " if "addr" in name else bits, name) for way, bits, name in ports]
    lines = ["module rig (input wire [2:0] which,"]
    lines += [",\n".join(f"{way} wire {bits}{name}" for way, bits, name in ports), ");"]
    for way, bits, name in ports:
        if way == "output":
            lines += [f"wire {bits}each_{name}[0:7]; assign {name} = each_{name}[which];"]
    for at, layout in enumerate(layouts):
        wires = {name: f"each_{name}[{at}]" if way == "output" else name for way, _, name in ports}
        wires |= {
            name: f"{name}[{layout['address_bits'] - 1}:0]" for name in wires if "addr" in name
        }
        wires["aclk"] = f"aclk && which == {at}"
        connected = ", ".join(f".{name}({wire})" for name, wire in wires.items())
        has_fallback = int(layout["name"] != "bare")
        lines += [f"{layout['top']} #(.FALLBACK({has_fallback})) at_{at} ({connected});"]
    return "\n".join([*lines, "endmodule", ""])


def build(chips: Sequence[Path], folder: Path) -> ctypes.CDLL:
    (folder / "rig.v").write_text(top_of(chips))
    sources = [chip / name for chip in chips for name in layout_of(chip)["sources"]]
    drivers = [path for chip in chips for path in chip.glob("system/*.c")]
    run("cc", *STRICT_C, "-O1", "-fPIC", "-ffreestanding", "-c", *drivers, folder=folder)
    run(
        *("verilator", "--cc", "--exe", "--build", "--top-module", "rig", "-o", "rig.so"),
        *("--output-split", 0, "-CFLAGS", "-fPIC", "-LDFLAGS", "-shared"),
        *("-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0"),
        *("rig.v", *sources, Path(__file__).resolve().with_name("rig.cpp"), *folder.glob("*.o")),
        folder=folder,
    )
    library = ctypes.CDLL(str(folder / "obj_dir/rig.so"))
    library.rig_receive.restype = library.rig_clocks.restype = ctypes.c_int64
    library.rig_read.restype = ctypes.c_uint32
    return library


class Answer(ctypes.Structure):
    _fields_: ClassVar = [
        ("number", ctypes.c_uint16),
        ("has_solution", ctypes.c_uint8),
        ("is_fallback", ctypes.c_uint8),
        ("fallback_broke", ctypes.c_uint8),
        ("was_refused", ctypes.c_uint8),
        ("found_at", ctypes.c_uint32),
        ("cost", ctypes.c_int64),
        ("objective", ctypes.c_int64),
        ("bits", ctypes.c_uint32 * 64),
    ]


class Machine:
    """One of the rig's peripherals, just reset, with its driver."""

    def __init__(self, rig: ctypes.CDLL, which: int, chip: Path, idle_percent: int = 0) -> None:
        self.rig, self.layout = rig, layout_of(chip)
        self.name = self.layout["name"]
        header = (chip / f"system/{self.name}_model.h").read_text()
        self.facts = {
            k: int(v) for k, v in re.findall(r"#define \w+_MODEL_(\w+) \(?(-?\d+)", header)
        }
        self.state = ctypes.create_string_buffer(1 << 14)
        rig.rig_reset(which, idle_percent)

    def function(self, name: str) -> Any:
        return getattr(self.rig, f"{self.name}_driver_{name}")

    def call(self, name: str, *arguments: Any) -> int:
        wide = [ctypes.c_int64(each) if isinstance(each, int) else each for each in arguments]
        return int(self.function(name)(self.state, *wide))

    def open(self) -> int:
        ends = (
            ctypes.cast(end, ctypes.c_void_p) for end in (self.rig.rig_read, self.rig.rig_write)
        )
        return self.call("open", (ctypes.c_void_p * 3)(*ends))

    def take(self) -> Answer:
        answer = Answer()
        for _ in range(PATIENCE // 100):
            if self.call("take", ctypes.byref(answer)) == OK:
                return answer
            self.rig.rig_run(100)
        raise AssertionError("no answer came")

    def value(self, answer: Answer, variable: int) -> tuple[int, int]:
        value = ctypes.c_int64()
        code = self.function("value")(ctypes.byref(answer), variable, ctypes.byref(value))
        return code, value.value

    def is_taken(self, offset: int, word: int) -> bool:
        before = self.rig.rig_refusals()
        self.rig.rig_write(None, offset, ctypes.c_uint32(word))
        return bool(self.rig.rig_refusals() == before)

    def send(self, words: Sequence[int]) -> None:
        for at, word in enumerate(words, 1):
            self.rig.rig_send(ctypes.c_uint32(word), at == len(words))

    def receive(self) -> list[int]:
        words: list[int] = []
        while not words or words[-1] < 1 << 32:
            words.append(self.rig.rig_receive(PATIENCE))
            assert words[-1] >= 0, "no packet came"
        return [word % (1 << 32) for word in words]
