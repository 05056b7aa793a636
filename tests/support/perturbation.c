#include "support/perturbation.h"

#include "base/numeric.h"

#include <stdio.h>

// Both exceed the digital machine's rounding of a constant to four bits.
#define FACTOR 1.25        // for a parameter that is varied by its logarithm
#define SHARE_OF_RANGE 0.2 // for any other

Rig *rig_every_term(void) {
    const DenseRow rows[] = {
        {7, {1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, PROGRAM_NO_UPPER}, // at first lacks more than `clip`
        {PROGRAM_NO_LOWER, {8, 3, 5, 1}, 11},                  // uneven, for `nu` and `theta`
        {1, {0, 0, 0, 0, 1, 1}, 1},                            // for `equal` and `grip`
    };
    const int64_t cost[] = {-9, -4, -7, -2, 1, 2, 6, 3, 5, 4};
    return rig_from_rows(COUNT_OF(cost), cost, COUNT_OF(rows), rows);
}

Design *design_perturbed(const Rig *rig, int param) {
    const ParamInfo *info = &PARAM_INFO[param];
    Params params = rig->design->params;
    const double value = param_get(&params, param);
    const double step = SHARE_OF_RANGE * (info->most - info->least);
    const double raised = info->least > 0 ? value * FACTOR : value + step;
    const double lowered = info->least > 0 ? value / FACTOR : value - step;
    param_set(&params, param, raised <= info->most ? raised : lowered);
    Error error;
    Design *design = design_new(rig->circuit, &params, &error);
    REQUIRE_OK(design, error);
    return design;
}

// cmocka borrows the names until the program ends.
struct CMUnitTest *add_param_tests(struct CMUnitTest *tests, const char *suffix,
                                   CMUnitTestFunction test) {
    static char names[4 * PARAM_COUNT][96];
    static int named;
    for (int param = 0; param < PARAM_COUNT; param++) {
        REQUIRE(named < COUNT_OF(names));
        char *name = names[named++];
        snprintf(name, sizeof names[0], "a_wrong_%s_%s", PARAM_INFO[param].name, suffix);
        *tests++ = (struct CMUnitTest){
            .name = name, .test_func = test, .initial_state = (void *)&PARAM_INFO[param]};
    }
    return tests;
}

int param_under_test(void **cmocka_state) {
    return (int)((const ParamInfo *)*cmocka_state - PARAM_INFO);
}
