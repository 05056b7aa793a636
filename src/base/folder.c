#include "base/output.h"
#include "base/path.h"
#include "base/temporary.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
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
    temporary_sweep(parent);
    if (!realpath(parent, absolute) || !temporary_name(path, absolute) || mkdir(path, mode) != 0)
        return false;
    folder->lock = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    temporary_hold(folder->lock);
    return path_copy(folder->path, path);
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
    if (!make_in(folder, place, 0777))
        return cannot_write_in(target, error);
    // A run that was killed before the target existed staged one level up.
    char above[PATH_MAX];
    if (path_join(above, target, ".."))
        temporary_sweep(above);
    return true;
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

static bool is_dot(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0;
}

// `top` is the length of the part of each path that is left out.
static bool list_below(const char *place, size_t top, NameList *names) {
    DIR *entries = opendir(place);
    if (!entries)
        return false;
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(entries));) {
        char path[PATH_MAX];
        struct stat status;
        if (!is_dot(entry))
            ok = path_join(path, place, entry->d_name) && lstat(path, &status) == 0 &&
                 (S_ISDIR(status.st_mode) ? list_below(path, top, names)
                                          : name_list_add(names, path + top));
    }
    closedir(entries);
    return ok;
}

bool folder_list(const Folder *folder, NameList *names, Error *error) {
    if (!list_below(folder->path, strlen(folder->path) + 1, names))
        return FAIL(error, ERROR_RESOURCE, "cannot list %s: %s", folder->path, strerror(errno));
    name_list_sort(names);
    return true;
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
        if (!is_dot(entry))
            ok = path_join(source, from, entry->d_name) && path_join(target, to, entry->d_name) &&
                 merge(source, target, pass);
    }
    closedir(entries);
    return ok;
}

bool folder_fits(const Folder *folder, const char *target, Error *error) {
    return merge(folder->path, target, MERGE_CHECK) || cannot_write_in(target, error);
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

void folder_remove(Folder *folder) {
    if (!folder->path[0])
        return;
    temporary_remove(folder->path);
    close(folder->lock);
    folder->path[0] = '\0';
}
