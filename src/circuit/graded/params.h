// The parameters of the graded circuit's equations.
#pragma once

#include "circuit/params.h"

typedef struct GradedParams {
    double gain, friction, beta, alpha, delta, xi, zeta, g0, eta, up, clip, nu, theta;
    double balance, weigh, cling, fade, spread, equal;
    double snap, bite, size, flow, drag, stiff, beta_graded, nu_graded, margin, veto, veto_even,
        calm;
    double melt; // the solver's, and in no equation
} GradedParams;

#define GRADED_PARAM_COUNT ((int)(sizeof(GradedParams) / sizeof(double)))

extern const ParamInfo GRADED_PARAM_INFO[GRADED_PARAM_COUNT];

GradedParams graded_params_default(void);
