"""No command loses a file of the user's: an input, another output, or one in an output folder."""

import fcntl
import itertools
import json
import os
import shutil
import subprocess
import time
import zlib

from harness import EXAMPLE, ROOT, CliCase, cover_model

# For each command: its other arguments, and what its input and output options hold.
SOLVE_OUTPUTS = {
    "-o": "solution",
    "--save-params": "params",
    "--checkpoint": "checkpoint",
    "--report": "page",
}
COMMANDS: tuple[tuple[tuple[str, ...], dict[str, str], dict[str, str]], ...] = (
    (
        ("solve", "--steps=50"),
        {"--params": "params", "--start": "solution", "--resume": "checkpoint"},
        SOLVE_OUTPUTS,
    ),
    (
        ("sim", "--engine=icarus", "--steps=2"),
        {"--params": "params", "--spice-lib": "library"},
        {"-o": "solution", "--vcd": "wave"},
    ),
    (("run", "--port=port"), {"--params": "params", "--port": "port"}, {"-o": "solution"}),
    (("tune",), {}, {"-o": "params"}),
)


class FileCase(CliCase):
    def spellings(self, name):
        """Names that lead to the file, which must exist for the hard link to."""
        for link in ("soft", "hard", "here"):
            (self.folder / link).unlink(missing_ok=True)
        (self.folder / "soft").symlink_to(name)
        (self.folder / "here").symlink_to(".")
        if not self.exists(name):
            return (name, f"./{name}", "soft", f"here/{name}")
        (self.folder / "hard").hardlink_to(self.folder / name)
        return (name, "soft", "hard", f"here/{name}")

    def contents(self, folder="."):
        top = self.folder / folder
        files = (path for path in top.rglob("*") if path.is_file())
        return {str(path.relative_to(top)): path.read_bytes() for path in files}

    def assert_refused(self, words, *arguments, **settings):
        before = self.contents()
        self.assertIn(words, self.soac(*arguments, code=2, **settings)[1], arguments)
        self.assertEqual(self.contents(), before, arguments)


class Collisions(FileCase):
    def test_no_output_replaces_an_input_of_another_kind(self):
        names = self.spellings(self.write("mine", "mine"))
        for command, inputs, outputs in COMMANDS:
            for (written, kind), name in itertools.product(outputs.items(), names):
                self.assert_refused("would replace the model", *command, "mine", written, name)
                for read in (flag for flag in inputs if inputs[flag] != kind):
                    arguments = (*command, EXAMPLE, read, "mine", written, name)
                    self.assert_refused(f"would replace the {read}", *arguments)
        for name in names:
            self.assert_refused("would replace the model", "convert", "mine", name)

    def test_two_outputs_never_share_a_file(self):
        self.write("old", "old")
        for name in ("old", "new"):
            names = self.spellings(name)
            for command, _, outputs in COMMANDS:
                for pair, other in itertools.product(itertools.combinations(outputs, 2), names):
                    arguments = (*command, EXAMPLE, pair[0], name, pair[1], other)
                    self.assert_refused("are the same file", *arguments)
        self.assert_refused("same file", "solve", EXAMPLE, "-o", "-", "--report", "/dev/stdout")
        self.soac("solve", EXAMPLE, "--steps=50", "-o", os.devnull, "--report", os.devnull)

    def test_redirected_streams_count_as_their_files(self):
        path = self.folder / self.write("cover.lp", cover_model(5, 5))
        for arguments in (
            ("solve", "-", "-o"),
            ("solve", "/dev/stdin", "--report"),
            ("solve", EXAMPLE, "--params", "-", "-o"),
            ("tune", "-", "-o"),
            ("convert", "-"),
        ):
            with path.open() as stdin:
                self.finish(self.start(*arguments, "cover.lp", stdin=stdin), 2)
        with path.open("a") as stdout:
            self.assert_refused("the model", "solve", "cover.lp", "-o", "-", stdout=stdout)
        self.assertEqual(self.read("cover.lp"), cover_model(5, 5))

    def test_an_input_of_the_same_kind_may_be_rewritten(self):
        solve = ("solve", EXAMPLE, "--steps=200", "-o", "best.sol", "--save-params", "p.json")
        self.soac(*solve)
        again = self.result(*solve, "--start", "best.sol", "--params", "p.json")
        self.assert_solves(EXAMPLE, "best.sol", again["objective"])
        self.soac("compile", EXAMPLE, "--params", "p.json", "-o", "chip")
        manifest = ("--params", "chip/manifest.json")
        self.soac("compile", EXAMPLE, *manifest, "-o", "chip")
        arguments = ("solve", EXAMPLE, *manifest, "--save-params", manifest[1])
        self.assert_refused("more than parameters", *arguments)

    def test_a_folder_spares_the_inputs_in_it(self):
        self.soac("compile", EXAMPLE, *self.untuned, "-o", "chip")
        arguments = ("compile", EXAMPLE, "--spice-lib", "chip/circuit.cir", "-o", "chip")
        self.assert_refused("would replace the --spice-lib", *arguments)

    def test_a_read_only_file_stays(self):
        (self.folder / self.write("best.sol", "mine")).chmod(0o444)
        self.assert_refused("Permission denied", "solve", EXAMPLE, "-o", "best.sol")


