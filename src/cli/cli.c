#include "cli/cli.h"

#include "cli/graded.h"
#include "cli/machine.h"
#include "cli/products.h"
#include "cli/signals.h"
#include "cli/transistors.h"
#include "commands/cmos_spec.h"
#include "format/read.h"
#include "format/text.h"
#include "job/params_file.h"
#include "job/summary.h"

#include <sched.h>
#include <stdlib.h>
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

static ReadOptions read_options(const Cli *cli) {
    const char *sense = cli->options.sense;
    ReadOptions read = {.warn = cli->observer.warn, .context = cli->observer.context};
    if (cli->options.format)
        read.format = format_of_word(cli->options.format);
    if (sense)
        read.sense = strcmp(sense, sense_name(SENSE_MAX)) == 0 ? SENSE_MAX : SENSE_MIN;
    return read;
}

// `solve` takes a file for either of the circuits that it runs.
static bool load_params(Cli *cli, Error *error) {
    const char *path = cli->options.params;
    char *text = text_read_all(path, error);
    bool ok = text != NULL;
    if (ok && cli->options.command == SOLVE && params_are_graded(text))
        cli->given = params_none(circuit_name(CIRCUIT_GRADED));
    ok = ok && params_load_text(path, text, &cli->given, error);
    free(text);
    return ok;
}

static bool read_params(Cli *cli, Error *error) {
    Options *options = &cli->options;
    const bool is_full_only =
        options->command == SOLVE || (options->command == TOLERANCE && !cli_is_transistor(options));
    cli->given = params_none(is_full_only ? circuit_name(CIRCUIT_FULL) : options->circuit);
    if (options->params && !load_params(cli, error))
        return false;
    if (isnan(options->resolution)) // `solve` needs none, so no file restricts it
        options->resolution = options->command == SOLVE ? 0 : cli->given.resolution;
    if (is_full_only) // nothing of theirs is loaded with other data, so a family is of no use
        params_free(&cli->given);
    return cli_check_circuit_options(cli, error);
}

bool cli_read_model(Cli *cli, Error *error) {
    return cli_read_model_by(cli, NO_DEADLINE, error);
}

bool cli_read_model_by(Cli *cli, Deadline deadline, Error *error) {
    ReadOptions read = read_options(cli);
    read.deadline = &deadline;
    cli_exit_on_signal(cli);
    if (read_params(cli, error))
        cli->model = model_read(cli->options.operand[0], &read, error);
    signals_defer();
    return cli->model != NULL;
}

// On a board, right-hand sides and costs can be rewritten, so nothing may rely on them. A lean
// machine is always loaded so. A fold holds for this very model, and is the same everywhere.
static PresolveOptions presolve_options(const Cli *cli, Deadline deadline) {
    const Options *options = &cli->options;
    const bool is_for_board = options->board || options->port || options->serve ||
                              (cli_takes_built(cli) && built_for_board(&cli->given.machine));
    const bool is_for_family =
        options->model_count > 1 || options->command == EVALUATE || cli->given.has_family ||
        (options->command == TUNE && (options->architecture || options->lanes));
    const bool is_reloadable =
        !options->fold && (is_for_board || is_for_family || cli->given.circuit == CIRCUIT_LEAN);
    return (PresolveOptions){.encode_only = options->no_presolve || is_reloadable,
                             .keeps_rows = is_reloadable,
                             .keeps_products = cli_keeps_products(cli),
                             .integer_bound = (double)options->integer_bound,
                             .resolution = options->resolution,
                             .deadline = deadline,
                             .warn = cli->observer.warn,
                             .context = cli->observer.context};
}

