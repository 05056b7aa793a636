// The graded circuit at the behavioural level: the cells of spice/graded.lib, and their wiring.
#include "analog/graded/cells.h"
#include "analog/spice/netlist_text.h"

#define FAR_RAIL 1e30 // stands for an infinite one

static const char *const OPTIONS[] = {
    [ACCURACY_SEARCH] = "method=gear reltol=1e-2 vntol=0.1 abstol=1e-2 trtol=2",
    [ACCURACY_CHECK] = "method=trap reltol=3e-7 vntol=1e-6 abstol=1e-6 trtol=1",
};
static const double LONGEST_STEP[] = {[ACCURACY_SEARCH] = 0.5, [ACCURACY_CHECK] = 0.02};

static void write_constants(FILE *stream, const GradedDesign *design) {
    const GradedParams *params = &design->params;
    const SpiceConstant constants[] = {
        {"drive_gain", design->drive},
        {"friction", params->friction},
        {"alpha", params->alpha},
        {"delta", params->delta},
        {"xi", params->xi},
        {"zeta", params->zeta},
        {"eta", params->eta},
        {"up", params->up},
        {"dive", 0},
        {"clip", params->clip},
        {"calm", params->calm},
        {"most_swing", MOST_SWING},
        {"most_surplus", MOST_SURPLUS_ECHOED},
        {"snap", params->snap},
        {"flow", params->flow},
        {"drag", params->drag},
        {"most_force", params->clip * params->size},
        {"least_load", LEAST_LOAD / (params->size * params->size)},
        {"load_decay", LOAD_DECAY},
        {"blur_speed", GRADED_BLUR_SPEED},
        {"engage", -ENGAGED_FROM},
        {"mu_limit", GRADED_MU_LIMIT},
        {"log_g_least", log(GRADED_G_LEAST)},
        {"log_g_most", log(G_MOST)},
        {"rho_gain", RHO_GAIN},
        {"rho_most", RHO_MOST},
        {"slope", ANALOG_SOFTNESS.slope},
        {"rail_rate", ANALOG_SOFTNESS.rail_rate},
    };
    spice_write_constants(stream, constants, COUNT_OF(constants));
}

static void write_node(FILE *stream, const Netlist *netlist, int j) {
    const GradedDesign *design = netlist->graded->design;
    const GradedNode *node = &design->circuit->node[j];
    const NodeKind kind = graded_node_kind(design->circuit, j);
    const State *start = netlist->start;
    spice_write_cell_comment(stream, netlist, OWNER_NODE, j);
    fprintf(stream, "Xnode%1$d current%1$d x%1$d p%1$d", j);
    if (kind != NODE_CONTINUOUS)
        fprintf(stream, " z%1$d q%1$d u%1$d level%1$d", j);
    if (kind != NODE_NARROW)
        fprintf(stream, " demand%1$d load%1$d", j);
    fprintf(stream, " %s\n+ params: least=%.15g most=%.15g x0=%.15g p0=%.15g\n+",
            graded_node_subcircuit(design->circuit, j), fmax(node->least, -FAR_RAIL),
            fmin(node->most, FAR_RAIL), start->x[j], start->p[j]);
    if (kind != NODE_CONTINUOUS)
        fprintf(stream, " z0=%.15g", start->z[j]);
    if (kind == NODE_NARROW)
        fprintf(stream, " elastance=%.15g\n", design->elastance[j]);
    else
        fprintf(stream, " stride=%.15g load0=%.15g\n", node->stride, start->load[j]);
    if (node->cost != 0)
        fprintf(stream, "Gprice%d current%d 0 g 0 %.15g\n", j, j, node->cost);
}

static void write_terminal(FILE *stream, const GradedDesign *design, int i, int k) {
    const GradedCircuit *circuit = design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    const int j = circuit->terminal_node[k];
    const double a = circuit->weight[k] / gate->scale;
    const bool is_integer = k < gate->end[NODE_WIDE];
    fprintf(stream, "Gsense%d_%d shortfall%d 0 %s 0 %.15g\n", i, j, i,
            net_name(is_integer ? SIGNAL_U : SIGNAL_X, j).text, a);
    fprintf(stream, "Gread%d_%d lack%d 0 %s 0 %.15g\n", i, j, i, graded_output_net(circuit, j).text,
            a);
    if (is_integer) {
        fprintf(
            stream,
            "Xterminal%1$d_%2$d u%2$d level%2$d tension%1$d high%1$d pull%1$d w%1$d current%2$d "
            "soac_graded_terminal\n",
            i, j);
        fprintf(stream, "+ params: a=%.15g r=%.15g h=%.15g both=%d\n", a,
                design->gate[i].conductance, design->gate[i].secant, gate->is_equality);
    } else {
        fprintf(stream, "Gpull%d_%d 0 current%d pull%d 0 %.15g\n", i, j, j, i, a);
    }
    if (k >= gate->end[NODE_NARROW])
        fprintf(stream, "Gload%d_%d 0 demand%d draw%d 0 %.15g\n", i, j, j, i, fabs(a));
}

