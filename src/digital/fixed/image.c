#include "digital/fixed/image.h"

void pack(Packed *packed, int64_t field, int bits) {
    for (int bit = 0; bit < bits; bit++, packed->bits++)
        packed->slice[packed->bits / 32] |= (uint32_t)(field >> bit & 1) << packed->bits % 32;
}

static Packed packed_word(int64_t word, int bits) {
    Packed packed = {0};
    pack(&packed, word, bits);
    return packed;
}

Packed packed_kind(const Datapath *datapath, int kind) {
    const WordFormats *f = &datapath->formats;
    const GateKind *own = &datapath->kind[kind];
    Packed packed = packed_word(own->is_equality, 1);
    pack(&packed, own->clip, f->s.bits - 1);
    pack(&packed, own->limit, f->mu.bits - 1);
    pack(&packed, own->knee, f->s.fraction + 2);
    pack(&packed, own->nudge, f->mu.fraction + 1);
    pack(&packed, own->conductance, f->conductance.bits - 1);
    pack(&packed, own->reach_shift, 4);
    pack(&packed, own->firm, f->firm.bits - 1);
    return packed;
}

Packed packed_node(const Datapath *datapath, int node) {
    const NodeConstants *own = &datapath->node[node];
    Packed packed = packed_word(own->mantissa, datapath->hardware.precision.gain);
    pack(&packed, own->shift, ELASTANCE_SHIFT_BITS);
    pack(&packed, own->pattern, datapath->formats.x.fraction);
    return packed;
}

static int row_bits(const Hardware *hardware) {
    const Capacity *room = &hardware->capacity;
    const bool names_gates = hardware->architecture != ARCH_WIDE && room->gates > room->nodes;
    return index_bits((names_gates ? room->gates : room->nodes) / hardware->lanes);
}

static int source_bits(const Hardware *hardware) {
    const bool is_wide = hardware->architecture == ARCH_WIDE;
    return is_wide ? index_bits(hardware->lanes) : exponent_above(hardware->lanes);
}

int slot_bits(const Hardware *hardware) {
    return 1 + row_bits(hardware) + source_bits(hardware) + hardware->capacity.weight_bits + 2;
}

static Packed packed_slot(const Datapath *datapath, int index) {
    const Hardware *hardware = &datapath->hardware;
    const int stride = hardware_slot_stride(hardware), ports = hardware_ports(hardware);
    const int time = index / stride, port = index % stride;
    if (port >= ports)
        return (Packed){0};
    const Slot *slot = &datapath->schedule.slot[time * ports + port];
    const bool is_of_gate = time < datapath->schedule.turn;
    const int64_t *weights = is_of_gate ? datapath->weight_by_gate : datapath->weight_by_node;
    Packed packed = packed_word(slot->is_last, 1);
    pack(&packed, slot->address, row_bits(hardware));
    pack(&packed, slot->source, source_bits(hardware));
    pack(&packed, slot->terminal < 0 ? 0 : weights[slot->terminal], datapath->formats.weight.bits);
    return packed;
}

static Packed packed_threshold(const Datapath *datapath, int gate) {
    return packed_word(datapath->threshold[gate], datapath->formats.threshold.bits);
}

static Packed packed_cost(const Datapath *datapath, int node) {
    return packed_word(datapath->cost[node], datapath->formats.cost.bits);
}

static Packed packed_gate_kind(const Datapath *datapath, int gate) {
    return packed_word(datapath->gate_kind[gate], 32);
}

static Packed packed_set_word(const Datapath *datapath, int index) {
    return packed_word(datapath->set[index / SET_WORDS][index % SET_WORDS], 32);
}

