#include "cli/machine.h"
#include "format/number.h"
#include "job/params_file.h"
#include "job/tuned_design.h"

#include <inttypes.h>
#include <string.h>

#define UNTIMED_EFFORT 4 // times that of compile

static double best_objective(const Cli *cli, const TuneOutcome *outcome) {
    if (outcome->best_cost == INT64_MAX)
        return NAN;
    return presolved_objective(cli->job->presolved, outcome->best_cost);
}

static void print_json(Cli *cli, const TuneOutcome *outcome) {
    JsonWriter json = cli_open_result(cli);
    json_put_text(&json, "status", "written");
    json_put_text(&json, "output", cli->options.output);
    json_put_bool(&json, "complete", outcome->is_complete);
    json_put_number(&json, "best_seen", best_objective(cli, outcome));
    json_put_integer(&json, "trials", outcome->trials);
    json_put_integer(&json, "trial_steps", outcome->trial_steps);
    json_put_integer(&json, "feasible_trials", outcome->feasible_trials);
    json_put_integer(&json, "hits", outcome->hits);
    json_put_number(&json, "median_steps",
                    outcome->median_steps < 0 ? NAN : (double)outcome->median_steps);
    json_put_number(&json, "seconds", cli_seconds(cli));
    json_put_unsigned(&json, "seed", cli->options.seed);
    params_put(&json, &outcome->params);
    cli_close_result(cli, &json);
}

static void print_words(const Cli *cli, const TuneOutcome *outcome) {
    const double objective = best_objective(cli, outcome);
    fprintf(cli->out, "best seen   %s\n", isnan(objective) ? "none" : number_text(objective).text);
    if (outcome->trials)
        fprintf(cli->out,
                "trials      %d fresh starts of %" PRId64 " steps: %d feasible, %d best\n",
                outcome->trials, outcome->trial_steps, outcome->feasible_trials, outcome->hits);
    if (outcome->median_steps >= 0)
        fprintf(cli->out, "median      %" PRId64 " steps to the best\n", outcome->median_steps);
    print_safely(cli->out, "parameters  %s\n", cli->options.output);
}

static bool asks_for_machine(const Options *options) {
    return options->model_count > 1 || options->board || options->deadline > 0 ||
           options->architecture || options->lanes ||
           (options->circuit && strcmp(options->circuit, circuit_name(CIRCUIT_FULL)) != 0);
}

bool run_tune(Cli *cli, Error *error) {
    if (asks_for_machine(&cli->options))
        return run_tune_family(cli, error);
    const TuneOptions options = {.seed = cli->options.seed,
                                 .threads = cli_threads(cli),
                                 .effort = cli->options.time > 0 ? INFINITY : UNTIMED_EFFORT,
                                 .deadline = cli_deadline(cli, INFINITY)};
    if (!cli_read_model(cli, error) || !cli_build_job(cli, options.deadline, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    TuneOutcome outcome;
    observer_note(&cli->observer, "tuning the parameters");
    if (!tune_for_hardware(cli->job->circuit, &options, &outcome, error) ||
        !params_write(cli->options.output, &outcome.params, error))
        return false;
    if (!outcome.is_complete)
        observer_warn(&cli->observer, "tuning was cut short; this is the best set so far");
    if (outcome.best_cost == INT64_MAX) {
        observer_warn(&cli->observer, "no parameter set found a solution");
        cli->exit_code = EXIT_NEGATIVE;
    }
    if (cli->options.json)
        print_json(cli, &outcome);
    else
        print_words(cli, &outcome);
    return true;
}
