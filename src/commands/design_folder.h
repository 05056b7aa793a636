// The folder that `compile` and `fpga` write: a design in the forms asked for, and its manifest.
#pragma once

#include "analog/spice/netlist.h"
#include "digital/fixed/datapath.h"
#include "job/job.h"

typedef struct DesignFolder {
    const Job *job;
    const Design *design;
    const Datapath *datapath; // for the Verilog
    bool has_netlist, has_bench;
    Technology technology; // of the netlist
    uint64_t seed;         // of its initial voltages
    Deadline deadline;     // nothing is published after a cancellation

    // May be NULL. Adds files of its own, once all the others are there.
    bool (*finish)(const Folder *folder, void *context, Error *error);
    void *context;
} DesignFolder;

bool design_folder_write(const DesignFolder *contents, const char *target, Error *error);