static Packed packed_setting(const Datapath *datapath, int index) {
    const Settings *s = &datapath->settings;
    const Schedule *schedule = &datapath->schedule;
    const int length =
        datapath->hardware.architecture == ARCH_WIDE ? schedule->cycles : schedule->slots;
    const int64_t restarts = s->melting | s->is_steady << PARAMETER_SETS;
    const int64_t words[MOST_SETTING_WORDS] = {
        schedule->turn - 9, length - 2,          s->beta,       s->fade,
        s->friction,        s->growth,           s->zeta,       s->start_mask,
        s->rho_gain,        s->rho_shift,        s->g_scale,    s->patience,
        restarts,           schedule->slots - 1, schedule->lag, datapath->design->circuit->nodes};
    return packed_word(words[index], 32);
}

static Packed packed_stage(const Datapath *datapath, int index) {
    const WordFormats *f = &datapath->formats;
    const Settings *s = index ? &datapath->stage[index].settings : &datapath->settings;
    Packed packed = packed_word(datapath->stage[index].steps, 16);
    pack(&packed, s->beta, f->factor.bits - 1);
    pack(&packed, s->fade, f->factor.bits - 1);
    pack(&packed, s->friction, f->factor.bits - 1);
    pack(&packed, s->growth, f->growth.bits - 1);
    pack(&packed, s->zeta, f->zeta.bits - 1);
    pack(&packed, (int64_t)index * datapath->kinds, index_bits(datapath->hardware.capacity.kinds));
    return packed;
}

typedef struct Table {
    ImagePart part;
    Region region;
    int entries;
    Packed (*entry)(const Datapath *datapath, int index); // with no bits where there is none
} Table;

static bool write_table(const Datapath *datapath, const Table *table, BusWrite *write,
                        void *context) {
    const int bits = table->entries ? table->entry(datapath, 0).bits : 0;
    for (int slice = 0; 32 * slice < bits; slice++)
        for (int index = 0; index < table->entries; index++) {
            const Packed entry = table->entry(datapath, index);
            if (entry.bits &&
                !write(context, word_address(table->region, slice, index), entry.slice[slice]))
                return false;
        }
    return true;
}

bool image_write(const Datapath *datapath, unsigned parts, BusWrite *write, void *context) {
    const Circuit *circuit = datapath->design->circuit;
    const Table tables[] = {
        {IMAGE_SCHEDULE, REGION_SCHEDULE,
         datapath->schedule.slots * hardware_slot_stride(&datapath->hardware), packed_slot},
        {IMAGE_CONSTANTS, REGION_SETTINGS, setting_words(&datapath->hardware), packed_setting},
        {IMAGE_CONSTANTS, REGION_STAGES,
         datapath->hardware.architecture == ARCH_WIDE ? datapath->stages : 0, packed_stage},
        {IMAGE_CONSTANTS, REGION_SETS, PARAMETER_SETS * SET_WORDS, packed_set_word},
        {IMAGE_CONSTANTS, REGION_KIND_CONSTANTS, datapath->needs.kinds, packed_kind},
        {IMAGE_CONSTANTS, REGION_GATE_KINDS, circuit->gates, packed_gate_kind},
        {IMAGE_CONSTANTS, REGION_NODE_CONSTANTS, circuit->nodes, packed_node},
        {IMAGE_DATA, REGION_THRESHOLDS, circuit->gates, packed_threshold},
        {IMAGE_DATA, REGION_COSTS, circuit->nodes, packed_cost},
    };
    if (datapath->hardware.architecture == ARCH_PARALLEL)
        parts &= IMAGE_DATA;
    // The fingerprint comes last, so that it never vouches for half a schedule.
    const bool is_new = parts & IMAGE_SCHEDULE;
    bool ok = !is_new || write(context, REG_FINGERPRINT, 0);
    for (size_t k = 0; ok && k < sizeof tables / sizeof *tables; k++)
        ok = !(parts & tables[k].part) || write_table(datapath, &tables[k], write, context);
    return ok &&
           (!is_new || (write(context, REG_STEP_CYCLES, (uint32_t)datapath->cycles_per_step) &&
                        write(context, REG_FINGERPRINT, circuit_fingerprint(circuit))));
}
