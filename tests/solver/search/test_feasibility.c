#include "solver/constants.h"
#include "solver/search/feasibility.h"
#include "solver/tuning/breed.h"
#include "support/rig.h"
#include "support/testing.h"

#include <math.h>

enum {
    STRAGGLER = 5
};

typedef struct Seeker {
    Rig *rig;
    Worker worker;
    Pool pool;
} Seeker;

// Replica r has r / 100 on its first node, and has come as near as all others. One is far behind.
static void stage_round(Seeker *seeker) {
    Population *population = &seeker->worker.population;
    for (int replica = 0; replica < population->size; replica++) {
        population_get_state(population, replica, population->state);
        population->state->x[0] = replica / 100.0;
        population_load(population, replica, &population->params[replica], population->state);
        Pack *pack = &population->pack[replica / population->pack[0].lanes];
        pack->record.least_broken[replica % pack->lanes] = replica == STRAGGLER ? 90 : 4;
        pack->record.broken_sum[replica % pack->lanes] = replica == STRAGGLER ? 91 : 10;
    }
    for (int index = 0; index < population->packs; index++)
        population->pack[index].steps++;
}

static void open_seeker(Seeker *seeker, int size) {
    Error error;
    Setup setup = {.size = size, .step_work = 1, .pace = 1};
    *seeker = (Seeker){.rig = rig_random(1, 30, 20, 1)};
    assert_true(
        layout_init(&setup.layout, seeker->rig->circuit, &DENSE_KERNEL, &seeker->pool, &error));
    assert_true(worker_init(&seeker->worker, &setup, 1, &error));
    feasibility_ignore_cost(&seeker->worker);
    feasibility_begin(&seeker->worker, NULL);
}

static void close_seeker(Seeker *seeker) {
    worker_free(&seeker->worker);
    pool_free(&seeker->pool);
    rig_free(seeker->rig);
}

static int origin_of(Seeker *seeker, int replica) {
    Population *population = &seeker->worker.population;
    population_get_state(population, replica, population->state);
    return (int)lround(100 * population->state->x[0]);
}

TEST(among_few_replicas_all_but_the_parents_take_a_parents_state) {
    Seeker seeker;
    open_seeker(&seeker, DEEP_LANES);
    stage_round(&seeker);
    feasibility_next_round(&seeker.worker, NULL);
    for (int replica = 0; replica < DEEP_LANES; replica++)
        assert_true(origin_of(&seeker, replica) < breed_parents(DEEP_LANES));
    close_seeker(&seeker);
}

TEST(among_many_only_a_straggler_does) {
    Seeker seeker;
    open_seeker(&seeker, MAX_POPULATION);
    stage_round(&seeker);
    feasibility_next_round(&seeker.worker, NULL);
    for (int replica = 0; replica < MAX_POPULATION; replica++)
        if (replica == STRAGGLER)
            assert_true(origin_of(&seeker, replica) < breed_parents(MAX_POPULATION));
        else
            assert_int_equal(origin_of(&seeker, replica), replica);
    close_seeker(&seeker);
}

static bool is_near(const Params *params, const Params *centre) {
    bool near = true;
    for (int index = 0; index < GRADED_PARAMS; index++)
        near &= fabs(param_position(&PARAM_INFO[index], param_get(params, index)) -
                     param_position(&PARAM_INFO[index], param_get(centre, index))) <
                3 * BROAD_REACH + 0.01; // the tail of random_bell, and rounding
    return near;
}

TEST(many_replicas_are_bred_about_their_parents_mean_after_the_first_round) {
    Seeker seeker;
    open_seeker(&seeker, MAX_POPULATION);
    const Params *sets = seeker.worker.population.params;
    const int parents = breed_parents(MAX_POPULATION);
    const Params mean = params_mean(sets, parents), first = sets[0];
    for (int round = 0; round < 2; round++) {
        stage_round(&seeker);
        const Params winner = feasibility_next_round(&seeker.worker, NULL);
        assert_true(params_are_same(&winner, &first));
        int near = 0;
        for (int replica = parents; replica < MAX_POPULATION; replica++)
            near += is_near(&sets[replica], &mean);
        const int bred = MAX_POPULATION - parents - 1; // one runs a preset
        assert_true(round == 0 ? near < bred / 2 : near == bred);
    }
    close_seeker(&seeker);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(among_few_replicas_all_but_the_parents_take_a_parents_state),
        cmocka_unit_test(among_many_only_a_straggler_does),
        cmocka_unit_test(many_replicas_are_bred_about_their_parents_mean_after_the_first_round),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
