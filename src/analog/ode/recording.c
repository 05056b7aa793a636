#include "analog/ode/recording.h"

#include <stdlib.h>
#include <string.h>

bool recording_add(Recording *recording, double time, const double *values, Error *error) {
    const size_t width = 1 + (size_t)recording->count;
    if (recording->points == recording->room) {
        const size_t room = 2 * recording->room + 256;
        double *data = realloc(recording->data, room * width * sizeof *data);
        if (!data)
            return FAIL_MEMORY(error);
        recording->data = data;
        recording->room = room;
    }
    double *row = recording->data + recording->points++ * width;
    row[0] = time;
    memcpy(row + 1, values, (width - 1) * sizeof *row);
    return true;
}

void recording_free(Recording *recording) {
    free(recording->data);
    recording->data = NULL;
    recording->points = recording->room = 0;
}

static void write_point(FILE *stream, const Recording *recording, size_t point,
                        const char *between) {
    fprintf(stream, "%.12g", recording_time(recording, point) * recording->tau);
    for (int at = 0; at < recording->count; at++)
        fprintf(stream, "%s%.7g", between,
                recording_values(recording, point)[at] * recording->probe[at].scale);
    fputc('\n', stream);
}

bool recording_write_raw(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Recording *recording = context;
    fprintf(stream,
            "Title: soac\nDate: unknown\nPlotname: Transient Analysis\nFlags: real\n"
            "No. Variables: %d\nNo. Points: %zu\nVariables:\n\t0\ttime\ttime\n",
            1 + recording->count, recording->points);
    for (int at = 0; at < recording->count; at++)
        fprintf(stream, "\t%d\tv(%s)\tvoltage\n", 1 + at, recording->probe[at].net.text);
    fputs("Values:\n", stream);
    for (size_t point = 0; point < recording->points; point++) {
        fprintf(stream, "%zu\t", point);
        write_point(stream, recording, point, "\n\t");
    }
    return true;
}

bool recording_write_csv(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Recording *recording = context;
    fputs("time", stream);
    for (int at = 0; at < recording->count; at++)
        fprintf(stream, ",%s", recording->probe[at].net.text);
    fputc('\n', stream);
    for (size_t point = 0; point < recording->points; point++)
        write_point(stream, recording, point, ",");
    return true;
}
