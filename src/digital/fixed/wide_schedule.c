#include "digital/fixed/wide_schedule.h"

#include <string.h>

// The clocks of rtl/soac_wide.v: from a row's last slot to the first in which it can be scattered,
// from the last one scattered to the turn, and from the last node to the end of the step.
#define LEAST_LAG 15
#define SCATTER_CLOCKS 8
#define NODE_CLOCKS 13

#define SUM_CLOCKS 4 // after which a port can add to the same node again

typedef struct Lane {
    int row;
    int began; // the slot of its first terminal; -1 before that
    // Its terminals to come are `pending`, from `next` to `end` for each lane of nodes.
    int next[MOST_LANES], end[MOST_LANES], left;
    int ended[WIDE_MOST_QUEUED_ROWS]; // the last slots of its latest rows
} Lane;

typedef struct Port {
    int node[SUM_CLOCKS]; // of its latest slots, plus 1
} Port;

typedef struct Planner {
    const Circuit *circuit;
    int lanes;
    int ports, queued_rows; // of each lane
    int allowed_span, span; // the most slots from a row's first terminal to its last
    int time;
    int *pending;
    Lane lane[MOST_LANES];
    Port port[MOST_LANES * WIDE_MOST_PORTS];
    int spare[MOST_LANES]; // ports of each lane, in this slot
    Slot *slot, scratch[MOST_LANES * WIDE_MOST_PORTS];
} Planner;

static void take_row(Planner *planner, Lane *lane, int row) {
    const Crossbar *terminals = &planner->circuit->by_gate;
    lane->row = row;
    lane->began = -1;
    if (row >= planner->circuit->gates)
        return;
    lane->left = gate_length(planner->circuit, row);
    int at = terminals->start[row];
    for (int source = 0; source < planner->lanes; source++) {
        lane->next[source] = at;
        for (int k = terminals->start[row]; k < terminals->start[row + 1]; k++)
            if (terminals->other[k] % planner->lanes == source)
                planner->pending[at++] = k;
        lane->end[source] = at;
    }
}

static int *queue_entry(const Planner *planner, Lane *lane) {
    return &lane->ended[lane->row / planner->lanes % planner->queued_rows];
}

// A row takes the place in the queue of an earlier one, which must have been scattered by then.
static bool may_work(const Planner *planner, Lane *lane) {
    return lane->row < planner->circuit->gates &&
           (lane->row / planner->lanes < planner->queued_rows ||
            planner->time > *queue_entry(planner, lane) + planner->allowed_span);
}

static bool can_end(const Planner *planner, const Lane *lane) {
    for (int source = 0; source < planner->lanes; source++)
        if (lane->end[source] - lane->next[source] > planner->spare[source])
            return false;
    return true;
}

static bool port_takes(const Port *port, int node, int now) {
    for (int age = 0; age < SUM_CLOCKS; age++)
        if (port->node[age] == node + 1)
            return false;
    return !port->node[now];
}

static bool place_terminal(Planner *planner, int terminal, int reader) {
    const int node = planner->circuit->by_gate.other[terminal], source = node % planner->lanes;
    const int now = planner->time % SUM_CLOCKS;
    for (int port = source * planner->ports; port < (source + 1) * planner->ports; port++)
        if (port_takes(&planner->port[port], node, now)) {
            planner->port[port].node[now] = node + 1;
            planner->slot[port] = (Slot){terminal, reader, node / planner->lanes, false};
            planner->spare[source]--;
            return true;
        }
    return false;
}

static void place_row(Planner *planner, int reader) {
    Lane *lane = &planner->lane[reader];
    for (int source = 0; source < planner->lanes; source++)
        for (int at = lane->next[source]; at < lane->end[source] && planner->spare[source]; at++)
            if (place_terminal(planner, planner->pending[at], reader)) {
                planner->pending[at] = planner->pending[lane->next[source]++];
                lane->began = lane->began < 0 ? planner->time : lane->began;
                lane->left--;
            }
}

