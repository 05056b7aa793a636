// The equations of one gate and one node on vectors, for every kernel.
#pragma once

#include "circuit/equations.h"
#include "kernel/vector.h"

typedef struct Sizing {
    Vec conductance, knee, hold, nu;
} Sizing;

typedef struct Output {
    Vec pull, hold;
} Output;

// `floor` is 0 in an inequality, and far below 0 in an equality.
INLINE Vec next_mu(const Sizing *sizing, Vec floor, Vec beta, Vec keep, Vec mu, Vec s, Vec v) {
    const Vec limit = splat(MU_LIMIT);
    return vclamp(fmadd(beta, fmadd(sizing->nu, v, s), keep * mu), vmax(floor, -limit), limit);
}

// For w = 1.
INLINE Output unit_output(const Sizing *sizing, Vec floor, Vec mu, Vec s) {
    const Vec above = vmax(mu + s + sizing->knee, floor),
              below = vmax(mu + s - sizing->knee, floor);
    return (Output){sizing->conductance * 0.5F * (above + below),
                    sizing->conductance * sizing->hold * (above - below)};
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
