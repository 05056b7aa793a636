#include "solve/wiring.h"

#include <stdlib.h>

// Sums of half weights stay exact in a float's 24 bits below this.
#define LIGHT_SUM ((int64_t)1 << 23)
#define SORTED_LENGTHS 32

static int length_of(const Circuit *circuit, int gate) {
    return circuit->by_gate.start[gate + 1] - circuit->by_gate.start[gate];
}

static int length_class(const Circuit *circuit, int gate) {
    const int length = length_of(circuit, gate);
    return length < SORTED_LENGTHS ? length : SORTED_LENGTHS;
}

static void sort_by_length(const Circuit *circuit, int *slot_gate) {
    int next[SORTED_LENGTHS + 2] = {0};
    for (int gate = 0; gate < circuit->gates; gate++)
        next[length_class(circuit, gate) + 1]++;
    for (int length = 0; length <= SORTED_LENGTHS; length++)
        next[length + 1] += next[length];
    for (int gate = 0; gate < circuit->gates; gate++)
        slot_gate[next[length_class(circuit, gate)]++] = gate;
}

static bool is_heavy(const Circuit *circuit, int gate) {
    int64_t sum = 0;
    for (int k = circuit->by_gate.start[gate]; k < circuit->by_gate.start[gate + 1]; k++)
        sum += llabs(circuit->by_gate.weight[k]);
    return sum >= LIGHT_SUM;
}

static void append_gate(Wiring *wiring, const Circuit *circuit, int gate) {
    const Crossbar *terminals = &circuit->by_gate;
    const bool heavy = is_heavy(circuit, gate);
    double centred = (double)circuit->threshold[gate];
    if (heavy)
        wiring->exact[wiring->exacts++] = centred;
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
        const double weight = (double)terminals->weight[k];
        wiring->terminal[wiring->terminals++] = (Terminal){terminals->other[k], (float)weight};
        centred -= weight / 2;
        if (heavy)
            wiring->exact[wiring->exacts++] = weight;
    }
    wiring->gate[wiring->gates] = (WiredGate){
        .slot = wiring->gates,
        .count = length_of(circuit, gate),
        .shape = circuit->gate_shape[gate],
        .is_equality = circuit->is_equality[gate],
        .is_heavy = heavy,
        .inverse_scale = (float)gate_analog(circuit, gate, 1),
        .threshold = (float)circuit->threshold[gate],
        .centred_threshold = (float)centred,
    };
    wiring->gates++;
}

Wiring wiring_like(const Wiring *whole, Pool *pool) {
    return (Wiring){.gate = POOL_NEW(pool, WiredGate, whole->gates),
                    .terminal = POOL_NEW(pool, Terminal, whole->terminals + 1),
                    .exact = POOL_NEW(pool, double, whole->exacts)};
}

Wiring wiring_build(const Circuit *circuit, int *slot_gate, Pool *pool) {
    Wiring size = {.gates = circuit->gates, .terminals = circuit->terminals};
    for (int gate = 0; gate < circuit->gates; gate++)
        size.exacts += is_heavy(circuit, gate) ? 1 + length_of(circuit, gate) : 0;
    Wiring wiring = wiring_like(&size, pool);
    if (pool->failed)
        return wiring;
    sort_by_length(circuit, slot_gate);
    for (int slot = 0; slot < circuit->gates; slot++)
        append_gate(&wiring, circuit, slot_gate[slot]);
    return wiring;
}
