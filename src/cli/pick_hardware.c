#include "cli/cli.h"

#include <string.h>

// Beyond this many cells and terminals, a simulator takes minutes to build a parallel machine.
#define MOST_PARALLEL_PARTS 4000
#define USUAL_LANES 4

bool cli_pick_hardware(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    const Circuit *circuit = cli->job->circuit;
    const bool is_stream =
        options->architecture
            ? strcmp(options->architecture, architecture_name(ARCH_STREAM)) == 0
            : options->lanes || (int64_t)circuit->gates + circuit->nodes + circuit->terminals >
                                    MOST_PARALLEL_PARTS;
    if (options->lanes && !is_stream)
        return FAIL(error, ERROR_INPUT, "--lanes is for --arch stream");
    cli->hardware.architecture = is_stream ? ARCH_STREAM : ARCH_PARALLEL;
    cli->hardware.lanes = options->lanes ? (int)options->lanes : is_stream ? USUAL_LANES : 1;
    return hardware_check(&cli->hardware, error);
}
