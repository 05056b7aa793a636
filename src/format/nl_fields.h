// The fields of an .nl file. After a header of text they are words on lines, or else bare bytes.
#pragma once

#include "format/text.h"

typedef struct NlFields {
    Text *text;
    Span rest; // of the current line
    bool is_binary, is_big_endian;
} NlFields;

// All of these fail the text when they return false, but for nl_next_segment at the file's end.
bool nl_next_segment(NlFields *fields, char *letter);
bool nl_next_record(NlFields *fields); // in text, moves to the next line

bool nl_take_letter(NlFields *fields, char *letter);
bool nl_take_below(NlFields *fields, int limit, int *value);
bool nl_take_digit_below(NlFields *fields, int limit, int *value); // one byte, if binary
bool nl_take_real(NlFields *fields, double *value);
bool nl_take_integer(NlFields *fields, size_t bytes, double *value); // of 2 or 4, with a sign
bool nl_take_name(NlFields *fields, char *start, size_t size);       // keeps as much as fits
