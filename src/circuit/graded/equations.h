// The equations of docs/graded.md, one function each, in double precision. Those that the full
// circuit has too are in circuit/equations.h.
#pragma once

#include "circuit/equations.h"
#include "circuit/graded/design.h"

#define GRADED_MU_LIMIT 256.0 // in the gate's size
#define GRADED_G_LEAST 1e-6
#define ENGAGED_FROM (-0.25)    // a gate loads its nodes a little before it pulls them
#define MOST_SURPLUS_ECHOED 0.5 // in the gate's size, as is the next
#define MOST_SWING 2.0
#define LOAD_DECAY 0.1
#define LEAST_LOAD 0.05

// The level below the voltage, or the last but one: the node lies between it and the next.
static inline double level_below(const GradedNode *node, double x) {
    return fmin(floor(x), node->most - 1);
}

// u, from the voltage and the read-out of an integer node.
static inline double leaning_output(const GradedParams *params, double x, double q) {
    return x + params->snap * (q - x);
}

// What `echo` follows. How far an inequality is more than met is of no account.
static inline double echoed(const GradedSizing *gate, bool is_equality, double shortfall) {
    return is_equality ? shortfall : fmax(shortfall, -MOST_SURPLUS_ECHOED * gate->size);
}

// A gate whose shortfall moves by more than its size in a step is driving its nodes too hard.
static inline double drain_of(const GradedParams *params, const GradedSizing *gate, double move) {
    return params->calm * clamp(fabs(move) / gate->size - 1, 0, MOST_SWING);
}

static inline double graded_mu_rate(const GradedParams *params, const GradedSizing *gate, double mu,
                                    double shortfall, double v, double drain) {
    const double clip = params->clip * gate->size;
    return gate->beta * (clamp(shortfall, -clip, clip) + gate->nu * v) - (gate->fade + drain) * mu;
}

static inline double graded_w_rate(const GradedParams *params, double w, double broken, double rho,
                                   double drain) {
    return params->alpha * broken - params->delta * (w - 1) - (rho + drain) * w;
}

// What a gate offers its terminals: a rectifier with a ceiling, and the conductance behind it.
typedef struct GradedOutput {
    double tension; // t
    double low, high;
    double conductance; // r w
} GradedOutput;

static inline GradedOutput graded_output(const GradedParams *params, const GradedSizing *gate,
                                         bool is_equality, double shortfall, double mu, double w) {
    const double high = fabs(mu) + params->clip * gate->size;
    return (GradedOutput){mu + shortfall, is_equality ? -high : 0, high, gate->conductance * w};
}

static inline double graded_pull(const GradedOutput *output) {
    return output->conductance * clamp(output->tension, output->low, output->high);
}

// The integral of the pull, at another tension.
static inline double gate_energy(const GradedOutput *output, double tension) {
    const double passed = clamp(tension, output->low, output->high);
    return output->conductance * passed * (tension - passed / 2);
}

// Into an integer node whose output is `above` the level below it.
static inline double secant_current(const GradedOutput *output, const GradedSizing *gate, double a,
                                    double above) {
    const double below = output->tension + a * above;
    return (1 - gate->secant) * a * graded_pull(output) +
           gate->secant * (gate_energy(output, below) - gate_energy(output, below - a));
}

// How far a gate that lacks so much is beyond its tolerance.
static inline double excess_of(const GradedSizing *gate, bool is_equality, double lack) {
    return (is_equality ? fabs(lack) : lack) - gate->tolerance;
}

// Into a narrow node, from |v| as it would be with the node at the level below, and at the next.
static inline double veto_current(const GradedSizing *gate, double w, double broken_below,
                                  double broken_above) {
    return gate->veto * w * (broken_below - broken_above);
}

static inline bool is_engaged(const GradedOutput *output, const GradedSizing *gate,
                              bool is_equality) {
    return is_equality || output->tension > ENGAGED_FROM * gate->size;
}

static inline double graded_g_rate(const GradedParams *params, double g, double feasible,
                                   double rho) {
    return g * (params->eta * (params->up * feasible - (1 - feasible)) - rho);
}

// `off` is the voltage less the middle between its two levels.
static inline double graded_z_rate(const GradedParams *params, double off, double z) {
    return 2 * params->xi * (0.5 - fabs(off)) - params->zeta * z;
}

static inline double narrow_force(const GradedDesign *design, int node, double current,
                                  double latch) {
    return clamp(design->elastance[node] * current + design->drive * latch, -1, 1);
}

// Of a wide or continuous node. Over its load, a current is the move that would relieve its gates.
static inline double loaded_force(const GradedParams *params, const GradedNode *node,
                                  double current, double load, double latch) {
    const double least = LEAST_LOAD / (params->size * params->size * node->stride);
    const double most = params->clip * params->size * node->stride;
    return clamp(params->flow * current * node->stride / (load + least) + latch, -most, most);
}
