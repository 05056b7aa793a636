#include "solver/search/refiner.h"

#include "solver/constants.h"
#include "solver/search/feasibility.h"

bool refiner_init(Refiner *refiner, const Setup *setup, Shared shared, int elite_room,
                  uint64_t seed, Error *error) {
    const Circuit *circuit = setup->layout.circuit;
    *refiner = (Refiner){.shared = shared, .budget.early_work = setup->early_work};
    return worker_init(&refiner->worker, setup, seed, error) &&
           elite_init(&refiner->elite, circuit, elite_room, error) &&
           lns_init(&refiner->lns, circuit, refiner->worker.presets, error);
}

void refiner_free(Refiner *refiner) {
    worker_free(&refiner->worker);
    elite_free(&refiner->elite);
    lns_free(&refiner->lns);
}

static int64_t work_of(const Refiner *refiner) {
    return population_work(&refiner->worker.population);
}

static bool is_apart(const Refiner *refiner) {
    return refiner->island && refiner->island->is_apart;
}

bool refiner_is_stale(const Refiner *refiner) {
    const int64_t idle = work_of(refiner) - refiner->gain_work;
    return refiner->elite.size > 0 && idle > refiner->gain_work - refiner->base_work +
                                                 REFINER_PATIENCE * refiner->worker.step_work;
}

static void note_gain(Refiner *refiner) {
    refiner->gain_work = work_of(refiner);
    refiner->gain_round = refiner->lns.rounds;
}

static void take_find(Refiner *refiner, const Find *find, double round_length) {
    if (find->cost == NO_COST)
        return;
    if (refiner->elite.size == 0 || find->cost < refiner->elite.member[0].cost) {
        whole_rounds_remember(&refiner->whole, &find->params, round_length);
        note_gain(refiner);
    }
    elite_offer(&refiner->elite, find, refiner->worker.circuit);
}

// True once for each report.
static bool is_news(const Report *report, int64_t *heard_round) {
    const bool is_new = report->round > *heard_round;
    *heard_round = report->round;
    return is_new;
}

static void take_others_finds(Refiner *refiner) {
    const Shared *shared = &refiner->shared;
    const Elite *elite = &refiner->elite;
    if (elite->size == 0)
        take_find(refiner, &refiner->worker.best, USUAL_ROUND);
    if (elite->size == 0 || (!is_apart(refiner) && shared->best->cost < elite->member[0].cost))
        take_find(refiner, shared->best, USUAL_ROUND);
    if (is_news(shared->multistart, &refiner->heard_multistart))
        take_find(refiner, &shared->multistart->find, USUAL_ROUND);
    if (is_news(shared->island, &refiner->heard_island) && !is_apart(refiner))
        take_find(refiner, &shared->island->find, USUAL_ROUND);
}

static bool is_new_elite_due(const Refiner *refiner) {
    const Island *island = refiner->island;
    if (!island || refiner->shared.multistart->find.cost == NO_COST)
        return false;
    const double rounds = (double)refiner->lns.rounds, idle = rounds - (double)refiner->gain_round;
    return island->is_apart ? idle > ISLAND_PATIENCE + ISLAND_PATIENCE_GROWTH * rounds
                            : *island->is_main_stale;
}

// An elite in time closes round one solution. An island then reports that, and begins another:
// apart, or from the best solution if the main refiner is gaining again.
static void begin_new_elite(Refiner *refiner) {
    Island *island = refiner->island;
    const Shared *shared = &refiner->shared;
    find_copy(&island->report.find, &refiner->elite.member[0], refiner->worker.circuit);
    island->report.round++;
    island->is_apart = *island->is_main_stale;
    refiner->elite.size = 0;
    take_find(refiner, island->is_apart ? &shared->multistart->find : shared->best, USUAL_ROUND);
}

// The share of rounds whose parent is drawn from all of the elite, and is not just its best.
static double parent_spread(const Refiner *refiner) {
    return is_apart(refiner) ? 1 : PARENT_SPREAD;
}

static bool is_lns_due(const Refiner *refiner) {
    return refiner->worker.circuit->nodes > 0 && refiner->lns.samples.count >= LNS_FIRST_SAMPLES &&
           budget_owes_lns(&refiner->budget);
}

static void begin_lns_round(Refiner *refiner) {
    Worker *worker = &refiner->worker;
    const Elite *elite = &refiner->elite;
    const Find *parent = elite_draw(elite, parent_spread(refiner), &worker->random);
    population_seek(&worker->population, NO_COST);
    lns_open(&refiner->lns, elite, parent, elite_threshold(elite), &worker->random,
             &refiner->failure);
    refiner->stretch = STRETCH_LNS;
}

static void end_lns_round(Refiner *refiner) {
    Worker *worker = &refiner->worker;
    const Find *found = &worker->population.found;
    const bool tries_preset = refiner->lns.rounds < RANKED_PRESETS;
    const Params preset = tries_preset ? worker_preset(worker) : (Params){0};
    lns_close(&refiner->lns, tries_preset ? &preset : NULL, &worker->random);
    if (found->cost < refiner->elite.member[0].cost) {
        note_gain(refiner);
        budget_note_gain(&refiner->budget, true);
    }
    if (found->cost != NO_COST)
        elite_offer(&refiner->elite, found, worker->circuit);
}

static void begin_whole_round(Refiner *refiner) {
    Worker *worker = &refiner->worker;
    const double work = (double)work_of(refiner);
    const double spent = (work - (double)refiner->budget.lns_work) / (double)worker->step_work;
    const Situation situation = {.elite = &refiner->elite,
                                 .parent_spread = parent_spread(refiner),
                                 .spent = spent,
                                 .lateness = budget_lateness(&refiner->budget)};
    whole_rounds_load(&refiner->whole, worker, &situation);
    population_seek(&worker->population, refiner->whole.parent_cost);
    worker_continue_round(worker, 0.5);
    refiner->stretch = STRETCH_FIRST_HALF;
}

