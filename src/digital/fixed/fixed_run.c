#include "circuit/engine.h"

#include "digital/fixed/datapath.h"

bool fixed_run(const Design *design, const Run *run, Error *error) {
    Datapath *datapath = datapath_new(design, run->hardware, error);
    const bool ok = datapath && blueprint_run(&datapath->blueprint, run, error);
    datapath_free(datapath);
    return ok;
}
