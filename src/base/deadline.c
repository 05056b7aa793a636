#include "base/deadline.h"

#include <time.h>

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool deadline_passed(Deadline deadline) {
    return deadline_cancelled(deadline) || clock_seconds() >= deadline.at;
}

bool deadline_cancelled(Deadline deadline) {
    return deadline.cancel && atomic_load(deadline.cancel);
}
