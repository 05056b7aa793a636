#include "solver/graded/pack.h"

#include "solver/graded/constants.h"
#include "solver/kernel/subnormal.h"

bool graded_pack_init(GradedPack *pack, const GradedCircuit *room, const Isa *isa, Error *error) {
    const size_t lanes = (size_t)isa->lanes;
    *pack = (GradedPack){.isa = isa};
    pack->terminal = POOL_NEW(&pack->pool, WiredTerminal, room->terminals);
    pack->gate = POOL_NEW(&pack->pool, WiredGate, room->gates);
    pack->node = POOL_NEW(&pack->pool, WiredNode, room->nodes);
    pack->pins = POOL_NEW(&pack->pool, float, lanes *PORT_VECTORS *(size_t)room->nodes);
    pack->nodes = POOL_NEW(&pack->pool, float, lanes *CELL_VECTORS *(size_t)room->nodes);
    pack->gates = POOL_NEW(&pack->pool, float, lanes *SOAG_VECTORS *(size_t)room->gates);
    return !pack->pool.failed || FAIL_MEMORY(error);
}

void graded_pack_free(GradedPack *pack) {
    pool_free(&pack->pool);
}

static WiredGate wire_gate(GradedPack *pack, const GradedGate *gate) {
    const GradedCircuit *circuit = pack->circuit;
    WiredGate wired = {.end = {gate->end[0], gate->end[1], gate->end[2]},
                       .threshold = (float)gate->threshold,
                       .scale = (float)gate->scale,
                       .per_scale = (float)(1 / gate->scale),
                       .load = (float)gate->load,
                       .cutoff = gate->is_equality ? -1 : 0,
                       .breach = graded_gate_is_exact(gate) ? (float)EXACT_BREACH : 0,
                       .is_narrow = graded_gate_is_narrow(gate)};
    for (int k = gate->start; k < graded_gate_end(gate); k++) {
        const float weight = (float)circuit->weight[k], a = weight * wired.per_scale;
        pack->terminal[k] = (WiredTerminal){circuit->terminal_node[k] * PORT_VECTORS, weight, a};
        if (k < gate->end[NODE_WIDE] && fabsf(a) > wired.reach)
            wired.reach = fabsf(a);
    }
    return wired;
}

void graded_pack_wire(GradedPack *pack, const GradedCircuit *circuit) {
    pack->circuit = circuit;
    for (int index = 0; index < circuit->gates; index++)
        pack->gate[index] = wire_gate(pack, &circuit->gate[index]);
    for (int index = 0; index < circuit->nodes; index++) {
        const GradedNode *node = &circuit->node[index];
        pack->node[index] = (WiredNode){(float)node->least, (float)node->most, (float)node->stride,
                                        (float)node->cost};
    }
}

#define CELL(array, vectors, index, vector)                                                        \
    pack->array[((size_t)(index) * (vectors) + (vector)) * (size_t)pack->isa->lanes + (size_t)lane]
#define NODE(index, vector) CELL(nodes, CELL_VECTORS, index, vector)
#define GATE(index, vector) CELL(gates, SOAG_VECTORS, index, vector)

static void set_params(GradedPack *pack, int lane, const GradedParams *params) {
    pack->beta[0][lane] = (float)params->beta_graded;
    pack->beta[1][lane] = (float)params->beta;
    pack->fade[1][lane] = (float)params->fade;
    pack->secant[0][lane] = (float)params->bite;
    pack->secant[1][lane] = (float)params->cling;
    pack->friction[lane] = (float)params->friction;
    pack->alpha[lane] = (float)params->alpha;
    pack->delta[lane] = (float)params->delta;
    pack->xi[lane] = (float)params->xi;
    pack->zeta[lane] = (float)params->zeta;
    pack->eta[lane] = (float)params->eta;
    pack->up[lane] = (float)params->up;
    pack->clip[lane] = (float)params->clip;
    pack->calm[lane] = (float)params->calm;
    pack->snap[lane] = (float)params->snap;
    pack->size[lane] = (float)params->size;
    pack->flow[lane] = (float)params->flow;
    pack->drag[lane] = (float)params->drag;
}

void graded_pack_set_design(GradedPack *pack, int lane, const GradedDesign *design) {
    set_params(pack, lane, &design->params);
    pack->drive[lane] = (float)design->drive;
    for (int index = 0; index < pack->circuit->gates; index++) {
        const GradedSizing *sizing = &design->gate[index];
        GATE(index, SOAG_CONDUCTANCE) = (float)sizing->conductance;
        GATE(index, SOAG_SIZE) = (float)sizing->size;
        GATE(index, SOAG_NU) = (float)sizing->nu;
        GATE(index, SOAG_VETO) = (float)sizing->veto;
        GATE(index, SOAG_TOLERANCE) = (float)sizing->tolerance;
    }
    for (int index = 0; index < pack->circuit->end[NODE_NARROW]; index++)
        NODE(index, CELL_OWN) = (float)design->elastance[index];
}

void graded_pack_set_state(GradedPack *pack, int lane, const GradedState *state) {
    const GradedCircuit *circuit = pack->circuit;
    double mean_w = 0;
    for (int index = 0; index < circuit->gates; index++) {
        GATE(index, SOAG_MU) = (float)state->mu[index];
        GATE(index, SOAG_W) = (float)state->w[index];
        GATE(index, SOAG_ECHO) = (float)state->echo[index];
        mean_w += state->w[index];
    }
    for (int index = 0; index < circuit->nodes; index++) {
        NODE(index, CELL_X) = (float)state->x[index];
        NODE(index, CELL_P) = (float)state->p[index];
        NODE(index, CELL_Z) = (float)state->z[index];
        if (index >= circuit->end[NODE_NARROW])
            NODE(index, CELL_OWN) = (float)state->load[index];
    }
    pack->g[lane] = (float)state->g;
    pack->rho[lane] = (float)rho_of(mean_w / fmax(circuit->gates, 1));
    pack->are_pins_stale = true;
}

void graded_pack_get_state(const GradedPack *pack, int lane, GradedState *state) {
    const GradedCircuit *circuit = pack->circuit;
    for (int index = 0; index < circuit->gates; index++) {
        state->mu[index] = GATE(index, SOAG_MU);
        state->w[index] = GATE(index, SOAG_W);
        state->echo[index] = GATE(index, SOAG_ECHO);
    }
    for (int index = 0; index < circuit->nodes; index++) {
        state->x[index] = NODE(index, CELL_X);
        state->p[index] = NODE(index, CELL_P);
        state->z[index] = NODE(index, CELL_Z);
        state->load[index] = index < circuit->end[NODE_NARROW] ? 0 : NODE(index, CELL_OWN);
    }
    state->g = pack->g[lane];
}

void graded_pack_forget(GradedPack *pack) {
    pack->steps = 0;
    for (int lane = 0; lane < MAX_LANES; lane++)
        pack->kept.violation[lane] = pack->kept.cost[lane] = INFINITY;
}

double graded_pack_kept_level(const GradedPack *pack, int lane, int node) {
    const GradedNode *rails = &pack->circuit->node[node];
    return clamp(nearbyintf(NODE(node, CELL_KEPT)), nearbyint(rails->least),
                 nearbyint(rails->most));
}

void graded_pack_advance(GradedPack *pack, int64_t steps, int64_t work) {
    const unsigned control = subnormals_flush();
    for (; pack->steps < steps && pack->work < work; pack->steps++)
        pack->isa->step_graded(pack);
    subnormals_restore(control);
}
