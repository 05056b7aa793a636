// One gate of the dense kernel: what it senses, how it moves, and what it drives.
#pragma once

#include "solver/kernel/cells.h"
#include "solver/kernel/dense.h"

#include <stddef.h>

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

// weight.y and weight.q
typedef struct Sums {
    Vec analog, digital;
} Sums;

INLINE Sums add_terminal(Sums sums, const Pin *pins, uint32_t terminal, float weight) {
    const Vec y = ENTRY(pins, terminal).y;
    return (Sums){fmadd(splat(weight), y, sums.analog),
                  add_if_high(sums.digital, y, splat(weight))};
}

INLINE Lack sense_weighted(const DenseGate *gate, const Pin *pins, const uint32_t *terminal,
                           const float *weight) {
    Sums even = {splat(0), splat(0)}, odd = even;
    ptrdiff_t k = gate->count & 1;
    if (k)
        odd = add_terminal(odd, pins, terminal[0], weight[0]);
    for (; k < gate->count; k += 2) {
        even = add_terminal(even, pins, terminal[k], weight[k]);
        odd = add_terminal(odd, pins, terminal[k + 1], weight[k + 1]);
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
    const Vec cutoff = splat(may_be_equality ? gate->cutoff : 0);
    const Vec per_weight = splat(is_unit ? 1 : gate->inverse_scale);
    const Vec v =
        vclamp(lack.digital, may_be_equality ? vmax(cutoff, splat(-1)) : cutoff, splat(1));
    const Vec broken = may_be_equality ? vabs(v) : v;
    const Vec s = vlimit(lack.analog * per_weight, rates->clip);
    const Vec mu = next_mu(may_be_equality ? least_mu(cutoff) : cutoff, rates->beta, rates->mu_keep,
                           memory->mu, is_unit ? s : fmadd(sizing->nu, v, s));
    const Vec w = fmadd(rates->w_keep, memory->w, fmadd(rates->alpha, broken, rates->delta));
    const Output output = output_of(sizing, cutoff, mu, s, w * per_weight);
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
