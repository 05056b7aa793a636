// The graded kernel, on every instruction set that this processor runs, is held to the plain step.
#include "solver/graded/brood.h"
#include "solver/graded/pack.h"
#include "support/graded_rigs.h"
#include "support/testing.h"

#define MODELS 40
#define STEPS 60
#define SLIP 2e-4 // of one step in single precision

typedef struct Bench {
    GradedCircuit *circuit;
    GradedPack pack;
    Brood brood;
    GradedDesign *design;
    GradedState *plain, *fast;
} Bench;

static void bench_open(Bench *bench, const Model *model, const Isa *isa, uint64_t seed) {
    Error error;
    const GradedParams defaults = graded_params_default();
    bench->circuit = graded_circuit_of(model);
    bench->brood = brood_new(isa->lanes, &defaults, &(Random){seed});
    REQUIRE_OK(graded_pack_init(&bench->pack, bench->circuit, isa, &error), error);
    REQUIRE_OK(bench->design = graded_design_new(bench->circuit, &error), error);
    REQUIRE_OK(bench->plain = graded_state_new(bench->circuit, &error), error);
    REQUIRE_OK(bench->fast = graded_state_new(bench->circuit, &error), error);
    graded_pack_wire(&bench->pack, bench->circuit);
    graded_pack_forget(&bench->pack);
    for (int lane = 0; lane < isa->lanes; lane++) {
        graded_design_size(bench->design, bench->circuit, &bench->brood.set[lane], 0);
        graded_state_start(bench->plain, bench->design, 1, seed + (uint64_t)lane);
        graded_pack_set_design(&bench->pack, lane, bench->design);
        graded_pack_set_state(&bench->pack, lane, bench->plain);
    }
}

static void bench_close(Bench *bench) {
    graded_state_free(bench->plain);
    graded_state_free(bench->fast);
    graded_design_free(bench->design);
    graded_pack_free(&bench->pack);
    graded_circuit_free(bench->circuit);
}

static bool differ(const double *plain, const double *fast, int count) {
    for (int index = 0; index < count; index++)
        if (!(fabs(plain[index] - fast[index]) <= SLIP * (1 + fabs(plain[index]))))
            return true;
    return false;
}

static bool states_differ(const Bench *bench) {
    const GradedState *plain = bench->plain, *fast = bench->fast;
    const int nodes = bench->circuit->nodes, gates = bench->circuit->gates;
    const int narrow = bench->circuit->end[NODE_NARROW];
    return differ(plain->x, fast->x, nodes) || differ(plain->p, fast->p, nodes) ||
           differ(plain->z, fast->z, nodes) ||
           differ(plain->load + narrow, fast->load + narrow, nodes - narrow) ||
           differ(plain->mu, fast->mu, gates) || differ(plain->w, fast->w, gates) ||
           differ(plain->echo, fast->echo, gates) || differ(&plain->g, &fast->g, 1);
}

// The circuit is chaotic, so each plain step starts from the kernel's own state. The plain step has
// the wrong parameter, if any, half its range away.
static double share_apart(const Isa *isa, const ParamInfo *wrong) {
    int apart = 0;
    for (uint64_t seed = 0; seed < MODELS; seed++) {
        Model *model = wide_mixed_model(seed);
        Bench bench;
        GradedEuler euler;
        Error error;
        bench_open(&bench, model, isa, seed);
        const int lane = (int)seed % bench.brood.size;
        GradedParams params = bench.brood.set[lane];
        if (wrong) {
            const double position = param_position(wrong, param_value(&params, wrong));
            *param_field(&params, wrong) =
                param_at(wrong, position + (position < 0.5 ? 0.5 : -0.5));
        }
        graded_design_size(bench.design, bench.circuit, &params, 0);
        REQUIRE_OK(graded_euler_init(&euler, bench.design, &error), error);
        for (int step = 1; step <= STEPS; step++) {
            graded_pack_get_state(&bench.pack, lane, bench.plain);
            graded_euler_step(&euler, bench.plain);
            graded_pack_advance(&bench.pack, step, INT64_MAX);
            graded_pack_get_state(&bench.pack, lane, bench.fast);
            apart += states_differ(&bench) || (float)euler.broken != bench.pack.broken[lane];
        }
        graded_euler_free(&euler);
        bench_close(&bench);
        model_free(model);
    }
    return (double)apart / (MODELS * STEPS);
}

// Now and then a comparator sits within rounding of its threshold.
#define SELDOM 0.002

TEST(each_instruction_set_takes_the_plain_step) {
    for (const Isa *isa = isa_next(NULL); isa; isa = isa_next(isa))
        if (share_apart(isa, NULL) > SELDOM)
            fail_msg("%s differs in %g of its steps", isa->name, share_apart(isa, NULL));
}

TEST(a_wrong_parameter_would_be_noticed) {
    for (const ParamInfo *info = GRADED_PARAM_INFO; info < GRADED_PARAM_INFO + GRADED_PARAM_COUNT;
         info++) {
        const bool is_of_start = strcmp(info->name, "g0") == 0 || strcmp(info->name, "melt") == 0;
        if (!is_of_start && share_apart(isa_widest(MAX_LANES), info) <= SELDOM)
            fail_msg("%s makes no difference", info->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_instruction_set_takes_the_plain_step),
        cmocka_unit_test(a_wrong_parameter_would_be_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
