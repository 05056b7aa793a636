// usage: step_cost STEPS MODEL...
// Solves each model on two threads for STEPS steps, and then times each kernel on one thread, with
// the parameters that found the best solution. Beside them it times a bare pass over as much memory
// as a dense step touches, which no dense kernel can beat. The costs depend on those parameters, so
// all of this is done for several seeds.
#include "base/tally.h"
#include "format/read.h"
#include "job/job.h"
#include "solver/kernel/compact.h"
#include "solver/replicas/plan.h"
#include "solver/solve.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define FIRST_STEPS 1000
#define LATER_STEPS 2000
#define DENSE_STEPS 400
#define TURNS 4
#define SEEDS 5

static Error error;

static void require(bool ok) {
    if (ok)
        return;
    fprintf(stderr, "step_cost: %s\n", error.message);
    exit(2);
}

static double processor_us(void) {
    return 1e6 * (double)clock() / CLOCKS_PER_SEC;
}

static bool ignore_latch(void *context, const uint8_t *bits, int64_t step) {
    (void)context, (void)bits, (void)step;
    return true;
}

static bool ignore_progress(void *context, const Progress *progress) {
    (void)context, (void)progress;
    return true;
}

static Params tuned_params(const Circuit *circuit, int64_t steps, int seed) {
    const Run run = {.seed = (uint64_t)seed,
                     .steps = steps,
                     .deadline = NO_DEADLINE,
                     .latched = ignore_latch,
                     .progress = ignore_progress};
    SolveOutcome outcome;
    require(solve_circuit(circuit, &(SolveOptions){.threads = 2}, &run, &outcome, &error));
    return outcome.params;
}

static double step_us(Population *population, int64_t steps) {
    Pack *pack = &population->pack[0];
    pack->best_cost = INT64_MIN; // so that no find stops it
    const double began = processor_us();
    pack_advance(pack, pack->steps + steps, INT64_MAX);
    return (processor_us() - began) / (double)(steps * pack->lanes);
}

static double memory_pass_us(const Circuit *circuit, int lanes) {
    const size_t vectors =
        (size_t)circuit->nodes * (PIN_FIELDS + NODE_FIELDS) + (size_t)circuit->gates * GATE_FIELDS;
    const size_t bytes = vectors * (size_t)lanes * sizeof(float) +
                         (size_t)circuit->gates * sizeof(DenseGate) +
                         (size_t)circuit->terminals * sizeof(uint32_t);
    char *memory = malloc(bytes + 64);
    require(memory || FAIL_MEMORY(&error));
    memset(memory, 1, bytes + 64);
    const double began = processor_us();
    for (int pass = 0; pass < DENSE_STEPS; pass++) {
        memmove(memory, memory + 64, bytes);
        __asm__ volatile("" : : "r"(memory) : "memory"); // or the compiler drops the copy
    }
    const double taken = processor_us() - began;
    free(memory);
    return taken / DENSE_STEPS;
}

enum {
    DENSE,
    COMPACT,
    NODEWISE,
    SPARSE,
    KERNELS
};

// The kernels take turns, so that a change in the machine's speed falls on all alike.
static void time_kernels(Population *populations, double *later_us) {
    for (int turn = 0; turn < TURNS; turn++)
        for (int kernel = 0; kernel < KERNELS; kernel++) {
            const int steps = (kernel <= COMPACT ? DENSE_STEPS : LATER_STEPS) / TURNS;
            later_us[kernel] +=
                populations[kernel].size ? step_us(&populations[kernel], steps) / TURNS : NAN;
        }
}

enum {
    NODEWISE_AT_FIRST = KERNELS,
    SPARSE_AT_FIRST,
    MEMORY_PASS,
    COLUMNS
};

// Each lane has a seed of its own. The dense kernel's cost does not depend on its state.
static void measure(const Circuit *circuit, const Params *params, double *row) {
    const Kernel *const kernels[] = {&DENSE_KERNEL, &COMPACT_KERNEL, &NODEWISE_KERNEL,
                                     &SPARSE_KERNEL};
    const int lanes = isa_widest(MAX_LANES)->lanes;
    int64_t step_work = 0;
    Pool pool = {0};
    Population populations[KERNELS] = {0};
    for (int kernel = 0; kernel < KERNELS; kernel++) {
        Layout layout;
        if (kernel == NODEWISE && plan_lane_kernel(circuit, &step_work) != &NODEWISE_KERNEL)
            continue;
        if (kernel == COMPACT && compact_step_work(circuit) == INT64_MAX)
            continue;
        require(layout_init(&layout, circuit, kernels[kernel], &pool, &error));
        require(
            population_init(&populations[kernel], &layout, kernel == SPARSE ? 1 : lanes, &error));
        for (int replica = 0; replica < populations[kernel].size; replica++)
            population_restart(&populations[kernel], replica, params, 2 + (uint64_t)replica);
    }
    row[NODEWISE_AT_FIRST] =
        populations[NODEWISE].size ? step_us(&populations[NODEWISE], FIRST_STEPS) : NAN;
    row[SPARSE_AT_FIRST] = step_us(&populations[SPARSE], FIRST_STEPS);
    time_kernels(populations, row);
    row[MEMORY_PASS] = memory_pass_us(circuit, lanes) / lanes;
    for (int kernel = 0; kernel < KERNELS; kernel++)
        population_free(&populations[kernel]);
    pool_free(&pool);
}

static void print_row(const double *row) {
    for (int column = 0; column < COLUMNS; column++)
        printf("\t%.2f", row[column]);
    putchar('\n');
    fflush(stdout); // a row of a large model takes long
}

static void measure_seeds(const char *name, const Circuit *circuit, int64_t steps) {
    Trial samples[COLUMNS][SEEDS];
    double median[COLUMNS];
    for (int seed = 1; seed <= SEEDS; seed++) {
        const Params params = tuned_params(circuit, steps, seed);
        double row[COLUMNS] = {0};
        measure(circuit, &params, row);
        printf("%s\t%d\t%d", name, circuit->terminals, seed);
        print_row(row);
        for (int column = 0; column < COLUMNS; column++)
            samples[column][seed - 1] = (Trial){.time = row[column]};
    }
    for (int column = 0; column < COLUMNS; column++)
        median[column] = tally_of(samples[column], SEEDS, INFINITY).median.value;
    printf("%s\t%d\tmedian", name, circuit->terminals);
    print_row(median);
}

int main(int count, char **words) {
    puts("Microseconds for one step of one replica; nan where a kernel does not suit the circuit.");
    puts("model\tterminals\tseed\tdense\tcompact\tnodewise\tsparse\tnodewise, at first\t"
         "sparse, at first\tmemory pass");
    for (int word = 2; word < count; word++) {
        Model *model = model_read(words[word], &(ReadOptions){0}, &error);
        require(model);
        Job *job = job_new(model, &(PresolveOptions){.deadline = NO_DEADLINE}, &error);
        require(job);
        if (job->circuit)
            measure_seeds(model->name, job->circuit, strtoll(words[1], NULL, 10));
        job_free(job);
        model_free(model);
    }
    return 0;
}
