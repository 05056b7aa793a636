// The compact kernel's units, and the way into and out of its words.
#include "solver/kernel/compact.h"

#include "circuit/equations.h"
#include "solver/constants.h"

#define FINEST_LEVEL_UNIT 4096.0F
#define COARSEST_LEVEL_UNIT 256.0F // holds the limit of mu, with any shortfall on top
#define LEAST_PEAK 1e-6F
#define GOLDEN_STRIDE 0x9e3779b9U

// Unlike fminf and fmaxf, these are one instruction.
static float lesser(float a, float b) {
    return a < b ? a : b;
}

static float greater(float a, float b) {
    return a > b ? a : b;
}

// Rounds down a value that is not negative, and saturates.
static int16_t floor_word(float value) {
    return (int16_t)lesser(value, INT16_MAX);
}

static int16_t word_of(float value) {
    return (int16_t)(value < 0 ? -(int)lesser(0.5F - value, WORD_RANGE) : floor_word(value + 0.5F));
}

static void allocate(Pack *pack, const void *wiring, const Isa *isa) {
    const Circuit *circuit = pack->circuit;
    CompactCells *cells = pack->cells = POOL_NEW(&pack->pool, CompactCells, 1);
    pack->lanes = MAX_LANES;
    pack->step = isa->step_compact;
    if (!cells)
        return;
    cells->dense.wiring = wiring;
    cells->dense.step_work = compact_step_work(circuit);
    cells->dense.pin = dense_vectors(pack, circuit->nodes, COMPACT_NODE_FIELDS);
    cells->dense.node = cells->dense.pin ? cells->dense.pin + MAX_LANES : NULL;
    cells->dense.shape = dense_vectors(pack, circuit->shapes, SHAPE_FIELDS);
    cells->gate = POOL_NEW(&pack->pool, CompactGate, circuit->gates);
    cells->shape = POOL_NEW(&pack->pool, CompactShape, circuit->shapes);
    cells->intake = POOL_NEW(&pack->pool, CompactIntake, circuit->nodes);
    cells->level = POOL_NEW(&pack->pool, WordLanes, circuit->nodes);
}

static float sizing(const CompactCells *cells, int shape, int field, int lane) {
    return cells->dense.shape[((size_t)shape * SHAPE_FIELDS + (size_t)field) * MAX_LANES + lane];
}

static float most_sizing(const CompactCells *cells, int field, int lane) {
    const CompactWiring *wiring = compact_wiring(cells);
    float most = LEAST_PEAK;
    for (const CompactRun *run = wiring->run; run < wiring->run + wiring->runs; run++)
        most = greater(most, sizing(cells, run->shape, field, lane));
    return most;
}

static void set_design(Pack *pack, int lane, const Design *design) {
    CompactCells *cells = pack->cells;
    dense_set_design(pack, lane, design);
    cells->most_conductance[lane] = most_sizing(cells, SHAPE_CONDUCTANCE, lane);
    cells->most_knee[lane] = most_sizing(cells, SHAPE_KNEE, lane);
    cells->most_hold[lane] = most_sizing(cells, SHAPE_HOLD, lane);
    cells->beta[lane] = word_of(WORD_RANGE * cells->dense.beta[lane]);
    cells->minus_keep[lane] = word_of(-WORD_RANGE * (1 - cells->dense.fade[lane]));
    for (int shape = 0; shape < pack->circuit->shapes; shape++)
        cells->shape[shape].hold[lane] =
            word_of(WORD_RANGE * sizing(cells, shape, SHAPE_HOLD, lane) / cells->most_hold[lane]);
}

