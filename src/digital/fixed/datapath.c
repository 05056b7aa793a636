#include "digital/fixed/datapath.h"

#include "circuit/coupling.h"
#include "digital/fixed/constants.h"
#include "digital/fixed/registers.h"

#include <stdlib.h>

// The bus has this many addresses for each memory.
#define MOST_ENTRIES (1 << 18)

static int gate_exponent(const Circuit *circuit, int gate) {
    return exponent_above((double)circuit->scale[gate]);
}

double gate_sense(const Circuit *circuit, int gate) {
    return ldexp(1, gate_exponent(circuit, gate)) / (double)circuit->scale[gate];
}

int gate_shift(const Datapath *datapath, int gate) {
    return datapath->formats.weight.fraction - gate_exponent(datapath->design->circuit, gate);
}

// At least the sum of a line's coefficients, and of their squares, however they round.
static double line_sum(const Datapath *datapath, const Crossbar *terminals, int line) {
    const Circuit *circuit = datapath->design->circuit;
    const int fraction = datapath->hardware.precision.coefficient;
    double sum = 0;
    for (int k = terminals->start[line]; k < terminals->start[line + 1]; k++) {
        const int gate = terminals == &circuit->by_gate ? line : terminals->other[k];
        const double a = ldexp(fabs((double)terminals->weight[k]), -gate_exponent(circuit, gate));
        sum += ldexp(ceil(ldexp(a, fraction)), -fraction);
    }
    return sum;
}

static void find_needs(Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    Capacity *needs = &datapath->needs;
    double sum = 0;
    for (int gate = 0; gate < circuit->gates; gate++) {
        needs->weight_bits = (int)fmax(needs->weight_bits, gate_exponent(circuit, gate));
        sum = fmax(sum, line_sum(datapath, &circuit->by_gate, gate));
    }
    for (int node = 0; node < circuit->nodes; node++)
        sum = fmax(sum, line_sum(datapath, &circuit->by_node, node));
    needs->gates = circuit->gates;
    needs->nodes = circuit->nodes;
    needs->slots = datapath->schedule.slots;
    needs->cost_bits = cost_exponent(circuit);
    needs->sum_bits = ilogb(sum + 1) + 1;
}

// Every memory has at least two entries for each lane.
static void fit_capacity(Hardware *hardware, const Capacity *needs) {
    Capacity *room = &hardware->capacity;
    *room = *needs;
    if (hardware->architecture == ARCH_PARALLEL)
        return;
    const int lanes = hardware->lanes;
    room->gates = lanes * (int)fmax(ceil((double)needs->gates / lanes), 2);
    room->nodes = 32 * (int)fmax(ceil(needs->nodes / 32.0), 2); // whole words of the solution
    room->kinds = (int)fmax(needs->kinds, 2);
}

static bool check_capacity(const Datapath *datapath, Error *error) {
    const Hardware *hardware = &datapath->hardware;
    const Capacity *room = &hardware->capacity;
    for (int index = 0; index < CAPACITY_COUNT; index++)
        if (capacity_get(&datapath->needs, index) > capacity_get(room, index))
            return FAIL(error, ERROR_INPUT,
                        "the machine's capacity is %d %s, and this model needs %d",
                        capacity_get(room, index), capacity_name(index),
                        capacity_get(&datapath->needs, index));
    const double entries =
        fmax(fmax(room->gates, room->nodes), 1.0 * room->slots * hardware_slot_stride(hardware));
    return entries <= MOST_ENTRIES ||
           FAIL(error, ERROR_INPUT,
                "the digital machine can address %d gates, nodes or scheduled terminals, and this "
                "model needs %.0f",
                MOST_ENTRIES, entries);
}

static int64_t coefficient_of(const WordFormats *f, int64_t weight) {
    return word_round(weight, f->weight.fraction - f->coefficient.fraction);
}

void datapath_load(Datapath *datapath, const Circuit *data) {
    for (int gate = 0; gate < data->gates; gate++)
        datapath->threshold[gate] = word_floor(data->threshold[gate], -gate_shift(datapath, gate));
    for (int node = 0; node < data->nodes; node++)
        datapath->cost[node] = word_floor(data->cost[node], -datapath->cost_shift);
}

