import re

from harness import CliCase, cover_model

STEPS = ("--steps", 2000, "--threads", 1)


def heights(page, style):
    """From the top of the plot, in the order of time."""
    (path,) = re.findall(rf'<path class="{style}" d="M\d+ \d+l0 0L([^"]*)"', page)
    return [int(number) for number in path.split()[1::2]]


class SolveReport(CliCase):
    def test_the_objective_falls_and_the_bound_stays_below_it(self):
        model = self.write("<b>cover.lp", cover_model(200, 600))
        result = self.result("solve", model, *STEPS, "--report", "run.html")
        page = self.read("run.html")
        self.assertIn("Feasible, and not proved optimal", page)
        self.assertIn(f"<dt>objective</dt><dd>{result['objective']}</dd>", page)
        best, bound = heights(page, "engine"), heights(page, "hue4")
        self.assertEqual(best, sorted(best))
        self.assertLess(best[0], best[-1])
        self.assertLess(best[-1], min(bound))
        self.assertGreater(len(heights(page, "error")), 1)
        self.assertNotRegex(page, "<b>|https?:|<script")

    def test_a_model_without_a_circuit_has_no_plots(self):
        model = self.write("none.lp", "min\n x\nst\n x + y >= 3\nbinary\n x y\nend\n")
        self.soac("solve", model, "--report", "run.html", code=1)
        self.assertIn("Infeasible", self.read("run.html"))
        self.assertNotIn("<svg", self.read("run.html"))

    def test_a_report_that_cannot_be_written_is_refused_before_the_model_is_read(self):
        _, err = self.soac("solve", "absent.lp", "--report", "nowhere/run.html", code=2)
        self.assertIn("nowhere", err)
