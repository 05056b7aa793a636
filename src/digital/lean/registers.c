#include "digital/lean/registers.h"

#define REG_COST_EXPONENT (REG_PRECISION + 1)

void lean_facts_of(const LeanDatapath *datapath, uint32_t facts[FACTS]) {
    const LeanPrecision precision = datapath->design->precision;
    facts_of(&datapath->blueprint, facts);
    facts[REG_PRECISION] = (uint32_t)(precision.level | precision.fraction << 8);
    facts[REG_COST_EXPONENT] = (uint32_t)datapath->cost_exponent;
}

bool lean_facts_read(LeanFacts *lean, const uint32_t facts[FACTS], Error *error) {
    const Hardware hardware = hardware_from_facts(facts);
    *lean = (LeanFacts){
        .layout = {.replicas = (int)(facts[REG_REPLICAS] & 0xff), .copies = hardware.lanes},
        .precision = {(int)(facts[REG_PRECISION] & 0xff), (int)(facts[REG_PRECISION] >> 8 & 0xff)},
        .cost_bits = hardware.capacity.cost_bits + 1,
        .cost_exponent = (int32_t)facts[REG_COST_EXPONENT]};
    return (lean_layout_is_valid(lean->layout) && lean_precision_is_valid(lean->precision) &&
            interval_holds((Interval){2, MOST_COST_BITS}, lean->cost_bits) &&
            interval_holds((Interval){-MOST_COST_EXPONENT, MOST_COST_EXPONENT},
                           lean->cost_exponent)) ||
           FAIL(error, ERROR_TOOL, "the machine describes itself as no lean machine can be");
}

bool lean_image_write(const LeanDatapath *datapath, BusWrite *write, void *context) {
    const Circuit *circuit = datapath->design->circuit;
    for (int gate = 0; gate < circuit->gates; gate++)
        if (datapath->gate[gate].is_loaded &&
            !write(context, word_address(REGION_THRESHOLDS, 0, gate),
                   (uint32_t)circuit->threshold[gate]))
            return false;
    for (int node = 0; node < circuit->nodes; node++)
        if (!write(context, word_address(REGION_COSTS, 0, node), (uint32_t)circuit->cost[node]))
            return false;
    return true;
}
