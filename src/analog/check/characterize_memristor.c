// The memristor's bench: a sine across the device alone, whose current a 1 ohm resistor senses.
#include "analog/check/characterize.h"

#include "analog/spice/ngspice.h"

#include <stdlib.h>

#define RATE 0.5   // of w in a time unit, at twice the hold voltage
#define DECAY 0.01 // in a time unit
#define POINTS 800 // in a period
#define MICRO 1e-6

// At this amplitude the mean of |v| is the hold voltage, so the loop closes.
#define AMPLITUDE (M_PI / 2)

typedef struct Sweep {
    const char *name, *title;
    double period; // in time units
} Sweep;

static const Sweep SWEEPS[] = {
    {"slow_loop", "Pinched hysteresis loop, period 20", 20},
    {"fast_loop", "The loop narrows at period 4", 4},
};

static char *bench_text(const Characterization *result, double period) {
    const Parts *parts = &result->parts;
    const double hold = MEMRISTOR_HOLD * parts_swing(parts), seconds = period * parts->tau;
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    fputs("Memristor bench\n", stream);
    component_write_parts(stream, parts, result->is_component ? result->library : NULL);
    fprintf(stream,
            "Vdrive top 0 sin(0 %.12g %.12g)\nRsense sense 0 1\n"
            "Xmemristor top sense soac_memristor\n"
            "+ params: siemens=%g hold=%.12g rate=%.12g decay=%.12g most=10 start=1\n"
            ".options method=gear reltol=1e-5 noinit\n.tran %g %.15g 0 %g uic\n.end\n",
            AMPLITUDE * hold, 1 / seconds, 1 / LEAST_RESISTANCE, hold, RATE / hold / parts->tau,
            DECAY / parts->tau, seconds / POINTS, seconds, seconds / POINTS);
    if (fclose(stream) == 0)
        return text;
    free(text);
    return NULL;
}

static void fill_trace(Trace *trace, const Recording *recording, double hold, double period) {
    double w = 1, before = 0;
    for (int at = 0; at < trace->points; at++) {
        const double time = trace->time[at] = recording_time(recording, (size_t)at);
        const double midway = AMPLITUDE * sin(M_PI * (before + time) / period);
        w += (time - before) * (RATE * (fabs(midway) - 1) - DECAY * (w - 1));
        before = time;
        trace->x[at] = recording_values(recording, (size_t)at)[0];
        trace->y[at] = recording_values(recording, (size_t)at)[1];
        trace->ideal_x[at] = AMPLITUDE * hold * sin(2 * M_PI * time / period);
        trace->ideal_y[at] = w * trace->ideal_x[at] / LEAST_RESISTANCE / MICRO;
    }
    trace_judge(trace);
}

static bool run_sweep(Characterization *result, const Sweep *sweep, Error *error) {
    static const Probe probes[] = {{{"top"}, 1}, {{"sense"}, MICRO}};
    char *text = bench_text(result, sweep->period);
    if (!text)
        return FAIL_MEMORY(error);
    const Transient transient = {.netlist = text,
                                 .duration = sweep->period,
                                 .tau = result->parts.tau,
                                 .probe = probes,
                                 .count = COUNT_OF(probes)};
    const Trace labels = {.cell = "memristor",
                          .name = sweep->name,
                          .title = sweep->title,
                          .x_label = "volts",
                          .y_label = "microamperes"};
    Recording recording;
    bool ok = ngspice_record(&transient, &recording, result->deadline, error);
    Trace *trace = ok ? trace_add(result, labels, (int)recording.points) : NULL;
    if (trace)
        fill_trace(trace, &recording, MEMRISTOR_HOLD * parts_swing(&result->parts), sweep->period);
    else if (ok)
        ok = FAIL_MEMORY(error);
    recording_free(&recording);
    free(text);
    return ok;
}

bool characterize_memristor(Characterization *result, Error *error) {
    for (int at = 0; at < COUNT_OF(SWEEPS); at++)
        if (!run_sweep(result, &SWEEPS[at], error))
            return false;
    return true;
}
