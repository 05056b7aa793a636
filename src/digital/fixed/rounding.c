#include "digital/fixed/rounding.h"

// Half a step of the table of powers, and half its last bit.
#define G_TABLE_ERROR 0.0065

static double last_bit(WordFormat format) {
    return word_value(1, format);
}

// What a word's limit takes from a value.
static double beyond(double value, WordFormat format) {
    return fmax(fabs(value) - word_value(word_most(format), format), 0);
}

bool memories_fit(const Datapath *datapath, const State *state) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = datapath->built->circuit;
    const double room = 1.02;
    double excess = beyond(room * rho_of(state_mean_w(state, circuit)), f->rho);
    for (int gate = 0; gate < circuit->gates; gate++)
        excess += beyond(room * state->w[gate], f->w);
    for (int node = 0; node < circuit->nodes; node++)
        excess += beyond(room * datapath->built->drive * state->z[node], f->z);
    return excess == 0;
}

double rho_rounding(const Datapath *datapath, const Params *params) {
    const WordFormats *f = &datapath->formats;
    return 3 * RHO_GAIN * last_bit(f->excess) + 2 * last_bit(f->rho) + 0.004 * params->alpha;
}

static double coefficient_error(const WordFormats *f, int64_t a, int64_t weight) {
    return fabs(word_value(a, f->coefficient) - word_value(weight, f->weight));
}

// In the machine's units, as are the sums below.
static double shortfall_rounding(const Datapath *datapath, const ExactStep *step, int gate) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = step->design->circuit;
    const bool cuts_threshold = f->threshold.fraction > f->shortfall.fraction;
    double of_s = 1.5 * last_bit(f->s) + (cuts_threshold ? last_bit(f->shortfall) : 0);
    for (int k = circuit->by_gate.start[gate]; k < circuit->by_gate.start[gate + 1]; k++)
        of_s += coefficient_error(f, datapath->a_by_gate[k], datapath->weight_by_gate[k]) *
                step->before->x[circuit->by_gate.other[k]];
    return of_s;
}

double fast_memory_rounding(const Datapath *datapath, const ExactStep *step, int gate) {
    const WordFormats *f = &datapath->formats;
    const Params *params = &step->design->params;
    return params->beta * shortfall_rounding(datapath, step, gate) + last_bit(f->mu) +
           params->fade * last_bit(f->level);
}

static GateOutput output_rounding(const Datapath *datapath, const ExactStep *step, int gate) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = step->design->circuit;
    const Params *params = &step->design->params;
    const GateKind *kind = &datapath->kind[datapath->gate_kind[gate]];
    const double of_total =
        shortfall_rounding(datapath, step, gate) + fast_memory_rounding(datapath, step, gate);

    const double s = sensed_shortfall(params, gate_shortfall(circuit, gate, step->before->x));
    const double total = (step->after->mu[gate] + s) / gate_sense(circuit, gate);
    const double knee = word_value(kind->knee, f->s), w = step->after->w[gate];
    if (!kind->is_equality && total + knee + of_total < 0)
        return (GateOutput){0, 0};
    const double of_w = 1.2 * last_bit(f->w_top) + w * rho_rounding(datapath, params);
    const double conductance = word_value(kind->conductance, f->conductance);
    const double firm = word_value(kind->firm, f->firm);
    const bool is_in_knee = !kind->is_equality && total - of_total < knee;
    const double of_reach =
        last_bit(f->reach) + (is_in_knee ? ldexp(of_total, (int)kind->reach_shift - 3) : 0);
    return (GateOutput){.pull = conductance * w * (of_total + last_bit(f->level)) +
                                last_bit(f->pull) + beyond(conductance * w * total, f->pull) +
                                fmax(fabs(total), knee) * (conductance * of_w + last_bit(f->w_top)),
                        .hold = firm * (w * of_reach + of_w) + 2 * last_bit(f->hold) +
                                beyond(firm * w, f->hold)};
}

static double bias_rounding(const Datapath *datapath, const ExactStep *step, int node) {
    const WordFormats *f = &datapath->formats;
    const Params *params = &step->design->params;
    const double g = step->after->g * exp2(word_value(datapath->settings.g_scale, f->g_scale));
    const double cost = word_value(datapath->cost[node], f->cost);
    const double price =
        word_value(word_convert(datapath->cost[node], f->cost, f->price), f->price);
    // The machine's g loses e^-rho where Euler's step has 1 - rho.
    const double rho = rho_of(state_mean_w(step->before, step->design->circuit));
    const double of_step = rho * (rho + params->eta * (params->up + params->dive));
    const double of_g =
        g * (G_TABLE_ERROR + of_step + rho_rounding(datapath, params)) + beyond(g, f->g);
    return cost == 0
               ? 0
               : fabs(price) * (of_g + last_bit(f->g)) + g * (cost - price) + last_bit(f->pull);
}

static double current_rounding(const Datapath *datapath, const ExactStep *step,
                               const GateOutput *of_outputs, int node) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = step->design->circuit;
    const Crossbar *terminals = &circuit->by_node;
    double of_pulls = 0, of_holds = 0;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        const int gate = terminals->other[k];
        const double sense = gate_sense(circuit, gate), scale = sense * datapath->current_scale;
        const double a = word_value(datapath->weight_by_node[k], f->weight);
        const double square = word_value(datapath->a_squared_by_node[k], f->square);
        of_pulls +=
            fabs(word_value(datapath->a_by_node[k], f->coefficient)) * of_outputs[gate].pull +
            coefficient_error(f, datapath->a_by_node[k], datapath->weight_by_node[k]) * scale *
                fabs(step->outputs[gate].pull);
        of_holds += square * of_outputs[gate].hold +
                    fabs(square - a * a) * scale * sense * step->outputs[gate].hold;
    }
    return bias_rounding(datapath, step, node) + of_pulls + (of_pulls > 0) * last_bit(f->pull) +
           fabs(step->before->x[node] - 0.5) * (of_holds + (of_holds > 0) * last_bit(f->hold));
}

void drive_rounding(const Datapath *datapath, const ExactStep *step, GateOutput *of_outputs,
                    double *of_drive) {
    const WordFormats *f = &datapath->formats;
    const Design *design = step->design;
    for (int gate = 0; gate < design->circuit->gates; gate++)
        of_outputs[gate] = output_rounding(datapath, step, gate);
    const double of_z = design->drive * design->params.xi * last_bit(f->margin);
    for (int node = 0; node < design->circuit->nodes; node++) {
        const double x = step->before->x[node], z = step->after->z[node];
        const double current =
            node_current(design->circuit, node, step->outputs, x, step->after->g);
        const double slope = (node_current(design->circuit, node, step->outputs, 1.5, 0) -
                              node_current(design->circuit, node, step->outputs, 0.5, 0)) *
                                 design->elastance[node] +
                             design->drive * z;
        const double of_slope = last_bit(f->slope) + of_z + beyond(slope, f->slope) * fabs(x - 0.5);
        const double stray =
            current_rounding(datapath, step, of_outputs, node) / datapath->current_scale +
            (of_slope + 2 * last_bit(f->p)) / design->elastance[node];
        // A force that is far beyond its clamp feels none of it.
        const double force = p_rate(design, node, current, x, 0, z);
        of_drive[node] =
            1.6 * last_bit(f->p) + fmax(p_rate(design, node, current + stray, x, 0, z) - force,
                                        force - p_rate(design, node, current - stray, x, 0, z));
    }
}
