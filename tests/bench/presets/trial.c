#include "bench/presets/trial.h"

#include <math.h>
#include <string.h>

#define LOOKS 10     // at the replicas during a trial
#define UNSOLVED 1.0 // added to the score for falling short at all

void score_seeking(Advance *advance, void *trial, int64_t steps, double *score) {
    double shortfall[SETS], most = 1;
    memset(score, 0, SETS * sizeof *score);
    for (int look = 1; look <= LOOKS && most > 0; look++) {
        advance(trial, steps * look / LOOKS, shortfall);
        most = 0;
        for (int set = 0; set < SETS; set++) {
            if (shortfall[set] > 0)
                score[set] += (UNSOLVED + log1p(shortfall[set])) * 2 * look / (LOOKS * (LOOKS + 1));
            most = fmax(most, shortfall[set]);
        }
    }
}
