// What the commands share: their options, what they have loaded, and where they print.
#pragma once

#include "analog/spice/netlist_library.h"
#include "circuit/design.h"
#include "cli/console.h"
#include "cli/options.h"
#include "cluster/ranks.h"
#include "commands/machine_spec.h"
#include "job/params_file.h"
#include "job/search.h"

typedef enum ExitCode {
    EXIT_OK,
    EXIT_NEGATIVE, // no solution, a failed check or a mismatch
    EXIT_BAD_INPUT,
    EXIT_TOOL,
} ExitCode;

// The solver that a modelling tool takes soac for.
typedef enum Modeller {
    MODELLER_NONE,
    MODELLER_CBC,
    MODELLER_AMPL,
} Modeller;

typedef struct Cli {
    Options options;
    double started;
    Ranks ranks;
    Console console;
    Observer observer;
    FILE *out; // for results in words: stdout, unless an output file goes there

    ParamsFile given; // by --params
    Model *model;
    Job *job;
    Members family;          // the model and the job are its first, once it is read
    MachineSpec spec;        // from cli_pick_design
    Network *network;        // at the component level
    struct CmosSpec *cmos;   // at the transistor level
    CellLibrary *library;    // from --spice-lib
    struct OpampTest *opamp; // of its op-amp, if it has one

    Modeller modeller;
    const char *reply; // the file that it reads afterwards
    Pool call;         // its arguments, as those of solve

    ExitCode exit_code; // of a command that returns true
} Cli;

// A command prints its result last, once nothing can fail, so that an error is the only output.
typedef bool CommandRun(Cli *cli, Error *error);

CommandRun run_info, run_check, run_solve, run_tune, run_compile, run_sim, run_cosim, run_convert;
CommandRun run_tolerance, run_precision, run_evaluate, run_characterize;
CommandRun run_fpga, run_board, run_generate;

// Under an MPI launcher, leaves all printing and writing to the first rank.
void cli_join_ranks(Cli *cli);

// Each step needs the one before it.
bool cli_read_model(Cli *cli, Error *error);
bool cli_read_model_by(Cli *cli, Deadline deadline, Error *error);
bool cli_build_job(Cli *cli, Deadline deadline, Error *error);
bool cli_pick_design(Cli *cli, double tuning_share, Deadline deadline, Error *error);
bool cli_read_family(Cli *cli, Error *error); // in place of the first two
void cli_free(Cli *cli);

// Reading and presolving hold no solution, child or file, so a signal need not wait for them.
// signals_defer ends this.
void cli_exit_on_signal(const Cli *cli);

// --time after the start, or else `default_seconds`; a signal cancels it.
Deadline cli_deadline(const Cli *cli, double default_seconds);
SearchOptions cli_search_options(const Cli *cli, double default_seconds);
double cli_seconds(const Cli *cli);
int cli_threads(const Cli *cli);

// The result of a command that needs a circuit, when presolve left none. Returns true.
bool cli_report_conflict(Cli *cli);

JsonWriter cli_open_result(Cli *cli);
void cli_close_result(const Cli *cli, JsonWriter *json);
