#include "circuit/fold.h"
#include "circuit/symmetry.h"
#include "support/rig.h"
#include "support/testing.h"

enum {
    RING = 12
};

// Of each three neighbours on a ring, 2 a + b + c >= 2: it can be turned, but not mirrored.
static Rig *ring_rig(const int64_t *cost) {
    DenseRow rows[RING] = {0};
    for (int row = 0; row < RING; row++) {
        rows[row] = (DenseRow){.lower = 2, .upper = PROGRAM_NO_UPPER};
        for (int k = 0; k < 3; k++)
            rows[row].weight[(row + k) % RING] = k ? 1 : 2;
    }
    return rig_from_rows(RING, cost, RING, rows);
}

static Symmetries symmetries_of(const Rig *rig) {
    Symmetries symmetries;
    Error error;
    REQUIRE_OK(symmetries_find(&symmetries, rig->circuit, &error), error);
    return symmetries;
}

TEST(symmetries_keep_weights_and_costs) {
    Rig *rig = ring_rig((const int64_t[]){1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3});
    Symmetries symmetries = symmetries_of(rig);
    assert_true(symmetries.count > 0);
    for (int index = 0; index < symmetries.count; index++) {
        const int *image = symmetries.generator[index];
        assert_true(image[0] > 0 && image[0] % 3 == 0);
        for (int node = 0; node < RING; node++)
            assert_int_equal(image[node], (node + image[0]) % RING);
    }
    symmetries_free(&symmetries);
    rig_free(rig);
}

TEST(one_odd_cost_leaves_no_symmetry) {
    Rig *rig = ring_rig((const int64_t[]){1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1});
    Symmetries symmetries = symmetries_of(rig);
    assert_int_equal(symmetries.count, 0);
    symmetries_free(&symmetries);
    rig_free(rig);
}

TEST(numbers_give_each_turn_of_a_ring_and_its_gates_fall_together) {
    Rig *rig = ring_rig(NULL);
    Symmetries symmetries = symmetries_of(rig);
    bool is_seen[RING + 1] = {false};
    for (uint64_t number = 1; number <= 100; number++) {
        int orbit[RING], scratch[RING];
        const int orbits = symmetries_orbits(&symmetries, number, orbit, scratch);
        for (int node = 0; node < RING; node++)
            assert_int_equal(orbit[node], orbit[node % orbits]);
        is_seen[orbits] = true;
        Circuit *folded = NULL;
        Error error;
        REQUIRE_OK(circuit_fold(rig->circuit, orbit, orbits, &folded, &error) && folded, error);
        assert_int_equal(folded->gates, orbits);
        circuit_free(folded);
    }
    for (int orbits = 1; orbits < RING; orbits++)
        assert_int_equal(is_seen[orbits], RING % orbits == 0);
    symmetries_free(&symmetries);
    rig_free(rig);
}

TEST(any_fold_has_just_the_solutions_that_give_each_group_one_value) {
    enum {
        NODES = 10,
        ORBITS = 7
    };
    int solutions = 0, refusals = 0;
    for (uint64_t seed = 1; seed <= 300; seed++) {
        Rig *rig = rig_random(seed, NODES, 4, 5);
        int orbit[NODES];
        Random random = {seed};
        for (int node = 0; node < NODES; node++)
            orbit[node] = node < ORBITS ? node : random_below(&random, ORBITS);
        Circuit *folded = NULL;
        Error error;
        REQUIRE_OK(circuit_fold(rig->circuit, orbit, ORBITS, &folded, &error), error);
        refusals += !folded;
        for (int pattern = 0; pattern < 1 << ORBITS; pattern++) {
            uint8_t bits[NODES];
            for (int node = 0; node < NODES; node++)
                bits[node] = pattern >> orbit[node] & 1;
            const bool holds = circuit_broken_gates(rig->circuit, bits) == 0;
            assert_int_equal(holds, folded && circuit_broken_gates(folded, bits) == 0);
            if (holds)
                assert_int_equal(circuit_cost(folded, bits), circuit_cost(rig->circuit, bits));
            solutions += holds;
        }
        circuit_free(folded);
        rig_free(rig);
    }
    assert_true(solutions > 0 && refusals > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(symmetries_keep_weights_and_costs),
        cmocka_unit_test(one_odd_cost_leaves_no_symmetry),
        cmocka_unit_test(numbers_give_each_turn_of_a_ring_and_its_gates_fall_together),
        cmocka_unit_test(any_fold_has_just_the_solutions_that_give_each_group_one_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
