#include "emit/verilog_cells.h"

#include "emit/verilog_text.h"

#define CLOCKING ".clk(clk), .start(start), .step(step)"
#define BITS_PER_LINE 12
#define SHIFT_BITS 7

static int least_of(int index, int so_far, int value) {
    return index == 0 || value < so_far ? value : so_far;
}

SharedShifts shared_shifts(const Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    SharedShifts shared = {0};
    for (int gate = 0; gate < circuit->gates; gate++) {
        const GateConstants *own = &datapath->gate[gate];
        shared.sense = own->sense.shift;
        shared.conductance = own->conductance.shift;
        shared.grip = least_of(gate, shared.grip, own->grip.shift);
        shared.conductance_exponent =
            -least_of(gate, -shared.conductance_exponent, -own->conductance_exponent);
    }
    for (int node = 0; node < circuit->nodes; node++) {
        const NodeConstants *own = &datapath->node[node];
        shared.cost = least_of(node, shared.cost, own->cost.shift);
        shared.elastance = least_of(node, shared.elastance, own->elastance.shift);
    }
    return shared;
}

static Overrides begin_macro(FILE *stream, const char *name) {
    fprintf(stream, "`define %s", name);
    return (Overrides){.stream = stream, .line_end = " \\\n"};
}

static Overrides begin_instance(FILE *stream, const char *module) {
    fprintf(stream, "    %s #(", module);
    return (Overrides){.stream = stream, .line_end = "\n"};
}

static void define_every_gate(FILE *stream, const Datapath *datapath, const SharedShifts *shared) {
    const WordFormats *f = &datapath->formats;
    Overrides list = begin_macro(stream, "SOAC_EVERY_GATE");
    override_bits(&list, "GAIN", f->gain);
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
    override_bits(&list, "PULL_SUM", f->pull_sum);
    override_bits(&list, "HOLD_SUM", f->hold_sum);
    override_gain(&list, "BETA", datapath->beta);
    override_gain(&list, "FADE", datapath->fade);
    override_word(&list, "CLIP", datapath->clip, f->s);
    override_word(&list, "MU_LIMIT", datapath->mu_limit, f->mu);
    override_word(&list, "ALPHA", datapath->alpha, f->w);
    override_word(&list, "DELTA", datapath->delta, f->w);
    override_integer(&list, "SENSE_SHIFT", shared->sense);
    override_integer(&list, "GRIP_SHIFT", shared->grip);
    override_integer(&list, "CONDUCTANCE_SHIFT", shared->conductance);
    override_integer(&list, "CONDUCTANCE_EXPONENT", shared->conductance_exponent);
    fputs("\n\n", stream);
}

static void define_every_node(FILE *stream, const Datapath *datapath, const SharedShifts *shared) {
    const WordFormats *f = &datapath->formats;
    Overrides list = begin_macro(stream, "SOAC_EVERY_NODE");
    override_bits(&list, "GAIN", f->gain);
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
    override_integer(&list, "COST_SHIFT", shared->cost);
    override_integer(&list, "ELASTANCE_SHIFT", shared->elastance);
    fputs("\n\n", stream);
}

void verilog_shared_parameters(FILE *stream, const Datapath *datapath, const SharedShifts *shared) {
    define_every_gate(stream, datapath, shared);
    define_every_node(stream, datapath, shared);
}

static Terms line_of(const Crossbar *crossbar, int line, const int64_t *factor, const char *input) {
    return (Terms){.input = input,
                   .first = crossbar->start[line],
                   .end = crossbar->start[line + 1],
                   .number = crossbar->other,
                   .factor = factor};
}

static void write_gate_sums(FILE *stream, const Datapath *datapath, int gate) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    Terms analog = line_of(&circuit->by_gate, gate, datapath->a_by_gate, "x");
    Terms exact = line_of(&circuit->by_gate, gate, circuit->by_gate.weight, "q");
    analog.is_subtracted = exact.is_subtracted = true;
    verilog_sum(stream, "shortfall", gate, f->shortfall, datapath->gate[gate].offset, analog);
    verilog_sum(stream, "lack", gate, f->lack, circuit->threshold[gate], exact);
}

void verilog_gate(FILE *stream, const Datapath *datapath, const SharedShifts *shared, int gate) {
    const WordFormats *f = &datapath->formats;
    const GateConstants *own = &datapath->gate[gate];
    write_gate_sums(stream, datapath, gate);
    fprintf(stream, "    wire broken_%d;\n", gate);
    verilog_wire(stream, "pull", gate, f->pull_sum);
    verilog_wire(stream, "hold", gate, f->hold_sum);
    verilog_wire(stream, "w", gate, f->w_top);

    fprintf(stream, "    soac_gate #(`SOAC_EVERY_GATE) gate_%d (", gate);
    Overrides ports = {.stream = stream, .line_end = "\n"};
    override_unsigned(&ports, "is_equality", datapath->design->circuit->is_equality[gate], 1);
    override_word(&ports, "sense_gain", own->sense.mantissa, f->gain);
    override_word(&ports, "grip_gain", own->grip.mantissa, f->gain);
    override_unsigned(&ports, "grip_shift", own->grip.shift - shared->grip, SHIFT_BITS);
    override_word(&ports, "conductance_gain", own->conductance.mantissa, f->gain);
    override_unsigned(&ports, "conductance_shift",
                      shared->conductance_exponent - own->conductance_exponent, SHIFT_BITS);
    override_word(&ports, "knee", own->knee, f->mu);
    override_word(&ports, "nu", own->nu, f->s);
    fprintf(stream,
            ",\n        " CLOCKING ",\n"
            "        .shortfall(shortfall_%d), .lack(lack_%d), .leak(leak),\n"
            "        .broken(broken_%d), .pull(pull_%d), .hold(hold_%d), .w_top(w_%d)\n"
            "    );\n\n",
            gate, gate, gate, gate, gate, gate);
}

