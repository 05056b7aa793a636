#include "generate/generate.h"

#include "base/numeric.h"
#include "generate/kinds.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct Kind {
    const char *name;
    Generator *build;
    unsigned least, usual, most; // the largest has about 100 million non-zeros, or fewer
} Kind;

static const Kind KINDS[] = {
    {"knapsack", generate_knapsack, 2, 30, 10000000},
    {"set-cover", generate_set_cover, 2 * COVER_ROWS_PER_COLUMN, 200, 10000000},
    {"assignment", generate_assignment, 2, 8, 5000},
    {"open-pit", generate_open_pit, 3, 9, 250},
    {"3sat", generate_planted_sat, 3, 50, 5000000},
    {"steiner", generate_steiner, 3, 27, 9999},
    {"football-pool", generate_football_pool, 1, 4, 13},
};

static const Kind *find_kind(const char *name, Error *error) {
    char names[128] = "";
    for (const Kind *kind = KINDS; kind < KINDS + COUNT_OF(KINDS); kind++) {
        if (strcmp(kind->name, name) == 0)
            return kind;
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", kind->name);
    }
    error_set(error, ERROR_INPUT, "unknown kind of model '%s'; the kinds are %s", name, names);
    return NULL;
}

static bool check_size(const Kind *kind, uint64_t size, Error *error) {
    if (size < kind->least || size > kind->most)
        return FAIL(error, ERROR_INPUT, "%s takes a size from %u to %u, not %" PRIu64, kind->name,
                    kind->least, kind->most, size);
    return kind->build != generate_steiner || size % 6 == 3 ||
           FAIL(error, ERROR_INPUT,
                "steiner takes an odd multiple of 3 as its size, such as 9 or 15, not %" PRIu64,
                size);
}

Model *model_generate(const char *kind_name, uint64_t size, uint64_t seed, Error *error) {
    const Kind *kind = find_kind(kind_name, error);
    if (!kind)
        return NULL;
    size = size ? size : kind->usual;
    if (!check_size(kind, size, error))
        return NULL;
    char name[64];
    snprintf(name, sizeof name, "%s-%" PRIu64, kind->name, size);
    Builder builder = {0};
    builder_set_name(&builder, span_of(name));
    kind->build(&builder, (int)size, &(Random){seed});
    return builder_finish(&builder, error);
}
