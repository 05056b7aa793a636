#include "solver/tuning/presets.h"

#include "solver/constants.h"
#include "solver/tuning/breed.h"
#include "solver/tuning/preset_table.h"

#include <string.h>

static PresetKind kind_of(const Circuit *circuit, int gate) {
    const int length = gate_length(circuit, gate);
    if (circuit->shape[circuit->gate_shape[gate]].smallest < 0)
        return KIND_KNAPSACK;
    if (circuit->is_equality[gate])
        return length >= PARTITION_LENGTH ? KIND_PARTITION : KIND_EQUALITY;
    return length <= 2 ? KIND_PAIR : length <= CLAUSE_LENGTH ? KIND_CLAUSE : KIND_CARDINALITY;
}

void share_gate_kinds(const Circuit *circuit, double share[KIND_COUNT]) {
    memset(share, 0, KIND_COUNT * sizeof *share);
    for (int gate = 0; gate < circuit->gates; gate++)
        share[kind_of(circuit, gate)] += gate_length(circuit, gate) / (double)circuit->terminals;
}

// A kind's claim halves with each turn that it has had.
static void rank_presets(const Circuit *circuit, Params *ranked) {
    double claim[KIND_COUNT];
    bool is_taken[GATE_PRESET_COUNT] = {false};
    share_gate_kinds(circuit, claim);
    for (int kind = 0; kind < KIND_COUNT; kind++)
        claim[kind] += LEAST_CLAIM;
    for (int place = 0; place < RANKED_PRESETS - 1; place++) {
        int best = -1;
        for (int index = 0; index < GATE_PRESET_COUNT; index++)
            if (!is_taken[index] &&
                (best < 0 || claim[GATE_PRESETS[index].suits] > claim[GATE_PRESETS[best].suits]))
                best = index;
        is_taken[best] = true;
        claim[GATE_PRESETS[best].suits] /= 2;
        ranked[place] = GATE_PRESETS[best].params;
    }
}

// Those for couplings go first. Where there are gates, every third place stays with one for gates.
static void add_coupled_presets(const Circuit *circuit, Params *ranked, Random *random) {
    const Params *preset = circuit->gates ? GATED_COUPLING_PRESETS : COUPLING_PRESETS;
    Params for_gates[RANKED_PRESETS];
    memcpy(for_gates, ranked, sizeof for_gates);
    for (int place = 0, taken = 0; place < RANKED_PRESETS; place++) {
        if (circuit->gates && place % 3 == 2) {
            ranked[place] = for_gates[place / 3];
            continue;
        }
        const Params *own = &preset[taken % COUPLING_PRESET_COUNT];
        ranked[place] =
            taken++ < COUPLING_PRESET_COUNT ? *own : params_mutate(own, PRESET_REACH, random);
    }
}

void presets_for_circuit(const Circuit *circuit, Params *sets, int count, Random *random) {
    _Static_assert(RANKED_PRESETS <= 1 + GATE_PRESET_COUNT, "the defaults and presets");
    Params ranked[RANKED_PRESETS];
    rank_presets(circuit, ranked + 1);
    ranked[0] = ranked[1];
    ranked[1] = params_default();
    if (circuit_is_coupled(circuit))
        add_coupled_presets(circuit, ranked, random);
    for (int index = 0; index < count; index++) {
        const Params *preset = &ranked[index % RANKED_PRESETS];
        sets[index] =
            index < RANKED_PRESETS ? *preset : params_mutate(preset, SPARE_PRESET_REACH, random);
    }
}
