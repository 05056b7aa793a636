#include "presolve/bit_encoding.h"

#include "base/numeric.h"
#include "model/check.h"
#include "presolve/disjunctions.h"
#include "presolve/lattice.h"

#include <limits.h>
#include <stdlib.h>

// Up to this range every bit counts one, so that a step of one never needs a carry, which the
// circuit could make only by moving several nodes against each other.
#define UNARY_RANGE 16

#define ROWS_AHEAD 4 // of the one that is encoded, for fetching their columns early

// One-hot places count from the middle, which gives the column's rows their smallest weights.
static int64_t base_offset(const System *system, int column) {
    return system->is_one_hot[column] ? system_range(system, column) / 2 : 0;
}

double encoding_base(const System *system, int column) {
    return system->lower[column] + (double)base_offset(system, column);
}

// Places double, and the last takes what is left: they sum to the range, which so needs no row.
static int64_t next_place(int64_t range, int64_t covered) {
    if (range <= UNARY_RANGE)
        return 1;
    return covered + 1 < range - covered ? covered + 1 : range - covered;
}

static int count_bits(const System *system, int column) {
    const int64_t range = system_range(system, column);
    if (system->is_one_hot[column])
        return (int)range + 1;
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
        first[column + 1] = first[column] + count_bits(system, column);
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
            encoding->place[bit] = system->is_one_hot[column]
                                       ? bit - first[column] - base_offset(system, column)
                                       : next_place(system_range(system, column), covered);
            covered += encoding->place[bit];
        }
    }
    return true;
}

// All that a row needs of a column, side by side: in a large model each look-up misses the cache.
// A bit with a negative place counts as its negation, so the bits add from 0 to `range` to `lower`.
typedef struct Bits {
    double lower, range;
    double doubt; // of `lower`
    int first, count;
    int partner; // 1 more than the bit that multiplies a product's only one; else 0
} Bits;

typedef struct Encoder {
    System *system;
    Encoding *encoding;
    Problem *problem;
    Terms terms;
    int *plain_bit;   // of each column that is just one bit, else -1; small enough for a cache
    Bits *bits;       // of each other column
    Bits *term_bits;  // of each term
    Precise constant; // what the terms sum to with every column at its `lower`
} Encoder;

static Bits plain_bits(int bit) {
    return (Bits){.range = 1, .first = bit, .count = 1};
}

static Bits column_bits(const Encoder *encoder, int column) {
    const int bit = encoder->plain_bit[column];
    return bit >= 0 ? plain_bits(bit) : encoder->bits[column];
}

static void start_terms(Encoder *encoder) {
    encoder->terms.count = 0;
    encoder->constant = precise_exactly(0);
}

static void gather_term(Encoder *encoder, Bits bits, Precise value) {
    if (bits.lower != 0 || bits.doubt != 0)
        encoder->constant = precise_add(
            encoder->constant, precise_multiply(value, precise_doubted(bits.lower, bits.doubt)));
    if (value.high != 0 && bits.count > 0) {
        Terms *terms = &encoder->terms;
        encoder->term_bits[terms->count] = bits;
        terms->value[terms->count] = value;
        terms->range[terms->count++] = bits.range;
    }
}

// Most terms are a whole number times a plain bit. Passing those as structures takes twice as long.
static void gather_entry(Encoder *encoder, const RealRow *row, int k) {
    const int bit = encoder->plain_bit[row->column[k]];
    const double value = row->value[k];
    if (bit < 0 || row->doubt.value || value == 0 || !is_small_whole(value)) {
        gather_term(encoder, column_bits(encoder, row->column[k]), real_row_value(row, k));
        return;
    }
    Terms *terms = &encoder->terms;
    encoder->term_bits[terms->count] = plain_bits(bit);
    terms->value[terms->count] = precise_exactly(value);
    terms->range[terms->count++] = 1;
}

typedef struct BitTerm {
    int literal;
    int64_t weight;
} BitTerm;

static BitTerm bit_term(const Encoder *encoder, int term, int bit) {
    const Bits *bits = &encoder->term_bits[term];
    const int64_t place = bits->count == 1 ? 1 : encoder->encoding->place[bits->first + bit];
    const int literal = literal_of(bits->first + bit);
    return (BitTerm){place < 0 ? negated(literal) : literal,
                     encoder->terms.weight[term] * llabs(place)};
}

static void fetch_columns(const Encoder *encoder, int index) {
    if (index + 2 * ROWS_AHEAD >= encoder->system->model->rows)
        return;
    const RealRow *soon = &encoder->system->row[index + ROWS_AHEAD], *later = soon + ROWS_AHEAD;
    for (int k = 0; k < later->size; k++)
        __builtin_prefetch(&encoder->plain_bit[later->column[k]]);
    for (int k = 0; k < soon->size; k++)
        if (encoder->plain_bit[soon->column[k]] < 0) {
            __builtin_prefetch(&encoder->bits[soon->column[k]]);
            __builtin_prefetch(&encoder->bits[soon->column[k]].partner); // often in the next line
        }
}

