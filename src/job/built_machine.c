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
    if (!json_is_number(value) || number < 0 || number > most)
        return false;
    *count = (int)number;
    return true;
}

static bool read_stream(const json_t *verilog, BuiltMachine *machine) {
    for (int index = 0; index < CAPACITY_COUNT; index++) {
        const char *name = capacity_name(index);
        const int most = strstr(name, "_bits") ? MOST_BITS : MOST_COUNT;
        int count = 0;
        if (!read_count(json_object_get(verilog, "capacity"), name, most, &count))
            return false;
        capacity_set(&machine->capacity, index, count);
    }
    machine->architecture = ARCH_STREAM;
    return read_count(verilog, "lanes", MOST_LANES, &machine->lanes);
}

BuiltMachine built_machine_read(const json_t *manifest) {
    const json_t *verilog = json_object_get(manifest, "verilog");
    const json_t *arch = json_object_get(verilog, "arch");
    const char *board = json_string_value(json_object_get(verilog, "board"));
    BuiltMachine machine = {.is_synthesized = json_is_null(json_object_get(verilog, "test_bench")),
                            .mhz = json_number_value(json_object_get(verilog, "clock_mhz"))};
    snprintf(machine.board, sizeof machine.board, "%s", board ? board : "");
    machine.is_known =
        is_text(arch, architecture_name(ARCH_PARALLEL)) ||
        (is_text(arch, architecture_name(ARCH_STREAM)) && read_stream(verilog, &machine));
    return machine;
}
