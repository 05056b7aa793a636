#include "digital/fixed/cells.h"

// log2 of G_MOST, and less that of G_LEAST, at the longest rate precision.
#define LOG_G_LIMIT 55732705
#define LOG_G_LIMIT_FRACTION 22

const char *saturation_name(Saturation signal) {
    static const char *const names[] = {"w", "hold", "pull", "rho", "g", "z", "slope", "p"};
    return names[signal];
}

static inline int64_t limited(const CellContext *context, Saturation signal, int64_t word,
                              WordFormat to) {
    const int64_t held = word_saturate(word, to);
    if (held != word)
        context->saturations[signal]++;
    return held;
}

// soac_multiply, downward and to the nearest.
static inline int64_t product(int64_t a, WordFormat of_a, int64_t b, WordFormat of_b,
                              WordFormat to) {
    return word_floor(a * b, of_a.fraction + of_b.fraction - to.fraction);
}

static inline int64_t rounded(int64_t a, WordFormat of_a, int64_t b, WordFormat of_b,
                              WordFormat to) {
    return word_round(a * b, of_a.fraction + of_b.fraction - to.fraction);
}

static void drive_gate_outputs(const CellContext *context, const GateKind *kind, GateCell *cell,
                               int64_t s) {
    const WordFormats *f = &context->datapath->formats;
    const int64_t total = cell->mu + s, above = total + kind->knee;
    const bool is_full = kind->is_equality || total >= kind->knee;
    const int64_t part = above > 0 ? above : 0;
    const int64_t level = word_convert(is_full ? total : part >> 1, f->mu, f->level);
    const int64_t span = is_full ? 2 * kind->knee : part;
    const int64_t reach = (span << kind->reach_shift) >> 5;

    const int64_t w_top = word_convert(cell->w, f->w, f->w_top);
    const int64_t stiffness = product(w_top, f->w_top, kind->conductance, f->conductance, f->w_top);
    const int64_t firmness = limited(
        context, SATURATION_HOLD, product(w_top, f->w_top, kind->firm, f->firm, f->hold), f->hold);
    cell->pull = limited(context, SATURATION_PULL,
                         product(stiffness, f->w_top, level, f->level, f->pull), f->pull);
    cell->hold = product(firmness, f->hold, reach, f->reach, f->hold);
}

bool gate_cell_step(const CellContext *context, int gate, GateCell *cell, GateInputs in) {
    const Datapath *datapath = context->datapath;
    const WordFormats *f = &datapath->formats;
    const Settings *settings = &datapath->settings;
    const GateKind *kind = &datapath->kind[datapath->gate_kind[gate]];
    const int v = (in.lack > 0) - (in.lack < 0 && kind->is_equality);

    const int64_t s =
        word_clamp(word_convert(in.shortfall, f->shortfall, f->s), ~kind->clip, kind->clip);
    const int64_t mu_top = word_convert(cell->mu, f->mu, f->level);
    const int64_t mu_loss = rounded(mu_top, f->level, settings->fade, f->factor, f->mu);
    const int64_t mu_step = rounded(s, f->s, settings->beta, f->factor, f->mu);
    cell->mu = word_clamp(cell->mu - mu_loss + v * kind->nudge + mu_step,
                          kind->is_equality ? ~kind->limit : 0, kind->limit);

    const int64_t w_gain = context->set[SET_DELTA] + (v ? context->set[SET_ALPHA] : 0);
    const int64_t w_top = word_convert(cell->w, f->w, f->w_top);
    const int64_t w_loss = rounded(w_top, f->w_top, in.leak, f->rho, f->w);
    cell->w = limited(context, SATURATION_W, cell->w + w_gain - w_loss, f->w);

    drive_gate_outputs(context, kind, cell, s);
    return v != 0;
}

// soac_exp2: a table holds the middle of each step of an octave, to 9 fraction bits.
static void drive_g(const CellContext *context, ObjectiveCell *cell) {
    const WordFormats *f = &context->datapath->formats;
    const int64_t power =
        word_convert(cell->log_g, f->log_g, f->g_scale) + context->datapath->settings.g_scale;
    const int64_t step = power & (word_one(f->g_scale) - 1);
    const int64_t mantissa = llround(512 * exp2(ldexp((double)step + 0.5, -OCTAVE_BITS)));
    const int octave = (int)word_clamp(power >> OCTAVE_BITS, -32, 32);
    cell->g =
        limited(context, SATURATION_G, word_floor(mantissa, 9 - f->g.fraction - octave), f->g);
}

