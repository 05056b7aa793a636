#include "cli/machine.h"
#include "cli/search_result.h"
#include "cli/technology.h"
#include "commands/forecast.h"
#include "commands/simulate.h"

static bool simulate(Cli *cli, Search *search, Error *error) {
    if (search_is_over(search))
        return true;
    const Engine *engine = engine_named(cli->options.engine);
    if (engine->accepts && cli->job->circuit && !engine->accepts(cli->job->circuit, error))
        return false;
    if (!cli_pick_design(cli, SIM_TUNING_SHARE, search->options.deadline, error) ||
        !cli_build_network(cli, search->options.deadline, error))
        return error->kind == ERROR_STOPPED;
    if (cli->options.deadline > 0 &&
        !spec_steps_within(&cli->spec, cli->options.deadline, &search->options.steps, error))
        return false;
    search->options.technology = cli_technology(cli);
    observer_note(&cli->observer, "running the circuit on the %s engine", engine->name);
    if (engine->run == ngspice_run && !cli->cmos && cli->job->circuit)
        forecast_search(&cli->observer, cli->job->circuit, cli_technology(cli),
                        search->options.steps, search->options.deadline.at - clock_seconds());
    return simulate_spec(search, &cli->spec, engine, error);
}

bool run_sim(Cli *cli, Error *error) {
    if (cli->options.serve)
        return run_serve(cli, error);
    if (engine_named(cli->options.engine)->is_mixed)
        return run_mixed(cli, error);
    const SearchOptions options = cli_search_options(cli, SIM_SECONDS);
    Search search = {0};
    const bool ok = cli_read_model_by(cli, options.deadline, error) &&
                    cli_read_library(cli, error) && cli_build_job(cli, options.deadline, error) &&
                    search_begin(&search, cli->job, &options, error) &&
                    simulate(cli, &search, error) && search_end(&search, error) &&
                    cli_write_wave(cli, search.standing.steps, error);
    if (ok)
        search_result_print(cli, &search, NULL);
    search_free(&search);
    return ok;
}
