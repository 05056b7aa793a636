// The lean machine's row of the table.
#include "digital/lean/probe.h"
#include "digital/lean/registers.h"
#include "digital/lean/verilog.h"

static CellNames cells(const Blueprint *blueprint) {
    return lean_cell_names(blueprint->datapath);
}

static bool write_body(FILE *stream, const Blueprint *blueprint, const Labels *labels,
                       Deadline deadline, Error *error) {
    return lean_write_body(stream, blueprint->datapath, labels, deadline, error);
}

static void write_probe(FILE *stream, const Blueprint *blueprint) {
    lean_write_probe(stream, blueprint->datapath);
}

static bool write_image(const Blueprint *blueprint, unsigned parts, BusWrite *write,
                        void *context) {
    return !(parts & IMAGE_DATA) || lean_image_write(blueprint->datapath, write, context);
}

static int threshold_shift(const Blueprint *blueprint, int gate) {
    (void)blueprint;
    (void)gate;
    return 0;
}

static void *model_new(const Blueprint *blueprint, uint64_t seed, Error *error) {
    return lean_machine_new(blueprint->datapath, seed, error);
}

static Ports model_step(void *model) {
    LeanMachine *machine = model;
    lean_machine_step(machine);
    return machine->ports;
}

static void model_free(void *model) {
    lean_machine_free(model);
}

static int word_count(const Blueprint *blueprint) {
    return lean_word_count(blueprint->datapath);
}

static ProbeWord word_at(const Blueprint *blueprint, int index) {
    return lean_word_at(blueprint->datapath, index);
}

static void read_words(const void *model, int64_t *words) {
    lean_read_words(model, words);
}

static void state_of_words(void *model, const int64_t *words, State *state) {
    lean_state_of_words(((const LeanMachine *)model)->datapath, words, state);
}

static void blame(const Blueprint *blueprint, int index, const int64_t *heard,
                  const int64_t *expected, Comparison *comparison) {
    (void)heard;
    (void)expected;
    comparison->culprit = lean_maker_of(blueprint->datapath, index);
}

const MachineType LEAN_MACHINE = {.cells = cells,
                                  .write_body = write_body,
                                  .write_probe = write_probe,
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
