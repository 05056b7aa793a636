#include "analog/check/ideal_stages.h"

#include "analog/check/judge.h"
#include "analog/check/window.h"

typedef struct IdealStages {
    Comparison *comparison;
    const Network *network;
    Reference run;
    State *state;
    double *stages, *signals, *rates;
    Pool pool;
} IdealStages;

// A state is judged by its rate.
static const char *const RATE_NAME[FIRST_WIRE] = {
    [SIGNAL_X] = "x_rate",   [SIGNAL_P] = "p_rate", [SIGNAL_Z] = "z_rate",
    [SIGNAL_MU] = "mu_rate", [SIGNAL_W] = "w_rate", [SIGNAL_LOG_G] = "log_g_rate"};

static void judge_kind(IdealStages *ideal, SignalKind kind) {
    const Network *network = ideal->network;
    const int *start = network->signals.start;
    const bool is_state = kind < FIRST_WIRE;
    for (int k = start[kind]; k < start[kind + 1]; k++) {
        const int at = network->signal_stage[k];
        if (at < 0)
            continue;
        const double value = is_state ? stage_intake(network, &network->stage[at], ideal->stages)
                                      : ideal->stages[at];
        const double expected = is_state ? ideal->rates[k] : ideal->signals[k];
        comparison_judge(ideal->comparison, MEASURE_WIRING,
                         fabs(value - expected) / (1 + fabs(expected)),
                         (Reading){.signal = is_state ? RATE_NAME[kind] : SIGNAL_INFO[kind].name,
                                   .cell = analog_cell_kind(SIGNAL_INFO[kind].owner),
                                   .index = k - start[kind],
                                   .time = ideal->run.time,
                                   .value = value,
                                   .expected = expected});
    }
}

// The objective bound is left to the trajectory: its peak detector follows another law than the
// reference while comparators are undecided, and no parameter enters it.
static void judge_state(IdealStages *ideal) {
    const Ode *ode = &ideal->run.ode;
    signals_from_state(&ode->signals, ideal->state, ideal->signals);
    ode_evaluate(ode, ideal->signals, ideal->rates);
    network_settle(ideal->network, ideal->state, ideal->stages);
    for (SignalKind kind = FIRST_WIRE; kind < SIGNAL_KINDS; kind++)
        judge_kind(ideal, kind);
    for (SignalKind kind = SIGNAL_X; kind < SIGNAL_BOUND; kind++)
        judge_kind(ideal, kind);
    if (ideal->comparison->has_mismatch)
        comparison_record(ideal->comparison, ideal->run.time, ideal->state, ideal->state);
}

// A run can cross a narrow knee between two looks at it.
static void move_into_knees(State *state, const Design *design, Random *random) {
    const Circuit *circuit = design->circuit;
    for (int i = 0; i < circuit->gates; i++) {
        const double s = sensed_shortfall(&design->params, gate_shortfall(circuit, i, state->x));
        const double level = (2 * random_uniform(random) - 1) * design->gate[i].knee;
        state->mu[i] = fmax(level - s, mu_least(circuit->is_equality[i]));
    }
}

static bool judge_run(IdealStages *ideal, const AnalogCheck *check, Error *error) {
    const int duration = check->windows * WINDOW_CANDIDATES * ANALOG_WINDOW_LENGTH;
    Random random = {check->seed};
    state_start(ideal->state, check->design, check->seed);
    reference_start(&ideal->run, ideal->state);
    for (int time = 0; time < duration && !ideal->comparison->has_mismatch; time++) {
        if (deadline_passed(check->deadline))
            return FAIL(error, ERROR_TOOL, ANALOG_CHECK_LATE);
        if (!reference_advance(&ideal->run, time, error))
            return false;
        signals_to_state(&ideal->network->signals, ideal->run.values, ideal->state);
        if (time % 2)
            move_into_knees(ideal->state, check->design, &random);
        judge_state(ideal);
    }
    return true;
}

bool judge_ideal_stages(const AnalogCheck *check, Comparison *comparison, Error *error) {
    const Network *network = check->technology.network;
    IdealStages ideal = {.comparison = comparison,
                         .network = network,
                         .state = state_new(check->design->circuit, error)};
    ideal.stages = POOL_NEW(&ideal.pool, double, network->stages);
    ideal.signals = POOL_NEW(&ideal.pool, double, network->signals.count);
    ideal.rates = POOL_NEW(&ideal.pool, double, network->signals.states);
    const bool ok = ideal.state && (!ideal.pool.failed || FAIL_MEMORY(error)) &&
                    reference_init(&ideal.run, check->design, ANALOG_SOFTNESS,
                                   REFERENCE_RUN_TOLERANCE, error) &&
                    judge_run(&ideal, check, error);
    reference_free(&ideal.run);
    state_free(ideal.state);
    pool_free(&ideal.pool);
    return ok;
}
