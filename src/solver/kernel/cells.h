// The equations of one gate and one node on vectors, for every kernel.
#pragma once

#include "circuit/equations.h"
#include "solver/kernel/vector.h"

typedef struct Sizing {
    Vec conductance, knee, hold, nu;
} Sizing;

typedef struct Output {
    Vec pull, hold;
} Output;

// `cutoff` is 0 in an inequality, and far below 0 in an equality.
INLINE Vec least_mu(Vec cutoff) {
    return vmax(cutoff, -splat(MU_LIMIT));
}

// `push` is s + nu v.
INLINE Vec next_mu(Vec least, Vec beta, Vec keep, Vec mu, Vec push) {
    return vclamp(fmadd(beta, push, keep * mu), least, splat(MU_LIMIT));
}

INLINE Output output_of(const Sizing *sizing, Vec cutoff, Vec mu, Vec s, Vec w) {
    const Vec above = vmax(mu + (s + sizing->knee), cutoff), strength = sizing->conductance * w;
    const Vec span = vmin(above - cutoff, sizing->knee + sizing->knee); // between the rectifiers
    return (Output){strength * fmadd(splat(-0.5F), span, above), strength * sizing->hold * span};
}

// The kernels keep y = x - 1/2.
INLINE Vec next_z(Vec z_keep, Vec xi, Vec z, Vec y) {
    return fmadd(z_keep, z, xi * fmadd(vabs(y), splat(-2), splat(1)));
}

INLINE Vec node_force(Vec elastance, Vec current, Vec drive, Vec z, Vec y) {
    return vlimit(fmadd(elastance, current, drive * z * y), splat(1));
}

INLINE Vec next_y(Vec y, Vec p) {
    return vlimit(y + p, splat(0.5F));
}
