// A user's folder of Verilog files, which replace the cells of rtl/ that have their names.
#pragma once

#include "base/pool.h"
#include "digital/verilog/rtl_sim.h"

#define MOST_OWN_FILES 256

typedef struct OwnFile {
    const char *name; // such as "rtl/soac_gate.v"
    char *text;
    bool is_cell; // else a module that one of them may use
} OwnFile;

typedef struct OwnRtl {
    const char *path;
    int files;
    OwnFile file[MOST_OWN_FILES];
    Pool pool;
} OwnRtl;

// Takes every *.v but the top module, which depends on the model. One must be a cell.
// Call own_rtl_free afterwards in any case.
bool own_rtl_read(OwnRtl *own, const char *path, Error *error);
void own_rtl_free(OwnRtl *own); // harmless on a zeroed one

// The context is an OwnRtl. Refuses one whose cells are all of no use to the machine.
AmendRtl own_rtl_install;