static void end_row(Planner *planner, int reader) {
    Lane *lane = &planner->lane[reader];
    planner->slot[reader * planner->ports].is_last = true;
    if (planner->time - lane->began > planner->span)
        planner->span = planner->time - lane->began;
    *queue_entry(planner, lane) = planner->time;
    take_row(planner, lane, lane->row + planner->lanes);
}

// The lanes that may work, with the lowest row first, which keeps them abreast.
static int order_lanes(Planner *planner, int *order) {
    int count = 0;
    for (int reader = 0; reader < planner->lanes; reader++) {
        if (!may_work(planner, &planner->lane[reader]))
            continue;
        int place = count++;
        for (; place > 0 && planner->lane[order[place - 1]].row > planner->lane[reader].row;
             place--)
            order[place] = order[place - 1];
        order[place] = reader;
    }
    return count;
}

// Rows that can end are served first, since a cell takes only one in a clock. The others share
// what is left.
static void fill_slot(Planner *planner) {
    for (int port = 0; port < planner->lanes * planner->ports; port++) {
        planner->slot[port] = (Slot){.terminal = -1};
        planner->port[port].node[planner->time % SUM_CLOCKS] = 0;
        planner->spare[port / planner->ports] = planner->ports;
    }
    int order[MOST_LANES];
    const int count = order_lanes(planner, order);
    for (int place = 0; place < count; place++)
        if (can_end(planner, &planner->lane[order[place]]))
            place_row(planner, order[place]);
    for (int place = 0; place < count; place++)
        place_row(planner, order[place]);
    for (int place = 0; place < count; place++)
        if (planner->lane[order[place]].left == 0)
            end_row(planner, order[place]);
}

static bool has_rows(const Planner *planner) {
    for (int reader = 0; reader < planner->lanes; reader++)
        if (planner->lane[reader].row < planner->circuit->gates)
            return true;
    return false;
}

// With no room for the slots, they are only counted.
static void write_slots(Planner *planner, Slot *slots) {
    planner->time = planner->span = 0;
    memset(planner->port, 0, sizeof planner->port);
    for (int reader = 0; reader < planner->lanes; reader++)
        take_row(planner, &planner->lane[reader], reader);
    while (planner->time < 2 || has_rows(planner)) { // a memory has at least two entries
        const size_t at = (size_t)planner->time * (size_t)planner->lanes * planner->ports;
        planner->slot = slots ? slots + at : planner->scratch;
        fill_slot(planner);
        planner->time++;
    }
}

static bool plan(Planner *planner, Schedule *schedule, Pool *pool) {
    planner->allowed_span = planner->queued_rows - 1; // which holds no row back
    write_slots(planner, NULL);
    while (planner->span > planner->allowed_span) {
        planner->allowed_span = planner->span + planner->span / 4;
        write_slots(planner, NULL);
    }
    Slot *slots =
        POOL_NEW(pool, Slot, (size_t)planner->time * (size_t)planner->lanes * planner->ports);
    if (!slots)
        return false;
    write_slots(planner, slots);
    *schedule = (Schedule){.slot = slots, .slots = planner->time, .lag = planner->span + LEAST_LAG};
    schedule->turn = schedule->slots + schedule->lag + SCATTER_CLOCKS;
    schedule->cycles = schedule->turn + NODE_CLOCKS +
                       (planner->circuit->nodes + planner->lanes - 1) / planner->lanes;
    return true;
}

bool wide_schedule_make(Schedule *schedule, const Circuit *circuit, int lanes, Pool *pool,
                        Error *error) {
    Pool own = {0};
    Planner *planner = POOL_NEW(&own, Planner, 1);
    int *pending = POOL_NEW(&own, int, circuit->terminals);
    if (!own.failed) {
        planner->circuit = circuit;
        planner->lanes = lanes;
        planner->ports = wide_ports(lanes);
        planner->queued_rows = wide_queued_rows(lanes);
        planner->pending = pending;
    }
    const bool ok = !own.failed && plan(planner, schedule, pool);
    pool_free(&own);
    return ok || FAIL_MEMORY(error);
}
