#include "engine/rtl_sim.h"

#include "base/assets.h"
#include "emit/verilog.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

struct Simulator {
    const char *name;
    const char *clock_asset, *clock_file;
    bool (*build)(const Folder *folder, const RtlJob *job, Error *error);
    const char *program, *program_argument, *package;
    int64_t work_per_report; // cells and terminals stepped between progress lines
};

// Tools run inside the folder and see only relative names, so its path may hold anything.
static bool run_tool(const Folder *folder, const RtlJob *job, const char *package,
                     const char *const *argv, Error *error) {
    const Command command = {.argv = argv, .folder = folder->path, .package = package};
    return process_run(&command, job->deadline, error);
}

static const char *trace_macro(const RtlJob *job) {
    return job->is_traced ? "-DSOAC_TRACE" : "-DSOAC_NO_TRACE";
}

static bool build_verilator(const Folder *folder, const RtlJob *job, Error *error) {
    const char *const *translate =
        ARGUMENTS("verilator", "--cc", "--exe", "--Mdir", ".", "-O3", "--x-assign", "fast",
                  "--x-initial", "fast", "-Wno-fatal", "--output-split", "0",
                  "--output-split-cfuncs", "500", trace_macro(job), "-y", "rtl", "--top-module",
                  "soac_harness", VERILOG_HARNESS, "clock.cpp");
    // Verilator's makefile refuses a CURDIR with a space, although it never uses it.
    const char *const *compile =
        ARGUMENTS("make", "-s", "-j2", "-f", "Vsoac_harness.mk", "CURDIR=.",
                  "OBJCACHE=", "OPT_FAST=-O1", "OPT_SLOW=-O0", "OPT_GLOBAL=-O0");
    return run_tool(folder, job, "verilator", translate, error) &&
           run_tool(folder, job, "g++", ARGUMENTS("g++", "--version"), error) &&
           run_tool(folder, job, "make", compile, error);
}

static bool build_icarus(const Folder *folder, const RtlJob *job, Error *error) {
    return run_tool(folder, job, "iverilog",
                    ARGUMENTS("iverilog", "-g2005", "-o", "harness.vvp", trace_macro(job), "-y",
                              "rtl", "-s", "soac_icarus", "clock.v", VERILOG_HARNESS),
                    error);
}

const Simulator VERILATOR = {.name = "verilator",
                             .clock_asset = "sim/soac_verilator.cpp",
                             .clock_file = "clock.cpp",
                             .build = build_verilator,
                             .program = "./Vsoac_harness",
                             .program_argument = "+verilator+rand+reset+0",
                             .work_per_report = 4000000};

const Simulator ICARUS = {.name = "icarus",
                          .clock_asset = "sim/soac_icarus.v",
                          .clock_file = "clock.v",
                          .build = build_icarus,
                          .program = "vvp",
                          .program_argument = "harness.vvp",
                          .package = "iverilog",
                          .work_per_report = 2000};

const char *simulator_name(const Simulator *simulator) {
    return simulator->name;
}

static bool write_sources(const Folder *folder, const RtlJob *job, Error *error) {
    return verilog_write_rtl(folder, job->datapath, NULL, error) &&
           (!job->amend || job->amend(folder, job->context, error)) &&
           verilog_write_harness(folder, job->datapath, error) &&
           asset_copy(job->simulator->clock_asset, folder, job->simulator->clock_file, error);
}

static Process *launch(const Folder *folder, const RtlJob *job, Error *error) {
    const Simulator *simulator = job->simulator;
    const Circuit *circuit = job->datapath->design->circuit;
    const int64_t work = (int64_t)circuit->terminals + circuit->gates + circuit->nodes + 10;
    char seed[32], steps[32], report[32];
    snprintf(seed, sizeof seed, "+seed=%" PRIx64, job->seed);
    snprintf(steps, sizeof steps, "+steps=%" PRIx64, (uint64_t)job->steps);
    snprintf(report, sizeof report, "+report=%" PRIx64,
             (uint64_t)(simulator->work_per_report / work + 1));
    const Command command = {
        .argv = ARGUMENTS(simulator->program, simulator->program_argument, seed, steps, report),
        .folder = folder->path,
        .package = simulator->package};
    return process_start(&command, error);
}

bool rtl_sim_start(RtlSim *sim, const RtlJob *job, Error *error) {
    *sim = (RtlSim){0};
    if (!folder_scratch(&sim->folder, error) || !write_sources(&sim->folder, job, error) ||
        !job->simulator->build(&sim->folder, job, error))
        return false;
    sim->process = launch(&sim->folder, job, error);
    return sim->process != NULL;
}

void rtl_sim_close(RtlSim *sim) {
    process_close(sim->process);
    folder_remove(&sim->folder);
}

const char *rtl_line_fields(const char *line, const char *keyword, int64_t *step) {
    const size_t length = strlen(keyword);
    if (strncmp(line, keyword, length) != 0 || line[length] != ' ')
        return NULL;
    char *end = NULL;
    *step = strtoll(line + length, &end, 10);
    return *end == ' ' ? end + 1 : NULL;
}

bool rtl_sim_ended_early(RtlSim *sim, const RtlJob *job, Error *error) {
    return process_wait(sim->process, job->deadline, error) &&
           FAIL(error, ERROR_TOOL, "%s stopped before its last step", job->simulator->name);
}
