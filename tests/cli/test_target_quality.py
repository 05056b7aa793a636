"""A study says how far its target is from the best that solve finds."""

from harness import EXAMPLE, EXAMPLE_OPTIMUM, CliCase

TRIANGLE = "Subject To\n a + b >= 1\n b + c >= 1\n a + c >= 1\nBinary\n a b c\nEnd\n"
ODD_CYCLE = "Minimize\n a\nSubject To\n a + b = 1\n b + c = 1\n a + c = 1\nBinary\n a b c\nEnd\n"


class TargetQuality(CliCase):
    def study(self, model, *options, steps=20):
        """Returns the words, the page and the JSON member of a short tolerance study."""
        short = ("--ideal", "--samples", 4, "--steps", steps, *self.untuned)
        words, _ = self.soac("tolerance", model, "-o", "study", *short, *options)
        quality = self.read_json("study/report.json")["target_quality"]
        return words, self.read("study/report.html"), quality

    def test_the_gap_follows_the_sense_and_a_wide_one_is_called_poor(self):
        cover = self.write("cover.lp", f"Minimize\n 40 a + 60 b + 61 c\n{TRIANGLE}")
        gain = self.write("gain.lp", f"Maximize\n - 40 a - 60 b - 61 c\n{TRIANGLE}")
        for model, best, target, gap, sentence in [
            (cover, 100, 100, 0, "The target equals 100"),
            (cover, 100, 101, 0.01, "The target is 1% worse than 100"),
            (cover, 100, 121, 0.21, "The target is poor: it is 21% worse than 100"),
            (cover, 100, 90, -0.1, "The target is 10% better than 100"),
            (gain, -100, -121, 0.21, "The target is poor: it is 21% worse than -100"),
        ]:
            words, page, quality = self.study(model, "--no-presolve", f"--target={target}")
            self.assertEqual(quality["solve_objective"], best)
            self.assertAlmostEqual(quality["gap"], gap)
            self.assertEqual(quality["poor"], "poor" in sentence)
            self.assertIn(sentence, words)
            self.assertIn(f'<p class="alert">{sentence}' if gap > 0.1 else f"<p>{sentence}", page)

    def test_the_yardstick_is_what_solve_finds(self):
        _, _, quality = self.study(EXAMPLE, "--target", 100)
        solved = self.result("solve", EXAMPLE, "--threads", 1, "--steps", quality["solve_steps"])
        self.assertEqual(quality["solve_objective"], solved["objective"])
        self.assertEqual(quality["solve_objective"], EXAMPLE_OPTIMUM)
        self.assertEqual(quality["solve_is_optimal"], solved["status"] == "optimal")

    def test_a_target_of_any_solution_is_poor_where_solutions_differ(self):
        words, _, quality = self.study(EXAMPLE, "--no-presolve", steps=1)
        self.assertIn("The target is poor: it is any solution", words)
        self.assertEqual((quality["gap"], quality["poor"]), (None, True))

    def test_a_best_of_zero_has_no_percentage(self):
        model = self.write("zero.lp", f"Minimize\n 3 a\n{TRIANGLE}")
        words, _, quality = self.study(model, "--no-presolve", "--target", 3)
        self.assertIn("The target is poor: it is worse than 0", words)
        self.assertEqual((quality["gap"], quality["poor"]), (None, True))

    def test_nothing_is_poor_without_an_objective_or_a_solution(self):
        for text, sentence in [
            (f"Minimize\n 0 a\n{TRIANGLE}", "The model has no objective"),
            (ODD_CYCLE, "solve finds no solution"),
        ]:
            words, _, quality = self.study(self.write("model.lp", text), "--no-presolve")
            self.assertIn(sentence, words)
            self.assertEqual((quality["gap"], quality["poor"]), (None, False))
