"""Fails when a folder of the source tree includes one that does not lie below it.

Usage: check_layers.py SRC
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# From the bottom up. Folders of one layer do not include each other, so what two of the three
# homes need has to lie below them.
LAYERS = (
    ("base",),
    ("model",),
    ("format",),
    ("circuit", "generate"),
    ("presolve", "bound"),
    ("analog", "digital", "solver"),
    ("job",),
    ("system",),
    ("commands",),
    ("report", "cluster", "api"),
    ("cli",),
)
LAYER_OF = {folder: height for height, layer in enumerate(LAYERS) for folder in layer}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^/">]+)/')


def faults(root: Path) -> Iterator[str]:
    for path in sorted(root.rglob("*.[ch]")):
        home = path.relative_to(root).parts[0]
        if home not in LAYER_OF:
            yield f"{path}: give {home}/ a layer in {Path(__file__).name}"
            continue
        for number, line in enumerate(path.read_text().splitlines(), 1):
            match = INCLUDE.match(line)
            other = match[1] if match else home
            if other == "..":
                yield f"{path}:{number}: name the header by its path below {root}"
            elif other != home and LAYER_OF.get(other, -1) >= LAYER_OF[home]:
                yield f"{path}:{number}: {home}/ must not include {other}/"


def main() -> int:
    found = list(faults(Path(sys.argv[1])))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
