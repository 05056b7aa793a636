#include "digital/verilog/verilog.h"

#include "base/assets.h"
#include "base/numeric.h"
#include "digital/verilog/verilog_parallel.h"

typedef struct Top {
    const Datapath *datapath;
    const Labels *labels;
    Deadline deadline;
} Top;

static const char PORTS[] =
    "module " VERILOG_TOP " (\n"
    "    input wire clk,\n"
    "    input wire reset,  // synchronous, active high\n"
    "\n"
    "    input  wire [25:0] s_axi_awaddr,\n"
    "    input  wire        s_axi_awvalid,\n"
    "    output wire        s_axi_awready,\n"
    "    input  wire [31:0] s_axi_wdata,\n"
    "    input  wire [ 3:0] s_axi_wstrb,\n"
    "    input  wire        s_axi_wvalid,\n"
    "    output wire        s_axi_wready,\n"
    "    output wire [ 1:0] s_axi_bresp,\n"
    "    output wire        s_axi_bvalid,\n"
    "    input  wire        s_axi_bready,\n"
    "    input  wire [25:0] s_axi_araddr,\n"
    "    input  wire        s_axi_arvalid,\n"
    "    output wire        s_axi_arready,\n"
    "    output wire [31:0] s_axi_rdata,\n"
    "    output wire [ 1:0] s_axi_rresp,\n"
    "    output wire        s_axi_rvalid,\n"
    "    input  wire        s_axi_rready,\n"
    "\n"
    "    output wire busy,  // a run is under way\n"
    "    output wire step_done,  // high for one clock after each step of any replica\n"
    "    output wire [31:0] broken,  // with step_done: the gates that its read-out broke\n"
    "    output wire improved,  // with step_done: the solution register took a better one\n"
    "    output wire found,  // the solution register holds one\n";

static const char BUS[] =
    "    output wire signed [63:0] cost  // of that solution, in the circuit's integers\n"
    ");\n"
    "    wire [23:0] address;\n"
    "    wire asks_write, reads, may_write, may_read, has_read;\n"
    "    soac_axi bus (\n"
    "        .clk(clk), .reset(reset),\n"
    "        .awaddr(s_axi_awaddr), .awvalid(s_axi_awvalid), .awready(s_axi_awready),\n"
    "        .wstrb(s_axi_wstrb), .wvalid(s_axi_wvalid), .wready(s_axi_wready),\n"
    "        .bresp(s_axi_bresp), .bvalid(s_axi_bvalid), .bready(s_axi_bready),\n"
    "        .araddr(s_axi_araddr), .arvalid(s_axi_arvalid), .arready(s_axi_arready),\n"
    "        .rresp(s_axi_rresp), .rvalid(s_axi_rvalid), .rready(s_axi_rready),\n"
    "        .address(address), .asks_write(asks_write), .reads(reads),\n"
    "        .may_write(may_write), .may_read(may_read), .has_read(has_read)\n"
    "    );\n\n";

static const char CORE_PORTS[] =
    "\n    ) core (\n"
    "        .clk(clk), .reset(reset), .address(address), .data(s_axi_wdata),\n"
    "        .asks_write(asks_write), .reads(reads), .may_write(may_write), .may_read(may_read),\n"
    "        .has_read(has_read), .value(s_axi_rdata), .busy(busy), .step_done(step_done),\n"
    "        .broken(broken), .improved(improved), .found(found), .cost(cost)";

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
}

static void write_core(FILE *stream, const Datapath *datapath) {
    const Hardware *hardware = &datapath->hardware;
    const bool is_parallel = hardware->architecture == ARCH_PARALLEL;
    uint32_t facts[FACTS], entries[REGIONS];
    facts_of(datapath, facts);
    for (Region region = 0; region < REGIONS; region++)
        entries[region] = (uint32_t)region_entries(hardware, region);
    Overrides list = {.stream = stream, .line_end = "\n"};
    fprintf(stream, "    soac_%s #(", architecture_name(hardware->architecture));
    if (is_parallel)
        verilog_parallel_parameters(&list, datapath);
    else
        override_stream(&list, hardware);
    override_words(&list, "FACTS", facts, FACTS);
    override_words(&list, "ENTRIES", entries, REGIONS);
    fputs(CORE_PORTS, stream);
    if (is_parallel)
        verilog_parallel_ports(stream);
    fputs("\n    );\n", stream);
}

static bool write_top(FILE *stream, const void *context, Error *error) {
    const Top *top = context;
    const Datapath *datapath = top->datapath;
    const Circuit *circuit = datapath->design->circuit;
    const bool is_parallel = datapath->hardware.architecture == ARCH_PARALLEL;
    verilog_comment(stream, "A self-organizing algebraic circuit, written by soac", -1,
                    top->labels ? top->labels->model : NULL);
    fprintf(stream, "// %d gates, %d nodes, %d terminals.\n`default_nettype none\n\n%s",
            circuit->gates, circuit->nodes, circuit->terminals, PORTS);
    if (is_parallel)
        fprintf(stream, "    output wire [%d:0] solution,  // bit j is node j\n",
                solution_bits(circuit) - 1);
    fputs(BUS, stream);
    if (is_parallel && !verilog_parallel_cells(stream, datapath, top->labels, top->deadline, error))
        return false;
    write_core(stream, datapath);
    fputs("endmodule\n\n`default_nettype wire\n", stream);
    return true;
}

bool verilog_write_rtl(const Folder *folder, const Datapath *datapath, const Labels *labels,
                       Deadline deadline, Error *error) {
    const Circuit *circuit = datapath->design->circuit;
    const bool is_stream = datapath->hardware.architecture == ARCH_STREAM;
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
    };
    for (int k = 0; k < COUNT_OF(cells); k++) {
        char name[64];
        snprintf(name, sizeof name, "rtl/soac_%s.v", cells[k].name);
        if (cells[k].is_used && !asset_copy(name, folder, name, error))
            return false;
    }
    const Top top = {datapath, labels, deadline};
    return folder_write(folder, "rtl/" VERILOG_TOP ".v", write_top, &top, error);
}
