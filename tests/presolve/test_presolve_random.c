// Seeded small models, held against brute force on the model as written.
#include "base/numeric.h"
#include "base/random.h"
#include "circuit/circuit.h"
#include "model/builder.h"
#include "model/check.h"
#include "presolve/presolve.h"
#include "support/testing.h"

enum {
    MOST_COLUMNS = 16,
    MOST_NODES = 14, // a larger program is too slow to enumerate
};

// The first `integers` columns range over `low` to `high`, which the model states or implies.
// Each later one follows from its own row, given those before it.
typedef struct Sample {
    Random random;
    Builder builder;
    int integers, columns;
    double low[MOST_COLUMNS], high[MOST_COLUMNS];
    int own_row[MOST_COLUMNS];
    double planted[MOST_COLUMNS]; // most rows are made to hold here
} Sample;

static int between(Sample *sample, int low, int high) {
    return low + random_below(&sample->random, high - low + 1);
}

static bool one_in(Sample *sample, int count) {
    return random_below(&sample->random, count) == 0;
}

static int add_row(Sample *sample, double lower, double upper) {
    return builder_add_row(&sample->builder, UNNAMED, lower, upper);
}

static void add_integer(Sample *sample, double cost, int low, int high) {
    const int column = sample->columns++;
    sample->integers++;
    sample->low[column] = low;
    sample->high[column] = high;
    sample->planted[column] = between(sample, low, high);
    const bool is_implied = high - low > 1 && one_in(sample, 3);
    builder_add_column(&sample->builder, UNNAMED,
                       (Column){.cost = cost,
                                .lower = is_implied ? -INFINITY : (double)low,
                                .upper = is_implied ? INFINITY : (double)high,
                                .is_integer = true});
    if (is_implied)
        builder_add_entry(&sample->builder, add_row(sample, 2 * low - 1, 2 * high + 1), column, 2);
}

// Of any kind, with sides `step` or two from the planted solution's activity.
static int add_dense_row(Sample *sample, const double *value, double step) {
    double activity = one_in(sample, 25) ? step * between(sample, -2, 2) : 0;
    for (int column = 0; column < sample->columns; column++)
        activity += value[column] * sample->planted[column];
    const int kind = between(sample, 0, 7);
    const double below = kind == 0 ? 0 : kind < 5 ? step * between(sample, 0, 2) : INFINITY;
    const double above = kind == 0              ? 0
                         : kind > 1 && kind < 5 ? INFINITY
                                                : step * between(sample, 0, 2);
    const int row = add_row(sample, activity - below, activity + above);
    for (int column = 0; column < sample->columns; column++)
        builder_add_entry(&sample->builder, row, column, value[column]);
    return row;
}

typedef double Draw(Sample *sample);

static double draw_unit(Sample *sample) {
    return one_in(sample, 4) ? -1 : 1;
}

static double draw_small(Sample *sample) {
    return between(sample, -3, 9) * (one_in(sample, 8) ? 10 : 1);
}

static double draw_wild(Sample *sample) {
    static const double values[] = {1e-9, 3e-9, 2e-7, 0.1, 0.25,       0.333333333, 2.0 / 3,
                                    1,    7,    M_PI, 1e6, 1234.56789, 1e12,        1e12 + 1};
    return values[between(sample, 0, COUNT_OF(values) - 1)] * draw_unit(sample);
}

static void add_rows(Sample *sample, int rows, Draw *draw, double step) {
    double value[MOST_COLUMNS] = {0};
    for (int row = 0; row < rows; row++) {
        if (!one_in(sample, 4)) // else nearly the row before
            memset(value, 0, sizeof value);
        for (int terms = between(sample, 0, 5); terms > 0; terms--)
            value[between(sample, 0, sample->columns - 1)] = draw(sample);
        add_dense_row(sample, value, step);
    }
}

// At most one, at least one or exactly one of a few literals.
static void add_logic_row(Sample *sample, int kind, int size, int negate_one_in) {
    const int row = add_row(sample, kind == 0 ? -INFINITY : 1, kind == 1 ? INFINITY : 1);
    const int first = between(sample, 0, sample->columns - 1), stride = between(sample, 1, 2);
    for (int k = 0; k < size; k++) {
        const bool is_negated = one_in(sample, negate_one_in);
        builder_add_entry(&sample->builder, row, (first + k * stride) % sample->columns,
                          is_negated ? -1 : 1);
        sample->builder.row[row].lower -= is_negated;
        sample->builder.row[row].upper -= is_negated;
    }
}

