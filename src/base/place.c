#include "base/place.h"

#include "base/path.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static Place place_to_be(const char *path) {
    char followed[PATH_MAX];
    Place place = {0};
    struct stat folder;
    if (!path_follow(followed, path))
        return place;
    const char *slash = strrchr(followed, '/');
    snprintf(place.name, sizeof place.name, "%.*s", NAME_MAX, slash ? slash + 1 : followed);
    path_strip_last(followed);
    if (stat(followed, &folder) != 0)
        return place;
    place.is_known = true;
    place.device = folder.st_dev;
    place.inode = folder.st_ino;
    return place;
}

Place place_of(const char *path, int standard_stream) {
    struct stat file, null;
    if ((strcmp(path, "-") == 0 ? fstat(standard_stream, &file) : stat(path, &file)) != 0)
        return place_to_be(path);
    return (Place){.is_known = true,
                   .exists = true,
                   .is_stream = !S_ISREG(file.st_mode) && !S_ISDIR(file.st_mode),
                   .is_null = S_ISCHR(file.st_mode) && stat("/dev/null", &null) == 0 &&
                              file.st_rdev == null.st_rdev,
                   .device = file.st_dev,
                   .inode = file.st_ino};
}

bool place_is_same(const Place *a, const Place *b) {
    return a->is_known && b->is_known && a->device == b->device && a->inode == b->inode &&
           strcmp(a->name, b->name) == 0;
}
