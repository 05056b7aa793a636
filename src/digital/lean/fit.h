// Chooses the lean machine that takes the most steps a second on a board.
#pragma once

#include "digital/fpga/board.h"
#include "digital/lean/datapath.h"

// In a request, whatever is 0 is left to choose.
typedef struct LeanChoice {
    LeanPrecision precision;
    LeanLayout layout;
    double mhz; // the most
} LeanChoice;

typedef struct LeanFit {
    LeanPrecision precision;
    LeanLayout layout;
    BoardClock clock;
} LeanFit;

// The design's own word lengths are not read. Long words come before copies, and copies leave room
// for what tuning may add. If nothing fits, the error says what would.
bool lean_fit(LeanFit *fit, const LeanDesign *design, const Board *board, LeanChoice asked,
              Error *error);
