#include "soac_driver.h"

#if SOAC_MODEL_NEEDS_LOAD
#include "../soac_regs.h"
#endif

/* Indices of words in the peripheral's window. */
enum {
    ID,
    MODEL,
    FEATURES,
    STATUS,
    COMMAND,
    INTERRUPT,
    LOAD_ADDRESS,
    LOAD_DATA
};
enum {
    RESULT = 8,
    COST_LOW,
    COST_HIGH,
    FOUND_AT,
    SOLUTION
};
enum {
    OPTIONS = SOAC_MODEL_WINDOW / 8,
    SEED,
    DEADLINE,
    ENTRIES
};
enum {
    FALLBACK = ENTRIES + SOAC_MODEL_ENTRIES
};

enum {
    START = 1,
    STOP,
    ACKNOWLEDGE,
    RESTART
};
enum {
    HAS_ANSWER = 1,
    IS_OPEN = 2,
    IS_LOADED = 8
};
enum {
    IS_WARM = 1,
    HAS_FALLBACK = 2
};
enum {
    HAS_SOLUTION = 1,
    IS_FALLBACK = 2,
    WAS_REFUSED = 4,
    FALLBACK_BROKE = 8
};

#define PERIPHERAL_ID 0x534f5001U
#define LEAST_CYCLES 5
#define LARGEST_SIDE ((int64_t)1 << 61) /* so that no difference overflows */

static uint32_t get(const soac_driver *driver, int32_t index) {
    const soac_driver_bus *bus = &driver->bus;
    return bus->read ? bus->read(bus->context, 4 * (uint32_t)index)
                     : ((volatile uint32_t *)bus->context)[index];
}

static void put(const soac_driver *driver, int32_t index, uint32_t word) {
    const soac_driver_bus *bus = &driver->bus;
    if (bus->read)
        bus->write(bus->context, 4 * (uint32_t)index, word);
    else
        ((volatile uint32_t *)bus->context)[index] = word;
}

static int is_open(const soac_driver *driver) {
    return (get(driver, STATUS) & IS_OPEN) != 0;
}

static int is_within(int64_t value, int64_t least, int64_t most) {
    return least <= value && value <= most;
}

soac_driver_code soac_driver_open(soac_driver *driver, const soac_driver_bus *bus) {
    driver->bus.read = bus->read;
    driver->bus.write = bus->write;
    driver->bus.context = bus->context;
    if (get(driver, ID) != PERIPHERAL_ID || get(driver, MODEL) != SOAC_MODEL_LAYOUT)
        return SOAC_DRIVER_WRONG_MACHINE;
    put(driver, INTERRUPT, 0);
    put(driver, COMMAND, RESTART);
    driver->features = get(driver, FEATURES);
    driver->options = driver->started = 0;
    driver->constant = SOAC_MODEL_CONSTANT;
    for (int32_t variable = 0; variable < SOAC_MODEL_VARIABLES; variable++)
        driver->cost[variable] = soac_model_variables[variable].cost;
#if SOAC_MODEL_NEEDS_LOAD
    for (uint32_t at = 0; at < sizeof soac_load / sizeof *soac_load; at++) {
        put(driver, LOAD_ADDRESS, soac_load[at].offset);
        put(driver, LOAD_DATA, soac_load[at].value);
    }
#endif
    for (int32_t entry = 0; entry < SOAC_MODEL_ENTRIES; entry++)
        put(driver, ENTRIES + entry, (uint32_t)soac_model_entries[entry]);
    return get(driver, STATUS) & IS_LOADED ? SOAC_DRIVER_OK : SOAC_DRIVER_WRONG_MACHINE;
}

static int32_t find(const char *const *names, const char *name) {
    for (int32_t index = 0; names[index]; index++)
        for (int32_t at = 0; names[index][at] == name[at]; at++)
            if (!name[at])
                return index;
    return -1;
}

int32_t soac_driver_find_variable(const char *name) {
    return find(soac_model_variable_names, name);
}

int32_t soac_driver_find_row(const char *name) {
    return find(soac_model_row_names, name);
}

