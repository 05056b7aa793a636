#include "solver/tuning/presets.h"

#include "base/numeric.h"
#include "solver/tuning/breed.h"

#define PARTITION_LENGTH 24

typedef enum GateKind {
    KIND_PARTITION, // a long equality of even weights, which also counts as the next kind
    KIND_EQUALITY,
    KIND_KNAPSACK,    // uneven weights
    KIND_PAIR,        // an implication or a conflict
    KIND_CLAUSE,      // three or four terminals
    KIND_CARDINALITY, // covering and packing
    KIND_COUNT,
} GateKind;

typedef struct Preset {
    GateKind kind;
    Params params;
} Preset;

// Rounded from where minutes of tuning settled on public models made mostly of each kind of gate.
// Within a kind, those that suit most models come first.
// clang-format off
static const Preset PRESETS[] = {
    //                  gain fric  width beta  alpha  delta  xi     zeta   g0   eta    up   dive clip nu    theta bal  weigh cling fade   spread equal  grip   taper pattern
    {KIND_PARTITION,   {.63, .16,  .47,  .25,  .0026, 9e-4,  .003,  .0043, 1.4, 4e-4,  8,   .5,  8,   .2,   .5,   .43, .36,  .86,  0,     1,     0,     -1.5,  -.3,  0}},
    {KIND_PARTITION,   {.3,  .15,  .61,  .19,  .0026, .0022, .0018, 4e-4,  .85, 2e-4,  42,  .87, 4.5, .71,  .64,  .21, .37,  .69,  0,     .58,   1.14,  -1.41, .23,  0}},
    {KIND_PARTITION,   {.6,  .11,  .3,   .18,  .0028, 2e-4,  .005,  .009,  1,   2e-4,  64,  1.3, 4.4, .2,   .5,   .3,  .36,  .36,  0,     .45,   -1,    0,     -.15, 0}},
    {KIND_EQUALITY,    {1.1, .2,   .55,  .2,   .007,  5e-4,  .0015, .0025, 3,   .002,  10,  1.1, 4,   .2,   .5,   .3,  .2,   1,    0,     .7,    -1,    -1,    .3,   0}},
    {KIND_EQUALITY,    {1.4, .17,  .45,  .2,   .002,  2e-4,  .002,  .005,  4,   .0025, 50,  1.2, 7.5, .12,  .85,  .25, .75,  .35,  0,     1,     0,     0,     0,    0}},
    {KIND_EQUALITY,    {.75, .3,   .33,  .35,  .001,  4e-4,  .001,  .002,  2,   .003,  8,   .9,  8,   .2,   .8,   .5,  .35,  .5,   0,     1,     0,     0,     0,    0}},
    {KIND_EQUALITY,    {2,   .1,   .45,  .22,  .012,  4e-4,  .007,  .003,  2.8, .003,  4,   1.5, 4,   .09,  .35,  .4,  .55,  1,    0,     1,     0,     0,     0,    0}},
    {KIND_KNAPSACK,    {.3,  .2,   .55,  .2,   .04,   1e-4,  .002,  .003,  3,   .002,  10,  1.1, 4,   .2,   .5,   .3,  .6,   1,    0,     1,     0,     0,     0,    0}},
    {KIND_KNAPSACK,    {.42, .076, .47,  .29,  .056,  9e-5,  .0012, 8e-4,  5.4, .0045, 2.9, .44, 12,  .041, .51,  .51, .85,  1.1,  .022,  1.1,   -.57,  -.82,  .35,  0}},
    {KIND_KNAPSACK,    {.7,  .2,   .5,   .28,  .009,  7e-5,  .003,  .004,  5,   5e-4,  30,  1,   4.5, .1,   .4,   .6,  .8,   .7,   0,     1.2,   -2,    0,     0,    0}},
    {KIND_KNAPSACK,    {2.8, .07,  .4,   .09,  .06,   .001,  .001,  .003,  1.1, .006,  8,   1.1, 4.3, .2,   .7,   .5,  .05,  1.4,  .05,   .8,    0,     0,     0,    0}},
    {KIND_KNAPSACK,    {1.1, .16,  .34,  .22,  .017,  1e-4,  .0017, .0033, .81, 8e-4,  22,  1.6, 3.8, .051, .82,  .17, .86,  .8,   .015,  1.3,   -2.43, -1.75, -.03, 0}},
    {KIND_KNAPSACK,    {6,   .085, .35,  .088, .037,  .0011, 3e-4,  .013,  .48, .0017, 3.9, .7,  1.8, .15,  .43,  .72, .71,  2.5,  .0088, 1.3,   .62,   -.68,  .35,  0}},
    {KIND_KNAPSACK,    {2,   .08,  .24,  .2,   .013,  3e-4,  .005,  .001,  2.2, .003,  4,   1.5, 7,   .1,   .5,   .35, .7,   1,    0,     1,     0,     0,     0,    0}},
    {KIND_KNAPSACK,    {.45, .06,  1,    .23,  .04,   4e-4,  .003,  .009,  1,   .002,  8,   1,   8,   .35,  .3,   .5,  .4,   .7,   0,     1.7,   0,     0,     0,    0}},
    {KIND_KNAPSACK,    {1.5, .1,   3.2,  .15,  .035,  5e-4,  .01,   .006,  2,   .002,  1.5, 1.1, 2.3, .18,  .45,  0,   .6,   .9,   0,     1,     0,     0,     0,    0}},
    {KIND_PAIR,        {.87, .098, .26,  .27,  .027,  9e-5,  5e-4,  3e-4,  1.4, .001,  29,  1,   8.2, 1.4,  .66,  .58, .54,  1.1,  0,     .68,   .85,   .09,   -.17, 0}},
    {KIND_PAIR,        {.6,  .12,  .55,  .05,  .03,   4e-4,  .002,  .002,  1.3, .0025, 20,  1.1, 10,  .8,   .7,   .4,  .3,   1.3,  0,     1.4,   0,     0,     0,    0}},
    {KIND_PAIR,        {.8,  .23,  .55,  .7,   .06,   .002,  7e-4,  8e-4,  .8,  .005,  5,   .5,  4,   .06,  .45,  .45, .25,  .85,  0,     1,     0,     0,     0,    0}},
    {KIND_PAIR,        {.45, .23,  .46,  .16,  .047,  5e-4,  .0011, .0016, 2.4, .0026, 16,  .84, 1.8, .55,  .35,  .5,  .7,   .83,  .023,  .61,   .32,   -.85,  -.24, 0}},
    {KIND_CLAUSE,      {2.5, .41,  .21,  .06,  8e-4,  2e-4,  .0077, .0039, .94, .0076, 20,  1.9, 10,  .29,  .49,  .08, .05,  1.9,  .33,   .81,   1.55,  -.11,  .12,  0}},
    {KIND_CLAUSE,      {1.3, .25,  .17,  .59,  .0022, .0026, 5e-4,  .011,  .99, .0034, 20,  1.7, 1.9, .13,  .14,  .69, .42,  1.6,  0,     .59,   -.72,  .02,   .01,  0}},
    {KIND_CLAUSE,      {8,   .18,  .65,  .08,  .005,  5e-4,  .001,  .001,  1.2, .003,  5,   .9,  1.5, .5,   .3,   .3,  .3,   1.8,  0,     .5,    0,     0,     0,    0}},
    {KIND_CLAUSE,      {1.6, .34,  .13,  .55,  .0018, .007,  2e-4,  .025,  .3,  8e-4,  14,  1.4, 1.8, .06,  .43,  .72, .45,  1.7,  0,     .5,    0,     0,     -.38, 0}},
    {KIND_CLAUSE,      {1.2, .26,  .2,   .09,  8e-4,  4e-4,  .003,  .009,  .75, .0025, 16,  1.8, 4,   .2,   .45,  .2,  .1,   2.7,  .13,   1.4,   0,     0,     0,    0}},
    {KIND_CLAUSE,      {1.9, .23,  .12,  .27,  .0036, .008,  3e-4,  .011,  .3,  2e-4,  20,  .1,  2.1, .2,   .5,   .8,  .3,   1,    0,     .5,    0,     0,     0,    0}},
    {KIND_CARDINALITY, {1.3, .17,  .55,  .2,   .015,  3e-4,  .001,  .003,  1,   .003,  10,  1.2, 3,   .25,  .7,   .55, -.3,  1,    0,     1,     0,     0,     0,    0}},
    {KIND_CARDINALITY, {.54, .22,  .48,  .59,  .013,  1e-4,  .0015, .0097, 1.1, 8e-4,  10,  .61, 2.7, .23,  .34,  .7,  -.41, 1.2,  .014,  1.2,   .32,   -.31,  .03,  0}},
    {KIND_CARDINALITY, {1.7, .2,   .7,   .38,  .003,  5e-4,  7e-4,  .0025, 3,   8e-4,  8,   .9,  4,   .2,   .5,   .3,  .3,   1.1,  0,     .2,    0,     0,     0,    0}},
    {KIND_CARDINALITY, {.68, .15,  .37,  .23,  .03,   .0023, 5e-4,  .0069, 5.6, .0062, 48,  1.1, 3.8, .097, .35,  .65, -.29, 1.2,  .04,   1,     -1.92, .46,   .24,  0}},
    {KIND_CARDINALITY, {.5,  .17,  .55,  .2,   .002,  2e-4,  6e-4,  .003,  3.7, .003,  10,  1.2, 3,   .3,   .85,  0,   .4,   .55,  0,     1,     0,     0,     0,    0}},
    {KIND_CARDINALITY, {1,   .08,  .7,   .07,  .03,   5e-4,  .006,  .006,  2,   .015,  2.4, 1.5, 3,   .15,  .3,   .25, .75,  1.1,  0,     1,     0,     0,     0,    0}},
};
// clang-format on

