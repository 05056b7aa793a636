#include "support/scaled_model.h"

#include "base/numeric.h"
#include "base/random.h"
#include "model/builder.h"
#include "support/testing.h"

#include <stdio.h>

#define ONE ((Nanos)1000000000)
#define DIGITS_LIMIT ((Nanos)1000000000000000) // a double tells any 15 digits apart
#define MOST_ASSIGNMENTS 2000

static int between(Random *random, int low, int high) {
    return low + random_below(random, high - low + 1);
}

static bool one_in(Random *random, int count) {
    return random_below(random, count) == 0;
}

static Nanos power_of_ten(int exponent) {
    Nanos power = 1;
    for (int digit = -9; digit < exponent; digit++)
        power *= 10;
    return power;
}

// The place of the last of 15 digits.
static Nanos last_place(Nanos number) {
    Nanos place = 1;
    while (number / place >= DIGITS_LIMIT || number / place <= -DIGITS_LIMIT)
        place *= 10;
    return place;
}

static double as_read(Nanos number) {
    const Nanos place = last_place(number);
    int exponent = -9;
    while (power_of_ten(exponent) < place)
        exponent++;
    char text[48];
    snprintf(text, sizeof text, "%llde%d", (long long)(number / place), exponent);
    return strtod(text, NULL);
}

static Nanos draw_coefficient(Random *random, bool has_long_decimals) {
    const Nanos digit = (Nanos)between(random, 1, 9) * (one_in(random, 2) ? 1 : -1);
    const int kind = between(random, 0, 9);
    if (kind < 3)
        return digit * power_of_ten(between(random, 5, 10));
    if (kind < 5)
        return digit * power_of_ten(between(random, has_long_decimals ? -8 : -3, -1));
    if (kind < 8 && has_long_decimals)
        return digit * between(random, 1, 999999) * between(random, 1, 9999999) * power_of_ten(-2);
    return digit * ONE;
}

// Through a planted assignment, or beside it by a step that may be near the tolerance.
static void draw_row(ScaledModel *scaled, int row, const int *planted, Random *random) {
    static const Nanos steps[] = {0, 0, 0, ONE, 3 * ONE, ONE / 100, -500, -1000, -1500};
    const bool has_long_decimals = one_in(random, 5);
    Nanos side = steps[between(random, 0, COUNT_OF(steps) - 1)];
    for (int column = 0; column < scaled->integers; column++) {
        scaled->value[row][column] =
            one_in(random, 5) ? 0 : draw_coefficient(random, has_long_decimals);
        side += scaled->value[row][column] * planted[column];
    }
    scaled->side[row] = side - side % last_place(side);
    scaled->is_equality[row] = one_in(random, 12);
}

// Returns a new continuous column that equals this sum of the integers.
static int add_sum(const ScaledModel *scaled, Builder *builder, const Nanos *value, double cost) {
    const int sum = builder_add_column(
        builder, UNNAMED, (Column){.cost = cost, .lower = -INFINITY, .upper = INFINITY});
    const int row = builder_add_row(builder, UNNAMED, 0, 0);
    builder_add_entry(builder, row, sum, -1);
    for (int column = 0; column < scaled->integers; column++)
        builder_add_entry(builder, row, column, as_read(value[column]));
    return sum;
}

static void add_row(const ScaledModel *scaled, Builder *builder, int index, Random *random) {
    const double sign = one_in(random, 3) ? -1 : 1, side = sign * as_read(scaled->side[index]);
    const bool is_equality = scaled->is_equality[index];
    const int row = builder_add_row(builder, UNNAMED, is_equality || sign < 0 ? side : -INFINITY,
                                    is_equality || sign > 0 ? side : INFINITY);
    if (index == 0 && one_in(random, 5)) {
        builder_add_entry(builder, row, add_sum(scaled, builder, scaled->value[0], 0), sign);
        return;
    }
    for (int column = 0; column < scaled->integers; column++)
        builder_add_entry(builder, row, column, sign * as_read(scaled->value[index][column]));
}

