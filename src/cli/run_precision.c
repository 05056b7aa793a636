#include "cli/machine.h"
#include "cli/technology.h"
#include "report/lean_precision_report.h"
#include "report/target_quality.h"

#include <inttypes.h>
#include <stdlib.h>

static void print_heading(const Cli *cli, int64_t target, int64_t steps) {
    printf("Runs that reach %s within %" PRId64 " steps, with 95%% intervals:\n",
           finding_target(cli->job, target).text, steps);
}

static const char *role_of(int at, bool is_chosen, PointVerdict verdict) {
    if (is_chosen)
        return "chosen";
    return at ? point_verdict_name(verdict) : "longest";
}

static void print_showing(const Tally *tally, int luts) {
    printf("         %s, median %s steps, an estimated %d LUTs\n", finding_yield(tally).text,
           finding_median(tally, 1, "").text, luts);
}

// `obstacle` is NULL if a format was chosen.
static void print_advice(const Cli *cli, const Tally *longest, const char *obstacle) {
    if (!obstacle)
        print_safely(stdout, "Pass %s/" PRECISION_PARAMS " to --params", cli->options.output);
    else if (longest->hits == 0)
        fputs("Not even the longest words reach the target; raise --steps, or ease --target",
              stdout);
    else
        fputs(obstacle, stdout);
    print_safely(stdout, "; see %s/" REPORT_HTML "\n", cli->options.output);
}

static void print_words(const Cli *cli, const PrecisionStudy *study) {
    print_heading(cli, study->plan.target, study->plan.steps);
    for (int at = 0; at < study->final.points; at++) {
        const PrecisionPoint *point = &study->final.point[at];
        printf("%-9s%s\n", role_of(at, point == study->chosen, point->verdict),
               finding_precision(&point->precision).text);
        if (point->verdict != POINT_REFUSED)
            print_showing(&point->tally, point->area.luts);
    }
    puts(finding_target_quality(&study->yardstick, cli->job, study->plan.target).text);
    print_advice(cli, &study->final.point[0].tally,
                 study->chosen ? NULL : "No format passes the check against double precision");
}

static void print_lean_words(const Cli *cli, const LeanStudy *study) {
    print_heading(cli, study->job_target, study->plan.steps);
    for (int at = 0; at < study->final.points; at++) {
        const LeanPoint *point = &study->final.point[at];
        printf("%-9s%s\n", role_of(at, point == study->chosen, point->verdict),
               finding_lean_precision(point->precision).text);
        print_showing(&point->tally, point->luts);
    }
    puts(finding_target_quality(&study->yardstick, cli->job, study->job_target).text);
    print_advice(cli, &study->final.point[0].tally,
                 study->chosen ? NULL : "No format that fits the board keeps the quality");
}

static void print_lean_result(Cli *cli, const LeanStudy *study) {
    cli->exit_code = study->chosen ? EXIT_OK : EXIT_NEGATIVE;
    if (!cli->options.json) {
        print_lean_words(cli, study);
        return;
    }
    JsonWriter json = cli_open_result(cli);
    lean_precision_put_results(&json, study);
    cli_close_report(cli, &json);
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

static MachinePlan plan_of(const Cli *cli, int64_t target, Deadline deadline) {
    const Options *options = &cli->options;
    return (MachinePlan){.seed = options->seed,
                         .count = options->samples ? (int)options->samples : PRECISION_SAMPLES,
                         .steps = options->steps ? (int64_t)options->steps : PRECISION_STEPS,
                         .target = target,
                         .threads = cli_threads(cli),
                         .deadline = deadline};
}

static bool study_lean(Cli *cli, Deadline deadline, Error *error) {
    const Options *options = &cli->options;
    const int64_t target = cli_target_cost(cli);
    LeanStudy study = {
        .spec = &cli->spec, .plan = plan_of(cli, target, deadline), .observer = cli->observer};
    ParamsFile given;
    MachineSpec chosen = {0};
    const bool ok =
        lean_study(&study, error) &&
        (!study.chosen ||
         lean_study_build(&study, cli_machine_request(cli, 1, deadline), &given, &chosen, error)) &&
        yardstick_measure(&study.yardstick, cli->model, (double)options->integer_bound, deadline,
                          error) &&
        lean_precision_report_write(&study, study.chosen ? &chosen : NULL,
                                    cli->given.machine.deadline, options->output, error);
    if (ok)
        print_lean_result(cli, &study);
    spec_free(&chosen);
    return ok;
}

static bool study_design(Cli *cli, Deadline deadline, Error *error) {
    const Options *options = &cli->options;
    PrecisionStudy *study = calloc(1, sizeof *study);
    if (!study)
        return FAIL_MEMORY(error);
    study->job = cli->job;
    study->design = cli->spec.design;
    study->hardware = cli->spec.fit.hardware;
    study->plan = plan_of(cli, cli_target_cost(cli), deadline);
    study->observer = cli->observer;
    const bool has_run = precision_study(study, error);
    if (has_run)
        study->plan.target = spec_job_cost(&cli->spec, study->plan.target);
    const bool ok =
        has_run &&
        yardstick_measure(&study->yardstick, cli->model, (double)cli->options.integer_bound,
                          deadline, error) &&
        precision_report_write(study, (StoredSpec){&cli->spec, cli->given.machine.deadline},
                               options->output, error);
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
    return cli_pick_design(cli, 1, deadline, error) &&
           (cli->given.circuit == CIRCUIT_LEAN ? study_lean : study_design)(cli, deadline, error);
}
