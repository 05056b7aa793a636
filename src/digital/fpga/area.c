// Memories and multipliers are counted as Yosys chooses them. Logic is the bits of the cells'
// adders, limits and shifters, times what such a bit was measured to take in each family.
#include "digital/fpga/area.h"

#include "base/numeric.h"
#include "digital/fixed/image.h"
#include "digital/verilog/verilog_sum.h"

typedef struct Traits {
    int bram_bits, widest_port; // without parity; a port of 8 bits or more may have a ninth
    bool has_parity;
    int lut_ram_depth, lut_ram_width, lut_ram_luts, lut_rams_per_bram;
    int dsp_a, dsp_b;
    double mux_luts; // for each bit of each input of a multiplexer
    double shell_luts, cell_luts, parallel_luts, crossbar_luts;
} Traits;

static const Traits TRAITS[] = {
    [FAMILY_ICE40] = {4096, 16, false, 0, 0, 0, 0, 16, 16, 0.7, 1550, 1.0, 1.2, 1.6},
    [FAMILY_ECP5] = {16384, 32, true, 16, 4, 6, 32, 18, 18, 0.7, 1700, 1.3, 1.02, 1.1},
    [FAMILY_XC7] = {16384, 32, true, 64, 3, 4, 16, 25, 18, 0.3, 1100, 0.75, 0.62, 1.0},
};

typedef struct Tally {
    const Traits *traits;
    double luts, brams, dsps;
} Tally;

static int share(int amount, int parts) {
    return (amount + parts - 1) / parts;
}

static void add_ram(Tally *tally, int bits, int depth) {
    const Traits *traits = tally->traits;
    int blocks = INT32_MAX, banks = 1;
    for (int port = traits->has_parity ? 1 : 2; port <= traits->widest_port; port *= 2) {
        const int deep = share(depth, traits->bram_bits / port);
        const int count = deep * share(bits, port + (traits->has_parity ? port / 8 : 0));
        if (count < blocks) {
            blocks = count;
            banks = deep;
        }
    }
    const int lut_banks = traits->lut_ram_depth ? share(depth, traits->lut_ram_depth) : 0;
    const int lut_rams = lut_banks ? lut_banks * share(bits, traits->lut_ram_width) : 0;
    if (lut_rams && lut_rams + (lut_banks - 1) * bits / 8 < blocks * traits->lut_rams_per_bram) {
        tally->luts += lut_rams * traits->lut_ram_luts + (lut_banks - 1) * bits * traits->mux_luts;
    } else if (!lut_rams && bits * depth < 64 * blocks) {
        tally->luts += bits * depth * traits->mux_luts;
    } else {
        tally->brams += blocks;
        tally->luts += (banks - 1) * (bits + 3) * traits->mux_luts;
    }
}

static void add_table(Tally *tally, int bits, int depth) {
    for (int low = 0; low < bits; low += 32)
        add_ram(tally, bits - low < 32 ? bits - low : 32, depth);
}

static int kind_bits(const Precision *precision) {
    return 4 * precision->signal + 2 * precision->gain + 35;
}

static void add_cell_memories(Tally *tally, const Hardware *hardware, const WordFormats *f) {
    const Capacity *room = &hardware->capacity;
    const int gates = room->gates / hardware->lanes, nodes = room->nodes / hardware->lanes;
    const bool is_wide = hardware->architecture == ARCH_WIDE;
    add_table(tally, f->threshold.bits, gates);
    add_table(tally, index_bits(room->kinds), gates);
    add_table(tally, kind_bits(&hardware->precision), room->kinds);
    add_ram(tally, f->mu.bits + f->w.bits - 1, gates);
    add_table(tally, f->cost.bits, nodes);
    add_table(tally, f->x.fraction + hardware->precision.gain + ELASTANCE_SHIFT_BITS, nodes);
    add_ram(tally, f->p.bits + f->z.bits - 1 + is_wide, nodes);
    if (!is_wide)
        add_ram(tally, 1, nodes);
    add_ram(tally, f->pull.bits + f->hold.bits - 1,
            is_wide ? (int)fmin(1 << index_bits(gates), wide_queued_rows(hardware->lanes)) : gates);
}

// A signed word times an unsigned one, in the device's multipliers.
static void add_dsps(Tally *tally, int a, int b) {
    const int wide = a > b + 1 ? a : b + 1, narrow = a + b + 1 - wide;
    const int count =
        share(wide - 1, tally->traits->dsp_a - 1) * share(narrow - 1, tally->traits->dsp_b - 1);
    tally->dsps += count;
    tally->luts += (count - 1) * narrow;
}