// A power of two, so that the rails are exact and a change of unit loses no more than a bit.
static float level_unit_for(const CompactCells *cells, int lane, float most_mu) {
    const CompactWiring *wiring = compact_wiring(cells);
    const float rise = lesser((float)wiring->rise, cells->dense.clip[lane]);
    const float range = greater((float)wiring->longest + 0.5F,
                                LEVEL_HEADROOM * (most_mu + 2 * rise + 2 * cells->most_knee[lane]));
    float unit = FINEST_LEVEL_UNIT;
    while (unit > COARSEST_LEVEL_UNIT && unit * range > WORD_RANGE)
        unit /= 2;
    return unit;
}

// Leaves room for a gate that stays broken until the peaks are next heeded.
static float strength_unit_for(const CompactCells *cells, int lane, float most_strength) {
    const float rate = cells->dense.alpha[lane] + cells->dense.delta[lane];
    const float growth = 2 * (float)RENEWAL_STEPS * rate * cells->most_conductance[lane];
    const float current =
        greater(CURRENT_HEADROOM * cells->most_current[lane], cells->most_strain[lane]);
    const float level_range = WORD_RANGE / cells->level_unit[lane];
    return WORD_RANGE / greater(STRENGTH_HEADROOM * (most_strength + growth) + LEAST_PEAK,
                                current / level_range);
}

static void set_levels(const Pack *pack, int lane) {
    CompactCells *cells = pack->cells;
    const float unit = cells->level_unit[lane];
    cells->half[lane] = word_of(unit / 2);
    cells->clip[lane] = word_of(unit * cells->dense.clip[lane]);
    cells->most_mu[lane] = word_of(unit * (float)MU_LIMIT);
    for (int shape = 0; shape < pack->circuit->shapes; shape++) {
        const float knee = unit * sizing(cells, shape, SHAPE_KNEE, lane);
        cells->shape[shape].knee[lane] = word_of(knee);
        cells->shape[shape].width[lane] = word_of(2 * knee);
    }
}

// What is added between two renewals is decayed as if it had come at the first, so it is raised.
static float growth_of(const CompactCells *cells, int lane) {
    const float decay = cells->dense.delta[lane] + cells->dense.rho[lane];
    return cells->strength_unit[lane] * cells->dense.alpha[lane] /
           greater(1 - decay * (float)(RENEWAL_STEPS + 1) / 2, 0.5F);
}

static void renew_lane(const Pack *pack, int lane) {
    CompactCells *cells = pack->cells;
    const float level_unit = cells->level_unit[lane], strength_unit = cells->strength_unit[lane];
    const float per_current = WORD_RANGE / level_unit / strength_unit;
    cells->most_current[lane] = greater(per_current * (float)cells->peaks.intake[lane],
                                        CURRENT_MEMORY * cells->most_current[lane]);
    if (cells->peaks.strain[lane] > 0)
        cells->most_strain[lane] = 4 * per_current * (float)cells->peaks.strain[lane];
    cells->peaks.strain[lane] = 0;
    cells->level_unit[lane] =
        level_unit_for(cells, lane, (float)cells->peaks.mu[lane] / level_unit);
    cells->strength_unit[lane] =
        strength_unit_for(cells, lane, (float)cells->peaks.strength[lane] / strength_unit);
    cells->mu_factor[lane] = cells->level_unit[lane] / level_unit;
    cells->strength_factor[lane] =
        cells->w_scale[lane] * cells->strength_unit[lane] / strength_unit;
    if (cells->mu_factor[lane] != 1)
        set_levels(pack, lane);
}

// A strength moves by less than a word at a time, so it is rounded at a point that wanders evenly.
void compact_begin_renewal(Pack *pack) {
    CompactCells *cells = pack->cells;
    const float dither = (float)((cells->dither += GOLDEN_STRIDE) >> 16) / (1 << 16);
    Lanes base, growth;
    for (int lane = 0; lane < MAX_LANES; lane++) {
        renew_lane(pack, lane);
        base[lane] = cells->w_base[lane] * cells->strength_unit[lane];
        growth[lane] = growth_of(cells, lane);
        cells->w_scale[lane] = 1;
        cells->w_base[lane] = 0;
    }
    for (int shape = 0; shape < pack->circuit->shapes; shape++)
        for (int lane = 0; lane < MAX_LANES; lane++) {
            const float conductance = sizing(cells, shape, SHAPE_CONDUCTANCE, lane);
            cells->shape[shape].base[lane] = conductance * base[lane] - dither;
            cells->shape[shape].growth[lane] = floor_word(conductance * growth[lane] + dither);
        }
}

