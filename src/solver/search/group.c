#include "solver/search/group.h"

#include "solver/constants.h"
#include "solver/search/feasibility.h"

#include <math.h>

static void enlist(Group *group, Worker *worker) {
    group->worker[group->workers++] = worker;
    if (group->common->params)
        worker_prefer_params(worker, group->common->params);
}

static bool add_multistart(Group *group, uint64_t seed, Error *error) {
    const Common *common = group->common;
    if (!multistart_init(&group->multistart, &common->plan.wide, &common->best, seed, error))
        return false;
    enlist(group, &group->multistart.worker);
    return find_init(&group->multistart_report.find, common->circuit, error);
}

static bool add_refiner(Group *group, Refiner *refiner, int elite_room, uint64_t seed,
                        Error *error) {
    const Common *common = group->common;
    const Shared shared = {&common->best, &group->multistart_report, &group->island_report};
    if (!refiner_init(refiner, &common->plan.deep, shared, elite_room, seed, error))
        return false;
    enlist(group, &refiner->worker);
    return true;
}

static bool add_island(Group *group, uint64_t seed, Error *error) {
    const Common *common = group->common;
    const int elite_room = (int)fmin(common->plan.elite_room, SMALL_ELITE);
    if (!add_refiner(group, &group->island_refiner, elite_room, seed, error))
        return false;
    group->island_refiner.island = &group->island;
    feasibility_ignore_cost(&group->island_refiner.worker);
    group->island.is_main_stale = &common->is_stale;
    return find_init(&group->island.report.find, common->circuit, error) &&
           find_init(&group->island_report.find, common->circuit, error);
}

bool group_init(Group *group, const Common *common, int threads, Random *seeds, Error *error) {
    const uint64_t seed = random_bits(seeds);
    group->common = common;
    if (common->is_circuit_only)
        return add_multistart(group, seed, error);
    return add_multistart(group, seed, error) &&
           restrictions_init(&group->restrictions, common->circuit, &common->best, ~seed, error) &&
           add_island(group, random_bits(seeds), error) &&
           (threads < GROUP_THREADS || add_refiner(group, &group->refiner, common->plan.elite_room,
                                                   random_bits(seeds), error));
}

void group_free(Group *group) {
    restrictions_free(&group->restrictions);
    multistart_free(&group->multistart);
    refiner_free(&group->island_refiner);
    refiner_free(&group->refiner);
    find_free(&group->island.report.find);
    find_free(&group->multistart_report.find);
    find_free(&group->island_report.find);
}

static bool begin_first_role(Group *group, int thread) {
    if (group->is_open[thread] || deadline_passed(group->common->deadline))
        return false;
    if (thread == EXPLORING_THREAD)
        multistart_begin(&group->multistart);
    else
        refiner_begin(&group->refiner, group->common->start);
    return group->is_open[thread] = true;
}

void group_open(Group *group, int thread) {
    if (!begin_first_role(group, thread))
        return;
    if (thread == EXPLORING_THREAD)
        multistart_work(&group->multistart, 1, group->common->step_limit);
    else
        refiner_work(&group->refiner, 1, group->common->step_limit);
}

void group_begin(Group *group, int thread) {
    const Common *common = group->common;
    begin_first_role(group, thread);
    if (thread == EXPLORING_THREAD && !common->is_circuit_only &&
        !deadline_passed(common->deadline))
        refiner_begin(&group->island_refiner, common->start);
}

static void explore(Group *group, int64_t work) {
    const Common *common = group->common;
    const int64_t left =
        common->may_restrict ? restrictions_work(&group->restrictions, work) : work;
    const int64_t on_multistart = (int64_t)(MULTISTART_SHARE * (double)left);
    multistart_work(&group->multistart, on_multistart, common->step_limit);
    refiner_work(&group->island_refiner, left - on_multistart, common->step_limit);
}

void group_work(Group *group, int thread, int64_t work) {
    if (thread == REFINING_THREAD)
        refiner_work(&group->refiner, work, group->common->step_limit);
    else if (group->common->is_circuit_only)
        multistart_work(&group->multistart, work, group->common->step_limit);
    else
        explore(group, work);
}

const Params *group_share_reports(Group *group) {
    const Circuit *circuit = group->common->circuit;
    if (group->island.report.round > group->island_report.round)
        report_copy(&group->island_report, &group->island.report, circuit);
    if (group->multistart.report.round == group->multistart_report.round)
        return NULL;
    report_copy(&group->multistart_report, &group->multistart.report, circuit);
    return &group->multistart_report.params;
}

const Error *group_failure(const Group *group) {
    if (group->island_refiner.failure.kind != ERROR_NONE)
        return &group->island_refiner.failure;
    if (group->refiner.failure.kind != ERROR_NONE)
        return &group->refiner.failure;
    return group->restrictions.failure.kind != ERROR_NONE ? &group->restrictions.failure : NULL;
}
