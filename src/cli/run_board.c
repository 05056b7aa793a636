// run: a model on a programmed board, or on `sim --serve`.
#include "cli/machine.h"
#include "cli/signals.h"
#include "commands/board_run.h"
#include "commands/machine_json.h"
#include "format/number.h"
#include "format/solution.h"
#include "job/params_file.h"
#include "job/tuned_design.h"

#include <inttypes.h>

static void print_json(Cli *cli, const BoardRun *run, const BoardOutcome *outcome,
                       const Standing *standing) {
    const bool has_solution = status_has_solution(standing->status);
    const int khz = run->device->hardware.clock_khz;
    JsonWriter json = cli_open_result(cli);
    json_put_text(&json, "status", status_name(standing->status));
    json_put_bool(&json, "feasible", has_solution);
    json_put_number(&json, "objective", standing->objective);
    if (!isnan(run->target))
        json_put_bool(&json, "target_reached", outcome->has_met_target);
    json_put_text(&json, "stopped_by", outcome->stopped_by);
    json_put_integer(&json, "cycles", outcome->last.cycles);
    json_put_number(&json, "found_at_cycle", has_solution ? (double)outcome->last.found_at : NAN);
    json_put_number(&json, "clock_mhz", khz ? khz / 1e3 : NAN);
    json_put_integer(&json, "retries", run->device->link.retries);
    json_put_number(&json, "seconds", cli_seconds(cli));
    json_put_unsigned(&json, "seed", run->seed);
    json_put_text(&json, "output", has_solution ? cli->options.output : NULL);
    machine_put(&json, run->datapath);
    if (run->datapath->hardware.architecture == ARCH_STREAM)
        params_put(&json, &cli->design->params);
    cli_close_result(cli, &json);
}

static void print_words(Cli *cli, const BoardRun *run, const BoardOutcome *outcome,
                        const Standing *standing) {
    const bool has_solution = status_has_solution(standing->status);
    fprintf(cli->out, "status     %s (%s)\n", status_name(standing->status),
            has_solution ? "checked against the model" : "no solution was found");
    if (has_solution)
        fprintf(cli->out, "objective  %s\nfound      at cycle %" PRIu32 "\n",
                number_text(standing->objective).text, outcome->last.found_at);
    if (!isnan(run->target))
        fprintf(cli->out, "target     %s\n", outcome->has_met_target ? "reached" : "missed");
    fprintf(cli->out, "stopped    by %s, at cycle %" PRIu32 "; a step takes %d\n",
            outcome->stopped_by, outcome->last.cycles, run->datapath->cycles_per_step);
    if (run->device->link.retries)
        fprintf(cli->out, "retries    %d frames were sent again\n", run->device->link.retries);
    if (cli->options.output)
        print_safely(cli->out, "solution   %s%s\n", cli->options.output,
                     has_solution ? "" : " was not written");
}

static bool check_device(const Cli *cli, const Device *device, const Datapath *datapath,
                         Error *error) {
    const Options *options = &cli->options;
    const uint64_t least = 2 * (uint64_t)datapath->cycles_per_step + SPARE_CYCLES + 1;
    if (options->warm && !device_holds(device, cli->job->circuit))
        return FAIL(error, ERROR_INPUT,
                    "--warm needs the machine to hold a model with the same rows and weights");
    return !options->cycles || options->cycles >= least ||
           FAIL(error, ERROR_INPUT,
                "--cycles must be at least %" PRIu64 ": a step takes %d, and a cold start is one",
                least, datapath->cycles_per_step);
}

// What the device cannot take is refused before any tuning. A parallel machine has its parameters.
static Datapath *datapath_for(Cli *cli, const Device *device, Error *error) {
    const bool is_parallel = device->hardware.architecture == ARCH_PARALLEL;
    if (is_parallel && !device_holds(device, cli->job->circuit)) {
        error_set(error, ERROR_INPUT,
                  "the parallel machine on %s was built for other rows or weights; only right-hand "
                  "sides and costs can change",
                  cli->options.port);
        return NULL;
    }
    cli->design = cli_untuned_design(cli, error);
    Datapath *datapath = cli->design ? datapath_new(cli->design, &device->hardware, error) : NULL;
    const bool ok = datapath && check_device(cli, device, datapath, error);
    if (ok && (is_parallel || cli->given.has_params))
        return datapath;
    datapath_free(datapath);
    if (!ok)
        return NULL;
    design_free(cli->design);
    const Deadline unlimited = {INFINITY, signals_flag()};
    cli->design =
        design_tuned(cli->job->circuit, cli_threads(cli), unlimited, &cli->observer, error);
    return cli->design ? datapath_new(cli->design, &device->hardware, error) : NULL;
}

static bool run_on(Cli *cli, Device *device, const Datapath *datapath, Error *error) {
    const Options *options = &cli->options;
    Incumbent incumbent = {0};
    const BoardRun run = {.device = device,
                          .datapath = datapath,
                          .incumbent = &incumbent,
                          .observer = &cli->observer,
                          .seed = options->seed,
                          .cycles = (uint32_t)options->cycles,
                          .seconds = options->time > 0 ? options->time
                                     : options->cycles ? INFINITY
                                                       : RUN_SECONDS,
                          .target = options->target,
                          .is_warm = options->warm,
                          .cancel = signals_flag()};
    BoardOutcome outcome;
    observer_note(&cli->observer, "loading and running the %s machine on %s",
                  architecture_name(device->hardware.architecture), options->port);
    const bool ok = incumbent_init(&incumbent, cli->job, error) &&
                    board_run(&run, &outcome, error) &&
                    (!options->output || !incumbent.improvements ||
                     solution_write(options->output, cli->model, incumbent.values, error));
    if (ok) {
        Standing standing = {0};
        incumbent_assess(&incumbent, &standing);
        console_end_line(&cli->console);
        cli->exit_code = status_has_solution(standing.status) ? EXIT_OK : EXIT_NEGATIVE;
        (options->json ? print_json : print_words)(cli, &run, &outcome, &standing);
    }
    incumbent_free(&incumbent);
    return ok;
}

bool run_board(Cli *cli, Error *error) {
    if (!cli_claim_output(cli, cli->options.output, error) || !cli_read_model(cli, error) ||
        !cli_build_job(cli, NO_DEADLINE, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    Device device;
    Datapath *datapath =
        device_open(&device, cli->options.port, error) ? datapath_for(cli, &device, error) : NULL;
    const bool ok = datapath && run_on(cli, &device, datapath, error);
    datapath_free(datapath);
    device_close(&device);
    return ok;
}
