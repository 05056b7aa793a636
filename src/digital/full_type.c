// The full machine's row of the table.
#include "base/numeric.h"
#include "digital/fixed/image.h"
#include "digital/fixed/probe.h"
#include "digital/verilog/verilog_full.h"
#include "digital/verilog/verilog_probe.h"

#include <stdlib.h>
#include <string.h>

typedef struct Model {
    Machine machine;
    Machine mirror; // holds words that are to be read as a state
} Model;

static bool write_image(const Blueprint *blueprint, unsigned parts, BusWrite *write,
                        void *context) {
    return image_write(blueprint->datapath, parts, write, context);
}

static int threshold_shift(const Blueprint *blueprint, int gate) {
    return gate_shift(blueprint->datapath, gate);
}

static void model_free(void *context) {
    Model *model = context;
    if (model) {
        machine_free(&model->machine);
        machine_free(&model->mirror);
    }
    free(model);
}

static void *model_new(const Blueprint *blueprint, uint64_t seed, Error *error) {
    Model *model = calloc(1, sizeof *model);
    if (model ? machine_init(&model->machine, blueprint->datapath, seed, error) &&
                    machine_init(&model->mirror, blueprint->datapath, seed, error)
              : FAIL_MEMORY(error))
        return model;
    model_free(model);
    return NULL;
}

static Ports model_step(void *model) {
    Machine *machine = &((Model *)model)->machine;
    machine_step(machine);
    return (Ports){machine->broken, machine->improved, machine->found, machine->cost,
                   machine->solution};
}

static int word_count(const Blueprint *blueprint) {
    return probe_count(blueprint->circuit);
}

static ProbeWord word_at(const Blueprint *blueprint, int index) {
    return probe_word(blueprint->circuit, index);
}

static void read_words(const void *model, int64_t *words) {
    probe_read(&((const Model *)model)->machine, words);
}

static void state_of_words(void *model, const int64_t *words, State *state) {
    Machine *mirror = &((Model *)model)->mirror;
    probe_write(mirror, words);
    machine_state(mirror, state);
}

// The words come in the order in which a step computes them, so the first to differ tells the cell.
// But the random number comes last, though a start is made from it.
static void blame(const Blueprint *blueprint, int index, const int64_t *heard,
                  const int64_t *expected, Comparison *comparison) {
    static const char *const MAKERS[][2] = {{" mu w pull hold ", "soac_gate"},
                                            {" z p x ", "soac_node"},
                                            {" rho g ", "soac_objective"},
                                            {" bound ticks waits round reach flags ", "soac_judge"},
                                            {" improved found cost ", "soac_best"},
                                            {" random ", "soac_random"}};
    (void)index;
    const int last = probe_count(comparison->circuit) - 1;
    Reading *reading = &comparison->mismatch;
    if (!isnan(reading->value) && heard[last] != expected[last])
        *reading = reading_of_word(word_at(blueprint, last), comparison->steps, (double)heard[last],
                                   expected[last]);
    char word[32];
    snprintf(word, sizeof word, " %s ", reading->signal);
    Culprit *culprit = &comparison->culprit;
    for (int at = 0; at < COUNT_OF(MAKERS); at++)
        if (strstr(MAKERS[at][0], word))
            culprit->cell = MAKERS[at][1];
    if (culprit->cell && reading->cell != CELL_NONE &&
        blueprint->hardware.architecture == ARCH_PARALLEL)
        snprintf(culprit->instance, sizeof culprit->instance, "%s_%d",
                 reading->cell == CELL_GATE ? "gate" : "node", reading->index);
}

const MachineType FULL_MACHINE = {.cells = verilog_full_cells,
                                  .write_body = verilog_full_body,
                                  .write_probe = verilog_probe,
                                  .write_image = write_image,
                                  .threshold_shift = threshold_shift,
                                  .model_new = model_new,
                                  .model_step = model_step,
                                  .model_free = model_free,
                                  .word_count = word_count,
                                  .word_at = word_at,
                                  .read_words = read_words,
                                  .state_of_words = state_of_words,
                                  .blame = blame};
