#include "solver/graded/searcher.h"

#include "solver/graded/constants.h"
#include "solver/graded/starts.h"
#include "solver/tuning/preset_table.h"

static void set_shares(Searcher *searcher) {
    const double sizes =
        log(fmax(graded_integers(searcher->circuit) / LEAST_FREE, 1)) / log(SIZE_FACTOR);
    searcher->share[ASPECT_KIND] = (Share){2, .base = {WHOLE_SHARE, 1 - WHOLE_SHARE}};
    searcher->share[ASPECT_WHOLE_LENGTH] = share_evenly(WHOLE_LENGTHS);
    // A long round waits until it is owed some of its work, and the short ones have tuned it.
    for (int way = 1; way < WHOLE_LENGTHS; way++)
        searcher->share[ASPECT_WHOLE_LENGTH].due[way] = -OWED_FIRST * LEAST_WHOLE_STEPS *
                                                        pow(LENGTH_FACTOR, way) *
                                                        (double)graded_step_work(searcher->circuit);
    searcher->share[ASPECT_RULE] = share_evenly(GRADED_RULES);
    searcher->share[ASPECT_SIZE] = share_evenly((int)clamp(sizes + 1, 2, MOST_SIZES));
    searcher->share[ASPECT_LENGTH] = share_evenly(PART_LENGTHS);
}

// A short round near a solution wants a gentler objective, and keener gates.
static GradedParams for_neighbourhoods(GradedParams params) {
    params.g0 *= NEARBY_G0;
    params.size *= NEARBY_SIZE;
    params.melt = NEARBY_MELT;
    return params;
}

static void begin_broods(Searcher *searcher, int lanes, const GradedParams *given) {
    const GradedParams whole = given ? *given : graded_params_default();
    const GradedParams nearby = for_neighbourhoods(whole);
    searcher->best_params = whole;
    Brood *brood = searcher->brood;
    brood[ROUND_WHOLE] =
        given ? brood_new(lanes, given, &searcher->random)
              : brood_of_presets(lanes, &whole, GRADED_SETTLING_PRESETS, &searcher->random);
    brood[ROUND_NEIGHBOURHOOD] = brood_new(lanes, &nearby, &searcher->random);
    brood[ROUND_SEEKING] =
        brood_of_presets(lanes, &whole, GRADED_SEEKING_PRESETS, &searcher->random);
    brood[ROUND_SEEKING].set[0].melt = 0; // many models have a plain solution at rest
}

bool searcher_init(Searcher *searcher, const Model *model, const GradedCircuit *circuit,
                   const GradedOptions *options, uint64_t seed, Error *error) {
    *searcher = (Searcher){.circuit = circuit,
                           .random = {seed},
                           .is_circuit_only = options->is_circuit_only,
                           .most_extensions = FIRST_EXTENSIONS,
                           .broken = circuit->gates};
    GradedSolution *solution[] = {&searcher->best, &searcher->current, &searcher->parent};
    for (int index = 0; index < COUNT_OF(solution); index++)
        *solution[index] =
            (GradedSolution){INFINITY, POOL_NEW(&searcher->pool, double, model->columns)};
    if (searcher->pool.failed)
        return FAIL_MEMORY(error);
    const bool fits_cache = circuit->nodes + circuit->gates <= MOST_CELLS_FOR_ALL_LANES;
    const Isa *isa = isa_widest(fits_cache ? MAX_LANES : MAX_LANES / 2);
    begin_broods(searcher, isa->lanes, options->params);
    set_shares(searcher);
    searcher->design = graded_design_new(circuit, error);
    searcher->state = graded_state_new(circuit, error);
    return searcher->design && searcher->state &&
           round_init(&searcher->round, model, circuit, isa, error) &&
           graded_subcircuit_init(&searcher->part, circuit, error) &&
           neighbourhood_init(&searcher->neighbourhood, circuit, error);
}

