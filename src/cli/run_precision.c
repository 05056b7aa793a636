#include "cli/technology.h"
#include "report/precision_report.h"
#include "report/target_quality.h"

#include <inttypes.h>
#include <stdlib.h>

static void print_words(const Cli *cli, const PrecisionStudy *study) {
    printf("Runs that reach %s within %" PRId64 " steps, with 95%% intervals:\n",
           finding_target(cli->job, study->plan.target).text, study->plan.steps);
    for (int at = 0; at < study->final.points; at++) {
        const PrecisionPoint *point = &study->final.point[at];
        printf("%-9s%s\n",
               point == study->chosen ? "chosen"
               : at                   ? point_verdict_name(point->verdict)
                                      : "longest",
               finding_precision(&point->precision).text);
        if (point->verdict != POINT_REFUSED)
            printf("         %s, median %s steps, an estimated %d LUTs\n",
                   finding_yield(&point->tally).text, finding_median(&point->tally, 1, "").text,
                   point->area.luts);
    }
    puts(finding_target_quality(&study->yardstick, cli->job, study->plan.target).text);
    if (study->chosen)
        print_safely(stdout, "Pass %s/" PRECISION_PARAMS " to --params", cli->options.output);
    else if (study->final.point[0].tally.hits == 0)
        fputs("Not even the longest words reach the target; raise --steps, or ease --target",
              stdout);
    else
        fputs("No format passes the check against double precision", stdout);
    print_safely(stdout, "; see %s/" REPORT_HTML "\n", cli->options.output);
}

static void print_result(Cli *cli, const PrecisionStudy *study) {
    cli->exit_code = study->chosen ? EXIT_OK : EXIT_NEGATIVE;
    if (!cli->options.json) {
        print_words(cli, study);
        return;
    }
    JsonWriter json = cli_open_result(cli);
    precision_put_results(&json, study);
    cli_close_report(cli, &json);
}

static bool study_design(Cli *cli, Deadline deadline, Error *error) {
    const Options *options = &cli->options;
    PrecisionStudy *study = calloc(1, sizeof *study);
    if (!study)
        return FAIL_MEMORY(error);
    study->job = cli->job;
    study->design = cli->spec.design;
    study->hardware = cli->spec.fit.hardware;
    study->plan =
        (MachinePlan){.seed = options->seed,
                      .count = options->samples ? (int)options->samples : PRECISION_SAMPLES,
                      .steps = options->steps ? (int64_t)options->steps : PRECISION_STEPS,
                      .target = cli_target_cost(cli),
                      .threads = cli_threads(cli),
                      .deadline = deadline};
    study->observer = cli->observer;
    const bool ok = precision_study(study, error) &&
                    yardstick_measure(&study->yardstick, cli->model,
                                      (double)cli->options.integer_bound, deadline, error) &&
                    precision_report_write(study, options->output, error);
    if (ok)
        print_result(cli, study);
    free(study);
    return ok;
}

bool run_precision(Cli *cli, Error *error) {
    const Deadline deadline = cli_deadline(cli, INFINITY);
    if (!cli_read_model(cli, error) || !cli_build_job(cli, NO_DEADLINE, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    if (cli->given.circuit != CIRCUIT_FULL)
        return FAIL(error, ERROR_INPUT, "precision takes only the full circuit");
    return cli_pick_design(cli, 1, deadline, error) && study_design(cli, deadline, error);
}
