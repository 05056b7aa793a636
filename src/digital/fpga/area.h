// Predicts what Yosys will make of a machine, with the bridge and PLL that a board adds.
#pragma once

#include "digital/fixed/datapath.h"

typedef enum Family {
    FAMILY_ICE40,
    FAMILY_ECP5,
    FAMILY_XC7,
} Family;

typedef struct Resources {
    int luts;       // a bit of an ECP5 carry chain or LUT RAM counts as the LUTs that it takes
    int brams;      // of 4 kbit on iCE40, and of 18 kbit elsewhere
    int dsps;       // multipliers
    int large_rams; // the single-port 256 kbit RAMs of an iCE40 UltraPlus
} Resources;

// An iCE40 with eight multipliers is an UltraPlus, and keeps its schedule in large RAM.
// `hardware` is the datapath's own, or for a stream any other with its capacity filled in.
Resources area_estimate(const Datapath *datapath, const Hardware *hardware, Family family);
