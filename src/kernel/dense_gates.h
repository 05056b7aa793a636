// The gates of the dense kernel's step. They go in batches through three short loops, which the
// processor overlaps far better than one long one.
#pragma once

#include "kernel/cells.h"
#include "kernel/dense.h"

enum {
    BATCH_GATES = 32,
    BATCH_TERMINALS = 192
};

typedef struct Pin {
    Vec y, current;
} Pin;

typedef struct DenseMemory {
    Vec mu, w;
} DenseMemory;

// The threshold less weight.x, and less weight.q.
typedef struct Lack {
    Vec analog, digital;
} Lack;

typedef struct DenseRates {
    const Sizing *shapes;
    Vec clip, beta, alpha, delta, mu_keep, w_keep;
} DenseRates;

typedef struct GateTotals {
    Vec broken, w_sum;
} GateTotals;

INLINE Lack less_terminal(Lack lack, const Pin *pins, uint32_t terminal, float weight) {
    const Vec y = ENTRY(pins, terminal).y, less = splat(weight);
    return (Lack){fmadd(less, y, lack.analog), add_if_high(lack.digital, y, less)};
}

INLINE Lack sense_weighted(const DenseGate *gate, const Pin *pins, const uint32_t *terminal,
                           const float *weight) {
    Lack even = {splat(0), splat(0)}, odd = even;
    ptrdiff_t k = gate->count & 1;
    if (k)
        odd = less_terminal(odd, pins, terminal[0], weight[0]);
    for (; k < gate->count; k += 2) {
        even = less_terminal(even, pins, terminal[k], weight[k]);
        odd = less_terminal(odd, pins, terminal[k + 1], weight[k + 1]);
    }
    return (Lack){gate->centred_threshold - (even.analog + odd.analog),
                  gate->threshold - (even.digital + odd.digital)};
}

// Of the terminals' y, and of their read-outs.
typedef struct UnitSums {
    Vec analog;
    Bits high;
} UnitSums;

INLINE UnitSums sum_units(const Pin *pins, const uint32_t *terminal, ptrdiff_t count) {
    // Adding to -0 changes nothing, so the compiler may drop it.
    Vec even = splat(-0.0F), odd = even;
    Bits high = {0};
    ptrdiff_t k = count & 1;
    if (k) {
        odd = ENTRY(pins, terminal[0]).y;
        high = count_if_high(high, odd);
    }
#pragma GCC unroll 2
    for (; k < count; k += 2) {
        const Vec first = ENTRY(pins, terminal[k]).y, second = ENTRY(pins, terminal[k + 1]).y;
        even += first;
        odd += second;
        high = count_if_high(count_if_high(high, first), second);
    }
    return (UnitSums){even + odd, high};
}

INLINE Lack sense_unit(const DenseGate *gate, const Pin *pins, const uint32_t *terminal, int count,
                       int positives) {
    Vec analog = splat(gate->centred_threshold);
    Bits high = {0};
    if (positives > 0) {
        const UnitSums sums = sum_units(pins, terminal, positives);
        analog -= sums.analog;
        high += sums.high;
    }
    if (positives < count) {
        const UnitSums sums = sum_units(pins, terminal + positives, count - positives);
        analog += sums.analog;
        high -= sums.high;
    }
    return (Lack){analog, gate->threshold - __builtin_convertvector(high, Vec)};
}

static TARGET Vec heavy_lack(const Circuit *circuit, const Pin *pins, int gate) {
    const Crossbar *terminals = &circuit->by_gate;
    const double threshold = (double)circuit->threshold[gate];
    Exact high = {{0}, {0}};
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
        high = add_exact_if_high(high, pins[terminals->other[k]].y, (double)terminals->weight[k]);
    return narrow(threshold - high.low, threshold - high.high);
}

INLINE DenseRates dense_rates(const DenseCells *cells) {
    const Vec delta = load(cells->delta);
    return (DenseRates){.shapes = (const Sizing *)cells->shape,
                        .clip = load(cells->clip),
                        .beta = load(cells->beta),
                        .alpha = load(cells->alpha),
                        .delta = delta,
                        .mu_keep = 1 - load(cells->fade),
                        .w_keep = 1 - delta - load(cells->rho)};
}

