#include "job/built_machine.h"

#include "circuit/envelope.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define MOST_COUNT (1 << 24)
#define MOST_BITS 63

static bool is_text(const json_t *value, const char *text) {
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

bool built_read_count(const json_t *object, const char *key, int most, int *count) {
    const json_t *value = json_object_get(object, key);
    const double number = json_number_value(value);
    if (!json_is_number(value) || number < 0 || number > most || number != (int)number)
        return false;
    *count = (int)number;
    return true;
}

static bool read_restarts(const json_t *description, Restarts *restarts) {
    return !description ||
           (built_read_count(description, "patience", MOST_PATIENCE, &restarts->patience) &&
            built_read_count(description, "melts", MOST_MELTS, &restarts->melts) &&
            restarts->patience > 0);
}

static bool read_stream(const json_t *description, Architecture architecture,
                        BuiltMachine *machine) {
    if (!is_text(json_object_get(description, "arch"), architecture_name(architecture)))
        return false;
    for (int index = 0; index < CAPACITY_COUNT; index++) {
        const char *name = capacity_name(index);
        const int most = strstr(name, "_bits") ? MOST_BITS : MOST_COUNT;
        int count = 0;
        if (!built_read_count(json_object_get(description, "capacity"), name, most, &count))
            return false;
        capacity_set(&machine->capacity, index, count);
    }
    machine->architecture = architecture;
    return built_read_count(description, "lanes", MOST_LANES, &machine->lanes) &&
           read_restarts(json_object_get(description, "restarts"), &machine->restarts);
}

static bool read_lean(const json_t *description, BuiltMachine *machine) {
    machine->architecture = ARCH_LEAN;
    return built_read_count(description, "replicas", MOST_COUNT, &machine->layout.replicas) &&
           built_read_count(description, "copies", MOST_COUNT, &machine->layout.copies) &&
           lean_layout_is_valid(machine->layout);
}

static bool is_absent(const json_t *value) {
    return !value || json_is_null(value);
}

static bool has_sound_setting(const json_t *description) {
    const json_t *board = json_object_get(description, "board");
    const json_t *mhz = json_object_get(description, "clock_mhz");
    const json_t *deadline = json_object_get(description, "deadline");
    return (is_absent(board) || json_is_string(board)) &&
           (is_absent(mhz) || json_number_value(mhz) > 0) &&
           (is_absent(deadline) || json_number_value(deadline) > 0);
}

BuiltMachine built_machine_read(const json_t *description) {
    const json_t *arch = json_object_get(description, "arch");
    const char *board = json_string_value(json_object_get(description, "board"));
    BuiltMachine machine = {
        .is_synthesized = json_is_null(json_object_get(description, "test_bench")),
        .mhz = json_number_value(json_object_get(description, "clock_mhz")),
        .deadline = json_number_value(json_object_get(description, "deadline"))};
    snprintf(machine.board, sizeof machine.board, "%s", board ? board : "");
    built_read_count(description, "cost_shift", MOST_BITS, &machine.cost_shift);
    machine.is_known =
        is_text(arch, architecture_name(ARCH_PARALLEL)) ||
        read_stream(description, ARCH_STREAM, &machine) ||
        read_stream(description, ARCH_WIDE, &machine) ||
        (is_text(arch, architecture_name(ARCH_LEAN)) && read_lean(description, &machine));
    machine.is_known &= has_sound_setting(description);
    return machine;
}

static bool read_wholes(const json_t *cells, const char *key, int64_t *whole) {
    for (size_t at = 0; at < json_array_size(cells); at++) {
        const json_t *value = json_object_get(json_array_get(cells, at), key);
        const double number = json_number_value(value);
        if (!json_is_number(value) || number != floor(number) ||
            fabs(number) > (double)PROGRAM_MAX_SUM)
            return false;
        whole[at] = (int64_t)number;
    }
    return true;
}

static bool costs_add_up(const BuiltCircuit *built) {
    double sum = 0;
    for (int node = 0; node < built->nodes; node++)
        sum += fabs((double)built->cost[node]);
    return sum <= (double)PROGRAM_MAX_SUM;
}

bool built_circuit_read(BuiltCircuit *built, const json_t *manifest, Error *error) {
    const json_t *size = json_object_get(manifest, "circuit");
    const json_t *nodes = json_object_get(manifest, "nodes");
    const json_t *gates = json_object_get(manifest, "gates");
    const double fingerprint =
        json_number_value(json_object_get(json_object_get(manifest, "verilog"), "fingerprint"));
    *built = (BuiltCircuit){.fingerprint = (uint32_t)fmin(fmax(fingerprint, 0), UINT32_MAX)};
    if (!built_read_count(size, "nodes", MOST_COUNT, &built->nodes) ||
        !built_read_count(size, "gates", MOST_COUNT, &built->gates) ||
        !built_read_count(size, "terminals", INT32_MAX, &built->terminals) ||
        json_array_size(nodes) != (size_t)built->nodes ||
        json_array_size(gates) != (size_t)built->gates)
        return true;
    built->cost = POOL_NEW(&built->pool, int64_t, built->nodes);
    built->threshold = POOL_NEW(&built->pool, int64_t, built->gates);
    built->is_equality = POOL_NEW(&built->pool, bool, built->gates);
    if (built->pool.failed)
        return FAIL_MEMORY(error);
    for (int gate = 0; gate < built->gates; gate++)
        built->is_equality[gate] =
            json_is_true(json_object_get(json_array_get(gates, (size_t)gate), "equality"));
    if (!read_wholes(nodes, "cost", built->cost) || !costs_add_up(built) ||
        !read_wholes(gates, "threshold", built->threshold))
        built_circuit_free(built);
    return true;
}

void built_circuit_free(BuiltCircuit *built) {
    pool_free(&built->pool);
    *built = (BuiltCircuit){0};
}

bool built_circuit_is(const BuiltCircuit *built, const Circuit *circuit) {
    return built->cost && circuit && built->nodes == circuit->nodes &&
           built->gates == circuit->gates && built->terminals == circuit->terminals &&
           memcmp(built->is_equality, circuit->is_equality, (size_t)built->gates) == 0 &&
           (!built->fingerprint || built->fingerprint == circuit_fingerprint(circuit));
}

bool built_circuit_is_surely(const BuiltCircuit *built, const Circuit *circuit) {
    const size_t nodes = (size_t)built->nodes, gates = (size_t)built->gates;
    return built_circuit_is(built, circuit) &&
           (built->fingerprint ||
            (memcmp(built->cost, circuit->cost, nodes * sizeof(int64_t)) == 0 &&
             memcmp(built->threshold, circuit->threshold, gates * sizeof(int64_t)) == 0));
}
