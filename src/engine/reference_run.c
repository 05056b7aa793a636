#include "engine/engine.h"
#include "engine/reference.h"
#include "engine/watch.h"

static bool integrate(Reference *reference, const Run *run, Watch *watch, Error *error) {
    const int first_x = reference->flow.signals.start[SIGNAL_X];
    for (;;) {
        watch_read(watch, reference->time, reference->values + first_x);
        if (!watch_goes_on(watch))
            break;
        if (!reference_step(reference, (double)run->steps, error))
            return false;
    }
    watch_finish(watch);
    return true;
}

bool reference_run(const Design *design, const Run *run, Error *error) {
    State *start = state_new(design->circuit, error);
    if (!start)
        return false;
    Reference reference;
    bool ok = reference_init(&reference, design, ANALOG_SOFTNESS, REFERENCE_RUN_TOLERANCE, error);
    Pool pool = {0};
    Watch watch = watch_new(design->circuit, run, &pool);
    ok = ok && (!pool.failed || FAIL_MEMORY(error));
    if (ok) {
        state_start(start, design, run->seed);
        reference_start(&reference, start);
        ok = integrate(&reference, run, &watch, error);
    }
    pool_free(&pool);
    reference_free(&reference);
    state_free(start);
    return ok;
}
