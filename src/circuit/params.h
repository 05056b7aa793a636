// The parameters of the equations. One table feeds the parameter file, the manifest and the tuner.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Params {
    double gain, friction, width, beta, alpha, delta, xi, zeta;
    double g0, eta, up, dive, clip, nu, theta, balance, weigh;
    double cling, fade, spread, equal, grip, taper;
    double pattern; // a label: unlike the others, its near values are not alike
} Params;

#define PARAM_COUNT ((int)(sizeof(Params) / sizeof(double)))
#define GRADED_PARAMS ((int)(offsetof(Params, pattern) / sizeof(double)))
#define PATTERNS 1000

typedef struct ParamInfo {
    const char *name;
    size_t offset;
    double initial;
    double least, most; // every back end works over this range; logarithmic when least > 0
    const char *help;
} ParamInfo;

extern const ParamInfo PARAM_INFO[PARAM_COUNT];

Params params_default(void);
double param_get(const Params *params, int index);
void param_set(Params *params, int index, double value);
bool params_are_same(const Params *a, const Params *b);
uint64_t params_fingerprint(const Params *params);
