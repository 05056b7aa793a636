// usage: step_cost STEPS MODEL...
// Solves each model for STEPS steps, and then times each kernel on one thread, with the parameters
// that found the best solution. Beside them it times a bare pass over as much memory as a dense
// step touches, which no dense kernel can beat. The costs depend on those parameters, so all of
// this is done for several seeds.
#include "format/read.h"
#include "job/job.h"
#include "kernel/dense.h"
#include "solve/plan.h"
#include "solve/solve.h"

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
    require(solve_circuit(circuit, &(SolveOptions){.threads = 1}, &run, &outcome, &error));
    return outcome.params;
}

static double step_us(Flock *flock, int64_t steps) {
    Pack *pack = &flock->pack[0];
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
                         (size_t)circuit->terminals * sizeof(DenseTerminal);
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
    STREAM,
    SPARSE,
    KERNELS
};

// The kernels take turns, so that a change in the machine's speed falls on all alike.
static void time_kernels(Flock *flocks, double *later_us) {
    for (int turn = 0; turn < TURNS; turn++)
        for (int kernel = 0; kernel < KERNELS; kernel++) {
            const int steps = (kernel == DENSE ? DENSE_STEPS : LATER_STEPS) / TURNS;
            later_us[kernel] += flocks[kernel].size ? step_us(&flocks[kernel], steps) / TURNS : NAN;
        }
}

// Each lane has a seed of its own. The dense kernel's cost does not depend on its state.
static void measure(const char *name, const Circuit *circuit, int64_t steps, int seed) {
    const Kernel *const kernels[] = {&DENSE_KERNEL, &STREAM_KERNEL, &SPARSE_KERNEL};
    const Params params = tuned_params(circuit, steps, seed);
    const int lanes = isa_widest(MAX_LANES)->lanes;
    int64_t step_work = 0;
    Pool pool = {0};
    Flock flocks[KERNELS] = {0};
    double first_us[KERNELS] = {NAN, NAN, NAN}, later_us[KERNELS] = {0};
    for (int kernel = 0; kernel < KERNELS; kernel++) {
        Layout layout;
        if (kernel == STREAM && plan_lane_kernel(circuit, &step_work) != &STREAM_KERNEL)
            continue;
        require(layout_init(&layout, circuit, kernels[kernel], &pool, &error) &&
                flock_init(&flocks[kernel], &layout, kernel == SPARSE ? 1 : lanes, &error));
        for (int replica = 0; replica < flocks[kernel].size; replica++)
            flock_restart(&flocks[kernel], replica, &params, 2 + (uint64_t)replica);
        if (kernel != DENSE)
            first_us[kernel] = step_us(&flocks[kernel], FIRST_STEPS);
    }
    time_kernels(flocks, later_us);
    printf("%s\t%d\t%d\t%.1f\t%.1f\t%.1f\t%.1f\t%.1f\t%.2f\t%.1f\n", name, seed, circuit->terminals,
           later_us[DENSE], first_us[STREAM], later_us[STREAM], first_us[SPARSE], later_us[SPARSE],
           fmin(later_us[STREAM], later_us[SPARSE]) / later_us[DENSE],
           memory_pass_us(circuit, lanes) / lanes);
    for (int kernel = 0; kernel < KERNELS; kernel++)
        flock_free(&flocks[kernel]);
    pool_free(&pool);
}

int main(int count, char **words) {
    puts("Microseconds for one step of one replica; nan where a kernel does not suit the circuit.");
    puts("model\tseed\tterminals\tdense\tstream, at first\tstream\tsparse, at first\tsparse\t"
         "best / dense\tmemory pass");
    for (int word = 2; word < count; word++) {
        Model *model = model_read(words[word], &(ReadOptions){0}, &error);
        require(model);
        Job *job = job_new(model, &(PresolveOptions){.deadline = NO_DEADLINE}, &error);
        require(job);
        for (int seed = 1; job->circuit && seed <= SEEDS; seed++)
            measure(model->name, job->circuit, strtoll(words[1], NULL, 10), seed);
        job_free(job);
        model_free(model);
    }
    return 0;
}
