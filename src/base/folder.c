#include "base/output.h"
#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot_write_in(const char *place, Error *error) {
    return FAIL(error, ERROR_RESOURCE, "cannot write in %s: %s", place, strerror(errno));
}

// The path is absolute, so that it also holds for a child that works in another folder.
static bool make_in(Folder *folder, const char *parent, mode_t mode) {
    char absolute[PATH_MAX], path[PATH_MAX];
    return realpath(parent, absolute) && path_temporary(path, absolute) && mkdir(path, mode) == 0 &&
           path_copy(folder->path, path);
}

bool folder_scratch(Folder *folder, Error *error) {
    folder->path[0] = '\0';
    const char *chosen = getenv("TMPDIR");
    const char *parent = chosen && *chosen ? chosen : "/tmp";
    return make_in(folder, parent, 0700) || cannot_write_in(parent, error);
}

// In the target or its nearest ancestor that exists, which is on the target's file system.
bool folder_stage(Folder *folder, const char *target, Error *error) {
    folder->path[0] = '\0';
    char place[PATH_MAX];
    if (!path_follow(place, target))
        return cannot_write_in(target, error);
    while (access(place, F_OK) != 0 && errno == ENOENT && strcmp(place, ".") != 0)
        path_strip_last(place);
    return make_in(folder, place, 0777) || cannot_write_in(target, error);
}

bool folder_probe(const char *target, Error *error) {
    Folder folder;
    const bool ok = folder_stage(&folder, target, error);
    folder_remove(&folder);
    return ok;
}

bool folder_path(const Folder *folder, const char *name, char path[PATH_MAX], Error *error) {
    return path_join(path, folder->path, name) ||
           FAIL(error, ERROR_RESOURCE, "the path of %s is too long", name);
}

bool folder_write(const Folder *folder, const char *name, Writer *write, const void *context,
                  Error *error) {
    char path[PATH_MAX];
    if (!folder_path(folder, name, path, error))
        return false;
    if (!path_make_parents(path))
        return FAIL(error, ERROR_RESOURCE, "cannot write %s: %s", path, strerror(errno));
    return output_file(path, write, context, error);
}

typedef enum MergePass {
    MERGE_CHECK, // moves nothing, so that an obstacle is found while the target is still whole
    MERGE_MOVE,
} MergePass;

static bool merge_entries(const char *from, const char *to, MergePass pass);

static bool merge(const char *from, const char *to, MergePass pass) {
    struct stat source, target;
    if (stat(from, &source) != 0)
        return false;
    if (stat(to, &target) == 0) {
        if (S_ISDIR(source.st_mode) != S_ISDIR(target.st_mode)) {
            errno = S_ISDIR(target.st_mode) ? EISDIR : ENOTDIR;
            return false;
        }
        if (S_ISDIR(source.st_mode))
            return access(to, W_OK) == 0 && merge_entries(from, to, pass);
    }
    return pass == MERGE_CHECK || rename(from, to) == 0;
}

static bool merge_entries(const char *from, const char *to, MergePass pass) {
    DIR *entries = opendir(from);
    if (!entries)
        return false;
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(entries));) {
        char source[PATH_MAX], target[PATH_MAX];
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            ok = path_join(source, from, entry->d_name) && path_join(target, to, entry->d_name) &&
                 merge(source, target, pass);
    }
    closedir(entries);
    return ok;
}

bool folder_publish(Folder *folder, const char *target, Error *error) {
    char place[PATH_MAX];
    const bool ok =
        (path_follow(place, target) && path_make_parents(place) &&
         merge(folder->path, place, MERGE_CHECK) && merge(folder->path, place, MERGE_MOVE)) ||
        cannot_write_in(target, error);
    folder_remove(folder);
    return ok;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void folder_remove(Folder *folder) {
    if (folder->path[0])
        nftw(folder->path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    folder->path[0] = '\0';
}
