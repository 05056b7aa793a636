#include "job/tuned_design.h"

#define TUNING_SEED 0x50AC

Design *design_tuned(const Circuit *circuit, int threads, Deadline deadline,
                     const Observer *observer, Error *error) {
    const TuneOptions options = {
        .seed = TUNING_SEED, .threads = threads, .effort = 1, .deadline = deadline};
    TuneOutcome outcome;
    observer_note(observer, "tuning the parameters");
    if (!tune_circuit(circuit, &options, &outcome, error))
        return NULL;
    if (deadline_cancelled(deadline)) {
        (void)FAIL_STOPPED(error);
        return NULL;
    }
    if (!outcome.is_complete)
        observer_warn(observer, "the time limit cut tuning short, so these parameters are not the "
                                "usual ones and cannot be reproduced; allow more time, or save a "
                                "set with `soac tune` and pass it with --params");
    else if (outcome.feasible_trials == 0)
        observer_warn(observer, "no trial of the tuned parameters found a solution; "
                                "`soac tune --time` searches longer");
    return design_new(circuit, &outcome.params, error);
}
