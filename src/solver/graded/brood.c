#include "solver/graded/brood.h"

#include "base/rank.h"
#include "solver/graded/constants.h"
#include "solver/tuning/preset_table.h"

#include <math.h>

static double position_of(const GradedParams *params, const ParamInfo *info) {
    return param_position(info, param_value(params, info));
}

static GradedParams mutated(const GradedParams *parent, double reach, Random *random) {
    GradedParams child = *parent;
    for (const ParamInfo *info = GRADED_PARAM_INFO; info < GRADED_PARAM_INFO + GRADED_PARAM_COUNT;
         info++)
        if (random_uniform(random) < MUTATED_SHARE)
            *param_field(&child, info) =
                param_at(info, position_of(parent, info) + reach * random_bell(random));
    return child;
}

Brood brood_new(int size, const GradedParams *first, Random *random) {
    Brood brood = {.size = size, .first = *first, .set = {*first}};
    for (int lane = 1; lane < size; lane++)
        brood.set[lane] = mutated(first, FIRST_REACH, random);
    return brood;
}

// On all but its first turn, a variation of it.
static GradedParams next_preset(Brood *brood, Random *random) {
    const GradedParams *preset = &brood->presets[brood->presets_tried % GRADED_PRESET_COUNT];
    return brood->presets_tried++ < GRADED_PRESET_COUNT ? *preset
                                                        : mutated(preset, CHILD_REACH, random);
}

Brood brood_of_presets(int size, const GradedParams *first, const GradedParams *presets,
                       Random *random) {
    Brood brood = {
        .size = size, .presets = presets, .is_auditioning = true, .first = *first, .set = {*first}};
    for (int lane = 1; lane < size; lane++)
        brood.set[lane] = next_preset(&brood, random);
    return brood;
}

void brood_refresh(Brood *brood, const int *ranked, Random *random) {
    for (int rank = brood->size / 2; rank < brood->size; rank++) {
        GradedParams *set = &brood->set[ranked[rank]];
        *set = rank % 2 ? next_preset(brood, random)
                        : mutated(&brood->set[ranked[random_below(random, brood_parents(brood))]],
                                  CHILD_REACH, random);
        set->margin = fmin(set->margin, brood->first.margin);
    }
}

void brood_adopt(Brood *brood, const GradedParams *params, int count, Random *random) {
    const int first = brood->size - count;
    for (int lane = first; lane < brood->size; lane++)
        brood->set[lane] = lane == first ? *params : mutated(params, CHILD_REACH, random);
}

int brood_parents(const Brood *brood) {
    return brood->size > 8 ? brood->size / 4 : 2;
}

// Of the better half, each counting by its rank. It is drawn a little toward the first set, so that
// a parameter that does not matter yet does not drift to an end of its range.
static GradedParams centre_of(const Brood *brood, const int *ranked) {
    const int half = brood->size / 2;
    GradedParams centre;
    for (const ParamInfo *info = GRADED_PARAM_INFO; info < GRADED_PARAM_INFO + GRADED_PARAM_COUNT;
         info++) {
        double mean = 0;
        for (int rank = 0; rank < half; rank++)
            mean += position_of(&brood->set[ranked[rank]], info) * 2 * (half - rank) /
                    (half * (half + 1));
        *param_field(&centre, info) =
            param_at(info, mean + DEFAULTS_PULL * (position_of(&brood->first, info) - mean));
    }
    return centre;
}

static void breed(Brood *brood, const int *ranked, Random *random) {
    const GradedParams centre = centre_of(brood, ranked);
    for (int rank = brood_parents(brood); rank < brood->size; rank++) {
        const bool is_wild = rank == brood->size - 1;
        brood->set[ranked[rank]] = mutated(&centre, is_wild ? WILD_REACH : CHILD_REACH, random);
    }
}

// Presets are too unlike for their mean to be any good, so the winner alone has offspring.
static void audition(Brood *brood, const int *ranked, Random *random) {
    brood->is_auditioning = brood->presets_tried < GRADED_PRESET_COUNT;
    if (!brood->is_auditioning)
        brood->first = brood->set[ranked[0]];
    for (int rank = brood_parents(brood); rank < brood->size; rank++)
        brood->set[ranked[rank]] = brood->is_auditioning
                                       ? next_preset(brood, random)
                                       : mutated(&brood->first, CHILD_REACH, random);
}

void brood_judge(Brood *brood, const int *ranked, double work, Random *random) {
    brood->work += work;
    for (int place = 0; place < brood->size; place++)
        brood->places[ranked[place]] += work * sqrt(place);
    if (brood->work < GENERATION_WORK)
        return;
    int overall[MAX_LANES] = {0};
    rank_by(overall, brood->size, has_lower_key, brood->places);
    (brood->is_auditioning ? audition : breed)(brood, overall, random);
    brood->work = 0;
    for (int lane = 0; lane < brood->size; lane++)
        brood->places[lane] = 0;
}
