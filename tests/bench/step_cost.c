// usage: step_cost STEPS MODEL...
// Solves each model for STEPS steps, and then times both kernels on one thread, with the parameters
// that found the best solution. Beside them it times a bare pass over as much memory as a dense
// step touches, which no dense kernel can beat.
#include "format/read.h"
#include "job/job.h"
#include "kernel/dense.h"
#include "solve/flock.h"
#include "solve/solve.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define WARM_STEPS 1000
#define SPARSE_STEPS 2000
#define DENSE_STEPS 200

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

static Params tuned_params(const Circuit *circuit, int64_t steps) {
    const Run run = {.seed = 1,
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
    return (processor_us() - began) / (double)steps;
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

static void measure(const char *name, const Circuit *circuit, int64_t steps) {
    const Params params = tuned_params(circuit, steps);
    const int lanes = isa_widest(MAX_LANES)->lanes;
    Pool pool = {0};
    Layout layout[2];
    Flock sparse, dense;
    require(layout_init(&layout[0], circuit, &SPARSE_KERNEL, &pool, &error) &&
            layout_init(&layout[1], circuit, &DENSE_KERNEL, &pool, &error) &&
            flock_init(&sparse, &layout[0], 1, &error) &&
            flock_init(&dense, &layout[1], lanes, &error));
    flock_restart(&sparse, 0, &params, 2);
    const double first_us = step_us(&sparse, WARM_STEPS);
    flock_get_state(&sparse, 0, sparse.state);
    for (int lane = 0; lane < lanes; lane++)
        flock_load(&dense, lane, &params, sparse.state);
    const double sparse_us = step_us(&sparse, SPARSE_STEPS);
    const double dense_us = step_us(&dense, DENSE_STEPS) / lanes;
    printf("%s\t%d\t%.1f\t%.1f\t%.1f\t%.2f\t%.1f\n", name, circuit->terminals, dense_us, first_us,
           sparse_us, sparse_us / dense_us, memory_pass_us(circuit, lanes) / lanes);
    flock_free(&sparse);
    flock_free(&dense);
    pool_free(&pool);
}

int main(int count, char **words) {
    puts("Microseconds for one step of one replica.");
    puts("model\tterminals\tdense\tsparse, at first\tsparse\tsparse / dense\tmemory pass");
    for (int word = 2; word < count; word++) {
        Model *model = model_read(words[word], &(ReadOptions){0}, &error);
        require(model);
        Job *job = job_new(model, &(PresolveOptions){.deadline = NO_DEADLINE}, &error);
        require(job);
        if (job->circuit)
            measure(model->name, job->circuit, strtoll(words[1], NULL, 10));
        job_free(job);
        model_free(model);
    }
    return 0;
}
