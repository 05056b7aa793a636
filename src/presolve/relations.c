// A row over the members of just two cliques, such as "task a starts 3 slots before task b", only
// says which pairs of members exclude each other. One unit row for each level of its weights says
// the same, and no fractional mixture of early and late members satisfies those.
#include "presolve/clique_index.h"
#include "presolve/reductions.h"

#include <stdlib.h>

#define NONE (-1)
#define MOST_OPTIONS 64

typedef struct Option {
    int literal;  // NONE for the case that no member is 1
    int64_t load; // that choosing it adds to the row
} Option;

// The options of one clique, the heaviest first.
typedef struct Choice {
    int count;
    Option option[MOST_OPTIONS + 1];
} Choice;

typedef struct Splitter {
    Problem *problem;
    CliqueIndex cliques;
    int64_t *load; // for each variable, what its being 1 adds to the row; 0 once it is in a choice
    int uncovered; // the variables that are in no choice yet
} Splitter;

static int64_t load_of(const Splitter *splitter, int literal) {
    const int64_t load = splitter->load[variable_of(literal)];
    return is_negative(literal) ? -load : load;
}

// The clique around a variable that holds most of what the row has left, or NULL.
static const Row *widest_clique(const Splitter *splitter, int variable) {
    Problem *problem = splitter->problem;
    const Row *widest = NULL;
    int most = 1;
    for (int sign = 0; sign <= 1; sign++)
        EACH_CLIQUE (at, splitter->cliques, literal_of(variable) + sign) {
            const Row *clique = &problem->row[*at];
            int shared = 0;
            if (clique->size > MOST_OPTIONS)
                continue;
            problem->effort -= clique->size;
            EACH_ENTRY (k, clique)
                shared += load_of(splitter, problem->literal[k]) != 0;
            if (shared > most) {
                most = shared;
                widest = clique;
            }
        }
    return widest;
}

static int compare_options(const void *left, const void *right) {
    const Option *a = left, *b = right;
    return a->load != b->load ? (a->load < b->load) - (a->load > b->load) : a->literal - b->literal;
}

static void take_option(Splitter *splitter, Choice *choice, int literal, int64_t *room) {
    const int64_t load = load_of(splitter, literal);
    choice->option[choice->count++] = (Option){literal, load};
    *room += is_negative(literal) ? load : 0;
    splitter->uncovered -= load != 0;
    splitter->load[variable_of(literal)] = 0;
}

// Takes the next choice out of what the row has left. `room` is what the choices may load it with.
static void take_choice(Splitter *splitter, const Row *row, Choice *choice, int64_t *room) {
    const Problem *problem = splitter->problem;
    int entry = row->start;
    while (load_of(splitter, problem->literal[entry]) == 0)
        entry++;
    const Row *clique = widest_clique(splitter, variable_of(problem->literal[entry]));
    choice->count = 0;
    if (clique)
        EACH_ENTRY (k, clique)
            take_option(splitter, choice, problem->literal[k], room);
    else
        take_option(splitter, choice, problem->literal[entry], room);
    if (!clique || clique->lower == 0)
        choice->option[choice->count++] = (Option){NONE, 0};
    qsort(choice->option, (size_t)choice->count, sizeof(Option), compare_options);
}

// Adds "one of the first `count` options is taken", or "none of the others is" if that is shorter.
static void add_heaviest(Problem *problem, Row *row, const Choice *choice, int count) {
    bool by_others = 2 * count > choice->count;
    for (int index = 0; index < choice->count; index++)
        if (choice->option[index].literal == NONE)
            by_others = index < count;
    for (int index = by_others ? count : 0; index < (by_others ? choice->count : count); index++)
        problem_add_term(problem, row, choice->option[index].literal, by_others ? -1 : 1);
    row->upper -= by_others;
}

static void add_levels(Problem *problem, const Choice *pair, int64_t room, int origin) {
    int excluded = 0;
    for (int count = pair[0].count; count > 0; count--) {
        const int before = excluded;
        while (excluded < pair[1].count &&
               pair[0].option[count - 1].load + pair[1].option[excluded].load > room)
            excluded++;
        if (excluded == before)
            continue;
        Row *level = problem_add_row(problem, 0, 1, origin);
        add_heaviest(problem, level, &pair[0], count);
        add_heaviest(problem, level, &pair[1], excluded);
        level->lower = 0;
    }
}

static bool share_a_variable(const Choice *pair) {
    for (const Option *a = pair[0].option; a < pair[0].option + pair[0].count; a++)
        for (const Option *b = pair[1].option; b < pair[1].option + pair[1].count; b++)
            if (a->literal != NONE && variable_of(a->literal) == variable_of(b->literal))
                return true;
    return false;
}

static void split(Splitter *splitter, Row *row) {
    Problem *problem = splitter->problem;
    int64_t room = row->upper;
    EACH_ENTRY (k, row) {
        const bool is_negated = is_negative(problem->literal[k]);
        splitter->load[variable_of(problem->literal[k])] =
            is_negated ? -problem->weight[k] : problem->weight[k];
        room -= is_negated ? problem->weight[k] : 0;
    }
    Choice pair[2];
    int choices = 0;
    for (splitter->uncovered = row->size; splitter->uncovered > 0 && choices < 2; choices++)
        take_choice(splitter, row, &pair[choices], &room);
    EACH_ENTRY (k, row)
        splitter->load[variable_of(problem->literal[k])] = 0;
    if (choices < 2 || splitter->uncovered > 0 || share_a_variable(pair))
        return;
    const int levels = pair[0].count < pair[1].count ? pair[0].count : pair[1].count;
    if (!problem_has_room(problem, levels, levels * (pair[0].count + pair[1].count)))
        return;
    add_levels(problem, pair, room, row->origin);
    problem_drop_row(problem, row);
}

void split_relations(Problem *problem) {
    Splitter splitter = {.problem = problem,
                         .load = POOL_NEW(&problem->scratch, int64_t, problem->variables)};
    if (!splitter.load || !clique_index_build(&splitter.cliques, problem))
        return;
    EACH_ROW (row, problem)
        if (row_is_knapsack(row) && !row_is_unit(row) && row->size <= 2 * MOST_OPTIONS &&
            problem->effort > 0)
            split(&splitter, row);
}
