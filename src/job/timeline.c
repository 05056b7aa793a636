#include "job/timeline.h"

static void append(Timeline *timeline, double seconds, double bound, double broken) {
    const int count = timeline->count;
    const bool is_crowded =
        count >= 2 &&
        timeline->seconds[count - 1] < timeline->seconds[count - 2] * (1 + timeline->spacing);
    const int at = is_crowded ? count - 1 : timeline->count++;
    timeline->seconds[at] = seconds;
    timeline->bound[at] = bound;
    timeline->broken[at] = broken;
}

void timeline_add(Timeline *timeline, const Standing *standing) {
    while (timeline->count == TIMELINE_MOMENTS) {
        timeline->spacing = 1.5 * timeline->spacing + 0.001;
        timeline->count = 0;
        for (int at = 0; at < TIMELINE_MOMENTS; at++)
            append(timeline, timeline->seconds[at], timeline->bound[at], timeline->broken[at]);
    }
    append(timeline, standing->seconds, standing->bound, standing->broken);
}
