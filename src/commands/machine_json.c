#include "commands/machine_json.h"

static void put_capacity(JsonWriter *json, const char *key, const Capacity *capacity) {
    json_open_object(json, key, JSON_INLINE);
    for (int index = 0; index < CAPACITY_COUNT; index++)
        json_put_integer(json, capacity_name(index), capacity_get(capacity, index));
    json_close(json);
}

void machine_put(JsonWriter *json, const Datapath *datapath) {
    const Hardware *hardware = &datapath->hardware;
    json_put_text(json, "arch", architecture_name(hardware->architecture));
    if (hardware->architecture == ARCH_STREAM) {
        json_put_integer(json, "lanes", hardware->lanes);
        put_capacity(json, "capacity", &hardware->capacity);
        put_capacity(json, "used", &datapath->needs);
    }
    json_put_integer(json, "replicas", hardware_replicas(hardware));
    json_put_integer(json, "cycles_per_step", datapath->cycles_per_step);
    json_put_integer(json, "restart_patience", datapath->settings.patience);
    json_put_integer(json, "cost_shift", datapath->cost_shift);
}
