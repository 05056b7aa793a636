#include "cli/machine.h"

#include "analog/component/ranging.h"
#include "cli/signals.h"
#include "cli/technology.h"
#include "commands/waveform.h"

#include <string.h>

static bool is_named(const char *choice, const char *name) {
    return choice && strcmp(choice, name) == 0;
}

static bool allows(const Options *options, Architecture architecture) {
    if (options->architecture)
        return is_named(options->architecture, architecture_name(architecture));
    return architecture == ARCH_STREAM || !options->lanes;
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
    if (is_named(options->only, "netlist") && (options->architecture || options->lanes))
        return FAIL(error, ERROR_INPUT, "--only netlist has no use for --arch and --lanes");
    if (is_named(options->only, "verilog") && (options->level || options->spice_lib))
        return FAIL(error, ERROR_INPUT, "--only verilog has no use for --level and --spice-lib");
    return !options->board || board_named(&(Board){0}, options->board, error);
}

DesignForms cli_design_forms(const Cli *cli) {
    if (cli->options.command == FPGA)
        return FPGA_FORMS;
    DesignForms forms = COMPILED_FORMS;
    forms.netlist = !is_named(cli->options.only, "verilog");
    forms.verilog = forms.bench = !is_named(cli->options.only, "netlist");
    return forms;
}

MachineRequest cli_machine_request(const Cli *cli, double tuning_share, Deadline deadline) {
    const Options *options = &cli->options;
    const double now = clock_seconds();
    deadline.at = now + tuning_share * (deadline.at - now);
    return (MachineRequest){
        .circuit = cli->job->circuit,
        .given = &cli->given,
        .board = options->board,
        .allows = {allows(options, ARCH_PARALLEL), allows(options, ARCH_STREAM)},
        .lanes = (int)options->lanes,
        .mhz = isnan(options->mhz) ? 0 : options->mhz,
        .threads = cli_threads(cli),
        .deadline = deadline,
        .observer = &cli->observer};
}

static bool needs_machine(const Cli *cli) {
    const Options *options = &cli->options;
    if (options->command == SIM)
        return !is_named(options->engine, "reference") && !is_named(options->engine, "ngspice");
    return options->command == COMPILE ? cli_design_forms(cli).verilog
                                       : options->command != TOLERANCE;
}

// Tuning is the long part, so what is too large is refused ahead of it.
static bool check_size(const Cli *cli, MachineSpec *spec, Error *error) {
    if (cli_is_component(cli) && !network_accepts(cli->job->circuit, error))
        return false;
    if (!needs_machine(cli) || spec_build(spec, error))
        return true;
    const Error cause = *error;
    if (cli->options.command == COMPILE && cause.kind == ERROR_INPUT && !cli->options.only)
        error_set(error, ERROR_INPUT, "%.900s; --only netlist writes the SPICE netlist alone",
                  cause.message);
    return false;
}

bool cli_pick_design(Cli *cli, double tuning_share, Deadline deadline, Error *error) {
    const MachineRequest request = cli_machine_request(cli, tuning_share, deadline);
    MachineSpec spec;
    const bool ok = spec_plan(&spec, &request, error) && check_size(cli, &spec, error) &&
                    spec_tune(&spec, &request, error);
    datapath_free(spec.datapath);
    cli->design = spec.design;
    cli->hardware = spec.fit.hardware;
    return ok;
}

bool cli_write_wave(Cli *cli, int64_t steps, Error *error) {
    const Options *options = &cli->options;
    if (!options->vcd || !cli->design || steps < 1 || *signals_flag())
        return true;
    observer_note(&cli->observer, "running it again for the waveform");
    const RtlJob job = {.simulator = is_named(options->engine, "icarus") ? &ICARUS : &VERILATOR,
                        .seed = options->seed,
                        .steps = steps,
                        .deadline = cli_deadline(cli, INFINITY)};
    return waveform_write(job, cli->design, &cli->hardware, options->vcd, error);
}
