// Models as a controller meets them. `structure` draws the rows and their weights, and `data` only
// costs and right-hand sides, so that the models of one structure are a family.
#include "generate/kinds.h"

#include <stdlib.h>

static int random_from(Random *random, int least, int most) {
    return least + random_below(random, most - least + 1);
}

// Rounded down. It is in whole numbers, so that every processor gives the same.
static double random_percent_of(Random *random, int64_t total, int least, int most) {
    const int64_t share = total * random_from(random, 100 * least, 100 * most) / 10000;
    return (double)share;
}

static int whole_root(int number) {
    return (int)sqrt(number);
}

// Each column uses `each` resources, and a resource serves one column. It needs a row only if two
// want it. A negative resource is none.
static void add_conflicts(Builder *builder, const int *uses, int columns, int each, int resources,
                          const char *name) {
    int *row = calloc((size_t)resources, sizeof *row);
    if (!row) {
        (void)FAIL_MEMORY(&builder->error);
        return;
    }
    for (int at = 0; at < columns * each; at++)
        if (uses[at] >= 0)
            row[uses[at]]++;
    for (int resource = 0; resource < resources; resource++)
        row[resource] =
            row[resource] > 1 ? add_row(builder, -INFINITY, 1, "%s%d", name, resource) : -1;
    for (int at = 0; at < columns * each; at++)
        if (uses[at] >= 0 && row[uses[at]] >= 0)
            builder_add_entry(builder, row[uses[at]], at / each, 1);
    free(row);
}

static int *new_uses(Builder *builder, int columns, int each) {
    int *uses = calloc((size_t)columns * (size_t)each, sizeof *uses);
    if (!uses)
        (void)FAIL_MEMORY(&builder->error);
    return uses;
}

void generate_assign(Builder *builder, int size, Random *structure, Random *data) {
    (void)structure;
    generate_assignment(builder, whole_root(size), data);
}

// A hypothesis explains a target by one echo of each scan, from those near it on a ring. To lose
// the target costs more than any hypothesis.
void generate_track(Builder *builder, int size, Random *structure, Random *data) {
    enum {
        SCANS = 2,
        WINDOW = 5,
        CHOICES = TRACK_HYPOTHESES + 1
    };
    const int targets = size / CHOICES;
    int *uses = new_uses(builder, targets * CHOICES, SCANS), *use = uses;
    if (!uses)
        return;
    for (int target = 0; target < targets; target++) {
        const int row = add_row(builder, 1, 1, "target%d", target);
        int pair[TRACK_HYPOTHESES];
        pick_distinct(structure, WINDOW * WINDOW, pair, 0, TRACK_HYPOTHESES);
        for (int at = 0; at < TRACK_HYPOTHESES; at++) {
            const int cost = random_from(data, 10, 100);
            builder_add_entry(builder, row, add_binary(builder, cost, "h%d_%d", target, at), 1);
            *use++ = (target + pair[at] / WINDOW) % targets;
            *use++ = (target + pair[at] % WINDOW) % targets + targets;
        }
        const int loss = random_from(data, 100, 127);
        builder_add_entry(builder, row, add_binary(builder, loss, "lost%d", target), 1);
        for (int scan = 0; scan < SCANS; scan++)
            *use++ = -1;
    }
    add_conflicts(builder, uses, targets * CHOICES, SCANS, SCANS * targets, "echo");
    free(uses);
}

// Stations stand on a torus, and a link takes three from a patch of three by three.
void generate_links(Builder *builder, int size, Random *structure, Random *data) {
    enum {
        ENDS = 3,
        PATCH = 3
    };
    const int side = whole_root(size / 2);
    int *uses = new_uses(builder, size, ENDS), *use = uses;
    if (!uses)
        return;
    builder->maximize = true;
    for (int link = 0; link < size; link++) {
        const int corner = random_below(structure, side * side);
        int end[ENDS];
        pick_distinct(structure, PATCH * PATCH, end, 0, ENDS);
        for (int at = 0; at < ENDS; at++)
            *use++ = (corner / side + end[at] / PATCH) % side * side +
                     (corner % side + end[at] % PATCH) % side;
        add_binary(builder, random_from(data, 20, 100), "link%d", link);
    }
    add_conflicts(builder, uses, size, ENDS, side * side, "station");
    free(uses);
}

// A sensor's first site goes by turns, so that every site has a sensor.
void generate_cover(Builder *builder, int size, Random *structure, Random *data) {
    const int sites = size / 3;
    for (int site = 0; site < sites; site++)
        add_row(builder, 1, INFINITY, "site%d", site);
    for (int sensor = 0; sensor < size; sensor++) {
        int site[SENSOR_SITES] = {sensor % sites};
        pick_distinct(structure, sites, site, 1, SENSOR_SITES);
        add_binary(builder, random_from(data, 20, 100), "sensor%d", sensor);
        for (int at = 0; at < SENSOR_SITES; at++)
            builder_add_entry(builder, site[at], sensor, 1);
    }
}

// No capacity is less than what a greedy plan needs, so there is always a solution.
void generate_tasks(Builder *builder, int size, Random *structure, Random *data) {
    enum {
        THRIFT = 4 // how much more the plan minds a task's load than a machine's backlog
    };
    int total[TASK_MACHINES] = {0}, planned[TASK_MACHINES] = {0};
    for (int machine = 0; machine < TASK_MACHINES; machine++)
        if (add_row(builder, -INFINITY, 0, "machine%d", machine) < 0)
            return;
    for (int task = 0; task < size / TASK_MACHINES; task++) {
        const int row = add_row(builder, 1, 1, "task%d", task);
        int load[TASK_MACHINES], choice = 0;
        for (int machine = 0; machine < TASK_MACHINES; machine++) {
            load[machine] = random_from(structure, 5, 25);
            total[machine] += load[machine];
            const int cost = random_from(data, 10, 50);
            const int column = add_binary(builder, cost, "x%d_%d", task, machine);
            builder_add_entry(builder, row, column, 1);
            builder_add_entry(builder, machine, column, load[machine]);
            if (planned[machine] + THRIFT * load[machine] < planned[choice] + THRIFT * load[choice])
                choice = machine;
        }
        planned[choice] += load[choice];
    }
    for (int machine = 0; machine < TASK_MACHINES; machine++)
        builder->row[machine].upper =
            fmax(random_percent_of(data, total[machine], 15, 18), planned[machine]);
}

// A request's worth follows its needs, which makes a knapsack hard.
void generate_admit(Builder *builder, int size, Random *structure, Random *data) {
    enum {
        RESOURCES = 3
    };
    int total[RESOURCES] = {0};
    builder->maximize = true;
    for (int resource = 0; resource < RESOURCES; resource++)
        if (add_row(builder, -INFINITY, 0, "resource%d", resource) < 0)
            return;
    for (int request = 0; request < size; request++) {
        int need[RESOURCES], sum = 0;
        for (int resource = 0; resource < RESOURCES; resource++) {
            need[resource] = random_from(structure, 1, 31);
            total[resource] += need[resource];
            sum += need[resource];
        }
        const int worth = sum / 2 + random_from(data, 1, 60);
        add_binary(builder, worth, "request%d", request);
        for (int resource = 0; resource < RESOURCES; resource++)
            builder_add_entry(builder, resource, request, need[resource]);
    }
    for (int resource = 0; resource < RESOURCES; resource++)
        builder->row[resource].upper = random_percent_of(data, total[resource], 25, 40);
}
