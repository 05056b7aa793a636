"""Draws the manual's schematics of one gate and one node, from a netlist that soac compiles.

usage: schematics.py SOAC FOLDER
"""

import math
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

MODEL = """Minimize
 3 a + 2 b + 2 c
Subject To
 need: 3 a + 2 b + c >= 3
 room: a + b + c <= 2
Binary
 a b c
End
"""
COLUMNS, WIDTH, HEIGHT, PITCH = 3, 400, 190, 26
STYLE = (
    "path,circle{fill:none;stroke:#1a2230;stroke-width:1.4}.solid{fill:#1a2230}"
    "text{font:12px sans-serif;fill:#1a2230;text-anchor:middle}"
    ".in{text-anchor:end;fill:#1d5fb0}.out{text-anchor:start;font-weight:bold;fill:#1d5fb0}"
)


@dataclass
class Stage:
    net: str
    cell: str
    ports: list[str]
    values: dict[str, str]
    resistors: list[tuple[str, float]]


def stages_of(netlist: str, heading: str) -> list[Stage]:
    block = netlist.replace("\n+", "").split(f"\n* {heading}")[1].split("\n\n")[0]
    stages, resistors = [], []
    for line in block.splitlines():
        words = line.split()
        if line.startswith("R"):
            resistors.append((words[1], float(words[3])))
        elif line.startswith("X"):
            end = words.index("params:")
            values = dict(re.findall(r"(\w+)=(\S+)", line))
            stages.append(
                Stage(words[0][1:], words[end - 1], words[1 : end - 4], values, resistors)
            )
            resistors = []
    return stages


def quantity(value: float | str, unit: str) -> str:
    power = math.floor(math.log10(float(value) * 1.0005) / 3)
    return f"{float(value) / 1000**power:.3g} {'pnµm kMG'[power + 4].strip()}{unit}"


def path(moves: str, style: str = "") -> str:
    return f'<path class="{style}" d="{moves}"/>' if style else f'<path d="{moves}"/>'


def text(x: float, y: float, words: str, style: str = "note") -> str:
    return f'<text class="{style}" x="{x}" y="{y}">{words}</text>'


def resistor(left: int, right: int, y: float, ohms: float | str) -> str:
    middle = (left + right) / 2
    body = f"M{left} {y}H{middle - 16}v-4h32v8h-32v-4m32 0H{right}"
    return path(body) + text(middle, y - 8, quantity(ohms, "Ω"))


def diode(left: int, right: int, y: int, points_right: bool) -> str:
    step = 10 if points_right else -10
    base = (left + right - step) / 2
    return path(f"M{left} {y}H{right}M{base + step} {y - 6}v12") + path(
        f"M{base} {y - 6}v12l{step} -6z", "solid"
    )


def multiplier(x: int, y: int) -> str:
    return f'<circle cx="{x}" cy="{y}" r="12"/>' + path(f"M{x - 8} {y - 8}l16 16m0 -16l-16 16")


def draw_inputs(stage: Stage) -> str:
    if not stage.resistors:
        device = path("M90 110H119v-6h32v12h-32v-6m0 0h6v-3h6v6h6v-6h6v3H180")
        return text(85, 114, stage.ports[0], "in") + device + text(135, 98, "memristor")
    top = 110 - PITCH * (len(stage.resistors) - 1) / 2
    drawn = path(f"M180 {top}V{220 - top}")
    for row, (source, ohms) in enumerate(stage.resistors):
        y = top + PITCH * row
        drawn += text(85, y + 4, source, "in") + resistor(90, 180, y, ohms)
    return drawn


def draw_feedback(stage: Stage) -> str:
    if stage.cell == "soac_comparator":
        return text(245, 84, f"comparator, gain {float(stage.values['gain']):.3g}")
    loop = path("M195 110V45M310 45V120")
    if stage.cell == "soac_integrating_amp":
        plates = path("M195 45H249m0 -10v20m7 -20v20m0 -10H310")
        return loop + plates + text(252, 28, quantity(stage.values["c"], "F"))
    if stage.cell == "soac_memristor_cell":
        divider = multiplier(280, 45) + path("M292 45H310M280 33V22")
        drive = text(280, 18, stage.ports[0])
        return loop + resistor(195, 268, 45, stage.values["r"]) + divider + drive
    drawn = loop + resistor(195, 310, 45, stage.values["r"])
    if stage.cell.endswith("_rectifier"):
        is_positive = "positive" in stage.cell
        drawn += diode(195, 272, 76, is_positive) + path("M272 76V120")
        drawn += diode(272, 310, 120, is_positive)
    return drawn


def draw(stage: Stage) -> str:
    output = path("M262 120H320") + text(324, 124, stage.net, "out")
    if stage.cell == "soac_multiplier":
        inputs = text(185, 104, stage.ports[0], "in") + text(185, 144, stage.ports[1], "in")
        return inputs + path("M190 100H250v8M190 140H250v-8") + multiplier(250, 120) + output
    is_inverting = stage.cell != "soac_comparator" or stage.ports[0] == "0"
    upper, lower = ("&#8722;", "+") if is_inverting else ("+", "&#8722;")
    amplifier = path("M180 110H218M218 96v48l44 -24zM218 130h-12v14m-7 0h14m-11 4h8m-5 4h2")
    signs = text(226, 114, upper) + text(226, 134, lower)
    return draw_inputs(stage) + amplifier + signs + draw_feedback(stage) + output


def sheet(stages: list[Stage]) -> str:
    size = f"{COLUMNS * WIDTH + 30} {HEIGHT * math.ceil(len(stages) / COLUMNS)}"
    placed = "".join(
        f'<g transform="translate({at % COLUMNS * WIDTH} {at // COLUMNS * HEIGHT})">'
        f"{draw(stage)}</g>\n"
        for at, stage in enumerate(stages)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size}">\n<style>{STYLE}</style>\n'
        f'<rect width="100%" height="100%" fill="#fff"/>\n{placed}</svg>\n'
    )


def main(soac: str, target: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "model.lp").write_text(MODEL)
        (Path(name) / "params.json").write_text("{}")
        options = ["--level", "component", "--no-presolve", "--params", f"{name}/params.json"]
        command = [soac, "compile", f"{name}/model.lp", "-o", name, *options]
        subprocess.run(command, check=True, capture_output=True)
        netlist = (Path(name) / "circuit.cir").read_text()
    for cell in ("gate", "node"):
        drawing = sheet(stages_of(netlist, f"{cell} 0"))
        (Path(target) / f"{cell}.svg").write_text(drawing, encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