// Moves a gate's memories. The output goes with the exact weights.
INLINE Output move_gate(const DenseRates *rates, const DenseGate *gate, GateForm form,
                        DenseMemory *memory, Lack lack, GateTotals *totals) {
    const Sizing *sizing = &rates->shapes[gate->shape];
    const bool is_unit = form >= FORM_UNIT, may_be_equality = form <= FORM_UNIT;
    const Vec floor = splat(may_be_equality ? gate->floor : 0);
    const Vec per_weight = splat(is_unit ? 1 : gate->inverse_scale);
    const Vec v = vclamp(lack.digital, may_be_equality ? vmax(floor, splat(-1)) : floor, splat(1));
    const Vec broken = may_be_equality ? vabs(v) : v;
    const Vec s = vlimit(lack.analog * per_weight, rates->clip);
    const Vec mu = next_mu(may_be_equality ? vmax(floor, splat(-MU_LIMIT)) : floor, rates->beta,
                           rates->mu_keep, memory->mu, is_unit ? s : fmadd(sizing->nu, v, s));
    const Vec w = fmadd(rates->w_keep, memory->w, fmadd(rates->alpha, broken, rates->delta));
    const Output output = output_of(sizing, floor, mu, s, w * per_weight);
    *memory = (DenseMemory){mu, w};
    totals->broken += broken;
    totals->w_sum += w;
    return (Output){output.pull, output.hold * per_weight};
}

INLINE void drive_weighted(Pin *pins, const uint32_t *terminal, const float *weights, int count,
                           Output output) {
    for (ptrdiff_t k = 0; k < count; k++) {
        Pin *pin = &ENTRY(pins, terminal[k]);
        const Vec weight = splat(weights[k]);
        pin->current =
            fmadd(weight, fmadd(weight * pin->y, output.hold, output.pull), pin->current);
    }
}

INLINE void drive_units(Pin *pins, const uint32_t *terminal, int count, Vec pull, Vec hold) {
#pragma GCC unroll 4
    for (ptrdiff_t k = 0; k < count; k++) {
        Pin *pin = &ENTRY(pins, terminal[k]);
        pin->current += fmadd(pin->y, hold, pull);
    }
}

// Gates of one form, on their way through a step.
typedef struct Batch {
    const DenseGate *gate;
    const uint32_t *terminal;
    const float *weight;
    DenseMemory *memory;
    ptrdiff_t gates, terminals;
    Lack lack[BATCH_GATES];
    Output output[BATCH_GATES];
    DenseRates rates;
    GateTotals totals;
} Batch;

// Long gates end a batch early, while their pins are still in the nearest cache. A length of 0
// stands for each gate's own terminals.
INLINE void sense_batch(const Pack *pack, Batch *batch, GateForm form, int length, int positives) {
    const Pin *pins = (const Pin *)((const DenseCells *)pack->cells)->pin;
    const DenseGate *gate = batch->gate;
    const uint32_t *terminal = batch->terminal;
    const float *weight = batch->weight;
    const ptrdiff_t most = batch->gates;
    ptrdiff_t index = 0, sensed = 0;
    for (; index < most && (length || sensed < BATCH_TERMINALS); index++, gate++) {
        const int count = length ? length : gate->count;
        batch->lack[index] = form >= FORM_UNIT
                                 ? sense_unit(gate, pins, terminal + sensed, count,
                                              length ? positives : gate->positives)
                                 : sense_weighted(gate, pins, terminal + sensed, weight + sensed);
        if (form == FORM_HEAVY)
            batch->lack[index].digital = heavy_lack(pack->circuit, pins, gate->gate);
        sensed += count;
    }
    batch->gates = index;
    batch->terminals = sensed;
}

INLINE void move_batch(Batch *batch, GateForm form) {
    const DenseRates rates = batch->rates;
    const DenseGate *gate = batch->gate;
    DenseMemory *memory = batch->memory;
    GateTotals totals = batch->totals;
    for (ptrdiff_t index = 0, gates = batch->gates; index < gates; index++)
        batch->output[index] =
            move_gate(&rates, &gate[index], form, &memory[index], batch->lack[index], &totals);
    batch->totals = totals;
}