static GateKind kind_of(const Circuit *circuit, int gate) {
    const int length = gate_length(circuit, gate);
    if (circuit->shape[circuit->gate_shape[gate]].smallest < 0)
        return KIND_KNAPSACK;
    if (circuit->is_equality[gate])
        return KIND_EQUALITY;
    return length <= 2 ? KIND_PAIR : length <= 4 ? KIND_CLAUSE : KIND_CARDINALITY;
}

// Each kind takes turns in proportion to its share of the terminals.
static void rank_presets(const Circuit *circuit, Params *ranked) {
    double claim[KIND_COUNT] = {0};
    bool is_taken[COUNT_OF(PRESETS)] = {false};
    for (int gate = 0; gate < circuit->gates; gate++) {
        const GateKind kind = kind_of(circuit, gate);
        const int length = gate_length(circuit, gate);
        claim[kind] += length;
        if (kind == KIND_EQUALITY && length >= PARTITION_LENGTH)
            claim[KIND_PARTITION] += 3.0 * length;
    }
    for (int kind = 0; kind < KIND_COUNT; kind++)
        claim[kind] += 1 + 0.02 * circuit->terminals;
    for (int place = 0; place < GUESSES - 1; place++) {
        int best = -1;
        for (int index = 0; index < COUNT_OF(PRESETS); index++)
            if (!is_taken[index] &&
                (best < 0 || claim[PRESETS[index].kind] > claim[PRESETS[best].kind]))
                best = index;
        is_taken[best] = true;
        claim[PRESETS[best].kind] /= 2;
        ranked[place] = PRESETS[best].params;
    }
}

void guess_params(const Circuit *circuit, Params *sets, int count, Random *random) {
    _Static_assert(GUESSES <= 1 + COUNT_OF(PRESETS), "the default and the likeliest presets");
    Params ranked[GUESSES];
    rank_presets(circuit, ranked + 1);
    ranked[0] = ranked[1];
    ranked[1] = params_default();
    for (int index = 0; index < count; index++) {
        const Params *guess = &ranked[index % GUESSES];
        sets[index] = index < GUESSES ? *guess : params_mutate(guess, 0.2, random);
    }
}
