// A parameter set for each lane of a pack, bred from round to round.
#pragma once

#include "base/random.h"
#include "circuit/graded/params.h"
#include "solver/kernel/pack.h"

typedef struct Brood {
    int size, presets_tried;
    const GradedParams *presets; // GRADED_PRESET_COUNT of them, or NULL
    bool is_auditioning;         // them, and so not bred yet
    GradedParams first;
    GradedParams set[MAX_LANES];
    double work, places[MAX_LANES]; // of this generation; each place counts by its round's work
} Brood;

// Of variations of the first set.
Brood brood_new(int size, const GradedParams *first, Random *random);

// Of the first set and presets. All presets have a turn, and breeding then begins from the best.
Brood brood_of_presets(int size, const GradedParams *first, const GradedParams *presets,
                       Random *random);

// Before the first solution, breeding alone can drift to sets that sit still on a small violation.
// This replaces the worse half: by further presets, and by variations of the best.
void brood_refresh(Brood *brood, const int *ranked, Random *random);

// The last `count` sets become this one, or variations of it.
void brood_adopt(Brood *brood, const GradedParams *params, int count, Random *random);

// How many of the best stay as they are.
int brood_parents(const Brood *brood);

// `ranked` lists the lanes after a round of so much work, the best first. A tiny round says little,
// and breeding on it would be a random walk. So places are added up until they stand for enough.
void brood_judge(Brood *brood, const int *ranked, double work, Random *random);
