#include "emit/verilog.h"

#include "base/assets.h"
#include "base/numeric.h"
#include "emit/verilog_cells.h"
#include "emit/verilog_text.h"

typedef struct Top {
    const Datapath *datapath;
    const Labels *labels;
    Deadline deadline;
} Top;

static void write_ports(FILE *stream, const Circuit *circuit) {
    fprintf(stream,
            "module " VERILOG_TOP " (\n"
            "    input wire clk,\n"
            "    input wire reset,  // synchronous: empties the latch and takes the seed\n"
            "    input wire [63:0] seed,  // chooses the random starts\n"
            "    input wire run,  // the machine pauses while this is low\n"
            "\n"
            "    output wire step_done,  // high for one cycle after each step\n"
            "    output wire [31:0] broken,  // gates that the last step's read-out broke\n"
            "    output wire improved,  // with step_done: the latch took a better solution\n"
            "    output wire found,  // the latch holds a solution\n"
            "    output wire [%d:0] solution,  // bit j is node j\n"
            "    output wire signed [63:0] cost  // of the solution, in the circuit's integers\n"
            ");\n",
            solution_bits(circuit) - 1);
}

static void write_shared_wires(FILE *stream, const Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    const int top_bit = datapath->formats.x.fraction;
    fputs("    wire start, step, feasible, lowered;\n", stream);
    verilog_wire(stream, "leak", -1, datapath->formats.rho);
    verilog_wire(stream, "g", -1, datapath->formats.g);
    fputs("\n    // A random start shifts from the generator, the last x, toward node 0.\n",
          stream);
    for (int node = 0; node < circuit->nodes; node++)
        fprintf(stream, "    wire [%d:0] x_%d;  wire q_%d;\n", top_bit, node, node);
    fprintf(stream, "    wire [%d:0] x_%d;\n", top_bit, circuit->nodes);
    fputs("    wire unused_in_some_circuits = &{x_0, leak, g};\n\n", stream);
}

static bool write_top(FILE *stream, const void *context, Error *error) {
    const Top *top = context;
    const Datapath *datapath = top->datapath;
    const Labels *labels = top->labels;
    const Circuit *circuit = datapath->design->circuit;
    verilog_comment(stream, "A self-organizing algebraic circuit, written by soac", -1,
                    labels ? labels->model : NULL);
    fprintf(stream, "// %d gates, %d nodes, %d terminals.\n`default_nettype none\n\n",
            circuit->gates, circuit->nodes, circuit->terminals);
    const SharedShifts shared = shared_shifts(datapath);
    verilog_shared_parameters(stream, datapath, &shared);
    write_ports(stream, circuit);
    write_shared_wires(stream, datapath);
    for (int gate = 0; gate < circuit->gates; gate++) {
        if (deadline_cancelled(top->deadline))
            return FAIL_STOPPED(error);
        verilog_comment(stream, "Gate", gate, labels ? labels->gate[gate] : NULL);
        verilog_gate(stream, datapath, &shared, gate);
    }
    verilog_objective(stream, datapath);
    for (int node = 0; node < circuit->nodes; node++) {
        if (deadline_cancelled(top->deadline))
            return FAIL_STOPPED(error);
        verilog_comment(stream, "Node", node, labels ? labels->node[node] : NULL);
        verilog_node(stream, datapath, &shared, node);
    }
    verilog_control(stream, datapath);
    fputs("endmodule\n\n`undef SOAC_EVERY_GATE\n`undef SOAC_EVERY_NODE\n`default_nettype wire\n",
          stream);
    return true;
}

static bool copy_cell(const Folder *folder, const char *name, Error *error) {
    return asset_copy(name, folder, name, error);
}

bool verilog_write_rtl(const Folder *folder, const Datapath *datapath, const Labels *labels,
                       Deadline deadline, Error *error) {
    static const char *const ALWAYS[] = {
        "rtl/soac_clamp.v",     "rtl/soac_float_grow.v", "rtl/soac_best.v",    "rtl/soac_product.v",
        "rtl/soac_objective.v", "rtl/soac_random.v",     "rtl/soac_restart.v", "rtl/soac_round.v",
        "rtl/soac_saturate.v",  "rtl/soac_scale.v",
    };
    const Circuit *circuit = datapath->design->circuit;
    for (int k = 0; k < COUNT_OF(ALWAYS); k++)
        if (!copy_cell(folder, ALWAYS[k], error))
            return false;
    // A cell without an instance would be a second top module.
    const Top top = {datapath, labels, deadline};
    return (!circuit->nodes || copy_cell(folder, "rtl/soac_shift.v", error)) &&
           (!circuit->gates || copy_cell(folder, "rtl/soac_gate.v", error)) &&
           (!circuit->nodes || copy_cell(folder, "rtl/soac_node.v", error)) &&
           folder_write(folder, "rtl/" VERILOG_TOP ".v", write_top, &top, error);
}
