// The benches are files of sim/. Their `include lines are replaced by data, so that each is one
// file that needs no search path.
#include "digital/verilog/verilog.h"

#include "base/assets.h"
#include "base/numeric.h"
#include "circuit/xorshift.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define BENCH_SEED 1
#define BENCH_STEPS 500
#define BENCH_CLOCKS 2000 // a stream's bench takes as many steps as fit, but at least a few

typedef struct Bench {
    const Blueprint *blueprint;
    uint64_t seed;
    const char *load_file;
    Deadline deadline;
} Bench;

// Copies `*text` up to the line that includes `name`, and moves past that line.
static bool copy_up_to_include(FILE *stream, const char **text, const char *name, Error *error) {
    char line[64];
    snprintf(line, sizeof line, "    `include \"%s\"\n", name);
    const char *at = *text ? strstr(*text, line) : NULL;
    if (!at)
        return FAIL(error, ERROR_RESOURCE, "this build has no bench that includes %s", name);
    fwrite(*text, 1, (size_t)(at - *text), stream);
    *text = at + strlen(line);
    return true;
}

typedef struct Loads {
    FILE *stream; // NULL only to count
    int count;
} Loads;

static bool add_load(void *context, uint32_t address, uint32_t value) {
    Loads *loads = context;
    if (loads->stream)
        fprintf(loads->stream, "%06x%08x\n", address, value);
    loads->count++;
    return true;
}

// A parallel machine holds its model from reset.
static int list_loads(FILE *stream, const Bench *bench) {
    Loads loads = {.stream = stream};
    if (bench->blueprint->hardware.architecture != ARCH_PARALLEL)
        bench->blueprint->type->write_image(bench->blueprint, IMAGE_WHOLE, add_load, &loads);
    add_load(&loads, REG_SEED, machine_seed(bench->seed));
    add_load(&loads, REG_COMMAND, COMMAND_COLD);
    return loads.count;
}

static bool write_loads(FILE *stream, const void *bench, Error *error) {
    (void)error;
    list_loads(stream, bench);
    return true;
}

// The probe names the driver's wires, so it comes second.
static bool write_includes(FILE *stream, const char **text, const Bench *bench, Error *error) {
    if (!copy_up_to_include(stream, text, "soac_driver.vh", error))
        return false;
    fprintf(stream,
            "    localparam integer LOADS = %d;\n"
            "    localparam LOAD_FILE = \"%s\";\n"
            "    localparam [55:0] COLD_START = 56'h%06x%08x;\n%s",
            list_loads(NULL, bench), bench->load_file, REG_COMMAND, COMMAND_COLD,
            asset_text("sim/soac_driver.vh"));
    if (!copy_up_to_include(stream, text, "soac_probe.vh", error))
        return false;
    const Blueprint *blueprint = bench->blueprint;
    fprintf(stream, "    localparam integer NODES = %d, WORDS = %d;\n",
            solution_bits(blueprint->circuit), blueprint->type->word_count(blueprint));
    fputs("    // verilator lint_off WIDTH\n", stream);
    blueprint->type->write_probe(stream, blueprint);
    fputs("    // verilator lint_on WIDTH\n", stream);
    return true;
}

static bool write_harness(FILE *stream, const void *bench, Error *error) {
    const char *text = asset_text("sim/soac_harness.v");
    if (!write_includes(stream, &text, bench, error))
        return false;
    fputs(text, stream);
    return true;
}

bool verilog_write_harness(const Folder *folder, const Blueprint *blueprint, uint64_t seed,
                           Error *error) {
    const Bench bench = {blueprint, seed, "load.hex", NO_DEADLINE};
    return folder_write(folder, bench.load_file, write_loads, &bench, error) &&
           folder_write(folder, VERILOG_HARNESS, write_harness, &bench, error);
}

// Between one step_done and the next.
static int step_clocks(const Blueprint *blueprint) {
    return blueprint->cycles_per_step / blueprint->replicas;
}

static int bench_steps(const Blueprint *blueprint) {
    return (int)clamp((double)BENCH_CLOCKS / step_clocks(blueprint), 4, BENCH_STEPS);
}

// As in sim/soac_tb.v. The factor is odd, so a change in any one value changes the digest.
static uint64_t digest_with(uint64_t digest, int64_t value) {
    return (digest ^ (uint64_t)value) * 0x100000001b3U;
}

static uint64_t port_digest(Ports ports) {
    const int64_t flags = (int64_t)ports.found << 33 | (int64_t)ports.improved << 32 | ports.broken;
    return digest_with(digest_with(0, flags), ports.cost);
}

static uint64_t state_digest(const int64_t *words, int count) {
    uint64_t digest = 0;
    for (int index = 0; index < count; index++)
        digest = digest_with(digest, words[index]);
    return digest;
}

static bool write_expected(FILE *stream, const Blueprint *blueprint, Deadline deadline,
                           Error *error) {
    const MachineType *type = blueprint->type;
    const int count = type->word_count(blueprint);
    void *model = type->model_new(blueprint, BENCH_SEED, error);
    int64_t *words = calloc((size_t)count, sizeof *words);
    bool ok = model && (words || FAIL_MEMORY(error));
    fputs("    initial begin\n", stream);
    for (int step = 1; ok && step <= bench_steps(blueprint); step++) {
        const Ports ports = type->model_step(model);
        type->read_words(model, words);
        fprintf(stream,
                "        port_digest[%d] = 64'h%016" PRIx64 ";  state_digest[%d] = 64'h%016" PRIx64
                ";\n",
                step, port_digest(ports), step, state_digest(words, count));
        ok = !deadline_cancelled(deadline) || FAIL_STOPPED(error);
    }
    fputs("    end\n", stream);
    free(words);
    type->model_free(model);
    return ok;
}

static bool write_bench(FILE *stream, const void *context, Error *error) {
    const Bench *bench = context;
    const Blueprint *blueprint = bench->blueprint;
    const char *text = asset_text("sim/soac_tb.v");
    if (!write_includes(stream, &text, bench, error))
        return false;
    fprintf(stream, "    localparam integer STEPS = %d, STEP_CLOCKS = %d, OVERHEAD = %d;\n",
            bench_steps(blueprint), step_clocks(blueprint), blueprint->overhead_cycles);
    if (!copy_up_to_include(stream, &text, "soac_expected.vh", error) ||
        !write_expected(stream, blueprint, bench->deadline, error))
        return false;
    fputs(text, stream);
    return true;
}

bool verilog_write_bench(const Folder *folder, const Blueprint *blueprint, Deadline deadline,
                         Error *error) {
    const Bench bench = {blueprint, BENCH_SEED, "tb/load.hex", deadline};
    return folder_write(folder, VERILOG_BENCH, write_bench, &bench, error) &&
           folder_write(folder, bench.load_file, write_loads, &bench, error);
}