static void encode_row(Encoder *encoder, int index) {
    System *system = encoder->system;
    const RealRow *real = &system->row[index];
    start_terms(encoder);
    fetch_columns(encoder, index);
    for (int k = 0; k < real->size; k++)
        gather_entry(encoder, real, k);
    const RealSides wanted = {.lower = precise_subtract(real_row_lower(real), encoder->constant),
                              .upper = precise_subtract(real_row_upper(real), encoder->constant),
                              .tolerance = real->tolerance};
    const WholeSides sides = system->ignores_data
                                 ? lattice_row_for_any_sides(&encoder->terms, wanted)
                                 : lattice_row(&encoder->terms, wanted);
    if (!sides.is_exact)
        system_lose_exactness(system, "row", system->model->row_name[index],
                              "was rounded, which may have cut off solutions");

    Row *row = problem_add_row(encoder->problem, sides.lower, sides.upper, index);
    row->is_range = sides.is_range;
    for (int k = 0; k < encoder->terms.count; k++)
        for (int bit = 0; bit < encoder->term_bits[k].count; bit++) {
            const BitTerm term = bit_term(encoder, k, bit);
            problem_add_term(encoder->problem, row, term.literal, term.weight);
        }
}

// A factor without a bit is fixed, at 0 or 1. With one, it is that bit.
static Bits factor_bits(const Encoder *encoder, const Product *product) {
    const Bits first = column_bits(encoder, product->first);
    const Bits second = column_bits(encoder, product->second);
    if (first.count > 0 && second.count > 0)
        return (Bits){
            .range = PRODUCT_ROOM, .first = first.first, .count = 1, .partner = second.first + 1};
    const Bits fixed = first.count > 0 ? second : first, other = first.count > 0 ? first : second;
    return fixed.lower != 0 ? other : (Bits){0};
}

static void encode_costs(Encoder *encoder) {
    System *system = encoder->system;
    Encoding *encoding = encoder->encoding;
    start_terms(encoder);
    for (int column = 0; column < system->model->columns; column++)
        gather_term(encoder, column_bits(encoder, column),
                    precise_doubted(system->cost[column], system->cost_doubt[column]));
    for (int k = 0; k < system->model->products; k++) {
        const Product *product = &system->model->product[k];
        gather_term(encoder, factor_bits(encoder, product),
                    precise_written(system->model->sense * product->value));
    }
    const WholeCosts costs = lattice_costs(&encoder->terms);
    const double error = costs.error + system->objective_doubt;
    if (!(error <= costs.negligible))
        system_lose_exactness(system, "the costs", NULL,
                              "were rounded, which may have changed the order of solutions");
    encoding->cost_scale = costs.scale;
    encoding->offset = precise_add(system->offset, encoder->constant);
    encoding->offset.doubt += error;
    for (int k = 0; k < encoder->terms.count; k++)
        for (int bit = 0; bit < encoder->term_bits[k].count; bit++) {
            const BitTerm term = bit_term(encoder, k, bit);
            const int partner = encoder->term_bits[k].partner;
            if (partner)
                problem_add_product(encoder->problem, term.literal, literal_of(partner - 1),
                                    term.weight);
            else
                problem_add_cost(encoder->problem, term.literal, term.weight);
        }
}

static void encode_one_hot(Encoder *encoder, int column) {
    const Bits bits = column_bits(encoder, column);
    Row *row = problem_add_row(encoder->problem, 1, 1, -1);
    for (int bit = bits.first; bit < bits.first + bits.count; bit++)
        problem_add_term(encoder->problem, row, literal_of(bit), 1);
}

// Each value of the first integer makes a clique with the values of the second that it forbids.
static void encode_disjunction(Encoder *encoder, const Disjunction *disjunction) {
    const Bits first = column_bits(encoder, disjunction->integer[0]);
    const Bits second = column_bits(encoder, disjunction->integer[1]);
    for (int a = 0; a < first.count; a++) {
        Row *row = problem_add_row(encoder->problem, 0, 1, disjunction->origin);
        problem_add_term(encoder->problem, row, literal_of(first.first + a), 1);
        for (int b = 0; b < second.count; b++)
            if (disjunction->forbidden[a] >> b & 1)
                problem_add_term(encoder->problem, row, literal_of(second.first + b), 1);
    }
}