static Model *build(const ScaledModel *scaled, Random *random) {
    Builder builder = {.maximize = one_in(random, 2)};
    const double sense = builder.maximize ? -1 : 1;
    const bool has_total = one_in(random, 8);
    for (int column = 0; column < scaled->integers; column++)
        builder_add_column(&builder, UNNAMED,
                           (Column){.cost = has_total ? 0 : sense * as_read(scaled->cost[column]),
                                    .upper = scaled->upper[column],
                                    .is_integer = true});
    for (int row = 0; row < scaled->rows; row++)
        add_row(scaled, &builder, row, random);
    if (has_total)
        add_sum(scaled, &builder, scaled->cost, sense);
    Error error;
    Model *model = builder_finish(&builder, &error);
    REQUIRE_OK(model, error);
    return model;
}

ScaledModel scaled_model(uint64_t seed) {
    static const int uppers[] = {1, 1, 1, 3, 10, 100};
    Random random = random_after(seed, 0);
    ScaledModel scaled = {0};
    scaled.integers = between(&random, 3, SCALED_INTEGERS);
    scaled.rows = between(&random, 2, SCALED_ROWS);
    int planted[SCALED_INTEGERS] = {0}, assignments = 1;
    const int size = between(&random, -2, 2);
    for (int column = 0; column < scaled.integers; column++) {
        const int upper = uppers[between(&random, 0, COUNT_OF(uppers) - 1)];
        scaled.upper[column] = assignments * (upper + 1) > MOST_ASSIGNMENTS ? 1 : upper;
        assignments *= scaled.upper[column] + 1;
        planted[column] = between(&random, 0, scaled.upper[column]);
        scaled.cost[column] = one_in(&random, 30) ? draw_coefficient(&random, true)
                                                  : power_of_ten(size) * between(&random, -9, 9);
    }
    for (int row = 0; row < scaled.rows; row++)
        draw_row(&scaled, row, planted, &random);
    scaled.model = build(&scaled, &random);
    return scaled;
}

static Nanos sum_at(const ScaledModel *scaled, const Nanos *value, const double *values) {
    Nanos sum = 0;
    for (int column = 0; column < scaled->integers; column++)
        sum += value[column] * (int)values[column];
    return sum;
}

bool scaled_holds(const ScaledModel *scaled, const double *values, Nanos miss) {
    for (int row = 0; row < scaled->rows; row++) {
        const Nanos excess = sum_at(scaled, scaled->value[row], values) - scaled->side[row];
        if (excess > miss || (scaled->is_equality[row] && excess < -miss))
            return false;
    }
    return true;
}

static bool next_assignment(const ScaledModel *scaled, double *values) {
    for (int column = 0; column < scaled->integers; column++) {
        if (++values[column] <= scaled->upper[column])
            return true;
        values[column] = 0;
    }
    return false;
}

static double nearest_double(Nanos number) {
    const Nanos size = number < 0 ? -number : number;
    char text[48];
    snprintf(text, sizeof text, "%s%lld.%09lld", number < 0 ? "-" : "", (long long)(size / ONE),
             (long long)(size % ONE));
    return strtod(text, NULL);
}

ScaledPoint scaled_best(const ScaledModel *scaled, Nanos miss, double above) {
    ScaledPoint best = {0};
    Nanos least = 0;
    double values[SCALED_COLUMNS] = {0};
    do {
        const Nanos cost = sum_at(scaled, scaled->cost, values);
        if ((best.exists && cost >= least) || !scaled_holds(scaled, values, miss) ||
            (double)cost / ONE <= above)
            continue;
        best.exists = true;
        least = cost;
        memcpy(best.values, values, sizeof values);
    } while (next_assignment(scaled, values));
    best.objective = nearest_double(least);
    return best;
}
