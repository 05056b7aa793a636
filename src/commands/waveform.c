#include "commands/waveform.h"

#include "digital/verilog/rtl_wave.h"

bool waveform_write(RtlJob job, const Design *design, const Hardware *hardware, const char *path,
                    Error *error) {
    Datapath *datapath = datapath_new(design, hardware, error);
    job.datapath = datapath;
    job.steps *= hardware_replicas(hardware);
    const bool ok = datapath && rtl_write_wave(&job, path, error);
    datapath_free(datapath);
    return ok;
}