#if SOAC_MODEL_SETS_COSTS
soac_driver_code soac_driver_set_cost(soac_driver *driver, int32_t variable, int64_t cost) {
    if (!is_within(variable, 0, SOAC_MODEL_VARIABLES - 1))
        return SOAC_DRIVER_NO_SUCH;
    const soac_model_variable *own = &soac_model_variables[variable];
    if (!own->is_priced)
        return SOAC_DRIVER_NOT_OFFERED;
    if (!is_within(cost, -INT32_MAX, INT32_MAX))
        return SOAC_DRIVER_OUT_OF_RANGE;
    const soac_model_term *first = soac_model_terms + own->first, *end = first + own->terms;
    const int64_t steps = (int32_t)cost / SOAC_MODEL_COST_STEP;
    if (own->terms && steps * SOAC_MODEL_COST_STEP != cost)
        return SOAC_DRIVER_INEXACT;
    for (const soac_model_term *term = first; term < end; term++)
        if (!is_within(steps * term->weight, SOAC_MODEL_LEAST_COST, SOAC_MODEL_MOST_COST))
            return SOAC_DRIVER_OUT_OF_RANGE;
    if (!is_open(driver))
        return SOAC_DRIVER_WAIT;
    for (const soac_model_term *term = first; term < end; term++)
        put(driver, ENTRIES + term->node, (uint32_t)(steps * term->weight));
    driver->constant += (cost - driver->cost[variable]) * own->base;
    driver->cost[variable] = (int32_t)cost;
    return SOAC_DRIVER_OK;
}
#endif

#if SOAC_MODEL_SETS_SIDES
/* An inequality's side is rounded to the next sum that the row can have, which changes nothing. */
static soac_driver_code threshold_for(const soac_model_side *side, int64_t value, int64_t *result) {
    if (!is_within(value, -LARGEST_SIDE, LARGEST_SIDE))
        return SOAC_DRIVER_OUT_OF_RANGE;
    const int64_t step = side->step < 0 ? -side->step : side->step;
    const int64_t distance = side->step < 0 ? side->base - value : value - side->base;
    if (side->is_equality && distance % step != 0)
        return SOAC_DRIVER_INEXACT;
    *result = distance / step + (distance % step > 0);
    if (!side->is_equality && *result < side->always)
        *result = side->always;
    return is_within(*result, side->least, side->most) ? SOAC_DRIVER_OK : SOAC_DRIVER_OUT_OF_RANGE;
}

static soac_driver_code set_sides(soac_driver *driver, int32_t row, int count,
                                  const int64_t *value) {
    if (!is_within(row, 0, SOAC_MODEL_ROWS - 1))
        return SOAC_DRIVER_NO_SUCH;
    if (soac_model_first_side[row + 1] - soac_model_first_side[row] != count)
        return SOAC_DRIVER_NOT_OFFERED;
    const soac_model_side *side = soac_model_sides + soac_model_first_side[row];
    int64_t threshold[2];
    for (int at = 0; at < count; at++) {
        const soac_driver_code code =
            threshold_for(&side[at], value[side[at].step < 0 ? count - 1 : 0], &threshold[at]);
        if (code != SOAC_DRIVER_OK)
            return code;
    }
    if (!is_open(driver))
        return SOAC_DRIVER_WAIT;
    for (int at = 0; at < count; at++)
        if (side[at].entry >= 0)
            put(driver, ENTRIES + side[at].entry, (uint32_t)threshold[at]);
    return SOAC_DRIVER_OK;
}

soac_driver_code soac_driver_set_rhs(soac_driver *driver, int32_t row, int64_t side) {
    return set_sides(driver, row, 1, &side);
}

soac_driver_code soac_driver_set_range(soac_driver *driver, int32_t row, int64_t lower,
                                       int64_t upper) {
    const int64_t sides[2] = {lower, upper};
    return lower > upper ? SOAC_DRIVER_OUT_OF_RANGE : set_sides(driver, row, 2, sides);
}
#endif

static soac_driver_code offer_fallback(soac_driver *driver, const uint32_t *bits) {
    if (bits && !(driver->features & HAS_FALLBACK))
        return SOAC_DRIVER_NOT_OFFERED;
    if (!is_open(driver))
        return SOAC_DRIVER_WAIT;
    for (int32_t word = 0; bits && word < SOAC_MODEL_WORDS; word++)
        put(driver, FALLBACK + word, bits[word]);
    driver->options = bits ? HAS_FALLBACK : 0;
    return SOAC_DRIVER_OK;
}

#if SOAC_MODEL_ENCODES
/* From the last node down: what each leaves is within the reach of those before it. */
static int encode(const soac_model_variable *own, int64_t value, uint32_t *bits) {
    if (!is_within(value, own->base, own->base + LARGEST_SIDE))
        return 0;
    int64_t rest = value - own->base;
    for (int32_t at = own->first + own->terms - 1; at >= own->first; at--) {
        const soac_model_term *term = &soac_model_terms[at];
        if (rest >= term->weight) {
            rest -= term->weight;
            bits[term->node / 32] |= (uint32_t)1 << term->node % 32;
        }
    }
    return rest == 0;
}

