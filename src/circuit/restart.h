// When a run that no longer improves starts afresh.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Waits follow Luby's sequence 1 1 2 1 1 2 4 ..., made by Knuth's reluctant doubling.
typedef struct Restart {
    int64_t idle;         // steps since the bound was last lowered
    int64_t round, reach; // the wait is `reach` times the patience
} Restart;

#define RESTART_FIRST ((Restart){.round = 1, .reach = 1})

// Counts a step. True when the next one begins from a new start.
static inline bool restart_step(Restart *restart, bool lowered, int patience_bits) {
    restart->idle = lowered ? 0 : restart->idle + 1;
    if (restart->idle >> patience_bits != restart->reach)
        return false;
    const bool ends_round = (restart->round & restart->reach) != 0;
    *restart = (Restart){.round = restart->round + ends_round,
                         .reach = ends_round ? 1 : 2 * restart->reach};
    return true;
}
