#include "emit/netlist.h"

#include "base/assets.h"
#include "circuit/equations.h"

#include <stdlib.h>

#define COMMENT_BYTES 120

// A batch run should take seconds, and a time unit costs about the square of the circuit's size.
#define BATCH_WORK 5e7
#define BATCH_SHORTEST 1
#define BATCH_LONGEST 1000

static const char *const LIBRARIES[] = {"spice/memory.lib", "spice/gate.lib", "spice/node.lib",
                                        "spice/objective.lib"};

typedef struct Integration {
    const char *options;
    double longest_step;
} Integration;

// Signals are near 1 V and 1 A, so the absolute tolerances are far above a chip's. With chgtol=1
// a state near 0 V is held to the same error as one near 1 V, and does not shorten the step.
static const Integration INTEGRATION[] = {
    [ACCURACY_SEARCH] = {"method=gear reltol=1e-2 vntol=1e-2 abstol=1e-2 trtol=2", 0.5},
    [ACCURACY_CHECK] = {"method=trap reltol=1e-6 vntol=1e-6 abstol=1e-6 trtol=1", 0.02},
};

// Only printable ASCII gets through, so a name can neither end the comment nor upset a reader.
// ngspice joins the next line to one that ends in backslashes, hence the quotes.
static void write_name(FILE *stream, const char *name) {
    fputs(" \"", stream);
    int at = 0;
    for (; name[at] && at < COMMENT_BYTES; at++)
        fputc(name[at] >= ' ' && name[at] <= '~' ? name[at] : '?', stream);
    fputs(name[at] ? "...\"" : "\"", stream);
}

static void write_cell_comment(FILE *stream, const char *kind, int cell, const char *name) {
    fprintf(stream, "\n* %s %d", kind, cell);
    if (name)
        write_name(stream, name);
    fputc('\n', stream);
}

// ngspice interprets the first line, so it is fixed.
static void write_heading(FILE *stream, const Netlist *netlist) {
    const Circuit *circuit = netlist->design->circuit;
    fprintf(stream, "Self-organizing algebraic circuit, soac netlist version %d\n",
            NETLIST_VERSION);
    if (netlist->labels) {
        fputs("* model", stream);
        write_name(stream, netlist->labels->model);
        fputc('\n', stream);
    }
    fprintf(stream, "* %d nodes, %d gates, %d terminals. One second is one time unit.\n",
            circuit->nodes, circuit->gates, circuit->terminals);
    fputs("* Node j reads 1 while v(qj) is above 0.5 V.\n\n", stream);
}

static void write_constants(FILE *stream, const Design *design) {
    const Params *params = &design->params;
    const struct {
        const char *name;
        double value;
    } constants[] = {
        {"drive_gain", design->drive},
        {"friction", params->friction},
        {"beta", params->beta},
        {"fade", params->fade},
        {"alpha", params->alpha},
        {"delta", params->delta},
        {"xi", params->xi},
        {"zeta", params->zeta},
        {"eta", params->eta},
        {"up", params->up},
        {"dive", params->dive},
        {"clip", params->clip},
        {"mu_limit", MU_LIMIT},
        {"log_g_least", log(G_LEAST)},
        {"log_g_most", log(G_MOST)},
        {"rho_gain", RHO_GAIN},
        {"rho_most", RHO_MOST},
        {"slope", ANALOG_SOFTNESS.slope},
        {"rail_rate", ANALOG_SOFTNESS.rail_rate},
        {"resolution", ANALOG_RESOLUTION},
    };
    for (int at = 0; at < COUNT_OF(constants); at++)
        fprintf(stream, ".param %s=%.15g\n", constants[at].name, constants[at].value);
}

static void write_objective(FILE *stream, const Netlist *netlist) {
    const Circuit *circuit = netlist->design->circuit;
    fprintf(stream,
            "\n* The objective gate, and the regulator of the slow memories\n"
            "Xobjective cost broken undecided rho g valid log_g bound soac_objective\n"
            "+ params: unit=%.15g log_g0=%.15g bound0=%.15g\n"
            "Xregulator mean_w rho soac_regulator\n",
            cost_unit(circuit), log(netlist->start->g),
            (double)netlist->start->bound / circuit->cost_scale);
}

static void write_node(FILE *stream, const Netlist *netlist, int j) {
    const State *start = netlist->start;
    write_cell_comment(stream, "node", j, netlist->labels ? netlist->labels->node[j] : NULL);
    fprintf(stream, "Xnode%d current%d grip%d x%d p%d z%d q%d undecided soac_node\n", j, j, j, j, j,
            j, j);
    fprintf(stream, "+ params: elastance=%.15g x0=%.15g p0=%.15g z0=%.15g\n",
            netlist->design->elastance[j], start->x[j], start->p[j], start->z[j]);
    const double f = node_analog_cost(netlist->design->circuit, j);
    if (f != 0) {
        fprintf(stream, "Gcost%d 0 cost q%d 0 %.15g\n", j, j, f);
        fprintf(stream, "Gprice%d current%d 0 g 0 %.15g\n", j, j, f);
    }
}

