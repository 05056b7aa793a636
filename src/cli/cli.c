#include "cli/cli.h"

#include "cli/signals.h"
#include "format/read.h"
#include "job/params_file.h"
#include "job/summary.h"

#include <sched.h>
#include <string.h>

void cli_exit_on_signal(const Cli *cli) {
    static const char json[] = "{\"status\": \"error\", \"error\": \"interrupted\", "
                               "\"exit_code\": 1, \"warnings\": []}\n";
    const Options *options = &cli->options;
    signals_exit_at_once(options->json        ? json
                         : options->pb_output ? "s UNKNOWN\n"
                                              : "",
                         EXIT_NEGATIVE);
}

void cli_join_ranks(Cli *cli) {
    Options *options = &cli->options;
    ranks_join(&cli->ranks, &cli->observer);
    if (cli->ranks.rank == 0 || !freopen("/dev/null", "w", stdout))
        return;
    options->output = options->save_params = options->checkpoint = options->bound = NULL;
    options->report = cli->reply = NULL;
    cli->modeller = MODELLER_NONE;
    options->confirm = 0;
    cli->observer = (Observer){0};
}

bool cli_read_model(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    ReadOptions read = {.warn = cli->observer.warn, .context = cli->observer.context};
    if (options->sense)
        read.sense = strcmp(options->sense, sense_name(SENSE_MAX)) == 0 ? SENSE_MAX : SENSE_MIN;
    cli_exit_on_signal(cli);
    cli->given.precision = cli->hardware.precision;
    if (!options->params || params_read(options->params, &cli->given, error))
        cli->model = model_read(options->operand[0], &read, error);
    cli->hardware.precision = cli->given.precision;
    signals_defer();
    return cli->model != NULL;
}

bool cli_build_job(Cli *cli, Deadline deadline, Error *error) {
    signals_end_alarm(); // every input has been read
    // On a board, right-hand sides and costs can be rewritten, so nothing may rely on them.
    // A fold holds for this very model, and is the same everywhere.
    const bool is_reloadable =
        !cli->options.fold && (cli->options.board || cli->options.port || cli->options.serve);
    const PresolveOptions options = {.encode_only = cli->options.no_presolve || is_reloadable,
                                     .keeps_rows = is_reloadable,
                                     .integer_bound = (double)cli->options.integer_bound,
                                     .deadline = deadline,
                                     .warn = cli->observer.warn,
                                     .context = cli->observer.context};
    cli_exit_on_signal(cli);
    cli->job = job_new(cli->model, &options, error);
    const bool ok =
        cli->job && (!cli->options.fold || job_fold(cli->job, cli->options.fold, error));
    signals_defer();
    if (!ok)
        return false;
    const Circuit *circuit = cli->job->circuit;
    if (circuit && cli->options.command != INFO)
        observer_note(&cli->observer, "%s: %d rows and %d columns become %d gates and %d nodes",
                      cli->model->name, cli->model->rows, cli->model->columns, circuit->gates,
                      circuit->nodes);
    return true;
}

void cli_free(Cli *cli) {
    cell_library_free(cli->library);
    network_free(cli->network);
    design_free(cli->design);
    job_free(cli->job);
    model_free(cli->model);
    pool_free(&cli->call);
}

Deadline cli_deadline(const Cli *cli, double default_seconds) {
    const double seconds = cli->options.time > 0 ? cli->options.time : default_seconds;
    return (Deadline){.at = cli->started + seconds, .cancel = signals_flag()};
}

SearchOptions cli_search_options(const Cli *cli, double default_seconds) {
    const Options *options = &cli->options;
    return (SearchOptions){.seed = options->seed,
                           .steps = options->steps ? (int64_t)options->steps : INT64_MAX,
                           .deadline =
                               cli_deadline(cli, options->steps ? INFINITY : default_seconds),
                           .started = cli->started,
                           .target = options->target,
                           .output = options->output,
                           .hardware = &cli->hardware,
                           .wants_lp_bound = options->bound != NULL,
                           .observer = cli->observer};
}

double cli_seconds(const Cli *cli) {
    return round(1000 * (clock_seconds() - cli->started)) / 1000;
}

int cli_threads(const Cli *cli) {
    cpu_set_t cores;
    if (cli->options.threads)
        return (int)cli->options.threads;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

bool cli_report_conflict(Cli *cli) {
    const bool is_proved = job_is_infeasible(cli->job);
    const char *conflict = presolved_conflict(cli->job->presolved);
    cli->exit_code = EXIT_NEGATIVE;
    if (!cli->options.json) {
        print_safely(cli->out, "%s, so there is no circuit and nothing was written: %s\n",
                     is_proved ? "The model is infeasible" : "The restricted model has no solution",
                     conflict);
        return true;
    }
    JsonWriter json = cli_open_result(cli);
    json_put_text(&json, "status", status_name(is_proved ? STATUS_INFEASIBLE : STATUS_UNKNOWN));
    json_put_text(&json, "conflict", conflict);
    summary_put_exactness(&json, cli->job);
    cli_close_result(cli, &json);
    return true;
}

JsonWriter cli_open_result(Cli *cli) {
    console_end_line(&cli->console);
    JsonWriter json = {.stream = stdout};
    json_open_object(&json, NULL, JSON_LINES);
    if (cli->model)
        summary_put_model(&json, cli->model);
    if (cli->job)
        summary_put_circuit(&json, cli->job->circuit);
    return json;
}

void cli_close_result(const Cli *cli, JsonWriter *json) {
    console_put_warnings(&cli->console, json);
    json_close(json);
}
