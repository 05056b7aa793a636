#include "digital/check/own_rtl.h"

#include "base/assets.h"
#include "base/path.h"
#include "digital/verilog/verilog.h"
#include "format/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int is_source(const struct dirent *entry) {
    const char *ending = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && ending && strcmp(ending, ".v") == 0 &&
           strcmp(entry->d_name, VERILOG_TOP ".v") != 0;
}

static bool read_file(OwnRtl *own, const char *name, Error *error) {
    char path[PATH_MAX];
    if (own->files == MOST_OWN_FILES)
        return FAIL(error, ERROR_INPUT, "%s: it holds more than %d Verilog files", own->path,
                    MOST_OWN_FILES);
    if (!path_join(path, own->path, name))
        return FAIL(error, ERROR_INPUT, "%s: %s", own->path, strerror(errno));
    const size_t size = strlen(name) + sizeof "rtl/";
    char *placed = POOL_NEW(&own->pool, char, size);
    if (!placed)
        return FAIL_MEMORY(error);
    snprintf(placed, size, "rtl/%s", name);
    OwnFile *file = &own->file[own->files++];
    *file = (OwnFile){placed, text_read_all(path, error), asset_text(placed) != NULL};
    return file->text != NULL;
}

bool own_rtl_read(OwnRtl *own, const char *path, Error *error) {
    *own = (OwnRtl){.path = path};
    struct dirent **entry = NULL;
    const int entries = scandir(path, &entry, is_source, alphasort);
    if (entries < 0)
        return FAIL(error, ERROR_INPUT, "cannot read the folder %s: %s", path, strerror(errno));
    bool ok = true, has_cell = false;
    for (int at = 0; at < entries; at++) {
        ok = ok && read_file(own, entry[at]->d_name, error);
        has_cell |= ok && own->file[at].is_cell;
        free(entry[at]);
    }
    free(entry);
    return ok && (has_cell || FAIL(error, ERROR_INPUT,
                                   "%s: no file in it has the name of a library cell, such as "
                                   "soac_gate.v or soac_node.v",
                                   path));
}

void own_rtl_free(OwnRtl *own) {
    for (int at = 0; at < own->files; at++)
        free(own->file[at].text);
    pool_free(&own->pool);
}

static bool write_text(FILE *stream, const void *text, Error *error) {
    (void)error;
    fputs(text, stream);
    return true;
}

bool own_rtl_install(const Folder *folder, void *context, Error *error) {
    const OwnRtl *own = context;
    bool is_used = false;
    for (const OwnFile *file = own->file; file < own->file + own->files; file++) {
        char path[PATH_MAX];
        if (!folder_path(folder, file->name, path, error))
            return false;
        is_used |= unlink(path) == 0;
        if (!folder_write(folder, file->name, write_text, file->text, error))
            return false;
    }
    return is_used ||
           FAIL(error, ERROR_INPUT, "%s: this machine uses none of the cells in it", own->path);
}
