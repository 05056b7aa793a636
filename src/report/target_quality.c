#include "report/target_quality.h"

#include "base/tally.h"

#include <math.h>

static Finding finding_best(const Yardstick *yardstick) {
    Finding finding;
    if (yardstick->is_optimal)
        snprintf(finding.text, sizeof finding.text, "%.12g, which solve proves optimal",
                 yardstick->objective);
    else
        snprintf(finding.text, sizeof finding.text, "%.12g, the best that solve finds in %d steps",
                 yardstick->objective, YARDSTICK_STEPS);
    return finding;
}

static Finding finding_relation(double gap, int64_t target) {
    const char *side = gap > 0 ? "worse" : "better";
    Finding finding;
    if (target == ANY_SOLUTION)
        return (Finding){"is any solution, however much worse than"};
    if (gap == 0)
        return (Finding){"equals"};
    if (isinf(gap))
        snprintf(finding.text, sizeof finding.text, "is %s than", side);
    else
        snprintf(finding.text, sizeof finding.text,
                 fabs(gap) < 1 ? "is %.3g%% %s than" : "is %.0f%% %s than", 100 * fabs(gap), side);
    return finding;
}

Finding finding_target_quality(const Yardstick *yardstick, const Job *job, int64_t target) {
    const double gap = yardstick_gap(yardstick, job, target);
    Finding finding = {"The model has no objective, so no solution is better than another."};
    if (!yardstick->has_solution)
        snprintf(finding.text, sizeof finding.text,
                 "In %d steps solve finds no solution to compare the target with.",
                 YARDSTICK_STEPS);
    else if (gap_is_poor(gap))
        snprintf(finding.text, sizeof finding.text,
                 "The target is poor: it %.80s %.100s. These results say nothing of reaching good "
                 "solutions; try the parameters of a longer `soac tune --time`.",
                 finding_relation(gap, target).text, finding_best(yardstick).text);
    else if (!isnan(gap))
        snprintf(finding.text, sizeof finding.text, "The target %.80s %.100s.",
                 finding_relation(gap, target).text, finding_best(yardstick).text);
    return finding;
}

void target_quality_put(JsonWriter *json, const Yardstick *yardstick, const Job *job,
                        int64_t target) {
    const double gap = yardstick_gap(yardstick, job, target);
    json_open_object(json, "target_quality", JSON_LINES);
    json_put_number(json, "solve_objective", yardstick->has_solution ? yardstick->objective : NAN);
    json_put_bool(json, "solve_is_optimal", yardstick->is_optimal);
    json_put_integer(json, "solve_steps", YARDSTICK_STEPS);
    json_put_number(json, "gap", gap);
    json_put_bool(json, "poor", gap_is_poor(gap));
    json_close(json);
}

void target_quality_write_html(FILE *stream, const Yardstick *yardstick, const Job *job,
                               int64_t target) {
    fprintf(stream, "<p%s>%s</p>\n",
            gap_is_poor(yardstick_gap(yardstick, job, target)) ? " class=\"alert\"" : "",
            finding_target_quality(yardstick, job, target).text);
}
