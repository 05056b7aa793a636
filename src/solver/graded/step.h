// One step of circuit/graded/euler.h in single precision, for each instruction set to compile.
#pragma once

#include "solver/graded/pack.h"
#include "solver/kernel/vector.h"

#define ROUNDER 0x1.8p23F // a sum with it has no room for a fraction
#define MOST_EXCESS 2     // that one gate adds to the violation

typedef struct GradedTotals {
    Vec broken, violation, w_sum;
    int64_t driven; // terminals
} GradedTotals;

typedef struct VectorOutput {
    Vec tension, low, high, pull;
    Vec tangent, secant;   // the pull and half the conductance, each times its share
    Vec lack, tolerance;   // in the model's units, where sums of whole numbers are exact
    Vec mending, breaking; // the veto's current
} VectorOutput;

INLINE Vec blend(Bits mask, Vec yes, Vec no) {
    return (Vec)((mask & (Bits)yes) | (~mask & (Bits)no));
}

INLINE Vec nearest_level(Vec x) {
    return (x + ROUNDER) - ROUNDER;
}

INLINE Vec level_under(Vec x, Vec q, const WiredNode *node) {
    return vmin(add_if_high(q, q - x, splat(-1)), splat(node->most - 1));
}

// Twice the energy, over the conductance.
INLINE Vec doubled_energy(const VectorOutput *output, Vec tension) {
    const Vec passed = vclamp(tension, output->low, output->high);
    return passed * (tension + tension - passed);
}

// Into an integer node.
INLINE Vec add_secant_current(const VectorOutput *output, Vec a, const Vec *pin) {
    const Vec below = fmadd(a, pin[PORT_ABOVE], output->tension);
    const Vec drop = doubled_energy(output, below) - doubled_energy(output, below - a);
    return fmadd(output->secant, drop, fmadd(a, output->tangent, pin[PORT_CURRENT]));
}

INLINE void drive_narrow_nodes(const GradedPack *pack, int start, int end,
                               const VectorOutput *output, bool is_equality) {
    const WiredTerminal *terminal = pack->terminal;
    for (int k = start; k < end; k++) {
        Vec *pin = (Vec *)pack->pins + terminal[k].pin;
        const Vec other = fmadd(splat(-terminal[k].weight), pin[PORT_TOWARD], output->lack);
        const Vec beyond = (is_equality ? vabs(other) : other) - output->tolerance;
        pin[PORT_CURRENT] =
            fmadd(pin[PORT_TOWARD], add_if_high(output->mending, beyond, output->breaking),
                  add_secant_current(output, splat(terminal[k].a), pin));
    }
}

INLINE void drive_graded_nodes(const GradedPack *pack, const WiredGate *gate, int start,
                               const VectorOutput *output, Vec load_per_a) {
    const WiredTerminal *terminal = pack->terminal;
    int k = gate->end[NODE_NARROW];
    if (gate->cutoff)
        drive_narrow_nodes(pack, start, k, output, true);
    else
        drive_narrow_nodes(pack, start, k, output, false);
    for (; k < gate->end[NODE_WIDE]; k++) {
        Vec *pin = (Vec *)pack->pins + terminal[k].pin;
        const Vec a = splat(terminal[k].a);
        pin[PORT_CURRENT] = add_secant_current(output, a, pin);
        pin[PORT_LOAD] = fmadd(vabs(a), load_per_a, pin[PORT_LOAD]);
    }
    for (; k < gate->end[NODE_CONTINUOUS]; k++) {
        Vec *pin = (Vec *)pack->pins + terminal[k].pin;
        const Vec a = splat(terminal[k].a);
        pin[PORT_CURRENT] = fmadd(a, output->pull, pin[PORT_CURRENT]);
        pin[PORT_LOAD] = fmadd(vabs(a), load_per_a, pin[PORT_LOAD]);
    }
}

// Sets b - a.u, and b - a.q in the model's units.
INLINE void sense_graded_nodes(const GradedPack *pack, const WiredGate *gate, int start,
                               Vec *shortfall, Vec *lack) {
    const WiredTerminal *terminal = pack->terminal;
    const Vec *pins = (const Vec *)pack->pins;
    Vec outputs = splat(-gate->threshold), readings = outputs, flows = splat(0);
    int k = start;
    for (; k < gate->end[NODE_WIDE]; k++) {
        const Vec weight = splat(terminal[k].weight);
        outputs = fmadd(weight, pins[terminal[k].pin + PORT_OUTPUT], outputs);
        readings = fmadd(weight, pins[terminal[k].pin + PORT_READING], readings);
    }
    for (; k < gate->end[NODE_CONTINUOUS]; k++)
        flows = fmadd(splat(terminal[k].weight), pins[terminal[k].pin + PORT_OUTPUT], flows);
    *shortfall = (outputs + flows) * -gate->per_scale;
    *lack = -(readings + flows);
}