static void write_veto(FILE *stream, const GradedCells *cells, int i, int k) {
    const GradedCircuit *circuit = cells->design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    const GradedSizing *sizing = &cells->design->gate[i];
    fprintf(stream, "Xveto%1$d_%2$d q%2$d level%2$d lack%1$d w%1$d current%2$d soac_graded_veto\n",
            i, circuit->terminal_node[k]);
    fprintf(stream, "+ params: a=%.15g veto=%.15g both=%d tolerance=%.15g unit=%.15g\n",
            circuit->weight[k] / gate->scale, sizing->veto, gate->is_equality, sizing->tolerance,
            cells->unit[i]);
}

static void write_gate(FILE *stream, const Netlist *netlist, int i) {
    const GradedDesign *design = netlist->graded->design;
    const GradedGate *gate = &design->circuit->gate[i];
    const GradedSizing *sizing = &design->gate[i];
    spice_write_cell_comment(stream, netlist, OWNER_GATE, i);
    fprintf(
        stream,
        "Xgate%1$d shortfall%1$d lack%1$d tension%1$d high%1$d pull%1$d draw%1$d mu%1$d w%1$d rho "
        "violation%1$d echo%1$d drain%1$d %2$s\n",
        i, graded_gate_subcircuit(gate));
    fprintf(stream, "+ params: b=%.15g r=%.15g sigma=%.15g beta=%.15g fade=%.15g nu=%.15g\n",
            gate->threshold / gate->scale, sizing->conductance, sizing->size, sizing->beta,
            sizing->fade, sizing->nu);
    fprintf(stream, "+ weight=%.15g tolerance=%.15g unit=%.15g mu0=%.15g w0=%.15g echo0=%.15g\n",
            gate->load, sizing->tolerance, netlist->graded->unit[i], netlist->start->mu[i],
            netlist->start->w[i], netlist->start->echo[i]);
    fprintf(stream, "Gbroken%d 0 broken violation%d 0 1\n", i, i);
    fprintf(stream, "Gmean%d 0 mean_w w%d 0 %.15g\n", i, i, 1.0 / design->circuit->gates);
    for (int k = gate->start; k < graded_gate_end(gate); k++)
        write_terminal(stream, design, i, k);
    for (int k = gate->start; k < gate->end[NODE_NARROW]; k++)
        write_veto(stream, netlist->graded, i, k);
}

static bool write_cells(FILE *stream, const Netlist *netlist, Error *error) {
    const Circuit *outline = netlist_circuit(netlist);
    spice_write_cell_comment(stream, netlist, OWNER_CIRCUIT, 0);
    fprintf(stream,
            "Xobjective broken rho g log_g soac_graded_objective params: log_g0=%.15g\n"
            "Xregulator mean_w rho soac_regulator\n",
            log(netlist->start->g));
    for (int j = 0; j < outline->nodes; j++)
        write_node(stream, netlist, j);
    for (int i = 0; i < outline->gates; i++) {
        if (deadline_cancelled(netlist->deadline))
            return FAIL_STOPPED(error);
        write_gate(stream, netlist, i);
    }
    return true;
}

// Undecided comparators can meet every gate at a cost that no assignment has.
static void write_summary(FILE *stream, const Netlist *netlist) {
    const GradedCircuit *circuit = netlist->graded->design->circuit;
    fputs("\n* A summary for batch runs. best_cost is the least f.q, in volts, at which every gate "
          "held\n"
          "* within its tolerance, or 1e9 if they never did.\n"
          "Rcost cost 0 1\nRundecided undecided 0 1\n",
          stream);
    for (int j = 0; j < circuit->nodes; j++)
        fprintf(stream, "Gcost%d 0 cost %s 0 %.15g\n", j, graded_output_net(circuit, j).text,
                circuit->node[j].cost);
    for (int j = 0; j < graded_integers(circuit); j++)
        fprintf(stream, "Bundecided%1$d 0 undecided I={abs(v(q%1$d) - floor(v(q%1$d) + 0.5))}\n",
                j);
    spice_write_best_cost(stream);
    spice_write_last_values(stream, netlist);
}

bool netlist_write_graded(FILE *stream, const void *context, Error *error) {
    const Netlist *netlist = context;
    fputs("* The graded circuit. One second is one step. An integer node j reads the whole number\n"
          "* nearest to v(qj), and a continuous one v(xj). The manifest has their origins and "
          "units.\n\n",
          stream);
    write_constants(stream, netlist->graded->design);
    cell_library_write(stream, netlist->technology.library, CELLS_GRADED);
    if (!write_cells(stream, netlist, error))
        return false;
    fprintf(stream, "\n.options %s chgtol=1 noinit\n", OPTIONS[netlist->accuracy]);
    spice_write_analysis(stream, netlist, LONGEST_STEP[netlist->accuracy]);
    if (netlist->prints_summary)
        write_summary(stream, netlist);
    return true;
}
