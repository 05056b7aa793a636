"""A program written against the released soac.h compiles, links and runs."""

import re
from pathlib import Path

from surface import HERE, RELEASE, ROOT, SOAC, ReleaseCase

CLIENT = HERE / "client.c"
LIBRARY = Path(SOAC).parent / "lib"


class Library(ReleaseCase):
    def test_the_client_calls_every_released_function(self):
        functions = set(re.findall(r"\bsoac_\w+(?=\()", (RELEASE / "soac.h").read_text()))
        functions -= {"soac_progress", "soac_warning"}  # these are types
        self.assertEqual(functions - set(re.findall(r"\w+", CLIENT.read_text())), set())

    def test_the_client_runs_with_either_header(self):
        link = (LIBRARY / "libsoac.so.0", f"-Wl,-rpath,{LIBRARY}", "-lm")
        for headers in (RELEASE, ROOT / "include"):
            flags = ("-std=c11", "-Wall", "-Werror", "-I", headers)
            built = self.place.tool("cc", *flags, "-o", "client", CLIENT, *link)
            self.assertEqual(built.returncode, 0, built.stderr)
            ran = self.place.tool("./client")
            self.assertEqual((ran.returncode, ran.stdout), (0, "done\n"), ran.stderr)
            self.assertIn("soac-manifest", self.place.read("chip/manifest.json"))