// Steps the echo, and returns the drain.
INLINE Vec step_graded_echo(const GradedPack *pack, const WiredGate *gate, Vec *cell,
                            Vec shortfall) {
    const Vec size = cell[SOAG_SIZE], before = cell[SOAG_ECHO];
    cell[SOAG_ECHO] =
        gate->cutoff ? shortfall : vmax(shortfall, (float)-MOST_SURPLUS_ECHOED * size);
    const Vec swing = vabs(cell[SOAG_ECHO] - before) / size - 1;
    return load(pack->calm) * vclamp(swing, splat(0), splat((float)MOST_SWING));
}

INLINE void step_graded_gate(const GradedPack *pack, int index, int start, GradedTotals *totals) {
    const WiredGate *gate = &pack->gate[index];
    Vec *cell = (Vec *)pack->gates + (size_t)index * SOAG_VECTORS;
    const Vec zero = splat(0), cutoff = splat(gate->cutoff), size = cell[SOAG_SIZE];
    Vec shortfall, model_lack;
    sense_graded_nodes(pack, gate, start, &shortfall, &model_lack);

    const Vec lack = model_lack * gate->per_scale;
    const Vec excess = vmax(lack, cutoff * lack), beyond = excess - cell[SOAG_TOLERANCE];
    const Vec broken = add_if_high(zero, beyond, splat(1));
    const Vec push = add_if_high(zero, beyond, blend(lack > 0, cell[SOAG_NU], -cell[SOAG_NU]));
    totals->broken += broken;
    totals->violation = add_if_high(totals->violation, beyond,
                                    vmin(excess, splat((float)MOST_EXCESS)) + gate->breach);

    const Vec clip = load(pack->clip) * size, limit = (float)GRADED_MU_LIMIT * size;
    const Vec drain = step_graded_echo(pack, gate, cell, shortfall);
    Vec mu = cell[SOAG_MU], w = cell[SOAG_W];
    mu = fmadd(load(pack->beta[gate->is_narrow]), vlimit(shortfall, clip) + push,
               mu - (load(pack->fade[gate->is_narrow]) + drain) * mu);
    cell[SOAG_MU] = mu = vclamp(mu, cutoff * limit, limit);
    w = fmadd(load(pack->alpha), broken,
              w + load(pack->delta) * (1 - w) - (load(pack->rho) + drain) * w);
    cell[SOAG_W] = w;
    totals->w_sum += w;

    VectorOutput output = {.tension = mu + shortfall, .high = vabs(mu) + clip};
    const Vec engaged =
        gate->cutoff ? size : fmadd(splat((float)-ENGAGED_FROM), size, output.tension);
    const Vec reached = vmax(output.tension, beyond) + gate->reach;
    if (!high_bits(vmax(gate->is_narrow && !gate->cutoff ? zero : engaged, reached)))
        return;
    const Vec conductance = cell[SOAG_CONDUCTANCE] * w, share = load(pack->secant[gate->is_narrow]);
    output.low = cutoff * output.high;
    output.pull = conductance * vclamp(output.tension, output.low, output.high);
    output.tangent = output.pull - share * output.pull;
    output.secant = 0.5F * share * conductance;
    output.lack = model_lack;
    output.tolerance = cell[SOAG_TOLERANCE] * gate->scale;
    output.breaking = -cell[SOAG_VETO] * w;
    output.mending = -broken * output.breaking;
    drive_graded_nodes(pack, gate, start, &output,
                       add_if_high(zero, engaged, gate->load * conductance));
    totals->driven += gate->end[NODE_CONTINUOUS] - start;
}

INLINE void step_graded_objective(GradedPack *pack, const GradedTotals *totals) {
    const Vec g = load(pack->g), feasible = vmax(1 - totals->broken, splat(0));
    const Vec growth = load(pack->up) * feasible - (1 - feasible);
    const Vec mean_w = totals->w_sum / (float)(pack->circuit->gates ? pack->circuit->gates : 1);
    store(pack->g, vclamp(g + g * (load(pack->eta) * growth - load(pack->rho)),
                          splat((float)GRADED_G_LEAST), splat(G_MOST)));
    store(pack->rho, vclamp((mean_w - 1) * (float)RHO_GAIN, splat(0), splat(RHO_MOST)));
    store(pack->broken, totals->broken);
}

INLINE void keep_better_readouts(GradedPack *pack, Vec violation, Vec cost) {
    Kept *kept = &pack->kept;
    const Vec least = load(kept->violation);
    Bits is_better = (violation < least) | ((violation == least) & (cost < load(kept->cost)));
    if (pack->shuns_origin)
        is_better &= load(pack->distance) > 0;
    if (!high_bits(blend(is_better, splat(1), splat(0))))
        return;
    store(kept->violation, blend(is_better, violation, least));
    store(kept->cost, blend(is_better, cost, load(kept->cost)));
    store(kept->step, blend(is_better, splat((float)pack->steps), load(kept->step)));
    const Vec *pin = (const Vec *)pack->pins;
    Vec *cell = (Vec *)pack->nodes;
    const int integers = graded_integers(pack->circuit);
    for (int index = 0; index < integers; index++, pin += PORT_VECTORS, cell += CELL_VECTORS)
        cell[CELL_KEPT] = blend(is_better, pin[PORT_READING], cell[CELL_KEPT]);
}

