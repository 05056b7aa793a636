#include "commands/fpga_build.h"

#include "base/path.h"
#include "commands/design_folder.h"

#include <string.h>

static void name_bitstream(FpgaBuild *build, const char *folder) {
    if (!build->built.bitstream || !path_join(build->bitstream, folder, build->built.bitstream))
        return;
    const char *path = build->bitstream;
    const bool is_plain =
        !path[strspn(path, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./-")];
    char *end = build->load_command;
    end += sprintf(end, "openFPGALoader %s %s%s", build->spec.board.loader, is_plain ? "" : "'",
                   *path == '-' ? "./" : "");
    for (; *path; path++)
        end += *path == '\'' ? sprintf(end, "'\\''") : sprintf(end, "%c", *path);
    sprintf(end, "%s", is_plain ? "" : "'");
}

bool fpga_estimate(FpgaBuild *build, const MachineRequest *request, Error *error) {
    *build = (FpgaBuild){.built.fmax_mhz = NAN};
    if (!spec_plan(&build->spec, request, error))
        return false;
    build->built.used = build->spec.fit.estimate;
    return spec_build(&build->spec, error);
}

typedef struct Synthesis {
    FpgaBuild *build;
    const MachineRequest *request;
} Synthesis;

static bool synthesize(const Folder *folder, void *context, Error *error) {
    const Synthesis *synthesis = context;
    const MachineSpec *spec = &synthesis->build->spec;
    const ToolChain chain = {.board = &spec->board,
                             .clock = spec->fit.clock,
                             .deadline = synthesis->request->deadline,
                             .observer = synthesis->request->observer};
    return tool_chain_write_bridge(folder, &spec->datapath->hardware, error) &&
           tool_chain_run(&chain, folder, &synthesis->build->built, error);
}

bool fpga_build(FpgaBuild *build, const Job *job, const MachineRequest *request, const char *target,
                Error *error) {
    *build = (FpgaBuild){0};
    MachineSpec *spec = &build->spec;
    if (!spec_plan(spec, request, error) || !tool_chain_probe(&spec->board, error) ||
        !spec_tune(spec, request, error) || !spec_build(spec, error))
        return false;
    const DesignFolder contents = {.job = job,
                                   .design = spec->design,
                                   .datapath = spec->datapath,
                                   .deadline = request->deadline,
                                   .finish = synthesize,
                                   .context = &(Synthesis){build, request}};
    if (!design_folder_write(&contents, target, error))
        return false;
    name_bitstream(build, target);
    return true;
}
