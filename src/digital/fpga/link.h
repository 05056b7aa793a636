// The host's end of the serial protocol of docs/fpga.md: words to and from the machine's bus.
#pragma once

#include "base/error.h"

#include <stdint.h>

#define LINK_BURST 120 // the most words in a frame

typedef struct Link {
    int port; // -1 when closed
    const char *path;
    uint8_t tag;
    int retries;      // frames that were sent again
    bool was_refused; // by the bus, in the last exchange
} Link;

bool link_open(Link *link, const char *path, Error *error);
void link_close(Link *link);

// Each is one frame, of at most LINK_BURST words, sent until it is answered or a few seconds have
// passed. Silence and a refusal are an ERROR_TOOL.
bool link_write(Link *link, uint32_t address, const uint32_t *words, int count, Error *error);
bool link_read(Link *link, uint32_t address, uint32_t *words, int count, Error *error);
