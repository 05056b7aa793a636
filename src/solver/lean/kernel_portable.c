// The lean kernel with 8 lanes of 16 bits, in the 128-bit registers that every processor has.
#include <stdint.h>

typedef int16_t Word;

#define LANES 8
#define TARGET

#include "solver/lean/lanes.h"

static bool is_supported(void) {
    return true;
}

const LeanKernel LEAN_PORTABLE = {"portable", LANES, 16, is_supported, run_lanes};
