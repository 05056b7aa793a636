#include "support/rig.h"

#include "base/numeric.h"
#include "support/testing.h"

#include <math.h>
#include <stdio.h>

#define RANDOM_ROW_LENGTH 6

static Rig *new_rig(int columns, int rows, int entries) {
    Rig *rig = calloc(1, sizeof *rig);
    REQUIRE(rig);
    Pool *pool = &rig->pool;
    rig->program = (Program){.columns = columns,
                             .cost = POOL_NEW(pool, int64_t, columns),
                             .rows = rows,
                             .lower = POOL_NEW(pool, int64_t, rows),
                             .upper = POOL_NEW(pool, int64_t, rows),
                             .row_start = POOL_NEW(pool, int, rows + 1),
                             .entry_column = POOL_NEW(pool, int, entries),
                             .entry_weight = POOL_NEW(pool, int64_t, entries)};
    REQUIRE(!pool->failed);
    return rig;
}

static const char *const *numbered_names(Pool *pool, char letter, int count) {
    const size_t size = 16;
    const char **names = POOL_NEW(pool, const char *, count);
    char *text = pool_array(pool, (size_t)count, size);
    REQUIRE(!pool->failed);
    for (int index = 0; index < count; index++, text += size) {
        snprintf(text, size, "%c%d", letter, index);
        names[index] = text;
    }
    return names;
}

static Rig *finish(Rig *rig) {
    Error error;
    const Params params = params_default();
    rig->circuit = circuit_build(&rig->program, &error);
    REQUIRE_OK(rig->circuit, error);
    rig->design = design_new(rig->circuit, &params, &error);
    REQUIRE_OK(rig->design, error);
    rig->labels = (Labels){.model = "rig",
                           .node = numbered_names(&rig->pool, 'x', rig->circuit->nodes),
                           .gate = numbered_names(&rig->pool, 'r', rig->circuit->gates)};
    return rig;
}

static void begin_row(Program *program, int row) {
    program->row_start[row + 1] = program->row_start[row];
}

static void add_entry(Program *program, int row, int column, int64_t weight) {
    const int entry = program->row_start[row + 1]++;
    program->entry_column[entry] = column;
    program->entry_weight[entry] = weight;
}

Rig *rig_from_rows(int columns, const int64_t *cost, int rows, const DenseRow *row) {
    REQUIRE(columns <= RIG_COLUMNS);
    Rig *rig = new_rig(columns, rows, rows * columns);
    Program *program = &rig->program;
    for (int column = 0; cost && column < columns; column++)
        program->cost[column] = cost[column];
    for (int at = 0; at < rows; at++) {
        begin_row(program, at);
        program->lower[at] = row[at].lower;
        program->upper[at] = row[at].upper;
        for (int column = 0; column < columns; column++)
            if (row[at].weight[column])
                add_entry(program, at, column, row[at].weight[column]);
    }
    return finish(rig);
}

Rig *rig_from_program(const Program *from) {
    Rig *rig = new_rig(from->columns, from->rows, from->row_start[from->rows]);
    Program *program = &rig->program;
    for (int column = 0; column < from->columns; column++)
        program->cost[column] = from->cost[column];
    for (int row = 0; row < from->rows; row++) {
        begin_row(program, row);
        program->lower[row] = from->lower[row];
        program->upper[row] = from->upper[row];
        for (int k = from->row_start[row]; k < from->row_start[row + 1]; k++)
            add_entry(program, row, from->entry_column[k], from->entry_weight[k]);
    }
    return finish(rig);
}

static int64_t random_weight(Random *random, int64_t largest) {
    const int64_t size = 1 + (int64_t)(random_bits(random) % (uint64_t)largest);
    return random_below(random, 2) ? size : -size;
}

static void add_random_row(Program *program, int row, const uint8_t *planted, int64_t largest,
                           Random *random) {
    begin_row(program, row);
    int64_t activity = 0;
    int wanted = 2 + random_below(random, RANDOM_ROW_LENGTH - 1);
    for (int column = 0; column < program->columns; column++)
        if (random_below(random, program->columns - column) < wanted) {
            const int64_t weight = random_weight(random, largest);
            add_entry(program, row, column, weight);
            activity += weight * planted[column];
            wanted--;
        }
    const int kind = random_below(random, 8); // an equality, a range, three each of >= and <=
    const int64_t slack = kind == 0 ? 0 : llabs(random_weight(random, largest)) / 2;
    program->lower[row] = kind < 5 ? activity - slack : PROGRAM_NO_LOWER;
    program->upper[row] = kind < 2 || kind >= 5 ? activity + slack + (kind == 1) : PROGRAM_NO_UPPER;
}

Rig *rig_random(uint64_t seed, int columns, int rows, int64_t largest) {
    Rig *rig = new_rig(columns, rows, rows * RANDOM_ROW_LENGTH);
    Random random = {seed};
    uint8_t *planted = POOL_NEW(&rig->pool, uint8_t, columns);
    REQUIRE(planted);
    for (int column = 0; column < columns; column++) {
        planted[column] = (uint8_t)random_below(&random, 2);
        rig->program.cost[column] = random_weight(&random, largest);
    }
    for (int row = 0; row < rows; row++)
        add_random_row(&rig->program, row, planted, largest, &random);
    return finish(rig);
}

void rig_shuffle_params(Rig *rig, Random *random) {
    Params params;
    for (int index = 0; index < PARAM_COUNT; index++) {
        const double least = PARAM_INFO[index].least, most = PARAM_INFO[index].most;
        const double at = clamp(1.4 * random_uniform(random) - 0.2, 0, 1);
        param_set(&params, index,
                  least > 0 ? least * pow(most / least, at) : least + at * (most - least));
    }
    design_resize(rig->design, &params);
}

void rig_set_fade(Rig *rig, double fade) {
    Params params = rig->design->params;
    params.fade = fade;
    design_resize(rig->design, &params);
}

void rig_free(Rig *rig) {
    design_free(rig->design);
    circuit_free(rig->circuit);
    pool_free(&rig->pool);
    free(rig);
}

int64_t brute_force_cost(const Circuit *circuit) {
    REQUIRE(circuit->nodes <= RIG_COLUMNS);
    int64_t best = INT64_MAX;
    for (uint32_t choice = 0; choice < 1U << circuit->nodes; choice++) {
        uint8_t bits[RIG_COLUMNS] = {0};
        for (int node = 0; node < circuit->nodes; node++)
            bits[node] = choice >> node & 1;
        const int64_t cost = circuit_cost(circuit, bits);
        if (cost < best && circuit_broken_gates(circuit, bits) == 0)
            best = cost;
    }
    return best;
}
