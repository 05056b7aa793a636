// The pieces of Verilog that the emitter writes: literals, wires, sums, lists and comments.
#pragma once

#include "fixed/word.h"

#include <stdbool.h>
#include <stdio.h>

// `number` is -1 for a wire that no cell owns.
void verilog_wire(FILE *stream, const char *name, int number, WordFormat format);

// "// WHAT NUMBER", then the user's name, if any, made harmless.
void verilog_comment(FILE *stream, const char *what, int number, const char *name);

// A wire that is the exact sum of a constant and of other wires times constants.
typedef struct Sum {
    FILE *stream;
    int bits;
    bool has_signed_terms;
    int terms;
} Sum;

Sum sum_begin(FILE *stream, const char *name, int number, WordFormat format, bool has_signed_terms,
              int64_t constant);
void sum_add(Sum *sum, int64_t factor, const char *name, int number);
void sum_end(const Sum *sum);

// Named parameters or ports, wrapped into lines.
typedef struct Overrides {
    FILE *stream;
    const char *line_end; // "\n", or " \\\n" within a macro
    int count, column;
} Overrides;

void override_integer(Overrides *list, const char *name, int value);
void override_word(Overrides *list, const char *name, int64_t word, WordFormat format);
void override_unsigned(Overrides *list, const char *name, int value, int bits);
void override_gain(Overrides *list, const char *name, Gain gain);           // NAME_GAIN, NAME_SHIFT
void override_bits(Overrides *list, const char *name, WordFormat format);   // NAME_BITS
void override_format(Overrides *list, const char *name, WordFormat format); // and NAME_FRACTION
