// Models in which every row needs at least one of its columns.
#include "generate/kinds.h"

#define LARGEST_COST 100

void generate_set_cover(Builder *builder, int size, Random *random) {
    const int rows = size / 2;
    for (int row = 0; row < rows; row++)
        add_row(builder, 1, INFINITY, "r%d", row);
    for (int column = 0; column < size; column++) {
        int covered[COVER_ROWS_PER_COLUMN] = {column % rows}; // so that no row is left empty
        pick_distinct(random, rows, covered, 1, COVER_ROWS_PER_COLUMN);
        add_binary(builder, 1 + random_below(random, LARGEST_COST), "x%d", column);
        for (int at = 0; at < COVER_ROWS_PER_COLUMN; at++)
            builder_add_entry(builder, covered[at], column, 1);
    }
}

// The point that makes a triple with two others. A point is one of three levels in a group. Where
// the groups can form a triple system themselves it is tripled; otherwise this is Bose's system.
static int third_point(int points, int a, int b) {
    const int groups = points / 3, x = a / 3, y = b / 3, i = a % 3, j = b % 3;
    const int other_level = (6 - i - j) % 3;
    if (x == y)
        return 3 * x + other_level;
    if (groups % 3 == 0)
        return 3 * third_point(groups, x, y) + other_level;
    if (i == j)
        return 3 * ((x + y) * ((groups + 1) / 2) % groups) + (i + 1) % 3;
    return j == (i + 1) % 3 ? 3 * ((2 * y - x + groups) % groups) + i
                            : 3 * ((2 * x - y + groups) % groups) + j;
}

void generate_steiner(Builder *builder, int size, Random *random) {
    (void)random;
    for (int point = 0; point < size; point++)
        add_binary(builder, 1, "x%d", point);
    for (int a = 0; a < size; a++)
        for (int b = a + 1; b < size; b++) {
            const int c = third_point(size, a, b);
            if (c < b)
                continue;
            const int row = add_row(builder, 1, INFINITY, "triple%d_%d_%d", a, b, c);
            builder_add_entry(builder, row, a, 1);
            builder_add_entry(builder, row, b, 1);
            builder_add_entry(builder, row, c, 1);
        }
}

// An outcome is a number with a ternary digit for each match.
void generate_football_pool(Builder *builder, int size, Random *random) {
    (void)random;
    int outcomes = 1;
    for (int match = 0; match < size; match++)
        outcomes *= 3;
    for (int bet = 0; bet < outcomes; bet++)
        add_binary(builder, 1, "bet%d", bet);
    for (int outcome = 0; outcome < outcomes; outcome++) {
        const int row = add_row(builder, 1, INFINITY, "outcome%d", outcome);
        builder_add_entry(builder, row, outcome, 1);
        for (int place = 1; place < outcomes; place *= 3) {
            const int result = outcome / place % 3;
            for (int miss = 1; miss <= 2; miss++)
                builder_add_entry(builder, row, outcome + ((result + miss) % 3 - result) * place,
                                  1);
        }
    }
}