static Bits bits_of(const System *system, const Encoding *encoding, int column) {
    Bits bits = {.lower = system->is_eliminated[column] ? 0 : encoding_base(system, column),
                 .doubt = system->is_eliminated[column]
                              ? 0
                              : fmax(system->lower_doubt[column], system->upper_doubt[column]),
                 .first = encoding->first_bit[column],
                 .count = encoding->first_bit[column + 1] - encoding->first_bit[column]};
    for (int bit = bits.first; bit < bits.first + bits.count; bit++) {
        bits.lower += fmin(0, (double)encoding->place[bit]);
        bits.range += fabs((double)encoding->place[bit]);
    }
    return bits;
}

static void note_bits(Encoder *encoder, int column) {
    const Bits bits = bits_of(encoder->system, encoder->encoding, column);
    const bool is_plain = bits.count == 1 && bits.range == 1 && bits.lower == 0 && bits.doubt == 0;
    encoder->plain_bit[column] = is_plain ? bits.first : -1;
    if (!is_plain)
        encoder->bits[column] = bits;
}

typedef struct Size {
    int64_t rows, entries;
} Size;

static Size measure(const System *system, const Encoding *encoding) {
    Size size = {.rows = system->model->rows};
    for (const RealRow *row = system->row; row < system->row + system->model->rows; row++)
        for (int k = 0; k < row->size; k++)
            size.entries +=
                encoding->first_bit[row->column[k] + 1] - encoding->first_bit[row->column[k]];
    for (int column = 0; column < system->model->columns; column++)
        if (system->is_one_hot[column]) {
            size.rows++;
            size.entries += count_bits(system, column);
        }
    for (const Disjunction *step = system->disjunctions; step; step = step->earlier)
        for (int a = 0; a < count_bits(system, step->integer[0]); a++) {
            size.rows++;
            size.entries += 1 + __builtin_popcount(step->forbidden[a]);
        }
    return size;
}

bool encode_system(System *system, Encoding *encoding, Problem *problem, Error *error) {
    const int columns = system->model->columns, rows = system->model->rows;
    if (!lay_out_bits(system, encoding, error))
        return false;
    const Size size = measure(system, encoding);
    if (size.entries > INT_MAX / 2)
        return refuse_size(error);
    const int products = system->model->products, terms = columns + products;
    Pool *scratch = &system->scratch;
    pool_free(scratch);
    Encoder encoder = {.system = system,
                       .encoding = encoding,
                       .problem = problem,
                       .terms = {.value = POOL_NEW(scratch, Precise, terms),
                                 .range = POOL_NEW(scratch, double, terms),
                                 .weight = POOL_NEW(scratch, int64_t, terms)},
                       .plain_bit = POOL_NEW(scratch, int, columns),
                       .bits = POOL_NEW(scratch, Bits, columns),
                       .term_bits = POOL_NEW(scratch, Bits, terms)};
    if (scratch->failed ||
        !problem_init(problem, encoding->first_bit[columns], (int)size.rows, (int)size.entries) ||
        (products > 0 && !problem_reserve_products(problem, products)))
        return FAIL_MEMORY(error);
    for (int column = 0; column < columns; column++)
        note_bits(&encoder, column);
    for (int row = 0; row < rows; row++)
        if (!real_row_is_dropped(&system->row[row]))
            encode_row(&encoder, row);
    for (int column = 0; column < columns; column++)
        if (system->is_one_hot[column])
            encode_one_hot(&encoder, column);
    for (const Disjunction *step = system->disjunctions; step; step = step->earlier)
        encode_disjunction(&encoder, step);
    encode_costs(&encoder);
    return true;
}

void encode_values(const System *system, const Encoding *encoding, const double *values,
                   uint8_t *bits) {
    for (int column = 0; column < system->model->columns; column++) {
        // From the last bit down: what it leaves is within the reach of the doubling places.
        double rest = clamp(rint(values[column]), system->lower[column], system->upper[column]) -
                      encoding_base(system, column);
        for (int bit = encoding->first_bit[column + 1]; bit-- > encoding->first_bit[column];) {
            const double place = (double)encoding->place[bit];
            if (system->is_one_hot[column]) {
                bits[bit] = rest == place;
            } else {
                bits[bit] = rest >= place;
                rest -= bits[bit] * place;
            }
        }
    }
}

void decode_values(const System *system, const Encoding *encoding, const uint8_t *bits,
                   double *values) {
    for (int column = 0; column < system->model->columns; column++) {
        int64_t sum = 0;
        for (int bit = encoding->first_bit[column]; bit < encoding->first_bit[column + 1]; bit++)
            sum += bits[bit] * encoding->place[bit];
        values[column] =
            system->is_eliminated[column] ? 0 : encoding_base(system, column) + (double)sum;
    }
}
