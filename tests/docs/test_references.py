"""What the manual points to exists: its links, its source paths and the names in those files."""

import os
import re
import subprocess
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOAC = os.environ.get("SOAC", str(ROOT / "build/soac"))
PAGES = [ROOT / "README.md", ROOT / "boards/README.md", *sorted(ROOT.glob("docs/*.md"))]

FOLDERS = (
    "src",
    "tests",
    "rtl",
    "spice",
    "sim",
    "system",
    "boards",
    "scripts",
    "mk",
    "docs",
    "include",
)
PATH = re.compile(rf"(?<![\w/.$-])(?:{'|'.join(FOLDERS)}|\.ci)/[\w./*-]*")
# Such as `soac_gate.v` or `base/output.h`: the end of a path.
FILE_NAME = re.compile(r"`(\w[\w/]*\.(?:c|h|v|vh|lib|py|sh|mk))`")
LINK = re.compile(r"\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)")
NAME_IN_FILE = re.compile(r"`(\w+)` in\s+`(src/[\w/.]+)`")
# These stand in the folders that soac writes.
WRITTEN = ("soac_top.v", "system/layout.json", "soac_model.h", "soac_regs.h", "tb/soac_tb.v")
SOURCES = [f"/{path.relative_to(ROOT)}" for top in FOLDERS for path in (ROOT / top).rglob("*")]


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def broken_links(text: str, page: Path) -> Iterator[str]:
    for path, anchor in LINK.findall(text):
        target = page.parent / path if path else page
        if not target.exists():
            yield path
        elif anchor and anchor not in anchors(target):
            yield f"{path}#{anchor}"


def missing_paths(text: str) -> Iterator[str]:
    for match in PATH.findall(LINK.sub("]", text)):
        path = match.rstrip("./")
        if not path.endswith(WRITTEN) and not any(ROOT.glob(path)):
            yield path
    for name in FILE_NAME.findall(text):
        is_known = name.endswith(WRITTEN) or any(path.endswith(f"/{name}") for path in SOURCES)
        if not is_known and not PATH.match(name):
            yield name


def words_in(patterns: list[str]) -> set[str]:
    texts = (path.read_text() for pattern in patterns for path in ROOT.glob(pattern))
    return {word for text in texts for word in re.findall(r"\w+", text)}


def missing_names(text: str) -> Iterator[str]:
    """Of "`name` in `src/file`", and of each table whose first row gives its columns' files."""
    for name, path in NAME_IN_FILE.findall(text):
        if name not in words_in([path]):
            yield f"{name} in {path}"
    for table in re.findall(r"^\| Files \|(?:.+\n)+", text, re.MULTILINE):
        rows = [line.split("|")[2:-1] for line in table.splitlines()]
        for files, *cells in zip(*rows, strict=True):
            words = words_in(re.findall(r"`(.+?)`", files))
            names = re.findall(r"`(.+?)`", " ".join(cells))
            yield from (f"{name} in {files.strip()}" for name in names if name not in words)


def faults(text: str, page: Path) -> list[str]:
    return [*broken_links(text, page), *missing_paths(text), *missing_names(text)]


class References(unittest.TestCase):
    maxDiff = None

    def test_all_exist(self) -> None:
        found = [
            f"{page.relative_to(ROOT)}: {fault}"
            for page in PAGES
            for fault in faults(page.read_text(), page)
        ]
        self.assertEqual(found, [])

    def test_each_kind_of_stale_reference_is_found(self) -> None:
        text = (
            "[a](gone.md), [b](equations.md#gone), [c](equations.md#sizing), [d](https://a.b/c).\n"
            "See src/gone/, src/base. Or `gone.c`, `base/output.h`, `gone` in `src/cli/main.c`.\n"
            "| Files | `rtl/*.v` |\n| x | `soac_gate`, `soac_gone` |\n"
        )
        self.assertEqual(
            faults(text, ROOT / "docs/architecture.md"),
            [
                "gone.md",
                "equations.md#gone",
                "src/gone",
                "gone.c",
                "gone in src/cli/main.c",
                "soac_gone in `rtl/*.v`",
            ],
        )

    def test_the_tour_shows_what_compile_writes(self) -> None:
        page = (ROOT / "docs/architecture.md").read_text()
        (shown,) = re.findall(r"```spice\n(.*?)```", page, re.DOTALL)
        chip = Path(self.enterContext(tempfile.TemporaryDirectory())) / "chip"
        model = ROOT / "docs/examples/cooling.lp"
        command = [SOAC, "compile", str(model), "--no-presolve", "-o", str(chip)]
        subprocess.run(command, check=True, capture_output=True)
        netlist = (chip / "circuit.cir").read_text().splitlines()
        for line in shown.splitlines():
            self.assertIn(line, netlist)
        top = (chip / "rtl/soac_top.v").read_text()
        nets = re.findall(r"`(\w+_0)`", page)
        self.assertIn("gate_0", nets)
        for net in nets:
            self.assertRegex(top, rf"\b{net}\b")
