#include "presolve/bit_encoding.h"

#include "model/check.h"
#include "presolve/lattice.h"

#include <float.h>
#include <limits.h>

// Up to this range every bit counts one, so that a step of one never needs a carry, which the
// circuit could make only by moving several nodes against each other.
#define UNARY_RANGE 16

static int64_t range_of(const System *system, int column) {
    return system_is_open(system, column) ? (int64_t)(system->upper[column] - system->lower[column])
                                          : 0;
}

// Places double, and the last takes what is left: they sum to the range, which so needs no row.
static int64_t next_place(int64_t range, int64_t covered) {
    if (range <= UNARY_RANGE)
        return 1;
    return covered + 1 < range - covered ? covered + 1 : range - covered;
}

static int count_bits(int64_t range) {
    int bits = 0;
    for (int64_t covered = 0; covered < range; covered += next_place(range, covered))
        bits++;
    return bits;
}

static bool refuse_size(Error *error) {
    return FAIL(error, ERROR_INPUT, "in bits the model has over %d variables or non-zeros",
                INT_MAX / 2);
}

static bool lay_out_bits(System *system, Encoding *encoding, Error *error) {
    const int columns = system->model->columns;
    int *first = encoding->first_bit = POOL_NEW(&system->pool, int, columns + 1);
    if (!first)
        return FAIL_MEMORY(error);
    for (int column = 0; column < columns; column++) {
        first[column + 1] = first[column] + count_bits(range_of(system, column));
        if (first[column + 1] >= INT_MAX / 2 - 1)
            return refuse_size(error);
    }
    encoding->bit_column = POOL_NEW(&system->pool, int, first[columns]);
    encoding->place = POOL_NEW(&system->pool, int64_t, first[columns]);
    if (system->pool.failed)
        return FAIL_MEMORY(error);
    for (int column = 0; column < columns; column++) {
        int64_t covered = 0;
        for (int bit = first[column]; bit < first[column + 1]; bit++) {
            encoding->bit_column[bit] = column;
            encoding->place[bit] = next_place(range_of(system, column), covered);
            covered += encoding->place[bit];
        }
    }
    return true;
}

// All that a row needs of a column, side by side: in a large model each look-up misses the cache.
typedef struct Bits {
    double lower, range;
    int first, count;
} Bits;

typedef struct Encoder {
    System *system;
    Encoding *encoding;
    Problem *problem;
    Terms terms;
    Bits *bits;           // of each column
    Bits *term_bits;      // of each term
    long double constant; // what the terms sum to with every column at its lower bound
    double magnitude;     // of all that went into that and the terms
} Encoder;

static void start_terms(Encoder *encoder) {
    encoder->terms.count = 0;
    encoder->constant = encoder->magnitude = 0;
}

static void gather_term(Encoder *encoder, Bits bits, double value) {
    encoder->constant += (long double)value * bits.lower;
    encoder->magnitude += fabs(value) * (fabs(bits.lower) + bits.range);
    if (value != 0 && bits.count > 0) {
        Terms *terms = &encoder->terms;
        encoder->term_bits[terms->count] = bits;
        terms->value[terms->count] = value;
        terms->range[terms->count++] = bits.range;
    }
}

static int64_t bit_weight(const Encoder *encoder, int term, int bit) {
    const Bits *bits = &encoder->term_bits[term];
    const int64_t place = bits->count == 1 ? 1 : encoder->encoding->place[bits->first + bit];
    return encoder->terms.weight[term] * place;
}

static void encode_row(Encoder *encoder, int index) {
    System *system = encoder->system;
    const RealRow *real = &system->row[index];
    start_terms(encoder);
    for (int k = 0; k < real->size; k++)
        __builtin_prefetch(&encoder->bits[real->column[k]]);
    for (int k = 0; k < real->size; k++)
        gather_term(encoder, encoder->bits[real->column[k]], real->value[k]);
    const WholeSides sides =
        lattice_row(&encoder->terms, (RealSides){.lower = real->lower - encoder->constant,
                                                 .upper = real->upper - encoder->constant,
                                                 .tolerance = real->tolerance,
                                                 .promised = real->is_rewritten ? real->tolerance
                                                                                : CHECK_TOLERANCE});
    // The roundings of a substitution must stay within the tolerance too.
    if (!sides.is_exact ||
        (real->is_rewritten && 4 * DBL_EPSILON * encoder->magnitude > real->tolerance))
        system->is_exact = false;

    Row *row = problem_add_row(encoder->problem, sides.lower, sides.upper, index);
    for (int k = 0; k < encoder->terms.count; k++)
        for (int bit = 0; bit < encoder->term_bits[k].count; bit++)
            problem_add_term(encoder->problem, row, literal_of(encoder->term_bits[k].first + bit),
                             bit_weight(encoder, k, bit));
}

