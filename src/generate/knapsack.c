// Each capacity holds half of all items, and an item's profit follows its weights.
#include "generate/kinds.h"

#define CAPACITIES 5
#define LARGEST_WEIGHT 100
#define LARGEST_BONUS 50

void generate_knapsack(Builder *builder, int size, Random *random) {
    int total[CAPACITIES] = {0};
    builder->maximize = true;
    for (int row = 0; row < CAPACITIES; row++)
        if (add_row(builder, -INFINITY, 0, "capacity%d", row) < 0)
            return;
    for (int item = 0; item < size; item++) {
        int weight[CAPACITIES], sum = 0;
        for (int row = 0; row < CAPACITIES; row++) {
            weight[row] = 1 + random_below(random, LARGEST_WEIGHT);
            total[row] += weight[row];
            sum += weight[row];
        }
        const int profit = sum / CAPACITIES + 1 + random_below(random, LARGEST_BONUS);
        add_binary(builder, profit, "item%d", item);
        for (int row = 0; row < CAPACITIES; row++)
            builder_add_entry(builder, row, item, weight[row]);
    }
    for (int row = 0; row < CAPACITIES; row++)
        builder->row[row].upper = floor(total[row] / 2.0);
}
