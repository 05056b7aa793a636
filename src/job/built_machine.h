// The digital machine that a manifest describes.
#pragma once

#include "digital/fixed/hardware.h"

typedef struct BuiltMachine {
    bool is_known;
    bool is_synthesized; // by `fpga`, and not only written by `compile`
    Architecture architecture;
    int lanes;         // of a stream
    Capacity capacity; // likewise
    char board[32];    // empty if the manifest names none
    double mhz;        // 0 likewise
} BuiltMachine;

struct json_t;

// Not known for NULL, nor where a member is missing or out of range.
BuiltMachine built_machine_read(const struct json_t *manifest);
