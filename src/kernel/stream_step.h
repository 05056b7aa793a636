// One step of the stream kernel.
#pragma once

#include "kernel/stream_nodes.h"

#define SHALLOW_SHARE 0.05F // of the mean |p|
#define RECOUNT_STEPS 128   // before rounding errors in the running sums could matter

static TARGET void recount_taps(Pack *pack) {
    StreamCells *cells = pack->cells;
    const StreamWiring *wiring = stream_wiring(cells);
    const Vec *y = (const Vec *)cells->dense.pin;
    memset(cells->tap_x, 0, (size_t)wiring->taps * sizeof(Vec));
    memset(cells->tap_high, 0, (size_t)wiring->taps * sizeof(Vec));
    for (int place = 0; place < pack->circuit->nodes; place++)
        if (high_bits(y[place] + 0.5F)) {
            add_to_taps(wiring, place, ANY_DEGREE, (Vec *)cells->tap_x, y[place] + 0.5F);
            add_to_taps(wiring, place, ANY_DEGREE, (Vec *)cells->tap_high, read_out(y[place]));
        }
    cells->next_recount = pack->steps + RECOUNT_STEPS;
}

INLINE Sums sum_taps(const StreamCells *cells, int gate) {
    const StreamWiring *wiring = stream_wiring(cells);
    const Vec *x = (const Vec *)cells->tap_x, *high = (const Vec *)cells->tap_high;
    Sums sums = {splat(0), splat(0)};
    for (int tap = wiring->first_tap[gate]; tap < wiring->first_tap[gate + 1]; tap++) {
        const Vec weight = splat(wiring->tap_weight[tap]);
        sums = (Sums){fmadd(weight, x[tap], sums.analog), fmadd(weight, high[tap], sums.digital)};
    }
    return sums;
}

// `share` is this step's in the nap's mean.
INLINE void drive_taps(const StreamCells *cells, int first, int count, const Output *of_gate,
                       Vec share) {
    const int *first_tap = stream_wiring(cells)->first_tap + first;
    const float *weights = stream_wiring(cells)->tap_weight;
    Output *of_tap = (Output *)cells->tap_output, *mean = (Output *)cells->nap.tap;
    const Vec rest = 1 - share;
    for (int gate = 0, tap = first_tap[0]; gate < count; gate++)
        for (const int end = first_tap[gate + 1]; tap < end; tap++) {
            const Vec weight = splat(weights[tap]);
            const Vec pull = weight * of_gate[gate].pull,
                      hold = weight * weight * of_gate[gate].hold;
            of_tap[tap] = (Output){pull, hold};
            mean[tap] = (Output){fmadd(rest, mean[tap].pull, share * pull),
                                 fmadd(rest, mean[tap].hold, share * hold)};
        }
}

INLINE GateTotals step_stream_gates(const Pack *pack) {
    StreamCells *cells = pack->cells;
    const int gates = pack->circuit->gates;
    const Vec total = load(cells->nap.weight) * (1 - load(cells->dense.friction)) + 1;
    GateTotals totals = {splat(0), splat(0)};
    Sums sums[BATCH_GATES];
    Output outputs[BATCH_GATES];
    store(cells->nap.weight, total);
    for (int first = 0; first < gates; first += BATCH_GATES) {
        const int count = gates - first < BATCH_GATES ? gates - first : BATCH_GATES;
        for (int index = 0; index < count; index++)
            sums[index] = sum_taps(cells, first + index);
        move_gates(pack, first, count, sums, outputs, &totals);
        drive_taps(cells, first, count, outputs, 1 / total);
    }
    return totals;
}

INLINE void add_nap_to_sleep(StreamCells *cells) {
    const Vec weight = load(cells->nap.weight);
    const Vec total =
        fmadd(load(cells->sleep.weight), stride_of(cells, &cells->nap).p_keep, weight);
    const Vec share = weight / total, rest = 1 - share;
    const Vec *nap = (const Vec *)cells->nap.tap;
    Vec *sleep = (Vec *)cells->sleep.tap;
    for (int index = 0, end = 2 * stream_wiring(cells)->taps; index < end; index++)
        sleep[index] = fmadd(rest, sleep[index], share * nap[index]);
    store(cells->sleep.weight, total);
    cells->sleep.steps += cells->nap.steps;
}

static TARGET void step_stream(Pack *pack) {
    StreamCells *cells = pack->cells;
    if (pack->steps >= cells->next_recount)
        recount_taps(pack);
    step_dense_objective(pack, step_stream_gates(pack));
    pack->work += cells->dense.step_work;
    if (++cells->nap.steps < cells->longest_nap) {
        step_listed_nodes(pack, &cells->awake, NULL, false);
        return;
    }
    Vec depth = step_listed_nodes(pack, &cells->awake, NULL, true) +
                step_listed_nodes(pack, &cells->napping, &cells->nap, true);
    add_nap_to_sleep(cells);
    if (cells->sleep.steps < cells->longest_sleep) {
        stream_begin_nap(pack);
        return;
    }
    depth += step_listed_nodes(pack, &cells->asleep, &cells->sleep, true);
    store(cells->shallow, depth * (SHALLOW_SHARE / (float)(pack->circuit->nodes + 1)));
    stream_begin_sleep(pack);
}
