// The digital machine that a manifest or a parameter file describes.
#pragma once

#include "circuit/lean/params.h"
#include "digital/fixed/hardware.h"

typedef struct BuiltMachine {
    bool is_known;
    bool is_synthesized; // by `fpga`, and not only written by `compile`
    Architecture architecture;
    int lanes;         // of a stream
    Capacity capacity; // likewise
    LeanLayout layout; // of a lean machine
    double deadline;   // in seconds, that it was tuned for; 0 for none
    char board[32];    // empty if the manifest names none
    double mhz;        // 0 likewise
} BuiltMachine;

struct json_t;

// Not known for NULL, nor where a member is missing or out of range.
BuiltMachine built_machine_read(const struct json_t *description);
