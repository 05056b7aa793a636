#include "fixed/cells.h"

static int64_t rectified(int64_t word, bool is_equality) {
    return is_equality || word > 0 ? word : 0;
}

static void drive_gate_outputs(const Datapath *datapath, int gate, GateCell *cell, int64_t s) {
    const WordFormats *f = &datapath->formats;
    const GateConstants *own = &datapath->gate[gate];
    const bool is_equality = datapath->design->circuit->is_equality[gate];
    const int64_t above = rectified(cell->mu + s + own->knee, is_equality);
    const int64_t below = rectified(cell->mu + s - own->knee, is_equality);
    const int64_t level = word_top((above + below) >> 1, f->mu, f->level);
    const int64_t grip = word_scale(above - below, own->grip, f->grip);
    const int64_t stiffness =
        word_scale(word_top(cell->w, f->w, f->w_top), own->conductance, f->w_top);
    const int fraction = f->w_top.fraction - own->conductance_exponent;
    cell->pull = word_multiply(stiffness, level, fraction + f->level.fraction, f->pull);
    cell->hold = word_multiply(stiffness, grip, fraction + f->grip.fraction, f->hold);
}

bool gate_cell_step(const Datapath *datapath, int gate, GateCell *cell, GateInputs in) {
    const WordFormats *f = &datapath->formats;
    const GateConstants *own = &datapath->gate[gate];
    const Circuit *circuit = datapath->design->circuit;
    const int v = gate_violation(circuit, gate, in.lack);

    const int64_t coarse = word_convert(in.shortfall, f->shortfall, f->s);
    const int64_t s =
        word_clamp(word_scale(coarse, own->sense, f->s), -datapath->clip, datapath->clip);
    const int64_t mu_step = word_scale(s + v * own->nu, datapath->beta, f->mu);
    const int64_t mu_loss = word_scale(cell->mu, datapath->fade, f->mu);
    const int64_t mu_least = circuit->is_equality[gate] ? -datapath->mu_limit : 0;
    cell->mu = word_clamp(cell->mu + mu_step - mu_loss, mu_least, datapath->mu_limit);

    const int64_t w_gain = datapath->delta + (v ? datapath->alpha : 0);
    const int64_t w_loss = word_multiply(word_top(cell->w, f->w, f->w_top), in.leak,
                                         f->w_top.fraction + f->rho.fraction, f->w);
    cell->w = word_saturate(cell->w + w_gain - w_loss, f->w);

    drive_gate_outputs(datapath, gate, cell, s);
    return v != 0;
}

// 1.f of a floating-point word.
static int64_t significand_of(int64_t g_float, WordFormat format) {
    return word_one(format) | (g_float & (word_one(format) - 1));
}

// soac_float_grow: g (1 + rate), for a factor between 1/4 and 5.
static int64_t grown_g(const WordFormats *f, int64_t g_float, int64_t rate) {
    const int fraction = f->g_float.fraction;
    const int64_t significand = significand_of(g_float, f->g_float);
    const int64_t step =
        word_multiply(word_top(significand, f->g_float, f->g_top), rate,
                      f->g_top.fraction + f->rate.fraction, (WordFormat){fraction + 4, fraction});
    const int64_t grown = significand + step;
    int move = 3;
    while (move > -2 && !(grown >> (fraction + move) & 1))
        move--;
    const int64_t normal = move < 0 ? grown << -move : grown >> move;
    return ((g_float >> fraction) + move) << fraction | (normal & (word_one(f->g_float) - 1));
}

bool objective_cell_step(const Datapath *datapath, ObjectiveCell *cell, ObjectiveInputs in) {
    const WordFormats *f = &datapath->formats;
    const ObjectiveConstants *own = &datapath->objective;
    const bool over = in.cost > cell->bound;

    cell->rho = word_clamp(word_scale(in.w_sum, own->rho_gain, f->rho), 0, own->rho_most);
    const int64_t rate = (in.feasible ? own->rate_feasible : own->rate_broken) +
                         (over ? own->rate_over : 0) - word_convert(cell->rho, f->rho, f->rate);
    cell->g_float = word_clamp(grown_g(f, cell->g_float, rate), own->g_least, own->g_most);

    const int64_t g_top = word_top(significand_of(cell->g_float, f->g_float), f->g_float, f->g_top);
    cell->g = word_round(g_top << (cell->g_float >> f->g_float.fraction),
                         f->g_top.fraction + G_EXPONENT_BIAS - f->g.fraction, f->g);

    const bool lowered = in.feasible && !over;
    if (lowered)
        cell->bound = in.cost - 1;
    return lowered;
}

// Both of the terms that grow with x - 1/2 go through one multiplier.
static int64_t node_force(const Datapath *datapath, int node, const NodeCell *cell, NodeInputs in) {
    const WordFormats *f = &datapath->formats;
    const NodeConstants *own = &datapath->node[node];
    const int64_t one = word_one(f->x);

    const int64_t pulled = word_convert(in.pull_sum, f->pull_sum, f->current);
    const int64_t bias = word_scale(in.g, own->cost, f->current);
    const int64_t push = word_scale(pulled - bias, own->elastance, f->force);

    const Gain to_slope = {own->elastance.mantissa, own->elastance.shift + 1};
    const int64_t held = word_convert(in.hold_sum, f->hold_sum, f->held);
    const int64_t hold_slope = word_scale(held, to_slope, f->slope);
    const int64_t z_slope =
        word_scale(word_top(cell->z, f->z, f->z_top), datapath->drive, f->slope);
    const int64_t slope = word_saturate(hold_slope + z_slope, f->slope);
    const int64_t lean =
        word_multiply(slope, cell->x - one / 2, f->slope.fraction + f->x.fraction, f->force);
    return word_clamp(push + lean, -one, one);
}

void node_cell_step(const Datapath *datapath, int node, NodeCell *cell, NodeInputs in) {
    const WordFormats *f = &datapath->formats;
    const int64_t one = word_one(f->x);

    const int64_t margin = node_cell_read_out(datapath, cell) ? one - cell->x : cell->x;
    const int64_t z_gain = word_scale(margin, datapath->growth, f->z);
    const int64_t z_loss = word_scale(word_top(cell->z, f->z, f->z_top), datapath->zeta, f->z);
    cell->z = word_saturate(cell->z + z_gain - z_loss, f->z);

    const int64_t drag = word_scale(cell->p, datapath->friction, f->p);
    cell->p = word_saturate(cell->p + node_force(datapath, node, cell, in) - drag, f->p);
    cell->x = word_clamp(cell->x + cell->p, 0, one);
}