static void encode_costs(Encoder *encoder) {
    System *system = encoder->system;
    Encoding *encoding = encoder->encoding;
    start_terms(encoder);
    for (int column = 0; column < system->model->columns; column++)
        gather_term(encoder, encoder->bits[column], system->cost[column]);
    system->is_exact &= lattice_costs(&encoder->terms, &encoding->cost_scale);
    encoding->offset = system->offset + encoder->constant;
    for (int k = 0; k < encoder->terms.count; k++)
        for (int bit = 0; bit < encoder->term_bits[k].count; bit++)
            encoder->problem->cost[encoder->term_bits[k].first + bit] = bit_weight(encoder, k, bit);
}

static Bits bits_of(const System *system, const Encoding *encoding, int column) {
    return (Bits){.lower = system->is_eliminated[column] ? 0 : system->lower[column],
                  .range = (double)range_of(system, column),
                  .first = encoding->first_bit[column],
                  .count = encoding->first_bit[column + 1] - encoding->first_bit[column]};
}

static int64_t count_entries(const System *system, const Encoding *encoding) {
    int64_t entries = 0;
    for (const RealRow *row = system->row; row < system->row + system->model->rows; row++)
        for (int k = 0; k < row->size; k++)
            entries +=
                encoding->first_bit[row->column[k] + 1] - encoding->first_bit[row->column[k]];
    return entries;
}

bool encode_system(System *system, Encoding *encoding, Problem *problem, Error *error) {
    const int columns = system->model->columns, rows = system->model->rows;
    if (!lay_out_bits(system, encoding, error))
        return false;
    const int64_t entries = count_entries(system, encoding);
    if (entries > INT_MAX / 2)
        return refuse_size(error);
    Pool *scratch = &system->scratch;
    pool_free(scratch);
    Encoder encoder = {.system = system,
                       .encoding = encoding,
                       .problem = problem,
                       .terms = {.value = POOL_NEW(scratch, double, columns),
                                 .range = POOL_NEW(scratch, double, columns),
                                 .weight = POOL_NEW(scratch, int64_t, columns)},
                       .bits = POOL_NEW(scratch, Bits, columns),
                       .term_bits = POOL_NEW(scratch, Bits, columns)};
    if (scratch->failed || !problem_init(problem, encoding->first_bit[columns], rows, (int)entries))
        return FAIL_MEMORY(error);
    for (int column = 0; column < columns; column++)
        encoder.bits[column] = bits_of(system, encoding, column);
    for (int row = 0; row < rows; row++)
        if (!real_row_is_dropped(&system->row[row]))
            encode_row(&encoder, row);
    encode_costs(&encoder);
    return true;
}

void encode_values(const System *system, const Encoding *encoding, const double *values,
                   uint8_t *bits) {
    for (int column = 0; column < system->model->columns; column++) {
        // From the last bit down: what it leaves is within the reach of the doubling places.
        double rest = rint(values[column]) - system->lower[column];
        for (int bit = encoding->first_bit[column + 1]; bit-- > encoding->first_bit[column];) {
            bits[bit] = rest >= (double)encoding->place[bit];
            rest -= (double)(bits[bit] * encoding->place[bit]);
        }
    }
}

void decode_values(const System *system, const Encoding *encoding, const uint8_t *bits,
                   double *values) {
    for (int column = 0; column < system->model->columns; column++) {
        int64_t sum = 0;
        for (int bit = encoding->first_bit[column]; bit < encoding->first_bit[column + 1]; bit++)
            sum += bits[bit] * encoding->place[bit];
        values[column] = system->is_eliminated[column] ? 0 : system->lower[column] + (double)sum;
    }
}
