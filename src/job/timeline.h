// How a search stood over time, in a fixed space however long it runs.
#pragma once

#include "base/standing.h"

#define TIMELINE_MOMENTS 512

// Start from a zeroed one.
typedef struct Timeline {
    int count;
    double spacing; // the least ratio of one moment's time to that of the one before, less 1
    double seconds[TIMELINE_MOMENTS], bound[TIMELINE_MOMENTS], broken[TIMELINE_MOMENTS];
} Timeline;

// Moments are thinned to lie evenly on a logarithmic axis. The latest is always kept.
void timeline_add(Timeline *timeline, const Standing *standing);
