#include "report/lean_precision_report.h"

#include "base/numeric.h"
#include "report/plot.h"
#include "report/target_quality.h"

#include <inttypes.h>

Finding finding_lean_precision(LeanPrecision precision) {
    Finding finding;
    snprintf(finding.text, sizeof finding.text, "level %d, fraction %d", precision.level,
             precision.fraction);
    return finding;
}

static void put_point(JsonWriter *json, const char *key, const LeanPoint *point) {
    json_open_object(json, key, JSON_LINES);
    lean_precision_put(json, point->precision);
    json_put_text(json, "verdict", point_verdict_name(point->verdict));
    json_put_integer(json, "estimated_luts", point->luts);
    json_put_bool(json, "fits", point->fits);
    frame_put_tally(json, &point->tally, 0);
    json_put_number(json, "mean_steps", point->tally.mean_time.value);
    json_close(json);
}

static void put_round(JsonWriter *json, const char *key, const LeanRound *round) {
    json_open_array(json, key, JSON_LINES);
    for (const LeanPoint *point = round->point; point < round->point + round->points; point++)
        put_point(json, NULL, point);
    json_close(json);
}

void lean_precision_put_results(JsonWriter *json, const LeanStudy *study) {
    const Job *job = study->spec->job;
    json_put_text(json, "status", study->chosen ? "written" : "failed");
    json_put_unsigned(json, "seed", study->plan.seed);
    json_put_integer(json, "steps", study->plan.steps);
    frame_put_target(json, job, study->job_target);
    target_quality_put(json, &study->yardstick, job, study->job_target);
    json_put_text(json, "architecture", architecture_name(ARCH_LEAN));
    if (study->chosen)
        put_point(json, "chosen", study->chosen);
    else
        json_put_null(json, "chosen");
    put_round(json, "sweep", &study->sweep);
    put_round(json, "final", &study->final);
    spec_put_parameters(json, study->spec);
}

static bool write_json(FILE *stream, const void *context, Error *error) {
    (void)error;
    const LeanStudy *study = context;
    JsonWriter json = frame_open_json(stream, PRECISION_FORMAT, study->spec->job);
    lean_precision_put_results(&json, study);
    json_close(&json);
    return true;
}

// A series for each length of a level.
static void draw_sweep(FILE *stream, const LeanRound *round, bool of_time) {
    static const char *const styles[PLOT_SERIES] = {"hue0", "hue1", "hue2", "hue3",
                                                    "hue4", "hue5", "hue6", "hue7"};
    Dots dots[PLOT_SERIES];
    char label[PLOT_SERIES][32];
    Plot plot = plot_against_area(of_time);
    int series = -1;
    for (const LeanPoint *point = round->point; point < round->point + round->points; point++) {
        if (series < 0 || point->precision.level != point[-1].precision.level) {
            if (++series == PLOT_SERIES)
                break;
            dots[series].count = 0;
            snprintf(label[series], sizeof *label, "level %d", point->precision.level);
        }
        dots_add(&dots[series], point->luts, &point->tally, of_time);
        plot.series[series] = dots_series(&dots[series], label[series], styles[series]);
    }
    plot_draw(stream, &plot);
}

static void write_round(FILE *stream, const LeanStudy *study, const LeanRound *round) {
    fputs(
        "<div class=\"card\"><table><tr><th></th><th></th><th>LUTs</th><th>success</th><th>median "
        "steps</th><th>mean steps, cut off</th></tr>\n",
        stream);
    for (const LeanPoint *point = round->point; point < round->point + round->points; point++)
        fprintf(stream,
                "<tr%s><td>%s</td><td%s>%s</td><td>%d%s</td><td>%s</td><td>%s</td><td>%.0f</td>"
                "</tr>\n",
                point == study->chosen ? " class=\"chosen\"" : "",
                finding_lean_precision(point->precision).text,
                point->verdict == POINT_KEPT ? "" : " class=\"over\"",
                point == study->chosen ? "chosen" : point_verdict_name(point->verdict), point->luts,
                point->fits ? "" : ", too many", finding_yield(&point->tally).text,
                finding_median(&point->tally, 1, "").text, point->tally.mean_time.value);
    fputs("</table></div>\n", stream);
}

static bool write_html(FILE *stream, const void *context, Error *error) {
    (void)error;
    const LeanStudy *study = context;
    const Job *job = study->spec->job;
    const LeanLayout layout = study->spec->lean.fit.layout;
    frame_open(stream, "word lengths", job->model->name);
    frame_describe(stream, job, study->plan.seed);
    fprintf(
        stream,
        "<section><h2>%s%s</h2>\n<p>Success is %s within %" PRId64
        " steps of the lean circuit, for the best of %d replicas. The formats that the sweep "
        "below keeps are tried by area on %d seeds that took no part in it. The first is chosen "
        "whose mean time is within %g times that of the longest words. Areas are estimates for "
        "%s; bars and brackets hold 95%% confidence intervals.</p>\n",
        study->chosen ? "Chosen: " : "No format can be chosen",
        study->chosen ? finding_lean_precision(study->chosen->precision).text : "",
        finding_target(job, study->job_target).text, study->plan.steps,
        layout.replicas * layout.copies, FINAL_SEEDS * study->plan.count, MOST_SLOWDOWN,
        study->spec->board.name[0] ? "the board's FPGA" : "an ECP5");
    target_quality_write_html(stream, &study->yardstick, job, study->job_target);
    write_round(stream, study, &study->final);
    fprintf(stream,
            "</section>\n<section><h2>Every format</h2>\n<p>On %d seeds, with the same "
            "parameters.</p>\n<div class=\"panels\">\n",
            study->plan.count);
    draw_sweep(stream, &study->sweep, false);
    draw_sweep(stream, &study->sweep, true);
    fputs("</div>\n", stream);
    write_round(stream, study, &study->sweep);
    fputs("</section>\n", stream);
    frame_close(stream);
    return true;
}

bool lean_precision_report_write(const LeanStudy *study, const MachineSpec *chosen, double seconds,
                                 const char *target, Error *error) {
    const StoredSpec stored = {chosen, seconds};
    const ReportFile files[] = {{REPORT_JSON, write_json, study},
                                {REPORT_HTML, write_html, study},
                                {PRECISION_PARAMS, spec_print_params, &stored}};
    return report_publish(target, files, COUNT_OF(files) - !chosen, error);
}
