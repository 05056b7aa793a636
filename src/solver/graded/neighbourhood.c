#include "solver/graded/neighbourhood.h"

#include "solver/graded/constants.h"

#include <math.h>
#include <string.h>

static void list_gates(Neighbourhood *neighbourhood) {
    const GradedCircuit *circuit = neighbourhood->circuit;
    int *start = neighbourhood->gate_start;
    for (int k = 0; k < circuit->terminals; k++)
        start[circuit->terminal_node[k]]++;
    for (int node = 0; node < circuit->nodes; node++)
        start[node + 1] += start[node];
    for (int gate = 0; gate < circuit->gates; gate++)
        for (int k = circuit->gate[gate].start; k < graded_gate_end(&circuit->gate[gate]); k++)
            neighbourhood->gate_of[--start[circuit->terminal_node[k]]] = gate;
}

bool neighbourhood_init(Neighbourhood *neighbourhood, const GradedCircuit *circuit, Error *error) {
    *neighbourhood = (Neighbourhood){.circuit = circuit};
    Pool *pool = &neighbourhood->pool;
    neighbourhood->is_free = POOL_NEW(pool, bool, circuit->nodes);
    neighbourhood->node_of = POOL_NEW(pool, int, circuit->nodes);
    neighbourhood->gate_start = POOL_NEW(pool, int, circuit->nodes + 1);
    neighbourhood->gate_of = POOL_NEW(pool, int, circuit->terminals);
    neighbourhood->queue = POOL_NEW(pool, int, circuit->nodes);
    neighbourhood->is_reached = POOL_NEW(pool, bool, circuit->nodes);
    neighbourhood->votes = POOL_NEW(pool, float, circuit->nodes);
    neighbourhood->order = order_new(graded_integers(circuit), pool);
    if (pool->failed)
        return FAIL_MEMORY(error);
    for (int node = 0; node < circuit->nodes; node++)
        neighbourhood->node_of[circuit->node[node].column] = node;
    list_gates(neighbourhood);
    return true;
}

void neighbourhood_free(Neighbourhood *neighbourhood) {
    pool_free(&neighbourhood->pool);
}

void neighbourhood_vote(Neighbourhood *neighbourhood, int column, float weight) {
    neighbourhood->votes[neighbourhood->node_of[column]] += weight;
}

// Breadth first, through a few terminals of a few gates of each node.
typedef struct Walk {
    Neighbourhood *neighbourhood;
    GradedRule rule;
    const double *values;
    Random *random;
    int reached, left; // the queue's length, and how many nodes have been left behind in it
    int wanted;        // more integer nodes
} Walk;

static double voltage_of(const Walk *walk, int node) {
    const GradedNode *own = &walk->neighbourhood->circuit->node[node];
    return graded_node_voltage(own, walk->values[own->column]);
}

static bool is_raised(const Walk *walk, int node) {
    return voltage_of(walk, node) > walk->neighbourhood->circuit->node[node].least;
}

static bool is_costly(const Walk *walk, int node) {
    const GradedNode *own = &walk->neighbourhood->circuit->node[node];
    return own->cost > 0 ? is_raised(walk, node)
                         : own->cost < 0 && voltage_of(walk, node) < own->most;
}

static void reach(Walk *walk, int node) {
    Neighbourhood *neighbourhood = walk->neighbourhood;
    if (neighbourhood->is_reached[node] || walk->wanted <= 0)
        return;
    neighbourhood->is_reached[node] = neighbourhood->is_free[node] = true;
    neighbourhood->queue[walk->reached++] = node;
    walk->wanted -= node < graded_integers(neighbourhood->circuit);
}

static bool is_tight(const Walk *walk, const GradedGate *gate) {
    const GradedCircuit *circuit = walk->neighbourhood->circuit;
    double surplus = -gate->threshold;
    for (int k = gate->start; !gate->is_equality && k < graded_gate_end(gate); k++)
        surplus += circuit->weight[k] * voltage_of(walk, circuit->terminal_node[k]);
    return gate->is_equality || surplus < TIGHT_WITHIN * gate->scale;
}

