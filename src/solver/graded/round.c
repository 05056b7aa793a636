#include "solver/graded/round.h"

#include "base/random.h"
#include "base/rank.h"
#include "solver/graded/constants.h"

#include <string.h>

bool round_init(Round *round, const Model *model, const GradedCircuit *whole, const Isa *isa,
                Error *error) {
    *round = (Round){.model = model,
                     .definitions = &whole->definitions,
                     .judged = isa->lanes,
                     .found.objective = INFINITY};
    round->remembered = POOL_NEW(&round->pool, Remembered, REMEMBERED);
    round->found.values = POOL_NEW(&round->pool, double, model->columns);
    round->candidate = POOL_NEW(&round->pool, double, model->columns);
    if (round->pool.failed)
        return FAIL_MEMORY(error);
    round->completion = completion_new(model, error);
    return round->completion && graded_pack_init(&round->pack, whole, isa, error);
}

void round_free(Round *round) {
    completion_free(round->completion);
    graded_pack_free(&round->pack);
    pool_free(&round->pool);
}

void graded_solution_copy(GradedSolution *to, const GradedSolution *from, const Model *model) {
    to->objective = from->objective;
    memcpy(to->values, from->values, (size_t)model->columns * sizeof *to->values);
}

void round_begin(Round *round, const GradedSolution *parent, int64_t steps) {
    round->parent = parent;
    round->steps = steps;
    round->judged = 0;
    round->is_completing = false;
    round->found.objective = INFINITY;
    round->pack.shuns_origin = parent != NULL;
    graded_pack_forget(&round->pack);
    for (int lane = 0; lane < round->pack.isa->lanes; lane++) {
        round->ranked[lane] = lane;
        round->objective[lane] = INFINITY;
        round->is_refuted[lane] = false;
    }
}

bool round_is_over(const Round *round) {
    return round->judged == round->pack.isa->lanes;
}

static bool ranks_before(const void *context, int a, int b) {
    const Round *round = context;
    const Kept *kept = &round->pack.kept;
    if (round->objective[a] != round->objective[b])
        return round->objective[a] < round->objective[b];
    if (isfinite(round->objective[a]))
        return kept->step[a] < kept->step[b];
    if (kept->violation[a] != kept->violation[b])
        return kept->violation[a] < kept->violation[b];
    return kept->cost[a] < kept->cost[b];
}

static void rank_lanes(Round *round) {
    rank_again(round->ranked, round->pack.isa->lanes, ranks_before, round);
}

static void read_out(Round *round, int lane) {
    const Model *model = round->model;
    const GradedCircuit *circuit = round->pack.circuit;
    if (round->parent)
        memcpy(round->candidate, round->parent->values, (size_t)model->columns * sizeof(double));
    for (int index = 0; index < graded_integers(circuit); index++)
        round->candidate[circuit->node[index].column] = graded_node_value(
            &circuit->node[index], graded_pack_kept_level(&round->pack, lane, index));
    round->hash = 1;
    for (int column = 0; column < model->columns; column++)
        if (round->definitions->is_chosen[column] && round->candidate[column] != 0)
            hash_mix(&round->hash, column + (llround(round->candidate[column]) * model->columns));
    round->completion_work += model->columns + circuit->nodes;
}

// Where LPs are dear, only the most promising read-outs are completed, and only as far as they can
// still match the parent.
static bool is_over_budget(const Round *round) {
    return (double)round->completion_work > COMPLETION_BUDGET * (double)round->pack.work;
}

static void note_objective(Round *round, double objective) {
    const int lane = round->ranked[round->judged++];
    round->objective[lane] = objective;
    round->is_refuted[lane] = isinf(objective) && round->pack.kept.violation[lane] == 0;
}

static void begin_completion(Round *round) {
    const int lane = round->ranked[round->judged];
    if (isinf(round->pack.kept.violation[lane]) || (round->judged && is_over_budget(round))) {
        round->judged++;
        return;
    }
    read_out(round, lane);
    const double bar = round->parent ? round->parent->objective : INFINITY;
    const Remembered *known = &round->remembered[round->hash % REMEMBERED];
    if (known->hash == round->hash && known->objective >= fmin(bar, round->found.objective)) {
        note_objective(round, known->objective);
        return;
    }
    if (!definitions_apply(round->definitions, round->model, round->candidate)) {
        note_objective(round, INFINITY);
        return;
    }
    completion_begin(round->completion, round->candidate,
                     is_over_budget(round) ? bar + CUTOFF_MARGIN * (1 + fabs(bar)) : INFINITY);
    round->is_completing = true;
    round->completions++;
}

static bool complete(Round *round, Deadline deadline, Error *error) {
    const double began = clock_seconds();
    CompletionResult result;
    if (!completion_advance(round->completion, deadline, &result, error))
        return false;
    round->completion_seconds += clock_seconds() - began;
    round->completion_work += result.work;
    if (result.end == COMPLETION_GOES_ON)
        return true;
    round->is_completing = false;
    round->remembered[round->hash % REMEMBERED] = (Remembered){round->hash, result.objective};
    if (result.end == COMPLETION_FOUND && result.objective < round->found.objective)
        graded_solution_copy(&round->found, &(GradedSolution){result.objective, round->candidate},
                             round->model);
    note_objective(round, result.objective);
    return true;
}

bool round_advance(Round *round, int64_t work, Deadline deadline, Error *error) {
    GradedPack *pack = &round->pack;
    if (pack->steps < round->steps) {
        graded_pack_advance(pack, round->steps, pack->work + work);
        if (pack->steps == round->steps)
            rank_lanes(round);
        return true;
    }
    if (!round->is_completing)
        begin_completion(round);
    if (round->is_completing && !complete(round, deadline, error))
        return false;
    if (round_is_over(round))
        rank_lanes(round);
    return true;
}
