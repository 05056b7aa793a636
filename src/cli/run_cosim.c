#include "cli/cli.h"
#include "report/findings.h"
#include "report/report.h"

#define COSIM_TUNING_SHARE (1.0 / 3)

static void print_comparison(const Comparison *comparison, const Labels *labels) {
    printf("%s  %s against %s, %s\n", comparison_passed(comparison) ? "pass" : "FAIL",
           comparison->engine, comparison->baseline, finding_extent(comparison).text);
    for (int index = 0; index < comparison->measures; index++) {
        const Measure *measure = &comparison->measure[index];
        if (isfinite(measure->tolerance))
            printf("        %-18s%-12s allowed %s\n", measure->name,
                   finding_amount(measure->largest, measure->unit).text,
                   finding_amount(measure->tolerance, measure->unit).text);
    }
    if (comparison->has_mismatch)
        print_safely(stdout, "      first mismatch: %s\n",
                     finding_mismatch(comparison, labels).text);
}

static void print_result(Cli *cli, const Cosim *cosim) {
    cli->exit_code = cosim_passed(cosim) ? EXIT_OK : EXIT_NEGATIVE;
    if (cli->options.json) {
        JsonWriter json = cli_open_result(cli);
        report_put_results(&json, cosim);
        json_put_text(&json, "output", cli->options.output);
        json_put_number(&json, "seconds", cli_seconds(cli));
        cli_close_result(cli, &json);
        return;
    }
    for (CrossCheck check = 0; check < CROSS_CHECKS; check++)
        print_comparison(&cosim->comparison[check], &cli->job->labels);
    print_safely(stdout, "%s; see %s/" REPORT_HTML "\n",
                 cosim_passed(cosim) ? "The engines agree" : "The engines disagree",
                 cli->options.output);
}

bool run_cosim(Cli *cli, Error *error) {
    const CosimOptions options = {.hardware = &cli->hardware,
                                  .seed = cli->options.seed,
                                  .steps = (int64_t)cli->options.steps,
                                  .threads = cli_threads(cli),
                                  .deadline = cli_deadline(cli, COSIM_SECONDS),
                                  .observer = cli->observer};
    if (!folder_probe(cli->options.output, error) || !cli_read_model(cli, error) ||
        !cli_build_job(cli, NO_DEADLINE, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    Cosim cosim = {0};
    const bool ok = cosim_accepts(cli->job->circuit, error) &&
                    cli_pick_design(cli, COSIM_TUNING_SHARE, options.deadline, error) &&
                    cosim_run(&cosim, cli->job, cli->design, &options, error) &&
                    report_write(&cosim, cli->options.output, error);
    if (ok)
        print_result(cli, &cosim);
    cosim_free(&cosim);
    return ok;
}