// The circuit has had time to move off, so a cost that is no better than the parent's may be news.
static void begin_second_half(Refiner *refiner) {
    Population *population = &refiner->worker.population;
    if (population->found.cost == NO_COST) {
        population->wanted = elite_threshold(&refiner->elite);
        population_clear_records(population);
    }
    worker_continue_round(&refiner->worker, 0.5);
    refiner->stretch = STRETCH_SECOND_HALF;
}

static void end_whole_round(Refiner *refiner) {
    const Find *found = &refiner->worker.population.found;
    const double length = refiner->worker.round_length;
    budget_note_whole_round(&refiner->budget, length,
                            found->cost <= elite_median_cost(&refiner->elite));
    if (found->cost < refiner->elite.member[0].cost)
        budget_note_gain(&refiner->budget, false);
    else if (found->cost < refiner->whole.parent_cost)
        whole_rounds_remember(&refiner->whole, &found->params, length);
    take_find(refiner, found, length);
}

static void begin_round(Refiner *refiner) {
    take_others_finds(refiner);
    if (is_new_elite_due(refiner))
        begin_new_elite(refiner);
    budget_update(&refiner->budget, work_of(refiner));
    if (is_lns_due(refiner))
        begin_lns_round(refiner);
    else
        begin_whole_round(refiner);
}

static void begin_refining(Refiner *refiner) {
    Worker *worker = &refiner->worker;
    population_keep_one_pack(&worker->population);
    worker->presets_tried = 0;
    refiner->base_work = work_of(refiner);
    budget_begin(&refiner->budget, refiner->base_work, refiner->budget.early_work, USUAL_ROUND);
    whole_rounds_begin(&refiner->whole, worker);
    begin_round(refiner);
}

// The island has ignored the objective from the start, so it is ahead in tuning for that.
static const Params *hear_suggestion(Refiner *refiner) {
    const Shared *shared = &refiner->shared;
    if (is_news(shared->multistart, &refiner->heard_multistart))
        return &shared->multistart->params;
    const bool has_heard = !refiner->island && is_news(shared->island, &refiner->heard_island);
    return has_heard ? &shared->island->params : NULL;
}

static void seek_first_solution(Refiner *refiner) {
    if (refiner->worker.best.cost != NO_COST || refiner->shared.best->cost != NO_COST) {
        begin_refining(refiner);
    } else if (refiner->stretch == STRETCH_SETTLING) {
        feasibility_end_settling(&refiner->worker);
        refiner->stretch = STRETCH_JUDGED;
    } else {
        const Params winner = feasibility_next_round(&refiner->worker, hear_suggestion(refiner));
        if (refiner->island && feasibility_is_broad(&refiner->worker)) {
            refiner->island->report.params = winner;
            refiner->island->report.round++;
        }
        refiner->stretch = STRETCH_SETTLING;
    }
}

static void next_stretch(Refiner *refiner) {
    switch (refiner->stretch) {
    case STRETCH_SETTLING:
    case STRETCH_JUDGED:
        seek_first_solution(refiner);
        break;
    case STRETCH_FIRST_HALF:
        begin_second_half(refiner);
        break;
    case STRETCH_SECOND_HALF:
        end_whole_round(refiner);
        begin_round(refiner);
        break;
    case STRETCH_LNS:
        end_lns_round(refiner);
        begin_round(refiner);
        break;
    }
}

// These two do about `work` of the stretch, and return whether it has ended.
static bool advance_lns(Refiner *refiner, int64_t work) {
    Population *population = &refiner->worker.population;
    const double pace = refiner->worker.pace / SPARSE_PENALTY;
    const Effort effort =
        lns_advance(&refiner->lns, 1 + (int64_t)((double)work / pace), &population->found);
    const int64_t spent = 1 + (int64_t)(pace * (double)effort.work);
    population_add_work(population, spent, effort.replica_steps);
    refiner->budget.lns_work += spent;
    population->found.step = population_steps(population);
    return effort.is_over;
}

// Once there is an elite, it stops now and then to sample the replicas for LNS.
static bool advance_whole(Refiner *refiner, int64_t work, int64_t step_limit) {
    Worker *worker = &refiner->worker;
    if (refiner->elite.size > 0) {
        const int64_t done = work_of(refiner) - refiner->budget.lns_work;
        if (done >= refiner->next_sample) {
            samples_take(&refiner->lns.samples, &worker->population, &worker->random);
            refiner->next_sample = done + SAMPLE_INTERVAL * worker->step_work;
        }
        work = refiner->next_sample - done < work ? refiner->next_sample - done : work;
    }
    return population_advance(&worker->population, work, step_limit);
}

void refiner_begin(Refiner *refiner, const uint8_t *start) {
    feasibility_begin(&refiner->worker, start);
    refiner->stretch = STRETCH_SETTLING;
}

void refiner_work(Refiner *refiner, int64_t work, int64_t step_limit) {
    Worker *worker = &refiner->worker;
    const Turn turn = worker_turn(worker, work, step_limit);
    while (refiner->failure.kind == ERROR_NONE) {
        const int64_t left = worker_work_left(worker, turn);
        const bool has_ended = refiner->stretch == STRETCH_LNS
                                   ? advance_lns(refiner, left)
                                   : advance_whole(refiner, left, step_limit);
        worker_keep_best(worker);
        if (has_ended)
            next_stretch(refiner);
        else if (worker_turn_is_over(worker, turn))
            return;
    }
}
