// The pieces of Verilog that the emitter writes: literals, wires, lists and comments.
#pragma once

#include "digital/fixed/image.h"

#include <stdio.h>

// `number` is -1 for a wire that no cell owns.
void verilog_declare(FILE *stream, const char *name, int number, int bits);
void verilog_wire(FILE *stream, const char *name, int number, int bits);

// "// WHAT NUMBER", then the user's name, if any, made harmless.
void verilog_comment(FILE *stream, const char *what, int number, const char *name);

typedef struct Literal {
    char text[48];
} Literal;

Literal verilog_signed(int64_t word, int bits);
Literal verilog_packed(Packed packed);

// Named parameters or ports, wrapped into lines.
typedef struct Overrides {
    FILE *stream;
    const char *line_end; // "\n", or " \\\n" within a macro
    int count, column;
} Overrides;

void override_integer(Overrides *list, const char *name, int value);
void override_word(Overrides *list, const char *name, int64_t word, int bits);
void override_words(Overrides *list, const char *name, const uint32_t *words, int count);

// Those of the seven word lengths whose names are in `names`, in capitals.
void override_precision(Overrides *list, const Precision *precision, const char *names);
