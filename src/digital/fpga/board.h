// The boards: each is a folder of boards/, built into the program. boards/README.md has the format.
#pragma once

#include "digital/fpga/area.h"

#define BOARD_CLOCKS 8
#define BOARD_ARGUMENTS 12
#define BOARD_BAUD 3000000

typedef struct BoardClock {
    double mhz;
    int divider;       // that gives it, in the board's PLL
    bool is_halved;    // after the divider, where the PLL cannot go so low
    bool is_lean_only; // no full machine reaches it
} BoardClock;

// What a lean machine may take of a board, and how its clock depends on its longest path.
typedef struct LeanLimits {
    int luts, replicas;
    double base_ns, adder_ns;
} LeanLimits;

typedef struct Board {
    char name[32], description[64];
    Family family;
    Resources has;
    int usable_luts; // leaves room for flip-flops, carries and routing
    int lanes;       // the most that a stream gets unasked
    int wide_lanes;  // likewise, of a wide one
    int clocks;
    BoardClock clock[BOARD_CLOCKS];  // the fastest first
    double usual_mhz[ARCHITECTURES]; // 0 for the lean machine, and where a wide stream has no room
    LeanLimits lean;
    int arguments;
    char route[BOARD_ARGUMENTS][32]; // for nextpnr
    char loader[64];                 // for openFPGALoader
    bool loader_writes_flash;
} Board;

bool board_named(Board *board, const char *name, Error *error);
bool board_at(Board *board, int index); // false past the last

// The fastest clock that is no faster than `mhz`; NULL if there is none.
const BoardClock *board_clock(const Board *board, double mhz);
const BoardClock *board_lean_clock(const Board *board, double mhz);
