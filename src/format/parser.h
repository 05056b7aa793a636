// What the readers of all model formats share.
#pragma once

#include "format/read.h"
#include "format/text.h"
#include "model/builder.h"

// Lest a header of a few bytes fill the memory. Fuzzing lowers it.
#ifndef MAX_UNUSED_COLUMNS
#define MAX_UNUSED_COLUMNS 1000000
#endif

#define ONE_OBJECTIVE "keep one, or give their weighted sum"

enum {
    UNSUPPORTED_LISTED = 5
};

// Parts that no model can hold are gathered to the end of the file, so that one refusal names
// several.
typedef struct Unsupported {
    const char *what; // the kind met first, in the plural; NULL if there is none
    long line, count;
    char listed[512];
} Unsupported;

typedef struct Parser {
    Text *text;
    Builder builder;
    ReadOptions options;
    bool states_sense;
    int helper_columns;  // as in Model
    bool doubts_repeats; // in MPS, readers disagree on what a repeated coefficient means
    Unsupported unsupported;
    uint64_t bytes_seen; // by the scout
} Parser;

// A reader returns false once the text or the builder has failed.
bool read_mps(Parser *parser);
bool read_lp(Parser *parser);
bool read_opb(Parser *parser);
bool read_nl(Parser *parser, bool is_binary);
bool read_dimacs(Parser *parser, bool may_lack_header);
bool read_pairs_file(Parser *parser, Format format); // a QUBO or a graph

// After a failure, puts a better cause in its place if the text is lp_solve's.
void name_lp_solve_dialect(Parser *parser, bool failed_as_lp);

// A `line` of 0 speaks of the whole file.
void parser_warn(const Parser *parser, long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

void parser_note_unsupported(Parser *parser, long line, const char *what, Span example);

// The index of the column of this name, which is added as `fresh` if it is new; -1 on failure.
int parser_column(Parser *parser, Span name, Column fresh);

// Adds those of the binary columns x1 to x`count` that are missing. No more than `mentions` of
// them can be in use.
bool parser_declare_columns(Parser *parser, uint64_t count, size_t mentions);

// Something that may happen on many lines and deserves one warning.
typedef struct Tally {
    long count, line;
    char name[96]; // of the first case
} Tally;

void tally_add(Tally *tally, long line, Span name);
void parser_warn_tally(const Parser *parser, const Tally *tally, const char *what);