// Steps the latch memory, and returns its force.
INLINE Vec step_graded_latch(const GradedPack *pack, const WiredNode *node, Vec *cell, Vec q) {
    const Vec off = cell[CELL_X] - level_under(cell[CELL_X], q, node) - 0.5F, z = cell[CELL_Z];
    cell[CELL_Z] = fmadd(load(pack->xi), 1 - 2 * vabs(off), z - load(pack->zeta) * z);
    return cell[CELL_Z] * off;
}

INLINE void move_narrow_node(const GradedPack *pack, const WiredNode *node, Vec *cell, Vec current,
                             Vec latch) {
    const Vec force = vlimit(fmadd(cell[CELL_OWN], current, load(pack->drive) * latch), splat(1));
    cell[CELL_P] += force - load(pack->friction) * cell[CELL_P];
    cell[CELL_X] = vclamp(cell[CELL_X] + cell[CELL_P], splat(node->least), splat(node->most));
}

INLINE void move_loaded_node(const GradedPack *pack, const WiredNode *node, Vec *cell, Vec current,
                             Vec latch, Vec *pin) {
    const Vec x = cell[CELL_X], size = load(pack->size), stride = splat(node->stride);
    cell[CELL_OWN] = vmax(pin[PORT_LOAD], (float)(1 - LOAD_DECAY) * cell[CELL_OWN]);
    pin[PORT_LOAD] = splat(0);
    const Vec per_load = size * size * stride; // so that one division serves
    const Vec move = load(pack->flow) * current * stride * per_load /
                     fmadd(cell[CELL_OWN], per_load, splat((float)LEAST_LOAD));
    const Vec force = vlimit(move + latch, load(pack->clip) * size * stride);
    cell[CELL_X] = vclamp(fmadd(1 - load(pack->drag), cell[CELL_P], x) + force, splat(node->least),
                          splat(node->most));
    cell[CELL_P] = cell[CELL_X] - x;
}

// Sets the pins from the voltages, which it moves first if asked.
INLINE void step_graded_nodes(GradedPack *pack, bool moves) {
    const GradedCircuit *circuit = pack->circuit;
    const int narrow = circuit->end[NODE_NARROW], integers = graded_integers(circuit);
    const Vec minus_g = -load(pack->g), snap = load(pack->snap);
    const WiredNode *node = pack->node, *first = node, *end = node + circuit->nodes;
    Vec *pin = (Vec *)pack->pins, *cell = (Vec *)pack->nodes;
    Vec cost = splat(0), distance = splat(0);
    for (; node < first + integers; node++, pin += PORT_VECTORS, cell += CELL_VECTORS) {
        if (moves) {
            const Vec current = fmadd(minus_g, splat(node->cost), pin[PORT_CURRENT]);
            const Vec latch = step_graded_latch(pack, node, cell, pin[PORT_READING]);
            if (node < first + narrow)
                move_narrow_node(pack, node, cell, current, latch);
            else
                move_loaded_node(pack, node, cell, current, latch, pin);
        } else {
            pin[PORT_LOAD] = splat(0);
        }
        const Vec x = cell[CELL_X], q = pin[PORT_READING] = nearest_level(x);
        pin[PORT_OUTPUT] = fmadd(snap, q - x, x);
        const Vec level = level_under(x, q, node);
        pin[PORT_ABOVE] = pin[PORT_OUTPUT] - level;
        pin[PORT_TOWARD] = 1 + 2 * (level - q);
        pin[PORT_CURRENT] = splat(0);
        cost = fmadd(splat(node->cost), q, cost);
        distance += vabs(q);
    }
    for (; node < end; node++, pin += PORT_VECTORS, cell += CELL_VECTORS) {
        if (moves)
            move_loaded_node(pack, node, cell, fmadd(minus_g, splat(node->cost), pin[PORT_CURRENT]),
                             splat(0), pin);
        pin[PORT_OUTPUT] = cell[CELL_X];
        pin[PORT_CURRENT] = pin[PORT_LOAD] = splat(0);
        cost = fmadd(splat(node->cost), cell[CELL_X], cost);
    }
    store(pack->cost, cost);
    store(pack->distance, distance);
}

static TARGET void step_graded(GradedPack *pack) {
    const GradedCircuit *circuit = pack->circuit;
    if (pack->are_pins_stale)
        step_graded_nodes(pack, false);
    pack->are_pins_stale = false;
    GradedTotals totals = {splat(0), splat(0), splat(0), 0};
    for (int index = 0, start = 0; index < circuit->gates;
         start = pack->gate[index++].end[NODE_CONTINUOUS])
        step_graded_gate(pack, index, start, &totals);
    step_graded_objective(pack, &totals);
    keep_better_readouts(pack, totals.violation, load(pack->cost));
    step_graded_nodes(pack, true);
    pack->work += graded_step_work(circuit) + GRADED_DRIVEN_WORK * totals.driven;
}