static void set_log_g(const CellContext *context, ObjectiveCell *cell, int64_t log_g) {
    const int fraction = context->datapath->formats.log_g.fraction;
    const int64_t limit = LOG_G_LIMIT >> (LOG_G_LIMIT_FRACTION - fraction);
    cell->log_g = word_clamp(log_g, -limit, limit);
    drive_g(context, cell);
}

void objective_cell_step(const CellContext *context, ObjectiveCell *cell, int64_t excess_sum,
                         int64_t rate) {
    const WordFormats *f = &context->datapath->formats;
    const Settings *settings = &context->datapath->settings;
    // 1 + 1/2 - 1/16 + 1/256 is log2(e) to within 0.1%.
    const int64_t octaves = cell->rho + (cell->rho >> 1) - (cell->rho >> 4) + (cell->rho >> 8);
    set_log_g(context, cell, cell->log_g + rate - octaves);
    const int64_t mean = word_clamp(excess_sum >> settings->rho_shift, 0, word_one(f->excess) - 1);
    cell->rho = limited(context, SATURATION_RHO,
                        product(mean, f->excess, settings->rho_gain, f->rho_gain, f->rho), f->rho);
}

void objective_cell_start(const CellContext *context, ObjectiveCell *cell) {
    cell->rho = 0;
    set_log_g(context, cell, context->set[SET_G_START]);
}

// soac_scale
static inline int64_t by_elastance(const Datapath *datapath, int node, int64_t word,
                                   WordFormat from, WordFormat to) {
    const NodeConstants *own = &datapath->node[node];
    const int fraction = datapath->hardware.precision.gain - ELASTANCE_BITS + (int)own->shift;
    return word_floor(word * own->mantissa, from.fraction + fraction - to.fraction);
}

// Both of the terms that grow with x - 1/2 go through one multiplier.
static int64_t node_force(const CellContext *context, int node, const NodeCell *cell,
                          NodeInputs in) {
    const Datapath *datapath = context->datapath;
    const WordFormats *f = &datapath->formats;
    const int64_t price = word_convert(datapath->cost[node], f->cost, f->price);
    const int64_t bias = product(in.g, f->g, price, f->price, f->pull);
    const int64_t current = word_convert(in.pull_sum, f->pull_sum, f->pull) - bias;
    const int64_t push = by_elastance(datapath, node, current, f->pull, f->force);

    const int64_t held = word_convert(in.hold_sum, f->hold_sum, f->hold);
    const int64_t slope = limited(context, SATURATION_SLOPE,
                                  by_elastance(datapath, node, held, f->hold, f->slope) +
                                      word_convert(cell->z, f->z, f->slope),
                                  f->slope);
    const int64_t lean = product(slope, f->slope, cell->x - word_one(f->x) / 2, f->x, f->force);
    return word_saturate(push + lean, f->force);
}

void node_cell_step(const CellContext *context, int node, NodeCell *cell, NodeInputs in) {
    const Datapath *datapath = context->datapath;
    const WordFormats *f = &datapath->formats;
    const Settings *settings = &datapath->settings;
    const int64_t one = word_one(f->x);

    const int64_t to_rail = node_cell_read_out(datapath, cell) ? one - cell->x : cell->x;
    const int64_t margin = word_convert(to_rail, f->x, f->margin);
    const int64_t z_gain = rounded(margin, f->margin, settings->growth, f->growth, f->z);
    const int64_t z_top = word_convert(cell->z, f->z, f->w_top);
    const int64_t z_loss = rounded(z_top, f->w_top, settings->zeta, f->zeta, f->z);
    cell->z = limited(context, SATURATION_Z, cell->z + z_gain - z_loss, f->z);

    const int64_t drag = rounded(cell->p, f->p, settings->friction, f->factor, f->p);
    const int64_t p = cell->p - drag + node_force(context, node, cell, in);
    cell->p = limited(context, SATURATION_P, p, f->p);
    cell->x = word_clamp(cell->x + p, 0, one);
}

NodeCell node_cell_start(const Datapath *datapath, int node, uint32_t random) {
    const int64_t pattern = datapath->node[node].pattern;
    const uint64_t window = ((uint64_t)random << 32 | random) >> (pattern & 31);
    return (NodeCell){.x = ((int64_t)window ^ pattern) & datapath->settings.start_mask};
}
