// solve and sim: the same search, by the solver or by one engine.
#include "cli/machine.h"
#include "cli/modeller.h"
#include "cli/search_result.h"
#include "cli/signals.h"
#include "cli/technology.h"
#include "format/solution.h"
#include "job/engines.h"
#include "job/forecast.h"
#include "job/params_file.h"
#include "report/search_report.h"

#define SIM_TUNING_SHARE (1.0 / 3)

static SearchOptions search_options(const Cli *cli, double default_seconds) {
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

static bool read_start(Cli *cli, Pool *pool, SearchOptions *options, Error *error) {
    if (!cli->options.start)
        return true;
    double *values = POOL_NEW(pool, double, cli->model->columns);
    if (!values)
        return FAIL_MEMORY(error);
    options->start = values;
    cli_exit_on_signal(cli);
    const bool ok =
        solution_read(cli->options.start, cli->model, values, &(SolutionFile){0}, error);
    signals_defer();
    return ok;
}

static bool solve(Cli *cli, SearchOptions *options, Search *search, Error *error) {
    if (cli->options.pb_output && cli->job->has_objective)
        options->observer.improved = print_pb_objective;
    if (!search_begin(search, cli->job, options, error))
        return false;
    const Params *given = cli->options.params ? &cli->params : NULL;
    SolveOutcome outcome = {.params = given ? *given : params_default()};
    const bool runs = !search_is_over(search);
    if ((runs && !search_solve(search, cli_threads(cli), given, &outcome, error)) ||
        !search_end(search, error))
        return false;
    if (cli->options.save_params && cli->job->circuit &&
        !params_write(cli->options.save_params, &outcome.params, error))
        return false;
    if (!search_report_write(search, cli->options.report, error))
        return false;
    search_result_print(cli, search, runs ? &outcome : NULL);
    return modeller_reply(cli, search, error);
}

bool run_solve(Cli *cli, Error *error) {
    SearchOptions options = search_options(cli, SOLVE_SECONDS);
    Search search = {0};
    Pool pool = {0};
    const bool ok = cli_claim_output(cli, cli->options.output, error) &&
                    cli_claim_output(cli, cli->options.save_params, error) &&
                    cli_claim_output(cli, cli->options.report, error) &&
                    cli_read_model(cli, error) && read_start(cli, &pool, &options, error) &&
                    cli_build_job(cli, options.deadline, error) &&
                    solve(cli, &options, &search, error);
    search_free(&search);
    pool_free(&pool);
    return ok;
}

static bool simulate(Cli *cli, Search *search, Error *error) {
    if (search_is_over(search))
        return true;
    const Engine *engine = engine_named(cli->options.engine);
    if (engine->accepts && !engine->accepts(cli->job->circuit, error))
        return false;
    if (!cli_pick_design(cli, SIM_TUNING_SHARE, search->options.deadline, error) ||
        !cli_build_network(cli, search->options.deadline, error))
        return error->kind == ERROR_STOPPED;
    search->options.technology = cli_technology(cli);
    observer_note(&cli->observer, "running the circuit on the %s engine", engine->name);
    if (engine->run == ngspice_run)
        forecast_search(&cli->observer, cli->job->circuit, cli_technology(cli),
                        search->options.steps, search->options.deadline.at - clock_seconds());
    return search_simulate(search, engine->run, cli->design, error);
}

bool run_sim(Cli *cli, Error *error) {
    if (cli->options.serve)
        return run_serve(cli, error);
    const SearchOptions options = search_options(cli, SIM_SECONDS);
    Search search = {0};
    const bool ok =
        cli_claim_output(cli, cli->options.output, error) &&
        cli_claim_output(cli, cli->options.vcd, error) && cli_read_library(cli, error) &&
        cli_read_model(cli, error) && cli_build_job(cli, options.deadline, error) &&
        search_begin(&search, cli->job, &options, error) && simulate(cli, &search, error) &&
        search_end(&search, error) && cli_write_wave(cli, search.standing.steps, error);
    if (ok)
        search_result_print(cli, &search, NULL);
    search_free(&search);
    return ok;
}
