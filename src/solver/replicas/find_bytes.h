// A find's read-out and state as bytes: the bits, then x, p, z, mu, w and g in single precision.
#pragma once

#include "solver/replicas/find.h"

// Differs between circuits whose finds cannot be exchanged. Never 0.
uint64_t find_fingerprint(const Circuit *circuit);

size_t find_byte_count(const Circuit *circuit);
void find_to_bytes(const Find *find, const Circuit *circuit, uint8_t *bytes);

// Sets all but the parameters. Unless the bytes hold a solution, the cost is NO_COST.
void find_from_bytes(Find *find, const Circuit *circuit, const uint8_t *bytes);
