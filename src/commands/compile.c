#include "commands/compile.h"

bool compile_folder(const Job *job, const Design *design, const Hardware *hardware,
                    Technology technology, uint64_t seed, const char *target, Deadline deadline,
                    Error *error) {
    Datapath *datapath = datapath_new(design, hardware, error);
    const DesignFolder contents = {.job = job,
                                   .design = design,
                                   .datapath = datapath,
                                   .has_netlist = true,
                                   .has_bench = true,
                                   .technology = technology,
                                   .seed = seed,
                                   .deadline = deadline};
    const bool ok = datapath && design_folder_write(&contents, target, error);
    datapath_free(datapath);
    return ok;
}