static void make_logic(Sample *sample) {
    const int sign = between(sample, -1, 1), negate_one_in = one_in(sample, 2) ? 3 : 100;
    for (int columns = between(sample, 4, 10); columns > 0; columns--)
        add_integer(sample, sign ? sign * between(sample, 0, 4) : between(sample, -4, 4), 0, 1);
    const int usual = between(sample, 0, 2), longest = between(sample, 2, 5);
    for (int rows = between(sample, 1, usual == 2 ? 4 : 14); rows > 0; rows--)
        add_logic_row(sample, one_in(sample, 5) ? between(sample, 0, 2) : usual,
                      between(sample, 2, longest), negate_one_in);
    add_rows(sample, between(sample, 0, 2), draw_small, 4);
}

static void make_knapsacks(Sample *sample) {
    for (int columns = between(sample, 1, 9); columns > 0; columns--)
        add_integer(sample, between(sample, -5, 5), 0, 1);
    add_rows(sample, between(sample, 0, 4), draw_unit, 1);
    add_rows(sample, between(sample, 0, 4), draw_small, 3);
}

// Cliques side by side, and weighted rows over two of them at a time.
static void make_choices(Sample *sample) {
    const int size = between(sample, 2, 4), choices = 3;
    for (int choice = 0; choice < choices; choice++) {
        const int row = add_row(sample, one_in(sample, 3) ? -INFINITY : 1, 1);
        const int chosen = between(sample, 0, size - 1);
        for (int option = 0; option < size; option++) {
            const bool is_negated = one_in(sample, 5);
            add_integer(sample, between(sample, -9, 9), 0, 1);
            sample->planted[sample->columns - 1] = (option == chosen) != is_negated;
            builder_add_entry(&sample->builder, row, sample->columns - 1, is_negated ? -1 : 1);
            sample->builder.row[row].lower -= is_negated;
            sample->builder.row[row].upper -= is_negated;
        }
    }
    for (int rows = between(sample, 1, 3); rows > 0; rows--) {
        double value[MOST_COLUMNS] = {0};
        const int absent = between(sample, 0, choices - 1);
        for (int column = 0; column < sample->columns; column++)
            value[column] = column / size == absent ? 0 : between(sample, -5, 9);
        add_dense_row(sample, value, 2);
    }
}

// Each row says that a few binaries, less twice one of its own, are what they are when planted.
static void make_parities(Sample *sample) {
    const int binaries = between(sample, 3, 5);
    for (int column = 0; column < binaries; column++)
        add_integer(sample, between(sample, -3, 3), 0, 1);
    for (int rows = between(sample, 2, 5); rows > 0; rows--) {
        add_integer(sample, 0, 0, 1);
        const int row = add_row(sample, 0, 0);
        double side = one_in(sample, 6);
        for (int column = 0; column < binaries; column++) {
            const double weight = one_in(sample, 4) ? 0 : draw_unit(sample);
            builder_add_entry(&sample->builder, row, column, weight);
            side += weight * sample->planted[column];
        }
        builder_add_entry(&sample->builder, row, sample->columns - 1, -2);
        sample->builder.row[row].lower = sample->builder.row[row].upper =
            side < 2 ? side : side - 2;
    }
}

// A slack of a new row, or a column that a new equality defines and later rows may use.
static void add_dependent(Sample *sample, bool is_slack) {
    const bool is_integer = !is_slack && sample->columns == sample->integers && one_in(sample, 2);
    const double coefficient = draw_unit(sample) * (is_integer ? 1 : between(sample, 1, 6) / 2.0);
    const double planted = between(sample, -3, 3);
    double value[MOST_COLUMNS] = {0}, activity = coefficient * planted;
    for (int column = 0; column < sample->columns; column++) {
        value[column] = one_in(sample, 2) ? between(sample, -3, 3) : 0;
        activity += value[column] * sample->planted[column];
    }
    const int column = builder_add_column(
        &sample->builder, UNNAMED,
        (Column){.cost = is_slack ? 0 : between(sample, -2, 2),
                 .lower = one_in(sample, 2) ? -INFINITY : planted - between(sample, 0, 3),
                 .upper = one_in(sample, 2) ? INFINITY : planted + between(sample, 0, 3),
                 .is_integer = is_integer});
    const int row = add_row(sample, activity, activity + (is_slack ? between(sample, 0, 1) : 0));
    value[column] = coefficient;
    for (int k = 0; k <= column; k++)
        builder_add_entry(&sample->builder, row, k, value[k]);
    sample->own_row[column] = row;
    sample->planted[sample->columns++] = planted;
}

static void make_mixed(Sample *sample) {
    const int integers = between(sample, 1, 4);
    for (int k = 0; k < integers; k++) {
        const int low = between(sample, -3, 2);
        const int range =
            k == 0 && one_in(sample, 3) ? between(sample, 17, 40) : between(sample, 0, 3);
        add_integer(sample, between(sample, -6, 6) / 4.0, low, low + range);
    }
    for (int defined = between(sample, 0, 3); defined > 0; defined--)
        add_dependent(sample, false);
    add_rows(sample, between(sample, 0, 3), draw_small, 2.5);
    if (one_in(sample, 2))
        add_dependent(sample, true);
}

