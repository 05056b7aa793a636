// The state of the MPS reader, shared by its sections.
#pragma once

#include "format/mps_card.h"
#include "format/parser.h"

// A row as the file gives it. Its two sides follow once RHS and RANGES are both known.
typedef struct MpsRow {
    char type;          // 'l', 'g' or 'e'
    double side, range; // NaN until given
} MpsRow;

// RHS, RANGES and BOUNDS may each hold several named sets, of which only the first counts.
typedef struct MpsSet {
    char first[MAX_NAME + 1];
    bool in_other;
} MpsSet;

// In Column.marks.
enum {
    HAS_COST = 1,
    HAS_BOUND = 2,
    HAS_LOWER_BOUND = 4,
};

// What the matrix Q of a section stands for.
typedef enum MpsProducts {
    MPS_NO_PRODUCTS,
    MPS_TRIANGLE,     // x'Qx / 2, with each pair once
    MPS_HALF_MATRIX,  // x'Qx / 2
    MPS_WHOLE_MATRIX, // x'Qx
} MpsProducts;

enum {
    MPS_DROPPED_ROW = OBJECTIVE - 1
};

typedef struct Mps {
    Parser *parser;
    Text *text;
    Builder *builder;

    MpsRow *row;
    size_t row_capacity;
    Names free_rows;                   // of type N
    int objective;                     // among the free rows, or -1
    char objective_name[MAX_NAME + 1]; // from OBJNAME, or empty
    double objective_side;             // NaN until given

    int column; // that of the last line of COLUMNS, or -1
    Span column_name;
    bool in_integers, in_sos;
    MpsProducts products; // of the current section
    int product_row;
    Names triangle; // the pairs that triangles have had
    MpsSet sides, ranges, bounds;
    Tally dropped_rows, other_sets, repeated_costs, nameless_lines, bound_only;
} Mps;

// Each takes one line of data from its section.
bool mps_row_line(Mps *mps, const Words *words);
bool mps_column_line(Mps *mps, const Words *words);
bool mps_side_line(Mps *mps, const Words *words);
bool mps_range_line(Mps *mps, const Words *words);
bool mps_bound_line(Mps *mps, const Words *words);
bool mps_product_line(Mps *mps, const Words *words);
bool mps_indicator_line(Mps *mps, const Words *words);
bool mps_set_line(Mps *mps, const Words *words);

bool mps_open_products(Mps *mps, MpsProducts kind, Span row); // no name for the objective
bool mps_add_next_member(Mps *mps, int column);               // of the newest set

bool mps_finish_rows(Mps *mps);
void mps_finish_bounds(Mps *mps);

bool mps_is_row(const Mps *mps, Span name);

static inline int mps_find_column(const Mps *mps, Span name) {
    return names_find(&mps->builder->column_names, name);
}

static inline bool mps_is_column(const Mps *mps, Span name) {
    return mps_find_column(mps, name) >= 0;
}

// Whether a line counts. One without a name continues the set of the line before.
bool mps_in_first_set(Mps *mps, MpsSet *set, Span name);
