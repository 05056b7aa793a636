#include "solver/graded/starts.h"

#include "circuit/graded/equations.h"
#include "solver/graded/constants.h"

// A round that is so many times longer anneals that much more slowly. The memories that settle a
// dispute slow down too, but some models need them quick, so the replicas differ in how far.
static void slow_down(GradedParams *params, double factor, Random *random) {
    const double power = LEAST_SLOWING_POWER + (1 - LEAST_SLOWING_POWER) * random_uniform(random);
    const double pace = pow(factor, -power);
    params->eta /= factor;
    params->alpha *= pace;
    params->delta *= pace;
    params->xi *= pace;
    params->zeta *= pace;
}

static void size_lane(Searcher *searcher, int lane, double slowing) {
    GradedPack *pack = &searcher->round.pack;
    const GradedCircuit *circuit = pack->circuit;
    GradedParams params = searcher->brood[searcher->way[ASPECT_KIND]].set[lane];
    if (searcher->way[ASPECT_KIND] == ROUND_SEEKING) {
        params.g0 = GRADED_G_LEAST;
        params.up = 0;
    }
    slow_down(&params, slowing, &searcher->random);
    graded_design_size(searcher->design, circuit, &params, random_bits(&searcher->random));
    graded_pack_set_design(pack, lane, searcher->design);
    searcher->host_work +=
        SIZING_WORK * ((int64_t)circuit->gates + circuit->nodes) + circuit->terminals;
}

static void start_replicas(Searcher *searcher, const GradedCircuit *circuit, double slowing) {
    graded_pack_wire(&searcher->round.pack, circuit);
    for (int lane = 0; lane < searcher->round.pack.isa->lanes; lane++) {
        size_lane(searcher, lane, slowing);
        graded_state_start(searcher->state, searcher->design, searcher->design->params.melt,
                           random_bits(&searcher->random));
        graded_pack_set_state(&searcher->round.pack, lane, searcher->state);
    }
}

// The replicas go on from where the last round left them, and the weak from where the strong are.
static void carry_on(Searcher *searcher) {
    Round *round = &searcher->round;
    const Brood *brood = &searcher->brood[searcher->way[ASPECT_KIND]];
    for (int rank = 0; rank < brood->size; rank++) {
        const bool copies = rank >= brood->size * STRONG_SHARE && !searcher->is_circuit_only;
        const int lane = round->ranked[rank];
        graded_pack_get_state(&round->pack,
                              copies ? round->ranked[rank % brood_parents(brood)] : lane,
                              searcher->state);
        size_lane(searcher, lane, 1);
        graded_pack_set_state(&round->pack, lane, searcher->state);
    }
}

// Before the first solution, replicas carry on from round to round, and all start afresh ever more
// seldom. Every other start heeds the objective for a round, since most models yield to that.
static void begin_seeking_round(Searcher *searcher) {
    searcher->way[ASPECT_KIND] = ROUND_SEEKING;
    if (searcher->rounds < searcher->next_restart) {
        carry_on(searcher);
        round_begin(&searcher->round, NULL, SEEKING_STEPS);
        return;
    }
    const bool heeds_cost = searcher->restarts++ % 2 == 0;
    if (heeds_cost)
        searcher->way[ASPECT_KIND] = ROUND_WHOLE;
    else if (searcher->restarts > 2)
        brood_refresh(&searcher->brood[ROUND_SEEKING], searcher->round.ranked, &searcher->random);
    searcher->next_restart = (int64_t)((double)searcher->rounds * RESTART_GROWTH) + LEAST_LIFE;
    start_replicas(searcher, searcher->circuit, 1);
    round_begin(&searcher->round, NULL, heeds_cost ? LEAST_WHOLE_STEPS : SEEKING_STEPS);
}

// As a multiple of the shortest.
static double length_of(const Searcher *searcher, Aspect aspect) {
    return pow(LENGTH_FACTOR, searcher->way[aspect]);
}

static void begin_neighbourhood_round(Searcher *searcher) {
    const GradedCircuit *part = searcher->part.circuit;
    graded_solution_copy(&searcher->parent, &searcher->current, searcher->round.model);
    const double size = searcher->way[ASPECT_SIZE] + random_uniform(&searcher->random) - SIZE_SHIFT;
    neighbourhood_choose(&searcher->neighbourhood, (GradedRule)searcher->way[ASPECT_RULE],
                         pow(SIZE_FACTOR, -size), searcher->parent.values, &searcher->random);
    graded_subcircuit_cut(&searcher->part, searcher->parent.values,
                          searcher->neighbourhood.is_free);
    searcher->host_work +=
        CUTTING_WORK * ((int64_t)searcher->circuit->terminals + searcher->circuit->nodes);
    const bool can_move = graded_integers(part) > 0;
    const double length = length_of(searcher, ASPECT_LENGTH);
    if (can_move)
        start_replicas(searcher, part, length);
    round_begin(&searcher->round, &searcher->parent,
                can_move ? (int64_t)(length * LEAST_PART_STEPS) : 0);
}

// A round of the whole circuit that ends with broken gates is often near a good solution.
static bool is_worth_extending(const Searcher *searcher) {
    return searcher->rounds > 0 && searcher->way[ASPECT_KIND] == ROUND_WHOLE &&
           searcher->extensions < searcher->most_extensions &&
           isinf(searcher->round.found.objective);
}

void searcher_begin_round(Searcher *searcher) {
    searcher->round_began = searcher_work(searcher);
    if (!searcher_has_solution(searcher)) {
        begin_seeking_round(searcher);
        return;
    }
    if (is_worth_extending(searcher)) {
        searcher->extensions++;
        carry_on(searcher);
        round_begin(&searcher->round, NULL, LEAST_WHOLE_STEPS);
        return;
    }
    searcher->most_extensions += searcher->extensions > 0 && isinf(searcher->round.found.objective);
    searcher->extensions = 0;
    for (Aspect aspect = 0; aspect < ASPECTS; aspect++)
        searcher->way[aspect] = share_choose(&searcher->share[aspect]);
    if (searcher->wants_island || searcher->is_circuit_only)
        searcher->way[ASPECT_KIND] = ROUND_WHOLE;
    if (searcher->way[ASPECT_KIND] == ROUND_WHOLE) {
        const double length = length_of(searcher, ASPECT_WHOLE_LENGTH);
        start_replicas(searcher, searcher->circuit, length);
        round_begin(&searcher->round, NULL, (int64_t)(length * LEAST_WHOLE_STEPS));
    } else {
        begin_neighbourhood_round(searcher);
    }
}