static void align_data(Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    const WordFormats *f = &datapath->formats;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const int shift = gate_shift(datapath, gate);
        for (int k = circuit->by_gate.start[gate]; k < circuit->by_gate.start[gate + 1]; k++) {
            datapath->weight_by_gate[k] = word_floor(circuit->by_gate.weight[k], -shift);
            datapath->a_by_gate[k] = coefficient_of(f, datapath->weight_by_gate[k]);
        }
    }
    for (int k = 0; k < circuit->terminals; k++) {
        const int shift = gate_shift(datapath, circuit->by_node.other[k]);
        datapath->weight_by_node[k] = word_floor(circuit->by_node.weight[k], -shift);
        const int64_t a = datapath->a_by_node[k] = coefficient_of(f, datapath->weight_by_node[k]);
        datapath->a_squared_by_node[k] =
            word_round(a * a, 2 * f->coefficient.fraction - f->square.fraction);
    }
    datapath->cost_shift = f->cost.fraction - cost_exponent(circuit);
    datapath_load(datapath, circuit);
}

static bool check_params(const Params *params, Error *error) {
    for (int index = 0; index < PARAM_COUNT; index++) {
        const ParamInfo *info = &PARAM_INFO[index];
        const double value = param_get(params, index), slack = 1e-6;
        if (!(value >= info->least - slack * fabs(info->least) &&
              value <= info->most + slack * fabs(info->most)))
            return FAIL(error, ERROR_INPUT, "the digital machine needs %s within [%g, %g], not %g",
                        info->name, info->least, info->most, value);
    }
    return true;
}

static bool allocate(Datapath *datapath, const Circuit *circuit, Error *error) {
    Pool *pool = &datapath->pool;
    datapath->threshold = POOL_NEW(pool, int64_t, circuit->gates);
    datapath->cost = POOL_NEW(pool, int64_t, circuit->nodes);
    datapath->weight_by_gate = POOL_NEW(pool, int64_t, circuit->terminals);
    datapath->weight_by_node = POOL_NEW(pool, int64_t, circuit->terminals);
    datapath->a_by_gate = POOL_NEW(pool, int64_t, circuit->terminals);
    datapath->a_by_node = POOL_NEW(pool, int64_t, circuit->terminals);
    datapath->a_squared_by_node = POOL_NEW(pool, int64_t, circuit->terminals);
    return !pool->failed || FAIL_MEMORY(error);
}

// A parallel machine's last steps go round its ring once more before they are judged.
static Blueprint blueprint_of(const Datapath *datapath) {
    const bool is_stream = architecture_is_stream(datapath->hardware.architecture);
    return (Blueprint){.type = &FULL_MACHINE,
                       .datapath = datapath,
                       .circuit = datapath->design->circuit,
                       .hardware = datapath->hardware,
                       .replicas = hardware_replicas(&datapath->hardware),
                       .cycles_per_step = datapath->cycles_per_step,
                       .overhead_cycles = SPARE_CYCLES + (is_stream ? 1 : 2 * PARALLEL_REPLICAS),
                       .cost_shift = datapath->cost_shift};
}

static bool build(Datapath *datapath, Error *error) {
    const Circuit *circuit = datapath->design->circuit;
    Hardware *hardware = &datapath->hardware;
    const bool is_stream = architecture_is_stream(hardware->architecture);
    const bool has_capacity = hardware->capacity.sum_bits > 0;
    if (!check_params(&datapath->design->params, error) || !hardware_check(hardware, error) ||
        !formats_choose(&datapath->formats, hardware, error) || !constants_round(datapath, error) ||
        (is_stream &&
         !schedule_make(&datapath->schedule, circuit, hardware, &datapath->pool, error)))
        return false;
    datapath->cycles_per_step = is_stream ? datapath->schedule.cycles : PARALLEL_REPLICAS;
    find_needs(datapath);
    if (!has_capacity)
        fit_capacity(hardware, &datapath->needs);
    if (!check_capacity(datapath, error) || !formats_choose(&datapath->formats, hardware, error) ||
        !allocate(datapath, circuit, error))
        return false;
    align_data(datapath);
    datapath->blueprint = blueprint_of(datapath);
    return true;
}

Datapath *datapath_new(const Design *design, const Hardware *hardware, Error *error) {
    if (!refuse_couplings(design->circuit, "the full circuit's digital machine", error))
        return NULL;
    Datapath *datapath = calloc(1, sizeof *datapath);
    if (!datapath) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    datapath->design = design;
    datapath->hardware = hardware ? *hardware : HARDWARE_DEFAULT;
    if (build(datapath, error))
        return datapath;
    datapath_free(datapath);
    return NULL;
}

void datapath_free(Datapath *datapath) {
    if (datapath) {
        design_free(datapath->built);
        pool_free(&datapath->pool);
    }
    free(datapath);
}
