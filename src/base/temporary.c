#include "base/temporary.h"

#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

// A name is this, the maker's thread, a dash and the time in nanoseconds.
#define PREFIX ".soac-"
#define DIGITS "0123456789"

// After this long, a live thread of the maker's number is taken to be another.
#define REUSE_SECONDS 86400

bool temporary_name(char path[PATH_MAX], const char *folder) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    char name[80];
    snprintf(name, sizeof name, PREFIX "%ld-%lld%09ld", (long)gettid(), (long long)now.tv_sec,
             now.tv_nsec);
    return path_join(path, folder, name);
}

void temporary_hold(int descriptor) {
    flock(descriptor, LOCK_SH | LOCK_NB);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void temporary_remove(const char *path) {
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

// The lock alone would not do: it is taken a moment late, and some file systems have none.
static bool has_lost_its_maker(const char *name) {
    if (strncmp(name, PREFIX, strlen(PREFIX)) != 0)
        return false;
    const char *maker = name + strlen(PREFIX), *dash = maker + strspn(maker, DIGITS);
    if (dash == maker || *dash != '-' || !dash[1] || dash[1 + strspn(dash + 1, DIGITS)])
        return false;
    const long thread = strtol(maker, NULL, 10);
    const double age = (double)time(NULL) - 1e-9 * strtod(dash + 1, NULL);
    return age > REUSE_SECONDS || thread > INT_MAX ||
           (kill((pid_t)thread, 0) != 0 && errno == ESRCH);
}

// A maker on another host, or in another container, shows only by its lock.
static bool is_ours_and_free(const char *path) {
    const int descriptor = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    struct stat status;
    const bool is_free = fstat(descriptor, &status) == 0 && status.st_uid == geteuid() &&
                         (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno == ENOSYS);
    close(descriptor);
    return is_free;
}

void temporary_sweep(const char *folder) {
    DIR *entries = opendir(folder);
    if (!entries)
        return;
    for (const struct dirent *entry; (entry = readdir(entries));) {
        char path[PATH_MAX];
        if (has_lost_its_maker(entry->d_name) && path_join(path, folder, entry->d_name) &&
            is_ours_and_free(path))
            temporary_remove(path);
    }
    closedir(entries);
}
