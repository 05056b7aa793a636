#include "system/system.h"

#include "system/driver.h"
#include "system/package.h"
#include "system/peripheral.h"
#include "system/prefix.h"

static bool lay_out(Layout *layout, Units *units, const SystemDesign *design, Error *error) {
    const Circuit *circuit = design->blueprint->circuit;
    bool *wants_gate = POOL_NEW(&units->pool, bool, circuit->gates);
    if (!wants_gate)
        return FAIL_MEMORY(error);
    for (int gate = 0; gate < circuit->gates; gate++)
        wants_gate[gate] = units->side[gate].step != 0;
    if (!layout_plan(layout, design->blueprint, design->envelope, !units->no_costs, wants_gate,
                     error))
        return false;
    if (!units->no_costs && layout->costs < circuit->nodes)
        units->no_costs = "they need more than 32 bits";
    bool sets_any = false;
    for (int gate = 0; gate < circuit->gates; gate++)
        sets_any |= driver_sets_gate(design->job, layout, units, gate);
    if (!units->no_sides && !sets_any)
        units->no_sides = "no row has a gate with its own weights, and sums within 32 bits";
    return true;
}

static void tell_limits(const Observer *observer, const Units *units) {
    if (units->no_costs && units->no_costs == units->no_sides) {
        observer_note(observer, "the driver sets no costs or right-hand sides: %s",
                      units->no_costs);
    } else {
        if (units->no_costs)
            observer_note(observer, "the driver sets no costs: %s", units->no_costs);
        if (units->no_sides)
            observer_note(observer, "the driver sets no right-hand sides: %s", units->no_sides);
    }
}

bool system_write(const Folder *folder, const SystemDesign *design, Error *error) {
    Units units;
    Layout layout = {0};
    const bool ok =
        units_init(&units, design->job, design->blueprint->circuit, design->objective, error) &&
        lay_out(&layout, &units, design, error) && peripheral_write(folder, &layout, error) &&
        driver_write(folder, design->job, &layout, &units, error) &&
        package_write(folder, &layout, design->prefix ? design->prefix : USUAL_PREFIX,
                      design->has_bench, error);
    if (ok)
        tell_limits(design->observer, &units);
    layout_free(&layout);
    units_free(&units);
    return ok;
}
