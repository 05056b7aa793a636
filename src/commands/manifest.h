// manifest.json: how to drive a compiled circuit and read its answer. See docs/commands.md.
#pragma once

#include "analog/component/network.h"
#include "base/output.h"
#include "digital/fixed/datapath.h"
#include "job/job.h"

#define MANIFEST_FILE "manifest.json"

typedef struct Manifest {
    const Job *job;
    const Datapath *datapath;
    const Network *network; // of the component level; or NULL
    uint64_t seed;
    bool is_digital_only; // the folder has no netlist and no test bench
} Manifest;

Writer manifest_write; // the context is a Manifest
