// Rows with the same terms, or with all of them negated, become one with the tighter sides. So
// opposite inequalities become a range or an equality.
#include "presolve/reductions.h"

#include "base/random.h"

// Bounds the time that colliding hashes can take.
#define MOST_PROBES 32

#define HASHES_AHEAD 16 // rows; their slots are fetched early

typedef struct Slot {
    uint32_t check;
    int row; // plus 1; 0 in an empty slot
} Slot;

// The same in any order of the terms, and for the row turned.
static uint64_t hash_row(const Problem *problem, const Row *row) {
    int first = problem->truth;
    EACH_ENTRY (k, row)
        first = problem->literal[k] < first ? problem->literal[k] : first;
    uint64_t hash = 0;
    EACH_ENTRY (k, row) {
        const uint64_t literal = (uint64_t)(problem->literal[k] ^ is_negative(first));
        hash += random_bits(&(Random){(literal << 32) + (uint64_t)problem->weight[k]});
    }
    return hash;
}

// Whether each term of `row`, negated if `is_turned`, is in `weight_of`.
static bool matches(const Problem *problem, const Row *row, const int64_t *weight_of,
                    bool is_turned) {
    EACH_ENTRY (k, row)
        if (weight_of[problem->literal[k] ^ is_turned] != problem->weight[k])
            return false;
    return true;
}

static bool merge(Problem *problem, Row *kept, Row *row, int64_t *weight_of) {
    if (kept->size != row->size)
        return false;
    EACH_ENTRY (k, kept)
        weight_of[problem->literal[k]] = problem->weight[k];
    const bool is_turned = weight_of[problem->literal[row->start]] == 0;
    const bool is_parallel = matches(problem, row, weight_of, is_turned);
    EACH_ENTRY (k, kept)
        weight_of[problem->literal[k]] = 0;
    if (!is_parallel)
        return false;
    if (is_turned)
        problem_turn_row(problem, row);
    if (row->lower >= kept->lower && row->upper < kept->upper)
        kept->origin = row->origin;
    kept->lower = row->lower > kept->lower ? row->lower : kept->lower;
    kept->upper = row->upper < kept->upper ? row->upper : kept->upper;
    problem_touch_row(problem, kept);
    problem_drop_row(problem, row);
    return true;
}

void merge_parallel_rows(Problem *problem) {
    const size_t slots = 2 * (size_t)problem->rows + MOST_PROBES;
    Slot *table = POOL_NEW(&problem->scratch, Slot, slots + MOST_PROBES);
    int64_t *weight_of = POOL_NEW(&problem->scratch, int64_t, problem->truth);
    if (problem->scratch.failed)
        return;
    uint64_t hashes[HASHES_AHEAD] = {0}; // a row changes only once its turn has come
    for (int index = -HASHES_AHEAD; index < problem->rows; index++) {
        uint64_t *place = &hashes[(index + HASHES_AHEAD) % HASHES_AHEAD];
        const uint64_t hash = *place;
        if (index + HASHES_AHEAD < problem->rows) {
            *place = hash_row(problem, &problem->row[index + HASHES_AHEAD]);
            __builtin_prefetch(&table[*place % slots]);
        }
        if (index < 0)
            continue;
        Row *row = &problem->row[index];
        const uint32_t check = (uint32_t)(hash >> 32);
        Slot *slot = &table[hash % slots];
        for (const Slot *end = slot + MOST_PROBES; slot < end; slot++) {
            if (slot->row == 0) {
                *slot = (Slot){check, index + 1};
                break;
            }
            if (slot->check == check &&
                merge(problem, &problem->row[slot->row - 1], row, weight_of))
                break;
        }
    }
}