bool cli_read_family(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    if (options->fold)
        return FAIL(error, ERROR_INPUT, "--fold holds for one model, and not for a family");
    cli_exit_on_signal(cli);
    bool ok = read_params(cli, error);
    const ReadOptions read = read_options(cli);
    const PresolveOptions presolve = presolve_options(cli, NO_DEADLINE);
    ok = ok &&
         members_read(&cli->family, options->models, options->model_count, &read, &presolve, error);
    signals_defer();
    signals_end_alarm();
    if (!ok)
        return false;
    cli->model = cli->family.model[0];
    cli->job = cli->family.job[0];
    observer_note(&cli->observer, "%d model%s of %d gates and %d nodes", cli->family.count,
                  cli->family.count > 1 ? "s" : "", cli->job->circuit->gates,
                  cli->job->circuit->nodes);
    return true;
}

static Job *job_for(Cli *cli, const PresolveOptions *options, Error *error) {
    if (cli->options.command == SOLVE)
        return (cli->options.fold ? job_new : job_new_to_solve)(cli->model, options, error);
    if (cli->given.circuit != CIRCUIT_GRADED) {
        Job *job = job_new(cli->model, options, error);
        if (job || !cli_falls_back_to_graded(cli, error))
            return job;
        cli->given.circuit = CIRCUIT_GRADED;
    }
    return job_new_graded(cli->model, options, error);
}

bool cli_build_job(Cli *cli, Deadline deadline, Error *error) {
    signals_end_alarm(); // every input has been read
    const PresolveOptions options = presolve_options(cli, deadline);
    cli_exit_on_signal(cli);
    cli->job = job_for(cli, &options, error);
    const bool ok =
        cli->job && (!cli->options.fold || job_fold(cli->job, cli->options.fold, error));
    if (ok)
        cli_match_manifest(cli);
    signals_defer();
    if (!ok)
        return false;
    const Circuit *circuit = cli->job->circuit;
    if (circuit && cli->options.command != INFO)
        observer_note(&cli->observer, "%s: %d rows and %d columns become %d gates and %d nodes",
                      cli->model->name, cli->model->rows, cli->model->columns, circuit->gates,
                      circuit->nodes);
    const GradedCircuit *graded = cli->job->graded ? cli->job->graded->circuit : NULL;
    if (graded)
        observer_note(&cli->observer,
                      "%s: %d rows and %d columns become a graded circuit of %d gates and %d nodes",
                      cli->model->name, cli->model->rows, cli->model->columns, graded->gates,
                      graded->nodes);
    return true;
}

void cli_free(Cli *cli) {
    cell_library_free(cli->library);
    free(cli->opamp);
    network_free(cli->network);
    spec_free(&cli->spec);
    cmos_spec_free(cli->cmos);
    if (!cli->family.count) {
        job_free(cli->job);
        model_free(cli->model);
    }
    members_free(&cli->family);
    params_free(&cli->given);
    pool_free(&cli->call);
}

Deadline cli_deadline(const Cli *cli, double default_seconds) {
    const double seconds = cli->options.time > 0 ? cli->options.time : default_seconds;
    return (Deadline){.at = cli->started + seconds, .cancel = signals_flag()};
}

SearchOptions cli_search_options(const Cli *cli, double default_seconds) {
    const Options *options = &cli->options;
    return (SearchOptions){
        .seed = options->seed,
        .steps = options->steps ? (int64_t)options->steps : INT64_MAX,
        .deadline =
            cli_deadline(cli, options->steps || options->deadline > 0 ? INFINITY : default_seconds),
        .started = cli->started,
        .target = options->target,
        .output = options->output,
        .hardware = &cli->spec.fit.hardware,
        .wants_lp_bound = options->bound != NULL,
        .is_circuit_only = options->circuit_only,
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
    const char *conflict = job_conflict(cli->job);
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
    if (cli->job) {
        summary_put_circuit(&json, cli->job->circuit);
        summary_put_graded_circuit(&json, cli->job);
    }
    return json;
}

void cli_close_result(const Cli *cli, JsonWriter *json) {
    console_put_warnings(&cli->console, json);
    json_close(json);
}
