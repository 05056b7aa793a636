// Looks at each block of a model's text before the parser does.
#pragma once

#include "format/parser.h"

// From now on, reading fails when the parser's deadline has passed, and the names in the text are
// fetched from memory before they are looked up.
void scout_attach(Parser *parser);