static int whole_bits(WordFormat format) {
    return format.bits - format.fraction;
}

static double gate_bits(const WordFormats *f) {
    return 12 * f->mu.bits + 5 * f->s.bits + 5 * f->w.bits + 2 * f->pull.bits + 3 * f->hold.bits;
}

static int current_bits(const WordFormats *f) {
    return whole_bits(f->pull_sum) + f->pull.fraction + 1;
}

static int held_bits(const WordFormats *f) {
    return whole_bits(f->hold_sum) + f->hold.fraction;
}

static double node_bits(const WordFormats *f) {
    return 6 * f->p.bits + 5 * f->x.bits + 4 * f->z.bits + 3 * current_bits(f) + 2 * held_bits(f);
}

static void add_lane_products(Tally *tally, const Hardware *hardware, const WordFormats *f) {
    const int gain = hardware->precision.gain, top = f->w_top.bits;
    const struct {
        int a, b;
        bool is_wide, is_serial;
    } products[] = {
        {f->coefficient.bits, f->coefficient.bits - 1, false, false},
        {f->pull.bits, f->coefficient.bits - 1, false, false},
        {top, f->square.bits - 1, true, false},
        {f->level.bits, gain + 2, false, true},
        {top, f->rho.bits, true, true},
        {f->s.bits, gain + 4, false, true},
        {top, gain + 5, true, true},
        {top, gain + 10, true, true},
        {f->level.bits, top - 1, true, true},
        {top, f->reach.bits - 1, false, true},
        {f->price.bits, f->g.bits - 1, false, true},
        {held_bits(f), gain, false, true},
        {f->growth.bits, f->margin.bits - 1, true, true},
        {top, f->zeta.bits - 1, true, true},
        {f->p.bits, gain + 4, false, true},
        {current_bits(f), gain, false, true},
        {f->x.bits - 1, f->slope.bits - 1, true, true},
    };
    // The first three are the crossbar's, which a wide stream has in its ports.
    for (int k = hardware->architecture == ARCH_WIDE ? 3 : 0; k < COUNT_OF(products); k++) {
        const int a = products[k].a, b = products[k].b;
        if (hardware->multipliers == MULTIPLIERS_ALL)
            add_dsps(tally, a, b);
        else if (hardware->multipliers == MULTIPLIERS_EIGHT && products[k].is_wide && a <= 16 &&
                 b < 16)
            tally->dsps++;
        else
            tally->luts += products[k].is_serial ? 1.5 * a * share(b, 4) + 2 * b : 1.2 * a * b;
    }
}

static void add_lane_crossbar(Tally *tally, const Hardware *hardware, const WordFormats *f) {
    const Capacity *room = &hardware->capacity;
    tally->luts += (hardware->lanes - 1) * (f->pull.bits + f->hold.bits) * tally->traits->mux_luts;
    if (hardware->multipliers != MULTIPLIERS_EIGHT)
        add_table(tally, slot_bits(hardware), room->slots);
}

// A port has all of that, with sums of its own and a branch of each lane's adder trees.
static void add_wide_port(Tally *tally, const Hardware *hardware, const WordFormats *f) {
    const int a = f->coefficient.bits, sums = f->pull_sum.bits + f->hold_sum.bits;
    const int products[][2] = {
        {f->x.bits, a - 1}, {a, a - 1}, {f->pull.bits, a - 1}, {f->hold.bits, f->square.bits - 1}};
    add_lane_crossbar(tally, hardware, f);
    add_ram(tally, sums, hardware->capacity.nodes / hardware->lanes);
    tally->luts += tally->traits->cell_luts *
                   (2 * sums + 2 * hardware->lanes * (f->x.bits + a + f->weight.bits));
    for (int k = 0; k < COUNT_OF(products); k++)
        if (hardware->capacity.weight_bits > WIDE_ADDED_WEIGHT_BITS)
            add_dsps(tally, products[k][0], products[k][1]);
        else
            tally->luts += 1.5 * products[k][0] * products[k][1];
}

