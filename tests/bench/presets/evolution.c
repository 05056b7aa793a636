#include "bench/presets/evolution.h"

#include "base/numeric.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define FIRST_SPREAD 0.16 // of a parameter's range
#define LAST_SPREAD 0.04
#define PER_LINE 5

Position default_position(const Space *space) {
    Position position = {{0}};
    for (int index = 0; index < space->params; index++)
        position.of[index] = param_position(&space->info[index], space->info[index].initial);
    return position;
}

static double value_at(const Space *space, const Position *position, int index) {
    const ParamInfo *info = &space->info[index];
    char word[32];
    snprintf(word, sizeof word, " %s ", info->name);
    return strstr(space->idle, word) ? info->initial : param_at(info, position->of[index]);
}

void set_at(const Space *space, const Position *position, void *set) {
    for (int index = 0; index < space->params; index++)
        *param_field(set, &space->info[index]) = value_at(space, position, index);
}

void print_set(const Space *space, const Position *position) {
    printf("    {");
    for (int index = 0; index < space->params; index++)
        printf(".%s = %g%s", space->info[index].name, value_at(space, position, index),
               index == space->params - 1         ? "},\n"
               : index % PER_LINE == PER_LINE - 1 ? ",\n     "
                                                  : ", ");
}

static bool run_generation(const Space *space, const Evolution *evolution, int generation,
                           Position *mean, Random *random, Error *error) {
    const double spread =
        FIRST_SPREAD + (LAST_SPREAD - FIRST_SPREAD) * generation / evolution->generations;
    Position sets[SETS];
    for (int set = 0; set < SETS; set += 2)
        for (int index = 0; index < space->params; index++) {
            const double move = spread * random_bell(random);
            sets[set].of[index] = mean->of[index] + move;
            sets[set + 1].of[index] = mean->of[index] - move;
        }
    int order[SETS];
    if (!evolution->rank(evolution->context, generation, sets, random, order, error))
        return false;
    for (int index = 0; index < space->params; index++) {
        double sum = 0, weights = 0;
        for (int rank = 0; rank < evolution->parents; rank++) {
            const double weight = log((evolution->parents + 0.5) / (rank + 1));
            sum += weight * sets[order[rank]].of[index];
            weights += weight;
        }
        mean->of[index] = clamp(sum / weights, 0, 1);
    }
    return true;
}

bool evolve_position(const Space *space, const Evolution *evolution, Position *position,
                     Error *error) {
    Random random = {1};
    Position mean = *position;
    *position = (Position){{0}};
    for (int generation = 0; generation < evolution->generations; generation++) {
        if (!run_generation(space, evolution, generation, &mean, &random, error))
            return false;
        if (generation >= evolution->generations - evolution->settling)
            for (int index = 0; index < space->params; index++)
                position->of[index] += mean.of[index] / evolution->settling;
    }
    return true;
}
