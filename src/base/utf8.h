// Text from a user may hold any bytes, but JSON, HTML and terminals need valid UTF-8.
#pragma once

#include <stdbool.h>

#define UTF8_REPLACEMENT "\xEF\xBF\xBD"

// The length in bytes of the character that a string starts with; 0 if that is not valid UTF-8.
int utf8_length(const char *text);

// Whether that character is one of the C0 or C1 controls, or DEL.
bool utf8_is_control(const char *text);
