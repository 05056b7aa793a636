// The model formats, and how to tell them apart.
#pragma once

#include "format/text.h"

typedef enum Format {
    FORMAT_UNKNOWN,
    FORMAT_MPS,
    FORMAT_LP,
    FORMAT_OPB,
    FORMAT_CNF,
    FORMAT_WCNF,
    FORMAT_NL,
} Format;

const char *format_name(Format format); // such as "MPS"

// Takes the extensions of the format and of any compression off the path.
Format format_of_name(Span *path);

typedef struct Guess {
    Format format;
    bool is_sure;  // the text bears a mark that only this format has
    bool is_empty; // it holds nothing but blanks
} Guess;

// Looks at the first lines of a text that was just opened, and rewinds it.
Guess format_of_content(Text *text);
