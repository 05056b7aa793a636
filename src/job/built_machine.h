// The digital machine that a manifest or a parameter file describes.
#pragma once

#include "circuit/lean/params.h"
#include "digital/fixed/hardware.h"

// What a manifest says of the circuit that its machine was sized with.
typedef struct BuiltCircuit {
    int nodes, gates, terminals;
    uint32_t fingerprint; // 0 in a manifest of release 0.1.0
    int64_t *cost;        // NULL where the circuit is not known
    int64_t *threshold;
    bool *is_equality;
    Pool pool;
} BuiltCircuit;

typedef struct BuiltMachine {
    bool is_known;
    bool is_synthesized; // by `fpga`, and not only written by `compile`
    Architecture architecture;
    int lanes;         // of a stream
    Capacity capacity; // likewise
    Restarts restarts; // of a wide stream
    LeanLayout layout; // of a lean machine
    int cost_shift;    // of the costs that it was built with
    double deadline;   // in seconds, that it was tuned for; 0 for none
    char board[32];    // empty if the manifest names none
    double mhz;        // 0 likewise
} BuiltMachine;

struct json_t;

// False unless that member is a whole number from 0 to `most`.
bool built_read_count(const struct json_t *object, const char *key, int most, int *count);

// Leaves a cooling to the caller. Not known for NULL, nor where a member is missing or out of
// range.
BuiltMachine built_machine_read(const struct json_t *description);

static inline bool built_for_board(const BuiltMachine *machine) {
    return machine->is_known && (machine->is_synthesized || machine->board[0]);
}

// It stays unknown if the manifest does not describe it whole. Free it even after a failure.
bool built_circuit_read(BuiltCircuit *built, const struct json_t *manifest, Error *error);
void built_circuit_free(BuiltCircuit *built);

// Whether it has the same gates and weights, as far as the manifest tells. `circuit` may be NULL.
bool built_circuit_is(const BuiltCircuit *built, const Circuit *circuit);

// Whether its fingerprint, or else all of its costs and thresholds, bear that out.
bool built_circuit_is_surely(const BuiltCircuit *built, const Circuit *circuit);