static void add_stream(Tally *tally, const Hardware *hardware, const WordFormats *f) {
    const double shifters = 4 * (current_bits(f) + held_bits(f) + f->reach.bits) + 10 * f->x.bits;
    const double sums = 2 * (f->pull_sum.bits + f->hold_sum.bits + f->shortfall.bits) +
                        2 * (f->lack.bits + f->excess_sum.bits + f->cost_sum.bits);
    Tally lane = {tally->traits, .luts = tally->traits->cell_luts *
                                         (gate_bits(f) + node_bits(f) + shifters + sums)};
    const int ports = hardware_ports(hardware) / hardware->lanes;
    const int nodes = hardware->capacity.nodes / hardware->lanes;
    if (hardware->architecture == ARCH_WIDE) {
        for (int port = 0; port < ports; port++)
            add_wide_port(&lane, hardware, f);
        add_ram(tally, hardware->lanes, nodes); // the solution
    } else {
        add_lane_crossbar(&lane, hardware, f);
    }
    for (int port = 0; port < ports; port += 2) // two ports share a copy of x
        add_ram(&lane, f->x.bits - 1, nodes);
    add_cell_memories(&lane, hardware, f);
    add_lane_products(&lane, hardware, f);
    tally->luts += hardware->lanes * lane.luts;
    tally->brams += hardware->lanes * lane.brams;
    tally->dsps += hardware->lanes * lane.dsps + (hardware->multipliers == MULTIPLIERS_ALL);
    add_table(tally, f->log_g.bits, PARAMETER_SETS * SET_WORDS);
}

static int ones(int64_t word) {
    return __builtin_popcountll((uint64_t)word);
}

static void add_general_product(Tally *tally, Family family, int a, int b) {
    if (family == FAMILY_ICE40)
        tally->luts += 2.7 * a * b;
    else
        add_dsps(tally, a, b);
}

static void add_parallel(Tally *tally, const Datapath *datapath, Family family) {
    const Circuit *circuit = datapath->design->circuit;
    const WordFormats *f = &datapath->formats;
    const Settings *settings = &datapath->settings;
    const int top = f->w_top.bits;
    double cells = 0, crossbars = 0;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const GateKind *kind = &datapath->kind[datapath->gate_kind[gate]];
        cells += gate_bits(f) + f->excess.bits +
                 2 * top * (ones(kind->conductance) + ones(kind->firm) - 2) +
                 2 * f->mu.bits * (ones(settings->beta) + ones(settings->fade));
        add_general_product(tally, family, top, f->rho.bits);
        add_general_product(tally, family, f->level.bits, top - 1);
        add_general_product(tally, family, top, f->reach.bits - 1);
    }
    for (int node = 0; node < circuit->nodes; node++) {
        cells += node_bits(f) + 2 * f->cost.bits + 2 * f->p.bits * ones(settings->friction) +
                 2 * top * ones(settings->zeta) + f->margin.bits * ones(settings->growth) +
                 2 * (current_bits(f) + held_bits(f)) * (ones(datapath->node[node].mantissa) - 1);
        add_general_product(tally, family, f->price.bits, f->g.bits - 1);
        add_general_product(tally, family, f->x.bits - 1, f->slope.bits - 1);
        crossbars -= f->pull.bits + f->hold.bits; // a sum's first term needs no adder
    }
    for (int k = 0; k < circuit->terminals; k++)
        crossbars += signed_digits(datapath->a_by_node[k]) * (f->x.bits + f->pull.bits + 4) +
                     signed_digits(datapath->a_squared_by_node[k]) * (f->hold.bits + 2) +
                     fmin(f->lack.bits, 8);
    tally->luts +=
        tally->traits->parallel_luts * cells + tally->traits->crossbar_luts * fmax(crossbars, 0);
}

Resources area_estimate(const Datapath *datapath, const Hardware *hardware, Family family) {
    WordFormats formats;
    formats_choose(&formats, hardware, &(Error){0});
    Tally tally = {&TRAITS[family], .luts = TRAITS[family].shell_luts + 12 * formats.cost_sum.bits};
    add_ram(&tally, 8, 512); // the bridge's buffer
    const bool is_stream = architecture_is_stream(hardware->architecture);
    if (is_stream)
        add_stream(&tally, hardware, &formats);
    else
        add_parallel(&tally, datapath, family);
    const bool has_large = is_stream && hardware->multipliers == MULTIPLIERS_EIGHT;
    return (Resources){.luts = (int)fmin(tally.luts, INT32_MAX),
                       .brams = (int)tally.brams,
                       .dsps = (int)tally.dsps,
                       .large_rams = has_large ? share(slot_bits(hardware), 16) *
                                                     share(hardware->capacity.slots, 16384)
                                               : 0};
}
