// The charts of one comparison: voltages, memories, broken gates and objective, and the errors.
#pragma once

#include "commands/cosim.h"

#include <stdio.h>

void panels_draw(FILE *stream, const Comparison *comparison, const Cosim *cosim);
