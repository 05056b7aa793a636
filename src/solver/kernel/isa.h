// The kernels' steps have one source, compiled for each instruction set and chosen at run time.
#pragma once

#include <stdbool.h>

struct GradedPack;
struct Pack;

typedef struct Isa {
    const char *name;
    int lanes; // floats in a vector
    bool (*is_supported)(void);
    void (*step_dense)(struct Pack *pack);
    void (*step_coupled)(struct Pack *pack); // the dense kernel's, with couplings
    void (*step_nodewise)(struct Pack *pack);
    void (*step_sparse)(struct Pack *pack);
    void (*step_graded)(struct GradedPack *pack);
    void (*step_compact)(struct Pack *pack); // always of 16 lanes; NULL in the portable one
} Isa;

extern const Isa ISA_AVX512, ISA_AVX512_HALF, ISA_AVX2, ISA_PORTABLE;

// Lists those that this processor runs, the quickest first. NULL stands before and after them.
const Isa *isa_next(const Isa *last);

// The widest that this processor runs, of at most `lanes` lanes; at least the portable one.
const Isa *isa_widest(int lanes);