INLINE void drive_batch(Pin *pins, const Batch *batch, GateForm form, int length, int positives) {
    const DenseGate *gate = batch->gate;
    const uint32_t *terminal = batch->terminal;
    const float *weight = batch->weight;
    for (ptrdiff_t index = 0, gates = batch->gates; index < gates; index++, gate++) {
        const int count = length ? length : gate->count;
        const int first = length ? positives : gate->positives;
        const Output output = batch->output[index];
        if (form >= FORM_UNIT) {
            drive_units(pins, terminal, first, output.pull, output.hold);
            drive_units(pins, terminal + first, count - first, -output.pull, output.hold);
        } else {
            drive_weighted(pins, terminal, weight, count, output);
        }
        terminal += count;
        weight += count;
    }
}

// A function for each loop, which leaves it all the registers.
typedef struct GateLoops {
    void (*sense)(const Pack *pack, Batch *batch);
    void (*move)(Batch *batch);
    void (*drive)(Pin *pins, const Batch *batch);
} GateLoops;

#define DEFINE_MOVE(name, form)                                                                    \
    static TARGET void move_##name(Batch *batch) {                                                 \
        move_batch(batch, form);                                                                   \
    }
#define DEFINE_TERMINALS(name, form, length, positives)                                            \
    static TARGET void sense_all_##name(const Pack *pack, Batch *batch) {                          \
        sense_batch(pack, batch, form, length, positives);                                         \
    }                                                                                              \
    static TARGET void drive_all_##name(Pin *pins, const Batch *batch) {                           \
        drive_batch(pins, batch, form, length, positives);                                         \
    }
#define DEFINE_SHORT(length, positives)                                                            \
    DEFINE_TERMINALS(length##_##positives, FORM_SHORT, length, positives)
#define NAME_SHORT(length, positives)                                                              \
    [SHORT_FORM(length, positives)] = {sense_all_##length##_##positives, move_short,               \
                                       drive_all_##length##_##positives},

DEFINE_MOVE(weighted, FORM_WEIGHTED)
DEFINE_MOVE(unit, FORM_UNIT)
DEFINE_MOVE(short, FORM_SHORT)
DEFINE_TERMINALS(heavy, FORM_HEAVY, 0, 0)
DEFINE_TERMINALS(weighted, FORM_WEIGHTED, 0, 0)
DEFINE_TERMINALS(unit, FORM_UNIT, 0, 0)
SHORT_FORMS(DEFINE_SHORT)

static const GateLoops GATE_LOOPS[] = {
    [FORM_HEAVY] = {sense_all_heavy, move_weighted, drive_all_heavy},
    [FORM_WEIGHTED] = {sense_all_weighted, move_weighted, drive_all_weighted},
    [FORM_UNIT] = {sense_all_unit, move_unit, drive_all_unit},
    SHORT_FORMS(NAME_SHORT)};

INLINE GateTotals step_dense_gates(const Pack *pack) {
    const DenseCells *cells = pack->cells;
    const DenseWiring *wiring = cells->wiring;
    Batch batch; // its arrays are too large to clear at every step
    batch.rates = dense_rates(cells);
    batch.totals = (GateTotals){splat(0), splat(0)};
    ptrdiff_t slot = 0, at = 0;
    for (const GateRun *run = wiring->run; run < wiring->run + wiring->runs; run++)
        for (; slot < run->end; slot += batch.gates, at += batch.terminals) {
            batch.gate = wiring->gate + slot;
            batch.memory = (DenseMemory *)cells->gate + slot;
            batch.terminal = wiring->terminal + at;
            batch.weight = wiring->weight + at;
            batch.gates = run->end - slot < BATCH_GATES ? run->end - slot : BATCH_GATES;
            GATE_LOOPS[run->form].sense(pack, &batch);
            GATE_LOOPS[run->form].move(&batch);
            GATE_LOOPS[run->form].drive((Pin *)cells->pin, &batch);
        }
    return batch.totals;
}