// One crossing of each of the four crossbars.
static void write_terminal(FILE *stream, int i, int j, double a) {
    fprintf(stream, "Gsense%d_%d shortfall%d 0 x%d 0 %.15g\n", i, j, i, j, a);
    fprintf(stream, "Gread%d_%d lack%d 0 q%d 0 %.15g\n", i, j, i, j, a);
    fprintf(stream, "Gpull%d_%d 0 current%d pull%d 0 %.15g\n", i, j, j, i, a);
    fprintf(stream, "Ghold%d_%d 0 grip%d hold%d 0 %.15g\n", i, j, j, i, a * a);
}

static void write_gate(FILE *stream, const Netlist *netlist, int i) {
    const Circuit *circuit = netlist->design->circuit;
    const GateSizing *gate = &netlist->design->gate[i];
    write_cell_comment(stream, "gate", i, netlist->labels ? netlist->labels->gate[i] : NULL);
    fprintf(stream, "Xgate%d shortfall%d lack%d pull%d hold%d mu%d w%d rho broken %s\n", i, i, i, i,
            i, i, i, circuit->is_equality[i] ? "soag_eq" : "soag_ge");
    fprintf(stream, "+ params: b=%.15g r=%.15g knee=%.15g hold_gain=%.15g\n",
            gate_analog(circuit, i, circuit->threshold[i]), gate->conductance, gate->knee,
            gate->hold);
    fprintf(stream, "+ nu=%.15g unit=%.15g mu0=%.15g w0=%.15g\n", gate->nu, gate_unit(circuit, i),
            netlist->start->mu[i], netlist->start->w[i]);
    fprintf(stream, "Gmean%d 0 mean_w w%d 0 %.15g\n", i, i, 1.0 / circuit->gates);
    const Crossbar *terminals = &circuit->by_gate;
    for (int k = terminals->start[i]; k < terminals->start[i + 1]; k++)
        write_terminal(stream, i, terminals->other[k],
                       gate_analog(circuit, i, terminals->weight[k]));
}

static void write_summary(FILE *stream, const Netlist *netlist) {
    const Circuit *circuit = netlist->design->circuit;
    fputs("\n* A summary for batch runs. best_cost is the least f.q of any solution, in volts,\n"
          "* or 1e9 if none appeared.\n"
          "Bscore score 0 V={max(v(cost), 1e9*(1 - 2*v(valid)))}\n"
          ".save v(broken) v(score) v(cost) v(bound)\n"
          ".meas tran fewest_broken min v(broken)\n"
          ".meas tran best_cost min v(score)\n",
          stream);
    const double end = netlist->duration;
    fprintf(stream, ".meas tran last_broken find v(broken) at=%.15g\n", end);
    fprintf(stream, ".meas tran last_cost find v(cost) at=%.15g\n", end);
    fprintf(stream, ".meas tran last_bound find v(bound) at=%.15g\n", end);
    for (int j = 0; j < circuit->nodes; j++)
        fprintf(stream, ".meas tran last_q%d find v(q%d) at=%.15g\n", j, j, end);
}

static bool write_netlist(FILE *stream, const void *context, Error *error) {
    const Netlist *netlist = context;
    const Circuit *circuit = netlist->design->circuit;
    write_heading(stream, netlist);
    write_constants(stream, netlist->design);
    for (int at = 0; at < COUNT_OF(LIBRARIES); at++)
        fprintf(stream, "\n%s", asset_text(LIBRARIES[at]));
    write_objective(stream, netlist);
    for (int j = 0; j < circuit->nodes; j++)
        write_node(stream, netlist, j);
    for (int i = 0; i < circuit->gates; i++) {
        if (deadline_cancelled(netlist->deadline))
            return FAIL_STOPPED(error);
        write_gate(stream, netlist, i);
    }

    const Integration *integration = &INTEGRATION[netlist->accuracy];
    fprintf(stream, "\n.options %s chgtol=1 noinit\n", integration->options);
    fprintf(stream, ".tran %g %.15g 0 %g uic\n", integration->longest_step, netlist->duration,
            integration->longest_step);
    if (netlist->prints_summary)
        write_summary(stream, netlist);
    fputs(".end\n", stream);
    return true;
}

char *netlist_text(const Netlist *netlist, Error *error) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    const bool is_written = stream && write_netlist(stream, netlist, error) && !ferror(stream);
    if (stream && fclose(stream) == 0 && is_written && text)
        return text;
    free(text);
    (void)FAIL_MEMORY(error);
    return NULL;
}

static double batch_duration(const Circuit *circuit) {
    const double size = 1.0 + circuit->nodes + circuit->gates + circuit->terminals;
    return round(clamp(BATCH_WORK / (size * size), BATCH_SHORTEST, BATCH_LONGEST));
}

bool netlist_emit(const Design *design, const Labels *labels, uint64_t seed, const Folder *folder,
                  Deadline deadline, Error *error) {
    State *start = state_new(design->circuit, error);
    if (!start)
        return false;
    state_start(start, design, seed);
    const Netlist netlist = {.design = design,
                             .start = start,
                             .labels = labels,
                             .duration = batch_duration(design->circuit),
                             .accuracy = ACCURACY_SEARCH,
                             .prints_summary = true,
                             .deadline = deadline};
    const bool ok = folder_write(folder, NETLIST_FILE, write_netlist, &netlist, error);
    state_free(start);
    return ok;
}
