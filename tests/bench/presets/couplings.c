#include "bench/presets/couplings.h"

#include "bench/presets/evolution.h"
#include "generate/generate.h"
#include "job/job.h"
#include "solver/kernel/dense.h"
#include "solver/replicas/population.h"
#include "solver/tuning/preset_table.h"

#include <stdio.h>

#define PARENTS 8
#define GENERATIONS 90
#define SETTLING 20
#define FIRST_MODEL_SEED 1000 // far from those that are measured with

typedef struct Recipe {
    const char *kind;
    int size, steps;
} Recipe;

static const Recipe UNGATED[COUPLING_PRESET_COUNT] = {
    {"max-cut", 300, 2000}, {"planar-cut", 400, 2000}, {"spin-glass", 30, 2000},
    {"qubo", 200, 150},     {"max-cut", 600, 6000},    {"planar-cut", 600, 8000}};
static const Recipe GATED[COUPLING_PRESET_COUNT] = {
    {"bisection", 150, 1500}, {"qkp", 100, 1000}, {"qap", 9, 1500},
    {"bisection", 300, 4000}, {"qkp", 150, 3000}, {"qap", 12, 4000}};

static const Space WITH_GATES = {PARAM_INFO, PARAM_COUNT, " pattern "};
static const Space WITHOUT_GATES = {
    PARAM_INFO, PARAM_COUNT,
    " width beta alpha delta eta up dive clip nu theta balance weigh cling fade equal grip taper "
    "pattern "};

static bool rank_on(const Circuit *circuit, const Position *sets, int steps, Random *random,
                    int *order, Error *error) {
    Pool pool = {0};
    Layout layout;
    Population population = {0};
    const bool ok = layout_init(&layout, circuit, &DENSE_KERNEL, &pool, error) &&
                    population_init(&population, &layout, SETS, error);
    if (ok) {
        for (int set = 0; set < SETS; set++) {
            Params params;
            set_at(circuit->gates ? &WITH_GATES : &WITHOUT_GATES, &sets[set], &params);
            population_restart(&population, set, &params, random_bits(random));
        }
        population_seek(&population, INT64_MIN);
        for (Pack *pack = population.pack; pack < population.pack + population.packs; pack++) {
            pack->best_cost = INT64_MIN; // so that no find stops it
            pack_advance(pack, steps, INT64_MAX);
        }
        Score scores[SETS];
        population_rank(&population, scores, order);
    }
    population_free(&population);
    pool_free(&pool);
    return ok;
}

static bool rank_on_new_model(const void *context, int generation, const Position *sets,
                              Random *random, int *order, Error *error) {
    const Recipe *recipe = context;
    Model *model = model_generate(recipe->kind, (uint64_t)recipe->size,
                                  FIRST_MODEL_SEED + (uint64_t)generation, NO_DATA_SEED, error);
    const PresolveOptions options = {.keeps_products = true, .deadline = NO_DEADLINE};
    Job *job = model ? job_new(model, &options, error) : NULL;
    const bool ok = job && rank_on(job->circuit, sets, recipe->steps, random, order, error);
    job_free(job);
    model_free(model);
    return ok;
}

static bool print_table(const char *name, const Space *space, const Recipe *recipes, Error *error) {
    printf("const Params %s[COUPLING_PRESET_COUNT] = {\n", name);
    for (const Recipe *recipe = recipes; recipe < recipes + COUPLING_PRESET_COUNT; recipe++) {
        const Evolution evolution = {PARENTS, GENERATIONS, SETTLING, rank_on_new_model, recipe};
        Position position = default_position(space);
        if (!evolve_position(space, &evolution, &position, error))
            return false;
        printf("    // %s %d, in %d steps\n", recipe->kind, recipe->size, recipe->steps);
        print_set(space, &position);
    }
    puts("};");
    return true;
}

bool print_coupling_presets(Error *error) {
    return print_table("COUPLING_PRESETS", &WITHOUT_GATES, UNGATED, error) &&
           print_table("GATED_COUPLING_PRESETS", &WITH_GATES, GATED, error);
}
