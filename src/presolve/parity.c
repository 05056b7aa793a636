// An equality also holds modulo 2, where its even weights vanish. Gaussian elimination on those
// parities finds what no single row shows, as in rows that state an exclusive or.
#include "presolve/reductions.h"

#define WORD_BITS 64
#define EFFORT_PER_WORD 8 // so that a table that could not be reduced is not built

// Bit `variable` is set for an odd weight, and the bit after the last variable for an odd side.
typedef struct Parities {
    Problem *problem;
    int rows, words;
    uint64_t *bits;
    const Row **origin;
} Parities;

static uint64_t *bits_of(const Parities *parities, int index) {
    return parities->bits + (size_t)index * (size_t)parities->words;
}

static bool has_bit(const uint64_t *bits, int bit) {
    return bits[bit / WORD_BITS] >> (bit % WORD_BITS) & 1;
}

static void flip_if(uint64_t *bits, int bit, bool flips) {
    bits[bit / WORD_BITS] ^= (uint64_t)flips << (bit % WORD_BITS);
}

static void add_row(Parities *parities, const Row *row) {
    const Problem *problem = parities->problem;
    parities->origin[parities->rows] = row;
    uint64_t *bits = bits_of(parities, parities->rows++);
    flip_if(bits, problem->variables, row->upper % 2);
    EACH_ENTRY (k, row) {
        const bool is_odd = problem->weight[k] % 2;
        flip_if(bits, variable_of(problem->literal[k]), is_odd);
        flip_if(bits, problem->variables, is_odd && is_negative(problem->literal[k]));
    }
}

// The first from `from` on, or the number of variables if there is none.
static int next_variable(const Parities *parities, const uint64_t *bits, int from) {
    const int none = parities->problem->variables;
    for (int bit = from; bit < none; bit = (bit / WORD_BITS + 1) * WORD_BITS) {
        const uint64_t rest = bits[bit / WORD_BITS] >> (bit % WORD_BITS);
        if (rest)
            return bit + __builtin_ctzll(rest);
    }
    return none;
}

// Each row stays a sum of true ones, so it may stop at any time.
static void eliminate(const Parities *parities) {
    Problem *problem = parities->problem;
    for (int index = 0; index < parities->rows && problem->effort > 0; index++) {
        const uint64_t *pivot_row = bits_of(parities, index);
        const int pivot = next_variable(parities, pivot_row, 0);
        problem->effort -= parities->rows;
        for (int other = 0; pivot < problem->variables && other < parities->rows; other++) {
            uint64_t *bits = bits_of(parities, other);
            if (other == index || !has_bit(bits, pivot))
                continue;
            for (int word = pivot / WORD_BITS; word < parities->words; word++)
                bits[word] ^= pivot_row[word];
            problem->effort -= parities->words;
        }
    }
}

// A row that is left with one variable fixes it, and one with two ties them together.
static void conclude(const Parities *parities, int index) {
    Problem *problem = parities->problem;
    const uint64_t *bits = bits_of(parities, index);
    const int none = problem->variables;
    const bool is_odd = has_bit(bits, none);
    const int first = next_variable(parities, bits, 0);
    const int second = next_variable(parities, bits, first + 1);
    if (first == none && is_odd)
        problem_fail_row(problem, parities->origin[index]);
    else if (first < none && second == none)
        problem_fix(problem, literal_of(first) ^ !is_odd);
    else if (first < none && next_variable(parities, bits, second + 1) == none)
        problem_equate(problem, literal_of(first), literal_of(second) ^ is_odd);
}

static bool is_equality(const Row *row) {
    return row->size > 0 && row->lower == row->upper;
}

void solve_parities(Problem *problem) {
    int equalities = 0;
    bool has_even_weight = false;
    EACH_ROW (row, problem) {
        equalities += is_equality(row);
        for (int k = row->start; is_equality(row) && k < row->start + row->size; k++)
            has_even_weight |= problem->weight[k] % 2 == 0;
    }
    Parities parities = {.problem = problem, .words = problem->variables / WORD_BITS + 1};
    const int64_t words = (int64_t)equalities * parities.words;
    if (!has_even_weight || EFFORT_PER_WORD * words > problem->effort)
        return;
    problem->effort -= words;
    parities.bits = POOL_NEW(&problem->scratch, uint64_t, words);
    parities.origin = POOL_NEW(&problem->scratch, const Row *, equalities);
    if (problem->scratch.failed)
        return;
    EACH_ROW (row, problem)
        if (is_equality(row))
            add_row(&parities, row);
    eliminate(&parities);
    for (int index = 0; index < parities.rows && !problem->is_infeasible; index++)
        conclude(&parities, index);
}
