#include "cli/machine.h"

#include "cli/signals.h"
#include "commands/compile.h"
#include "digital/verilog/rtl_wave.h"

#include <string.h>

static bool is_named(const char *choice, const char *name) {
    return choice && strcmp(choice, name) == 0;
}

static bool allows(const Options *options, Architecture architecture) {
    if (options->architecture)
        return is_named(options->architecture, architecture_name(architecture));
    return architecture == ARCH_STREAM || !(options->lanes || options->serve);
}

bool cli_check_machine_options(const Cli *cli, Error *error) {
    const Options *options = &cli->options;
    const bool is_verilator = is_named(options->engine, "verilator");
    if (options->lanes && !allows(options, ARCH_STREAM))
        return FAIL(error, ERROR_INPUT, "--lanes is for --arch stream");
    if (options->lanes & (options->lanes - 1))
        return FAIL(error, ERROR_INPUT, "--lanes takes 1, 2, 4, 8 or 16, not %d",
                    (int)options->lanes);
    if (options->serve && !is_verilator)
        return FAIL(error, ERROR_INPUT, "--serve needs --engine verilator");
    if (options->serve &&
        (options->output || options->vcd || options->steps || !isnan(options->target)))
        return FAIL(error, ERROR_INPUT,
                    "--serve only waits for `soac run`, so it takes none of -o, --vcd, --steps and "
                    "--target");
    if (options->vcd && !((is_verilator || is_named(options->engine, "icarus")) && options->steps))
        return FAIL(error, ERROR_INPUT, "--vcd needs --steps, and --engine verilator or icarus");
    return !options->board || board_named(&(Board){0}, options->board, error);
}

bool cli_fit(const Cli *cli, const Design *design, Board *board, Fit *fit, Error *error) {
    const Options *options = &cli->options;
    const FitRequest request = {
        .board = board,
        .precision = cli->hardware.precision,
        .allows = {allows(options, ARCH_PARALLEL), allows(options, ARCH_STREAM)},
        .lanes = (int)options->lanes,
        .mhz = isnan(options->mhz) ? 0 : options->mhz};
    return board_named(board, options->board, error) && fit_machine(fit, design, &request, error);
}

bool cli_pick_hardware(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    const Circuit *circuit = cli->job->circuit;
    if (options->board) {
        Fit fit;
        if (!cli_fit(cli, cli->design, &(Board){0}, &fit, error))
            return false;
        cli->hardware = fit.hardware;
        return true;
    }
    const bool is_small = hardware_for(circuit).architecture == ARCH_PARALLEL;
    const bool is_stream =
        allows(options, ARCH_STREAM) && !(allows(options, ARCH_PARALLEL) && is_small);
    cli->hardware.architecture = is_stream ? ARCH_STREAM : ARCH_PARALLEL;
    cli->hardware.lanes = options->lanes ? (int)options->lanes : is_stream ? USUAL_LANES : 1;
    return hardware_check(&cli->hardware, error);
}

Design *cli_untuned_design(const Cli *cli, Error *error) {
    const Params params = cli->given.has_params ? cli->given.params : params_default();
    return design_new(cli->job->circuit, &params, error);
}

bool cli_write_wave(Cli *cli, int64_t steps, Error *error) {
    const Options *options = &cli->options;
    if (!options->vcd || !cli->design || steps < 1 || *signals_flag())
        return true;
    observer_note(&cli->observer, "running it again for the waveform");
    Datapath *datapath = datapath_new(cli->design, &cli->hardware, error);
    const RtlJob job = {.simulator = is_named(options->engine, "icarus") ? &ICARUS : &VERILATOR,
                        .datapath = datapath,
                        .seed = options->seed,
                        .steps = steps * hardware_replicas(&cli->hardware),
                        .deadline = cli_deadline(cli, INFINITY)};
    const bool ok = datapath && rtl_write_wave(&job, options->vcd, error);
    datapath_free(datapath);
    return ok;
}
