#include "job/long_entrants.h"

#include "base/numeric.h"
#include "digital/fixed/cooling.h"
#include "solver/tuning/breed.h"

typedef enum Source {
    BRED,
    PRESET,
    CLAUSES,
    ANNEALING,
    QUENCHING
} Source;

#define COOLED_WIDTH 2 // a set that was not fitted with a cooling begins this much wider
#define WIDEST 4       // that a knee can be

// clang-format off
// The objective gate gives way at once, so that all of the run goes to finding a solution. The
// circuit stays so warm that it leaves a state with a few broken gates, and rests only in one with
// none. It was fitted on f2000, a 3-SAT formula.
static const Params FOR_CLAUSES = {
    .gain = 2.1, .friction = 0.145, .width = 0.725, .beta = 0.35, .alpha = 0.0024, .delta = 0.0012,
    .xi = 2.4e-4, .zeta = 0.029, .g0 = 0.3, .eta = 0.03, .up = 15, .dive = 0.2, .clip = 1.14,
    .nu = 0.2, .theta = 0.5, .balance = 0.79, .weigh = 0.3, .cling = 0.32, .spread = 0.23,
    .taper = -0.4};
static const Params CLAUSES_COOLED = {.friction = 0.12, .width = 0.525};

// It begins under the full weight of the costs and soon freezes, so that a run holds many starts.
// That suits optima which form only as a circuit first freezes. It was fitted on ramos3.
static const Params FOR_QUENCHING = {
    .gain = 2.52, .friction = 0.26, .width = 0.34, .beta = 0.615, .alpha = 5e-4, .delta = 4e-5,
    .xi = 0.0023, .zeta = 0.017, .g0 = 5.85, .eta = 2e-4, .up = 80, .dive = 0, .clip = 6.8,
    .nu = 0.2, .theta = 0.5, .balance = 0.3, .weigh = 0.3, .cling = 3.3, .fade = 0.011,
    .spread = 2.05};
static const Params QUENCHING_COOLED = {
    .friction = 0.231, .beta = 0.49, .cling = 1.5, .fade = 0.0065};

// Each solution melts quickly and the circuit cools slowly, again and again. It was fitted on
// ramos3, a covering model.
static const Params FOR_ANNEALING = {
    .gain = 2, .friction = 0.25, .width = 0.42, .beta = 0.31, .alpha = 0.002, .delta = 2e-4,
    .xi = 0.002, .zeta = 0.026, .g0 = 1, .eta = 6e-4, .up = 70, .dive = 0.55, .clip = 4.5,
    .nu = 0.23, .theta = 0.34, .balance = 0.5, .weigh = 0.3, .cling = 1.6, .fade = 0.012,
    .spread = 1};
// clang-format on

typedef struct Finalist {
    Source source;
    int melts;
    double slowing;  // of the objective gate
    double patience; // in trials, or with a cooling in stages; 0 for the longest
    double cooling;  // its steps, or for BRED its trials; 0 for none
} Finalist;

static const Finalist FINALISTS[LONG_FINALISTS] = {
    {BRED, MOST_MELTS, .slowing = 1},
    {BRED, MOST_MELTS, .slowing = 3},
    {BRED, 0, .slowing = 1, .patience = 0.25},
    {BRED, 0, .slowing = 2, .patience = 1},
    {BRED, MOST_MELTS / 2, .slowing = 1, .patience = 0.5},
    {BRED, MOST_MELTS, .slowing = 1, .patience = 0.25},
    {BRED, MOST_MELTS / 2, .slowing = 1, .patience = 2, .cooling = 1},
    {PRESET, MOST_MELTS, .slowing = 1},
    {PRESET, MOST_MELTS, .slowing = 3},
    {PRESET, MOST_MELTS / 2, .slowing = 1, .patience = 0.5},
    {CLAUSES, MOST_MELTS, .slowing = 1, .patience = 1, .cooling = 2048},
    {CLAUSES, MOST_MELTS, .slowing = 1, .patience = 1, .cooling = 2816},
    {ANNEALING, MOST_MELTS, .slowing = 2},
    {ANNEALING, 0, .slowing = 1, .patience = 0.5},
    {QUENCHING, 0, .slowing = 1, .patience = 2, .cooling = 384},
    {QUENCHING, 0, .slowing = 1, .patience = 2, .cooling = 576},
};

Rehearsal entrant_for_trial(Params params) {
    return (Rehearsal){.params = params, .restarts = {.patience = MOST_PATIENCE}};
}

// Those that `last` leaves at 0 do not move. With no room for stages, the set stays half way.
static void add_cooling(Rehearsal *entrant, const Params *last, double steps, int most_stages) {
    Cooling cooling = {.stages = (int)fmin(most_stages, MOST_STAGES), .last = *last};
    for (int index = 0; index < PARAM_COUNT; index++)
        cooling.moves[index] = param_get(last, index) != 0;
    if (cooling.stages < 2) {
        entrant->params = cooling_params(&cooling, entrant->params, 0.5);
        return;
    }
    cooling.steps = (int)clamp(steps / cooling.stages, 1, MOST_STAGE_STEPS);
    entrant->restarts.cooling = cooling;
}

static Rehearsal entrant_of(const Finalist *finalist, Params params, double trial_steps,
                            int most_stages) {
    Rehearsal entrant = {.params = params, .restarts = {.melts = finalist->melts}};
    double unit = trial_steps; // of the patience
    if (finalist->cooling > 0) {
        const bool is_bred = finalist->source == BRED;
        const double steps = finalist->cooling * (is_bred ? trial_steps : 1);
        const Params as_bred = {.width = params.width};
        const Params *fitted = finalist->source == CLAUSES ? &CLAUSES_COOLED : &QUENCHING_COOLED;
        if (is_bred)
            entrant.params.width = fmin(COOLED_WIDTH * params.width, WIDEST);
        add_cooling(&entrant, is_bred ? &as_bred : fitted, steps, most_stages);
        unit = entrant.restarts.cooling.stages ? steps / MOST_STAGES : steps;
    }
    const double wait = finalist->patience * unit;
    entrant.restarts.patience = wait > 0 ? (int)clamp(wait, 1, MOST_PATIENCE) : MOST_PATIENCE;
    return entrant;
}

void entrants_for_finals(const Circuit *circuit, Params bred, Params preset, int64_t trial_steps,
                         int most_stages, Rehearsal entrant[LONG_FINALISTS]) {
    const Params sets[] = {[BRED] = bred,
                           [PRESET] = preset,
                           [CLAUSES] = FOR_CLAUSES,
                           [ANNEALING] = FOR_ANNEALING,
                           [QUENCHING] = FOR_QUENCHING};
    for (int index = 0; index < LONG_FINALISTS; index++) {
        const Finalist *finalist = &FINALISTS[index];
        const Params params = params_slowed(&sets[finalist->source], finalist->slowing, circuit);
        entrant[index] = entrant_of(finalist, params, (double)trial_steps, most_stages);
    }
}
