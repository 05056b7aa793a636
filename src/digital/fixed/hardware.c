#include "digital/fixed/hardware.h"

#define LENGTH(field) #field, offsetof(Precision, field)

const PrecisionInfo PRECISION_INFO[PRECISION_COUNT] = {
    {LENGTH(voltage), 6, 14}, {LENGTH(signal), 6, 14}, {LENGTH(coefficient), 4, 14},
    {LENGTH(gain), 2, 8},     {LENGTH(rate), 16, 22},  {LENGTH(operand), 12, 18},
    {LENGTH(range), 4, 7},
};

int precision_get(const Precision *precision, int index) {
    return *(const int *)((const char *)precision + PRECISION_INFO[index].offset);
}

void precision_set(Precision *precision, int index, int bits) {
    *(int *)((char *)precision + PRECISION_INFO[index].offset) = bits;
}

#define ROOM(field) #field, offsetof(Capacity, field)

static const struct {
    const char *name;
    size_t offset;
} CAPACITY_INFO[CAPACITY_COUNT] = {
    {ROOM(gates)},       {ROOM(nodes)},     {ROOM(kinds)},    {ROOM(slots)},
    {ROOM(weight_bits)}, {ROOM(cost_bits)}, {ROOM(sum_bits)},
};

const char *capacity_name(int index) {
    return CAPACITY_INFO[index].name;
}

int capacity_get(const Capacity *capacity, int index) {
    return *(const int *)((const char *)capacity + CAPACITY_INFO[index].offset);
}

void capacity_set(Capacity *capacity, int index, int value) {
    *(int *)((char *)capacity + CAPACITY_INFO[index].offset) = value;
}

const char *architecture_name(Architecture architecture) {
    static const char *const NAMES[] = {[ARCH_PARALLEL] = "parallel",
                                        [ARCH_STREAM] = "stream",
                                        [ARCH_LEAN] = "lean",
                                        [ARCH_WIDE] = "wide"};
    return NAMES[architecture];
}

bool cooling_may_move(int param) {
    static const Params MOVABLE = {.friction = 1,
                                   .width = 1,
                                   .beta = 1,
                                   .xi = 1,
                                   .zeta = 1,
                                   .clip = 1,
                                   .nu = 1,
                                   .theta = 1,
                                   .cling = 1,
                                   .fade = 1,
                                   .grip = 1,
                                   .taper = 1};
    return param_get(&MOVABLE, param) != 0;
}

static bool cooling_is_sound(const Cooling *cooling) {
    for (int index = 0; index < PARAM_COUNT; index++) {
        const double last = param_get(&cooling->last, index);
        if (cooling->moves[index] && !(cooling_may_move(index) && last >= PARAM_INFO[index].least &&
                                       last <= PARAM_INFO[index].most))
            return false;
    }
    return cooling->stages >= 2 && cooling->stages <= MOST_STAGES && cooling->steps >= 1 &&
           cooling->steps <= MOST_STAGE_STEPS;
}

bool hardware_check(const Hardware *hardware, Error *error) {
    for (int index = 0; index < PRECISION_COUNT; index++) {
        const PrecisionInfo *info = &PRECISION_INFO[index];
        const int bits = precision_get(&hardware->precision, index);
        if (bits < info->least || bits > info->most)
            return FAIL(error, ERROR_INPUT, "the %s precision must be %d to %d bits, not %d",
                        info->name, info->least, info->most, bits);
    }
    const int lanes = hardware->lanes;
    if (lanes < 1 || lanes > MOST_LANES || (lanes & (lanes - 1)))
        return FAIL(error, ERROR_INPUT, "there can be 1, 2, 4, 8 or 16 lanes, not %d", lanes);
    if (lanes > 1 && hardware_is_compact(hardware))
        return FAIL(error, ERROR_INPUT, "a device with so few multipliers has room for 1 lane");
    const Restarts *restarts = &hardware->restarts;
    if (restarts->patience < 0 || restarts->patience > MOST_PATIENCE || restarts->melts < 0 ||
        restarts->melts > MOST_MELTS)
        return FAIL(error, ERROR_INPUT, "the patience can be at most %d, and the melts %d",
                    MOST_PATIENCE, MOST_MELTS);
    if (restarts->cooling.stages != 0 && !cooling_is_sound(&restarts->cooling))
        return FAIL(error, ERROR_INPUT, "the machine cannot cool in this way");
    if (hardware->architecture == ARCH_WIDE && hardware->multipliers != MULTIPLIERS_ALL)
        return FAIL(error, ERROR_INPUT, "a wide stream needs a device with more multipliers");
    return true;
}
