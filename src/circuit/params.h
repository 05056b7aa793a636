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

// In a set of either circuit's parameters.
static inline double *param_field(void *set, const ParamInfo *info) {
    return (double *)((char *)set + info->offset);
}

static inline double param_value(const void *set, const ParamInfo *info) {
    return *(const double *)((const char *)set + info->offset);
}

// Where a value lies in its parameter's range, from 0 to 1; and the value at a position, held
// within the range and rounded.
double param_position(const ParamInfo *info, double value);
double param_at(const ParamInfo *info, double position);

// A word length of either circuit's digital machine.
typedef struct PrecisionInfo {
    const char *name;
    size_t offset;
    int least, most;
} PrecisionInfo;

static inline int *precision_field(void *lengths, const PrecisionInfo *info) {
    return (int *)((char *)lengths + info->offset);
}

Params params_default(void);
double param_get(const Params *params, int index);
void param_set(Params *params, int index, double value);
bool params_are_same(const Params *a, const Params *b);
uint64_t params_fingerprint(const Params *params);
