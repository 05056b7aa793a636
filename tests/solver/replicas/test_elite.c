// The elite, and the nodes that it and the samples leave free in an LNS round.
#include "solver/search/neighbourhood.h"
#include "support/rig.h"
#include "support/testing.h"

#define NODES 203 // no multiple of a word
#define ROOM 3

typedef struct Club {
    Rig *rig;
    Elite elite;
    Find find;
} Club;

static void club_open(Club *club) {
    Error error;
    club->rig = rig_random(1, NODES, 20, 3);
    REQUIRE_OK(elite_init(&club->elite, club->rig->circuit, ROOM, &error) &&
                   find_init(&club->find, club->rig->circuit, &error),
               error);
}

static void club_close(Club *club) {
    find_free(&club->find);
    elite_free(&club->elite);
    rig_free(club->rig);
}

// A find whose high nodes are those from `first` up to `end`.
static void offer(Club *club, int64_t cost, int first, int end) {
    for (int node = 0; node < NODES; node++)
        club->find.bits[node] = node >= first && node < end;
    club->find.cost = cost;
    elite_offer(&club->elite, &club->find, club->rig->circuit);
}

TEST(a_find_is_a_member_once_and_one_node_anywhere_makes_it_another) {
    for (int node = 0; node < NODES; node++) {
        Club club;
        club_open(&club);
        offer(&club, 5, 0, 0);
        offer(&club, 5, 0, 0);
        assert_int_equal(club.elite.size, 1);
        offer(&club, 5, node, node + 1);
        assert_int_equal(club.elite.size, 2);
        assert_int_equal(club.elite.member[0].bits[node], 1);
        club_close(&club);
    }
}

TEST(a_full_elite_lets_a_near_copy_go_before_a_costlier_stranger) {
    Club club;
    club_open(&club);
    offer(&club, 4, 100, 200);
    offer(&club, 2, 0, 30);
    offer(&club, 1, 0, 0);
    assert_int_equal(elite_threshold(&club.elite), 5);
    offer(&club, 3, 0, 1);
    assert_int_equal(club.elite.size, ROOM);
    assert_int_equal(club.elite.member[0].cost, 1);
    assert_int_equal(club.elite.member[1].cost, 2);
    assert_int_equal(club.elite.member[2].cost, 4);
    club_close(&club);
}

// The parent has no high node, a mate has the first ten, and so has the one sample.
TEST(every_rule_favours_the_nodes_in_dispute) {
    enum {
        DISPUTED = 10,
        DRAWS = 200
    };
    Club club;
    Pool pool = {0};
    Samples samples;
    Random random = {1};
    club_open(&club);
    offer(&club, 1, 0, 0);
    offer(&club, 2, 0, DISPUTED);
    samples_init(&samples, NODES, &pool);
    Order scratch = order_new(NODES, &pool);
    assert_false(pool.failed);
    samples.count = samples.kept = 1;
    memset(samples.kept_x, 255, DISPUTED);
    for (int node = 0; node < NODES; node++) {
        samples.mean_x[node] = node < DISPUTED ? 0.3F : 0;
        samples.mean_force[node] = node < DISPUTED ? 0 : -1;
    }
    const Choice choice = {&club.elite, &samples, &scratch, &random, club.elite.member[0].bits};
    for (Rule rule = 0; rule < RULES; rule++) {
        int disputed = 0, others = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            bool is_free[NODES];
            choose_nodes(&choice, rule, DISPUTED, is_free);
            for (int node = 0; node < NODES; node++)
                *(node < DISPUTED ? &disputed : &others) += is_free[node];
        }
        // By chance alone, one free node in twenty would be a disputed one.
        assert_true(disputed > (disputed + others) / 4);
        assert_true(others > 0 && others < DRAWS * DISPUTED);
    }
    pool_free(&pool);
    club_close(&club);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_find_is_a_member_once_and_one_node_anywhere_makes_it_another),
        cmocka_unit_test(a_full_elite_lets_a_near_copy_go_before_a_costlier_stranger),
        cmocka_unit_test(every_rule_favours_the_nodes_in_dispute),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
