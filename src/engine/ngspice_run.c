#include "emit/netlist.h"
#include "engine/engine.h"
#include "engine/ngspice.h"
#include "engine/watch.h"

#include <stdlib.h>

// An analysis must name its end. This one is a day away for the smallest circuit.
#define LONGEST_ANALYSIS 1e9

static bool follow(Ngspice *ngspice, Watch *watch, Error *error) {
    NgspiceEvent event = NGSPICE_BUSY;
    while (event != NGSPICE_DONE && watch_goes_on(watch)) {
        event = ngspice_next(ngspice, error);
        if (event == NGSPICE_FAILED)
            return false;
        if (event == NGSPICE_POINT)
            watch_read(watch, ngspice->time, ngspice->values);
    }
    return true;
}

static bool simulate(const Design *design, const State *start, Watch *watch, Error *error) {
    const Netlist netlist = {.design = design,
                             .start = start,
                             .duration = clamp(watch_duration(watch), 1, LONGEST_ANALYSIS),
                             .accuracy = ACCURACY_SEARCH};
    char *text = netlist_text(&netlist, error);
    if (!text)
        return false;
    const Signals signals = signals_of(design->circuit);
    const Transient transient = {.netlist = text,
                                 .duration = netlist.duration,
                                 .signals = &signals,
                                 .first = signals.start[SIGNAL_Q],
                                 .count = design->circuit->nodes};
    Ngspice ngspice;
    const bool ok = ngspice_start(&ngspice, &transient, error) && follow(&ngspice, watch, error);
    ngspice_close(&ngspice);
    free(text);
    return ok;
}

bool ngspice_run(const Design *design, const Run *run, Error *error) {
    return ngspice_accepts(design->circuit, error) && watch_run(design, run, simulate, error);
}
