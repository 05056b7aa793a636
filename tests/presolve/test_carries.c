#include "presolve/carries.h"
#include "presolve/presolve.h"
#include "support/program_text.h"
#include "support/rig.h"
#include "support/testing.h"

#define COLUMNS 9

// A clique, and an equality whose weights lie near multiples of the radix's powers.
static Rig *wide_rig(uint64_t seed) {
    Random random = {seed};
    const int64_t radix = 8 + random_below(&random, 100);
    DenseRow rows[] = {{PROGRAM_NO_LOWER, {1, 1, 1}, 1}, {0}};
    for (int column = 0; column < COLUMNS; column++) {
        int64_t *weight = &rows[1].weight[column];
        while (llabs(*weight) < (column % 2 ? 10000 : 1))
            *weight = *weight * radix + random_below(&random, 7) - 3;
        rows[1].lower += column > 1 && random_below(&random, 2) ? *weight : 0;
    }
    rows[1].upper = rows[1].lower;
    return rig_from_rows(COLUMNS, NULL, 2, rows);
}

static bool can_be_completed(const Circuit *circuit, uint8_t *bits, int node) {
    if (node == circuit->nodes)
        return circuit_broken_gates(circuit, bits) == 0;
    for (bits[node] = 0; bits[node] < 2; bits[node]++)
        if (can_be_completed(circuit, bits, node + 1))
            return true;
    return false;
}

TEST(digits_have_just_the_solutions_of_their_equality) {
    int split = 0, carried = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Rig *rig = wide_rig(seed);
        Carries carries = {.program = rig->program};
        REQUIRE(carries_add(&carries, &rig->pool));
        Rig *digits = rig_from_program(&carries.program);
        const int added = digits->circuit->nodes - COLUMNS;
        uint8_t bits[400] = {0};
        split += carries.count > 0;
        carried += added > 0 && added <= 6;
        for (int word = 0; word < 1 << COLUMNS; word++) {
            for (int column = 0; column < COLUMNS; column++)
                bits[column] = word >> column & 1;
            const bool holds = circuit_broken_gates(rig->circuit, bits) == 0;
            carries_fill(&carries, bits);
            assert_int_equal(circuit_broken_gates(digits->circuit, bits) == 0, holds);
            if (added <= 6)
                assert_int_equal(can_be_completed(digits->circuit, bits, COLUMNS), holds);
        }
        rig_free(digits);
        rig_free(rig);
    }
    assert_in_range(split, 200, 300);
    assert_in_range(carried, 20, 300);
}

static const char WIDE[] =
    "min\n a + b + c + d + e + f\nst\n"
    " sum: 20031 a + 10229 b + 30045 c + 10142 d + 20116 e + 10003 f = 40402\n"
    "binary\n a b c d e f\nend\n";

TEST(carries_stand_for_no_variable_and_follow_from_a_start) {
    PresolvedText *text = presolve_text(WIDE, (PresolveOptions){.deadline = NO_DEADLINE});
    const Program *program = presolved_program(text->presolved);
    REQUIRE(program && program->rows > 1 && program->columns <= RIG_COLUMNS);
    assert_int_equal(presolved_column_origin(text->presolved, program->columns - 1), -1);
    assert_int_equal(presolved_row_origin(text->presolved, program->rows - 1), 0);
    const double start[] = {1, 1, 0, 1, 0, 0};
    double values[6];
    uint8_t bits[RIG_COLUMNS];
    Rig *rig = rig_from_program(program);
    presolved_encode(text->presolved, start, bits);
    assert_int_equal(circuit_broken_gates(rig->circuit, bits), 0);
    postsolve(text->presolved, bits, values);
    assert_memory_equal(values, start, sizeof start);
    rig_free(rig);
    presolved_text_free(text);
}

TEST(no_presolve_leaves_an_equality_whole) {
    PresolvedText *text =
        presolve_text(WIDE, (PresolveOptions){.encode_only = true, .deadline = NO_DEADLINE});
    assert_int_equal(presolved_program(text->presolved)->rows, 1);
    presolved_text_free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(digits_have_just_the_solutions_of_their_equality),
        cmocka_unit_test(carries_stand_for_no_variable_and_follow_from_a_start),
        cmocka_unit_test(no_presolve_leaves_an_equality_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