void searcher_free(Searcher *searcher) {
    round_free(&searcher->round);
    graded_design_free(searcher->design);
    graded_state_free(searcher->state);
    graded_subcircuit_free(&searcher->part);
    neighbourhood_free(&searcher->neighbourhood);
    pool_free(&searcher->pool);
}

int64_t searcher_work(const Searcher *searcher) {
    return searcher->host_work + round_work(&searcher->round);
}

static void move_to(Searcher *searcher, const GradedSolution *solution) {
    graded_solution_copy(&searcher->current, solution, searcher->round.model);
    searcher->current_began = searcher->current_gained = searcher_work(searcher);
}

void searcher_hear(Searcher *searcher, const GradedSolution *solution) {
    if (solution->objective >= searcher->best.objective)
        return;
    if (searcher->current.objective <= searcher->best.objective) {
        graded_solution_copy(&searcher->current, solution, searcher->round.model);
        searcher->current_gained = searcher_work(searcher);
    }
    graded_solution_copy(&searcher->best, solution, searcher->round.model);
}

// Returns the gain, as a multiple of the usual one.
static double take_find(Searcher *searcher) {
    const GradedSolution *found = &searcher->round.found;
    const double gain = searcher->current.objective - found->objective;
    const double noise = OBJECTIVE_NOISE * (1 + fabs(found->objective));
    if (isinf(found->objective))
        return 0;
    if (found->objective < searcher->best.objective)
        graded_solution_copy(&searcher->best, found, searcher->round.model);
    if (searcher->wants_island || isinf(gain)) {
        move_to(searcher, found);
        return 0;
    }
    if (gain >= -noise)
        graded_solution_copy(&searcher->current, found, searcher->round.model);
    if (gain <= noise)
        return 0;
    searcher->current_gained = searcher_work(searcher);
    return share_weigh_gain(&searcher->typical_gain, gain);
}

static void take_votes(Searcher *searcher) {
    const Round *round = &searcher->round;
    const GradedCircuit *circuit = round->pack.circuit;
    for (int rank = 0; rank < round->pack.isa->lanes / 2; rank++) {
        const int lane = round->ranked[rank];
        if (isinf(round->pack.kept.violation[lane]))
            continue;
        for (int index = 0; index < graded_integers(circuit); index++) {
            const GradedNode *node = &circuit->node[index];
            if (graded_node_value(node, graded_pack_kept_level(&round->pack, lane, index)) !=
                searcher->current.values[node->column])
                neighbourhood_vote(&searcher->neighbourhood, node->column, 1 / (float)(1 + rank));
        }
    }
}

// A replica whose read-out held within its margins, and yet had no completion, needs narrower ones.
// If that was the best, they all do.
static void narrow_margins(Searcher *searcher) {
    const Round *round = &searcher->round;
    Brood *brood = &searcher->brood[searcher->way[ASPECT_KIND]];
    const int winner = round->ranked[0];
    const double most =
        round->is_refuted[winner] ? brood->set[winner].margin / MARGIN_DIVISOR : INFINITY;
    for (int lane = 0; lane < brood->size; lane++) {
        double *margin = &brood->set[lane].margin;
        *margin = fmin(*margin / (round->is_refuted[lane] ? MARGIN_DIVISOR : 1), most);
        *margin = fmax(*margin, LEAST_MARGIN);
    }
}

static void breed(Searcher *searcher) {
    const Round *round = &searcher->round;
    Brood *brood = &searcher->brood[searcher->way[ASPECT_KIND]];
    const double work = (double)(searcher_work(searcher) - searcher->round_began);
    brood_judge(brood, round->ranked, work, &searcher->random);
}

// What found the first solution is likelier to keep the gates whole than the defaults, which
// failed.
static void hand_down_winner(Searcher *searcher) {
    GradedParams winner = searcher->best_params;
    const GradedParams *first = &searcher->brood[ROUND_WHOLE].first;
    winner.g0 = first->g0;
    winner.eta = first->eta;
    winner.up = first->up;
    Brood *whole = &searcher->brood[ROUND_WHOLE];
    brood_adopt(whole, &winner, whole->size / 4, &searcher->random);
}

