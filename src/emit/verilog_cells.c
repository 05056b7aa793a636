#include "emit/verilog_cells.h"

#include "emit/verilog_text.h"

#define CLOCKING ".clk(clk), .start(start), .step(step)"
#define BITS_PER_LINE 12

static Overrides begin_macro(FILE *stream, const char *name) {
    fprintf(stream, "`define %s", name);
    return (Overrides){.stream = stream, .line_end = " \\\n"};
}

// `shared` is the macro that comes first in the list, or NULL.
static Overrides begin_instance(FILE *stream, const char *module, const char *shared) {
    fprintf(stream, "    %s #(%s", module, shared ? shared : "");
    return (Overrides){.stream = stream, .line_end = "\n", .count = shared != NULL};
}

static void define_every_gate(FILE *stream, const Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    Overrides list = begin_macro(stream, "SOAC_EVERY_GATE");
    override_format(&list, "SHORTFALL", f->shortfall);
    override_bits(&list, "LACK", f->lack);
    override_format(&list, "S", f->s);
    override_bits(&list, "MU", f->mu);
    override_format(&list, "LEVEL", f->level);
    override_bits(&list, "GRIP", f->grip);
    override_format(&list, "W", f->w);
    override_format(&list, "W_TOP", f->w_top);
    override_format(&list, "RHO", f->rho);
    override_format(&list, "PULL", f->pull);
    override_format(&list, "HOLD", f->hold);
    override_gain(&list, "BETA", datapath->beta);
    override_word(&list, "CLIP", datapath->clip, f->s);
    override_word(&list, "MU_LIMIT", datapath->mu_limit, f->mu);
    override_word(&list, "ALPHA", datapath->alpha, f->w);
    override_word(&list, "DELTA", datapath->delta, f->w);
    fputs("\n\n", stream);
}

static void define_every_node(FILE *stream, const Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    Overrides list = begin_macro(stream, "SOAC_EVERY_NODE");
    override_format(&list, "X", f->x);
    override_bits(&list, "P", f->p);
    override_bits(&list, "Z", f->z);
    override_bits(&list, "Z_TOP", f->z_top);
    override_format(&list, "PULL_SUM", f->pull_sum);
    override_format(&list, "HOLD_SUM", f->hold_sum);
    override_bits(&list, "G", f->g);
    override_format(&list, "CURRENT", f->current);
    override_format(&list, "HELD", f->held);
    override_format(&list, "SLOPE", f->slope);
    override_bits(&list, "FORCE", f->force);
    override_gain(&list, "GROWTH", datapath->growth);
    override_gain(&list, "ZETA", datapath->zeta);
    override_gain(&list, "DRIVE", datapath->drive);
    override_gain(&list, "FRICTION", datapath->friction);
    fputs("\n\n", stream);
}

void verilog_shared_parameters(FILE *stream, const Datapath *datapath) {
    define_every_gate(stream, datapath);
    define_every_node(stream, datapath);
}

static void write_gate_sums(FILE *stream, const Datapath *datapath, int gate) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    const Crossbar *terminals = &circuit->by_gate;
    Sum sum =
        sum_begin(stream, "shortfall", gate, f->shortfall, false, datapath->gate[gate].offset);
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
        sum_add(&sum, -datapath->a_by_gate[k], "x", terminals->other[k]);
    sum_end(&sum);
    sum = sum_begin(stream, "lack", gate, f->lack, false, circuit->threshold[gate]);
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
        sum_add(&sum, -terminals->weight[k], "q", terminals->other[k]);
    sum_end(&sum);
}

void verilog_gate(FILE *stream, const Datapath *datapath, int gate) {
    const WordFormats *f = &datapath->formats;
    const GateConstants *own = &datapath->gate[gate];
    write_gate_sums(stream, datapath, gate);
    fprintf(stream, "    wire broken_%d;\n", gate);
    verilog_wire(stream, "pull", gate, f->pull);
    verilog_wire(stream, "hold", gate, f->hold);
    verilog_wire(stream, "w", gate, f->w_top);

    Overrides list = begin_instance(stream, "soac_gate", "`SOAC_EVERY_GATE");
    override_integer(&list, "IS_EQUALITY", datapath->design->circuit->is_equality[gate]);
    override_gain(&list, "SENSE", own->sense);
    override_gain(&list, "CONDUCTANCE", own->conductance);
    override_integer(&list, "CONDUCTANCE_EXPONENT", own->conductance_exponent);
    override_gain(&list, "GRIP", own->grip);
    override_word(&list, "KNEE", own->knee, f->mu);
    override_word(&list, "NU", own->nu, f->s);
    fprintf(stream,
            "\n    ) gate_%d (\n"
            "        " CLOCKING ",\n"
            "        .shortfall(shortfall_%d), .lack(lack_%d), .leak(leak),\n"
            "        .broken(broken_%d), .pull(pull_%d), .hold(hold_%d), .w_top(w_%d)\n"
            "    );\n\n",
            gate, gate, gate, gate, gate, gate, gate);
}

static void write_objective_sums(FILE *stream, const Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    Sum sum = sum_begin(stream, "read_out_cost", -1, f->cost, false, 0);
    for (int node = 0; node < circuit->nodes; node++)
        sum_add(&sum, circuit->cost[node], "q", node);
    sum_end(&sum);
    sum = sum_begin(stream, "read_out_broken", -1, f->count, false, 0);
    for (int gate = 0; gate < circuit->gates; gate++)
        sum_add(&sum, 1, "broken", gate);
    sum_end(&sum);
    sum = sum_begin(stream, "w_sum", -1, f->w_sum, true, -circuit->gates * word_one(f->w_top));
    for (int gate = 0; gate < circuit->gates; gate++)
        sum_add(&sum, 1, "w", gate);
    sum_end(&sum);
}

