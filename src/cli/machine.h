// What the commands share that build, serve or drive a digital machine.
#pragma once

#include "cli/cli.h"
#include "digital/fpga/fit.h"

// Refuses, before any work, options that contradict each other or name no board.
bool cli_check_machine_options(const Cli *cli, Error *error);

// For --board.
bool cli_fit(const Cli *cli, const Design *design, Board *board, Fit *fit, Error *error);

// The design of --params, or else of the defaults, for when tuning is not worth its time.
Design *cli_untuned_design(const Cli *cli, Error *error);

// sim --vcd: runs the machine again for these steps of each replica.
bool cli_write_wave(Cli *cli, int64_t steps, Error *error);

CommandRun run_serve; // sim --serve