static void cross_gate(Walk *walk, const GradedGate *gate) {
    const int *node = walk->neighbourhood->circuit->terminal_node + gate->start;
    const int length = graded_gate_end(gate) - gate->start;
    if (length > WALKED_GATE_LENGTH && random_below(walk->random, length) >= WALKED_GATE_LENGTH)
        return;
    if (walk->rule == GRADED_TIGHT && !is_tight(walk, gate))
        return;
    // A node on its lower rail can seldom rise unless one of these falls.
    const bool takes_all = length <= WALKED_TERMINALS;
    for (int k = 0, at = random_below(walk->random, length); k < length; k++, at++) {
        at = at < length ? at : 0;
        const bool is_likely = node[at] < graded_integers(walk->neighbourhood->circuit) &&
                               is_raised(walk, node[at]) && k < WALKED_GATE_LENGTH;
        if (takes_all || is_likely || random_below(walk->random, length) < WALKED_TERMINALS)
            reach(walk, node[at]);
    }
}

static void leave_node(Walk *walk) {
    const Neighbourhood *neighbourhood = walk->neighbourhood;
    const int node = neighbourhood->queue[walk->left++];
    const int start = neighbourhood->gate_start[node];
    const int gates = neighbourhood->gate_start[node + 1] - start;
    const int first = random_below(walk->random, gates);
    for (int k = 0; k < gates && walk->wanted > 0; k++) {
        const int gate = neighbourhood->gate_of[start + (first + k) % gates];
        cross_gate(walk, &neighbourhood->circuit->gate[gate]);
    }
}

// The first from a random place on that suits the rule, or else any that is not reached.
static int draw_seed(const Walk *walk) {
    const int nodes = walk->neighbourhood->circuit->nodes;
    int seed = -1;
    for (int tries = 0; tries < SEED_TRIES || seed < 0; tries++) {
        const int node = random_below(walk->random, nodes);
        if (walk->neighbourhood->is_reached[node])
            continue;
        seed = node;
        if (walk->rule == GRADED_TIGHT ? is_costly(walk, node) : is_raised(walk, node))
            break;
    }
    return seed;
}

static void take_walk(Walk *walk, int wanted) {
    const int nodes = walk->neighbourhood->circuit->nodes;
    walk->left = walk->reached;
    for (walk->wanted = wanted; walk->wanted > 0 && walk->reached < nodes;)
        if (walk->left < walk->reached)
            leave_node(walk);
        else
            reach(walk, draw_seed(walk));
}

static void free_voted(Neighbourhood *neighbourhood, int wanted, Random *random) {
    Order *order = &neighbourhood->order;
    for (int node = 0; node < order->count; node++) {
        neighbourhood->votes[node] *= (float)VOTE_MEMORY;
        order->key[node] = (neighbourhood->votes[node] + (float)LEAST_VOTE) /
                           -logf((float)(1e-6 + 0.999 * random_uniform(random)));
    }
    order_sort(order);
    for (int place = 0; place < wanted; place++)
        neighbourhood->is_free[order->sorted[place].index] = true;
}

void neighbourhood_choose(Neighbourhood *neighbourhood, GradedRule rule, double share,
                          const double *values, Random *random) {
    const GradedCircuit *circuit = neighbourhood->circuit;
    Walk walk = {.neighbourhood = neighbourhood, .rule = rule, .values = values, .random = random};
    memset(neighbourhood->is_reached, false, (size_t)circuit->nodes);
    const int integers = graded_integers(circuit);
    const int wanted = (int)fmin(ceil(share * integers) + 1, integers);
    memset(neighbourhood->is_free, share >= 1, (size_t)integers);
    if (share >= 1)
        return;
    if (rule == GRADED_VOTED) {
        free_voted(neighbourhood, wanted, random);
        return;
    }
    const int walks = rule == GRADED_SEEDS ? 2 + random_below(random, (int)sqrt(wanted) + 1) : 1;
    for (int done = 0; done < walks; done++)
        take_walk(&walk, (wanted + done) / walks);
}
