#include "generate/kinds.h"

#define LARGEST_COST 100

void generate_assignment(Builder *builder, int size, Random *random) {
    for (int worker = 0; worker < size; worker++)
        add_row(builder, 1, 1, "worker%d", worker);
    for (int task = 0; task < size; task++)
        add_row(builder, 1, 1, "task%d", task);
    for (int worker = 0; worker < size; worker++)
        for (int task = 0; task < size; task++) {
            const int cost = 1 + random_below(random, LARGEST_COST);
            const int column = add_binary(builder, cost, "x%d_%d", worker, task);
            builder_add_entry(builder, worker, column, 1);
            builder_add_entry(builder, size + task, column, 1);
        }
}
