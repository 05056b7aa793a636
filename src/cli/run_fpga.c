#include "cli/machine.h"
#include "commands/fpga_build.h"

static double step_nanoseconds(const FpgaBuild *build) {
    return round(1e4 * build->spec.fit.cycles_per_step / build->spec.fit.clock.mhz) / 10;
}

static void put_resources(JsonWriter *json, Resources resources) {
    json_put_integer(json, "luts", resources.luts);
    json_put_integer(json, "brams", resources.brams);
    json_put_integer(json, "dsps", resources.dsps);
    json_put_integer(json, "large_rams", resources.large_rams);
}

static void print_json(Cli *cli, const FpgaBuild *build) {
    const bool is_estimate = cli->options.estimate, has_bitstream = build->bitstream[0];
    JsonWriter json = cli_open_result(cli);
    json_put_text(&json, "status", is_estimate ? "fits" : has_bitstream ? "built" : "synthesized");
    json_put_text(&json, "board", build->spec.board.name);
    build->spec.type->put_machine(&json, &build->spec);
    put_resources(&json, build->built.used);
    json_open_object(&json, "estimate", JSON_INLINE);
    put_resources(&json, build->spec.fit.estimate);
    json_close(&json);
    json_open_object(&json, "available", JSON_INLINE);
    put_resources(&json, build->spec.board.has);
    json_close(&json);
    json_put_number(&json, "clock_mhz", build->spec.fit.clock.mhz);
    json_put_number(&json, "fmax_mhz", floor(100 * build->built.fmax_mhz) / 100);
    json_put_number(&json, "ns_per_step", step_nanoseconds(build));
    json_put_text(&json, "output", is_estimate ? NULL : cli->options.output);
    json_put_text(&json, "bitstream", has_bitstream ? build->bitstream : NULL);
    json_put_text(&json, "load_command", has_bitstream ? build->load_command : NULL);
    if (has_bitstream)
        json_put_bool(&json, "load_writes_flash", build->spec.board.loader_writes_flash);
    json_put_number(&json, "seconds", cli_seconds(cli));
    spec_put_parameters(&json, &build->spec);
    build->spec.type->put_precision(&json, &build->spec);
    cli_close_result(cli, &json);
}

static void print_words(const Cli *cli, const FpgaBuild *build) {
    const Resources *used = &build->built.used, *has = &build->spec.board.has;
    printf("board      %s\n", build->spec.board.description);
    fputs("machine    ", stdout);
    build->spec.type->describe(stdout, &build->spec);
    putchar('\n');
    printf("%-11s%d of %d LUTs, %d of %d block RAMs, %d of %d multipliers\n",
           cli->options.estimate ? "estimate" : "uses", used->luts, has->luts, used->brams,
           has->brams, used->dsps, has->dsps);
    printf("step       %d cycle%s, or %.1f ns at %g MHz\n", build->spec.fit.cycles_per_step,
           build->spec.fit.cycles_per_step > 1 ? "s" : "", step_nanoseconds(build),
           build->spec.fit.clock.mhz);
    if (build->bitstream[0]) {
        printf("fmax       %.2f MHz after routing\n", floor(100 * build->built.fmax_mhz) / 100);
        print_safely(stdout, "bitstream  %s\n\nTo program the board:\n  %s\n", build->bitstream,
                     build->load_command);
        puts(build->spec.board.loader_writes_flash
                 ? "This writes the board's flash, and replaces the design that is stored there."
                 : "This leaves the board's flash alone, and lasts until the power goes.");
    } else if (!cli->options.estimate) {
        print_safely(stdout,
                     "bitstream  none, and timing is unknown; in %s, the untested next step is:\n"
                     "  vivado -mode batch -source board/vivado.tcl\n",
                     cli->options.output);
    }
}

bool run_fpga(Cli *cli, Error *error) {
    const Options *options = &cli->options;
    const Deadline deadline = cli_deadline(cli, FPGA_SECONDS);
    if (!options->board && !options->params)
        return FAIL(error, ERROR_INPUT, "fpga needs --board NAME");
    if (!options->estimate && !options->output)
        return FAIL(error, ERROR_INPUT, "fpga needs --output DIR, or --estimate");
    if (!cli_read_model(cli, error) || !cli_build_job(cli, NO_DEADLINE, error))
        return false;
    if (!cli->job->circuit)
        return cli_report_conflict(cli);
    const MachineRequest request = cli_machine_request(cli, 1, deadline);
    FpgaBuild build;
    const bool ok = options->estimate ? fpga_estimate(&build, &request, error)
                                      : fpga_build(&build, &request, options->output, error);
    if (ok && options->json)
        print_json(cli, &build);
    else if (ok)
        print_words(cli, &build);
    spec_free(&build.spec);
    return ok;
}