class Folders(FileCase):
    def compile(self, *options, folder="chip"):
        return self.result("compile", EXAMPLE, *self.untuned, "-o", folder, *options)

    def drop_the_list_of_files(self):
        """As in release 0.1.0, which wrote neither the list nor these."""
        shutil.rmtree(self.folder / "chip/system", ignore_errors=True)
        (self.folder / "chip/soac.core").unlink(missing_ok=True)
        manifest = self.read_json("chip/manifest.json")
        del manifest["files"]
        self.write("chip/manifest.json", json.dumps(manifest))

    def test_a_file_that_soac_did_not_write_stops_the_command(self):
        self.environment["PATH"] = str(self.mocks)
        for tool in ("yosys", "nextpnr-ice40", "icepack"):
            self.mock(tool, "exit 1")
        model = (EXAMPLE, *self.untuned)
        for command, names in (
            (("compile", *model), ("manifest.json", "circuit.cir", "rtl/soac_gate.v")),
            (("compile", *model, "--level=component"), ("bom.csv", "tb/load.hex")),
            (("fpga", *model, "--board=hx8k"), ("manifest.json", "soac.bin", "board/pins.pcf")),
            (("cosim", *model), ("report.json", "report.html")),
            (("tolerance", *model), ("report.json",)),
            (("precision", *model), ("params.json",)),
            (("characterize",), ("report.html",)),
        ):
            for name in names:
                path = self.folder / "out" / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text('{"format": "mine"}')
                self.assert_refused(f"out/{name} is in the way", *command, "-o", "out")
                path.unlink()

    def test_a_read_only_file_or_a_link_stops_it(self):
        self.compile("--level=component")
        again = ("compile", EXAMPLE, *self.untuned, "-o", "chip")
        for name in ("rtl/soac_gate.v", "manifest.json", "bom.csv"):
            (self.folder / "chip" / name).chmod(0o444)
            self.assert_refused(f"{name} is read-only", *again)
            (self.folder / "chip" / name).chmod(0o644)
        (self.folder / "chip/circuit.cir").rename(self.folder / "kept.cir")
        (self.folder / "chip/circuit.cir").symlink_to("../kept.cir")
        self.assert_refused("circuit.cir is in the way", *again)

    def test_a_design_takes_the_place_of_the_earlier_one_and_of_nothing_else(self):
        mine = {"notes.txt": b"mine", "rtl/soac_mine.v": b"mine", "report.json": b"mine"}
        self.compile("--level=component", "--arch=parallel")
        for name, content in mine.items():
            self.write(f"chip/{name}", content)
        for options in (("--arch=stream",), ("--only=netlist",), ("--only=verilog",)):
            self.assertEqual(self.compile(*options)["warnings"], [])
            self.compile(*options, folder=options[0][2:])
            self.assertEqual(self.contents("chip"), self.contents(options[0][2:]) | mine)
        self.assertEqual(set(self.contents("only=netlist")), {"manifest.json", "circuit.cir"})
        self.assertNotIn("circuit.cir", self.contents("only=verilog"))

    def test_an_edited_file_is_set_aside(self):
        self.compile("--level=component")
        for name in ("rtl/soac_gate.v", "bom.csv"):
            self.write(f"chip/{name}", "edited")
        warnings = " ".join(self.compile()["warnings"])
        for name in ("rtl/soac_gate.v", "bom.csv"):
            self.assertIn(f"kept as chip/{name}.old1", warnings)
            self.assertEqual(self.read(f"chip/{name}.old1"), "edited")
        self.assertIn("module soac_gate", self.read("chip/rtl/soac_gate.v"))
        self.assertFalse(self.exists("chip/bom.csv"))

    def test_a_manifest_without_a_list_still_marks_the_folder_as_ours(self):
        self.compile("--level=component", "--only=netlist")
        self.drop_the_list_of_files()
        self.write("chip/yosys.log", "mine")
        self.assertEqual(self.compile()["warnings"], [])
        self.assertFalse(self.exists("chip/bom.csv"))
        self.drop_the_list_of_files()
        self.write("chip/bom.csv", "mine")
        self.write("chip/rtl/soac_gate.v", "edited")
        self.compile()
        found = [self.read(f"chip/{n}") for n in ("bom.csv", "yosys.log", "rtl/soac_gate.v.old1")]
        self.assertEqual(found, ["mine", "mine", "edited"])

    def test_a_folder_of_the_first_release_is_ours(self):
        shutil.copytree(ROOT / "tests/release/0.1.0/parallel", self.folder / "chip")
        self.assertTrue(self.exists("chip/tb/soac_tb.v"))
        self.assertEqual(self.compile("--only=netlist")["warnings"], [])
        self.assertFalse(self.exists("chip/tb"))

    def test_a_manifest_cannot_have_files_outside_its_folder_removed(self):
        self.compile()
        manifest = self.read_json("chip/manifest.json")
        manifest["files"]["../" + self.write("mine", "mine")] = zlib.crc32(b"mine")
        self.write("chip/manifest.json", json.dumps(manifest))
        self.compile()
        self.assertEqual(self.read("mine"), "mine")

    def test_word_lengths_and_parameters_survive_a_rewrite_in_place(self):
        (self.folder / "chip").mkdir()
        mine = '{"parameters": {"gain": 1.5}, "precision": {"voltage": 9}}'
        given = ("--params", self.write("chip/params.json", mine), "-o", "chip")
        self.soac("compile", EXAMPLE, *given, "--only=netlist")
        self.assertEqual(self.read_json("chip/manifest.json")["precision"]["voltage"], 9)
        study = self.result("precision", EXAMPLE, *given, "--samples=2", "--steps=50")
        self.assertIn("kept as chip/params.json.old1", study["warnings"][0])
        self.assertEqual(self.read("chip/params.json.old1"), mine)

    def test_a_report_and_a_design_share_a_folder(self):
        self.compile()
        design = self.contents("chip")
        for _ in range(2):
            study = ("tolerance", EXAMPLE, *self.untuned, "--samples=1", "--steps=2", "--target=0")
            self.soac(*study, "-o", "chip")
            self.compile()
        self.assertEqual(set(self.contents("chip")) - set(design), {"report.json", "report.html"})


