// Tests that give one back end a wrong value of one parameter, for each row of PARAM_INFO.
#pragma once

#include "support/rig.h"
#include "support/testing.h"

// A circuit whose run depends on every parameter, near the default values.
Rig *rig_every_term(void);

// The rig's design with one parameter a little off. The caller frees it.
Design *design_perturbed(const Rig *rig, int param);

// Fills in PARAM_COUNT tests, named after the parameters, and returns the place after them.
// In `test`, param_under_test gives the parameter's index.
struct CMUnitTest *add_param_tests(struct CMUnitTest *tests, const char *suffix,
                                   CMUnitTestFunction test);
int param_under_test(void **cmocka_state);
