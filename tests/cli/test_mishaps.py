"""Signals, shortages and failing tools. Every test also ends by checking that nothing is left."""

import os
import resource
import signal

from harness import AMPLE_SECONDS, EXAMPLE, CliCase, cover_model, parse_json


def limit(what, size):
    return {"preexec_fn": lambda: resource.setrlimit(what, (size, size))}


class Signals(CliCase):
    def start_endless_solve(self):
        model = self.write("cover.lp", cover_model(120, 500))
        process = self.start("solve", model, "--time", 1e6, "-o", "best.sol", "--json")
        self.wait_until(lambda: self.exists("best.sol"), "a solution is written")
        return process

    def test_a_signal_keeps_the_best_solution(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start_endless_solve()
            process.send_signal(number)
            process.send_signal(number)
            result = parse_json(self.finish(process, 0)[0])
            self.assertEqual(result["stopped_by"], "signal")
            self.assert_solves("cover.lp", "best.sol", result["objective"])
            (self.folder / "best.sol").unlink()

    def test_the_file_is_whole_while_the_run_goes_on(self):
        process = self.start_endless_solve()
        for _ in range(5):
            self.assertTrue(self.result("check", "cover.lp", "best.sol")["feasible"])
        process.terminate()
        self.finish(process, 0)

    def test_a_signal_ends_a_wait_for_input(self):
        os.mkfifo(self.folder / "slow.lp")
        process = self.start("solve", "slow.lp", "--json")
        with open(self.folder / "slow.lp", "w"):
            process.terminate()
            self.assertEqual(parse_json(self.finish(process, 1)[0])["error"], "interrupted")

    def test_the_time_limit_ends_a_wait_for_input(self):
        os.mkfifo(self.folder / "unopened")
        waiting = [
            self.start(*arguments, "--time=0.1", "--json")
            for arguments in (
                ("solve", "-"),
                ("solve", "unopened"),
                ("solve", EXAMPLE, "--start", "-"),
                ("solve", EXAMPLE, "--resume", "unopened"),
                ("sim", EXAMPLE, "--engine=fixed", "--params", "-"),
                ("tune", "-", "-o", "out"),
                ("compile", "-", "-o", "out"),
                ("compile", EXAMPLE, "--spice-lib", "unopened", "-o", "out"),
                ("cosim", "-", "-o", "out"),
                ("fpga", "-", "--board=hx8k", "--estimate"),
            )
        ]
        for process in waiting:
            self.assertEqual(process.wait(AMPLE_SECONDS), 1, process.args)
            self.assertIn("--time ran out", parse_json(process.stdout.read())["error"])

    def test_a_signal_ends_a_hung_simulator(self):
        began = self.mocks / "began"
        self.mock("verilator", f"touch '{began}' \"$TMPDIR/litter\"; sleep 1000 & wait")
        for command in (("sim", "--engine=verilator"), ("cosim",)):
            process = self.start(*command, EXAMPLE, *self.untuned, "--time=1e6", "-o", "out")
            self.wait_until(began.exists, "the simulator runs")
            process.terminate()
            self.finish(process, 1)
            self.assertFalse(self.exists("out"))
            began.unlink()


class Shortages(CliCase):
    def test_an_unwritable_output_is_found_before_the_run(self):
        self.write("file", "")
        for command in ("solve", "tune", "compile", "cosim"):
            _, err = self.soac(command, EXAMPLE, "--time=1e6", "-o", "file/out", code=2)
            self.assertIn("cannot write", err)

    def test_the_model_is_never_overwritten(self):
        model = self.write("cover.lp", cover_model(5, 5))
        self.soac("solve", model, "-o", f"./{model}", code=2)
        self.assertEqual(self.read(model), cover_model(5, 5))

    def test_a_full_disk_leaves_old_outputs_whole(self):
        for command in (("solve", EXAMPLE, "--steps=200", "-o"), ("convert", EXAMPLE)):
            self.write("old.lp", "old")
            result = self.result(*command, "old.lp", code=2, **limit(resource.RLIMIT_FSIZE, 50))
            self.assertIn("cannot write old.lp", result["error"])
            self.assertEqual(self.read("old.lp"), "old")
        room = limit(resource.RLIMIT_FSIZE, 2000)
        self.result("compile", EXAMPLE, *self.untuned, "-o", "new/chip", code=2, **room)
        self.assertFalse(self.exists("new"))

    def test_a_full_device_is_reported(self):
        _, err = self.soac("solve", EXAMPLE, "--steps=200", "-o", "/dev/full", code=2)
        self.assertIn("No space left", err)
        with open("/dev/full", "w") as full:
            self.assertIn("No space left", self.soac("info", EXAMPLE, stdout=full, code=2)[1])

    def test_memory_may_run_out_at_any_stage(self):
        model = self.write("large.lp", cover_model(8000, 30000))
        arguments = ("solve", model, "--steps=2", "--threads=2", "-o", "best.sol", "--json")
        failures = 0
        for mebibytes in range(8, 400, 4):
            process = self.start(*arguments, **limit(resource.RLIMIT_AS, mebibytes << 20))
            result = parse_json(process.communicate()[0])
            if result["status"] != "error":
                break
            failures += 1
            self.assertEqual(process.returncode, 2)
            self.assertRegex(result["error"], "memory|thread")
        self.assertGreater(failures, 3)
        self.assertNotEqual(result["status"], "error")


class Tools(CliCase):
    def simulate(self, engine):
        arguments = ("sim", EXAMPLE, "--engine", engine, *self.untuned, "-o", "out")
        error = self.result(*arguments, code=3)["error"]
        self.assertFalse(self.exists("out"))
        return error

    def test_a_missing_tool_says_how_to_install_it(self):
        self.environment["PATH"] = str(self.mocks)
        self.assertIn("apt install verilator", self.simulate("verilator"))
        self.assertIn("apt install iverilog", self.simulate("icarus"))
        result = self.result("cosim", EXAMPLE, *self.untuned, "-o", "report", code=3)
        self.assertIn("apt install", result["error"])
        self.assertFalse(self.exists("report"))

    def test_solve_and_compile_need_no_tool(self):
        self.environment["PATH"] = str(self.mocks)
        self.assertTrue(self.result("solve", EXAMPLE, "--steps", 500)["feasible"])
        self.soac("compile", EXAMPLE, *self.untuned, "-o", "chip")

    def test_a_failing_tool_is_quoted(self):
        self.mock("verilator", "echo 'no licence' >&2; exit 9")
        self.assertIn("no licence", self.simulate("verilator"))

    def test_a_simulator_that_dies_quits_or_babbles(self):
        for script in ("kill -SEGV $$", "exit 0", "echo nonsense"):
            with self.subTest(script):
                self.mock("vvp", script)
                self.assertRegex(self.simulate("icarus"), "vvp|icarus")

    def test_a_simulator_that_hangs(self):
        self.mock("vvp", "sleep 1000 & wait")
        result = self.result("sim", EXAMPLE, "--engine=icarus", *self.untuned, "--time=2", code=1)
        self.assertIn("it hung", result["warnings"][0])
        self.mock("verilator", "sleep 1000 & wait")
        self.result("cosim", EXAMPLE, *self.untuned, "--time", 1, "-o", "report", code=3)
