#include "circuit/trial.h"

#include <math.h>

bool trial_read(Trial *trial, const Circuit *circuit, const uint8_t *bits, int64_t target,
                double time) {
    const int64_t cost = circuit_cost(circuit, bits);
    if (cost < trial->best && circuit_broken_gates(circuit, bits) == 0) {
        trial->best = cost;
        trial->time = cost <= target ? time : INFINITY;
    }
    return trial->best <= target;
}
