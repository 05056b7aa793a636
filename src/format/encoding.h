// Turns text as editors save it into UTF-8 with '\n' line ends and no other control but tab.
#pragma once

#include "base/error.h"
#include "base/span.h"

enum {
    ENCODING_HEAD = 4,   // bytes that encoding_detect looks at, and the longest character
    ENCODING_GROWTH = 3, // bytes of UTF-8 that one byte of input can become
};

typedef struct Encoding {
    int unit; // bytes: 1 for UTF-8 and Windows-1252, 2 for UTF-16, 4 for UTF-32
    bool big_endian;
    bool after_return; // the last character was a carriage return
} Encoding;

// Refuses, by name, archives that people mistake for text.
bool encoding_detect(Encoding *encoding, Span head, Error *error);

// Advances `input` and `output`, on failure too. Unless the input `is_last`, up to
// ENCODING_HEAD - 1 bytes of it may be left for the next call.
bool encoding_decode(Encoding *encoding, Span *input, bool is_last, char **output, Error *error);
