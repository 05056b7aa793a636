// The lean kernel with 4 lanes of 32 bits, for circuits whose sums outgrow 16 bits.
#include <stdint.h>

typedef int32_t Word;

#define LANES 4
#define TARGET

#include "solver/lean/lanes.h"

static bool is_supported(void) {
    return true;
}

const LeanKernel LEAN_WIDE = {"wide", LANES, 32, is_supported, run_lanes};
