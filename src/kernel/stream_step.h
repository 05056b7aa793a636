// One step of the stream kernel.
#pragma once

#include "kernel/stream_nodes.h"

#define SHALLOW_SHARE 0.15F // of the mean |p|
#define RECOUNT_STEPS 128   // before rounding errors in the running sums could matter

static TARGET void recount_taps(Pack *pack) {
    StreamCells *cells = pack->cells;
    const StreamWiring *wiring = stream_wiring(cells);
    const Vec *y = (const Vec *)cells->dense.pin;
    memset(cells->tap_x, 0, (size_t)wiring->taps * sizeof(Vec));
    memset(cells->tap_high, 0, (size_t)wiring->taps * sizeof(Vec));
    for (int place = 0; place < pack->circuit->nodes; place++)
        if (high_bits(y[place] + 0.5F)) {
            add_to_taps(wiring, place, (Vec *)cells->tap_x, y[place] + 0.5F);
            add_to_taps(wiring, place, (Vec *)cells->tap_high, read_out(y[place]));
        }
    cells->next_recount = pack->steps + RECOUNT_STEPS;
}

INLINE GateTotals step_stream_gates(const Pack *pack) {
    StreamCells *cells = pack->cells;
    const Tap *tap = stream_wiring(cells)->tap;
    const int taps = stream_wiring(cells)->taps, gates = pack->circuit->gates;
    const Vec *tap_x = (const Vec *)cells->tap_x, *tap_high = (const Vec *)cells->tap_high;
    Sums *sums = (Sums *)cells->gate_sums;
    Output *of_gate = (Output *)cells->gate_output, *of_tap = (Output *)cells->tap_output;
    GateTotals totals = {splat(0), splat(0)};
    memset(sums, 0, (size_t)gates * sizeof *sums);
    for (int index = 0; index < taps; index++) {
        const Vec weight = splat(tap[index].weight);
        Sums *sum = &sums[tap[index].gate];
        *sum = (Sums){fmadd(weight, tap_x[index], sum->analog),
                      fmadd(weight, tap_high[index], sum->digital)};
    }
    move_gates(pack, 0, gates, sums, of_gate, &totals);
    const Vec total = load(cells->mean_weight) * (1 - load(cells->dense.friction)) + 1;
    const Vec share = 1 / total, rest = 1 - share;
    Output *mean = (Output *)cells->tap_mean;
    store(cells->mean_weight, total);
    for (int index = 0; index < taps; index++) {
        const Vec weight = splat(tap[index].weight);
        const Output output = of_gate[tap[index].gate];
        const Vec pull = weight * output.pull, hold = weight * weight * output.hold;
        of_tap[index] = (Output){pull, hold};
        mean[index] = (Output){fmadd(rest, mean[index].pull, share * pull),
                               fmadd(rest, mean[index].hold, share * hold)};
    }
    return totals;
}

static TARGET void step_stream(Pack *pack) {
    StreamCells *cells = pack->cells;
    if (pack->steps >= cells->next_recount)
        recount_taps(pack);
    step_dense_objective(pack, step_stream_gates(pack));
    pack->work += cells->dense.step_work;
    if (++cells->unscanned_steps < cells->longest_sleep) {
        step_listed_nodes(pack, &cells->awake, 0, false);
        return;
    }
    const Vec depth = step_listed_nodes(pack, &cells->awake, 0, true) +
                      step_listed_nodes(pack, &cells->asleep, cells->unscanned_steps - 1, true);
    store(cells->shallow, depth * (SHALLOW_SHARE / (float)(pack->circuit->nodes + 1)));
    stream_list_nodes(pack);
}
