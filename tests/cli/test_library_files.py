import subprocess
from pathlib import Path

from harness import ROOT, SOAC, CliCase

LIBRARY = Path(SOAC).parent / "lib"


class LibraryFiles(CliCase):
    def symbols(self, *arguments):
        lines = self.tool("nm", "--portability", *arguments).splitlines()
        return [line.split()[:2] for line in lines if not line.endswith(":")]

    def test_only_soac_names_are_exported(self):
        for arguments in (("-g", LIBRARY / "libsoac.a"), ("-D", LIBRARY / "libsoac.so.0")):
            names = [name for name, _ in self.symbols("--defined-only", *arguments)]
            self.assertIn("soac_solve", names)
            self.assertEqual([name for name in names if not name.startswith("soac_")], [])

    def test_it_never_calls_exit(self):
        used = {name for name, _ in self.symbols("--undefined-only", LIBRARY / "libsoac.a")}
        self.assertIn("fprintf", used)
        self.assertEqual(used & {"exit", "abort"}, set())

    def test_it_has_no_variables_of_its_own(self):
        sections = self.tool("size", "-A", LIBRARY / "libsoac.a")
        sizes = dict(line.split()[:2] for line in sections.splitlines() if line.startswith("."))
        self.assertIn(".text", sizes)
        for section in (".data", ".bss", ".tdata", ".tbss"):
            self.assertEqual(sizes.get(section, "0"), "0", section)

    def test_the_example_links_statically_and_only_it_prints(self):
        sources = (ROOT / "docs/examples/resolve.c", LIBRARY / "libsoac.a")
        needs = ("-ljansson", "-lz", "-lbz2", "-llzma", "-ldl", "-lm", "-pthread")
        self.tool("cc", "-I", ROOT / "include", *sources, *needs, "-o", "resolve")
        done = subprocess.run([self.folder / "resolve"], capture_output=True, check=True)
        self.assertEqual((done.stdout, done.stderr), (b"23\n26\n", b""))
