// The benches are files of sim/. Their `include lines are replaced by data, so that each is one
// file that needs no search path.
#include "emit/verilog.h"

#include "base/assets.h"
#include "emit/verilog_cells.h"
#include "fixed/probe.h"

#include <inttypes.h>
#include <string.h>

#define BENCH_SEED 1
#define BENCH_STEPS 500

typedef struct Bench {
    const Datapath *datapath;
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

static void write_probe(FILE *stream, const Circuit *circuit) {
    fprintf(stream,
            "    localparam integer NODES = %d;\n"
            "`ifdef SOAC_TRACE\n"
            "    localparam integer WORDS = %d;\n"
            "    wire signed [63:0] word[0:WORDS-1];\n"
            "    // verilator lint_off WIDTH\n",
            solution_bits(circuit), probe_count(circuit));
    for (int index = 0; index < probe_count(circuit); index++) {
        const ProbeWord word = probe_word(circuit, index);
        fprintf(stream, "    assign word[%d] = dut.%s", index, word.before);
        if (word.scope != PROBE_MACHINE)
            fprintf(stream, "%d", word.cell);
        fprintf(stream, "%s;\n", word.after);
    }
    fputs("    // verilator lint_on WIDTH\n`endif\n", stream);
}

static bool write_harness(FILE *stream, const void *context, Error *error) {
    const Datapath *datapath = context;
    const char *text = asset_text("sim/soac_harness.v");
    if (!copy_up_to_include(stream, &text, "soac_probe.vh", error))
        return false;
    write_probe(stream, datapath->design->circuit);
    fputs(text, stream);
    return true;
}

bool verilog_write_harness(const Folder *folder, const Datapath *datapath, Error *error) {
    return folder_write(folder, VERILOG_HARNESS, write_harness, datapath, error);
}

// As in sim/soac_tb.v. The factor is odd, so a change in any one value changes the digest.
static uint64_t digest_with(uint64_t digest, int64_t value) {
    return (digest ^ (uint64_t)value) * 0x100000001b3U;
}

static uint64_t port_digest(const Machine *machine) {
    const Circuit *circuit = machine->datapath->design->circuit;
    const int64_t flags =
        (int64_t)machine->found << 33 | (int64_t)machine->improved << 32 | machine->broken;
    uint64_t digest = digest_with(digest_with(0, flags), machine->cost);
    for (int node = 0; node < solution_bits(circuit); node++)
        digest = digest_with(digest, node < circuit->nodes && machine->solution[node]);
    return digest;
}

static uint64_t state_digest(const Machine *machine, int64_t *words) {
    const int count = probe_count(machine->datapath->design->circuit);
    probe_read(machine, words);
    uint64_t digest = 0;
    for (int index = 0; index < count; index++)
        digest = digest_with(digest, words[index]);
    return digest;
}

static bool write_expected(FILE *stream, const Datapath *datapath, Deadline deadline,
                           Error *error) {
    Machine machine;
    bool ok = machine_init(&machine, datapath, BENCH_SEED, error);
    int64_t *words = POOL_NEW(&machine.pool, int64_t, probe_count(datapath->design->circuit));
    ok = ok && (words || FAIL_MEMORY(error));
    fputs("    initial begin\n", stream);
    for (int step = 1; ok && step <= BENCH_STEPS; step++) {
        machine_step(&machine);
        fprintf(stream,
                "        port_digest[%d] = 64'h%016" PRIx64 ";  state_digest[%d] = 64'h%016" PRIx64
                ";\n",
                step, port_digest(&machine), step, state_digest(&machine, words));
        ok = !deadline_cancelled(deadline) || FAIL_STOPPED(error);
    }
    fputs("    end\n", stream);
    machine_free(&machine);
    return ok;
}

static bool write_bench(FILE *stream, const void *context, Error *error) {
    const Bench *bench = context;
    const Datapath *datapath = bench->datapath;
    const char *text = asset_text("sim/soac_tb.v");
    if (!copy_up_to_include(stream, &text, "soac_probe.vh", error))
        return false;
    fprintf(stream,
            "    localparam [63:0] SEED = %d;\n"
            "    localparam integer STEPS = %d, MOST_CYCLES = %d;\n",
            BENCH_SEED, BENCH_STEPS, 2 * (datapath->start_cycles + BENCH_STEPS * CYCLES_PER_STEP));
    write_probe(stream, datapath->design->circuit);
    if (!copy_up_to_include(stream, &text, "soac_expected.vh", error) ||
        !write_expected(stream, datapath, bench->deadline, error))
        return false;
    fputs(text, stream);
    return true;
}

bool verilog_write_bench(const Folder *folder, const Datapath *datapath, Deadline deadline,
                         Error *error) {
    return folder_write(folder, VERILOG_BENCH, write_bench, &(Bench){datapath, deadline}, error);
}
