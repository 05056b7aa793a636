#include "digital/fixed/cooling.h"

#include "digital/fixed/constants.h"

#include <stdlib.h>

typedef struct GateKey {
    int shape, gate;
    double sense;
} GateKey;

static int compare_keys(const void *left, const void *right) {
    const GateKey *a = left, *b = right;
    return a->shape != b->shape ? a->shape - b->shape
                                : (a->sense > b->sense) - (a->sense < b->sense);
}

bool cooling_sort_gates(const Circuit *circuit, int *kind_of, int *kinds, Error *error) {
    GateKey *key = calloc((size_t)circuit->gates + 1, sizeof *key);
    if (!key)
        return FAIL_MEMORY(error);
    for (int gate = 0; gate < circuit->gates; gate++)
        key[gate] = (GateKey){circuit->gate_shape[gate], gate, gate_sense(circuit, gate)};
    qsort(key, (size_t)circuit->gates, sizeof *key, compare_keys);
    *kinds = 0;
    for (int at = 0; at < circuit->gates; at++) {
        *kinds += at == 0 || compare_keys(&key[at], &key[at - 1]) != 0;
        if (kind_of)
            kind_of[key[at].gate] = *kinds - 1;
    }
    free(key);
    return true;
}

Params cooling_params(const Cooling *cooling, Params params, double share) {
    for (int index = 0; share > 0 && index < PARAM_COUNT; index++) {
        if (!cooling->moves[index])
            continue;
        const ParamInfo *info = &PARAM_INFO[index];
        const double from = param_position(info, param_get(&params, index));
        const double to = param_position(info, param_get(&cooling->last, index));
        param_set(&params, index, param_at(info, from + share * (to - from)));
    }
    return params;
}

static void round_stage(Datapath *datapath, int index, Design *wanted, const int *gate_of) {
    const Cooling *cooling = &datapath->hardware.restarts.cooling;
    CoolingStage *stage = &datapath->stage[index];
    const double share = (double)index / (cooling->stages - 1);
    *stage = (CoolingStage){.params = cooling_params(cooling, datapath->design->params, share),
                            .settings = datapath->settings,
                            .steps = index + 1 < cooling->stages ? cooling->steps : 0};
    design_resize(wanted, &stage->params);
    round_rates(datapath, &stage->params, &stage->settings);
    for (int kind = 0; kind < datapath->kinds; kind++)
        datapath->kind[index * datapath->kinds + kind] =
            round_gate(datapath, &stage->params, &wanted->gate[gate_of[kind]], gate_of[kind]);
}

bool cooling_round(Datapath *datapath, Error *error) {
    const Circuit *circuit = datapath->design->circuit;
    const Hardware *hardware = &datapath->hardware;
    datapath->stages = 1;
    datapath->stage[0] = (CoolingStage){datapath->built->params, datapath->settings, .steps = 0};
    if (hardware->architecture != ARCH_WIDE || hardware->restarts.cooling.stages == 0)
        return true;
    if (!cooling_sort_gates(circuit, datapath->gate_kind, &datapath->kinds, error))
        return false;
    datapath->stages = hardware->restarts.cooling.stages;
    datapath->needs.kinds = datapath->stages * datapath->kinds;
    datapath->kind = POOL_NEW(&datapath->pool, GateKind, datapath->needs.kinds);
    int *gate_of = POOL_NEW(&datapath->pool, int, datapath->kinds);
    Design *wanted = design_new(circuit, &datapath->design->params, error);
    const bool ok = wanted && (!datapath->pool.failed || FAIL_MEMORY(error));
    for (int gate = 0; ok && gate < circuit->gates; gate++)
        gate_of[datapath->gate_kind[gate]] = gate;
    for (int stage = 0; ok && stage < datapath->stages; stage++)
        round_stage(datapath, stage, wanted, gate_of);
    design_free(wanted);
    return ok;
}

Datapath datapath_in_stage(const Datapath *datapath, int stage) {
    Datapath view = *datapath;
    if (stage > 0) {
        view.settings = datapath->stage[stage].settings;
        view.kind += (size_t)stage * (size_t)datapath->kinds;
    }
    return view;
}

Params stage_params(const Datapath *datapath, int stage, int set) {
    Params params = datapath->set_params[set];
    for (int index = 0; stage > 0 && index < PARAM_COUNT; index++)
        if (cooling_may_move(index))
            param_set(&params, index, param_get(&datapath->stage[stage].params, index));
    return params;
}

GateSizing stage_sizing(const Datapath *datapath, int stage, int gate) {
    if (stage == 0)
        return datapath->built->gate[gate];
    const GateKind *kind = &datapath->kind[stage * datapath->kinds + datapath->gate_kind[gate]];
    return kind_sizing(datapath, &datapath->stage[stage].params, kind, gate);
}
