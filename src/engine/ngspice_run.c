#include "emit/netlist.h"
#include "engine/engine.h"
#include "engine/ngspice.h"
#include "engine/watch.h"

#include <stdlib.h>

// Weeks of computing for the smallest circuit. An analysis must name its end.
#define LONGEST_RUN 1e9

static bool follow(Ngspice *ngspice, Watch *watch, Error *error) {
    NgspiceEvent event = NGSPICE_BUSY;
    while (event != NGSPICE_DONE && watch_goes_on(watch)) {
        event = ngspice_next(ngspice, error);
        if (event == NGSPICE_FAILED)
            return false;
        if (event == NGSPICE_POINT)
            watch_read(watch, ngspice->time, ngspice->values);
    }
    watch_finish(watch);
    return true;
}

static bool simulate(const Netlist *netlist, Watch *watch, Error *error) {
    char *text = netlist_text(netlist, error);
    if (!text)
        return false;
    const Signals signals = signals_of(netlist->design->circuit);
    const Transient transient = {.netlist = text,
                                 .duration = netlist->duration,
                                 .signals = &signals,
                                 .first = signals.start[SIGNAL_Q],
                                 .count = signals.circuit->nodes};
    Ngspice ngspice;
    const bool ok = ngspice_start(&ngspice, &transient, error) && follow(&ngspice, watch, error);
    ngspice_close(&ngspice);
    free(text);
    return ok;
}

bool ngspice_run(const Design *design, const Run *run, Error *error) {
    if (!ngspice_accepts(design->circuit, error))
        return false;
    State *start = state_new(design->circuit, error);
    if (!start)
        return false;
    state_start(start, design, run->seed);
    const Netlist netlist = {.design = design,
                             .start = start,
                             .duration = clamp((double)run->steps, 1, LONGEST_RUN),
                             .accuracy = ACCURACY_SEARCH};
    Pool pool = {0};
    Watch watch = watch_new(design->circuit, run, &pool);
    const bool ok = pool.failed ? FAIL_MEMORY(error) : simulate(&netlist, &watch, error);
    pool_free(&pool);
    state_free(start);
    return ok;
}
