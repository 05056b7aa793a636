// One step of the sparse kernel.
#pragma once

#include "solver/constants.h"
#include "solver/kernel/sparse_gates.h"
#include "solver/kernel/sparse_nodes.h"

INLINE GateRates decay_slow_memories(SparseCells *cells, int gates, double rho) {
    const Params *params = &cells->params;
    const double keep = 1 - params->delta - rho;
    cells->w_scale *= keep;
    cells->w_base = cells->w_base * keep + params->delta;
    cells->w_mean =
        cells->w_mean * keep + params->delta + (gates ? params->alpha * cells->broken / gates : 0);
    return (GateRates){(float)params->beta,   (float)(1 - params->fade),
                       (float)params->clip,   (float)(params->alpha / cells->w_scale),
                       (float)cells->w_scale, (float)cells->w_base};
}

INLINE void step_sparse_objective(Pack *pack, double rho) {
    SparseCells *cells = pack->cells;
    Record *record = &pack->record;
    const bool feasible = cells->broken == 0, over = (double)cells->cost > pack->cost_limit[0];
    cells->g += g_rate(&cells->params, cells->g, feasible, over, rho);
    cells->g = clamp(cells->g, G_LEAST, G_MOST);
    pack->broken[0] = (float)cells->broken;
    if (pack->broken[0] < record->least_broken[0])
        record->least_broken[0] = pack->broken[0];
    record->broken_sum[0] += pack->broken[0];
    if (feasible && pack_note_solution(pack, 0, (double)cells->cost))
        memcpy(pack->best_bits, cells->bits, (size_t)pack->circuit->nodes);
}

// Scans may take a third of the work, or more where sleepers would otherwise wake too late.
INLINE bool is_scan_due(const Pack *pack) {
    const SparseCells *cells = pack->cells;
    return cells->unscanned_steps + 1 >= cells->longest_sleep ||
           pack->work - cells->scanned_work >= 2 * (int64_t)SCAN_WORK * pack->circuit->nodes;
}

static TARGET void step_sparse(Pack *pack) {
    SparseCells *cells = pack->cells;
    if (++cells->unsynced_steps > SYNC_STEPS || cells->w_scale < LEAST_W_SCALE)
        sparse_resync(pack);
    const double rho = rho_of(cells->w_mean);
    const GateRates rates = decay_slow_memories(cells, pack->circuit->gates, rho);
    step_short_gates(pack, &rates);
    step_long_gates(pack, &rates);
    step_sparse_objective(pack, rho);
    const bool scans = is_scan_due(pack);
    if (scans) {
        scan_sleepers(pack);
        cells->scanned_work = pack->work;
    }
    cells->unscanned_steps = scans ? 0 : cells->unscanned_steps + 1;
    step_awake_nodes(pack);
    if (scans)
        retire_rested_nodes(cells);
    pack->work += SPARSE_STEP_WORK;
}
