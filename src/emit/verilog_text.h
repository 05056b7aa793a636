// The pieces of Verilog that the emitter writes: literals, wires, sums, lists and comments.
#pragma once

#include "fixed/word.h"

#include <stdbool.h>
#include <stdio.h>

// `number` is -1 for a wire that no cell owns.
void verilog_wire(FILE *stream, const char *name, int number, WordFormat format);

// "// WHAT NUMBER", then the user's name, if any, made harmless.
void verilog_comment(FILE *stream, const char *what, int number, const char *name);

// The sum over k from `first` up to `end` of factor[k] times the wire INPUT_number[k].
typedef struct Terms {
    const char *input;
    int first, end;
    const int *number;     // NULL for k itself
    const int64_t *factor; // NULL for 1
    bool is_subtracted;
    bool is_signed; // the inputs are signed and narrower than the sum
} Terms;

// A wire that is exactly `constant` plus or minus the terms.
void verilog_sum(FILE *stream, const char *name, int number, WordFormat format, int64_t constant,
                 Terms terms);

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
