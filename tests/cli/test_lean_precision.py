from harness import CliCase

STUDY = ("precision", "m.lp", "--circuit", "lean", "--samples", 12, "--steps", 300, "-o", "words")


class LeanPrecision(CliCase):
    def setUp(self):
        super().setUp()
        self.soac("generate", "links", "--size", 24, "-o", "m.lp")

    def test_the_smallest_sound_format_is_what_compile_builds(self):
        result = self.result(*STUDY, *self.untuned, "--threads", 2)
        chosen, (longest, *tried) = result["chosen"], result["final"]
        luts = {tuple(p["precision"].values()): p["estimated_luts"] for p in result["sweep"]}
        self.assertEqual(len(luts), 25)
        self.assertLess(luts[4, 1], luts[8, 1])
        self.assertLess(luts[8, 1], luts[8, 5])
        self.assertEqual([p["verdict"] for p in tried], ["slower"] * (len(tried) - 1) + ["kept"])
        self.assertEqual(chosen, tried[-1])
        self.assertLessEqual(chosen["mean_steps"], 1.25 * longest["mean_steps"])
        self.assertGreater(len({p["mean_steps"] for p in result["sweep"]}), 10)
        self.assertLessEqual(result["target"], result["target_quality"]["solve_objective"])
        self.assertGreater(result["target"], 0.8 * result["target_quality"]["solve_objective"])
        self.soac("compile", "m.lp", "--params", "words/params.json", "-o", "chip")
        self.assertEqual(self.read_json("chip/manifest.json")["precision"], chosen["precision"])
        again = self.result(*STUDY, *self.untuned, "--threads", 1)
        self.assertEqual(again["sweep"], result["sweep"])

    def test_the_choice_keeps_its_family_and_fits_its_board(self):
        self.soac("generate", "links", "--size", 24, "--data-seed", 2, "-o", "n.lp")
        machine = ("--circuit", "lean", "--board", "hx8k", "--deadline", 1e-5)
        self.soac("tune", "m.lp", "n.lp", *machine, "--time", 0.2, "-o", "p.json")
        self.assertTrue(self.result(*STUDY, "--params", "p.json")["chosen"]["fits"])
        before, after = self.read_json("p.json"), self.read_json("words/params.json")
        for member in ("family", "parameters"):
            self.assertEqual(after[member], before[member])
        self.assertEqual((after["machine"]["board"], after["machine"]["deadline"]), ("hx8k", 1e-5))

    def test_a_target_out_of_reach_chooses_nothing(self):
        out, _ = self.soac(*STUDY, *self.untuned, "--target", 1e6, code=1)
        self.assertIn("Not even the longest words", out)
        self.assertFalse(self.exists("words/params.json"))
