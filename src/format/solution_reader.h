// The state of the reader of solution files, shared by their styles.
#pragma once

#include "format/solution.h"
#include "format/text.h"
#include "model/names.h"

typedef struct SolutionReader {
    Text *text;
    const Model *model;
    Names columns;
    double *values;
    SolutionFile file;
    int constant; // Gurobi's column for the objective's constant, or -1
} SolutionReader;

// Reads the whole file, from its first line that is not blank.
typedef bool SolutionStyle(SolutionReader *reader, Span first);

bool solution_read_plain(SolutionReader *reader, Span first); // MIPLIB, Gurobi, SCIP and CBC

// The style that a file with this first line has, or NULL.
SolutionStyle *solution_highs_style(const SolutionReader *reader, Span first);
SolutionStyle *solution_glpk_style(Span first);

bool solution_next_line(SolutionReader *reader, Span *line); // trimmed, and not blank
bool solution_need_line(SolutionReader *reader, Span *line); // the file must not end here

void solution_clear(SolutionReader *reader);
bool solution_is_value(const SolutionReader *reader, Span line); // "name value", of a known name
bool solution_take_value(SolutionReader *reader, Span line);     // false if it is not that
bool solution_fail_value(SolutionReader *reader, Span line);     // says why that was not taken
bool solution_set(SolutionReader *reader, int column, Span value);
bool solution_set_named(SolutionReader *reader, Span name, Span value);
bool solution_claim(SolutionReader *reader, Span objective);

#define SOLUTION_IS_CUT(reader) TEXT_FAIL((reader)->text, "the file is truncated")
#define SOLUTION_IS_ABSENT(reader) TEXT_FAIL((reader)->text, "the file holds no solution")

// Names may hold spaces, so lines are taken apart from their end.
Span take_last_word(Span *line);
bool is_number(Span word);