class Litter(FileCase):
    def hidden(self):
        return sorted(path.name for path in self.folder.rglob(".soac-*"))

    def test_what_a_killed_run_left_is_cleared_but_not_what_a_live_one_holds(self):
        began = self.mocks / "began"
        self.mock("yosys", f"touch '{began}'; exec sleep 1000")
        for tool in ("nextpnr-ice40", "icepack"):
            self.mock(tool, "exit 1")
        build = self.start("fpga", EXAMPLE, *self.untuned, "--board=hx8k", "-o", "chip")
        self.wait_until(began.exists, "the tool runs")
        staged = self.hidden()
        self.assertEqual(len(staged), 1)
        self.soac("compile", EXAMPLE, *self.untuned, "-o", "chip")
        self.assertEqual(self.hidden(), staged)
        build.kill()
        build.wait()
        self.soac("compile", EXAMPLE, *self.untuned, "-o", "chip")
        self.assertEqual(self.hidden(), [])

    def test_a_locked_file_and_a_similar_name_stay(self):
        ended = subprocess.Popen(["true"])
        ended.wait()
        dead, locked = (f".soac-{ended.pid}-{time.time_ns() + k}" for k in range(2))
        for name in (dead, locked, ".soac-notes"):
            self.write(name, "")
        with (self.folder / locked).open() as held:
            fcntl.flock(held, fcntl.LOCK_SH)
            self.soac("convert", EXAMPLE, "copy.lp")
        self.assertEqual(self.hidden(), [locked, ".soac-notes"])
        for name in self.hidden():
            (self.folder / name).unlink()
