import re
import shlex

from harness import EXAMPLE, ROOT, CliCase

COMMANDS = (
    "info",
    "check",
    "solve",
    "tune",
    "compile",
    "sim",
    "cosim",
    "tolerance",
    "precision",
    "evaluate",
    "convert",
    "generate",
)


class Usage(CliCase):
    def test_every_example_in_the_help_parses(self):
        overview, _ = self.soac("--help")
        for command in COMMANDS:
            self.assertIn(f"  {command} ", overview)
            text, _ = self.soac(command, "--help")
            examples = re.findall(r"^  soac (.*)", text, re.MULTILINE)
            self.assertTrue(examples)
            for example in examples:
                if "--count" in example:  # it needs no file, and makes its folder
                    self.soac(*shlex.split(example))
                    continue
                _, err = self.soac(*shlex.split(example), code=2)
                self.assertIn("No such file", err)

    def test_the_manual_names_every_option(self):
        manual = (ROOT / "docs/commands.md").read_text()
        for command in COMMANDS:
            for option in re.findall(r"--[a-z-]+", self.soac(command, "--help")[0]):
                if option not in ("--lint-only", "--top-module"):
                    self.assertIn(option, manual)

    def test_version(self):
        self.assertEqual(self.soac("--version")[0], f"soac {self.result('--version')['version']}\n")

    def test_mistakes_exit_2_with_one_object(self):
        for arguments, message in (
            ((), "a command is needed"),
            (("slove",), "unknown command 'slove'"),
            (("solve",), "solve needs MODEL"),
            (("check", EXAMPLE), "check needs SOLUTION"),
            (("info", EXAMPLE, "more"), "unexpected argument"),
            (("info", EXAMPLE, "--time", "1"), "info does not take '--time'"),
            (("solve", EXAMPLE, "--fast"), "unknown option"),
            (("solve", EXAMPLE, "--time", "-1"), "positive number"),
            (("solve", EXAMPLE, "--time=5s"), "positive number"),
            (("solve", EXAMPLE, "--target", "nan"), "takes a number"),
            (("solve", EXAMPLE, "--threads", "0"), "from 1 to"),
            (("solve", EXAMPLE, "--steps", "1.5"), "whole number"),
            (("solve", EXAMPLE, "--seed", "9" * 30), "whole number"),
            (("solve", EXAMPLE, "-o"), "takes a path"),
            (("solve", EXAMPLE, "-o", "-"), "both want stdout"),
            (("solve", EXAMPLE, "--pb-output"), "both want stdout"),
            (("compile", EXAMPLE), "needs --output"),
            (("sim", EXAMPLE, "--engine", "spice"), "reference|fixed"),
        ):
            with self.subTest(arguments):
                result = self.result(*arguments, code=2)
                self.assertEqual((result["status"], result["exit_code"]), ("error", 2))
                self.assertIn(message, result["error"])

    def test_a_name_that_is_not_utf8_still_gives_json(self):
        self.assertIn("\ufffd.lp", self.result("info", "\udcff.lp", code=2)["error"])

    def test_a_broken_model_gives_file_and_line_and_no_output(self):
        model = self.write("cut.mps", "NAME cut\nROWS\n N obj\nCOLUMNS\n x nowhere 1\nENDATA\n")
        for command in (("solve",), ("tune",), ("compile",), ("cosim",), ("sim", "--engine=fixed")):
            _, err = self.soac(*command, model, "-o", "out", code=2)
            self.assertIn("cut.mps:5:", err)
            self.assertFalse(self.exists("out"))
