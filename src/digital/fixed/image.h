// A datapath as writes to the machine's bus, and the packed words that they carry.
#pragma once

#include "digital/fixed/registers.h"

// Fields laid end to end, from the lowest bit up.
typedef struct Packed {
    uint32_t slice[4];
    int bits;
} Packed;

void pack(Packed *packed, int64_t field, int bits);
Packed packed_kind(const Datapath *datapath, int kind);
Packed packed_node(const Datapath *datapath, int node);

// The width of a slot of the schedule.
int slot_bits(const Hardware *hardware);

bool image_write(const Datapath *datapath, unsigned parts, BusWrite *write, void *context);