// Big-M rows for "x + gap <= y or y + gap <= x", with one switch or one for each side. Now and
// then a cost, a bound or a coefficient is off.
static void add_disjunction(Sample *sample, int x, int y) {
    const int first = sample->columns, switches = between(sample, 1, 2);
    for (int k = 0; k < switches; k++) {
        const int low = one_in(sample, 10) ? -1 : 0;
        add_integer(sample, one_in(sample, 15), low, low + 1);
    }
    const int last = sample->columns - 1, big = between(sample, 6, 9);
    const double gap = one_in(sample, 4) ? between(sample, 1, 4) / 2.0 : 1;
    for (int side = 0; side < 2; side++) {
        const bool is_negated = side == 1 && switches == 1;
        const int row = add_row(sample, is_negated ? gap : gap - big, INFINITY);
        builder_add_entry(&sample->builder, row, side ? x : y, one_in(sample, 10) ? 2 : 1);
        builder_add_entry(&sample->builder, row, side ? y : x, -1);
        builder_add_entry(&sample->builder, row, side ? last : first, is_negated ? big : -big);
    }
    if (switches == 2) {
        const int row = add_row(sample, 1, one_in(sample, 2) ? 1 : INFINITY);
        builder_add_entry(&sample->builder, row, first, 1);
        builder_add_entry(&sample->builder, row, last, 1);
    }
}

static void make_disjunctions(Sample *sample) {
    const int integers = between(sample, 2, 3);
    for (int k = 0; k < integers; k++) {
        const int low = between(sample, -2, -1);
        add_integer(sample, between(sample, -6, 6) / 4.0, low, low + between(sample, 2, 3));
    }
    add_rows(sample, between(sample, 0, 2), draw_small, 3);
    for (int count = between(sample, 1, 3); count > 0; count--)
        add_disjunction(sample, count % integers, (count + 1) % integers);
    if (one_in(sample, 4))
        add_dependent(sample, one_in(sample, 2));
}

static void make_wild(Sample *sample) {
    const bool has_wild_costs = one_in(sample, 2);
    for (int columns = between(sample, 1, 6); columns > 0; columns--)
        add_integer(sample, has_wild_costs ? draw_wild(sample) : draw_small(sample), 0,
                    one_in(sample, 5) ? 2 : 1);
    add_rows(sample, between(sample, 0, 4), draw_wild, fabs(draw_wild(sample)));
}

// The judges of one presolved sample.
typedef struct Trial {
    const Sample *sample;
    const Model *model;
    const Presolved *presolved;
    const Circuit *circuit; // NULL when presolve found no solution
} Trial;

static bool is_close(double a, double b) {
    return fabs(a - b) <= 1e-9 * (1 + fabs(a));
}

static void complete(const Trial *trial, double *values) {
    const Model *model = trial->model;
    for (int column = trial->sample->integers; column < model->columns; column++) {
        const int row = trial->sample->own_row[column];
        double rest = 0, coefficient = 0;
        for (int k = model->row_start[row]; k < model->row_start[row + 1]; k++)
            if (model->entry_column[k] == column)
                coefficient = model->entry_value[k];
            else
                rest += model->entry_value[k] * values[model->entry_column[k]];
        values[column] = clamp((model->row_lower[row] - rest) / coefficient, model->lower[column],
                               model->upper[column]);
    }
}

static bool next_assignment(const Sample *sample, double *values) {
    for (int column = 0; column < sample->integers; column++) {
        if (++values[column] <= sample->high[column])
            return true;
        values[column] = sample->low[column];
    }
    return false;
}

// Each solution of the model encodes to one of the circuit that is no worse; so the optimum stays.
static void check_nothing_is_lost(const Trial *trial, double scale) {
    double values[MOST_COLUMNS];
    memcpy(values, trial->sample->low, sizeof values);
    do {
        complete(trial, values);
        const Check check = model_check(trial->model, values);
        if (check.violations > 0)
            continue;
        REQUIRE(trial->circuit);
        uint8_t bits[MOST_NODES];
        presolved_encode(trial->presolved, values, bits);
        REQUIRE(circuit_broken_gates(trial->circuit, bits) == 0);
        const double objective =
            presolved_objective(trial->presolved, circuit_cost(trial->circuit, bits));
        REQUIRE(trial->model->sense * (objective - check.objective) <= 1e-13 * scale);
    } while (next_assignment(trial->sample, values));
}

static void check_formulas(const Trial *trial, const uint8_t *bits, const double *values) {
    for (int column = 0; column < trial->model->columns; column++) {
        const Formula formula = presolved_formula(trial->presolved, column);
        double value = formula.constant;
        for (int k = 0; k < formula.terms; k++)
            value += formula.weight[k] * bits[formula.node[k]];
        REQUIRE(formula.is_derived || is_close(value, values[column]));
    }
}