soac_driver_code soac_driver_set_fallback(soac_driver *driver, const int64_t *values) {
    uint32_t bits[SOAC_MODEL_WORDS];
    for (int32_t word = 0; word < SOAC_MODEL_WORDS; word++)
        bits[word] = 0;
    for (int32_t variable = 0; values && variable < SOAC_MODEL_VARIABLES; variable++) {
        const soac_model_variable *own = &soac_model_variables[variable];
        if (own->is_readable && !encode(own, values[variable], bits))
            return SOAC_DRIVER_OUT_OF_RANGE;
    }
    return offer_fallback(driver, values ? bits : 0);
}
#endif

soac_driver_code soac_driver_fall_back_on(soac_driver *driver, const soac_driver_answer *answer) {
    if (answer && !answer->has_solution)
        return SOAC_DRIVER_NO_SOLUTION;
    return offer_fallback(driver, answer ? answer->bits : 0);
}

/* SplitMix64, so that neighbouring seeds give unrelated runs. */
static uint32_t mixed(uint64_t seed) {
    seed += 0x9e3779b97f4a7c15U;
    seed = (seed ^ seed >> 30) * 0xbf58476d1ce4e5b9U;
    seed = (seed ^ seed >> 27) * 0x94d049bb133111ebU;
    return (uint32_t)(seed ^ seed >> 31);
}

/* At most three problems are under way: one queued, one in the machine and one answered. */
static soac_driver_code start(soac_driver *driver, uint32_t options, uint32_t cycles,
                              uint64_t seed) {
    if (cycles < LEAST_CYCLES)
        return SOAC_DRIVER_OUT_OF_RANGE;
    if (!is_open(driver))
        return SOAC_DRIVER_WAIT;
    *(volatile int64_t *)&driver->constant_of[driver->started % 4] = driver->constant;
    put(driver, OPTIONS, driver->started++ << 16 | driver->options | options);
    put(driver, SEED, mixed(seed));
    put(driver, DEADLINE, cycles);
    put(driver, COMMAND, START);
    return SOAC_DRIVER_OK;
}

soac_driver_code soac_driver_start(soac_driver *driver, uint32_t cycles, uint64_t seed) {
    return start(driver, 0, cycles, seed);
}

#if SOAC_MODEL_STARTS_WARM
soac_driver_code soac_driver_start_warm(soac_driver *driver, uint32_t cycles, uint64_t seed) {
    return start(driver, IS_WARM, cycles, seed);
}
#endif

void soac_driver_stop(soac_driver *driver) {
    put(driver, COMMAND, STOP);
}

void soac_driver_enable_interrupt(soac_driver *driver, int is_enabled) {
    put(driver, INTERRUPT, is_enabled != 0);
}

soac_driver_code soac_driver_take(soac_driver *driver, soac_driver_answer *answer) {
    if (!(get(driver, STATUS) & HAS_ANSWER))
        return SOAC_DRIVER_WAIT;
    const uint32_t result = get(driver, RESULT), low = get(driver, COST_LOW);
    answer->number = (uint16_t)(result >> 16);
    answer->has_solution = (result & HAS_SOLUTION) != 0;
    answer->is_fallback = (result & IS_FALLBACK) != 0;
    answer->fallback_broke = (result & FALLBACK_BROKE) != 0;
    answer->was_refused = (result & WAS_REFUSED) != 0;
    answer->cost = (int64_t)((uint64_t)get(driver, COST_HIGH) << 32 | low);
    answer->found_at = get(driver, FOUND_AT);
#if SOAC_MODEL_GIVES_OBJECTIVE
    answer->objective =
        driver->constant_of[answer->number % 4] + SOAC_MODEL_COST_STEP * answer->cost;
#endif
    for (int32_t word = 0; word < SOAC_MODEL_WORDS; word++)
        answer->bits[word] = get(driver, SOLUTION + word);
    put(driver, COMMAND, ACKNOWLEDGE);
    return SOAC_DRIVER_OK;
}

soac_driver_code soac_driver_value(const soac_driver_answer *answer, int32_t variable,
                                   int64_t *value) {
    if (!is_within(variable, 0, SOAC_MODEL_VARIABLES - 1))
        return SOAC_DRIVER_NO_SUCH;
    const soac_model_variable *own = &soac_model_variables[variable];
    if (!own->is_readable)
        return SOAC_DRIVER_NOT_OFFERED;
    if (!answer->has_solution)
        return SOAC_DRIVER_NO_SOLUTION;
    *value = own->base;
    for (int32_t at = own->first; at < own->first + own->terms; at++) {
        const soac_model_term *term = &soac_model_terms[at];
        if (answer->bits[term->node / 32] >> term->node % 32 & 1)
            *value += term->weight;
    }
    return SOAC_DRIVER_OK;
}
