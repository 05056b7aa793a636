// Schedules a square pit whose benches narrow by a block on each side. A column says that a block
// is dug by the end of a period. Ore is likelier deeper down, and money is worth more sooner.
#include "generate/kinds.h"

#define PERIODS 3
#define LARGEST_ORE 20
#define WASTE_VALUE (-2)
#define LEAST_TONNAGE 8
#define TONNAGES 5
#define PERIODS_TO_EMPTY 5 // at full capacity

// The percentage of a block's value that digging it in each period earns, and then never digging.
static const int WORTH[PERIODS + 1] = {100, 90, 81, 0};

static void add_precedence(Builder *builder, int column, int needed) {
    const int row = add_row(builder, -INFINITY, 0, "order%d_%d", column, needed);
    builder_add_entry(builder, row, column, 1);
    builder_add_entry(builder, row, needed, -1);
}

// Returns its tonnage. The first rows are the periods' capacities.
static int add_block(Builder *builder, int bench, int x, int y, double ore_share, Random *random) {
    const int value =
        random_uniform(random) < ore_share ? 1 + random_below(random, LARGEST_ORE) : WASTE_VALUE;
    const int tonnage = LEAST_TONNAGE + random_below(random, TONNAGES);
    for (int period = 0; period < PERIODS; period++) {
        const int column = add_binary(builder, value * (WORTH[period] - WORTH[period + 1]),
                                      "dug%d_%d_%d_by%d", bench, x, y, period + 1);
        builder_add_entry(builder, period, column, tonnage);
        if (period + 1 < PERIODS)
            builder_add_entry(builder, period + 1, column, -tonnage);
        if (period > 0)
            add_precedence(builder, column - 1, column);
    }
    return tonnage;
}

// A block lies under a cross of five blocks, in a bench that is `width` wide.
static void add_slope(Builder *builder, int block, int above, int width) {
    const int cover[] = {above - width, above - 1, above, above + 1, above + width};
    for (int at = 0; at < 5; at++)
        for (int period = 0; period < PERIODS; period++)
            add_precedence(builder, block * PERIODS + period, cover[at] * PERIODS + period);
}

void generate_open_pit(Builder *builder, int size, Random *random) {
    builder->maximize = true;
    for (int period = 0; period < PERIODS; period++)
        if (add_row(builder, -INFINITY, 0, "capacity%d", period + 1) < 0)
            return;
    int block = 0, tonnage = 0;
    for (int bench = 0, width = size; width > 0; bench++, width -= 2) {
        const int wider = width + 2, first_above = block - wider * wider;
        for (int x = 0; x < width; x++)
            for (int y = 0; y < width; y++, block++) {
                tonnage += add_block(builder, bench, x, y, 0.15 + 1.5 * bench / size, random);
                if (bench > 0)
                    add_slope(builder, block, first_above + (x + 1) * wider + y + 1, wider);
            }
    }
    for (int period = 0; period < PERIODS; period++)
        builder->row[period].upper = ceil((double)tonnage / PERIODS_TO_EMPTY);
}
