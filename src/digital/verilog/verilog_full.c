#include "digital/verilog/verilog_full.h"

#include "base/numeric.h"
#include "digital/verilog/verilog.h"
#include "digital/verilog/verilog_parallel.h"

// The values of STYLE, which rtl/soac_multiply.v describes.
enum {
    STYLE_STREAM = 1,
    STYLE_COMPACT_DSP,
    STYLE_COMPACT_LOGIC,
};

static int stream_style(Multipliers multipliers) {
    if (multipliers == MULTIPLIERS_ALL)
        return STYLE_STREAM;
    return multipliers == MULTIPLIERS_EIGHT ? STYLE_COMPACT_DSP : STYLE_COMPACT_LOGIC;
}

static void override_stream(Overrides *list, const Hardware *hardware) {
    const Capacity *room = &hardware->capacity;
    override_integer(list, "STYLE", stream_style(hardware->multipliers));
    override_precision(list, &hardware->precision,
                       "VOLTAGE SIGNAL COEFFICIENT GAIN RATE OPERAND RANGE");
    override_integer(list, "LANES", hardware->lanes);
    override_integer(list, "GATES", room->gates);
    override_integer(list, "NODES", room->nodes);
    override_integer(list, "KINDS", room->kinds);
    override_integer(list, "SLOTS", room->slots);
    override_integer(list, "WEIGHT_BITS", room->weight_bits);
    override_integer(list, "COST_BITS", room->cost_bits);
    override_integer(list, "SUM_BITS", room->sum_bits);
    if (hardware->architecture == ARCH_WIDE) {
        override_integer(list, "PORTS", wide_ports(hardware->lanes));
        override_integer(list, "QUEUE", wide_queued_rows(hardware->lanes));
    }
}

bool verilog_full_body(FILE *stream, const Blueprint *blueprint, const Labels *labels,
                       Deadline deadline, Error *error) {
    const Datapath *datapath = blueprint->datapath;
    const Hardware *hardware = &datapath->hardware;
    const bool is_parallel = hardware->architecture == ARCH_PARALLEL;
    if (is_parallel && !verilog_parallel_cells(stream, datapath, labels, deadline, error))
        return false;
    uint32_t facts[FACTS];
    facts_of(blueprint, facts);
    Overrides list = {.stream = stream, .line_end = "\n"};
    fprintf(stream, "    soac_%s #(", is_parallel ? "parallel" : "stream");
    if (is_parallel)
        verilog_parallel_parameters(&list, datapath);
    else
        override_stream(&list, hardware);
    verilog_core_ports(&list, hardware, facts);
    if (is_parallel)
        verilog_parallel_ports(stream);
    fputs("\n    );\n", stream);
    return true;
}

CellNames verilog_full_cells(const Blueprint *blueprint) {
    const Datapath *datapath = blueprint->datapath;
    const Circuit *circuit = datapath->design->circuit;
    const bool is_stream = architecture_is_stream(datapath->hardware.architecture);
    const bool is_wide = datapath->hardware.architecture == ARCH_WIDE;
    const bool has_gates = is_stream || circuit->gates, has_nodes = is_stream || circuit->nodes;
    // A cell without an instance would be a second top module.
    const struct {
        const char *name;
        bool is_used;
    } cells[] = {
        {"axi", true},
        {"best", true},
        {"clamp", true},
        {"control", true},
        {"delay", true},
        {"exp2", true},
        {"judge", true},
        {"multiply", true},
        {"objective", true},
        {"random", true},
        {"saturate", true},
        {"shift", true},
        {"word", true},
        {"gate", has_gates},
        {"node", has_nodes},
        {"scale", has_nodes},
        {"parallel", !is_stream},
        {"gate_loop", !is_stream && has_gates},
        {"node_loop", !is_stream && has_nodes},
        {"node_move", !is_stream && has_nodes},
        {"product", is_stream && datapath->hardware.multipliers == MULTIPLIERS_EIGHT},
        {"serial", hardware_is_compact(&datapath->hardware)},
        {"stream", is_stream},
        {"lane", is_stream},
        {"mac", is_stream},
        {"ram", is_stream},
        {"table", is_stream},
        {"wide", is_wide},
        {"wide_gates", is_wide},
        {"wide_nodes", is_wide},
        {"gather", is_wide},
        {"scatter", is_wide},
        {"crossing", is_wide},
        {"total", is_wide},
        {"twice_read", is_wide},
        {"voltages", is_wide},
        {"cooling", is_wide},
    };
    CellNames names = {0};
    for (int k = 0, used = 0; k < COUNT_OF(cells); k++)
        if (cells[k].is_used)
            names.name[used++] = cells[k].name;
    return names;
}
