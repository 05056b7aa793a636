#include "base/assets.h"
#include "base/version.h"
#include "report/findings.h"
#include "report/markup.h"
#include "report/panels.h"
#include "report/report.h"

#include <inttypes.h>

static void write_badge(FILE *stream, bool passed) {
    fputs(passed ? "<span class=\"badge pass\">pass</span>"
                 : "<span class=\"badge fail\">fail</span>",
          stream);
}

static void write_head(FILE *stream, const Cosim *cosim) {
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          stream);
    markup_text(stream, cosim->job->model->name, MARKUP_WHOLE);
    fprintf(stream, ": soac cosimulation</title>\n<style>\n%s</style>\n</head>\n<body>\n",
            asset_text("src/report/report.css"));
}

static void write_header(FILE *stream, const Cosim *cosim) {
    const Model *model = cosim->job->model;
    const Circuit *circuit = cosim->job->circuit;
    fputs("<header><p class=\"kicker\">soac cosimulation</p>\n<h1>", stream);
    markup_text(stream, model->name, MARKUP_WHOLE);
    write_badge(stream, cosim_passed(cosim));
    fprintf(stream,
            "</h1>\n<p>%d rows and %d columns, compiled to a circuit of %d gates, %d nodes and %d "
            "terminals. Seed %" PRIu64 ". Every figure here is simulated.</p></header>\n",
            model->rows, model->columns, circuit->gates, circuit->nodes, circuit->terminals,
            cosim->seed);
}

static void write_card(FILE *stream, const Comparison *comparison) {
    fprintf(stream, "<a class=\"card\" href=\"#%s\"><h3>%s", comparison->engine,
            comparison->engine);
    write_badge(stream, comparison_passed(comparison));
    fprintf(stream,
            "</h3>\n<p>against %s<br>%s</p>\n"
            "<table><tr><th></th><th>largest</th><th>allowed</th></tr>\n",
            comparison->baseline, finding_extent(comparison).text);
    for (int index = 0; index < comparison->measures; index++) {
        const Measure *measure = &comparison->measure[index];
        fprintf(stream, "<tr%s><td>%s</td><td>%s</td><td>%s</td></tr>\n",
                measure->largest > measure->tolerance ? " class=\"over\"" : "", measure->name,
                finding_amount(measure->largest, measure->unit).text,
                isinf(measure->tolerance) ? "any"
                                          : finding_amount(measure->tolerance, measure->unit).text);
    }
    fputs("</table></a>\n", stream);
}

static void write_mismatch(FILE *stream, const Comparison *comparison, const Labels *labels) {
    if (!comparison->has_mismatch)
        return;
    fputs("<p class=\"alert\"><b>First mismatch:</b> ", stream);
    markup_text(stream, finding_mismatch(comparison, labels).text, MARKUP_WHOLE);
    fputs(".</p>\n", stream);
}

static void write_section(FILE *stream, const Comparison *comparison, const Job *job) {
    fprintf(stream, "<section id=\"%s\"><h2>%s against %s", comparison->engine, comparison->engine,
            comparison->baseline);
    write_badge(stream, comparison_passed(comparison));
    fprintf(stream, "</h2>\n<p>%" PRId64 " values compared over %s. %s", comparison->readings,
            finding_extent(comparison).text,
            comparison->windows ? "The search is chaotic, so each window starts both engines from "
                                  "one state; the time between windows is left out. "
                                : "");
    fputs("A few of the busiest cells are drawn.", stream);
    if (comparison->stride > 1)
        fprintf(stream,
                " %s show one moment in %" PRId64
                ", and may miss an oscillation; errors keep every peak.",
                comparison->windows ? "Lines" : "After the opening, lines", comparison->stride);
    fputs("</p>\n", stream);
    write_mismatch(stream, comparison, &job->labels);
    fprintf(stream,
            "<p class=\"legend\"><span class=\"baseline\">%s</span><span class=\"engine\">%s</span>"
            "<span class=\"error\">error</span><span class=\"limit\">tolerance</span></p>\n"
            "<div class=\"panels\">\n",
            comparison->baseline, comparison->engine);
    panels_draw(stream, comparison, job);
    fputs("</div></section>\n", stream);
}

static void write_parameters(FILE *stream, const Params *params) {
    fputs("<section><h2>Parameters</h2>\n<dl>\n", stream);
    for (int index = 0; index < PARAM_COUNT; index++) {
        fputs("<div title=\"", stream);
        markup_text(stream, PARAM_INFO[index].help, MARKUP_WHOLE);
        fprintf(stream, "\"><dt>%s</dt><dd>%.4g</dd></div>\n", PARAM_INFO[index].name,
                param_get(params, index));
    }
    fputs("</dl></section>\n", stream);
}

bool report_write_html(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Cosim *cosim = context;
    write_head(stream, cosim);
    write_header(stream, cosim);
    for (CrossCheck check = 0; check < CROSS_CHECKS; check++)
        write_mismatch(stream, &cosim->comparison[check], &cosim->job->labels);
    fputs("<nav>\n", stream);
    for (CrossCheck check = 0; check < CROSS_CHECKS; check++)
        write_card(stream, &cosim->comparison[check]);
    fputs("</nav>\n", stream);
    for (CrossCheck check = 0; check < CROSS_CHECKS; check++)
        write_section(stream, &cosim->comparison[check], cosim->job);
    write_parameters(stream, &cosim->design->params);
    fputs("<footer>Written by soac " SOAC_VERSION ". The same results are in " REPORT_JSON
          ".</footer>\n</body>\n</html>\n",
          stream);
    return true;
}
