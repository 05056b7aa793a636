// Waveforms: the values of some nets at a series of times, and their export.
#pragma once

#include "analog/ode/signals.h"
#include "base/output.h"

// Holds time units and the equations' units. It is written in seconds and volts.
typedef struct Recording {
    const Probe *probe; // borrowed
    int count;
    double tau;
    size_t points, room;
    double *data; // for each point, its time and then its values
} Recording;

bool recording_add(Recording *recording, double time, const double *values, Error *error);
void recording_free(Recording *recording); // leaves it empty

static inline double recording_time(const Recording *recording, size_t point) {
    return recording->data[point * (1 + (size_t)recording->count)];
}

static inline const double *recording_values(const Recording *recording, size_t point) {
    return recording->data + point * (1 + (size_t)recording->count) + 1;
}

Writer recording_write_raw, recording_write_csv; // the context is a Recording; raw is SPICE's ASCII