static void note_shares(Searcher *searcher, double gain) {
    const double work = (double)(searcher_work(searcher) - searcher->round_began);
    const bool is_whole = searcher->way[ASPECT_KIND] == ROUND_WHOLE;
    for (Aspect aspect = 0; aspect < ASPECTS; aspect++)
        if (aspect == ASPECT_KIND || is_whole == (aspect == ASPECT_WHOLE_LENGTH))
            share_note(&searcher->share[aspect], searcher->way[aspect], work, gain);
}

// When the current solution stops gaining, the search leaves the best for an island, which begins
// at whatever the whole circuit finds next, or comes back from one.
static void leave_if_stuck(Searcher *searcher) {
    const int64_t work = searcher_work(searcher);
    const double patience = fmax(
        LEAST_PATIENCE, PATIENCE * (double)(searcher->current_gained - searcher->current_began));
    if ((double)(work - searcher->current_gained) < patience)
        return;
    if (searcher->current.objective >
        searcher->best.objective + OBJECTIVE_NOISE * (1 + fabs(searcher->best.objective)))
        move_to(searcher, &searcher->best);
    else
        searcher->wants_island = true;
    searcher->current_gained = work;
}

static void end_round(Searcher *searcher) {
    Round *round = &searcher->round;
    const bool had_solution = searcher_has_solution(searcher);
    if (round->steps && had_solution)
        take_votes(searcher);
    if (round->found.objective < searcher->best.objective || !had_solution)
        searcher->best_params = searcher->brood[searcher->way[ASPECT_KIND]].set[round->ranked[0]];
    const double gain = take_find(searcher);
    searcher->wants_island = false;
    searcher->whole_steps += round->parent ? 0 : round->steps;
    searcher->rounds++;
    narrow_margins(searcher);
    // An extension says more of the states that it was handed than of its parameters.
    if (round->steps && searcher->extensions == 0 &&
        isfinite(round->pack.kept.violation[round->ranked[0]]))
        breed(searcher);
    if (searcher->way[ASPECT_KIND] == ROUND_SEEKING) {
        if (searcher_has_solution(searcher))
            hand_down_winner(searcher);
    } else if (had_solution) {
        note_shares(searcher, gain);
        leave_if_stuck(searcher);
    }
}

static bool take_slice(Searcher *searcher, int64_t step_limit, Deadline deadline) {
    Round *round = &searcher->round;
    if (round_is_over(round))
        searcher_begin_round(searcher);
    if (!round->parent && round->steps > step_limit - searcher->whole_steps)
        round->steps = step_limit - searcher->whole_steps;
    const int64_t steps_before = round->pack.steps;
    if (!round_advance(round, SLICE_WORK, deadline, &searcher->failure))
        return false;
    const int64_t steps = round->pack.steps - steps_before;
    searcher->replica_steps += steps * round->pack.isa->lanes;
    if (!round->parent && steps) {
        searcher->broken = searcher->circuit->gates;
        for (int lane = 0; lane < round->pack.isa->lanes; lane++)
            searcher->broken = (int)fmin(searcher->broken, round->pack.broken[lane]);
    }
    if (round_is_over(round))
        end_round(searcher);
    return true;
}

bool searcher_is_done(const Searcher *searcher) {
    return graded_integers(searcher->circuit) == 0 && searcher->rounds > 0;
}

void searcher_advance(Searcher *searcher, int64_t work, int64_t step_limit, Deadline deadline) {
    while (searcher_work(searcher) < work && searcher->whole_steps < step_limit &&
           !deadline_passed(deadline))
        if (searcher_is_done(searcher) || !take_slice(searcher, step_limit, deadline))
            return;
}

const GradedSolution *searcher_best(const Searcher *searcher) {
    const GradedSolution *found = &searcher->round.found;
    return found->objective < searcher->best.objective ? found : &searcher->best;
}
