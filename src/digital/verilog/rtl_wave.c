#include "digital/verilog/rtl_wave.h"

#include <errno.h>
#include <string.h>

static bool copy_wave(FILE *stream, const void *folder, Error *error) {
    char path[PATH_MAX], bytes[1 << 16];
    if (!folder_path(folder, RTL_WAVE, path, error))
        return false;
    FILE *wave = fopen(path, "re");
    if (!wave)
        return FAIL(error, ERROR_TOOL, "the simulator wrote no waveform: %s", strerror(errno));
    for (size_t count = 0; (count = fread(bytes, 1, sizeof bytes, wave)) > 0;)
        fwrite(bytes, 1, count, stream);
    const bool ok = !ferror(wave) || FAIL(error, ERROR_RESOURCE, "cannot read the waveform back");
    fclose(wave);
    return ok;
}

bool rtl_write_wave(const RtlJob *job, const char *path, Error *error) {
    RtlJob recorded = *job;
    recorded.has_wave = true;
    recorded.deadline.at = INFINITY;
    RtlSim sim;
    bool ok = rtl_sim_start(&sim, &recorded, error);
    for (int64_t step = 0; ok && step < job->steps;) {
        const char *line = rtl_sim_read(&sim, &recorded, error);
        ok = line != NULL;
        if (ok)
            rtl_line_fields(line, "progress", &step);
    }
    ok = ok && process_wait(sim.process, recorded.deadline, error) &&
         output_file(path, copy_wave, &sim.folder, error);
    rtl_sim_close(&sim);
    return ok || (deadline_cancelled(job->deadline) && FAIL_STOPPED(error));
}