void verilog_objective(FILE *stream, const Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    const ObjectiveConstants *own = &datapath->objective;
    write_objective_sums(stream, datapath);
    Overrides list = begin_instance(stream, "soac_objective", NULL);
    override_bits(&list, "COST", f->cost);
    override_bits(&list, "W_SUM", f->w_sum);
    override_format(&list, "RHO", f->rho);
    override_format(&list, "RATE", f->rate);
    override_format(&list, "G_FLOAT", f->g_float);
    override_integer(&list, "G_EXPONENT_BIAS", G_EXPONENT_BIAS);
    override_format(&list, "G_TOP", f->g_top);
    override_format(&list, "G", f->g);
    override_gain(&list, "RHO", own->rho_gain);
    override_word(&list, "RHO_MOST", own->rho_most, f->rho);
    override_word(&list, "DELTA", own->delta, f->rho);
    override_word(&list, "RATE_FEASIBLE", own->rate_feasible, f->rate);
    override_word(&list, "RATE_BROKEN", own->rate_broken, f->rate);
    override_word(&list, "RATE_OVER", own->rate_over, f->rate);
    override_word(&list, "G_START", own->g_start, f->g_float);
    override_word(&list, "G_LEAST", own->g_least, f->g_float);
    override_word(&list, "G_MOST", own->g_most, f->g_float);
    override_word(&list, "BOUND_START", own->bound_start, f->cost);
    fputs("\n    ) objective (\n"
          "        " CLOCKING ",\n"
          "        .feasible(feasible), .cost(read_out_cost), .w_sum(w_sum),\n"
          "        .leak(leak), .g(g), .lowered(lowered)\n"
          "    );\n\n",
          stream);
}

static void write_node_sum(FILE *stream, const Crossbar *terminals, int node, const char *name,
                           WordFormat format, const int32_t *factor, const char *input) {
    Sum sum = sum_begin(stream, name, node, format, true, 0);
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++)
        sum_add(&sum, factor[k], input, terminals->other[k]);
    sum_end(&sum);
}

void verilog_node(FILE *stream, const Datapath *datapath, int node) {
    const WordFormats *f = &datapath->formats;
    const Crossbar *terminals = &datapath->design->circuit->by_node;
    write_node_sum(stream, terminals, node, "pull_sum", f->pull_sum, datapath->a_by_node, "pull");
    write_node_sum(stream, terminals, node, "hold_sum", f->hold_sum, datapath->a_squared_by_node,
                   "hold");
    Overrides list = begin_instance(stream, "soac_node", "`SOAC_EVERY_NODE");
    override_gain(&list, "COST", datapath->node[node].cost);
    override_gain(&list, "ELASTANCE", datapath->node[node].elastance);
    fprintf(stream,
            "\n    ) node_%d (\n"
            "        " CLOCKING ", .start_voltage(x_%d),\n"
            "        .pull_sum(pull_sum_%d), .hold_sum(hold_sum_%d), .g(g),\n"
            "        .voltage(x_%d), .q(q_%d)\n"
            "    );\n\n",
            node, node + 1, node, node, node, node);
}

static void write_latch(FILE *stream, const Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    fprintf(stream, "    wire [%d:0] read_out = {%s", solution_bits(circuit) - 1,
            circuit->nodes ? "" : "1'b0");
    for (int written = 0; written < circuit->nodes; written++)
        fprintf(stream, "%s%sq_%d", written ? "," : "",
                written % BITS_PER_LINE ? " " : "\n        ", circuit->nodes - 1 - written);
    fputs("};\n", stream);
    Overrides list = begin_instance(stream, "soac_latch", NULL);
    override_integer(&list, "NODES", solution_bits(circuit));
    override_bits(&list, "COST", datapath->formats.cost);
    override_bits(&list, "COUNT", datapath->formats.count);
    fputs("\n    ) latch (\n"
          "        .clk(clk), .reset(reset), .step(step), .read_out(read_out),\n"
          "        .read_out_cost(read_out_cost), .read_out_broken(read_out_broken),\n"
          "        .feasible(feasible), .step_done(step_done), .broken(broken),\n"
          "        .improved(improved), .found(found), .solution(solution), .cost(cost)\n"
          "    );\n\n",
          stream);
}

void verilog_control(FILE *stream, const Datapath *datapath) {
    write_latch(stream, datapath);

    Overrides list = begin_instance(stream, "soac_random", NULL);
    override_integer(&list, "X_FRACTION", datapath->formats.x.fraction);
    override_gain(&list, "SPAN", datapath->start_span);
    fprintf(stream,
            "\n    ) random (\n"
            "        .clk(clk), .reset(reset), .seed(seed), .start(start), .voltage(x_%d)\n"
            "    );\n\n",
            datapath->design->circuit->nodes);

    list = begin_instance(stream, "soac_restart", NULL);
    override_integer(&list, "START_CYCLES", datapath->start_cycles);
    override_integer(&list, "PATIENCE_BITS", datapath->patience_bits);
    fputs("\n    ) restart (\n"
          "        .clk(clk), .reset(reset), .run(run), .lowered(lowered),\n"
          "        .start(start), .step(step)\n"
          "    );\n",
          stream);
}
