// One step of the nodewise kernel.
#pragma once

#include "solver/constants.h"
#include "solver/kernel/nodewise_nodes.h"

static TARGET void recount_taps(Pack *pack) {
    NodewiseCells *cells = pack->cells;
    const NodewiseWiring *wiring = nodewise_wiring(cells);
    const NodewiseNode *nodes = (const NodewiseNode *)cells->dense.pin;
    memset(cells->tap_x, 0, (size_t)wiring->taps * sizeof(Vec));
    memset(cells->tap_high, 0, (size_t)wiring->taps * sizeof(Vec));
    for (int place = 0; place < pack->circuit->nodes; place++)
        if (high_bits(nodes[place].y + 0.5F)) {
            add_to_taps(wiring, place, (Vec *)cells->tap_x, nodes[place].y + 0.5F);
            add_to_taps(wiring, place, (Vec *)cells->tap_high, read_out(nodes[place].y));
        }
    cells->next_recount = pack->steps + RECOUNT_STEPS;
}

INLINE GateTotals step_nodewise_gates(const Pack *pack) {
    NodewiseCells *cells = pack->cells;
    const NodewiseWiring wiring = *nodewise_wiring(cells);
    const DenseRates rates = dense_rates(&cells->dense);
    const Vec total = load(cells->nap.weight) * (1 - load(cells->dense.friction)) + 1;
    const Vec share = 1 / total, rest = 1 - share; // this step's and the others' in the nap's mean
    const Vec *x = (const Vec *)cells->tap_x, *high = (const Vec *)cells->tap_high;
    Output *of_tap = (Output *)cells->tap_output, *mean = (Output *)cells->nap.tap;
    DenseMemory *memory = (DenseMemory *)cells->dense.gate;
    GateTotals totals = {splat(0), splat(0)};
    store(cells->nap.weight, total);
    for (ptrdiff_t slot = 0, gates = pack->circuit->gates; slot < gates; slot++) {
        const DenseGate *gate = &wiring.dense.gate[slot];
        const ptrdiff_t first = wiring.first_tap[slot], end = wiring.first_tap[slot + 1];
        Lack lack = {splat(gate->threshold), splat(gate->threshold)};
        for (ptrdiff_t tap = first; tap < end; tap++) {
            const Vec weight = splat(-wiring.tap_weight[tap]);
            lack =
                (Lack){fmadd(weight, x[tap], lack.analog), fmadd(weight, high[tap], lack.digital)};
        }
        const Output output = move_gate(&rates, gate, FORM_WEIGHTED, &memory[slot], lack, &totals);
        for (ptrdiff_t tap = first; tap < end; tap++) {
            const Vec weight = splat(wiring.tap_weight[tap]);
            const Vec pull = weight * output.pull, hold = weight * weight * output.hold;
            of_tap[tap] = (Output){pull, hold};
            mean[tap] = (Output){fmadd(rest, mean[tap].pull, share * pull),
                                 fmadd(rest, mean[tap].hold, share * hold)};
        }
    }
    return totals;
}

INLINE void add_nap_to_sleep(NodewiseCells *cells) {
    const Vec weight = load(cells->nap.weight);
    const Vec total =
        fmadd(load(cells->sleep.weight), stride_of(cells, &cells->nap).p_keep, weight);
    const Vec share = weight / total, rest = 1 - share;
    const Vec *nap = (const Vec *)cells->nap.tap;
    Vec *sleep = (Vec *)cells->sleep.tap;
    for (int index = 0, end = 2 * nodewise_wiring(cells)->taps; index < end; index++)
        sleep[index] = fmadd(rest, sleep[index], share * nap[index]);
    store(cells->sleep.weight, total);
    cells->sleep.steps += cells->nap.steps;
}

static TARGET void step_nodewise(Pack *pack) {
    NodewiseCells *cells = pack->cells;
    if (pack->steps >= cells->next_recount)
        recount_taps(pack);
    step_dense_objective(pack, step_nodewise_gates(pack));
    pack->work += cells->dense.step_work;
    if (++cells->nap.steps < cells->longest_nap) {
        step_listed_nodes(pack, cells->awake, NULL, PLAIN);
        return;
    }
    Vec depth = step_listed_nodes(pack, cells->awake, NULL, SCANNING) +
                step_listed_nodes(pack, cells->napping, &cells->nap, CATCHING_UP);
    add_nap_to_sleep(cells);
    if (cells->sleep.steps < cells->longest_sleep) {
        nodewise_begin_nap(pack);
        return;
    }
    depth += step_listed_nodes(pack, cells->asleep, &cells->sleep, CATCHING_UP);
    store(cells->shallow, depth * (SHALLOW_SHARE / (float)(pack->circuit->nodes + 1)));
    nodewise_begin_sleep(pack);
}
