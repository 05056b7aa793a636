#include "job/built_machine.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

#define MOST_COUNT (1 << 24)
#define MOST_BITS 63

static bool is_text(const json_t *value, const char *text) {
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

static bool read_count(const json_t *object, const char *key, int most, int *count) {
    const json_t *value = json_object_get(object, key);
    const double number = json_number_value(value);
    if (!json_is_number(value) || number < 0 || number > most || number != (int)number)
        return false;
    *count = (int)number;
    return true;
}

static bool read_stream(const json_t *description, BuiltMachine *machine) {
    for (int index = 0; index < CAPACITY_COUNT; index++) {
        const char *name = capacity_name(index);
        const int most = strstr(name, "_bits") ? MOST_BITS : MOST_COUNT;
        int count = 0;
        if (!read_count(json_object_get(description, "capacity"), name, most, &count))
            return false;
        capacity_set(&machine->capacity, index, count);
    }
    machine->architecture = ARCH_STREAM;
    return read_count(description, "lanes", MOST_LANES, &machine->lanes);
}

static bool read_lean(const json_t *description, BuiltMachine *machine) {
    machine->architecture = ARCH_LEAN;
    return read_count(description, "replicas", MOST_COUNT, &machine->layout.replicas) &&
           read_count(description, "copies", MOST_COUNT, &machine->layout.copies) &&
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
    machine.is_known =
        is_text(arch, architecture_name(ARCH_PARALLEL)) ||
        (is_text(arch, architecture_name(ARCH_STREAM)) && read_stream(description, &machine)) ||
        (is_text(arch, architecture_name(ARCH_LEAN)) && read_lean(description, &machine));
    machine.is_known &= has_sound_setting(description);
    return machine;
}
