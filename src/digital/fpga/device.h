// A machine at the far end of a link: load it, start it, and read its best solution.
#pragma once

#include "digital/fixed/registers.h"
#include "digital/fpga/link.h"

typedef struct Device {
    Link link;
    uint32_t facts[FACTS];
    Hardware hardware;
    uint32_t fingerprint; // of the circuit that it holds
} Device;

// Close the device whether or not it opened.
bool device_open(Device *device, const char *path, Error *error);
void device_close(Device *device);

bool device_holds(const Device *device, const Circuit *circuit);

// Ends any run. The blueprint must be one for the device's hardware.
bool device_load(Device *device, const Blueprint *blueprint, Error *error);

// After a load that failed: the gate whose threshold the machine will not take; -1 if none.
int device_refused_gate(Device *device, const Blueprint *blueprint);

typedef struct Launch {
    uint64_t seed;
    uint32_t deadline; // in cycles; 0 for none
    int64_t target;    // a cost of the circuit
    bool is_warm;
} Launch;

bool device_start(Device *device, const Blueprint *blueprint, const Launch *launch, Error *error);
bool device_stop(Device *device, Error *error); // and waits until it has

typedef struct Glance {
    bool is_busy, has_found, has_reached;
    uint32_t cycles, found_at, updates;
} Glance;

bool device_look(Device *device, Glance *glance, Error *error);

// Reads the solution that `glance` saw, a byte for each node. `*is_whole` is false if a better
// one came in between. One whose cost is not what the machine says is an ERROR_CHECK.
bool device_read_best(Device *device, const Blueprint *blueprint, const Glance *glance,
                      uint8_t *bits, bool *is_whole, Error *error);
