// The one place where a user's text enters HTML or SVG.
#pragma once

#include <limits.h>
#include <stdio.h>

#define MARKUP_WHOLE INT_MAX

// Ends with an ellipsis after `most` characters. Safe in an element and in a quoted attribute.
void markup_text(FILE *stream, const char *text, int most);
