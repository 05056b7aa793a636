#include "cli/modeller.h"
#include "cli/search_result.h"
#include "cli/signals.h"
#include "cluster/gossip.h"
#include "cluster/together.h"
#include "format/solution.h"
#include "job/checkpoint.h"
#include "job/params_file.h"
#include "report/search_report.h"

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

// What one solve holds.
typedef struct Solve {
    SearchOptions options;
    Search search;
    Checkpoint checkpoint;
    Gossip gossip;
    Pool pool;
} Solve;

static bool resume(Cli *cli, Solve *solve, Error *error) {
    if (!cli->options.resume)
        return true;
    if (cli->options.start)
        return FAIL(error, ERROR_INPUT, "--start and --resume each give a start; choose one");
    if (!checkpoint_resume(&solve->checkpoint, cli->options.resume, cli->model, error))
        return false;
    solve->options.start = solve->checkpoint.solution;
    return true;
}

static bool prepare(Cli *cli, Solve *solve, Error *error) {
    const Options *given = &cli->options;
    if (given->circuit_only && (given->fold || given->bound))
        return FAIL(error, ERROR_INPUT, "--circuit-only allows no %s",
                    given->fold ? "--fold" : "--bound lp");
    if (!cli_read_model_by(cli, solve->options.deadline, error) ||
        !read_start(cli, &solve->pool, &solve->options, error) || !resume(cli, solve, error) ||
        !cli_build_job(cli, solve->options.deadline, error))
        return false;
    const CircuitId runs = cli->job->graded ? CIRCUIT_GRADED : CIRCUIT_FULL;
    if (cli->given.circuit == CIRCUIT_GRADED)
        solve->options.graded_params = &cli->given.graded;
    if (given->params && cli->given.circuit != runs)
        observer_warn(&cli->observer,
                      "--params is for the %s circuit, and this model runs on the %s one, which "
                      "tunes itself",
                      circuit_name(cli->given.circuit), circuit_name(runs));
    // No rank, and no resumed run, repeats the starts of another.
    solve->options.seed += ((uint64_t)cli->ranks.rank << 48) + (solve->checkpoint.file.runs << 32);
    if (given->pb_output && cli->job->has_objective)
        solve->options.observer.improved = print_pb_objective;
    return search_begin(&solve->search, cli->job, &solve->options, error) &&
           checkpoint_open(&solve->checkpoint, given->checkpoint, &solve->search, error) &&
           gossip_open(&solve->gossip, &cli->ranks, &solve->search, error);
}

static bool save_params(const Cli *cli, const Search *search, const Params *full, Error *error) {
    const char *path = cli->options.save_params;
    if (!path || job_conflict(cli->job))
        return true;
    if (cli->job->circuit)
        return params_write(path, full, error);
    return graded_params_write(
        path, search->graded.replicas ? &search->graded.params : &cli->given.graded, error);
}

static bool search_and_report(Cli *cli, Solve *solve, Error *error) {
    Search *search = &solve->search;
    const Params *given = cli->given.has_params && cli->given.circuit == CIRCUIT_FULL
                              ? &cli->given.params
                          : cli->options.resume ? &solve->checkpoint.params
                                                : NULL;
    SolveOutcome outcome = {.params = given ? *given : params_default()};
    const bool runs = !search_is_over(search);
    if (runs && !search_solve(search, cli_threads(cli), given, &outcome, error))
        return false;
    gossip_close(&solve->gossip, &outcome);
    if (!search_end(search, error) || !checkpoint_save(&solve->checkpoint, error))
        return false;
    if (!save_params(cli, search, &outcome.params, error))
        return false;
    if (!search_report_write(search, cli->options.report, error))
        return false;
    search_result_print(cli, search, runs ? &outcome : NULL);
    return modeller_reply(cli, search, error);
}

bool run_solve(Cli *cli, Error *error) {
    Solve solve = {.options = cli_search_options(cli, SOLVE_SECONDS)};
    const bool is_ready = prepare(cli, &solve, error);
    const uint64_t shared = is_ready && cli->ranks.count > 1 ? search_fingerprint(cli->job) : 0;
    const bool ok =
        ranks_agree(&cli->ranks, is_ready, shared, error) && search_and_report(cli, &solve, error);
    search_free(&solve.search);
    checkpoint_free(&solve.checkpoint);
    gossip_free(&solve.gossip);
    pool_free(&solve.pool);
    return ok;
}
