// The veto and the drain each solve the kind of model that they are there for.
#include "generate/generate.h"
#include "solver/graded/pack.h"
#include "support/graded_rigs.h"
#include "support/model_text.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>

#define REPLICAS 48
#define STEPS 2000

static int count_solved(const Model *model, const GradedParams *params) {
    Error error;
    GradedCircuit *circuit = graded_circuit_of(model);
    GradedDesign *design = graded_design_new(circuit, &error);
    GradedState *state = graded_state_new(circuit, &error);
    const Isa *isa = isa_widest(MAX_LANES);
    GradedPack pack;
    REQUIRE_OK(design && state && graded_pack_init(&pack, circuit, isa, &error), error);
    graded_pack_wire(&pack, circuit);
    int solved = 0;
    for (int first = 0; first < REPLICAS; first += isa->lanes) {
        for (int lane = 0; lane < isa->lanes; lane++) {
            graded_design_size(design, circuit, params, (uint64_t)first + (uint64_t)lane);
            graded_state_start(state, design, 1, (uint64_t)first + (uint64_t)lane);
            graded_pack_set_design(&pack, lane, design);
            graded_pack_set_state(&pack, lane, state);
        }
        graded_pack_forget(&pack);
        graded_pack_advance(&pack, STEPS, INT64_MAX);
        for (int lane = 0; lane < isa->lanes; lane++)
            solved += pack.kept.violation[lane] == 0;
    }
    graded_pack_free(&pack);
    graded_state_free(state);
    graded_design_free(design);
    graded_circuit_free(circuit);
    return solved;
}

// Lessons of two hours, none of which may overlap. Each has an hour and a day.
#define LESSONS 12

static void write_timetable(FILE *stream) {
    fputs("min\n 0 h0\nst\n", stream);
    for (int a = 0; a < LESSONS; a++)
        for (int b = 0; b < a; b++)
            fprintf(stream,
                    " h%1$d + 24 d%1$d - h%2$d - 24 d%2$d + 1000 s%1$d_%2$d >= 2\n"
                    " h%2$d + 24 d%2$d - h%1$d - 24 d%1$d - 1000 s%1$d_%2$d >= -998\n",
                    a, b);
    fputs("bounds\n", stream);
    for (int a = 0; a < LESSONS; a++)
        fprintf(stream, " h%1$d <= 6\n d%1$d <= 4\n", a);
    fputs("general\n", stream);
    for (int a = 0; a < LESSONS; a++)
        fprintf(stream, " h%1$d d%1$d\n", a);
    fputs("binary\n", stream);
    for (int a = 0; a < LESSONS; a++)
        for (int b = 0; b < a; b++)
            fprintf(stream, " s%d_%d\n", a, b);
    fputs("end\n", stream);
}

static Model *timetable(void) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream);
    write_timetable(stream);
    fclose(stream);
    Model *model = model_from_text("model.lp", text);
    free(text);
    return model;
}

TEST(the_veto_reaches_a_light_node_beside_a_big_m) {
    Model *model = timetable();
    GradedParams params = graded_params_default();
    params.alpha = 0.1;
    params.gain = 0.4;
    params.veto = 1;
    const int with = count_solved(model, &params);
    params.veto = 0;
    assert_in_range(with - count_solved(model, &params), REPLICAS / 8, REPLICAS);
    model_free(model);
}

TEST(the_drain_calms_a_circuit_that_overshoots) {
    Error error;
    Model *model = model_generate("assignment", 24, 1, NO_DATA_SEED, &error);
    REQUIRE_OK(model, error);
    GradedParams params = graded_params_default();
    params.alpha = 0.1;
    params.gain = 4;
    params.beta = 0.6;
    const int with = count_solved(model, &params);
    params.calm = 0;
    assert_in_range(with - count_solved(model, &params), REPLICAS / 4, REPLICAS);
    model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_veto_reaches_a_light_node_beside_a_big_m),
        cmocka_unit_test(the_drain_calms_a_circuit_that_overshoots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
