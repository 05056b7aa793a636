"""Measures the manual's quick figures again, and fails when one is not what its page says."""

import argparse
import difflib
import gzip
import os
import platform
import re
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import catalog  # noqa: F401 (it fills FIGURES)
from figure import FIGURES, CommandError, Figure, Workspace

ROOT = Path(__file__).resolve().parents[2]


def page_says(page: str, passage: str) -> bool:
    """Wherever its lines are broken, but not as a part of a longer number."""
    words = r"\s+".join(map(re.escape, passage.split()))
    return re.search(rf"(?<![\w-])(?<!\d[.,]){words}(?![.,]?\d|\w)", page) is not None


def complaint(page: str, passage: str) -> str:
    nearest = difflib.get_close_matches(passage, page.splitlines(), n=1, cutoff=0.3)
    return f"  measured: {passage}\n  the page: {nearest[0] if nearest else '(nothing like it)'}"


def rounds_products_apart() -> bool:
    """On x86-64 only the AVX2 and AVX-512 kernels fuse a multiplication with an addition."""
    if platform.machine() != "x86_64":
        return False
    return not {"avx2", "fma"} <= set(Path("/proc/cpuinfo").read_text().split())


def measure(figure: Figure, soac: Path, models: list[Path]) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(ROOT / "docs/examples/satellite.lp", folder)
        for model in models:
            Path(folder, model.stem).write_bytes(gzip.decompress(model.read_bytes()))
        workspace = Workspace(soac.resolve(), Path(folder))
        passages = list(figure.measure(workspace))
    if not passages:
        raise CommandError("it measured nothing")
    return passages + workspace.quoted


def check(figure: Figure, options: argparse.Namespace) -> tuple[str, str]:
    """Returns the verdict, and what there is to say about it."""
    models = [options.instances / f"{model}.mps.gz" for model in figure.models]
    if absent := [str(model) for model in models if not model.exists()]:
        return "skipped", f"  there is no {', '.join(absent)}"
    if figure.is_tuned and rounds_products_apart():
        return (
            "skipped",
            "  without AVX2 and FMA, tuning rounds differently and ends on another set",
        )
    try:
        passages = measure(figure, options.soac, models)
    except CommandError as error:
        return "FAILED", f"  {error}"
    page = (options.docs / figure.page).read_text(encoding="utf-8")
    drifted = [complaint(page, passage) for passage in passages if not page_says(page, passage)]
    return "DRIFTED" if drifted else "holds", "\n".join(drifted)


def parse_options() -> argparse.Namespace:
    instances = os.environ.get("SOAC_INSTANCES", ROOT.parent / "shared/instances")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("soac", type=Path)
    parser.add_argument("names", nargs="*", help="the figures to measure; all by default")
    parser.add_argument("--docs", type=Path, default=ROOT / "docs")
    parser.add_argument("--instances", type=Path, default=instances)
    options = parser.parse_args()
    known = [figure.name for figure in FIGURES]
    if unknown := set(options.names) - set(known):
        parser.error(f"no figure is called {min(unknown)}; there are {', '.join(known)}")
    return options


def main() -> int:
    options = parse_options()
    figures = [figure for figure in FIGURES if figure.name in options.names or not options.names]
    has_failed = False
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = pool.map(lambda figure: check(figure, options), figures)
        for figure, (verdict, detail) in zip(figures, results, strict=True):
            print(f"{verdict:8} {figure.name}, in {figure.page}\n{detail}".strip(), flush=True)
            has_failed |= verdict not in ("holds", "skipped")
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