// Each solution of the circuit is one of the model, with the objective stated.
static void check_nothing_is_gained(const Trial *trial, double scale) {
    int solutions = 0;
    for (int word = 0; word < 1 << trial->circuit->nodes; word++) {
        uint8_t bits[MOST_NODES] = {0};
        for (int node = 0; node < trial->circuit->nodes; node++)
            bits[node] = word >> node & 1;
        if (circuit_broken_gates(trial->circuit, bits) > 0)
            continue;
        double values[MOST_COLUMNS];
        postsolve(trial->presolved, bits, values);
        const Check check = model_check(trial->model, values);
        REQUIRE(check.violations == 0);
        REQUIRE(circuit_cost(trial->circuit, bits) >= trial->circuit->floor);
        const double objective =
            presolved_objective(trial->presolved, circuit_cost(trial->circuit, bits));
        REQUIRE(fabs(objective - check.objective) <= 1e-13 * scale);
        if (solutions++ < 4)
            check_formulas(trial, bits, values);
    }
}

typedef struct Tally {
    int trials, exact, infeasible;
    int projected; // trials in which the last enumerated column has left the circuit as derived
} Tally;

static void try_model(const Sample *sample, const Model *model, bool encode_only, Tally *tally) {
    Error error;
    const PresolveOptions options = {.encode_only = encode_only, .deadline = NO_DEADLINE};
    Presolved *presolved = presolve(model, &options, &error);
    REQUIRE_OK(presolved, error);
    const Program *program = presolved_program(presolved);
    Circuit *circuit = program ? circuit_build(program, &error) : NULL;
    REQUIRE_OK(!program || circuit, error);
    if (!circuit || circuit->nodes <= MOST_NODES) {
        const Trial trial = {sample, model, presolved, circuit};
        double scale = sample->columns > sample->integers ? 1e5 : 100;
        for (int column = 0; column < model->columns; column++)
            scale += fabs(model->cost[column]);
        if (circuit)
            check_nothing_is_gained(&trial, scale);
        if (presolved_is_exact(presolved))
            check_nothing_is_lost(&trial, scale);
        tally->trials++;
        tally->exact += presolved_is_exact(presolved);
        tally->infeasible += !circuit;
        tally->projected +=
            circuit && presolved_formula(presolved, sample->integers - 1).is_derived;
    }
    circuit_free(circuit);
    presolved_free(presolved);
}

static Tally try_samples(void (*make)(Sample *), int count) {
    Tally tally = {0};
    for (int seed = 0; seed < count; seed++) {
        Sample sample = {.random = {(uint64_t)seed}};
        sample.builder.maximize = one_in(&sample, 2);
        sample.builder.offset = between(&sample, -3, 3) / 2.0;
        make(&sample);
        Error error;
        Model *model = builder_finish(&sample.builder, &error);
        REQUIRE_OK(model, error);
        try_model(&sample, model, false, &tally);
        if (seed % 4 == 0)
            try_model(&sample, model, true, &tally);
        model_free(model);
    }
    assert_true(tally.trials > count);
    assert_in_range(tally.infeasible, 1, count / 2);
    return tally;
}

TEST(clauses_cliques_and_partitions) {
    const Tally tally = try_samples(make_logic, 4000);
    assert_int_equal(tally.exact, tally.trials);
}

TEST(knapsacks) {
    const Tally tally = try_samples(make_knapsacks, 4000);
    assert_int_equal(tally.exact, tally.trials);
}

TEST(rows_over_cliques) {
    const Tally tally = try_samples(make_choices, 1000);
    assert_int_equal(tally.exact, tally.trials);
}

TEST(parities) {
    const Tally tally = try_samples(make_parities, 1000);
    assert_int_equal(tally.exact, tally.trials);
}

TEST(integers_slacks_and_defined_columns) {
    const Tally tally = try_samples(make_mixed, 2000);
    assert_int_equal(tally.exact, tally.trials);
}

TEST(disjunctions) {
    const Tally tally = try_samples(make_disjunctions, 1500);
    assert_int_equal(tally.exact, tally.trials);
    assert_true(tally.projected > tally.trials / 5);
}

TEST(wild_coefficients) {
    const Tally tally = try_samples(make_wild, 4000);
    assert_in_range(tally.exact, tally.trials / 3, tally.trials - 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clauses_cliques_and_partitions),
        cmocka_unit_test(knapsacks),
        cmocka_unit_test(rows_over_cliques),
        cmocka_unit_test(parities),
        cmocka_unit_test(integers_slacks_and_defined_columns),
        cmocka_unit_test(disjunctions),
        cmocka_unit_test(wild_coefficients),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
