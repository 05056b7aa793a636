#include "analog/ode/signals.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const SignalInfo SIGNAL_INFO[SIGNAL_KINDS] = {
    [SIGNAL_X] = {"x", OWNER_NODE},
    [SIGNAL_P] = {"p", OWNER_NODE},
    [SIGNAL_Z] = {"z", OWNER_NODE},
    [SIGNAL_LOAD] = {"load", OWNER_NODE},
    [SIGNAL_MU] = {"mu", OWNER_GATE},
    [SIGNAL_W] = {"w", OWNER_GATE},
    [SIGNAL_ECHO] = {"echo", OWNER_GATE},
    [SIGNAL_LOG_G] = {"log_g", OWNER_CIRCUIT},
    [SIGNAL_BOUND] = {"bound", OWNER_CIRCUIT},
    [SIGNAL_Q] = {"q", OWNER_NODE},
    [SIGNAL_U] = {"u", OWNER_NODE},
    [SIGNAL_LEVEL] = {"level", OWNER_NODE},
    [SIGNAL_SHORTFALL] = {"shortfall", OWNER_GATE},
    [SIGNAL_LACK] = {"lack", OWNER_GATE},
    [SIGNAL_VIOLATION] = {"violation", OWNER_GATE},
    [SIGNAL_DRAIN] = {"drain", OWNER_GATE},
    [SIGNAL_TENSION] = {"tension", OWNER_GATE},
    [SIGNAL_PULL] = {"pull", OWNER_GATE},
    [SIGNAL_HOLD] = {"hold", OWNER_GATE},
    [SIGNAL_HIGH] = {"high", OWNER_GATE},
    [SIGNAL_LOW] = {"low", OWNER_GATE},
    [SIGNAL_DRAW] = {"draw", OWNER_GATE},
    [SIGNAL_MELT] = {"melt", OWNER_CIRCUIT},
    [SIGNAL_RHO] = {"rho", OWNER_CIRCUIT},
    [SIGNAL_UNDECIDED] = {"undecided", OWNER_CIRCUIT},
    [SIGNAL_COST] = {"cost", OWNER_CIRCUIT},
    [SIGNAL_G] = {"g", OWNER_CIRCUIT},
    [SIGNAL_DEMAND] = {"demand", OWNER_NODE},
    [SIGNAL_CURRENT] = {"current", OWNER_NODE},
};

#define KIND(name) (1U << SIGNAL_##name)
#define LEAN_ALONE (KIND(HIGH) | KIND(LOW) | KIND(MELT))
#define SHARED                                                                                     \
    (KIND(X) | KIND(P) | KIND(MU) | KIND(W) | KIND(Q) | KIND(LACK) | KIND(VIOLATION) |             \
     KIND(CURRENT))
#define OF_INTEGERS (KIND(Z) | KIND(Q) | KIND(U) | KIND(LEVEL))
#define OF_LOADED (KIND(LOAD) | KIND(DEMAND))
#define GRADED_ALONE                                                                               \
    (KIND(U) | KIND(LEVEL) | KIND(TENSION) | KIND(DRAW) | KIND(ECHO) | KIND(DRAIN) | OF_LOADED)
#define GRADED_TOO                                                                                 \
    (KIND(Z) | KIND(LOG_G) | KIND(SHORTFALL) | KIND(PULL) | KIND(HIGH) | KIND(RHO) | KIND(G))

static Signals lay_out(const Circuit *circuit, unsigned kinds, int narrow, int integers) {
    const int cells[] = {
        [OWNER_CIRCUIT] = 1, [OWNER_NODE] = circuit->nodes, [OWNER_GATE] = circuit->gates};
    Signals signals = {.circuit = circuit};
    for (int kind = 0; kind < SIGNAL_KINDS; kind++) {
        const int end = OF_INTEGERS >> kind & 1 ? integers : cells[SIGNAL_INFO[kind].owner];
        signals.first[kind] = OF_LOADED >> kind & 1 ? narrow : 0;
        signals.start[kind + 1] =
            signals.start[kind] + (kinds >> kind & 1 ? end - signals.first[kind] : 0);
    }
    signals.states = signals.start[FIRST_WIRE];
    signals.count = signals.start[SIGNAL_KINDS];
    return signals;
}

Signals signals_of(const Circuit *circuit) {
    return lay_out(circuit, ~(LEAN_ALONE | GRADED_ALONE), 0, circuit->nodes);
}

Signals signals_of_lean(const Circuit *circuit) {
    return lay_out(circuit, SHARED | LEAN_ALONE, 0, circuit->nodes);
}

Signals signals_of_graded(const Circuit *outline, int narrow, int integers, const double *stride) {
    Signals signals = lay_out(outline, SHARED | GRADED_TOO | GRADED_ALONE, narrow, integers);
    signals.stride = stride;
    return signals;
}

// Where a State keeps a kind below SIGNAL_LOG_G.
static double *state_array(const Signals *signals, const State *state, int kind) {
    double *const arrays[] = {state->x,  state->p, state->z,   state->load,
                              state->mu, state->w, state->echo};
    return arrays[kind] + signals->first[kind];
}

static size_t bytes_of(const Signals *signals, int kind) {
    return (size_t)signals_count(signals, kind) * sizeof(double);
}

void signals_from_state(const Signals *signals, const State *state, double *values) {
    for (int kind = 0; kind < SIGNAL_LOG_G; kind++)
        memcpy(values + signals->start[kind], state_array(signals, state, kind),
               bytes_of(signals, kind));
    if (signals_count(signals, SIGNAL_LOG_G))
        values[signals->start[SIGNAL_LOG_G]] = log(state->g);
    if (signals_count(signals, SIGNAL_BOUND))
        values[signals->start[SIGNAL_BOUND]] = (double)state->bound / signals->circuit->cost_scale;
}

void signals_to_state(const Signals *signals, const double *values, State *state) {
    for (int kind = 0; kind < SIGNAL_LOG_G; kind++)
        memcpy(state_array(signals, state, kind), values + signals->start[kind],
               bytes_of(signals, kind));
    if (signals_count(signals, SIGNAL_LOG_G))
        state->g = exp(values[signals->start[SIGNAL_LOG_G]]);
    if (signals_count(signals, SIGNAL_BOUND))
        state->bound = llround(values[signals->start[SIGNAL_BOUND]] * signals->circuit->cost_scale);
}

NetName net_name(SignalKind kind, int cell) {
    const SignalInfo *info = &SIGNAL_INFO[kind];
    NetName name;
    if (info->owner == OWNER_CIRCUIT)
        snprintf(name.text, sizeof name.text, "%s", info->name);
    else
        snprintf(name.text, sizeof name.text, "%s%d", info->name, cell);
    return name;
}

NetName signal_net_name(const Signals *signals, int index) {
    SignalKind kind = SIGNAL_X;
    while (index >= signals->start[kind + 1])
        kind++;
    return net_name(kind, signals->first[kind] + index - signals->start[kind]);
}