static void write_objective_sums(FILE *stream, const Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    verilog_sum(stream, "read_out_cost", -1, f->cost, 0,
                (Terms){.input = "q", .end = circuit->nodes, .factor = circuit->cost});
    verilog_sum(stream, "read_out_broken", -1, f->count, 0,
                (Terms){.input = "broken", .end = circuit->gates});
    verilog_sum(stream, "w_sum", -1, f->w_sum, -circuit->gates * word_one(f->w_top),
                (Terms){.input = "w", .end = circuit->gates, .is_signed = true});
}

void verilog_objective(FILE *stream, const Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    const ObjectiveConstants *own = &datapath->objective;
    write_objective_sums(stream, datapath);
    Overrides list = begin_instance(stream, "soac_objective");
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

void verilog_node(FILE *stream, const Datapath *datapath, const SharedShifts *shared, int node) {
    const WordFormats *f = &datapath->formats;
    const Crossbar *terminals = &datapath->design->circuit->by_node;
    verilog_sum(stream, "pull_sum", node, f->pull_sum, 0,
                line_of(terminals, node, datapath->a_by_node, "pull"));
    verilog_sum(stream, "hold_sum", node, f->hold_sum, 0,
                line_of(terminals, node, datapath->a_squared_by_node, "hold"));
    const NodeConstants *own = &datapath->node[node];
    fprintf(stream, "    soac_node #(`SOAC_EVERY_NODE) node_%d (", node);
    Overrides ports = {.stream = stream, .line_end = "\n"};
    override_word(&ports, "cost_gain", own->cost.mantissa, f->gain);
    override_unsigned(&ports, "cost_shift", own->cost.shift - shared->cost, SHIFT_BITS);
    override_word(&ports, "elastance_gain", own->elastance.mantissa, f->gain);
    override_unsigned(&ports, "elastance_shift", own->elastance.shift - shared->elastance,
                      SHIFT_BITS);
    fprintf(stream,
            ",\n        " CLOCKING ", .start_voltage(x_%d),\n"
            "        .pull_sum(pull_sum_%d), .hold_sum(hold_sum_%d), .g(g),\n"
            "        .voltage(x_%d), .q(q_%d)\n"
            "    );\n\n",
            node + 1, node, node, node, node);
}

static void write_latch(FILE *stream, const Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    fprintf(stream, "    wire [%d:0] read_out = {%s", solution_bits(circuit) - 1,
            circuit->nodes ? "" : "1'b0");
    for (int written = 0; written < circuit->nodes; written++)
        fprintf(stream, "%s%sq_%d", written ? "," : "",
                written % BITS_PER_LINE ? " " : "\n        ", circuit->nodes - 1 - written);
    fputs("};\n", stream);
    Overrides list = begin_instance(stream, "soac_best");
    override_integer(&list, "NODES", solution_bits(circuit));
    override_bits(&list, "COST", datapath->formats.cost);
    override_bits(&list, "COUNT", datapath->formats.count);
    fputs("\n    ) best (\n"
          "        .clk(clk), .reset(reset), .step(step), .read_out(read_out),\n"
          "        .read_out_cost(read_out_cost), .read_out_broken(read_out_broken),\n"
          "        .feasible(feasible), .step_done(step_done), .broken(broken),\n"
          "        .improved(improved), .found(found), .solution(solution), .cost(cost)\n"
          "    );\n\n",
          stream);
}

void verilog_control(FILE *stream, const Datapath *datapath) {
    write_latch(stream, datapath);

    Overrides list = begin_instance(stream, "soac_random");
    override_integer(&list, "X_FRACTION", datapath->formats.x.fraction);
    override_gain(&list, "SPAN", datapath->start_span);
    fprintf(stream,
            "\n    ) random (\n"
            "        .clk(clk), .reset(reset), .seed(seed), .start(start), .voltage(x_%d)\n"
            "    );\n\n",
            datapath->design->circuit->nodes);

    list = begin_instance(stream, "soac_restart");
    override_integer(&list, "START_CYCLES", datapath->start_cycles);
    override_integer(&list, "PATIENCE_BITS", datapath->patience_bits);
    fputs("\n    ) restart (\n"
          "        .clk(clk), .reset(reset), .run(run), .lowered(lowered),\n"
          "        .start(start), .step(step)\n"
          "    );\n",
          stream);
}
