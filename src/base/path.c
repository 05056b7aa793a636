#include "base/path.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_LINKS 40

static bool fits(int length) {
    if (length >= PATH_MAX)
        errno = ENAMETOOLONG;
    return length >= 0 && length < PATH_MAX;
}

bool path_copy(char path[PATH_MAX], const char *from) {
    return fits(snprintf(path, PATH_MAX, "%s", from));
}

bool path_join(char path[PATH_MAX], const char *folder, const char *name) {
    return fits(snprintf(path, PATH_MAX, "%s/%s", folder, name));
}

void path_strip_last(char path[PATH_MAX]) {
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    while (length > 0 && path[length - 1] != '/')
        length--;
    while (length > 1 && path[length - 1] == '/')
        length--;
    if (length == 0)
        path[length++] = '.';
    path[length] = '\0';
}

bool path_follow(char path[PATH_MAX], const char *from) {
    if (!path_copy(path, from))
        return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_MAX], folder[PATH_MAX];
        const ssize_t length = readlink(path, link, sizeof link - 1);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT;
        link[length] = '\0';
        path_copy(folder, path);
        path_strip_last(folder);
        if (!(link[0] == '/' ? path_copy(path, link) : path_join(path, folder, link)))
            return false;
    }
    errno = ELOOP;
    return false;
}

bool path_unused(char path[PATH_MAX], const char *stem, const char *suffix) {
    struct stat status;
    for (int number = 1; fits(snprintf(path, PATH_MAX, "%s%s%d", stem, suffix, number)); number++)
        if (lstat(path, &status) != 0)
            return errno == ENOENT;
    return false;
}

FILE *path_open_regular(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
}

bool path_has_same_bytes(const char *path, const char *other) {
    FILE *a = path_open_regular(path), *b = path_open_regular(other);
    bool is_same = a && b;
    for (int byte = 0; is_same && byte != EOF;) {
        byte = getc_unlocked(a);
        is_same = byte == getc_unlocked(b) && !ferror_unlocked(a);
    }
    if (a)
        fclose(a);
    if (b)
        fclose(b);
    return is_same;
}

bool path_make_parents(const char *path) {
    char parent[PATH_MAX];
    if (!path_copy(parent, path))
        return false;
    path_strip_last(parent);
    if (access(parent, F_OK) == 0)
        return true;
    return errno == ENOENT && path_make_parents(parent) &&
           (mkdir(parent, 0777) == 0 || errno == EEXIST);
}
