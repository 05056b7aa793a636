#include "base/path.h"
#include "cli/machine.h"
#include "commands/machine_json.h"
#include "commands/manifest.h"
#include "digital/fpga/tool_chain.h"
#include "digital/verilog/c_header.h"
#include "digital/verilog/verilog.h"
#include "job/params_file.h"
#include "job/tuned_design.h"

#include <string.h>

typedef struct Result {
    Board board;
    Fit fit;
    Datapath *datapath;
    Built built;
    char bitstream[PATH_MAX];         // empty for none
    char command[4 * PATH_MAX + 128]; // that programs the board
} Result;

// The command is for a user to paste into a shell.
static void name_bitstream(Result *result, const char *folder) {
    if (!result->built.bitstream || !path_join(result->bitstream, folder, result->built.bitstream))
        return;
    const char *path = result->bitstream;
    const bool is_plain =
        !path[strspn(path, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./-")];
    char *end =
        result->command + sprintf(result->command, "openFPGALoader %s %s%s", result->board.loader,
                                  is_plain ? "" : "'", *path == '-' ? "./" : "");
    for (; *path; path++)
        end += *path == '\'' ? sprintf(end, "'\\''") : sprintf(end, "%c", *path);
    sprintf(end, "%s", is_plain ? "" : "'");
}

static double step_nanoseconds(const Result *result) {
    return round(1e4 * result->fit.cycles_per_step / result->fit.clock.mhz) / 10;
}

static void put_resources(JsonWriter *json, Resources resources) {
    json_put_integer(json, "luts", resources.luts);
    json_put_integer(json, "brams", resources.brams);
    json_put_integer(json, "dsps", resources.dsps);
    json_put_integer(json, "large_rams", resources.large_rams);
}

static void print_json(Cli *cli, const Result *result) {
    const bool is_estimate = cli->options.estimate, has_bitstream = result->bitstream[0];
    JsonWriter json = cli_open_result(cli);
    json_put_text(&json, "status", is_estimate ? "fits" : has_bitstream ? "built" : "synthesized");
    json_put_text(&json, "board", result->board.name);
    machine_put(&json, result->datapath);
    put_resources(&json, result->built.used);
    json_open_object(&json, "estimate", JSON_INLINE);
    put_resources(&json, result->fit.estimate);
    json_close(&json);
    json_open_object(&json, "available", JSON_INLINE);
    put_resources(&json, result->board.has);
    json_close(&json);
    json_put_number(&json, "clock_mhz", result->fit.clock.mhz);
    json_put_number(&json, "fmax_mhz", floor(100 * result->built.fmax_mhz) / 100);
    json_put_number(&json, "ns_per_step", step_nanoseconds(result));
    json_put_text(&json, "output", is_estimate ? NULL : cli->options.output);
    json_put_text(&json, "bitstream", has_bitstream ? result->bitstream : NULL);
    json_put_text(&json, "load_command", has_bitstream ? result->command : NULL);
    json_put_number(&json, "seconds", cli_seconds(cli));
    params_put(&json, &cli->design->params);
    cli_close_result(cli, &json);
}

static void print_words(const Cli *cli, const Result *result) {
    const Hardware *hardware = &result->fit.hardware;
    const Resources *used = &result->built.used, *has = &result->board.has;
    printf("board      %s\n", result->board.description);
    if (hardware->architecture == ARCH_PARALLEL)
        printf("machine    parallel, with %d replicas\n", PARALLEL_REPLICAS);
    else
        printf("machine    stream, with %d lane%s and room for %d gates and %d nodes\n",
               hardware->lanes, hardware->lanes > 1 ? "s" : "", hardware->capacity.gates,
               hardware->capacity.nodes);
    printf("%-11s%d of %d LUTs, %d of %d block RAMs, %d of %d multipliers\n",
           cli->options.estimate ? "estimate" : "uses", used->luts, has->luts, used->brams,
           has->brams, used->dsps, has->dsps);
    printf("step       %d cycles, or %.1f ns at %g MHz\n", result->fit.cycles_per_step,
           step_nanoseconds(result), result->fit.clock.mhz);
    if (result->bitstream[0]) {
        printf("fmax       %.2f MHz after routing\n", floor(100 * result->built.fmax_mhz) / 100);
        print_safely(stdout, "bitstream  %s\n\nTo program the board:\n  %s\n", result->bitstream,
                     result->command);
    } else if (!cli->options.estimate) {
        print_safely(stdout,
                     "bitstream  none, and timing is unknown; in %s, the untested next step is:\n"
                     "  vivado -mode batch -source board/vivado.tcl\n",
                     cli->options.output);
    }
}

static bool build(Cli *cli, Result *result, Deadline deadline, Error *error) {
    const char *target = cli->options.output;
    const Datapath *datapath = result->datapath;
    const Manifest manifest = {.job = cli->job, .datapath = datapath, .is_digital_only = true};
    const ToolChain chain = {&result->board, result->fit.clock, deadline, &cli->observer};
    Folder folder = {0};
    const bool ok = folder_stage(&folder, target, error) &&
                    verilog_write_rtl(&folder, datapath, &cli->job->labels, deadline, error) &&
                    tool_chain_write_bridge(&folder, &datapath->hardware, error) &&
                    folder_write(&folder, C_HEADER, c_header_write, datapath, error) &&
                    folder_write(&folder, MANIFEST_FILE, manifest_write, &manifest, error) &&
                    tool_chain_run(&chain, &folder, &result->built, error) &&
                    folder_publish(&folder, target, error);
    folder_remove(&folder);
    if (ok)
        name_bitstream(result, target);
    return ok;
}

// Parameters barely change the size, so what cannot fit is refused before they are tuned.
static bool plan(Cli *cli, Result *result, Deadline deadline, Error *error) {
    const Options *options = &cli->options;
    cli->design = cli_untuned_design(cli, error);
    if (!cli->design || !cli_fit(cli, cli->design, &result->board, &result->fit, error) ||
        (!options->estimate && !tool_chain_probe(&result->board, error)))
        return false;
    if (!options->estimate && !cli->given.has_params) {
        design_free(cli->design);
        cli->design =
            design_tuned(cli->job->circuit, cli_threads(cli), deadline, &cli->observer, error);
        if (!cli->design || !cli_fit(cli, cli->design, &result->board, &result->fit, error))
            return false;
    }
    result->built = (Built){.used = result->fit.estimate, .fmax_mhz = NAN};
    result->datapath = datapath_new(cli->design, &result->fit.hardware, error);
    return result->datapath != NULL;
}

bool run_fpga(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    const Deadline deadline = cli_deadline(cli, FPGA_SECONDS);
    if (!options->estimate && !options->output)
        return FAIL(error, ERROR_INPUT, "fpga needs --output DIR, or --estimate");
    if ((!options->estimate && !folder_probe(options->output, error)) ||
        !cli_read_model(cli, error) || !cli_build_job(cli, NO_DEADLINE, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    Result result = {0};
    const bool ok = plan(cli, &result, deadline, error) &&
                    (options->estimate || build(cli, &result, deadline, error));
    if (ok && options->json)
        print_json(cli, &result);
    else if (ok)
        print_words(cli, &result);
    datapath_free(result.datapath);
    return ok;
}
