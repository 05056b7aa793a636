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

typedef enum ImagePart {
    IMAGE_SCHEDULE = 1,  // of a stream: depends only on what the fingerprint covers
    IMAGE_CONSTANTS = 2, // of a stream: what the parameters give
    IMAGE_DATA = 4,      // thresholds and costs
    IMAGE_WHOLE = 7,
} ImagePart;

// Takes the value for a word's address. False ends the image.
typedef bool BusWrite(void *context, uint32_t address, uint32_t value);

// Neighbouring addresses follow each other, so that a link can send them in bursts.
bool image_write(const Datapath *datapath, unsigned parts, BusWrite *write, void *context);
