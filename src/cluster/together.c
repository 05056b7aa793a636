#include "cluster/together.h"

#include <stdlib.h>
#include <string.h>

typedef struct Stance {
    uint64_t fingerprint;
    Error failure;
} Stance;

static bool compare_stances(const Stance *stance, int count, Error *error) {
    for (int rank = 0; rank < count; rank++)
        if (stance[rank].failure.kind != ERROR_NONE)
            return FAIL(error, stance[rank].failure.kind, "rank %d: %s", rank,
                        stance[rank].failure.message);
    for (int rank = 1; rank < count; rank++)
        if (stance[rank].fingerprint != stance[0].fingerprint)
            return FAIL(error, ERROR_INPUT,
                        "ranks 0 and %d built different circuits: they must have the same program "
                        "and files, and time enough to finish presolve",
                        rank);
    return true;
}

bool ranks_agree(Ranks *ranks, bool ok, uint64_t fingerprint, Error *error) {
    if (ranks->count == 1)
        return ok;
    Stance *stance = calloc((size_t)ranks->count, sizeof *stance);
    if (!stance)
        return FAIL_MEMORY(error);
    stance[ranks->rank] = (Stance){fingerprint, ok ? (Error){0} : *error};
    ranks_gather(ranks, stance, sizeof *stance);
    ok = ok && compare_stances(stance, ranks->count, error);
    ranks->have_all_failed = !ok;
    free(stance);
    return ok;
}

bool ranks_run_trials(void *context, const TrialPlan *plan, Trial *trial, Error *error) {
    Ranks *ranks = context;
    const int each = (plan->count + ranks->count - 1) / ranks->count, first = ranks->rank * each;
    Trial *all = calloc((size_t)each * (size_t)ranks->count, sizeof *all);
    TrialPlan share = *plan;
    share.seed += (uint64_t)first;
    share.count = plan->count - first < each ? plan->count - first : each;
    bool ok = all ? share.count <= 0 || trials_run(&share, all + first, error) : FAIL_MEMORY(error);
    const Params *params = &plan->network->design->params;
    ok = ranks_agree(ranks, ok, params_fingerprint(params), error) && all;
    if (ok) {
        ranks_gather(ranks, all, (size_t)each * sizeof *all);
        memcpy(trial, all, (size_t)plan->count * sizeof *all);
    }
    free(all);
    return ok;
}