static float conductance_of(const Pack *pack, int gate, int lane) {
    return sizing(pack->cells, pack->circuit->gate_shape[gate], SHAPE_CONDUCTANCE, lane);
}

static void choose_first_units(const Pack *pack, int lane, const State *state) {
    CompactCells *cells = pack->cells;
    float most_mu = 0, most_strength = 0, pulls = 0;
    for (int gate = 0; gate < pack->circuit->gates; gate++) {
        const float mu = fabsf((float)state->mu[gate]);
        const float strength = conductance_of(pack, gate, lane) * (float)state->w[gate];
        most_mu = greater(most_mu, mu);
        most_strength = greater(most_strength, strength);
        pulls += strength * (mu + 1);
    }
    // A guess: the busiest node's gates all lack 1.
    cells->most_current[lane] =
        (float)compact_wiring(cells)->degree * pulls / greater((float)pack->circuit->gates, 1);
    cells->most_strain[lane] = 0;
    cells->level_unit[lane] = level_unit_for(cells, lane, most_mu);
    cells->strength_unit[lane] = strength_unit_for(cells, lane, most_strength);
    cells->peaks.mu[lane] = word_of(most_mu * cells->level_unit[lane]);
    cells->peaks.strength[lane] = word_of(most_strength * cells->strength_unit[lane]);
}

static void set_state(Pack *pack, int lane, const State *state) {
    const Circuit *circuit = pack->circuit;
    CompactCells *cells = pack->cells;
    dense_set_nodes(pack, lane, state);
    choose_first_units(pack, lane, state);
    set_levels(pack, lane);
    const float level_unit = cells->level_unit[lane], strength_unit = cells->strength_unit[lane];
    for (int node = 0; node < circuit->nodes; node++) {
        const float level = level_unit * (float)(state->x[node] - 0.5);
        cells->level[node][lane] = (int16_t)((int)level + (level > (float)(int)level));
    }
    for (int slot = 0; slot < circuit->gates; slot++) {
        const int gate = compact_wiring(cells)->slot_gate[slot];
        cells->gate[slot].mu[lane] = word_of(level_unit * (float)state->mu[gate]);
        cells->gate[slot].strength[lane] =
            word_of(strength_unit * conductance_of(pack, gate, lane) * (float)state->w[gate]);
    }
    for (int shape = 0; shape < circuit->shapes; shape++)
        cells->shape[shape].growth[lane] =
            word_of(sizing(cells, shape, SHAPE_CONDUCTANCE, lane) * growth_of(cells, lane));
    cells->w_scale[lane] = 1;
    cells->w_base[lane] = 0;
    cells->w_mean[lane] = (float)state_mean_w(state, circuit);
}

static void get_state(const Pack *pack, int lane, State *state) {
    const CompactCells *cells = pack->cells;
    const float per_level = 1 / cells->level_unit[lane];
    const float per_strength = cells->w_scale[lane] / cells->strength_unit[lane];
    dense_get_nodes(pack, lane, state);
    for (int slot = 0; slot < pack->circuit->gates; slot++) {
        const int gate = compact_wiring(cells)->slot_gate[slot];
        const float strength = per_strength * (float)cells->gate[slot].strength[lane];
        state->mu[gate] = per_level * (float)cells->gate[slot].mu[lane];
        state->w[gate] = strength / conductance_of(pack, gate, lane) + cells->w_base[lane];
    }
}

const Kernel COMPACT_KERNEL = {"compact", compact_wire, allocate, set_design, set_state, get_state};
