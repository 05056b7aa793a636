#include "commands/fpga_build.h"

#include "base/path.h"
#include "commands/design_folder.h"
#include "job/publish.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

static bool plan_for_board(MachineSpec *spec, const MachineRequest *request, Error *error) {
    return spec_plan(spec, request, error) &&
           (spec->board.name[0] ||
            FAIL(error, ERROR_INPUT,
                 "fpga needs --board NAME, since --params names none for this model's family"));
}

bool fpga_estimate(FpgaBuild *build, const MachineRequest *request, Error *error) {
    *build = (FpgaBuild){.built.fmax_mhz = NAN};
    if (!plan_for_board(&build->spec, request, error))
        return false;
    if (!spec_build(&build->spec, error))
        return false;
    build->built.used = build->spec.fit.estimate;
    return true;
}

typedef struct Synthesis {
    FpgaBuild *build;
    const MachineRequest *request;
    const char *target;
} Synthesis;

// Beside the target, which may hold an earlier build that they do not describe.
static bool name_log_folder(char path[PATH_MAX], const char *target) {
    char stem[PATH_MAX];
    if (!realpath(target, stem) && !path_copy(stem, target))
        return false;
    for (size_t end = strlen(stem); end > 1 && stem[end - 1] == '/'; end--)
        stem[end - 1] = '\0';
    return path_unused(path, stem, ".failed");
}

static bool make_log_folder(char path[PATH_MAX], const char *target) {
    if (name_log_folder(path, target) && path_make_parents(path) && mkdir(path, 0777) == 0)
        return true;
    char inside[PATH_MAX];
    return path_join(inside, target, "failed") && path_unused(path, inside, "") &&
           mkdir(path, 0777) == 0;
}

static void keep_logs(const Folder *folder, const char *target, Error *error) {
    char logs[PATH_MAX] = "";
    bool is_kept = false;
    for (const char *const *name = TOOL_LOGS; *name; name++) {
        char from[PATH_MAX], to[PATH_MAX];
        if (!path_join(from, folder->path, *name) || access(from, F_OK) != 0)
            continue;
        if (!logs[0] && !make_log_folder(logs, target))
            return;
        is_kept |= path_join(to, logs, *name) && rename(from, to) == 0;
    }
    if (!is_kept)
        return;
    const Error cause = *error;
    error_set(error, cause.kind, "%.700s\nThe tools' logs are in %s", cause.message, logs);
}

static bool synthesize(const Folder *folder, void *context, Error *error) {
    const Synthesis *synthesis = context;
    const MachineSpec *spec = &synthesis->build->spec;
    const ToolChain chain = {.board = &spec->board,
                             .clock = spec->fit.clock,
                             .deadline = synthesis->request->deadline,
                             .observer = synthesis->request->observer};
    if (!tool_chain_write_sources(&chain, folder, &spec->blueprint->hardware, error) ||
        !publish_check(folder, synthesis->target, error))
        return false;
    if (tool_chain_run(&chain, folder, &synthesis->build->built, error))
        return true;
    if (error->kind != ERROR_STOPPED)
        keep_logs(folder, synthesis->target, error);
    return false;
}

bool fpga_build(FpgaBuild *build, const MachineRequest *request, const char *target, Error *error) {
    *build = (FpgaBuild){0};
    MachineSpec *spec = &build->spec;
    if (!plan_for_board(spec, request, error) || !tool_chain_probe(&spec->board, error) ||
        !publish_probe(target, tool_chain_products(&spec->board).name, NULL, error) ||
        !spec_tune(spec, request, error) || !spec_build(spec, error))
        return false;
    const DesignFolder contents = {.forms = FPGA_FORMS,
                                   .spec = spec,
                                   .deadline = request->deadline,
                                   .observer = request->observer,
                                   .synthesize = synthesize,
                                   .context = &(Synthesis){build, request, target}};
    if (!design_folder_write(&contents, target, error))
        return false;
    name_bitstream(build, target);
    return true;
}
