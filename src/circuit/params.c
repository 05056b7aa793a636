#include "circuit/params.h"

#include "base/numeric.h"
#include "base/random.h"

#include <math.h>

#define PARAM(field) #field, offsetof(Params, field)

const ParamInfo PARAM_INFO[PARAM_COUNT] = {
    {PARAM(gain), 1.1, 0.05, 10, "how strongly current drives a node"},
    {PARAM(friction), 0.2, 0.03, 1, "how fast a node's drive decays"},
    {PARAM(width), 0.55, 0.08, 4, "width of a gate's knee"},
    {PARAM(beta), 0.2, 0.03, 1, "rate of a gate's fast memory"},
    {PARAM(alpha), 0.007, 5e-4, 0.1, "growth of a broken gate's slow memory"},
    {PARAM(delta), 5e-4, 3e-5, 0.01, "decay of a gate's slow memory"},
    {PARAM(xi), 1.5e-3, 1e-4, 0.03, "growth of a node's latch memory between the rails"},
    {PARAM(zeta), 2.5e-3, 2e-4, 0.03, "decay of a node's latch memory"},
    {PARAM(g0), 3, 0.3, 30, "the objective gate's memory at the start"},
    {PARAM(eta), 2e-3, 2e-5, 0.03, "decay of the objective's memory while a gate is broken"},
    {PARAM(up), 10, 1, 100, "its growth while all gates hold, as a multiple of eta"},
    {PARAM(dive), 1.1, 0, 2.2, "its growth while over the bound, as a multiple of eta"},
    {PARAM(clip), 4, 1, 20, "the largest shortfall that a gate senses"},
    {PARAM(nu), 0.2, 0.03, 1.5, "push of the digital read-out on an uneven gate's fast memory"},
    {PARAM(theta), 0.5, 0, 1, "how far a gate's smallest coefficient narrows its knee"},
    {PARAM(balance), 0.3, -0.2, 0.8, "how far long gates are weakened against short ones"},
    {PARAM(weigh), 0.3, -0.5, 1, "how far gates on costly nodes are strengthened"},
    {PARAM(cling), 1, 0.25, 4, "strength of a gate's hold, as a multiple of width"},
    {PARAM(fade), 0, 0, 0.4, "decay of a gate's fast memory"},
    {PARAM(spread), 0.7, 0, 3, "octaves over which the nodes' capacitances are scattered"},
    {PARAM(equal), 0, -3, 2, "octaves by which an equality's conductance is raised"},
    {PARAM(grip), 0, -2, 1.5, "octaves by which an equality's hold is raised"},
    {PARAM(taper), 0, -0.4, 0.7, "how far a long gate's hold is weakened against a short one's"},
    {PARAM(pattern), 0, 0, PATTERNS - 1, "which nodes that scatter makes quick and which slow"},
};

Params params_default(void) {
    Params params = {0};
    for (int index = 0; index < PARAM_COUNT; index++)
        param_set(&params, index, PARAM_INFO[index].initial);
    return params;
}

double param_get(const Params *params, int index) {
    return param_value(params, &PARAM_INFO[index]);
}

void param_set(Params *params, int index, double value) {
    *param_field(params, &PARAM_INFO[index]) = value;
}

bool params_are_same(const Params *a, const Params *b) {
    for (int index = 0; index < PARAM_COUNT; index++)
        if (param_get(a, index) != param_get(b, index))
            return false;
    return true;
}

uint64_t params_fingerprint(const Params *params) {
    uint64_t hash = 0;
    for (int index = 0; index < PARAM_COUNT; index++)
        hash_mix(&hash, (int64_t)(0x1p40 * param_get(params, index)));
    return hash;
}

double param_position(const ParamInfo *info, double value) {
    return info->least > 0 ? log(value / info->least) / log(info->most / info->least)
                           : (value - info->least) / (info->most - info->least);
}

// Three significant digits read well in a parameter file, and hide the last bits of libm.
static double rounded(double value) {
    if (fabs(value) < 1e-6)
        return 0;
    const double shift = pow(10, 2 - floor(log10(fabs(value))));
    return shift >= 1 ? round(value * round(shift)) / round(shift)
                      : round(value * shift) * round(1 / shift);
}

double param_at(const ParamInfo *info, double position) {
    const double value = info->least > 0 ? info->least * pow(info->most / info->least, position)
                                         : info->least + position * (info->most - info->least);
    return rounded(clamp(value, info->least, info->most));
}
