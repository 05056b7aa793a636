#include "system/layout.h"

#include "base/random.h"
#include "digital/fixed/registers.h"

#define WINDOW_REGISTERS 8

static bool note_slices(void *context, uint32_t address, uint32_t value) {
    (void)value;
    Layout *layout = context;
    layout->has_wide_costs |= address == word_address(REGION_COSTS, 1, 0);
    layout->has_wide_thresholds |= address == word_address(REGION_THRESHOLDS, 1, 0);
    return true;
}

static Interval costs_of(const Blueprint *blueprint) {
    const int64_t most = (int64_t)1
                         << (blueprint->hardware.capacity.cost_bits - blueprint->cost_shift);
    return (Interval){-most, most};
}

bool layout_plan(Layout *layout, const Blueprint *blueprint, const Envelope *envelope,
                 bool wants_costs, const bool *wants_gate, Error *error) {
    const Circuit *circuit = blueprint->circuit;
    *layout = (Layout){.blueprint = blueprint,
                       .words = circuit->nodes ? (circuit->nodes + 31) / 32 : 1,
                       .cost_range = envelope ? envelope_costs(envelope) : costs_of(blueprint)};
    layout->range = POOL_NEW(&layout->pool, Interval, circuit->gates);
    layout->entry = POOL_NEW(&layout->pool, int, circuit->gates);
    if (layout->pool.failed)
        return FAIL_MEMORY(error);
    if (envelope || (wants_costs && interval_bits(layout->cost_range) <= 32))
        layout->costs = circuit->nodes;
    for (int gate = 0; gate < circuit->gates; gate++) {
        Interval range = envelope ? envelope->threshold[gate] : gate_reach(circuit, gate);
        const bool is_entry =
            envelope ? range.least != range.most : wants_gate[gate] && interval_bits(range) <= 32;
        if (!is_entry)
            range = (Interval){circuit->threshold[gate], circuit->threshold[gate]};
        layout->range[gate] = range;
        layout->entry[gate] = is_entry ? layout->costs + layout->thresholds++ : -1;
    }
    blueprint->type->write_image(blueprint, IMAGE_DATA, note_slices, layout);
    // An index must also reach one past the last word, of a problem and of an answer.
    const int problem = PROBLEM_HEAD + layout_entries(layout),
              head = WINDOW_REGISTERS + ANSWER_HEAD;
    layout->index_bits =
        interval_bits((Interval){0, (problem > head ? problem : head) + layout->words}) - 1;
    return true;
}

void layout_free(Layout *layout) {
    pool_free(&layout->pool);
}

uint32_t layout_digest(const Layout *layout) {
    const Blueprint *blueprint = layout->blueprint;
    const Circuit *circuit = blueprint->circuit;
    uint32_t facts[FACTS];
    facts_of(blueprint, facts);
    facts[REG_CLOCK_KHZ] = 0;
    uint64_t digest = circuit_fingerprint(circuit);
    for (int at = 0; at < FACTS; at++)
        hash_mix(&digest, facts[at]);
    hash_mix(&digest, layout->costs);
    hash_mix(&digest, layout->cost_range.most);
    for (int node = layout->costs; node < circuit->nodes; node++)
        hash_mix(&digest, circuit->cost[node]);
    for (int gate = 0; gate < circuit->gates; gate++) {
        hash_mix(&digest, layout->range[gate].least);
        hash_mix(&digest, layout->range[gate].most);
    }
    return (uint32_t)(digest ^ digest >> 32);
}
