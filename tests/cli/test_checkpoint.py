import struct

from harness import EXAMPLE, EXAMPLE_OPTIMUM, ROOT, CliCase, cover_model

RELEASED = ROOT / "tests/cli/samples/satellite-1.ckpt"
SOLUTION_LENGTH_AT = 64


class Checkpoints(CliCase):
    def setUp(self):
        super().setUp()
        self.model = self.write("cover.lp", cover_model(80, 400))

    def saved_objective(self):
        if not self.exists("run.ckpt"):
            return None
        data = (self.folder / "run.ckpt").read_bytes()
        (length,) = struct.unpack_from("<Q", data, SOLUTION_LENGTH_AT)
        return float(data.partition(b"=obj=")[2].split()[0]) if length else None

    def test_a_killed_run_resumes_with_its_best_solution(self):
        run = self.start("solve", self.model, "--time", 1000, "--checkpoint", "run.ckpt", "-q")
        self.wait_until(self.saved_objective, "a solution is saved")
        run.kill()
        run.wait()
        saved = self.saved_objective()
        resumed = self.result(
            "solve", self.model, "--steps", 1, "--resume", "run.ckpt", "-o", "best.sol"
        )
        self.assertEqual((resumed["objective"], resumed["warnings"]), (saved, []))
        self.assert_solves(self.model, "best.sol", saved)

    def test_parameters_and_bound_are_carried_from_run_to_run(self):
        first = self.result("solve", self.model, "--steps", 8000, "--checkpoint", "run.ckpt")
        self.assertGreater(first["bound"], 0)
        both = ("--resume", "run.ckpt", "--checkpoint", "run.ckpt")
        for _ in range(2):
            again = self.result("solve", self.model, "--steps", 1, *both)
            for member in ("objective", "bound", "parameters"):
                self.assertEqual(again[member], first[member])
        self.assertFalse(self.exists("run.ckpt.old1"))

    def test_another_circuit_takes_the_solution_but_not_the_bound(self):
        first = self.result("solve", self.model, "--steps", 8000, "--checkpoint", "run.ckpt")
        cheaper = self.write("cheaper.lp", self.read(self.model).replace("+ 13 x", "+ 1 x"))
        again = self.result("solve", cheaper, "--steps", 1, "--resume", "run.ckpt")
        self.assertIn("another circuit", again["warnings"][0])
        self.assertLessEqual(again["objective"], first["objective"])
        self.assertLess(again["bound"], first["bound"])

    def test_a_checkpoint_that_the_run_does_not_continue_is_kept(self):
        self.soac("solve", self.model, "--steps", 2000, "--checkpoint", "run.ckpt")
        cheaper = self.write("cheaper.lp", self.read(self.model).replace("+ 13 x", "+ 1 x"))
        for number, arguments in enumerate(
            (
                (self.model,),
                (self.model, "--resume", "run.ckpt.old1"),
                (cheaper, "--resume", "run.ckpt"),
            ),
            1,
        ):
            before = (self.folder / "run.ckpt").read_bytes()
            again = self.result("solve", *arguments, "--steps", 200, "--checkpoint", "run.ckpt")
            self.assertIn(f"kept as run.ckpt.old{number}", again["warnings"][0])
            self.assertEqual((self.folder / f"run.ckpt.old{number}").read_bytes(), before)
            self.assertNotEqual((self.folder / "run.ckpt").read_bytes(), before)

    def test_a_damaged_checkpoint_is_refused_and_left_alone(self):
        self.soac("solve", self.model, "--steps", 500, "--checkpoint", "run.ckpt")
        whole = (self.folder / "run.ckpt").read_bytes()
        flipped = [
            whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :]
            for at in (*range(0, 80, 7), len(whole) // 2, len(whole) - 1)
        ]
        for damaged in (b"", whole[:40], whole[:-1], whole + b"\n", *flipped):
            self.write("bad.ckpt", damaged)
            both = ("--resume", "bad.ckpt", "--checkpoint", "bad.ckpt")
            self.assertIn("bad.ckpt", self.result("solve", self.model, *both, code=2)["error"])
            self.assertEqual((self.folder / "bad.ckpt").read_bytes(), damaged)

    def test_version_1_opens(self):
        resumed = self.result("solve", EXAMPLE, "--steps", 1, "--resume", RELEASED)
        self.assertEqual(resumed["objective"], EXAMPLE_OPTIMUM)
        self.assertEqual(resumed["history"][0]["step"], 0)
