#!/usr/bin/env python3
"""Prints the first chart of a cosim report as an SVG file of its own.

Usage, after `make demo`:
    scripts/readme_picture.py build/demo/report/report.html >docs/images/cosim.svg
"""

import re
import sys
from pathlib import Path

MARGIN = 30
HEADING = 60


def first(pattern: str, text: str) -> re.Match[str]:
    found = re.search(pattern, text, re.DOTALL)
    if not found:
        sys.exit(f"this is no cosim report: it lacks {pattern}")
    return found


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    page = Path(sys.argv[1]).read_text()
    style = first(r"<style>(.*?)</style>", page)[1]
    chart = first(
        r'<figcaption>(.*?)</figcaption>\s*<svg viewBox="0 0 (\d+) (\d+)"[^>]*>(.*?)</svg>', page
    )
    # Not every viewer knows CSS variables, so the light theme's colours are written out.
    colours = dict(re.findall(r"(--\w+): (#\w+)", first(r":root \{(.*?)\}", style)[1]))
    rules = "\n".join(re.findall(r"^svg [.a-z].*", style, re.MULTILINE))
    rules = re.sub(r"var\((--\w+)\)", lambda name: colours[name[1]], rules)
    title = chart[1].split(" <")[0] + " against time: ngspice (orange) over the C reference (blue)"
    lanes = chart[4].replace("&hellip;", "&#8230;")  # XML does not know HTML's names
    width, height = int(chart[2]) + 2 * MARGIN, int(chart[3]) + HEADING + MARGIN
    print(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{width * 2 // 3}" font-family="sans-serif">\n<style>{rules}</style>\n'
        f'<rect width="{width}" height="{height}" rx="12" fill="{colours["--card"]}"/>\n'
        f'<text x="{MARGIN}" y="38">{title}</text>\n'
        f'<g transform="translate({MARGIN} {HEADING})">{lanes}</g></svg>'
    )


if __name__ == "__main__":
    main()
